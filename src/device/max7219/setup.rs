//! What a project saves of a MAX7219 display.

use serde::{Deserialize, Serialize};

use super::emulator::SELECT_PIN;
use super::protocol::{Picture, USB_MILLIAMPS};
use super::wiring::{Form, MOST_ROWS, Rows, Run};
use crate::device::arduino::AnalogSetup;
use crate::device::arduino::hookup::OWN_SUPPLY;
use crate::device::{Board, Zone, ZoneId, repeated};
use crate::frame::Brightness;

const VERSION: u32 = 1;
pub const MOST_CHIPS: usize = 16;
pub const MOST_SELECT_PIN: u8 = 127;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    version: u32,
    /// In the order of the chain, from the Arduino on.
    pub zones: Vec<Run>,
    pub select_pin: u8,
    pub analog: AnalogSetup,
}

impl Default for Setup {
    fn default() -> Self {
        Self::chain(Form::Matrix, 4)
    }
}

impl Setup {
    pub fn chain(form: Form, chips: usize) -> Self {
        let zones = vec![Run { form, across: chips, ..Run::default() }];
        Self { version: VERSION, zones, select_pin: SELECT_PIN, analog: AnalogSetup::default() }
    }

    pub fn check(&self) -> Result<(), String> {
        if self.version > VERSION {
            return Err("These modules were set up by a newer Glowline.".into());
        }
        if !(1..=MOST_CHIPS).contains(&self.chips())
            || self.zones.iter().any(|run| run.chips() == 0)
        {
            return Err(format!(
                "A MAX7219 chain has up to {MOST_CHIPS} modules, and at least one in each zone."
            ));
        }
        if self.zones.iter().any(|run| run.rows.down > run.most_rows()) {
            return Err(format!(
                "A zone has up to {MOST_ROWS} rows of matrices, or one of digits."
            ));
        }
        if let Some(ZoneId(id)) = repeated(self.zones.iter().map(|run| run.id)) {
            return Err(format!("Two zones have the id {id}."));
        }
        if self.select_pin > MOST_SELECT_PIN {
            return Err(format!("CS is on a pin from 0 to {MOST_SELECT_PIN}."));
        }
        self.analog.check()
    }

    pub fn chips(&self) -> usize {
        self.zones.iter().fold(0, |chips, run| run.chips().saturating_add(chips))
    }

    pub(super) fn zone_list(&self) -> Vec<Zone> {
        let zone = |(index, run): (usize, &Run)| {
            let row = Zone::stacked_row(index, self.zones.len());
            Zone::new(run.id, format!("Zone {}", index + 1), run.shape(), row)
        };
        self.zones.iter().enumerate().map(zone).collect()
    }

    /// Adds a row like those of the last, as far as the chain has room.
    pub fn add_zone(&mut self) {
        let is_free = |id: &ZoneId| self.zones.iter().all(|run| run.id != *id);
        let id = (0..).map(ZoneId).find(is_free).unwrap_or_default();
        let last = self.zones.last().copied().unwrap_or_default();
        let across = last.across.min(MOST_CHIPS - self.chips());
        self.zones.push(Run { id, across, rows: Rows::ONE, ..last });
    }

    /// The usual pin stands for this board's usual one.
    pub fn select_pin_on(&self, board: &Board) -> u8 {
        if self.select_pin == SELECT_PIN { board.select } else { self.select_pin }
    }

    /// Says so if the chain, all lit, would draw more than USB gives.
    pub fn power_warning(&self, brightness: Brightness) -> Option<String> {
        let safe = self.percent_on_usb();
        (brightness.percent() > safe).then(|| format!(
            "All lit, these modules draw about {} mA at this brightness, and USB has {USB_MILLIAMPS} \
             to spare. Stay at {safe}% or below, or {OWN_SUPPLY}",
            self.milliamps(brightness).next_multiple_of(10)
        ))
    }

    /// With every LED lit.
    pub(super) fn milliamps(&self, brightness: Brightness) -> u32 {
        Picture::new(vec![[0xFF; 8]; self.chips()], brightness).milliamps()
    }

    pub(super) fn percent_on_usb(&self) -> u8 {
        let is_safe = |&percent: &u8| self.milliamps(percent.into()) <= USB_MILLIAMPS;
        (1..=100).take_while(is_safe).last().unwrap_or(0)
    }
}
