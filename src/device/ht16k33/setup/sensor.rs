use serde::{Deserialize, Serialize};

use crate::device::ht16k33::SIGNALS;
use crate::show::Message;

/// An analog pin as a named value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sensor {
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

impl Sensor {
    /// A4 and A5 carry the I2C bus. A Nano has A6 and A7; an Uno does not.
    pub const PINS: [u8; 6] = [0, 1, 2, 3, 6, 7];
    pub const FULL_SCALE: u16 = 1023;

    pub(super) fn check(&self) -> Result<(), String> {
        if !Self::PINS.contains(&self.pin) {
            return Err("A sensor is on A0 to A3, A6 or A7. A4 and A5 carry the I2C bus.".into());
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
    pub const ALL: [Self; 5] =
        [Self::Raw, Self::Volts, Self::Lm35, Self::LightRising, Self::LightFalling];

    pub fn name(self) -> &'static str {
        match self {
            Self::Raw => "Raw, 0 to 1023",
            Self::Volts => "Volts",
            Self::Lm35 => "LM35, in °C",
            Self::LightRising => "Light, high when bright",
            Self::LightFalling => "Light, high when dark",
        }
    }

    pub fn usual_name(self) -> &'static str {
        match self {
            Self::Raw => "analog",
            Self::Volts => "volts",
            Self::Lm35 => "temperature",
            Self::LightRising | Self::LightFalling => "light",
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

    pub fn is_light(self) -> bool {
        matches!(self, Self::LightRising | Self::LightFalling)
    }

    /// Light comes out as automatic brightness wants it: 0 in sunlight and 1023 in the dark.
    pub fn convert(self, reading: u16, reference_millivolts: u16) -> f64 {
        let millivolts = f64::from(reading) * f64::from(reference_millivolts) / 1024.0;
        match self {
            Self::Raw | Self::LightFalling => reading.into(),
            Self::LightRising => Sensor::FULL_SCALE.saturating_sub(reading).into(),
            Self::Volts => (millivolts / 10.0).round() / 100.0,
            Self::Lm35 => millivolts.round() / 10.0,
        }
    }
}
