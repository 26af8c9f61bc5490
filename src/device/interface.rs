//! What a host needs from every device.

use std::any::Any;
use std::collections::BTreeSet;

use super::arduino::Arduino;
use super::paged::PagedSign;
use super::{Finding, LedColour, Setup, Zone, ZoneId};
use crate::frame::{Brightness, Frame};
use crate::link::{Connection, Instant};
use crate::show::script::Script;
use crate::show::{Content, Surroundings, Values};

/// What a zone should show just now.
#[derive(Clone, Debug, PartialEq)]
pub struct ZoneScene {
    pub id: ZoneId,
    pub frame: Frame,
    /// The whole message as plain text, with its fields filled in.
    pub text: std::sync::Arc<str>,
    /// When the frame next changes, if it will.
    pub next_change: Option<Instant>,
    /// A device that plays its content by itself must break off for this.
    pub interruption: Option<Interruption>,
    /// Only for a [paged](Device::paged) sign.
    pub script: Option<Script>,
}

/// Something that a zone shows out of turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interruption {
    /// Tells it from the one before.
    pub number: u32,
    /// It lasts until it is dismissed.
    pub holds: bool,
}

impl ZoneScene {
    pub fn blank(zone: &Zone) -> Self {
        let (text, next_change, interruption, script) = Default::default();
        Self {
            id: zone.id,
            frame: Frame::blank(zone.shape),
            text,
            next_change,
            interruption,
            script,
        }
    }
}

/// What a display should show just now.
pub struct Scene<'a> {
    /// One for each of [`Device::zones`], in that order.
    pub zones: &'a [ZoneScene],
    pub brightness: Brightness,
    /// For the pixels that have none of their own, on a device that has colours.
    pub colour: LedColour,
    pub surroundings: Surroundings<'a>,
    /// The names that something in the project uses. A costly reading is taken only if named here.
    pub wanted_values: &'a BTreeSet<String>,
}

/// What a zone of the device holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ZoneOutput {
    pub frame: Frame,
    /// What it reads as, where that is not the zone's message.
    pub text: Option<String>,
}

/// A running device: its driver, its simulated unit and the work that the user has started on it.
///
/// At each wake-up the host advances the [`connection`](Self::connection), calls
/// [`update`](Self::update), and then sends what the driver has queued.
pub trait Device: Any {
    /// `None` for a device that exists only in the browser.
    fn connection(&self) -> Option<&dyn Connection>;
    fn connection_mut(&mut self) -> Option<&mut dyn Connection>;

    fn zones(&self) -> Vec<Zone>;

    /// A zone's content, which may be the same as before, for a device that plays it by itself.
    fn follow_content(&mut self, _now: Instant, _zone: ZoneId, _content: &Content) {}

    /// Takes the newest scene, which is often the same as the last, and carries on with its work.
    fn update(&mut self, now: Instant, scene: &Scene<'_>);

    /// When the device needs an [`update`](Self::update), apart from its connection's deadline.
    fn poll_timeout(&self) -> Option<Instant> {
        None
    }

    /// What the user should know about the picture, such as a character that cannot be shown.
    fn notices(&self) -> Vec<String> {
        Vec::new()
    }

    /// For an owner's report: what the driver has found out or given up on, beyond its state.
    fn facts(&self) -> Vec<String> {
        Vec::new()
    }

    /// The sensors' latest values. Automatic brightness follows `light`, which runs from 0 in
    /// sunlight to 1023 in the dark.
    fn readings(&self) -> Values {
        Values::new()
    }

    /// The names of the readings that are measurements, each with its unit, which may be empty.
    fn sensors(&self) -> Vec<(String, &'static str)> {
        Vec::new()
    }

    /// Whether a remote asks for those. Otherwise a device may skip any that no message uses.
    fn report_sensors(&mut self, _reported: bool) {}

    /// Takes the real unit's wiring from an exported file, or says why not.
    #[allow(dead_code, reason = "only the library calls it")]
    fn load_wiring(&mut self, _file: &[u8]) -> Result<(), String> {
        Err("This device has no wiring file: its wiring is a part of its setup.".into())
    }

    /// The saved setup has changed, by an edit or an undo.
    fn configure(&mut self, setup: &Setup);

    /// What the device has found out that the saved setup lacks, such as a baud rate or a wiring.
    fn findings(&self, _saved: &Setup) -> Vec<Finding> {
        Vec::new()
    }

    /// What each of the [`zones`](Device::zones) holds.
    fn outputs(&self) -> Vec<ZoneOutput>;

    /// The brightness that the device has chosen for itself, if it does that.
    fn own_brightness(&self) -> Option<Brightness> {
        None
    }

    /// The named values that the device itself uses.
    fn wanted_values(&self) -> Vec<String> {
        Vec::new()
    }

    /// The Arduino that it is driven through, if there is one.
    fn arduino(&self) -> Option<&dyn Arduino> {
        None
    }

    fn arduino_mut(&mut self) -> Option<&mut dyn Arduino> {
        None
    }

    /// The device as a sign that stores pages and plays them by itself, if it is one.
    fn paged(&self) -> Option<&dyn PagedSign> {
        None
    }

    fn paged_mut(&mut self) -> Option<&mut dyn PagedSign> {
        None
    }

    /// What to ask the user before these bytes are sent, if they may do something that lasts.
    fn raw_warning(&self, _bytes: &[u8]) -> Option<String> {
        None
    }

    /// Sends bytes that the user typed, without confusing the driver, or says why not.
    fn send_raw(&mut self, _bytes: &[u8]) -> Result<(), String> {
        Err("This device takes no raw bytes.".into())
    }
}
