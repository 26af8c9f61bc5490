//! The characters that a font must have in order to serve the project.

use std::collections::BTreeSet;

use super::{Locale, Studio, values};
use crate::show::{TimeZones, Value};

/// Those of its messages, of its values as they are now, and of its language's days and months.
pub fn needed_characters(studio: &Studio) -> BTreeSet<char> {
    let (project, mut texts) = (studio.project(), Vec::new());
    for display in &project.displays {
        let entries = display.contents.values().flat_map(|content| &content.entries);
        texts.extend(
            entries.map(|entry| entry.message.clone()).chain(display.device.own_messages()),
        );
    }
    for value in values::of_project(studio, project).into_values() {
        if let Value::Text(text) = value {
            texts.push(text);
        }
    }
    if let Some(it) = (Locale { host: studio.time_zones(), project }).language(None) {
        let names = [&it.days, &it.months, &it.months_in_dates].into_iter();
        texts.extend(names.flat_map(|names| names.long.iter().chain(&names.short)).cloned());
    }
    BTreeSet::from_iter(crate::text::clean(&texts.concat()).chars())
}
