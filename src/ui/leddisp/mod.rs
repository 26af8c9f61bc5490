//! Screens.

use super::Tab;

pub(super) const TABS: &[Tab] = &[];
