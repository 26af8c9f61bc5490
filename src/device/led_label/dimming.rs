//! The light sensor and the pulse width that sets the brightness.

use std::time::Duration;

use super::Setup;
use crate::frame::Brightness;
use crate::link::Instant;

/// The pulse-width value at the least brightness. At the most it is zero.
const DIMMEST: f64 = 200.0;
/// A named light value runs from 0 in sunlight to this. The unit's own runs the other way, to 255.
const DARKEST: f64 = 1023.0;
const SMOOTHING_SECONDS: f64 = 3.0;
const FADE_STEP: Duration = Duration::from_millis(200);

#[derive(Clone, Copy)]
pub struct Light {
    pub raw: u8,
    smoothed: f64,
    updated: Instant,
}

impl Light {
    /// The sensor after a new reading.
    pub fn follow(before: Option<Self>, now: Instant, darkness: f64) -> Self {
        let raw = ((DARKEST - darkness.clamp(0.0, DARKEST)) / 4.0) as u8;
        // The time since the last update passed under the last reading, not under this one.
        let smoothed = before.map_or(raw.into(), |Self { raw, smoothed, updated }| {
            let left = (-(now - updated).as_secs_f64() / SMOOTHING_SECONDS).exp();
            f64::from(raw) + (smoothed - f64::from(raw)) * left
        });
        Self { raw, smoothed, updated: now }
    }

    pub fn filtered(self) -> u8 {
        self.smoothed.round() as u8
    }

    pub fn poll_timeout(self) -> Option<Instant> {
        (self.filtered() != self.raw).then(|| self.updated + FADE_STEP)
    }
}

/// Without a light value, automatic brightness is the most, so that the sign stays legible.
pub fn pulse_width(level: u8, light: Option<Light>) -> u8 {
    let share = match level {
        Setup::AUTOMATIC => light.map_or(1.0, |light| f64::from(light.filtered()) / 255.0),
        level => f64::from(level - 1) / f64::from(Setup::BRIGHTEST - 1),
    };
    (DIMMEST * (1.0 - share)).round() as u8
}

pub fn brightness(pulse_width: u8) -> Brightness {
    Brightness::from(100 - (f64::from(pulse_width) * 99.0 / DIMMEST).round() as u8)
}
