//! What one zone shows, as it is saved.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Message, Period};
use crate::frame::Spot;

/// What one zone shows. The default is one empty message.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Content {
    /// The playlist: one entry or more, shown in turn.
    pub entries: Vec<Entry>,
    /// The numbers at which a bar is empty and full.
    #[serde(skip_serializing_if = "BarRange::is_default")]
    pub range: BarRange,
    /// LEDs that show the opposite of what the message makes them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub toggled: Vec<Spot>,
}

/// One message of a playlist.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    /// The text, in the syntax of [`Message`].
    pub message: String,
    /// How long its turn lasts. Without this, it plays through and makes way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// When it takes part. Without this, always.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub when: Option<Period>,
}

/// The numbers that a bar runs between. The default is 0 to 100.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct BarRange {
    /// Nothing is lit at this number.
    pub low: f64,
    /// Everything is lit at this one. It may be the smaller of the two.
    pub high: f64,
}

/// A limit that a [`Content`] or a brightness schedule breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ContentError {
    /// No entry, or too many.
    #[error("A playlist holds from 1 to {} messages.", Content::MAX_ENTRIES)]
    EntryCount,
    /// A message is too long.
    #[error("A message holds at most {} characters.", Message::MAX_CHARACTERS)]
    MessageTooLong,
    /// An entry's turn is too short or too long.
    #[error("A message's turn lasts from 0.1 seconds to a day.")]
    Seconds,
    /// A bar's range is empty or endless.
    #[error("A bar needs two different numbers for empty and full.")]
    Range,
    /// Too many LEDs are toggled.
    #[error("At most {} LEDs of a zone can be switched by hand.", Content::MAX_TOGGLED)]
    TooManyToggled,
    /// A period lists more days than a week has.
    #[error("A schedule names the same day twice.")]
    RepeatedDay,
    /// A brightness schedule is too long.
    #[error("A brightness schedule has at most {} periods.", Period::MAX_IN_SCHEDULE)]
    TooManyPeriods,
}

impl Content {
    /// The most entries that a playlist has.
    pub const MAX_ENTRIES: usize = 32;
    /// The most LEDs that can be toggled.
    pub const MAX_TOGGLED: usize = 4096;

    /// A single message.
    pub fn message(message: &str) -> Self {
        Self { entries: vec![Entry::new(message)], range: BarRange::default(), toggled: Vec::new() }
    }

    /// Switches one LED by hand, or gives it back to the message.
    pub(crate) fn toggle(&mut self, spot: Spot) {
        if self.toggled.contains(&spot) {
            self.toggled.retain(|&other| other != spot);
        } else {
            self.toggled.push(spot);
        }
    }

    /// Says which limit is broken, if one is. A mistake in a message breaks none.
    pub fn check(&self) -> Result<(), ContentError> {
        let BarRange { low, high } = self.range;
        if !(1..=Self::MAX_ENTRIES).contains(&self.entries.len()) {
            Err(ContentError::EntryCount)
        } else if !(high - low).is_normal() {
            Err(ContentError::Range)
        } else if self.toggled.len() > Self::MAX_TOGGLED {
            Err(ContentError::TooManyToggled)
        } else {
            self.entries.iter().try_for_each(Entry::check)
        }
    }
}

impl Default for Content {
    fn default() -> Self {
        Self::message("")
    }
}

impl Entry {
    /// How long a turn may last.
    pub const SECONDS: RangeInclusive<f64> = 0.1..=86_400.0;

    /// An entry that always takes part, for as long as its message needs.
    pub fn new(message: &str) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    fn check(&self) -> Result<(), ContentError> {
        if Message::excess(&self.message).is_some() {
            Err(ContentError::MessageTooLong)
        } else if self.seconds.is_some_and(|seconds| !Self::SECONDS.contains(&seconds)) {
            Err(ContentError::Seconds)
        } else {
            self.when.as_ref().map_or(Ok(()), Period::check)
        }
    }

    /// The length of its turn in milliseconds, if it has a usable one.
    pub(super) fn turn(&self) -> Option<i64> {
        let seconds = self.seconds.filter(|seconds| Self::SECONDS.contains(seconds))?;
        Some((seconds * 1000.0).round() as i64)
    }
}

impl BarRange {
    fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

impl Default for BarRange {
    fn default() -> Self {
        Self { low: 0.0, high: 100.0 }
    }
}
