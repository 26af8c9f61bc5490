use jiff::Timestamp;
use jiff::tz::Offset;

use super::Values;
use crate::font::Library;

/// All that a message can draw on.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    /// The time of day.
    pub time: Timestamp,
    /// How that turns into local time.
    pub time_zones: &'a dyn TimeZones,
    /// Named values, the device's readings among them.
    pub values: &'a Values,
    /// Fonts and pictures.
    pub fonts: &'a Library,
}

/// A source of time-zone rules. The browser has them, so the app need not carry a database.
pub trait TimeZones {
    /// The offset from UTC at a moment, in an IANA zone or, for `None`, in the local one.
    /// `None` for a zone that is unknown.
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset>;
}

/// A local zone whose offset never changes. No named zone is known.
impl TimeZones for Offset {
    fn offset(&self, zone: Option<&str>, _at: Timestamp) -> Option<Offset> {
        zone.is_none().then_some(*self)
    }
}
