//! Where the cells of a character area lie in a line's memory.

use serde::{Deserialize, Serialize};

use super::BitOrder;
use crate::frame::{CellKind, Segments};

/// The hardware's buffers come in blocks of this many bytes.
pub(crate) const BLOCK: usize = 10;

/// The cells of a character area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellRun {
    /// Which segments they have.
    pub kind: CellKind,
    /// The area's first address.
    pub start: usize,
    /// How many cells there are: a multiple of ten.
    pub cells: usize,
}

/// Where a cell's two bytes lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Placement {
    SideBySide,
    /// A block holds the first bytes of ten cells, and the next block their second bytes.
    TenApart,
}

impl Placement {
    pub const ALL: [Self; 2] = [Self::SideBySide, Self::TenApart];

    pub fn addresses(self, run: CellRun, cell: usize) -> [usize; 2] {
        let (first, distance) = match self {
            Self::SideBySide => (2 * cell, 1),
            Self::TenApart => (cell / BLOCK * 2 * BLOCK + cell % BLOCK, BLOCK),
        };
        [run.start + first, run.start + first + distance]
    }

    pub fn read(self, line: &[u8], run: CellRun, cell: usize) -> u16 {
        u16::from_le_bytes(self.addresses(run, cell).map(|at| line.get(at).copied().unwrap_or(0)))
    }

    pub fn write(self, line: &mut [u8], run: CellRun, cell: usize, value: u16) {
        for (address, byte) in self.addresses(run, cell).into_iter().zip(value.to_le_bytes()) {
            if let Some(held) = line.get_mut(address) {
                *held = byte;
            }
        }
    }
}

/// The wiring of two-byte cells.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CellWiring {
    pub placement: Placement,
    #[serde(flatten)]
    pub order: BitOrder,
}

/// The LEDs that a cell's own bytes drive: all but a 17-segment cell's point.
pub(crate) fn own_leds(kind: CellKind) -> &'static [Segments] {
    if kind == CellKind::Seventeen { CellKind::Sixteen } else { kind }.leds()
}

/// How the points of a 17-segment area share the block that follows its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Packing {
    /// A byte holds the points of cells 1, 11, 21 and so on.
    EveryTenth,
    /// A byte holds the points of eight neighbours.
    Neighbours,
}

impl Packing {
    pub const ALL: [Self; 2] = [Self::EveryTenth, Self::Neighbours];

    /// How many of a byte's bits the points of these cells take.
    pub fn leds_per_byte(self, cells: usize) -> usize {
        match self {
            Self::EveryTenth => cells.div_ceil(BLOCK),
            Self::Neighbours => cells.min(8),
        }
    }

    /// The address of a cell's point, and which of that byte's LEDs it is.
    pub fn place(self, run: CellRun, cell: usize) -> (usize, usize) {
        let (byte, led) = match self {
            Self::EveryTenth => (cell % BLOCK, cell / BLOCK),
            Self::Neighbours => (cell / 8, cell % 8),
        };
        (run.start + 2 * run.cells + byte, led)
    }
}

/// The wiring of a 17-segment area's points.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PointWiring {
    pub packing: Packing,
    #[serde(flatten)]
    pub order: BitOrder,
}

impl PointWiring {
    pub fn is_lit(&self, line: &[u8], run: CellRun, cell: usize) -> bool {
        let (address, led) = self.packing.place(run, cell);
        line.get(address).is_some_and(|&byte| self.order.is_lit(byte.into(), led))
    }

    pub fn set(&self, line: &mut [u8], run: CellRun, cell: usize, lit: bool) {
        let (address, led) = self.packing.place(run, cell);
        if let Some(byte) = line.get_mut(address) {
            *byte = self.order.with((*byte).into(), led, lit) as u8;
        }
    }
}
