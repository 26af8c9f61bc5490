//! What a device says about itself, so that no other code need know which one it is.

use super::arduino::sign::{Panel, Plan};
use super::{Device, Example, Hookup, Part, Setup};
use crate::link::Instant;
use crate::show::stored::Marquee;
use crate::show::{Content, Named, Surroundings};
use crate::steps::Steps;

/// The facts that hold for every unit of a device.
pub struct Description {
    pub name: &'static str,
    /// One of them, in a sentence: "Add …".
    pub noun: &'static str,
    /// How an owner who does not know its name would tell it.
    pub looks_like: &'static str,
    pub family: Family,
    pub capabilities: Capabilities,
    /// Otherwise it runs in the browser alone, and has no [`connection`](Device::connection).
    pub has_port: bool,
    /// Hex that is safe to try in the console.
    pub harmless_bytes: &'static str,
    pub examples: &'static [Example],
}

/// The heading under which an owner would look for a device.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Signs,
    Modules,
    HomeBuilt,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Signs, Self::Modules, Self::HomeBuilt];

    pub fn name(self) -> &'static str {
        match self {
            Self::Signs => "A finished sign",
            Self::Modules => "Modules for an Arduino or an ESP32",
            Self::HomeBuilt => "A kit, or a circuit of my own",
        }
    }
}

/// What the app may offer for a device. Start from one of the constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capabilities {
    /// Its zones show the project's messages and playlists, and a greeting until they have one.
    pub plays_content: bool,
    /// Its messages can have effects, fonts and pictures.
    pub effects: bool,
    /// It shows the studio's frames, which can be stepped and changed by a click.
    pub frames: bool,
    /// A matrix zone of it can show another display's picture.
    pub mirroring: bool,
    /// The studio can dim it by a light sensor.
    pub auto_brightness: bool,
}

impl Capabilities {
    /// Lights the LEDs that it is told to, as brightly as it is told.
    pub const FRAMES: Self = Self {
        plays_content: true,
        effects: true,
        frames: true,
        mirroring: true,
        auto_brightness: true,
    };

    /// Is sent plain text, which it draws in its own way and on its own time.
    pub const TEXT: Self = Self {
        plays_content: true,
        effects: false,
        frames: false,
        mirroring: false,
        auto_brightness: false,
    };

    /// Is sent styled pages, which it draws and moves by itself.
    pub const PAGES: Self = Self { effects: true, ..Self::TEXT };

    /// Keeps its own messages in its setup, and plays them by itself.
    pub const STANDALONE: Self = Self { plays_content: false, effects: true, ..Self::TEXT };
}

/// Implemented by a device's `Setup`.
pub trait Describe {
    /// Starts the device, on its simulated unit.
    fn start(&self, now: Instant) -> Box<dyn Device>;

    /// The lowest version of a project file that holds all of it.
    fn project_format(&self) -> u32 {
        1
    }

    /// The setup has come in a file or a link. What its maker accepted or backed up was of their
    /// own unit.
    fn mark_received(&mut self) {}

    /// Replaces the zones with one matrix of this size, where there is a choice of zones.
    fn lay_out_sign(&mut self, _columns: u8, _rows: u8) {}

    /// Takes the zones of an example for the same device, if it has none of its own yet. Says
    /// whether it has.
    fn take_zones(&mut self, _example: &Setup) -> bool {
        false
    }

    /// What a device with its own messages begins with.
    fn own_content(&self) -> Option<Content> {
        None
    }

    /// All that such a device may come to show.
    fn own_messages(&self) -> Vec<String> {
        Vec::new()
    }

    /// Makes these its own messages, and says whether it has room for them.
    fn take_messages(&mut self, _messages: &[&str]) -> bool {
        false
    }

    /// Puts a new name wherever the setup has the old one.
    fn rename(&mut self, _old: Named<'_>, _new: &str) {}

    /// Its parts and wires, on the board of this name or else the usual one.
    fn hookup(&self, _board: Option<&str>) -> Hookup {
        Hookup::default()
    }

    /// What a display that mirrors it needs besides, in order to become it.
    fn parts_for_mirror(&self) -> Vec<Part> {
        Vec::new()
    }

    /// What it would do without a computer, on the panel of a display that mirrors it.
    fn alone<'a>(&'a self, _panel: &'a Panel, _around: Surroundings<'a>) -> Option<Alone<'a>> {
        None
    }
}

pub enum Alone<'a> {
    Scrolls(Marquee),
    /// It has a firmware of its own, and this is all that that stores.
    Runs(Steps<'a, Plan>),
}
