//! How bright a display is, and what has decided that.

use super::dimmer::Dimmer;
use crate::frame::Brightness;
use crate::link::{Instant, earliest};
use crate::project::Display;
use crate::show::Surroundings;

/// The reading that automatic brightness follows.
pub(super) const LIGHT: &str = "light";

pub(super) struct Lighting {
    pub brightness: Brightness,
    /// What has taken over from the brightness slider, if anything has.
    pub set_by: Option<&'static str>,
    /// The latest reading of the light sensor.
    pub light: Option<f64>,
    dimmer: Option<Dimmer>,
    next_scheduled: Option<Instant>,
}

impl Lighting {
    pub fn new(brightness: Brightness) -> Self {
        Self { brightness, set_by: None, light: None, dimmer: None, next_scheduled: None }
    }

    /// `mirrored` and `own` are what a mirrored display and the device itself ask for.
    pub fn update(
        &mut self,
        now: Instant,
        display: &Display,
        Surroundings { time, time_zones, values, .. }: Surroundings<'_>,
        mirrored: Option<Brightness>,
        own: Option<Brightness>,
    ) {
        let (auto, schedule) = (&display.auto_brightness, &display.brightness_schedule);
        self.light = values.get(LIGHT).and_then(|light| light.number(""));
        self.dimmer = self.light.filter(|_| auto.enabled).map(|light| {
            let mut dimmer = self.dimmer.unwrap_or_else(|| Dimmer::new(now, auto, light));
            dimmer.follow(now, auto, light);
            dimmer
        });
        self.next_scheduled = schedule.next_change(time, time_zones).map(|wait| now + wait);
        let by_rank = [
            (schedule.at(time, time_zones), "the schedule"),
            (mirrored, "the mirrored display"),
            (own, "the unit"),
            (self.dimmer.map(|dimmer| dimmer.brightness()), "the light sensor"),
        ];
        (self.brightness, self.set_by) = (by_rank.into_iter())
            .find_map(|(brightness, source)| Some((brightness?, Some(source))))
            .unwrap_or((display.brightness, None));
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        earliest([self.next_scheduled, self.dimmer.and_then(|dimmer| dimmer.poll_timeout())])
    }
}
