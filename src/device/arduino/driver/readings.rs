//! The signal monitor and the analog pins as named values.

use super::pins::Pins;
use crate::device::arduino::{AnalogSetup, SIGNALS, Sensor};
use crate::link::Instant;
use crate::show::{Value, Values};

const CHECK_THE_REFERENCE: &str = "Volts and degrees assume 5000 mV, but an ESP32 or a Pico has \
    3300. Enter this one's reference under Inputs.";

impl Pins {
    pub fn follow(&mut self, setup: AnalogSetup, monitor: bool) {
        self.want(&Vec::from_iter(setup.sensors.iter().map(|sensor| sensor.pin)), monitor);
        self.setup = setup;
    }

    pub fn sensors(&self) -> &[Sensor] {
        &self.setup.sensors
    }

    /// The reading of the sensor at this place in the setup.
    pub fn sensor_value(&self, now: Instant, index: usize) -> Option<f64> {
        self.value_of(now, self.setup.sensors.get(index)?)
    }

    fn value_of(&self, now: Instant, sensor: &Sensor) -> Option<f64> {
        let (reading, full_scale) = self.analog(now, sensor.pin)?;
        Some(sensor.conversion.convert(reading, full_scale, self.setup.reference_millivolts))
    }

    /// Why an input is not read, or may be misread.
    pub fn notices(&self) -> Vec<String> {
        let mut notices: Vec<_> = self.refusals().iter().map(ToString::to_string).collect();
        if self.setup.reference_millivolts == AnalogSetup::USUAL_REFERENCE_MILLIVOLTS
            && self.setup.sensors.iter().any(|sensor| sensor.conversion.uses_reference())
            && self.pinout().is_some_and(|pinout| !pinout.resembles_a_5_volt_board())
        {
            notices.push(CHECK_THE_REFERENCE.into());
        }
        notices
    }

    pub fn values(&self, now: Instant) -> Values {
        let mut values = Values::new();
        for (name, sensor) in self.setup.names() {
            values.insert(
                name.into(),
                self.value_of(now, sensor).map_or(Value::Stale, Value::Number),
            );
        }
        if self.wants_monitor {
            let digits = self.signals(now).map(|signals| Value::Text(format!("{signals:04X}")));
            values.insert(SIGNALS.into(), digits.unwrap_or(Value::Stale));
        }
        values
    }
}
