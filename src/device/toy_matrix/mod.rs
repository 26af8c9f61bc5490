//! A whole device in one file. It is imaginary, and is in the registry only for the tests.

#[cfg(not(target_arch = "wasm32"))]
mod tests;

use serde::{Deserialize, Serialize};

use super::matrix::{MatrixDriver, MatrixEmulator, WriteOnlyMatrix};
use super::{
    Capabilities, Describe, Description, Device, Example, Family, Kind, LedColour, Preset,
};
use crate::frame::{Brightness, Pixels};
use crate::link::{Instant, Link};
use crate::show::Entry;

/// Begins a picture. No other byte has its top bit set.
const START: u8 = 0x80;
const ROWS: usize = 7;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub columns: u8,
}

impl Default for Setup {
    fn default() -> Self {
        Self { columns: 32 }
    }
}

impl Setup {
    pub fn check(&self) -> Result<(), String> {
        if self.columns == 0 { Err("A matrix has at least one column.".into()) } else { Ok(()) }
    }
}

/// What a new one is sent at 80% brightness for a picture that starts with these columns.
pub fn picture_bytes(columns: &[u8]) -> Vec<u8> {
    [&[0x80, 80], columns, &[0; 32][columns.len()..]].concat()
}

impl WriteOnlyMatrix for Setup {
    const BAUD: u32 = 9600;

    fn size(&self) -> (usize, usize) {
        (self.columns.into(), ROWS)
    }

    fn draw(&self, picture: &Pixels, brightness: Brightness) -> Vec<u8> {
        [&[START, brightness.percent()], picture.columns()].concat()
    }
}

pub(super) const DESCRIPTION: Description = Description {
    name: "Toy matrix",
    noun: "a toy matrix",
    looks_like: "A toy",
    family: Family::HomeBuilt,
    capabilities: Capabilities::FRAMES,
    has_port: true,
    harmless_bytes: "80",
    examples: &[Example {
        name: "Toy clock",
        about: "The time, and nothing else.",
        kind: Kind::ToyMatrix,
        colour: LedColour::Red,
        values: &[],
        job: None,
        preset: || Preset::new(Setup::default()).playing(vec![Entry::new("{time}")]),
    }],
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(Link::new(now, MatrixDriver::new(self.clone()), MatrixEmulator::new(Self::BAUD)))
    }

    fn lay_out_sign(&mut self, columns: u8, _rows: u8) {
        self.columns = columns;
    }
}
