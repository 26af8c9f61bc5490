//! The Led Label's screens.

use leptos::prelude::*;

use super::Tab;

pub(super) const TABS: &[Tab] = &[];

/// What stands under the preview.
#[component]
pub fn Front() -> impl IntoView {}
