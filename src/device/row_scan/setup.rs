//! What a project saves of a scanned matrix, and which bit lights which LED.

use serde::{Deserialize, Serialize};

use crate::device::arduino::AnalogSetup;
use crate::firmware::scan::{MOST_REGISTERS, ROWS, Scan};
use crate::frame::{Brightness, Shape, Spot};

const VERSION: u32 = 1;
pub const MOST_COLUMNS: u8 = 8 * MOST_REGISTERS as u8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    version: u32,
    pub columns: u8,
    pub rows_light_low: bool,
    pub columns_light_low: bool,
    /// Whether the register that the Arduino feeds has the rightmost columns.
    pub fed_from_right: bool,
    /// Whether each register's outputs run against the chain, from its last to its first.
    pub outputs_reversed: bool,
    pub first_row_at_bottom: bool,
    pub analog: AnalogSetup,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            version: VERSION,
            columns: 50,
            rows_light_low: true,
            columns_light_low: true,
            fed_from_right: false,
            outputs_reversed: false,
            first_row_at_bottom: false,
            analog: AnalogSetup::default(),
        }
    }
}

impl Setup {
    pub fn check(&self) -> Result<(), String> {
        if self.version > VERSION {
            return Err("This matrix was set up by a newer Glowline.".into());
        }
        if !(1..=MOST_COLUMNS).contains(&self.columns) {
            return Err(format!("A scanned matrix has 1 to {MOST_COLUMNS} columns."));
        }
        self.analog.check()
    }

    pub(super) fn shape(&self) -> Shape {
        Shape::Matrix { columns: self.columns.into(), rows: ROWS.into() }
    }

    pub(super) fn registers(&self) -> u8 {
        self.columns.div_ceil(8)
    }

    pub(super) fn scan(&self, brightness: Brightness) -> Scan {
        let flags = (u8::from(self.rows_light_low) * Scan::ROWS_LIGHT_LOW)
            | (u8::from(self.columns_light_low) * Scan::COLUMNS_LIGHT_LOW);
        Scan { flags, registers: self.registers(), percent: brightness.percent() }
    }

    /// From the top, the row that is on so many pins after the first row's.
    pub(super) fn row_at(&self, pin: u8) -> u8 {
        if self.first_row_at_bottom { ROWS - 1 - pin } else { pin }
    }

    /// Each LED, with its bit in a sign’s memory: eight bytes for each register, one for each row.
    pub(super) fn leds(&self) -> impl Iterator<Item = (usize, Spot)> {
        let led = move |(pin, place): (u8, u8)| {
            let column = if self.fed_from_right { self.columns - 1 - place } else { place };
            let output = if self.outputs_reversed { place ^ 7 } else { place };
            let spot = Spot::Pixel { column: column.into(), row: self.row_at(pin).into() };
            (64 * usize::from(output / 8) + usize::from(8 * pin + output % 8), spot)
        };
        (0..ROWS).flat_map(|pin| (0..self.columns).map(move |place| (pin, place))).map(led)
    }
}
