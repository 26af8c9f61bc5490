//! Dates, times and lengths of time, written by the codes that spreadsheets use.

use crate::show::Language;
use crate::show::time::{self, DAY, HOUR, MINUTE, SECOND};
use crate::text;

/// What a pattern is for, which decides what a lone `m` means.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Date,
    Time,
    Length,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Year,
    Month,
    Week,
    Day,
    Hour,
    Minute,
    Second,
    Fraction,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Code {
    Literal(char),
    /// A unit, and how often its letter was written.
    Unit(Unit, usize),
    HalfOfDay {
        capitals: bool,
    },
}

#[derive(Clone, PartialEq)]
pub struct Pattern {
    pub(super) codes: Vec<Code>,
    pub(super) is_twelve_hour: bool,
}

impl Pattern {
    const MAX_BYTES: usize = 100;

    pub fn parse(text: &str, purpose: Purpose) -> Result<Self, String> {
        let refuse = |part: &str| {
            let example = match purpose {
                Purpose::Date => "dd.mm.yyyy or ddd d mmm",
                Purpose::Time => "hh:mm:ss or h:mm am/pm",
                Purpose::Length => "m:ss or d \"days\"",
            };
            format!("“{part}” is not understood. Use a format such as {example}.")
        };
        if text.len() > Self::MAX_BYTES {
            return Err("This format is too long.".into());
        }
        let (mut codes, mut rest) = (Vec::new(), text);
        while let Some(first) = rest.chars().next() {
            if let Some(quoted) = rest.strip_prefix('"') {
                let (literal, after) = quoted.split_once('"').ok_or("A quote is not closed.")?;
                codes.extend(literal.chars().map(Code::Literal));
                rest = after;
                continue;
            }
            let word = rest.split(' ').next().unwrap_or(rest);
            let (code, length) = first_code(first, rest, purpose).ok_or_else(|| refuse(word))?;
            codes.push(code);
            rest = &rest[length..];
        }
        let is_twelve_hour = codes.iter().any(|code| matches!(code, Code::HalfOfDay { .. }));
        let mut pattern = Self { codes, is_twelve_hour };
        if pattern.codes.iter().all(|code| matches!(code, Code::Literal(_))) {
            return Err(refuse(text));
        }
        pattern.tell_minutes_from_months(purpose);
        Ok(pattern)
    }

    /// `m` and `mm` are minutes after hours, before seconds, and where no date is in sight.
    fn tell_minutes_from_months(&mut self, purpose: Purpose) {
        let units: Vec<Unit> = self.units().map(|(unit, _)| unit).collect();
        let has_date = units.iter().any(|unit| matches!(unit, Unit::Year | Unit::Day));
        let always = purpose == Purpose::Length || purpose == Purpose::Time && !has_date;
        let codes = self.codes.iter_mut().filter(|code| matches!(code, Code::Unit(..)));
        for (index, code) in codes.enumerate() {
            let is_in_a_time = units[..index].last() == Some(&Unit::Hour)
                || units.get(index + 1) == Some(&Unit::Second);
            if let Code::Unit(unit @ Unit::Month, 1..=2) = code
                && (always || is_in_a_time)
            {
                *unit = Unit::Minute;
            }
        }
    }

    fn units(&self) -> impl Iterator<Item = (Unit, usize)> {
        self.codes.iter().filter_map(|code| match *code {
            Code::Unit(unit, letters) => Some((unit, letters)),
            _ => None,
        })
    }

    /// Puts it on the 12-hour clock, if `wanted`, even without an AM or PM.
    pub fn with_twelve_hours(self, wanted: bool) -> Self {
        Self { is_twelve_hour: self.is_twelve_hour || wanted, ..self }
    }

    pub(super) fn has(&self, wanted: Unit) -> bool {
        self.units().any(|(unit, _)| unit == wanted)
    }

    pub fn is_days_alone(&self) -> bool {
        self.units().all(|(unit, _)| unit == Unit::Day)
    }

    /// Whether it is a bare number of days or seconds, and so hardly a date or a time of day.
    pub fn is_a_count(&self) -> bool {
        self.units().all(|unit| unit == (Unit::Day, 1))
            || self.units().all(|(unit, _)| matches!(unit, Unit::Second | Unit::Fraction))
    }

    /// The smallest step of time that can change the text.
    pub fn resolution(&self) -> i64 {
        let coarsest = if self.is_twelve_hour { DAY / 2 } else { DAY };
        self.units().map(|(unit, letters)| unit.length(letters)).fold(coarsest, i64::min)
    }

    /// Writes a wall-clock time.
    pub fn write_time(&self, time: i64, language: &Language) -> Option<String> {
        let civil = time::civil(time)?;
        let name = |names: &[String], index: i8| {
            names.get(index as usize).map_or_else(|| "?".into(), |name| text::clean(name))
        };
        let weekday = civil.weekday().to_monday_zero_offset();
        Some(self.write(civil.hour() >= 12, &|unit, letters| {
            let number = match (unit, letters) {
                (Unit::Month, 3..) => {
                    return name(self.names(unit, letters, language), civil.month() - 1);
                }
                (Unit::Day, 3..) => return name(self.names(unit, letters, language), weekday),
                (Unit::Year, 2) => i64::from(civil.year() % 100),
                (Unit::Year, _) => civil.year().into(),
                (Unit::Month, _) => civil.month().into(),
                (Unit::Week, _) => civil.date().iso_week_date().week().into(),
                (Unit::Day, _) => civil.day().into(),
                (Unit::Hour, _) if self.is_twelve_hour => i64::from(civil.hour() + 11) % 12 + 1,
                (Unit::Hour, _) => civil.hour().into(),
                (Unit::Minute, _) => civil.minute().into(),
                (Unit::Second, _) => civil.second().into(),
                (Unit::Fraction, _) => time.rem_euclid(SECOND) / unit.length(letters),
            };
            format!("{number:0letters$}")
        }))
    }

    /// Writes a length of time. The largest unit takes all there is, as in 90:00 for `mm:ss`.
    pub fn write_length(&self, length: i64) -> String {
        self.write(false, &|unit, letters| {
            let size = unit.length(letters);
            format!("{:0letters$}", self.next_larger(size).map_or(length, |it| length % it) / size)
        })
    }

    /// The length of its next unit above one of this length.
    pub(super) fn next_larger(&self, size: i64) -> Option<i64> {
        self.units().map(|(unit, letters)| unit.length(letters)).filter(|&it| it > size).min()
    }

    /// Of the days, or else of the months.
    pub(super) fn names<'a>(
        &self,
        unit: Unit,
        letters: usize,
        language: &'a Language,
    ) -> &'a [String] {
        let has_day = self.units().any(|unit| matches!(unit, (Unit::Day, 1..=2)));
        let names = match unit {
            Unit::Day => &language.days,
            _ if has_day => &language.months_in_dates,
            _ => &language.months,
        };
        if letters == 3 { &names.short } else { &names.long }
    }

    fn write(&self, is_afternoon: bool, unit_text: &dyn Fn(Unit, usize) -> String) -> String {
        let mut text = String::new();
        for &code in &self.codes {
            match code {
                Code::Literal(character) => text.push(character),
                Code::Unit(unit, letters) => text += &unit_text(unit, letters),
                Code::HalfOfDay { capitals: true } => {
                    text += if is_afternoon { "PM" } else { "AM" }
                }
                Code::HalfOfDay { .. } => text += if is_afternoon { "pm" } else { "am" },
            }
        }
        text
    }
}

/// The code that `text` starts with, and its length in bytes.
fn first_code(first: char, text: &str, purpose: Purpose) -> Option<(Code, usize)> {
    let letters = text.chars().take_while(|other| other.eq_ignore_ascii_case(&first)).count();
    let has_calendar = purpose != Purpose::Length;
    let unit = match (first.to_ascii_lowercase(), letters) {
        ('a', 1) if has_calendar => {
            let is_long = text.get(..5).is_some_and(|code| code.eq_ignore_ascii_case("am/pm"));
            return Some((Code::HalfOfDay { capitals: first == 'A' }, if is_long { 5 } else { 1 }));
        }
        ('y', 2 | 4) if has_calendar => Unit::Year,
        ('w', 1..=2) if has_calendar => Unit::Week,
        ('m', 3..=4) if has_calendar => Unit::Month,
        ('m', 1..=2) => Unit::Month,
        ('d', 1..=4) => Unit::Day,
        ('h', 1..=2) => Unit::Hour,
        ('s', 1..=2) => Unit::Second,
        ('f', 1..=2) => Unit::Fraction,
        ('t', 1) if has_calendar => return Some((Code::Literal(first), 1)),
        ('a'..='z' | '0'..='9' | '%' | '=', _) => return None,
        _ => return Some((Code::Literal(first), first.len_utf8())),
    };
    Some((Code::Unit(unit, letters), letters))
}

impl Unit {
    /// In milliseconds. Whatever is longer than a day changes at some midnight.
    pub(super) fn length(self, letters: usize) -> i64 {
        match self {
            Self::Year | Self::Month | Self::Week | Self::Day => DAY,
            Self::Hour => HOUR,
            Self::Minute => MINUTE,
            Self::Second => SECOND,
            Self::Fraction if letters == 1 => 100,
            Self::Fraction => 10,
        }
    }
}
