//! The syntax of fields.

use super::number::NumberFormat;
use super::pattern::{Pattern, Purpose};
use super::scale::Scale;
use super::{Deadline, Field, Source};
use crate::show::days::YearlyDay;
use crate::show::values::is_value_name;
use crate::show::words::Words;
use crate::show::{Language, time};

impl Field {
    /// `since` is not among them: unless a date or a name follows, it names a value.
    pub const KEYWORDS: [&str; 6] = ["time", "date", "weekday", "countdown", "stopwatch", "value"];

    /// Reads a field. A `keyword` that is none of [`KEYWORDS`](Self::KEYWORDS) names a value.
    pub fn parse(keyword: &str, mut words: Words<'_>) -> Result<Self, String> {
        let name = match keyword {
            "value" => words.first().unwrap_or_default().to_lowercase(),
            _ => keyword.into(),
        };
        let mut field = Self {
            source: Source::Clock,
            blinks_colons: words.flag("blink"),
            zone: zone(&mut words)?,
            language: None,
            calendar: None,
            length: None,
            scale: None,
            number: NumberFormat::default(),
        };
        let start = (keyword == "since").then(|| date_and_time(&mut words)).flatten();
        match (keyword, start) {
            ("time" | "date" | "weekday", _) => field.parse_clock(keyword, words)?,
            ("countdown", _) => match deadline(&mut words) {
                Ok(deadline) => field.parse_count(Source::Countdown(deadline), words)?,
                Err(problem) => {
                    field.parse_count(distance(&mut words, false).ok_or(problem)?, words)?
                }
            },
            (_, Some(start)) => field.parse_count(Source::Since(start), words)?,
            // What reads as the format of a value named `since` stays that.
            ("since", _) if field.clone().parse_value(name.clone(), words.clone()).is_err() => {
                let problem =
                    "Count from a date such as 2020-03-01, or from a value that holds one.";
                field.parse_count(distance(&mut words, true).ok_or(problem)?, words)?
            }
            _ if is_value_name(&name) => field.parse_value(name, words)?,
            _ => {
                return Err("A value's name is a letter, then up to 31 letters, digits, - _ or \
                            points. To show a brace, write {{."
                    .into());
            }
        }
        Ok(field)
    }

    fn parse_clock(&mut self, keyword: &str, mut words: Words<'_>) -> Result<(), String> {
        self.language = language(&mut words)?;
        let is_twelve_hour = words.flag("12h");
        let (purpose, usual) = match keyword {
            "time" => (Purpose::Time, usual_time(is_twelve_hour)),
            "date" => (Purpose::Date, "yyyy-mm-dd"),
            _ => (Purpose::Date, if words.flag("short") { "ddd" } else { "dddd" }),
        };
        let written = words.rest();
        let pattern = Pattern::parse(if written.is_empty() { usual } else { &written }, purpose)?;
        self.calendar = Some(pattern.with_twelve_hours(is_twelve_hour));
        Ok(())
    }

    fn parse_count(&mut self, source: Source, mut words: Words<'_>) -> Result<(), String> {
        let written = words.rest();
        let length = (!written.is_empty()).then(|| Pattern::parse(&written, Purpose::Length));
        (self.source, self.length) = (source, length.transpose()?);
        Ok(())
    }

    /// A format such as `h:mm` is kept in both its meanings, until the value shows which applies.
    fn parse_value(&mut self, name: String, mut words: Words<'_>) -> Result<(), String> {
        let from = words.option("from").map(|length| {
            time::parse_length(length).ok_or("Count down from a length such as 10m or 90s.")
        });
        let from = from.transpose()?;
        self.language = language(&mut words)?;
        self.scale = Scale::parse(&mut words)?;
        let is_twelve_hour = words.flag("12h");
        self.number = NumberFormat::parse(&mut words)?;

        let is_timestamp = is_twelve_hour || self.zone.is_some();
        let written = words.rest();
        if is_timestamp || !written.is_empty() {
            let format = if written.is_empty() { usual_time(is_twelve_hour) } else { &written };
            let calendar = Pattern::parse(format, Purpose::Time).ok().filter(|_| from.is_none());
            self.calendar = calendar.map(|pattern| pattern.with_twelve_hours(is_twelve_hour));
            self.length = Pattern::parse(format, Purpose::Length).ok().filter(|_| !is_timestamp);
            if self.calendar.is_none() && self.length.is_none() {
                return Err(match from {
                    Some(_) if is_timestamp => {
                        "A length of time has no zone and no 12-hour clock.".into()
                    }
                    _ => format!(
                        "“{written}” is not understood. After a value's name comes a width such \
                         as 3, decimals such as .1, or a format such as m:ss. To show a brace, \
                         write {{{{."
                    ),
                });
            }
        }
        self.source = Source::Value { name, from };
        Ok(())
    }
}

fn usual_time(is_twelve_hour: bool) -> &'static str {
    if is_twelve_hour { "h:mm" } else { "hh:mm" }
}

fn zone(words: &mut Words<'_>) -> Result<Option<String>, &'static str> {
    match words.option("zone") {
        Some(zone) if !(1..=64).contains(&zone.len()) => Err("Name a zone, such as Europe/Sofia."),
        zone => Ok(zone.map(str::to_owned)),
    }
}

fn language(words: &mut Words<'_>) -> Result<Option<String>, &'static str> {
    match words.option("lang") {
        Some(tag) if !Language::is_tag(tag) => Err("Give a language's code, such as de or pt-BR."),
        tag => Ok(tag.map(str::to_owned)),
    }
}

fn date_and_time(words: &mut Words<'_>) -> Option<i64> {
    Some(words.first_as(time::parse_date)? + words.first_as(time::parse_time_of_day).unwrap_or(0))
}

/// `value` may stand before a name that would read as something else.
fn distance(words: &mut Words<'_>, is_since: bool) -> Option<Source> {
    let first = words.first()?;
    let name =
        first.eq_ignore_ascii_case("value").then(|| words.first()).flatten().unwrap_or(first);
    Some(name.to_lowercase())
        .filter(|name| is_value_name(name))
        .map(|name| Source::Distance { name, is_since })
}

fn deadline(words: &mut Words<'_>) -> Result<Deadline, &'static str> {
    (date_and_time(words).map(Deadline::Once))
        .or_else(|| {
            let day = words.first_as(YearlyDay::parse)?;
            Some(Deadline::Yearly(day, words.first_as(time::parse_time_of_day).unwrap_or(0)))
        })
        .or_else(|| words.first_as(time::parse_time_of_day).map(Deadline::Daily))
        .or_else(|| words.first_as(time::parse_length).map(Deadline::After))
        .ok_or(
            "Count down to a date such as 2030-12-24 or 12-24 or a time such as 18:00, for a \
             length such as 5m, or to a value that holds a time.",
        )
}
