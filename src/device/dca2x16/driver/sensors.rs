//! When to measure, and what has been measured.

use std::collections::VecDeque;
use std::time::Duration;

use super::super::protocol::{MEASURING_TIME, NumberFormat, Sensor};
use super::Dca2x16Driver;
use super::background::Window;
use crate::link::Instant;
use crate::show::{Value, Values};

/// An hour of all three sensors on the live plot.
const SAMPLES_KEPT: usize = 5400;
const WATCHED_PERIOD: Duration = Duration::from_secs(2);
const LIGHT_PERIOD: Duration = Duration::from_secs(2);
const VOLTAGE_PERIOD: Duration = Duration::from_secs(5);
/// How long a measurement waits for a gap in a moving picture before it stalls it.
const PATIENCE: Duration = Duration::from_secs(10);
const WATCHED_PATIENCE: Duration = Duration::from_secs(2);
const STALE_AFTER: Duration = Duration::from_secs(30);
/// For a sensor that only a remote asks for. A press during a measurement has to wait for its end.
const REPORTED_PERIOD: Duration = Duration::from_secs(120);
const REPORTED_PATIENCE: Duration = Duration::from_secs(180);

/// One measurement, as the controller sent it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    pub at: Instant,
    pub sensor: Sensor,
    pub raw: [u8; 2],
}

#[derive(Debug, Default)]
pub(super) struct Sensors {
    wanted: [bool; 3],
    watched: bool,
    reported: bool,
    last_tried: [Option<Instant>; 3],
    latest: [Option<Sample>; 3],
    history: VecDeque<Sample>,
}

impl Sensors {
    fn is_only_reported(&self, sensor: Sensor) -> bool {
        self.reported && !self.watched && !self.wanted[sensor as usize]
    }

    pub fn window(&self, sensor: Sensor, turn_around: Duration) -> Option<Window> {
        let (period, patience) = match sensor {
            _ if self.watched => (WATCHED_PERIOD, WATCHED_PATIENCE),
            _ if self.is_only_reported(sensor) => (REPORTED_PERIOD, REPORTED_PATIENCE),
            _ if !self.wanted[sensor as usize] => return None,
            Sensor::Light => (LIGHT_PERIOD, PATIENCE),
            Sensor::Vin | Sensor::Vcc => (VOLTAGE_PERIOD, PATIENCE),
        };
        let (earliest, latest) = match self.last_tried[sensor as usize] {
            Some(last) => (last + period, last + period + patience),
            None => (Instant::ZERO, Instant::ZERO),
        };
        Some(Window { earliest, takes: MEASURING_TIME + turn_around * 2, latest })
    }

    pub fn begin(&mut self, now: Instant, sensor: Sensor) {
        self.last_tried[sensor as usize] = Some(now);
    }

    pub fn record(&mut self, sample: Sample) {
        self.latest[sample.sensor as usize] = Some(sample);
        if self.history.len() == SAMPLES_KEPT {
            self.history.pop_front();
        }
        self.history.push_back(sample);
    }

    /// After a fault, so that a measurement that causes it is found out at once.
    pub fn repeat_soon(&mut self) {
        self.last_tried = Default::default();
    }

    pub fn forget_latest(&mut self) {
        (self.latest, self.last_tried) = Default::default();
    }

    pub fn forget_history(&mut self) {
        self.history.clear();
    }
}

impl Dca2x16Driver {
    /// Keeps measuring these sensors, and no others. Each measurement blocks the controller for
    /// 270 ms, so it waits for a gap: see [`expect_change`](Self::expect_change).
    pub fn want_sensors(&mut self, sensors: &[Sensor]) {
        self.sensors.wanted = Sensor::ALL.map(|sensor| sensors.contains(&sensor));
    }

    /// Sets how measurements are read, past ones included.
    pub fn set_number_format(&mut self, format: NumberFormat) {
        self.channel.format = format;
    }

    /// The latest measurement, if it is recent and possible.
    pub fn measurement(&self, sensor: Sensor) -> Option<f64> {
        let is_seldom = self.sensors.is_only_reported(sensor);
        let lasts = STALE_AFTER + (REPORTED_PERIOD + REPORTED_PATIENCE) * is_seldom.into();
        let sample = self.latest_sample(sensor).filter(|last| self.now - last.at < lasts)?;
        sensor.value(sample.raw, self.number_format())
    }

    pub(crate) fn readings(&self) -> Values {
        let value = |sensor| self.measurement(sensor).map_or(Value::Stale, Value::Number);
        let mut values = Values::new();
        values.extend(Sensor::ALL.map(|sensor| (sensor.name().into(), value(sensor))));
        values
    }

    pub(crate) fn number_format(&self) -> NumberFormat {
        self.channel.format
    }

    pub(crate) fn latest_sample(&self, sensor: Sensor) -> Option<Sample> {
        self.sensors.latest[sensor as usize]
    }

    /// Measures every sensor often, for a live plot.
    pub(crate) fn watch_sensors(&mut self, watched: bool) {
        self.sensors.watched = watched;
    }

    /// Measures the sensors that are not wanted too, but seldom.
    pub(crate) fn report_sensors(&mut self, reported: bool) {
        self.sensors.reported = reported;
    }

    pub(crate) fn is_watching_sensors(&self) -> bool {
        self.sensors.watched
    }

    /// Oldest first.
    pub(crate) fn samples(&self) -> &VecDeque<Sample> {
        &self.sensors.history
    }
}
