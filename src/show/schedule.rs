//! Hours of the week, for playlists and for brightness.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::time::{self, DAY, MINUTE, WallClock};
use super::{ContentError, TimeZones};
use jiff::Timestamp;

/// A day of the week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[expect(missing_docs, reason = "the days need no explaining")]
pub enum Day {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

impl Day {
    /// The week, from Monday.
    pub const ALL: [Self; 7] = {
        use Day::*;
        [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]
    };

    /// Its name in English.
    pub(crate) fn name(self) -> &'static str {
        ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
            [self as usize]
    }

    /// The day on which a wall-clock time falls.
    fn of(time: i64) -> Self {
        // 1970 began on a Thursday.
        Self::ALL[(time.div_euclid(DAY) + 3).rem_euclid(7) as usize]
    }
}

/// An hour and a minute, saved as `"22:30"`. The default is midnight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct TimeOfDay(u16);

impl TimeOfDay {
    /// Reads `22:30`.
    pub fn parse(text: &str) -> Option<Self> {
        time::parse_time_of_day(text).map(|time| Self((time / MINUTE) as u16))
    }

    /// The start of an hour, counted round the clock.
    pub fn hour(hour: u8) -> Self {
        Self(u16::from(hour % 24) * 60)
    }

    fn since_midnight(self) -> i64 {
        i64::from(self.0) * MINUTE
    }
}

impl fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

impl TryFrom<String> for TimeOfDay {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        Self::parse(&text).ok_or("a time of day runs from 00:00 to 23:59")
    }
}

impl From<TimeOfDay> for String {
    fn from(time: TimeOfDay) -> Self {
        time.to_string()
    }
}

/// The same hours on some days of each week, in local time. The default is always.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Period {
    /// The days on which it begins.
    pub days: Vec<Day>,
    /// When it begins.
    pub from: TimeOfDay,
    /// When it ends: on the next day, unless this is later than `from`.
    pub until: TimeOfDay,
}

impl Default for Period {
    fn default() -> Self {
        Self { days: Day::ALL.to_vec(), from: TimeOfDay(0), until: TimeOfDay(0) }
    }
}

impl Period {
    pub(super) const MAX_IN_SCHEDULE: usize = 16;

    pub(super) fn check(&self) -> Result<(), ContentError> {
        if self.days.len() > Day::ALL.len() { Err(ContentError::RepeatedDay) } else { Ok(()) }
    }

    /// Whether a wall-clock time lies inside.
    pub(super) fn contains(&self, time: i64) -> bool {
        let began = time - self.from.since_midnight();
        let length = (self.until.since_midnight() - self.from.since_midnight() - 1).rem_euclid(DAY);
        began.rem_euclid(DAY) <= length && self.days.contains(&Day::of(began))
    }

    /// The waits until its hours next begin and end, on each of the next seven days.
    pub(super) fn edges(&self, time: i64) -> impl Iterator<Item = i64> {
        let wait = |edge: TimeOfDay| DAY - (time - edge.since_midnight()).rem_euclid(DAY);
        let waits = [wait(self.from), wait(self.until)];
        (0..7).flat_map(move |day| waits.map(|wait| wait + day * DAY))
    }

    /// The wait until [`contains`](Self::contains) gives the other answer.
    pub(super) fn next_change(&self, time: i64) -> Option<i64> {
        let inside = self.contains(time);
        self.edges(time).filter(|wait| self.contains(time + wait) != inside).min()
    }

    /// Whether a moment lies inside.
    pub(crate) fn holds_at(&self, time: Timestamp, zones: &dyn TimeZones) -> bool {
        WallClock::new(time, zones, None).is_none_or(|clock| self.contains(clock.now()))
    }

    /// A bit for each of its days from Monday on, its first minute, and how many it has.
    pub(super) fn in_minutes(&self) -> (u8, i32, i32) {
        let (from, until) = (i32::from(self.from.0), i32::from(self.until.0));
        let days = self.days.iter().fold(0, |days, &day| days | 1 << day as u8);
        (days, from, (until - from - 1).rem_euclid(24 * 60) + 1)
    }

    /// What its hours alone do not make plain.
    pub(crate) fn remark(&self) -> &'static str {
        match self.from.0.cmp(&self.until.0) {
            _ if self.days.is_empty() => "Never, until you choose a day.",
            Ordering::Less => "",
            Ordering::Equal => "For 24 hours.",
            Ordering::Greater => "It ends on the next day.",
        }
    }
}

#[cfg(test)]
mod tests {
    use jiff::tz::offset;

    use super::*;

    #[test]
    fn a_period_holds_by_the_local_clock_and_past_midnight() {
        let (from, until) = (TimeOfDay::hour(22), TimeOfDay::hour(6));
        let night = Period { days: vec![Day::Saturday], from, until };
        let holds = |time: &str| night.holds_at(time.parse().unwrap(), &offset(2));
        // 1 June 2030 is a Saturday.
        assert!(!holds("2030-06-01T19:59Z") && holds("2030-06-01T20:00Z"));
        assert!(holds("2030-06-02T03:59Z") && !holds("2030-06-02T04:00Z"));
    }
}
