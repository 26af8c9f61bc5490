//! The Led Label: a 40x7 clock, thermometer and message sign that runs in the browser.
//!
//! The original's PC protocol is unknown, so this device has no connection. Its picture reaches
//! real LEDs through a matrix zone of another display, and so does its firmware.

mod built_in;
mod captions;
mod clock;
mod fields;
mod guide;
mod hookup;
pub mod msg_file;
mod presets;
mod runtime;
mod screen;
mod setup;
mod sign;
pub mod sources;
mod system;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use clock::Clock;
pub use fields::{FIELDS, project_values_in};
pub use runtime::{Input, Unit};
pub use screen::SHAPE;
pub use setup::{Sensor, Setup, Slot};

use crate::device::arduino::sign::Panel;
use crate::device::{Alone, Capabilities, Describe, Description, Device, Family, Part};
pub use crate::firmware::label::{Key, Place};
use crate::firmware::sign::format::bus;
use crate::link::Instant;
use crate::show::{Content, Message, Named, Surroundings};
use crate::steps::Steps;

pub(super) const DESCRIPTION: Description = Description {
    name: "Led Label",
    noun: "a Led Label",
    looks_like: "A 40 × 7 message display with three keys, to rebuild",
    family: Family::HomeBuilt,
    capabilities: Capabilities::STANDALONE,
    has_port: false,
    harmless_bytes: "",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(runtime::Unit::new(now, self))
    }

    fn own_content(&self) -> Option<Content> {
        Some(Content::message(self.message(self.selected)))
    }

    fn own_messages(&self) -> Vec<String> {
        (0..Self::SLOTS).map(|slot| self.message(slot).into()).collect()
    }

    fn take_messages(&mut self, messages: &[&str]) -> bool {
        self.slots.iter_mut().zip(messages).for_each(|(slot, text)| *slot = Slot::new(text));
        messages.len() <= Self::SLOTS && self.check().is_ok()
    }

    fn rename(&mut self, old: Named<'_>, new: &str) {
        if let Named::Value(name) = old {
            let sensors =
                [&mut self.inside_sensor, &mut self.outside_sensor, &mut self.light_sensor];
            sensors.into_iter().filter(|it| *it == name).for_each(|it| *it = new.into());
            // In its messages, the unit's own fields hide the project's values.
            if fields::Field::all().any(|own| own.name == name) {
                return;
            }
        }
        for text in self.slots.iter_mut().map(|slot| &mut slot.text).chain([&mut self.draft]) {
            if let Some(renamed) = Message::renamed(text, old, new) {
                *text = renamed;
            }
        }
    }

    fn parts_for_mirror(&self) -> Vec<Part> {
        hookup::parts()
    }

    /// A scanned matrix takes the pins that the keys need.
    fn alone<'a>(&'a self, panel: &'a Panel, around: Surroundings<'a>) -> Option<Alone<'a>> {
        let plan = sign::plan(self, panel, around);
        (panel.bus[0] != bus::SCANNED).then(|| Alone::Runs(Steps::new(plan)))
    }
}
