//! What a display shows, in segments and pixels. No device's bits appear here.
//!
//! ```
//! use glowline::frame::{Frame, Shape, Spot};
//!
//! let mut frame = Frame::blank(Shape::Matrix { columns: 3, rows: 2 });
//! frame.set(Spot::Pixel { column: 1, row: 0 }, true);
//! let Frame::Matrix(pixels) = frame else { unreachable!() };
//! assert_eq!(pixels.to_string(), ".#.\n...");
//! ```

mod brightness;
pub(crate) mod colour;
mod pixels;
mod points;
mod segments;
mod shape;

pub use brightness::Brightness;
pub use pixels::Pixels;
pub use segments::{Cell, CellKind, Segments};
pub use shape::{Shape, Spot};

pub(crate) use colour::Rgb;
pub(crate) use pixels::{TallColumns, lit_rows, lowered};
pub(crate) use points::MissingPoints;

/// One picture of one zone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Frame {
    /// Segment cells, from the left.
    Cells(Vec<Cell>),
    /// A dot matrix.
    Matrix(Pixels),
    /// The LEDs of a bar, from its low end, or single lamps.
    Lamps(Vec<bool>),
}

impl Frame {
    /// A frame of this shape with nothing lit.
    pub fn blank(shape: Shape) -> Self {
        match shape {
            Shape::Cells { count, .. } => Self::Cells(vec![Cell::BLANK; count]),
            Shape::Matrix { columns, rows } => Self::Matrix(Pixels::new(columns, rows)),
            Shape::Bar { count } | Shape::Lamps { count } => Self::Lamps(vec![false; count]),
        }
    }

    /// Whether the spot is lit. One outside the frame is not.
    pub fn is_lit(&self, spot: Spot) -> bool {
        match (self, spot) {
            (Self::Cells(cells), Spot::Segment { cell, segment }) => {
                cells.get(cell).is_some_and(|cell| cell.segments.intersects(segment))
            }
            (Self::Matrix(pixels), Spot::Pixel { column, row }) => pixels.get(column, row),
            (Self::Lamps(lamps), Spot::Lamp(index)) => lamps.get(index) == Some(&true),
            _ => false,
        }
    }

    /// Lights or darkens a spot. One outside the frame is ignored.
    pub fn set(&mut self, spot: Spot, lit: bool) {
        match (self, spot) {
            (Self::Cells(cells), Spot::Segment { cell, segment }) => {
                if let Some(cell) = cells.get_mut(cell) {
                    cell.set(segment, lit);
                }
            }
            (Self::Matrix(pixels), Spot::Pixel { column, row }) => pixels.set(column, row, lit),
            (Self::Lamps(lamps), Spot::Lamp(index)) => {
                if let Some(lamp) = lamps.get_mut(index) {
                    *lamp = lit;
                }
            }
            _ => {}
        }
    }
}
