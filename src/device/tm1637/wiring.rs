//! Which bit of which position lights which LED.

use serde::{Deserialize, Serialize};

use crate::frame::{CellKind, Frame, MissingPoints, Segments, Shape, Spot};

/// From bit 0 on.
const SEGMENTS: [Segments; 7] =
    [Segments::A, Segments::B, Segments::C, Segments::D, Segments::E, Segments::F, Segments::G];
/// A digit's point or, on a clock module, the second digit's colon.
const MARK: u8 = 0x80;

/// A module has a colon or points, never both, even where both are printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Model {
    #[default]
    Clock,
    FourDigits,
    /// Two blocks of three, each of which counts from its right.
    SixDigits,
    SixDigitsInOrder,
}

impl Model {
    pub const ALL: [Self; 4] =
        [Self::Clock, Self::FourDigits, Self::SixDigits, Self::SixDigitsInOrder];

    pub fn name(self) -> &'static str {
        match self {
            Self::Clock => "4 digits with a colon",
            Self::FourDigits => "4 digits with points",
            Self::SixDigits => "6 digits, the usual order",
            Self::SixDigitsInOrder => "6 digits, from left to right",
        }
    }

    /// Of each digit, from the left.
    fn positions(self) -> &'static [usize] {
        match self {
            Self::Clock | Self::FourDigits => &[0, 1, 2, 3],
            Self::SixDigits => &[2, 1, 0, 5, 4, 3],
            Self::SixDigitsInOrder => &[0, 1, 2, 3, 4, 5],
        }
    }

    pub(super) fn shape(self) -> Shape {
        let colons = if self == Self::Clock { 0b10 } else { 0 };
        Shape::Cells { kind: CellKind::Seven, count: self.positions().len(), colons }
    }

    pub(super) fn missing_points(self) -> MissingPoints {
        (0..4).filter(|_| self == Self::Clock).collect()
    }

    /// Each with its position and its bit.
    fn leds(self) -> impl Iterator<Item = (Spot, usize, u8)> {
        self.positions().iter().enumerate().flat_map(move |(cell, &position)| {
            let mark = match self {
                Self::Clock => (cell == 1).then_some(Segments::COLON),
                _ => Some(Segments::DP),
            };
            let strokes = SEGMENTS.into_iter().zip(0..).map(|(segment, bit)| (segment, 1 << bit));
            let leds = strokes.chain(mark.map(|segment| (segment, MARK)));
            leds.map(move |(segment, bit)| (Spot::Segment { cell, segment }, position, bit))
        })
    }

    pub(super) fn encode(self, frame: &Frame) -> Vec<u8> {
        let mut digits = vec![0; self.positions().len()];
        for (_, position, bit) in self.leds().filter(|&(spot, ..)| frame.is_lit(spot)) {
            digits[position] |= bit;
        }
        digits
    }

    pub(super) fn decode(self, digits: &[u8]) -> Frame {
        let mut frame = Frame::blank(self.shape());
        for (spot, position, bit) in self.leds() {
            frame.set(spot, digits.get(position).is_some_and(|digit| digit & bit != 0));
        }
        frame
    }
}
