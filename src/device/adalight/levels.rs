//! From colours to the levels of LEDs, within the current that the supply gives.

use std::time::Duration;

use crate::frame::{Brightness, Rgb};
use crate::link::Instant;

/// A WS2812 draws up to this for each of its three colours.
const MILLIAMPS_AT_FULL: f32 = 20.0;
/// What is left of a past picture's weight after each second.
const FADING: f32 = 0.98;

/// Dims pictures to a limit. It remembers the brightest of late, or scrolling text would flicker as
/// more and fewer LEDs were lit.
#[derive(Default)]
pub struct Limiter {
    /// The sum of its levels, before any dimming.
    peak: f32,
    faded_at: Instant,
}

/// What the LEDs are sent.
pub struct Levels {
    pub leds: Vec<Rgb>,
    /// How much of its light the limit leaves a picture, from 0 to 1.
    pub share: f32,
}

impl Limiter {
    /// Says whether anything has changed.
    pub fn fade(&mut self, now: Instant) -> bool {
        let seconds = (now - self.faded_at).as_secs();
        self.faded_at += Duration::from_secs(seconds);
        self.peak = (0..seconds.min(1000)).fold(self.peak, |peak, _| peak * FADING);
        seconds > 0
    }

    /// The brightness is a share of what the limit allows, so that all of its range has an effect.
    pub fn levels(
        &mut self,
        colours: &[Rgb],
        has_gamma: bool,
        brightness: Brightness,
        most_milliamps: Option<u32>,
    ) -> Levels {
        let light = |level: u8| {
            let share = f32::from(level) / 255.0;
            // A gamma of 2.25.
            255.0 * if has_gamma { share * share * share.sqrt().sqrt() } else { share }
        };
        self.peak = self.peak.max(colours.as_flattened().iter().copied().map(light).sum());

        // However dim, an LED that is lit has a level of one, unless even that is too much.
        let lit = colours.iter().filter(|&&it| it != [0; 3]).count() as f32;
        let budget =
            most_milliamps.map_or(f32::INFINITY, |it| it as f32 * 255.0 / MILLIAMPS_AT_FULL);
        let least = u8::from(lit <= budget && brightness != Brightness::OFF);
        // What is set aside for that does not follow the picture, as far as it can be helped.
        let spare = budget - f32::from(least) * (colours.len() as f32).min(budget / 2.0).max(lit);
        let share = (spare / self.peak.max(1.0)).min(1.0);
        let scale = share * f32::from(brightness.percent()) / 100.0;
        let dimmed = |&colour: &Rgb| {
            let mut levels = colour.map(|level| (light(level) * scale + 0.001) as u8);
            let strongest = (0..3).max_by_key(|&at| colour[at]).unwrap_or(0);
            levels[strongest] = levels[strongest].max(least.min(colour[strongest]));
            levels
        };
        Levels { leds: colours.iter().map(dimmed).collect(), share }
    }
}

/// An estimate, without what dark LEDs draw.
pub fn milliamps(leds: &[Rgb]) -> u32 {
    let sum: u32 = leds.as_flattened().iter().copied().map(u32::from).sum();
    (sum as f32 * MILLIAMPS_AT_FULL / 255.0).round() as u32
}
