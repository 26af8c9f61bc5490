//! Automatic brightness.

use std::time::Duration;

use crate::frame::Brightness;
use crate::link::Instant;
use crate::project::AutoBrightness;

const FADE_STEP: Duration = Duration::from_millis(200);

/// Follows light readings, smoothly and without hunting between two levels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dimmer {
    updated: Instant,
    /// These three are percentages: what the curve asks, that smoothed, and that past the dead band.
    target: f64,
    smoothed: f64,
    shown: f64,
}

impl Dimmer {
    pub fn new(now: Instant, settings: &AutoBrightness, light: f64) -> Self {
        let percent = settings.percent_at(light);
        Self { updated: now, target: percent, smoothed: percent, shown: percent }
    }

    pub fn follow(&mut self, now: Instant, settings: &AutoBrightness, light: f64) {
        // The time since the last update passed under the last reading, not under this one.
        let seconds = (now - self.updated).as_secs_f64();
        let target = settings.percent_at(light);
        self.smoothed = match f64::from(settings.smoothing_seconds) {
            0.0 => target,
            smoothing => self.target + (self.smoothed - self.target) * (-seconds / smoothing).exp(),
        };
        (self.updated, self.target) = (now, target);
        if (self.smoothed - self.shown).abs() >= f64::from(settings.dead_band) {
            self.shown = self.smoothed;
        }
        self.shown = self.shown.max(settings.floor.percent().into());
    }

    pub fn brightness(&self) -> Brightness {
        Brightness::from(self.shown.round() as u8)
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        ((self.target - self.smoothed).abs() > 0.25).then(|| self.updated + FADE_STEP)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn percent_after(settings: &AutoBrightness, first: f64, readings: &[(u64, f64)]) -> u8 {
        let mut dimmer = Dimmer::new(Instant::ZERO, settings, first);
        for &(second, light) in readings {
            dimmer.follow(Instant::ZERO + Duration::from_secs(second), settings, light);
        }
        dimmer.brightness().percent()
    }

    #[test]
    fn a_change_comes_through_by_the_smoothing_time() {
        let settings = AutoBrightness::default();
        assert_eq!(percent_after(&settings, 200.0, &[(60, 700.0)]), 100);
        // 45 + 55 / e
        assert_eq!(percent_after(&settings, 200.0, &[(60, 700.0), (65, 700.0)]), 65);
    }

    #[test]
    fn flicker_inside_the_dead_band_changes_nothing() {
        let readings = [(10, 470.0), (60, 430.0), (120, 470.0), (180, 470.0)];
        assert_eq!(percent_after(&AutoBrightness::default(), 450.0, &readings), 73);
    }

    #[test]
    fn an_unplugged_sensor_leaves_the_floor() {
        let mut settings = AutoBrightness { floor: 25.into(), ..AutoBrightness::default() };
        settings.curve[2].brightness = Brightness::OFF;
        assert_eq!(percent_after(&settings, 200.0, &[(1, 1023.0), (600, 1023.0)]), 25);
    }
}
