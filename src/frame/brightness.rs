use serde::{Deserialize, Serialize};

/// How bright a display is, in percent. Zero is off; one is the least that a device can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "u8")]
pub struct Brightness(u8);

impl Brightness {
    /// Dark.
    pub const OFF: Self = Self(0);
    /// The dimmest that is still lit.
    pub const LEAST: Self = Self(1);
    /// The brightest.
    pub const MOST: Self = Self(100);

    /// From 0 to 100.
    pub fn percent(self) -> u8 {
        self.0
    }

    /// The nearest of a device's lit levels, `least..=most`, or `None` for off.
    pub fn level(self, least: u8, most: u8) -> Option<u8> {
        let above_least = u16::from(self.0.checked_sub(1)?);
        let span = u16::from(most.saturating_sub(least));
        Some(least + ((above_least * span + 49) / 99) as u8)
    }
}

impl From<u8> for Brightness {
    fn from(percent: u8) -> Self {
        Self(percent.min(100))
    }
}
