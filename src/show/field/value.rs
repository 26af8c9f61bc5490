//! Reads a named value as its field asks: as text, a number, a length of time or a timestamp.

use jiff::Timestamp;

use super::pattern::Unit;
use super::{Field, Reader, Reading, Separators};
use crate::show::Value;
use crate::show::time::{Alarm, SECOND, WallClock};
use crate::show::timer::{self, Countdown, TENTH};
use crate::show::timestamp::{self, Doubt, Stamp};
use crate::text;

/// A value's text is cut here, so that no feed can swell a message without end.
pub const MAX_VALUE_CHARACTERS: usize = 1000;
/// As a length of time this many seconds would be 31 years. As a timestamp they are in 2001.
const TIMESTAMPS_FROM: f64 = 1e9;

impl Field {
    pub(super) fn read_value(
        &self,
        value: &Value,
        from: Option<i64>,
        reader: &mut Reader<'_>,
    ) -> Reading {
        match value {
            Value::Number(number) => self.read_number(*number, from, reader),
            Value::Text(text) => self.read_text(text, from, reader),
            Value::Stopwatch { .. } => {
                let (counted, runs) = timer::counted(value, reader).unwrap_or_default();
                self.read_stopwatch(counted, runs, from, reader)
            }
            Value::Stale => Reading::Stale,
        }
    }

    pub(super) fn read_stopwatch(
        &self,
        counted: i64,
        runs: bool,
        from: Option<i64>,
        reader: &mut Reader<'_>,
    ) -> Reading {
        let countdown = Countdown::of(self.value_name().unwrap_or_default(), reader.around.values);
        if self.number.shapes_digits() || self.scale.is_some() || self.wants_timestamp() {
            let kind = if countdown.is_some() { "timer" } else { "stopwatch" };
            self.notify(reader, &format!("is a {kind}, so only a format such as m:ss applies"));
        }
        if countdown.is_some() && from.is_some() {
            self.notify(reader, "is a timer with a length of its own, so from= does not apply");
        }
        let (never, step) = (&mut Alarm::default(), self.resolution());
        let alarm = if runs { &mut *reader.alarm } else { never };
        match countdown {
            None => self.counting(counted, from, alarm),
            Some(it) if step >= SECOND && it.is_in_tenths(counted, alarm) => {
                Reading::Tenths(it.left(counted, TENTH, alarm))
            }
            Some(it) => Reading::Left(it.left(counted, step, alarm)),
        }
    }

    fn read_text(&self, text: &str, from: Option<i64>, reader: &mut Reader<'_>) -> Reading {
        let is_timed = self.is_timed(from);
        let needs_number = self.number.shapes_digits() || self.scale.is_some();
        if is_timed
            || needs_number
            || reader.is_gauge
            || self.number.is_set()
            || self.language.is_some()
        {
            // Elsewhere this word is a state like any other, which may well light a lamp.
            let has_failed = needs_number && text.trim().eq_ignore_ascii_case("error");
            if has_failed || text::means_no_reading(text) {
                return Reading::Missing;
            }
            let decimal_comma = self.number.separators(&self.language(reader)).decimal == ',';
            // Under a format of time, `5 min` is not 5 seconds.
            let bare = if needs_number && !is_timed { text::without_unit(text) } else { text };
            if let Some(number) = text::number(bare, decimal_comma) {
                if number.is_ambiguous {
                    let comma = if decimal_comma { "a decimal comma" } else { "parting thousands" };
                    let (text, value) = (text.trim(), number.value);
                    self.notify(
                        reader,
                        &format!("is “{text}”, read as {value}: the comma is taken as {comma}"),
                    );
                }
                return self.read_number(number.value, from, reader);
            }
        }
        if is_timed {
            match self.read_time(text, from, reader) {
                Ok(reading) => return reading,
                Err(problem) => self.notify(reader, &problem),
            }
        } else if needs_number {
            self.notify(reader, "is not a number, so its format does not apply");
        }
        Reading::Text(match text.char_indices().nth(MAX_VALUE_CHARACTERS) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text.into(),
        })
    }

    fn read_number(&self, number: f64, from: Option<i64>, reader: &mut Reader<'_>) -> Reading {
        let number = self.scale.map_or(number, |scale| scale.apply(number));
        if self.is_timed(from) {
            match self.read_seconds(number, from, reader) {
                Ok(reading) => {
                    if self.number.shapes_digits() {
                        self.notify(reader, "shows as a time, so a number's format does not apply");
                    }
                    return reading;
                }
                Err(Doubt::NoStamp) => {
                    let wanted =
                        if self.wants_timestamp() { "timestamp" } else { "length of time" };
                    self.notify(reader, &format!("is no {wanted}, so its format does not apply"));
                }
                Err(doubt) => self.notify(reader, &doubt.to_string()),
            }
        }
        match reader.is_gauge {
            true if !number.is_finite() => Reading::Missing,
            // A bar or a lamp reads the number back from its text.
            true => Reading::Number(number, Separators::PLAIN),
            false => Reading::Number(number, self.number.separators(&self.language(reader))),
        }
    }

    /// Text that is no number, under a format of time. An error finishes the sentence “The value …”.
    fn read_time(
        &self,
        text: &str,
        from: Option<i64>,
        reader: &mut Reader<'_>,
    ) -> Result<Reading, String> {
        let stamp = self.calendar.as_ref().map_or(Err(Doubt::NoStamp), |_| Stamp::parse(text));
        if let Some(length) =
            timestamp::length(text).filter(|_| stamp.is_err() && !self.wants_timestamp())
        {
            return Ok(self.counting(length, from, &mut Alarm::default()));
        }
        // Only where the format starts with hours does 5:30 mean the same as a time and as a length.
        let has = |unit| self.calendar.as_ref().is_some_and(|format| format.has(unit));
        let is_of_a_day = has(Unit::Hour)
            && ![Unit::Year, Unit::Month, Unit::Week, Unit::Day].into_iter().any(has);
        match (stamp, timestamp::time_of_day(text)) {
            (Ok(stamp), _) => Ok(self.read_stamp(stamp, reader)),
            (_, Some(time)) if is_of_a_day => Ok(self.read_stamp(Stamp::Wall(time), reader)),
            (_, Some(_)) if !self.wants_timestamp() => {
                Err("could be in hours or in minutes, so its format does not apply".into())
            }
            (Err(Doubt::NoStamp), _) => {
                Err("is neither seconds nor a timestamp, so its format does not apply".into())
            }
            (Err(doubt), _) => Err(doubt.to_string()),
        }
    }

    /// A number under a format of time is a timestamp if it is too large to be anything else.
    fn read_seconds(
        &self,
        seconds: f64,
        from: Option<i64>,
        reader: &mut Reader<'_>,
    ) -> Result<Reading, Doubt> {
        let is_timestamp = self.calendar.as_ref().is_some_and(|calendar| match &self.length {
            Some(_) if seconds < TIMESTAMPS_FROM => {
                calendar.has(Unit::Month) && matches!(Stamp::of_number(seconds), Ok(Stamp::Wall(_)))
            }
            Some(length) => !length.is_a_count(),
            None => true,
        });
        match is_timestamp {
            true => Ok(self.read_stamp(Stamp::of_number(seconds)?, reader)),
            false if !(0.0..1e12).contains(&seconds) => Err(Doubt::NoStamp),
            false => {
                Ok(self.counting((seconds * 1000.0).round() as i64, from, &mut Alarm::default()))
            }
        }
    }

    fn read_stamp(&self, stamp: Stamp, reader: &mut Reader<'_>) -> Reading {
        let utc = match stamp {
            Stamp::Utc(utc) => utc,
            Stamp::Wall(time) => return Reading::Time(time, self.language(reader)),
        };
        let Ok(time) = Timestamp::from_millisecond(utc) else { return Reading::Missing };
        match WallClock::new(time, reader.around.time_zones, self.zone.as_deref()) {
            Some(clock) => Reading::Time(clock.now(), self.language(reader)),
            None => Reading::UnknownZone,
        }
    }

    fn is_timed(&self, from: Option<i64>) -> bool {
        self.length.is_some() || self.calendar.is_some() || from.is_some()
    }

    /// Whether its format suits no length of time.
    fn wants_timestamp(&self) -> bool {
        self.calendar.is_some() && self.length.is_none()
    }

    pub(super) fn notify(&self, reader: &mut Reader<'_>, problem: &str) {
        let name = self.value_name().unwrap_or_default();
        reader.notices.push(format!("The value “{name}” {problem}."));
    }
}
