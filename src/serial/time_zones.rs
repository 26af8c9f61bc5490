//! The computer's time zones.

use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};

use crate::show::TimeZones;

pub(crate) struct SystemTimeZones;

impl TimeZones for SystemTimeZones {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        let zone = zone.map_or_else(|| Ok(TimeZone::system()), TimeZone::get);
        Some(zone.ok()?.to_offset(at))
    }
}
