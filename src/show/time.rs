//! Times as whole milliseconds, which makes the moment of the next change exact.

use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::tz::Offset;

use super::TimeZones;

pub const SECOND: i64 = 1000;
pub const MINUTE: i64 = 60 * SECOND;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

/// Collects the soonest of several waits.
#[derive(Clone, Copy, Default)]
pub struct Alarm(pub Option<i64>);

impl Alarm {
    pub fn ring_in(&mut self, wait: i64) {
        self.0 = Some(self.0.map_or(wait, |sooner| sooner.min(wait)));
    }

    pub fn wait(self) -> Option<Duration> {
        self.0.map(|wait| Duration::from_millis(wait.unsigned_abs()))
    }

    /// Counts the whole periods in `time`, and rings when there is one more.
    pub fn count(&mut self, time: i64, period: i64) -> i64 {
        self.ring_in(period - time.rem_euclid(period));
        time.div_euclid(period)
    }
}

/// The wall clock of one time zone. Its times count from its own midnight on 1 January 1970.
pub struct WallClock<'a> {
    zones: &'a dyn TimeZones,
    zone: Option<&'a str>,
    utc: i64,
    offset: i64,
}

impl<'a> WallClock<'a> {
    /// `None` if the zone is unknown.
    pub fn new(time: Timestamp, zones: &'a dyn TimeZones, zone: Option<&'a str>) -> Option<Self> {
        let clock = Self { zones, zone, utc: time.as_millisecond(), offset: 0 };
        Some(Self { offset: clock.offset_at(clock.utc)?, ..clock })
    }

    pub fn now(&self) -> i64 {
        self.utc + self.offset
    }

    /// What it reads at this Unix time.
    pub fn reading_at(&self, utc: i64) -> i64 {
        utc + self.offset_at(utc).unwrap_or(self.offset)
    }

    /// Its time, rounded down to a `step`. The alarm is set for when that changes.
    pub fn last_tick(&self, step: i64, alarm: &mut Alarm) -> i64 {
        let into_step = self.now().rem_euclid(step);
        alarm.ring_in(self.steady_for(step - into_step));
        self.now() - into_step
    }

    /// The real time until this clock reads `target`, whatever is done to it on the way.
    pub fn until(&self, target: i64) -> i64 {
        let guess = self.offset_at(target - self.offset).unwrap_or(self.offset);
        target - self.offset_at(target - guess).unwrap_or(guess) - self.utc
    }

    /// Shortens a wait so that it ends when the clocks change, if they do.
    pub fn steady_for(&self, wait: i64) -> i64 {
        let is_steady = |wait| self.offset_at(self.utc + wait).is_none_or(|at| at == self.offset);
        let (mut steady, mut changed) = (0, wait);
        if is_steady(wait) {
            return wait;
        }
        while changed - steady > 1 {
            let middle = (steady + changed) / 2;
            *(if is_steady(middle) { &mut steady } else { &mut changed }) = middle;
        }
        changed
    }

    fn offset_at(&self, utc: i64) -> Option<i64> {
        if self.zone.is_some_and(|zone| zone.eq_ignore_ascii_case("UTC")) {
            return Some(0);
        }
        let offset = self.zones.offset(self.zone, Timestamp::from_millisecond(utc).ok()?)?;
        Some(i64::from(offset.seconds()) * SECOND)
    }
}

/// The calendar's view of a wall-clock time.
pub fn civil(time: i64) -> Option<DateTime> {
    Some(Offset::UTC.to_datetime(Timestamp::from_millisecond(time).ok()?))
}

/// Reads `2030-12-24` as the wall-clock time at which that day begins.
pub fn parse_date(text: &str) -> Option<i64> {
    let mut numbers = text.splitn(3, '-');
    let year = numbers.next().filter(|year| year.len() == 4)?.parse().ok()?;
    let date =
        Date::new(year, numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?).ok()?;
    Some(date.duration_since(Date::constant(1970, 1, 1)).as_secs() * SECOND)
}

/// Reads `18:00` or `18:00:30` as the time since midnight.
pub fn parse_time_of_day(text: &str) -> Option<i64> {
    let below = |text: &str, limit| text.parse::<u8>().ok().filter(|&n| n < limit).map(i64::from);
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    Some(below(hours, 24)? * HOUR + below(minutes, 60)? * MINUTE + below(seconds, 60)? * SECOND)
}

/// Reads a length of time such as `2.5`, `90s` or `1h30m`, up to a thousand days.
pub fn parse_length(text: &str) -> Option<i64> {
    let mut total = 0.0;
    for term in text.split_inclusive(|c: char| c.is_ascii_alphabetic()) {
        let number = term.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let unit = match term[number.len()..].to_ascii_lowercase().as_str() {
            "d" => DAY,
            "h" => HOUR,
            "m" => MINUTE,
            "s" | "" => SECOND,
            _ => return None,
        };
        total += number.parse::<f64>().ok().filter(|&n| n >= 0.0)? * unit as f64;
    }
    (!text.is_empty() && total <= (1000 * DAY) as f64).then_some(total.round() as i64)
}

/// Reads a length as a clock shows it, such as `9:43`, `1:00:00` or `-0:15`, or as [`parse_length`]
/// does.
pub fn parse_clock_length(text: &str) -> Option<i64> {
    let text = text.trim().replace(',', ".");
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let is_below_60 = |part: &str| part.parse().is_ok_and(|it: f64| (0.0..60.0).contains(&it));
    let length = match Vec::from_iter(unsigned.split(':'))[..] {
        [length] => parse_length(length),
        _ if unsigned.contains(char::is_alphabetic) => None,
        [m, s] if is_below_60(s) => parse_length(&format!("{m}m{s}s")),
        [h, m, s] if is_below_60(m) && is_below_60(s) => parse_length(&format!("{h}h{m}m{s}s")),
        _ => None,
    };
    length.map(|length| if text.starts_with('-') { -length } else { length })
}

/// Writes a length as `9:43`, `1:00:00` or `-0:15`, with what it has of a second's fractions.
pub fn write_clock_length(length: i64) -> String {
    let (sign, length) = (if length < 0 { "-" } else { "" }, length.abs());
    let (hours, minutes, seconds) = (length / HOUR, length / MINUTE % 60, length / SECOND % 60);
    let start = if hours > 0 { format!("{hours}:{minutes:02}") } else { minutes.to_string() };
    let fraction = format!(".{:03}", length % SECOND);
    format!("{sign}{start}:{seconds:02}{}", fraction.trim_end_matches(['0', '.']))
}
