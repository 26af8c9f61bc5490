//! Analog pins as named values.

use serde::{Deserialize, Serialize};

use super::firmata::ANALOG_CHANNELS;
use crate::device::repeated;
use crate::show::Message;

/// The name of the signal monitor's four hex digits.
pub const SIGNALS: &str = "signals";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct AnalogSetup {
    pub sensors: Vec<Sensor>,
    /// What a reading one past full scale would stand for.
    pub reference_millivolts: u16,
}

/// An analog pin as a named value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sensor {
    /// The number after the A, which Firmata calls the channel.
    pub pin: u8,
    pub name: String,
    pub conversion: Conversion,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Conversion {
    #[default]
    Raw,
    Volts,
    Lm35,
    /// A light sensor whose voltage rises with the light.
    LightRising,
    LightFalling,
}

impl Default for AnalogSetup {
    fn default() -> Self {
        Self { sensors: Vec::new(), reference_millivolts: Self::USUAL_REFERENCE_MILLIVOLTS }
    }
}

impl AnalogSetup {
    pub const REFERENCE_MILLIVOLTS: [u16; 2] = [1000, 5500];
    pub const USUAL_REFERENCE_MILLIVOLTS: u16 = 5000;

    /// Each value's name, with its sensor. Of two with one name, the later counts.
    pub fn names(&self) -> impl Iterator<Item = (&str, &Sensor)> {
        // Automatic brightness finds the first light sensor, whatever the user has named it.
        let light = self.sensors.iter().find(|sensor| sensor.conversion.is_light());
        let light = light.map(|sensor| (sensor.conversion.usual_name(), sensor));
        light.into_iter().chain(self.sensors.iter().map(|sensor| (sensor.name.as_str(), sensor)))
    }

    pub fn check(&self) -> Result<(), String> {
        let [least, most] = Self::REFERENCE_MILLIVOLTS;
        if !(least..=most).contains(&self.reference_millivolts) {
            return Err(format!("The analog reference is {least} to {most} mV."));
        }
        self.sensors.iter().try_for_each(Sensor::check)?;
        if let Some(pin) = repeated(self.sensors.iter().map(|sensor| sensor.pin)) {
            return Err(format!("Pin A{pin} is already in use."));
        }
        match repeated(self.sensors.iter().map(|sensor| &sensor.name)) {
            Some(name) => Err(format!("Another pin is already named “{name}”.")),
            None => Ok(()),
        }
    }

    /// Those of these analog pins that have no sensor yet.
    pub fn free_pins(&self, pins: &[u8]) -> Vec<u8> {
        let is_free = |&pin: &u8| self.sensors.iter().all(|sensor| sensor.pin != pin);
        pins.iter().copied().filter(is_free).collect()
    }

    /// Adds a sensor on the first of these pins that is free, if one is.
    pub fn add_sensor(&mut self, conversion: Conversion, pins: &[u8]) {
        let Some(&pin) = self.free_pins(pins).first() else { return };
        let usual = conversion.usual_name();
        let name = (1..)
            .map(|n| if n == 1 { usual.to_owned() } else { format!("{usual}{n}") })
            .find(|name| self.sensors.iter().all(|sensor| sensor.name != *name));
        self.sensors.extend(name.map(|name| Sensor { pin, name, conversion }));
    }
}

impl Sensor {
    /// Of most boards, and of light on all.
    pub const FULL_SCALE: u16 = 1023;

    fn check(&self) -> Result<(), String> {
        if self.pin >= ANALOG_CHANNELS {
            return Err("A sensor is on A0 to A15.".into());
        }
        if !Message::is_value_name(&self.name) || self.name != self.name.to_lowercase() {
            return Err(
                "A name is a small letter, then up to 31 more, digits, - _ or points.".into()
            );
        }
        if self.name == SIGNALS {
            return Err(format!("“{SIGNALS}” is the signal monitor's name."));
        }
        Ok(())
    }
}

impl Conversion {
    pub fn usual_name(self) -> &'static str {
        match self {
            Self::Raw => "analog",
            Self::Volts => "volts",
            Self::Lm35 => "temperature",
            Self::LightRising | Self::LightFalling => "light",
        }
    }

    pub fn is_light(self) -> bool {
        matches!(self, Self::LightRising | Self::LightFalling)
    }

    pub fn uses_reference(self) -> bool {
        matches!(self, Self::Volts | Self::Lm35)
    }

    /// Light comes out as automatic brightness wants it: 0 in sunlight and 1023 in the dark.
    pub fn convert(self, reading: u16, full_scale: u16, reference_millivolts: u16) -> f64 {
        let share = f64::from(reading) / (f64::from(full_scale) + 1.0);
        let millivolts = share * f64::from(reference_millivolts);
        let light = (share * f64::from(Sensor::FULL_SCALE + 1)).floor();
        match self {
            Self::Raw => reading.into(),
            Self::LightFalling => light,
            Self::LightRising => f64::from(Sensor::FULL_SCALE) - light,
            Self::Volts => (millivolts / 10.0).round() / 100.0,
            Self::Lm35 => millivolts.round() / 10.0,
        }
    }

    pub const ALL: [Self; 5] =
        [Self::Raw, Self::Volts, Self::Lm35, Self::LightRising, Self::LightFalling];

    pub fn name(self, full_scale: u16) -> String {
        match self {
            Self::Raw => format!("Raw, 0 to {full_scale}"),
            Self::Volts => "Volts".into(),
            Self::Lm35 => "LM35, in °C".into(),
            Self::LightRising => "Light, high when bright".into(),
            Self::LightFalling => "Light, high when dark".into(),
        }
    }

    /// What follows a reading.
    pub fn unit(self) -> &'static str {
        match self {
            Self::Volts => " V",
            Self::Lm35 => " °C",
            _ => "",
        }
    }
}
