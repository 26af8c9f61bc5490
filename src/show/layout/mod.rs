//! Text as a row of slices: segment cells, matrix columns or lamps.
//!
//! Each element of a message is drawn once, as a [`Piece`]. A line of a page is a [`Strip`] that
//! only says where its pieces lie, so a frame copies no more than the zone shows.

mod coded_font;
mod gauge;
mod line;
mod marks;
mod pen;
mod piece;
mod placement;
mod stored;
mod strip;
mod window;

pub use coded_font::CodedFont;
pub use line::Line;
pub use pen::Pen;
pub use piece::{Piece, Remark};
pub use placement::{PlacedLine, height_of};
pub use stored::{Typesetter, store_columns};
pub use strip::{Brush, Strip};
pub use window::Window;

use super::BarRange;
use super::message::Element;
use crate::font::Library;
use crate::frame::{Cell, MissingPoints, Segments, Shape};

const POINT: u64 = Segments::DP.bits() as u64;
const COLON: u64 = Segments::COLON.bits() as u64;

/// How wide an element of a message may be and still be kept as slices, which paint fastest.
pub(super) fn slices_to_an_element(elements: &[Element]) -> usize {
    const TO_A_MESSAGE: usize = 4096;
    TO_A_MESSAGE / elements.len().max(1)
}

/// The zone that a message is laid out for.
#[derive(Clone, Copy, PartialEq)]
pub struct Geometry {
    pub shape: Shape,
    pub missing_points: MissingPoints,
    pub range: BarRange,
    pub has_colours: bool,
}

/// One cell, column or lamp.
#[derive(Clone, Copy, PartialEq)]
pub struct Slice {
    /// Segments, or pixels with the top row in bit 0.
    pub lit: u64,
    /// The character that it was drawn for.
    character: char,
    /// Whether it still has that character's built-in shape.
    is_legible: bool,
    blinking: Blinking,
    beat: u16,
}

bitflags::bitflags! {
    /// What of a slice is dark during every other beat. A cell's marks may be those of other text.
    #[derive(Clone, Copy, PartialEq)]
    struct Blinking: u8 {
        const POINT = 1;
        const COLON = 2;
        const THE_REST = 4;
    }
}

impl Blinking {
    /// All of these LEDs.
    fn of(lit: u64) -> Self {
        Self::all().iter().filter(|part| part.leds() & lit != 0).collect()
    }

    fn leds(self) -> u64 {
        let part = |part, leds| if self.contains(part) { leds } else { 0 };
        part(Self::POINT, POINT) | part(Self::COLON, COLON) | part(Self::THE_REST, !(POINT | COLON))
    }
}

impl Slice {
    pub const DARK: Self =
        Self { lit: 0, character: ' ', is_legible: true, blinking: Blinking::empty(), beat: 0 };

    /// The same slice with other LEDs lit.
    pub fn with(self, lit: u64) -> Self {
        let keeps_shape = (lit ^ self.lit) & !(POINT | COLON) == 0;
        Self { lit, is_legible: self.is_legible && keeps_shape, ..self }
    }

    /// A colon that stands where the zone has none becomes a point.
    fn cell(self, has_colon: bool, has_point: bool) -> Cell {
        let mut segments = Segments::from_bits_truncate(self.lit as u32);
        if segments.contains(Segments::COLON) && !has_colon {
            segments.toggle(Segments::COLON);
            segments.insert(Segments::DP);
        }
        if !has_point {
            segments -= Segments::DP;
        }
        let mut cell = Cell::drawn(segments);
        if self.is_legible && cell.symbol.is_none() {
            cell.symbol = Some(self.character);
        }
        cell
    }
}

impl Geometry {
    /// How many slices it shows.
    pub fn width(&self) -> usize {
        self.shape.length()
    }

    /// It does not where there is no point, or where the user has drawn a comma of their own.
    fn lights_point_for_comma(&self, fonts: &Library) -> bool {
        matches!(self.shape, Shape::Cells { kind, .. } if fonts.custom_segment_glyph(kind, ',').is_none())
            && (0..self.width()).any(|cell| self.has_point(cell))
    }

    /// Only those between digits.
    fn turn_commas_into_points(&self, text: &mut [char], fonts: &Library) {
        for at in 2..text.len() {
            if matches!(text[at - 2..=at], ['0'..='9', ',', '0'..='9'])
                && self.lights_point_for_comma(fonts)
            {
                text[at - 1] = '.';
            }
        }
    }

    fn has_point(&self, cell: usize) -> bool {
        matches!(self.shape, Shape::Cells { kind, .. } if kind.has_point())
            && !self.missing_points.contains(cell)
    }

    fn lacks_points(&self) -> bool {
        self.missing_points != MissingPoints::NONE
    }
}
