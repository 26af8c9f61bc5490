//! The parts of a message that change: clocks, countdowns and named values.
//!
//! A field is [read](Field::read) for every frame, which is cheap, and [written](Field::write)
//! only when its reading differs from the last.

mod number;
mod parse;
mod pattern;

pub use number::{FIGURE_SPACE, Places};

use self::number::NumberFormat;
use self::pattern::{Pattern, Purpose};
use super::time::{Alarm, DAY, HOUR, SECOND, WallClock};
use super::{Surroundings, Value};
use crate::text;

/// A value's text is cut here, so that no feed can swell a message without end.
const MAX_VALUE_CHARACTERS: usize = 500;
/// Longer than any stopwatch runs, and short enough to add to without overflow.
const MAX_LENGTH: i64 = 1 << 50;

#[derive(Clone, PartialEq)]
pub struct Field {
    source: Source,
    pattern: Option<Pattern>,
    number: NumberFormat,
    pub blinks_colons: bool,
}

#[derive(Clone, PartialEq)]
enum Source {
    /// The time in a zone, or in the local one.
    Clock(Option<String>),
    Countdown(Deadline),
    /// With `from`, what is left of that length once the value is taken away.
    Value {
        name: String,
        from: Option<i64>,
    },
}

#[derive(Clone, PartialEq)]
enum Deadline {
    /// A wall-clock time in a zone.
    Once(i64, Option<String>),
    /// A time since midnight in a zone.
    Daily(i64, Option<String>),
    /// A time since the content began to play.
    After(i64),
}

/// All that a field's text depends on.
#[derive(Clone, PartialEq)]
pub enum Reading {
    /// A wall-clock time, rounded to what the field shows.
    Time(i64),
    /// A length of time, rounded likewise.
    Length(i64),
    Number(f64),
    Text(String),
    Stale,
    Unknown,
}

impl Field {
    pub fn value_name(&self) -> Option<&str> {
        match &self.source {
            Source::Value { name, .. } => Some(name),
            Source::Clock(_) | Source::Countdown(_) => None,
        }
    }

    /// The number of places that the field asks for.
    pub fn width(&self) -> Option<usize> {
        self.number.width
    }

    /// Whether it takes whatever room its page leaves.
    pub fn fills_zone(&self) -> bool {
        self.number.fill && self.number.width.is_none()
    }

    /// Reads the field, and sets the alarm for when time alone will change the reading.
    pub fn read(&self, elapsed: i64, around: &Surroundings<'_>, alarm: &mut Alarm) -> Reading {
        self.try_read(elapsed, around, alarm).unwrap_or(Reading::Unknown)
    }

    fn try_read(
        &self,
        elapsed: i64,
        around: &Surroundings<'_>,
        alarm: &mut Alarm,
    ) -> Option<Reading> {
        let clock = || WallClock::new(around.time, around.time_zones, self.zone());
        Some(match &self.source {
            Source::Clock(_) => {
                let (clock, step) = (clock()?, self.resolution());
                let into_step = clock.now().rem_euclid(step);
                alarm.ring_in(clock.steady_for(step - into_step));
                Reading::Time(clock.now() - into_step)
            }
            Source::Countdown(Deadline::Once(time, _)) => {
                self.counting_down(clock()?.until(*time), alarm)
            }
            Source::Countdown(Deadline::Daily(time, _)) => {
                let clock = clock()?;
                let today = clock.now() - clock.now().rem_euclid(DAY) + time;
                // Zero shows for a second before the count starts again.
                let left = Some(clock.until(today)).filter(|&left| left > -SECOND);
                let left = left.unwrap_or_else(|| clock.until(today + DAY));
                alarm.ring_in((left + SECOND).max(1));
                self.counting_down(left, alarm)
            }
            Source::Countdown(Deadline::After(length)) => {
                self.counting_down(length - elapsed, alarm)
            }
            Source::Value { name, from } => match around.values.get(name) {
                Some(value) => self.read_value(value, *from, around, alarm),
                None if name == "stopwatch" => self.counting(elapsed, *from, alarm),
                None => Reading::Unknown,
            },
        })
    }

    fn read_value(
        &self,
        value: &Value,
        from: Option<i64>,
        around: &Surroundings<'_>,
        alarm: &mut Alarm,
    ) -> Reading {
        let never = &mut Alarm::default();
        let is_timed = self.pattern.is_some() || from.is_some();
        let wants_number = is_timed || self.number != NumberFormat::default();
        match value {
            Value::Number(seconds) if is_timed && (0.0..1e12).contains(seconds) => {
                self.counting((seconds * 1000.0).round() as i64, from, never)
            }
            Value::Number(number) => Reading::Number(*number),
            Value::Text(text) => match text.trim().parse::<f64>() {
                Ok(number) if number.is_finite() && wants_number => {
                    self.read_value(&Value::Number(number), from, around, alarm)
                }
                _ => Reading::Text(match text.char_indices().nth(MAX_VALUE_CHARACTERS) {
                    Some((end, _)) => format!("{}...", &text[..end]),
                    None => text.clone(),
                }),
            },
            Value::Stopwatch { counted, running_since } => {
                let counted = counted.as_millis().min(MAX_LENGTH as u128) as i64;
                let Some(since) = running_since else { return self.counting(counted, from, never) };
                let run = around.time.as_millisecond() - since.as_millisecond();
                self.counting(counted + run.max(0), from, alarm)
            }
            Value::Stale => Reading::Stale,
        }
    }

    fn counting(&self, counted: i64, from: Option<i64>, alarm: &mut Alarm) -> Reading {
        match from {
            Some(from) => self.counting_down(from - counted, alarm),
            None => Reading::Length(alarm.count(counted, self.resolution()) * self.resolution()),
        }
    }

    /// Rounds upwards, so that zero shows only when the time is up.
    fn counting_down(&self, left: i64, alarm: &mut Alarm) -> Reading {
        let step = self.resolution();
        Reading::Length(if left > 0 { -alarm.count(-left, step) * step } else { 0 })
    }

    fn resolution(&self) -> i64 {
        self.pattern.as_ref().map_or(SECOND, Pattern::resolution)
    }

    fn zone(&self) -> Option<&str> {
        match &self.source {
            Source::Clock(zone)
            | Source::Countdown(Deadline::Once(_, zone) | Deadline::Daily(_, zone)) => {
                zone.as_deref()
            }
            _ => None,
        }
    }

    /// The text for a reading, and what the user should be told about it.
    pub fn write(
        &self,
        reading: &Reading,
        room: Option<Places>,
        overflow_mark: &str,
    ) -> (String, Option<String>) {
        let name = self.value_name().unwrap_or_default();
        let mut notice = None;
        let text = match reading {
            Reading::Time(time) => {
                let text = self.pattern.as_ref().and_then(|pattern| pattern.write_time(*time));
                text.unwrap_or_else(|| "?".into())
            }
            Reading::Length(length) => self.number.write_text(&self.write_length(*length), room),
            Reading::Number(number) => self.number.write(*number, room).unwrap_or_else(|| {
                notice = Some(format!("The value “{name}” does not fit its field."));
                self.number.write_overflow(overflow_mark, room)
            }),
            Reading::Text(text) => self.number.write_text(&text::clean(text), room),
            Reading::Stale => {
                notice = Some(format!("The value “{name}” is stale or has not arrived yet."));
                "-".repeat(room.map_or(2, |room| room.without_point))
            }
            Reading::Unknown => {
                notice = Some(match self.value_name() {
                    Some(name) => format!("There is no value named “{name}”."),
                    None => {
                        format!("The time zone “{}” is unknown.", self.zone().unwrap_or("local"))
                    }
                });
                self.number.write_text("?", room)
            }
        };
        (text, notice)
    }

    fn write_length(&self, length: i64) -> String {
        if let Some(pattern) = &self.pattern {
            return pattern.write_length(length);
        }
        let usual = match length {
            ..HOUR => "mm:ss",
            HOUR..DAY => "h:mm:ss",
            _ => "d\"d\" hh:mm:ss",
        };
        Pattern::parse(usual, Purpose::Length).map(|it| it.write_length(length)).unwrap_or_default()
    }
}
