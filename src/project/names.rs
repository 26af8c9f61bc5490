//! What in a project calls a value, a font or a picture by its name.

use std::sync::Arc;

use super::{Display, Project};
use crate::device::Setup;
use crate::show::{Message, Named};

/// Stands for any other name, where only the finding matters.
const OTHER_NAME: &str = "?";

impl Project {
    /// Rewrites what uses the old name. The named thing itself is left to the caller.
    pub fn rename_uses(&mut self, old: Named<'_>, new: &str) {
        self.displays.iter_mut().for_each(|display| display.rename_uses(old, new));
    }
}

impl Display {
    pub fn rename_uses(&mut self, old: Named<'_>, new: &str) {
        self.rewrite_messages(&|message| Message::renamed(message, old, new));
        if let Some(device) = self.device_with_renamed(old, new) {
            self.device = device;
        }
    }

    /// `rewrite` gives `None` for a message that stays as it is.
    pub fn rewrite_messages(&mut self, rewrite: &dyn Fn(&str) -> Option<String>) {
        for content in self.contents.values_mut() {
            for index in 0..content.entries.len() {
                if let Some(message) = rewrite(&content.entries[index].message) {
                    Arc::make_mut(content).entries[index].message = message;
                }
            }
        }
    }

    /// The messages of its zones that have this name.
    pub fn messages_with(&self, named: Named<'_>) -> impl Iterator<Item = &str> {
        let entries = self.contents.values().flat_map(|content| &content.entries);
        let messages = entries.map(|entry| entry.message.as_str());
        messages.filter(move |message| Message::renamed(message, named, OTHER_NAME).is_some())
    }

    /// Whether the device's own messages or settings have this name.
    pub fn is_set_up_with(&self, named: Named<'_>) -> bool {
        self.device_with_renamed(named, OTHER_NAME).is_some()
    }

    /// `None` for a setup without the name, which so stays shared.
    fn device_with_renamed(&self, old: Named<'_>, new: &str) -> Option<Setup> {
        let mut device = self.device.clone();
        device.rename(old, new);
        (device != self.device).then_some(device)
    }
}
