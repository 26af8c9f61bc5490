use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::repeated;
use crate::device::ht16k33::board::Led;
use crate::device::ht16k33::{Board, Colour, RAM_BITS};
use crate::frame::{CellKind, Pixels, Segments, Shape, Spot};

/// What a module's LEDs are, and how they are wired.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    Stock(Board),
    Learned(Learned),
}

/// A board whose owner has said which bit lights what.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Learned {
    pub form: Form,
    pub leds: Vec<Led>,
}

/// The LEDs of a board that is to be learned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    /// `colon` is the number of digits to the left of the colon, or zero for none.
    Cells {
        kind: CellKind,
        count: u8,
        colon: u8,
    },
    Matrix {
        columns: u8,
        rows: u8,
    },
    Bar(u8),
    Lamps(u8),
}

impl Default for Model {
    fn default() -> Self {
        Self::Stock(Board::default())
    }
}

impl Model {
    pub fn shape(&self) -> Shape {
        match self {
            Self::Stock(board) => board.shape(),
            Self::Learned(learned) => learned.form.shape(),
        }
    }

    pub fn leds(&self, colour: Colour) -> Vec<Led> {
        match self {
            Self::Stock(board) => board.leds(colour),
            Self::Learned(learned) => learned.leds.clone(),
        }
    }

    /// For each cell of a kind that has points, whether no bit lights its point.
    pub(super) fn lacks_points(&self) -> impl Iterator<Item = bool> {
        let cells = match self.shape() {
            Shape::Cells { kind, count, .. } if kind.has_point() => count,
            _ => 0,
        };
        let points = (0..cells).map(|cell| Spot::Segment { cell, segment: Segments::DP });
        points.map(move |point| match self {
            Self::Stock(board) => !board.has(point),
            Self::Learned(learned) => learned.leds.iter().all(|&Led(_, spot)| spot != point),
        })
    }

    pub(super) fn check(&self) -> Result<(), String> {
        let Self::Learned(Learned { form, leds }) = self else { return Ok(()) };
        form.check()?;
        let spots = form.shape().spots();
        for &Led(bit, spot) in leds {
            if usize::from(bit) >= RAM_BITS || !spots.contains(&spot) {
                return Err(format!("A learned board gives bit {bit} an LED that it cannot have."));
            }
        }
        match repeated(leds.iter().map(|&Led(bit, _)| bit)) {
            Some(bit) => Err(format!("A learned board uses bit {bit} twice.")),
            None => Ok(()),
        }
    }

    pub fn name(&self) -> String {
        match self {
            Self::Stock(board) => board.name().into(),
            Self::Learned(_) => format!("Learned {}", self.shape()),
        }
    }

    pub fn has_colours(&self) -> bool {
        matches!(self, Self::Stock(board) if board.has_colours())
    }
}

/// One of the numbers that describe a [`Form`].
pub struct Size<'a> {
    pub name: &'static str,
    pub range: RangeInclusive<u8>,
    pub value: &'a mut u8,
}

impl Form {
    pub fn sizes(&mut self) -> Vec<Size<'_>> {
        let size = |name, range, value| Size { name, range, value };
        match self {
            Self::Cells { count, colon, .. } => {
                vec![size("Digits", 1..=16, count), size("Colon after digit", 0..=15, colon)]
            }
            Self::Matrix { columns, rows } => {
                vec![size("Columns", 1..=128, columns), size("Rows", 1..=8, rows)]
            }
            Self::Bar(count) | Self::Lamps(count) => vec![size("LEDs", 1..=128, count)],
        }
    }

    pub fn shape(self) -> Shape {
        match self {
            Self::Cells { kind, count, colon } => {
                let has_colon = (1..count).contains(&colon);
                let colons = if has_colon { 1u32.unbounded_shl(u32::from(colon) - 1) } else { 0 };
                Shape::Cells { kind, count: count.into(), colons }
            }
            Self::Matrix { columns, rows } => {
                Shape::Matrix { columns: columns.into(), rows: rows.into() }
            }
            Self::Bar(count) => Shape::Bar { count: count.into() },
            Self::Lamps(count) => Shape::Lamps { count: count.into() },
        }
    }

    pub fn check(self) -> Result<(), String> {
        if matches!(self, Self::Matrix { rows, .. } if usize::from(rows) > Pixels::MAX_ROWS) {
            return Err(format!("A matrix has at most {} rows.", Pixels::MAX_ROWS));
        }
        match self.shape().spots().len() {
            1..=RAM_BITS => Ok(()),
            count => Err(format!("That is {count} LEDs, and one chip drives 1 to {RAM_BITS}.")),
        }
    }
}
