//! The saved document, its versions and limits, and where it is kept.

mod action;
mod auto_brightness;
mod backup;
mod broker;
mod command;
mod controls;
mod counter;
mod examples;
mod file;
mod headers;
mod history;
mod jobs;
mod key;
#[cfg(test)]
mod memory;
mod merge;
mod names;
pub mod running;
mod settings;
mod share_url;
mod stopwatch;
mod storage;
mod store;
mod timer;
mod values;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use action::{Action, Operation};
pub use auto_brightness::{AutoBrightness, CurvePoint};
pub use backup::Backup;
pub use broker::Broker;
pub use controls::{Button, Control};
pub use counter::Counter;
pub use file::{MAX_FILE_BYTES, OpenError, Origin, Stamp};
pub use history::History;
pub use key::Key;
#[cfg(test)]
pub use memory::Memory;
pub use settings::{Adapter, Settings, Theme};
pub use stopwatch::Stopwatch;
pub use storage::{Storage, StorageError};
pub use store::{Change, Listing, Store, Summary};
pub use timer::Timer;
pub use values::{JsonFeed, MqttFeed, NamedValue, Source};

use crate::device::{Hookup, Kind, Setup, ZoneId};
use crate::font::Library;
use crate::frame::Brightness;
use crate::preview::LedColour;
use crate::show::{BrightnessSchedule, Content, Language};

pub const MAX_DISPLAYS: usize = 16;
pub const MAX_VALUES: usize = 64;
pub const MAX_NAME_CHARS: usize = 80;
const MAX_CONTENTS: usize = 512;

/// Everything that the user has set up. Clones share what is large, so that undo steps are cheap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Project {
    pub name: String,
    /// Never empty.
    pub displays: Vec<Display>,
    #[serde(default)]
    pub values: Vec<NamedValue>,
    #[serde(default)]
    pub fonts: Library,
    /// The tag of the language in which fields write dates and numbers. `None` is English.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
    /// As the owner has arranged them. See [`all_controls`](Self::all_controls).
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub controls: Vec<Control>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub broker: Option<Broker>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct DisplayId(pub u32);

/// A device, its wiring and zones, and what they show.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Display {
    pub id: DisplayId,
    pub name: String,
    pub device: Setup,
    #[serde(default)]
    pub contents: BTreeMap<ZoneId, Arc<Content>>,
    /// Matrix zones that show another display's picture in place of their content.
    #[serde(default)]
    pub mirrors: BTreeMap<ZoneId, DisplayId>,
    #[serde(default)]
    pub colour: LedColour,
    pub brightness: Brightness,
    #[serde(default)]
    pub auto_brightness: AutoBrightness,
    #[serde(default)]
    pub brightness_schedule: BrightnessSchedule,
    /// The board that the user has chosen for the hook-up, by its name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub board: Option<String>,
    /// The user has said that the real LEDs look like the preview, with the device set up as it is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub looks_right: bool,
    /// The preview has each zone's name over it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub labels_zones: bool,
}

impl Project {
    /// A project with one display.
    pub fn new(kind: Kind) -> Self {
        let mut project = Self {
            name: "My project".into(),
            displays: Vec::new(),
            values: Vec::new(),
            fonts: Library::default(),
            language: None,
            controls: Vec::new(),
            broker: None,
        };
        project.add_display(kind);
        project
    }

    /// Adds a display, unless there are too many.
    pub fn add_display(&mut self, kind: Kind) -> Option<DisplayId> {
        if self.displays.len() >= MAX_DISPLAYS {
            return None;
        }
        let id = (1..).map(DisplayId).find(|&id| self.display(id).is_none())?;
        let name = (1..)
            .map(|n| if n == 1 { kind.name().to_owned() } else { format!("{} {n}", kind.name()) })
            .find(|name| self.displays.iter().all(|display| display.name != *name))?;
        self.displays.push(Display {
            id,
            name,
            device: kind.default_setup(),
            contents: BTreeMap::new(),
            mirrors: BTreeMap::new(),
            colour: LedColour::default(),
            brightness: Brightness::from(80),
            auto_brightness: AutoBrightness::default(),
            brightness_schedule: BrightnessSchedule::default(),
            board: None,
            looks_right: false,
            labels_zones: false,
        });
        Some(id)
    }

    /// Removes a display, unless it is the last.
    pub fn remove_display(&mut self, id: DisplayId) {
        if self.displays.len() > 1 {
            self.displays.retain(|display| display.id != id);
            for display in &mut self.displays {
                display.mirrors.retain(|_, source| *source != id);
            }
        }
    }

    /// A file or a share URL may be someone else's, whose word does not count for this user's hardware.
    pub fn mark_received(&mut self) {
        for display in &mut self.displays {
            display.device.mark_received();
            display.looks_right = false;
        }
    }

    pub fn display(&self, id: DisplayId) -> Option<&Display> {
        self.displays.iter().find(|display| display.id == id)
    }

    pub fn display_mut(&mut self, id: DisplayId) -> Option<&mut Display> {
        self.displays.iter_mut().find(|display| display.id == id)
    }

    /// A display's parts and wires on a board, with those that it needs to become what it mirrors.
    pub fn hookup_on(&self, display: &Display, board: Option<&str>) -> Hookup {
        let mut hookup = display.device.hookup(board);
        let mirrored = display.mirrors.values().find_map(|&source| self.display(source));
        hookup.add_for_mirrored(mirrored.map_or_else(Vec::new, |it| it.device.parts_for_mirror()));
        hookup
    }

    /// The same on the board that the user has chosen.
    pub fn hookup(&self, display: &Display) -> Hookup {
        self.hookup_on(display, display.board.as_deref())
    }

    pub fn value(&self, name: &str) -> Option<&NamedValue> {
        self.values.iter().find(|value| value.name == name)
    }

    /// The source of a value, which is added as `otherwise` if the name is new.
    pub fn source_mut(&mut self, name: &str, otherwise: Source) -> &mut Source {
        let index = self.values.iter().position(|value| value.name == name).unwrap_or_else(|| {
            self.values.push(NamedValue { name: name.to_owned(), source: otherwise });
            self.values.len() - 1
        });
        &mut self.values[index].source
    }

    /// Says which limit the project is past, if any. Both edits and files must pass, so that
    /// whatever is saved opens again.
    pub fn check(&self) -> Result<(), String> {
        check_name("The project's name", &self.name)?;
        if !self.language.as_deref().is_none_or(Language::is_tag) {
            return Err("The project's language must be a code such as de or pt-BR.".into());
        }
        if !(1..=MAX_DISPLAYS).contains(&self.displays.len()) {
            return Err(format!("A project has 1 to {MAX_DISPLAYS} displays."));
        }
        for (index, display) in self.displays.iter().enumerate() {
            check_name("A display's name", &display.name)?;
            display.check().map_err(|cause| format!("{}: {cause}", display.name))?;
            if self.displays[..index].iter().any(|earlier| earlier.id == display.id) {
                return Err(format!("Two displays have the id {}.", display.id.0));
            }
        }
        if self.values.len() > MAX_VALUES {
            return Err(format!("A project has at most {MAX_VALUES} named values."));
        }
        for (index, value) in self.values.iter().enumerate() {
            value.check()?;
            if self.values[..index].iter().any(|earlier| earlier.name == value.name) {
                return Err(format!("There is already a value named “{}”.", value.name));
            }
        }
        running::check_leaders(&self.values)?;
        self.check_controls()?;
        self.broker.iter().try_for_each(Broker::check)?;
        self.fonts.check().map_err(|error| error.to_string())
    }
}

impl Display {
    fn check(&self) -> Result<(), String> {
        if self.contents.len().max(self.mirrors.len()) > MAX_CONTENTS {
            return Err(format!("A display has content for at most {MAX_CONTENTS} zones."));
        }
        if self.mirrors.values().any(|&source| source == self.id) {
            return Err("A display cannot show its own picture.".into());
        }
        check_name("A board's name", self.board.as_deref().unwrap_or_default())?;
        self.device.check()?;
        for content in self.contents.values() {
            content.check().map_err(|error| error.to_string())?;
        }
        self.auto_brightness.check()?;
        self.brightness_schedule.check().map_err(|error| error.to_string())
    }
}

fn check_name(what: &str, name: &str) -> Result<(), String> {
    match name.chars().nth(MAX_NAME_CHARS) {
        Some(_) => Err(format!("{what} can have at most {MAX_NAME_CHARS} characters.")),
        None => Ok(()),
    }
}
