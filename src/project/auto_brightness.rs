use serde::{Deserialize, Serialize};

use crate::frame::Brightness;

/// How brightness follows the light sensor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct AutoBrightness {
    pub enabled: bool,
    /// In any order.
    pub curve: Vec<CurvePoint>,
    /// The time in which about two thirds of a change comes through.
    pub smoothing_seconds: u16,
    /// Changes smaller than this many percent are ignored.
    pub dead_band: u8,
    /// An unplugged sensor reads as full dark, which must not blank the display.
    pub floor: Brightness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CurvePoint {
    /// From 0 in sunlight to [`AutoBrightness::DARKEST`].
    pub light: u16,
    pub brightness: Brightness,
}

impl Default for AutoBrightness {
    fn default() -> Self {
        let point = |(light, percent): (u16, u8)| CurvePoint { light, brightness: percent.into() };
        Self {
            enabled: false,
            curve: [(200, 100), (700, 45), (Self::DARKEST, 10)].map(point).into(),
            smoothing_seconds: 5,
            dead_band: 3,
            floor: 10.into(),
        }
    }
}

impl AutoBrightness {
    pub const DARKEST: u16 = 1023;
    pub const MAX_POINTS: usize = 8;

    /// The percentage for a reading: straight between the curve's points, level beyond its ends.
    pub fn percent_at(&self, light: f64) -> f64 {
        let place =
            |point: &CurvePoint| (f64::from(point.light), f64::from(point.brightness.percent()));
        let points = || self.curve.iter();
        let below = points().filter(|p| f64::from(p.light) <= light).max_by_key(|p| p.light);
        let above = points().filter(|p| f64::from(p.light) > light).min_by_key(|p| p.light);
        let on_curve = match (below.map(place), above.map(place)) {
            (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (light - x0) / (x1 - x0),
            (Some((_, level)), None) | (None, Some((_, level))) => level,
            (None, None) => 0.0,
        };
        on_curve.max(self.floor.max(Brightness::LEAST).percent().into())
    }

    /// Adds a point on the curve, in the middle of its widest gap.
    pub fn add_point(&mut self) {
        self.curve.sort_by_key(|point| point.light);
        let gaps = self.curve.windows(2).map(|pair| (pair[1].light - pair[0].light, pair[0].light));
        let light = gaps.max().map_or(0, |(width, start)| start + width / 2);
        let brightness = Brightness::from(self.percent_at(light.into()) as u8);
        let place = self.curve.partition_point(|point| point.light <= light);
        self.curve.insert(place, CurvePoint { light, brightness });
    }

    pub(super) fn check(&self) -> Result<(), String> {
        let (most, darkest) = (Self::MAX_POINTS, Self::DARKEST);
        if !(2..=most).contains(&self.curve.len()) || self.curve.iter().any(|p| p.light > darkest) {
            return Err(format!("A brightness curve has 2 to {most} points, from 0 to {darkest}."));
        }
        Ok(())
    }
}
