//! What is saved with a display.

use serde::{Deserialize, Serialize};

use crate::device::ZoneId;
use crate::device::dca2x16::generator::{Copies, Generator};
use crate::device::dca2x16::zones::{MOST_ZONES, Makeup, PlacedZone};
use crate::device::dca2x16::{Learned, NumberFormat};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Setup {
    /// Without any, there is one zone that follows the controller.
    pub zones: Vec<PlacedZone>,
    /// The rate that the real unit last answered at.
    pub baud: Option<u32>,
    pub number_format: NumberFormat,
    pub wiring: PerUnit<Learned>,
    pub generators: PerUnit<Copies>,
    /// The generator in the editor, where that is not simply what the unit holds.
    pub drafts: PerUnit<Option<Generator>>,
}

/// Keeps apart what belongs to the real unit and to the simulated one, so that nothing found on
/// the second is ever sent to the first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PerUnit<T: Default> {
    pub real: T,
    pub simulated: T,
}

impl<T: Default> PerUnit<T> {
    pub fn of(&self, simulated: bool) -> &T {
        if simulated { &self.simulated } else { &self.real }
    }

    pub fn of_mut(&mut self, simulated: bool) -> &mut T {
        if simulated { &mut self.simulated } else { &mut self.real }
    }
}

impl Setup {
    /// One dot matrix at the start of LINE1.
    pub fn sign(columns: u8, rows: u8) -> Self {
        let zone = PlacedZone::new(ZoneId(0), "Sign", 1, 0, Makeup::matrix(columns, rows));
        Self { zones: vec![zone], ..Self::default() }
    }

    pub fn check(&self) -> Result<(), String> {
        if self.zones.len() > MOST_ZONES {
            return Err(format!("A DCA2X16 has at most {MOST_ZONES} zones."));
        }
        for (index, zone) in self.zones.iter().enumerate() {
            zone.check()?;
            if self.zones[..index].iter().any(|other| other.id == zone.id) {
                return Err(format!("Two zones have the id {}.", zone.id.0));
            }
        }
        if let Some(baud) = self.baud.filter(|baud| ![9600, 19200, 38400, 57600].contains(baud)) {
            return Err(format!("A DCA2X16 does not run at {baud} baud."));
        }
        for simulated in [false, true] {
            self.wiring.of(simulated).check()?;
            self.generators.of(simulated).check()?;
        }
        Ok(())
    }
}
