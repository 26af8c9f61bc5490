//! Screens.

use super::Tab;

pub(super) const TABS: &[Tab] = &[];

/// The console's form for any command.
#[leptos::component]
pub fn CommandForm() -> impl leptos::IntoView {}
