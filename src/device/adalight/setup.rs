//! What a project saves of a WS2812 display.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::driver::{Bauds, STEPS};
use super::protocol::BAUDS;
use super::wiring::Wiring;
use crate::frame::{Pixels, Shape};

const VERSION: u32 = 1;
pub const MOST_COLUMNS: usize = 256;
/// Half of what USB 2 gives. The board and the dark LEDs of a small panel take the rest.
pub const USB_MILLIAMPS: u32 = 250;
pub const MILLIAMPS: RangeInclusive<u32> = 50..=100_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    version: u32,
    /// It does not count while WLED has a matrix of its own.
    pub wiring: Wiring,
    pub receiver: Receiver,
    /// The rate that the receiver starts with.
    pub baud: u32,
    /// WLED is not sped up beyond this.
    pub fastest_baud: u32,
    pub gamma: bool,
    pub limits_current: bool,
    /// For the light alone.
    pub most_milliamps: u32,
}

/// What has last answered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Receiver {
    #[default]
    Unknown,
    /// Its LEDs are a plain strip to it.
    Wled,
    /// It knows the layout of these columns and rows itself.
    WledMatrix([usize; 2]),
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            version: VERSION,
            wiring: Wiring::default(),
            receiver: Receiver::Unknown,
            baud: BAUDS[0],
            fastest_baud: STEPS[STEPS.len() - 1],
            gamma: true,
            limits_current: true,
            most_milliamps: USB_MILLIAMPS,
        }
    }
}

impl Setup {
    /// Whether USB can feed the panel as it is set. Even a dark WS2812 draws up to 1 mA.
    pub fn is_on_usb(&self) -> bool {
        const MOST_LEDS: usize = 256;
        self.limits_current && self.most_milliamps <= USB_MILLIAMPS && self.led_count() <= MOST_LEDS
    }

    pub fn check(&self) -> Result<(), String> {
        if self.version > VERSION {
            Err("This panel was set up by a newer Glowline.".into())
        } else if !fits(self.wiring.size()) || !fits(self.used_wiring().size()) {
            Err(format!(
                "All the panels together have 1 to {MOST_COLUMNS} columns and 1 to {} rows.",
                Pixels::MAX_HEIGHT
            ))
        } else if !BAUDS.contains(&self.baud) || !STEPS.contains(&self.fastest_baud) {
            Err(format!(
                "A receiver starts at one of {BAUDS:?} baud, and is sped up to one of {STEPS:?}."
            ))
        } else if !MILLIAMPS.contains(&self.most_milliamps) {
            Err(format!(
                "The current limit is from {} to {} mA.",
                MILLIAMPS.start(),
                MILLIAMPS.end()
            ))
        } else {
            Ok(())
        }
    }

    pub(super) fn used_wiring(&self) -> Wiring {
        match self.receiver {
            Receiver::WledMatrix(size) => Wiring::in_rows(size),
            Receiver::Unknown | Receiver::Wled => self.wiring,
        }
    }

    pub fn shape(&self) -> Shape {
        let [columns, rows] = self.used_wiring().size();
        Shape::Matrix { columns, rows }
    }

    pub fn led_count(&self) -> usize {
        self.used_wiring().size().iter().product()
    }

    pub(super) fn bauds(&self) -> Bauds {
        Bauds { first: self.baud, fastest: self.fastest_baud }
    }
}

/// Whether a zone can have these columns and rows.
pub(super) fn fits([columns, rows]: [usize; 2]) -> bool {
    (1..=MOST_COLUMNS).contains(&columns) && (1..=Pixels::MAX_HEIGHT).contains(&rows)
}
