//! Questions about a value or the date, whose answers decide what shows.

use std::cmp::Ordering;
use std::fmt;

use super::days::Days;
use super::field::{Field, Reader};
use super::time::{self, DAY, SECOND, WallClock};
use super::values::is_value_name;
use super::words::Words;
use super::{Value, timer};
use crate::text;

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Date(Days),
    Value { name: String, test: Test },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    /// Whether a lamp would be lit by the value, or else whether it would not.
    IsOn(bool),
    /// With a number, a length of time, a word or another value's name, as it is written.
    Compare(Comparison, String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    More,
    AtLeast,
}

/// One side of a comparison.
enum Side {
    Number(f64),
    /// In lower case.
    Word(String),
}

impl Comparison {
    pub const ALL: [Self; 6] =
        [Self::Equal, Self::Unequal, Self::Less, Self::AtMost, Self::More, Self::AtLeast];

    pub fn sign(self) -> &'static str {
        ["=", "!=", "<", "<=", ">", ">="][self as usize]
    }

    pub fn words(self) -> &'static str {
        ["is", "is not", "is below", "is at most", "is above", "is at least"][self as usize]
    }

    fn is_ordering(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    /// A number and a word have no order.
    fn holds(self, order: Option<Ordering>) -> bool {
        order.map_or(self == Self::Unequal, |order| match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::More => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        })
    }
}

impl Condition {
    /// Reads what follows `if`.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let is_sign = |c: char| "=!<>".contains(c);
        let (left, rest) = text.split_at(text.find(is_sign).unwrap_or(text.len()));
        let (sign, right) = rest.split_at(rest.find(|c| !is_sign(c)).unwrap_or(rest.len()));
        let left = left.to_lowercase();
        let (name, is_on) = match (&Vec::from_iter(left.split_whitespace())[..], sign) {
            (["date", days @ ..], "") if !days.is_empty() => {
                return Days::parse(&days.concat()).map(Self::Date);
            }
            (&["not", name] | &["not", "value", name], "") => (name, false),
            (&[name] | &["value", name], _) => (name, true),
            _ => ("", true),
        };
        if !is_value_name(name) {
            return Err("A condition is like temp > 25, door, not door or date 12-01..12-26.");
        }
        if sign.is_empty() {
            return Ok(Self::Value { name: name.into(), test: Test::IsOn(is_on) });
        }
        let is_it = |it: &Comparison| it.sign() == sign || sign == "==" && *it == Comparison::Equal;
        let comparison = Comparison::ALL.into_iter().find(is_it);
        let comparison = comparison.ok_or("Compare with =, !=, <, <=, > or >=.")?;
        let mut words = Words::new(right);
        match (words.first(), words.first()) {
            (Some(other), None) if other.matches('"').count() != 1 => {
                Ok(Self::Value { name: name.into(), test: Test::Compare(comparison, other.into()) })
            }
            _ => Err("Compare with one number, word or value. Put several words in quotes."),
        }
    }

    /// The values that it needs. A word after `=` may well be only a word.
    pub fn value_names(&self) -> Vec<String> {
        match self {
            Self::Date(_) => Vec::new(),
            Self::Value { name, test: Test::Compare(comparison, other) }
                if comparison.is_ordering() && is_value_name(other) =>
            {
                vec![name.clone(), other.to_lowercase()]
            }
            Self::Value { name, .. } => vec![name.clone()],
        }
    }

    pub fn rename(&mut self, old: &str, new: &str) {
        let Self::Value { name, test } = self else { return };
        let other = match test {
            Test::Compare(_, other) => Some(other),
            Test::IsOn(_) => None,
        };
        let names = [name].into_iter().chain(other);
        names.filter(|it| it.to_lowercase() == old).for_each(|it| new.clone_into(it));
    }

    /// The reader's alarm is set for when time alone may change the answer.
    pub(super) fn holds(&self, reader: &mut Reader<'_>) -> bool {
        let (name, test) = match self {
            Self::Value { name, test } => (name, test),
            Self::Date(days) => {
                let clock = WallClock::new(reader.around.time, reader.around.time_zones, None);
                let today = clock.and_then(|it| time::civil(it.last_tick(DAY, reader.alarm)));
                return today.is_some_and(|today| days.contains(today.date()));
            }
        };
        let Some(left) = Side::read(name, reader) else { return false };
        match test {
            Test::IsOn(wanted) => left.is_on() == *wanted,
            Test::Compare(comparison, other) => {
                Side::read_other(other, &left, reader).is_some_and(|right| {
                    comparison.holds(left.compare(&right, comparison.is_ordering()))
                })
            }
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Date(days) => write!(f, "date {}", days.ends().join("..")),
            Self::Value { name, test: Test::IsOn(true) } => f.write_str(name),
            Self::Value { name, test: Test::IsOn(false) } => write!(f, "not {name}"),
            Self::Value { name, test: Test::Compare(comparison, other) } => {
                write!(f, "{name} {} {other}", comparison.sign())
            }
        }
    }
}

impl Side {
    /// `None`, and a notice, for a value without a reading.
    fn read(name: &str, reader: &mut Reader<'_>) -> Option<Self> {
        let side = match reader.around.values.get(name) {
            Some(&Value::Number(number)) => number.is_finite().then_some(Self::Number(number)),
            Some(Value::Text(text)) => (!text::means_no_reading(text)).then(|| Self::of(text)),
            Some(Value::Stopwatch { .. }) => timer::seconds(name, reader).map(Self::Number),
            Some(Value::Stale) | None => None,
        };
        // An empty box is how a user says that there is nothing to tell.
        let is_empty = reader.around.values.get(name).is_some_and(Value::is_blank);
        if side.is_none() && !is_empty {
            reader.notices.push(Field::why_absent(name, reader.around.values.get(name)));
        }
        side
    }

    fn read_other(written: &str, left: &Self, reader: &mut Reader<'_>) -> Option<Self> {
        let name = written.to_lowercase();
        if is_value_name(&name) && reader.around.values.contains_key(&name) {
            return Self::read(&name, reader);
        }
        let length = time::parse_clock_length(written).filter(|_| matches!(left, Self::Number(_)));
        Some(match (Self::of(written.trim_matches('"')), length) {
            (Self::Word(_), Some(length)) => Self::Number(length as f64 / SECOND as f64),
            (side, _) => side,
        })
    }

    fn of(text: &str) -> Self {
        let word = || Self::Word(text::clean(text).trim().to_lowercase());
        text::number(text, false).map_or_else(word, |number| Self::Number(number.value))
    }

    fn is_on(&self) -> bool {
        match self {
            Self::Number(number) => *number != 0.0,
            Self::Word(words) => words.split_whitespace().next().is_some_and(text::means_on),
        }
    }

    /// With `by_size`, `21.5 °C` counts as a number, which `=` must not do: 5 kg are not 5 lb.
    fn compare(&self, other: &Self, by_size: bool) -> Option<Ordering> {
        let size = |side: &Self| match side {
            Self::Number(number) => Some(*number),
            Self::Word(word) => Some(text::number(text::without_unit(word), false)?.value),
        };
        match (self, other) {
            _ if by_size && size(self).and(size(other)).is_some() => {
                size(self).partial_cmp(&size(other))
            }
            (Self::Number(one), Self::Number(other)) => one.partial_cmp(other),
            (Self::Word(one), Self::Word(other)) => Some(one.cmp(other)),
            _ => None,
        }
    }
}
