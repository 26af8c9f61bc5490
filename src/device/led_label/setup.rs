//! What the unit remembers while it is off.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::built_in::BUILT_IN;
use crate::firmware::label::{Place, Settings};
use crate::show::Message;

/// Two centuries, which reaches every date that the unit can be set to.
const MAX_CLOCK_AHEAD_MS: i64 = 200 * 366 * 86_400_000;
const MAX_ZONE_BYTES: usize = 64;
const SUMMARY_CHARACTERS: usize = 24;

/// The fields are flat because undo keeps or restores each on its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    pub slots: [Slot; Self::SLOTS],
    pub selected: usize,
    /// The Message Editor's text. It may be too long for a slot.
    pub draft: String,
    /// The slot that the Message Editor reads and writes, once one has been chosen there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub draft_slot: Option<usize>,
    /// The service menu's `extEEP`. Without it, only built-in messages show.
    pub uses_slots: bool,
    /// From 1 to 8, or 0 for automatic.
    pub brightness: u8,
    pub resets_at_midnight: bool,
    /// Seconds that are added to the clock at 04:30.
    pub correction: i8,
    /// The day of the last correction, counted from 1970, so that a reload cannot repeat it.
    pub corrected_on: Option<i32>,
    /// How far the unit's clock is ahead of the computer's.
    pub clock_ahead_ms: i64,
    /// An IANA name, or empty for the computer's zone.
    pub time_zone: String,
    pub daylight_saving: bool,
    /// These three name the values that stand in for the sensors.
    pub inside_sensor: String,
    pub outside_sensor: String,
    pub light_sensor: String,
}

/// One of the user's messages.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Slot {
    pub text: String,
    /// A deleted message keeps its text, and can be read and reactivated.
    pub deleted: bool,
}

impl Place {
    pub fn name(self) -> &'static str {
        match self {
            Self::Inside => "inside",
            Self::Outside => "outside",
        }
    }
}

#[derive(Clone, Copy)]
pub enum Sensor {
    Temperature(Place),
    Light,
}

impl Sensor {
    /// The value that it reads until another is chosen.
    pub fn name(self) -> &'static str {
        match self {
            Self::Temperature(place) => place.name(),
            Self::Light => "light",
        }
    }
}

impl Setup {
    pub const SLOTS: usize = Settings::SLOTS as usize;
    pub const CORRECTIONS: RangeInclusive<i8> = Settings::CORRECTIONS;

    pub fn check(&self) -> Result<(), String> {
        for (number, slot) in self.slots.iter().enumerate() {
            Slot::check(&slot.text).map_err(|cause| format!("Slot {number}: {cause}"))?;
        }
        let sensors = [&self.inside_sensor, &self.outside_sensor, &self.light_sensor];
        let rules = [
            (
                self.selected.max(self.draft_slot.unwrap_or(0)) < Self::SLOTS,
                "The slots are numbered from 0 to 9.",
            ),
            (
                self.brightness <= Settings::BRIGHTEST,
                "The brightness is 1 to 8, or 0 for automatic.",
            ),
            (
                Self::CORRECTIONS.contains(&self.correction),
                "The daily correction is from -59 to 59 seconds.",
            ),
            (
                (-MAX_CLOCK_AHEAD_MS..=MAX_CLOCK_AHEAD_MS).contains(&self.clock_ahead_ms),
                "The clock can be at most 200 years from the computer's.",
            ),
            (Message::excess(&self.draft).is_none(), "The editor's draft is too long."),
            (self.time_zone.len() <= MAX_ZONE_BYTES, "The time zone's name is too long."),
            (
                sensors.iter().all(|name| Message::is_value_name(name)),
                "A sensor needs the name of a value, such as outside.",
            ),
        ];
        rules.iter().find(|(holds, _)| !holds).map_or(Ok(()), |&(_, rule)| Err(rule.into()))
    }

    pub const AUTOMATIC: u8 = Settings::AUTOMATIC;

    /// What the keys can set.
    pub fn settings(&self) -> Settings {
        let Self { uses_slots, brightness, resets_at_midnight, correction, .. } = *self;
        Settings {
            selected: self.selected as u8,
            uses_slots,
            brightness,
            resets_at_midnight,
            correction,
        }
    }

    pub fn take_settings(&mut self, settings: Settings) {
        self.selected = settings.selected.into();
        Settings {
            uses_slots: self.uses_slots,
            brightness: self.brightness,
            resets_at_midnight: self.resets_at_midnight,
            correction: self.correction,
            ..
        } = settings;
    }

    /// What the unit shows for a slot: the user's message, or else the built-in one.
    pub fn message(&self, slot: usize) -> &str {
        match self.why_built_in(slot) {
            Some(_) => BUILT_IN[slot].message,
            None => &self.slots[slot].text,
        }
    }

    /// What the editor reads from a slot: its text, even if deleted, or else the built-in one.
    pub fn editable_message(&self, slot: usize) -> &str {
        let text = &self.slots[slot].text;
        if text.is_empty() { BUILT_IN[slot].message } else { text }
    }

    /// A short line for each slot.
    pub fn slot_summaries(&self) -> Vec<String> {
        let summary = |(number, Slot { text, deleted }): (usize, &Slot)| {
            let (start, more) = match text.char_indices().nth(SUMMARY_CHARACTERS) {
                Some((end, _)) => (&text[..end], "…"),
                None => (text.as_str(), ""),
            };
            match (start, deleted) {
                ("", _) => format!("{number}: built-in {}", BUILT_IN[number].name),
                (_, true) => format!("{number}: deleted “{start}{more}”"),
                (_, false) => format!("{number}: “{start}{more}”"),
            }
        };
        self.slots.iter().enumerate().map(summary).collect()
    }

    /// Says why a slot shows its built-in message, if it does.
    pub fn fallback_note(&self, slot: usize) -> Option<String> {
        let (why, name) = (self.why_built_in(slot)?, BUILT_IN[slot].name);
        Some(format!("Slot {slot} is {why}, so it shows the built-in {name}."))
    }

    /// A clock that is set by hand has had no correction yet.
    pub fn set_clock(&mut self, ahead_ms: i64) {
        self.clock_ahead_ms = ahead_ms.clamp(-MAX_CLOCK_AHEAD_MS, MAX_CLOCK_AHEAD_MS);
        self.corrected_on = None;
    }

    /// How the clock stands to the computer's, in plain words.
    pub fn clock_difference(&self) -> String {
        let seconds = self.clock_ahead_ms.abs() / 1000;
        let amount = match seconds {
            0 => return "The clock follows the computer's.".into(),
            ..120 => format!("{seconds} s"),
            120..7200 => format!("{} minutes", (seconds + 30) / 60),
            7200..172_800 => format!("{} hours", (seconds + 1800) / 3600),
            _ => format!("{} days", (seconds + 43_200) / 86_400),
        };
        let side = if self.clock_ahead_ms > 0 { "ahead of" } else { "behind" };
        format!("The clock is {amount} {side} the computer's.")
    }

    /// The name of the value that stands in for a sensor.
    pub fn sensor(&self, sensor: Sensor) -> &str {
        match sensor {
            Sensor::Temperature(Place::Inside) => &self.inside_sensor,
            Sensor::Temperature(Place::Outside) => &self.outside_sensor,
            Sensor::Light => &self.light_sensor,
        }
    }

    pub fn sensor_mut(&mut self, sensor: Sensor) -> &mut String {
        match sensor {
            Sensor::Temperature(Place::Inside) => &mut self.inside_sensor,
            Sensor::Temperature(Place::Outside) => &mut self.outside_sensor,
            Sensor::Light => &mut self.light_sensor,
        }
    }

    fn why_built_in(&self, slot: usize) -> Option<&'static str> {
        match &self.slots[slot] {
            slot if slot.text.is_empty() => Some("empty"),
            slot if slot.deleted => Some("deleted"),
            _ if !self.uses_slots => Some("switched off in the settings"),
            _ => None,
        }
    }
}

impl Default for Setup {
    fn default() -> Self {
        let Settings { selected, uses_slots, brightness, resets_at_midnight, correction } =
            Settings::default();
        Self {
            slots: Default::default(),
            selected: selected.into(),
            draft: String::new(),
            draft_slot: None,
            uses_slots,
            brightness,
            resets_at_midnight,
            correction,
            corrected_on: None,
            clock_ahead_ms: 0,
            time_zone: String::new(),
            daylight_saving: true,
            inside_sensor: Sensor::Temperature(Place::Inside).name().into(),
            outside_sensor: Sensor::Temperature(Place::Outside).name().into(),
            light_sensor: Sensor::Light.name().into(),
        }
    }
}

impl Slot {
    /// A letter of any alphabet, a field or a command counts as one.
    pub const MAX_LENGTH: usize = 250;

    /// An active message.
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), deleted: false }
    }

    /// Says why a text does not fit a slot, if it does not.
    pub fn check(text: &str) -> Result<(), String> {
        if Message::excess(text).is_some() {
            let most = Message::MAX_CHARACTERS;
            return Err(format!("With its commands written out, it is over {most} characters."));
        }
        match Message::parse(text).length() {
            ..=Self::MAX_LENGTH => Ok(()),
            length => Err(format!("It has {length} characters, and {} fit.", Self::MAX_LENGTH)),
        }
    }
}
