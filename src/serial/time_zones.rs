//! The computer's time zones.

use std::sync::LazyLock;

use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone, TimeZoneDatabase};

use crate::show::TimeZones;

/// Browsers offer older names, such as Asia/Calcutta, which some systems no longer have.
static BUILT_IN: LazyLock<TimeZoneDatabase> = LazyLock::new(TimeZoneDatabase::bundled);

pub(crate) struct SystemTimeZones;

impl TimeZones for SystemTimeZones {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        let zone = match zone {
            Some(name) => TimeZone::get(name).or_else(|_| BUILT_IN.get(name)).ok()?,
            None => local(),
        };
        Some(zone.to_offset(at))
    }
}

fn local() -> TimeZone {
    let built_in = || BUILT_IN.get(&std::env::var("TZ").ok()?).ok();
    TimeZone::try_system().ok().or_else(built_in).unwrap_or(TimeZone::UTC)
}
