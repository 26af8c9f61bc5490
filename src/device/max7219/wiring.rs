//! Which bit of which chip lights which LED.

use serde::{Deserialize, Serialize};

use super::protocol::Digits;
use crate::device::ZoneId;
use crate::frame::{CellKind, Frame, Pixels, Segments, Shape, Spot};

pub const MOST_ROWS: usize = Pixels::MAX_HEIGHT / 8;

/// From bit 0 up.
const SEGMENTS: [Segments; 8] = [
    Segments::G,
    Segments::F,
    Segments::E,
    Segments::D,
    Segments::C,
    Segments::B,
    Segments::A,
    Segments::DP,
];

/// Like modules side by side, in one row or in several, which make one zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Run {
    pub id: ZoneId,
    pub form: Form,
    #[serde(rename = "chips")]
    pub across: usize,
    /// Of the row that is fed.
    #[serde(rename = "type")]
    pub module_type: ModuleType,
    /// Whether the data comes in at the left end, and not at the right.
    pub fed_from_left: bool,
    #[serde(skip_serializing_if = "Rows::is_default")]
    pub rows: Rows,
}

/// The rows of a grid of matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Rows {
    pub down: usize,
    pub fed_from_below: bool,
    pub chaining: Chaining,
}

/// How a row follows the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Chaining {
    /// It starts at the same end.
    Rows,
    /// It runs back, and so its modules are upside down.
    Snake,
    /// It runs back, through single modules that all stand upright.
    UprightSnake,
}

impl Chaining {
    pub const ALL: [Self; 3] = [Self::Rows, Self::Snake, Self::UprightSnake];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rows => "In rows, all from the same end",
            Self::Snake => "As a snake, every other row upside down",
            Self::UprightSnake => "As a snake, all upright",
        }
    }
}

impl Rows {
    pub const ONE: Self = Self { down: 1, fed_from_below: false, chaining: Chaining::Rows };

    fn is_default(&self) -> bool {
        *self == Self::ONE
    }
}

impl Default for Rows {
    fn default() -> Self {
        Self::ONE
    }
}

impl Default for Run {
    fn default() -> Self {
        let (id, form, module_type, fed_from_left, rows) = Default::default();
        Self { id, form, across: 1, module_type, fed_from_left, rows }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    #[default]
    Matrix,
    Digits,
}

/// How a module differs from an FC-16, where register 01 is the top row and bit 0 the right column.
/// On a board of digits 01 is the right one, and only `reversed_registers` counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct ModuleType {
    /// Register 01 is the right column, and bit 0 the top row.
    pub registers_are_columns: bool,
    pub reversed_registers: bool,
    pub reversed_bits: bool,
}

impl Run {
    pub fn chips(self) -> usize {
        self.across.saturating_mul(self.rows.down)
    }

    pub fn most_rows(self) -> usize {
        if self.form == Form::Matrix { MOST_ROWS } else { 1 }
    }

    pub fn shape(self) -> Shape {
        match self.form {
            Form::Matrix => Shape::Matrix { columns: 8 * self.across, rows: 8 * self.rows.down },
            Form::Digits => Shape::cells(CellKind::Seven, 8 * self.across),
        }
    }

    /// From the chip that is fed.
    pub fn encode(self, frame: &Frame) -> impl Iterator<Item = Digits> {
        (0..self.chips()).map(move |chip| {
            std::array::from_fn(|digit| {
                (0..8).map(|bit| u8::from(frame.is_lit(self.spot(chip, digit, bit))) << bit).sum()
            })
        })
    }

    pub fn decode(self, chips: &[Digits]) -> Frame {
        let mut frame = Frame::blank(self.shape());
        for (chip, digits) in chips.iter().take(self.chips()).enumerate() {
            for (digit, bits) in digits.iter().enumerate() {
                (0..8).for_each(|bit| frame.set(self.spot(chip, digit, bit), bits >> bit & 1 == 1));
            }
        }
        frame
    }

    /// For each bit of each register of each chip.
    pub fn spots(self) -> impl Iterator<Item = Spot> {
        (0..64 * self.chips()).map(move |bit| self.spot(bit / 64, bit / 8 % 8, bit % 8))
    }

    fn spot(self, chip: usize, digit: usize, bit: usize) -> Spot {
        let ModuleType { registers_are_columns, reversed_registers, reversed_bits } =
            self.module_type;
        let reverse = |index, is_reversed| if is_reversed { 7 - index } else { index };
        let (digit, line) = (reverse(digit, reversed_registers), reverse(bit, reversed_bits));
        let Rows { down, fed_from_below, chaining } = self.rows;
        let (place, row) = (chip % self.across, chip / self.across);
        let runs_back = row % 2 == 1 && chaining != Chaining::Rows;
        let left =
            8 * if self.fed_from_left != runs_back { place } else { self.across - 1 - place };
        let top = 8 * if fed_from_below { down - 1 - row } else { row };
        let (from_right, from_top) = match self.form {
            Form::Digits => {
                return Spot::Segment { cell: left + 7 - digit, segment: SEGMENTS[bit] };
            }
            Form::Matrix if registers_are_columns => (digit, line),
            Form::Matrix => (line, digit),
        };
        let is_turned = runs_back && chaining == Chaining::Snake;
        Spot::Pixel {
            column: left + reverse(from_right, !is_turned),
            row: top + reverse(from_top, is_turned),
        }
    }
}

impl Form {
    /// Each with its name, and with how a picture for the first one looks on it.
    pub fn module_types(self) -> Vec<(ModuleType, &'static str, &'static str)> {
        let words: &[_] = match self {
            Self::Matrix => &[
                ("FC-16", "Upright"),
                ("Parola, upside down", "Flipped top to bottom"),
                ("Parola", "Mirrored"),
                ("ICStation", "Upside down"),
                ("Generic, mirrored", "Mirrored, and turned right"),
                ("Generic, upside down", "Turned left"),
                ("Generic", "Turned right"),
                ("Generic, flipped", "Mirrored, and turned left"),
            ],
            Self::Digits => &[("Usual", "Counting up"), ("Digits reversed", "Counting down")],
        };
        let module_type = |index: u8| ModuleType {
            reversed_registers: index & 1 != 0,
            reversed_bits: index & 2 != 0,
            registers_are_columns: index & 4 != 0,
        };
        words
            .iter()
            .zip(0..)
            .map(|(&(name, look), index)| (module_type(index), name, look))
            .collect()
    }
}
