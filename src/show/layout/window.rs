//! What is in a zone's view, while its frame is being painted.

use super::{Geometry, Slice};
use crate::frame::{Frame, Pixels, Rgb, Shape, lit_rows};

#[derive(Clone, Default)]
pub struct Window {
    pub slices: Vec<Slice>,
    /// Column by column, what each pixel is lit in if it is lit at all. Empty on a zone of one
    /// colour, where all that is done to colours comes to nothing.
    colours: Vec<Option<Rgb>>,
    rows: usize,
}

impl Window {
    pub fn dark(geometry: &Geometry) -> Self {
        let (width, rows) = (geometry.width(), geometry.shape.rows());
        let colours = if geometry.has_colours { vec![None; width * rows] } else { Vec::new() };
        Self { slices: vec![Slice::DARK; width], colours, rows }
    }

    /// Those of one column, from the top.
    pub fn colours(&self, column: usize) -> &[Option<Rgb>] {
        self.colours.get(column * self.rows..(column + 1) * self.rows).unwrap_or_default()
    }

    pub fn colours_mut(&mut self, column: usize) -> &mut [Option<Rgb>] {
        self.colours.get_mut(column * self.rows..(column + 1) * self.rows).unwrap_or_default()
    }

    /// With whatever is lit in another window of the same matrix.
    pub fn overlaid(mut self, other: Self) -> Self {
        for (column, slice) in other.slices.iter().enumerate() {
            self.slices[column].lit |= slice.lit;
            let (own, others) = (self.colours_mut(column), other.colours(column));
            lit_rows(slice.lit)
                .take_while(|&row| row < others.len())
                .for_each(|row| own[row] = others[row]);
        }
        self
    }

    pub fn frame(&self, geometry: &Geometry) -> Frame {
        let slices = self.slices.iter();
        match geometry.shape {
            Shape::Cells { .. } => {
                let cell = |(index, slice): (usize, &Slice)| {
                    slice.cell(geometry.shape.has_colon_after(index), geometry.has_point(index))
                };
                Frame::Cells(slices.enumerate().map(cell).collect())
            }
            Shape::Matrix { rows, .. } => {
                let pixels = Pixels::from_tall_columns(slices.map(|slice| slice.lit), rows);
                Frame::Matrix(match self.colours.is_empty() {
                    true => pixels,
                    false => pixels.coloured(&mut |column, row| self.colours(column)[row]),
                })
            }
            Shape::Bar { .. } | Shape::Lamps { .. } => {
                Frame::Lamps(slices.map(|slice| slice.lit != 0).collect())
            }
        }
    }
}
