//! Which bit lights which LED on the boards that can be bought.

use serde::{Deserialize, Serialize};

use super::Ram;
use crate::frame::{CellKind, Frame, Segments, Shape, Spot};

/// A board with an HT16K33 on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Board {
    /// The EF4058, with four 14-segment digits.
    #[default]
    #[serde(rename = "ef4058")]
    Ef4058,
    /// Adafruit's four 14-segment digits.
    #[serde(rename = "14-segment")]
    Adafruit14,
    /// Adafruit's four 7-segment digits with a colon.
    #[serde(rename = "7-segment")]
    Adafruit7,
    /// Adafruit's 8 × 8 matrix.
    #[serde(rename = "8x8")]
    Matrix8x8,
    /// Adafruit's red and green 8 × 8 matrix.
    #[serde(rename = "8x8-bicolour")]
    Bicolour8x8,
    /// Adafruit's 16 × 8 matrix.
    #[serde(rename = "16x8")]
    Matrix16x8,
    /// Adafruit's mini 16 × 8 matrix.
    #[serde(rename = "16x8-mini")]
    Mini16x8,
    /// Adafruit's red and green graph of 24 bars.
    #[serde(rename = "24-bar")]
    Bar24,
    /// Adafruit's four 1.2-inch 7-segment digits, with a colon and no points.
    #[serde(rename = "7-segment-large")]
    Adafruit7Large,
    /// SparkFun's Qwiic Alphanumeric: four 14-segment digits, a colon, and one point, after the
    /// third digit.
    #[serde(rename = "qwiic-alphanumeric")]
    QwiicAlphanumeric,
}

/// What a red and green board lights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Colour {
    #[default]
    Red,
    Green,
    Yellow,
}

impl Colour {
    fn rows(self, red: usize, green: usize) -> Vec<usize> {
        match self {
            Self::Red => vec![red],
            Self::Green => vec![green],
            Self::Yellow => vec![red, green],
        }
    }

    pub const ALL: [Self; 3] = [Self::Red, Self::Green, Self::Yellow];

    pub fn name(self) -> &'static str {
        ["Red", "Green", "Yellow"][self as usize]
    }
}

impl Board {
    /// Its LEDs. A shape does not tell which points a board lacks.
    pub fn shape(self) -> Shape {
        match self {
            Self::Ef4058 | Self::Adafruit14 => Shape::cells(CellKind::Fourteen, 4),
            Self::QwiicAlphanumeric => {
                Shape::Cells { kind: CellKind::Fourteen, count: 4, colons: 0b10 }
            }
            Self::Adafruit7 | Self::Adafruit7Large => {
                Shape::Cells { kind: CellKind::Seven, count: 4, colons: 0b10 }
            }
            Self::Matrix8x8 | Self::Bicolour8x8 => Shape::Matrix { columns: 8, rows: 8 },
            Self::Matrix16x8 | Self::Mini16x8 => Shape::Matrix { columns: 16, rows: 8 },
            Self::Bar24 => Shape::Bar { count: 24 },
        }
    }

    /// The RAM that shows a frame; in red, where the board has two colours.
    pub fn ram(self, frame: &Frame) -> Ram {
        encode(&self.leds(Colour::Red), frame)
    }

    pub(super) fn leds(self, colour: Colour) -> Vec<Led> {
        let leds_at = |spot| {
            let (com, rows) = self.lines_of(spot, colour);
            rows.into_iter().map(move |row| Led((com * 16 + row) as u8, spot))
        };
        self.shape().spots().into_iter().filter(|&spot| self.has(spot)).flat_map(leds_at).collect()
    }

    /// Whether one of its shape's spots has an LED.
    pub(super) fn has(self, spot: Spot) -> bool {
        match (self, spot) {
            (Self::QwiicAlphanumeric, Spot::Segment { cell, segment: Segments::DP }) => cell == 2,
            // Its one dot stands at the top, where nobody reads it as a point.
            (Self::Adafruit7Large, Spot::Segment { segment: Segments::DP, .. }) => false,
            _ => true,
        }
    }

    /// The COM line and the ROW lines of one of the board's own spots.
    fn lines_of(self, spot: Spot, colour: Colour) -> (usize, Vec<usize>) {
        match spot {
            Spot::Segment { cell, segment } => {
                let (com, row) = self.lines_of_segment(cell, segment);
                (com, vec![row])
            }
            Spot::Pixel { column, row } => match self {
                Self::Matrix8x8 => (row, vec![(column + 7) % 8]),
                Self::Bicolour8x8 => (row, colour.rows(column + 8, column)),
                Self::Mini16x8 => (column % 8, vec![column / 8 * 8 + 7 - row]),
                _ => (row, vec![column]),
            },
            Spot::Lamp(bar) => {
                let red = bar % 4 + bar / 12 * 4;
                (bar % 12 / 4, colour.rows(red, red + 8))
            }
        }
    }

    fn lines_of_segment(self, cell: usize, segment: Segments) -> (usize, usize) {
        let row_in = |kind: CellKind| kind.leds().iter().take_while(|&&led| led != segment).count();
        match (self, segment) {
            (Self::Adafruit7 | Self::Adafruit7Large, Segments::COLON) => (2, 1),
            (Self::Adafruit7 | Self::Adafruit7Large, _) => {
                (cell + cell / 2, row_in(CellKind::Seven))
            }
            (Self::QwiicAlphanumeric, Segments::COLON) => (0, 8),
            (Self::QwiicAlphanumeric, Segments::DP) => (1, 8),
            // Here a COM line has two segments of every digit.
            (Self::QwiicAlphanumeric, _) => {
                let place = row_in(CellKind::Fourteen);
                (place % 7, place / 7 * 4 + cell)
            }
            // Adafruit has the two lower diagonals the other way round from the EF4058.
            (Self::Adafruit14, Segments::N) => (cell, 11),
            (Self::Adafruit14, Segments::L) => (cell, 13),
            (Self::Adafruit14, _) => (cell, row_in(CellKind::Fourteen)),
            // The EF4058's second tube stands to the left of its first.
            _ => ((cell + 2) % 4, row_in(CellKind::Fourteen)),
        }
    }

    pub(crate) const ALL: [Self; 10] = [
        Self::Ef4058,
        Self::Adafruit14,
        Self::QwiicAlphanumeric,
        Self::Adafruit7,
        Self::Adafruit7Large,
        Self::Matrix8x8,
        Self::Bicolour8x8,
        Self::Matrix16x8,
        Self::Mini16x8,
        Self::Bar24,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ef4058 => "EF4058 14-segment",
            Self::Adafruit14 => "Adafruit 14-segment",
            Self::QwiicAlphanumeric => "SparkFun Qwiic Alphanumeric",
            Self::Adafruit7 => "Adafruit 7-segment",
            Self::Adafruit7Large => "Adafruit 1.2-inch 7-segment",
            Self::Matrix8x8 => "Adafruit 8 × 8 matrix",
            Self::Bicolour8x8 => "Adafruit 8 × 8 bicolour",
            Self::Matrix16x8 => "Adafruit 16 × 8 matrix",
            Self::Mini16x8 => "Adafruit 16 × 8 mini",
            Self::Bar24 => "Adafruit 24-bar graph",
        }
    }

    pub(crate) fn has_colours(self) -> bool {
        matches!(self, Self::Bicolour8x8 | Self::Bar24)
    }
}

/// A bit of the RAM, numbered 16 × COM + ROW, and what it lights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Led(pub u8, pub Spot);

/// The RAM with just these bits set.
pub fn ram_of(bits: impl IntoIterator<Item = u8>) -> Ram {
    bits.into_iter().fold(0u128, |all, bit| all | 1 << (bit % 128)).to_le_bytes()
}

pub fn encode(leds: &[Led], frame: &Frame) -> Ram {
    ram_of(leds.iter().filter(|&&Led(_, spot)| frame.is_lit(spot)).map(|&Led(bit, _)| bit))
}
