use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::DisplayId;

/// What belongs to this browser and its user. None of it goes into an export or a link.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    pub(super) version: u32,
    pub theme: Theme,
    /// The shelf's key of the project that was open last.
    pub(super) last_project: Option<String>,
    /// The display that was chosen last, unless that was the project's first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_display: Option<DisplayId>,
    /// The addresses of live data that may be contacted.
    pub approved: BTreeSet<String>,
    /// By [`MqttFeed::account`](super::MqttFeed::account).
    pub passwords: BTreeMap<String, String>,
    /// Whether to reconnect when the page loads.
    pub resume: bool,
    /// The adapters that displays were left connected to, by the project's key.
    pub adapters: BTreeMap<String, BTreeMap<DisplayId, Adapter>>,
}

impl Settings {
    pub(super) const VERSION: u32 = 1;
}

impl Default for Settings {
    fn default() -> Self {
        let (theme, last_project, last_display, approved, passwords, resume, adapters) =
            Default::default();
        let version = Self::VERSION;
        Self { version, theme, last_project, last_display, approved, passwords, resume, adapters }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

/// All that a browser tells of a port. Two adapters of one make look alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Adapter {
    pub vendor: Option<u16>,
    pub product: Option<u16>,
}
