//! The parts of a message that change: clocks, countdowns and named values.
//!
//! A field is [read](Field::read) for every frame, which is cheap, and [written](Field::write)
//! only when its reading differs from the last.

mod distance;
mod number;
mod parse;
mod pattern;
mod scale;
mod stored;
mod value;

use std::sync::Arc;
use std::time::Duration;

pub use number::{FIGURE_SPACE, Places, Separators};

use self::number::NumberFormat;
use self::pattern::{Pattern, Purpose};
use self::scale::Scale;
pub use self::value::MAX_VALUE_CHARACTERS;
use super::days::YearlyDay;
use super::message::keyword_like;
use super::time::{self, Alarm, DAY, HOUR, SECOND, WallClock};
use super::timer::TENTH;
use super::words::Words;
use super::{Language, Surroundings, Value};
use crate::text;

/// The formats of a length of time that names none, each with the length from which it is used.
const USUAL_LENGTHS: [(i64, &str); 3] = [(0, "mm:ss"), (HOUR, "h:mm:ss"), (DAY, "d\"d\" hh:mm:ss")];

#[derive(Clone, PartialEq)]
pub struct Field {
    source: Source,
    /// `None` is the local time zone.
    zone: Option<String>,
    /// `None` is the usual language.
    language: Option<String>,
    /// The format of a date or a time of day.
    calendar: Option<Pattern>,
    /// The format of a length of time.
    length: Option<Pattern>,
    scale: Option<Scale>,
    number: NumberFormat,
    pub blinks_colons: bool,
}

#[derive(Clone, PartialEq)]
enum Source {
    Clock,
    Countdown(Deadline),
    /// The time since a wall-clock time.
    Since(i64),
    /// The time until or since the moment that a value holds.
    Distance {
        name: String,
        is_since: bool,
    },
    /// With `from`, what is left of that length once the value is taken away.
    Value {
        name: String,
        from: Option<i64>,
    },
}

#[derive(Clone, PartialEq)]
enum Deadline {
    /// A wall-clock time.
    Once(i64),
    /// A time since the start of that day.
    Yearly(YearlyDay, i64),
    /// A time since midnight.
    Daily(i64),
    /// A time since the content began to play.
    After(i64),
}

/// All that a field's text depends on.
#[derive(Clone, PartialEq)]
pub enum Reading {
    /// A wall-clock time. A clock's is rounded to what the field shows.
    Time(i64, Arc<Language>),
    /// A length of time, rounded likewise.
    Length(i64),
    /// What is left on a timer, likewise. It is negative in over-time.
    Left(i64),
    /// The same in its last minute, in tenths of a second.
    Tenths(i64),
    Number(f64, Separators),
    Text(String),
    /// The sensor says that it has no reading.
    Missing,
    Stale,
    UnknownValue,
    UnknownZone,
}

/// What reading a field takes, and what it gives besides the [`Reading`].
pub struct Reader<'a> {
    /// The time since the content began to play.
    pub elapsed: i64,
    pub around: &'a Surroundings<'a>,
    /// Bars and lamps expect a number even of a field that has no format.
    pub is_gauge: bool,
    /// Is set for when time alone will change the reading.
    pub alarm: &'a mut Alarm,
    /// What the user should know about how it was read.
    pub notices: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(elapsed: i64, around: &'a Surroundings<'a>, alarm: &'a mut Alarm) -> Self {
        Self { elapsed, around, is_gauge: false, alarm, notices: Vec::new() }
    }
}

/// What a plain `{name}` shows, and for how long time alone leaves that as it is.
pub fn plain_text(name: &str, around: &Surroundings<'_>) -> (String, Option<Duration>) {
    let mut alarm = Alarm::default();
    let text = Field::parse("value", Words::new(name)).map(|field| {
        field.write(&field.read(&mut Reader::new(0, around, &mut alarm)), None, "#").0
    });
    (text.unwrap_or_default(), alarm.wait())
}

impl Reading {
    /// Whether its text only stands in for a reading.
    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Missing | Self::Stale | Self::UnknownValue | Self::UnknownZone)
    }
}

impl Field {
    pub fn value_name(&self) -> Option<&str> {
        match &self.source {
            Source::Value { name, .. } | Source::Distance { name, .. } => Some(name),
            Source::Clock | Source::Countdown(_) | Source::Since(_) => None,
        }
    }

    /// Whether it shows a value itself, and not a count to or from it.
    pub fn is_of_value(&self) -> bool {
        matches!(self.source, Source::Value { .. })
    }

    /// Whether the two always have the same text.
    pub fn reads_like(&self, other: &Self) -> bool {
        Self { blinks_colons: other.blinks_colons, ..self.clone() } == *other
    }

    /// The number of places that the field asks for.
    pub fn width(&self) -> Option<usize> {
        self.number.width
    }

    /// Whether it takes whatever room its page leaves.
    pub fn fills_zone(&self) -> bool {
        self.number.fill && self.number.width.is_none()
    }

    pub fn read(&self, reader: &mut Reader<'_>) -> Reading {
        self.try_read(reader).unwrap_or(Reading::UnknownZone)
    }

    fn try_read(&self, reader: &mut Reader<'_>) -> Option<Reading> {
        let Reader { elapsed, around, .. } = *reader;
        let clock = || WallClock::new(around.time, around.time_zones, self.zone.as_deref());
        Some(match &self.source {
            Source::Clock => {
                let step = self.calendar.as_ref().map_or(SECOND, Pattern::resolution);
                Reading::Time(clock()?.last_tick(step, reader.alarm), self.language(reader))
            }
            Source::Countdown(Deadline::Once(time)) => self.until(&clock()?, *time, reader.alarm),
            Source::Countdown(Deadline::Yearly(day, time)) => {
                // Zero shows for the rest of the day.
                let clock = clock()?;
                let target = day.next(clock.last_tick(DAY, reader.alarm))? + time;
                self.until(&clock, target, reader.alarm)
            }
            Source::Countdown(Deadline::Daily(time)) => {
                let clock = clock()?;
                let today = day_of(clock.now()) + time;
                // Zero shows for a second before the count starts again.
                let left = Some(clock.until(today)).filter(|&left| left > -SECOND);
                let left = left.unwrap_or_else(|| clock.until(today + DAY));
                reader.alarm.ring_in((left + SECOND).max(1));
                self.counting_down(left, reader.alarm)
            }
            Source::Countdown(Deadline::After(length)) => {
                self.counting_down(length - elapsed, reader.alarm)
            }
            Source::Since(time) => {
                let clock = clock()?;
                self.since(&clock, *time, clock.until(*time), reader.alarm)
            }
            Source::Distance { name, is_since } => match around.values.get(name) {
                Some(value) => self.read_distance(value, *is_since, &clock()?, reader),
                None => Reading::UnknownValue,
            },
            Source::Value { name, from } => match around.values.get(name) {
                Some(value) => self.read_value(value, *from, reader),
                None if name == "stopwatch" => self.read_stopwatch(elapsed, true, *from, reader),
                None => Reading::UnknownValue,
            },
        })
    }

    fn until(&self, clock: &WallClock<'_>, time: i64, alarm: &mut Alarm) -> Reading {
        if !self.counts_days() {
            return self.counting_down(clock.until(time), alarm);
        }
        let never = &mut Alarm::default();
        let alarm = if clock.now() < day_of(time) { alarm } else { never };
        Reading::Length((day_of(time) - clock.last_tick(DAY, alarm)).max(0))
    }

    /// `ahead` is the real time until the clock reads `time`.
    fn since(&self, clock: &WallClock<'_>, time: i64, ahead: i64, alarm: &mut Alarm) -> Reading {
        match ahead {
            _ if self.counts_days() => {
                Reading::Length((clock.last_tick(DAY, alarm) - day_of(time)).max(0))
            }
            1.. => {
                alarm.ring_in(ahead);
                Reading::Length(0)
            }
            _ => self.counting(-ahead, None, alarm),
        }
    }

    fn counts_days(&self) -> bool {
        self.length.as_ref().is_some_and(Pattern::is_days_alone)
    }

    fn language(&self, reader: &mut Reader<'_>) -> Arc<Language> {
        reader.around.time_zones.language(self.language.as_deref()).unwrap_or_else(|| {
            let language = match &self.language {
                Some(tag) => format!("The language “{tag}”"),
                None => "The project's language".into(),
            };
            reader.notices.push(language + " is unknown, so English stands in.");
            Language::english()
        })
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
        self.length.as_ref().map_or(SECOND, Pattern::resolution)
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
            Reading::Time(time, language) => {
                let text = self.calendar.as_ref().and_then(|it| it.write_time(*time, language));
                self.number.write_text(text.as_deref().unwrap_or("?"), room)
            }
            Reading::Length(length) => self.number.write_text(&self.write_length(*length), room),
            Reading::Left(left) => self.number.write_text(&self.write_left(*left), room),
            Reading::Tenths(left) => {
                self.number.write_text(&format!("{}.{}", left / SECOND, left / TENTH % 10), room)
            }
            Reading::Number(number, separators) => {
                self.number.write(*number, *separators, room).unwrap_or_else(|| {
                    notice = Some(format!("The value “{name}” does not fit its field."));
                    self.number.write_overflow(overflow_mark, room)
                })
            }
            Reading::Text(text) => self.number.write_text(&text::clean(text), room),
            Reading::Missing | Reading::Stale => {
                let is_stale = *reading == Reading::Stale;
                let value = if is_stale { Value::Stale } else { Value::Number(f64::NAN) };
                notice = Some(Self::why_absent(name, Some(&value)));
                "-".repeat(room.map_or(2, |room| room.without_point))
            }
            Reading::UnknownValue => {
                notice = Some(Self::why_absent(name, None));
                self.number.write_text("?", room)
            }
            Reading::UnknownZone => {
                let zone = self.zone.as_deref().unwrap_or("local");
                notice = Some(format!("The time zone “{zone}” is unknown."));
                self.number.write_text("?", room)
            }
        };
        (text, notice)
    }

    /// The notice for a value that has no reading, or that does not exist.
    pub fn why_absent(name: &str, value: Option<&Value>) -> String {
        match value {
            Some(Value::Stale) => format!("The value “{name}” is stale or has not arrived yet."),
            Some(_) => format!("The value “{name}” has no reading just now."),
            None => {
                let guess = keyword_like(name).map(|it| format!(" Did you mean “{it}”?"));
                format!("There is no value named “{name}”.{}", guess.unwrap_or_default())
            }
        }
    }

    fn write_left(&self, left: i64) -> String {
        match &self.length {
            Some(pattern) if left < 0 => format!("-{}", pattern.write_length(-left)),
            Some(pattern) => pattern.write_length(left),
            None => time::write_clock_length(left),
        }
    }

    fn write_length(&self, length: i64) -> String {
        if let Some(pattern) = &self.length {
            return pattern.write_length(length);
        }
        let (_, usual) = USUAL_LENGTHS[USUAL_LENGTHS[1..].partition_point(|it| it.0 <= length)];
        Pattern::parse(usual, Purpose::Length).map(|it| it.write_length(length)).unwrap_or_default()
    }
}

/// When the day of a wall-clock time begins.
fn day_of(time: i64) -> i64 {
    time - time.rem_euclid(DAY)
}
