//! The syntax of fields.

use super::number::NumberFormat;
use super::pattern::{Pattern, Purpose};
use super::{Deadline, Field, Source};
use crate::show::message::{Message, Words};
use crate::show::time;

impl Field {
    pub const KEYWORDS: [&str; 6] = ["time", "date", "weekday", "countdown", "stopwatch", "value"];

    /// Reads a field. A `keyword` that is none of [`KEYWORDS`](Self::KEYWORDS) names a value.
    pub fn parse(keyword: &str, mut words: Words<'_>) -> Result<Self, String> {
        let name = match keyword {
            "value" => words.first().unwrap_or_default().to_lowercase(),
            _ => keyword.into(),
        };
        let blinks_colons = words.flag("blink");
        let mut number = NumberFormat::default();
        let (source, purpose, usual) = match keyword {
            "time" => (Source::Clock(zone(&mut words)?), Purpose::Time, "hh:mm"),
            "date" => (Source::Clock(zone(&mut words)?), Purpose::Date, "yyyy-mm-dd"),
            "weekday" => {
                let usual = if words.flag("short") { "ddd" } else { "dddd" };
                (Source::Clock(zone(&mut words)?), Purpose::Date, usual)
            }
            "countdown" => (Source::Countdown(deadline(&mut words)?), Purpose::Length, ""),
            _ if Message::is_value_name(&name) => {
                let from = words.option("from").map(|length| {
                    time::parse_length(length).ok_or("Count down from a length such as 10m or 90s.")
                });
                number = NumberFormat::parse(&mut words)?;
                (Source::Value { name, from: from.transpose()? }, Purpose::Length, "")
            }
            _ => {
                return Err("A value's name is a letter, then up to 31 letters, digits, - _ or \
                            points. To show a brace, write {{."
                    .into());
            }
        };
        let written = words.rest();
        let format = if written.is_empty() { usual } else { &written };
        let pattern = (!format.is_empty()).then(|| Pattern::parse(format, purpose)).transpose();
        let pattern = pattern.map_err(|problem| match source {
            Source::Value { .. } => format!(
                "“{written}” is not understood. After a value's name comes a width such as 3, \
                 decimals such as .1, or a format such as m:ss. To show a brace, write {{{{."
            ),
            _ => problem,
        })?;
        Ok(Self { source, pattern, number, blinks_colons })
    }
}

fn zone(words: &mut Words<'_>) -> Result<Option<String>, &'static str> {
    match words.option("zone") {
        Some(zone) if !(1..=64).contains(&zone.len()) => Err("Name a zone, such as Europe/Sofia."),
        zone => Ok(zone.map(str::to_owned)),
    }
}

fn deadline(words: &mut Words<'_>) -> Result<Deadline, &'static str> {
    let zone = zone(words)?;
    let date = words.first_as(time::parse_date);
    match (date, words.first_as(time::parse_time_of_day)) {
        (Some(date), time) => Ok(Deadline::Once(date + time.unwrap_or(0), zone)),
        (None, Some(time)) => Ok(Deadline::Daily(time, zone)),
        (None, None) => words.first_as(time::parse_length).map(Deadline::After).ok_or(
            "Count down to a date such as 2030-12-24 or a time such as 18:00, or for a length \
             such as 5m.",
        ),
    }
}
