//! The few operations that all effects are made of.

use std::ops::Range;

use crate::frame::{Segments as S, Shape, lit_rows, lowered};
use crate::show::layout::{Slice, Window};

/// A cell's segments from top to bottom.
const SEGMENT_ROWS: [S; 5] = [
    S::A,
    S::F.union(S::H).union(S::J).union(S::K).union(S::B),
    S::G,
    S::E.union(S::N).union(S::M).union(S::L).union(S::C).union(S::COLON),
    S::D.union(S::DP),
];

/// Each segment, and the one half a cell below it.
const HALF_A_CELL_DOWN: [(S, S); 7] = [
    (S::A1, S::G1),
    (S::A2, S::G2),
    (S::G1, S::D1),
    (S::G2, S::D2),
    (S::F, S::E),
    (S::J, S::M),
    (S::B, S::C),
];

/// A picture that an effect works on.
pub struct Canvas<'a> {
    pub window: &'a mut Window,
    /// Where the text is.
    pub span: Range<usize>,
    pub shape: Shape,
}

/// One LED within the text.
pub struct Led {
    pub column: usize,
    pub row: usize,
    /// Its centre, from 0 at the text's left to 1 at its right.
    pub x: f32,
    /// Its centre, from 0 at the top to 1 at the bottom.
    pub y: f32,
    /// The same for no other LED.
    pub number: u32,
}

/// The steps that take a picture out of sight upwards or downwards.
pub fn height_in_steps(shape: Shape) -> usize {
    match shape {
        Shape::Cells { .. } => 3,
        _ => shape.rows(),
    }
}

impl Canvas<'_> {
    pub fn rows(&self) -> usize {
        match self.shape {
            Shape::Cells { .. } => SEGMENT_ROWS.len(),
            shape => height_in_steps(shape),
        }
    }

    /// Asks of every LED within the text whether it is lit, given whether it is in the picture.
    pub fn relight(&mut self, is_lit: &dyn Fn(&Led, bool) -> bool) {
        let leds: Vec<(u64, usize)> = match self.shape {
            Shape::Cells { kind, .. } => {
                let row = |led| SEGMENT_ROWS.iter().position(|row| row.contains(led)).unwrap_or(0);
                kind.leds().iter().map(|&led| (led.bits().into(), row(led))).collect()
            }
            _ => (0..self.rows()).map(|row| (1 << row, row)).collect(),
        };
        let (width, height) = (self.span.len() as f32, self.rows() as f32);
        let colon = if let Shape::Cells { .. } = self.shape { S::COLON.bits().into() } else { 0 };
        for (column, slice) in self.window.slices[self.span.clone()].iter_mut().enumerate() {
            let mut lit = 0;
            for &(bits, row) in &leds {
                let (x, y) = ((column as f32 + 0.5) / width, (row as f32 + 0.5) / height);
                // Those of the first 32 rows must stay as they are, or a saved sign would differ.
                let bit = bits.trailing_zeros();
                let number = (column as u32 * 32 + bit % 32) | (bit / 32) << 31;
                if is_lit(&Led { column, row, x, y, number }, slice.lit & bits != 0) {
                    lit |= bits;
                }
            }
            // A colon goes with the cell that it follows.
            let colon = if lit == 0 { 0 } else { slice.lit & colon };
            *slice = slice.with(lit | colon);
        }
    }

    /// Moves each slice of the text to the place given for it, or leaves it out.
    pub fn rearrange(&mut self, place: &dyn Fn(usize) -> Option<f32>) {
        let picture = self.take();
        for from in self.span.clone().filter(|&from| picture.slices[from].lit != 0) {
            let to = place(from).map(f32::round).filter(|&to| to >= 0.0).map(|to| to as usize);
            if let Some(to) = to.filter(|&to| to < picture.slices.len()) {
                self.window.slices[to] = picture.slices[from];
                self.window.colours_mut(to).copy_from_slice(picture.colours(from));
            }
        }
    }

    /// Moves each lit pixel of a matrix to the column and the row given for it, if that is in sight.
    pub fn scatter(&mut self, place: &dyn Fn(usize, usize) -> [usize; 2]) {
        let (picture, height) = (self.take(), self.rows());
        for (column, slice) in picture.slices.iter().enumerate() {
            for row in lit_rows(slice.lit).take_while(|&row| row < height) {
                let [x, y] = place(column, row);
                let Some(target) = self.window.slices.get_mut(x) else { continue };
                target.lit |= 1 << y;
                if let Some(colour) = self.window.colours_mut(x).get_mut(y) {
                    *colour = picture.colours(column)[row];
                }
            }
        }
    }

    /// Moves each slice of the text down by a share of the height, or up if that is negative.
    pub fn lower(&mut self, share: &dyn Fn(usize) -> f32) {
        let height = height_in_steps(self.shape) as f32;
        for index in self.span.clone() {
            let steps = (share(index).clamp(-1.0, 1.0) * height).round() as i32;
            let slice = &mut self.window.slices[index];
            *slice = slice.with(match self.shape {
                Shape::Cells { .. } => lower_segments(slice.lit, steps),
                _ => lowered(slice.lit, steps),
            });
            // Those that come round are of pixels that are now dark.
            let colours = self.window.colours_mut(index);
            colours.rotate_right(steps.rem_euclid(colours.len().max(1) as i32) as usize);
        }
    }

    /// The picture, which leaves the canvas dark.
    fn take(&mut self) -> Window {
        let picture = self.window.clone();
        self.window.slices.fill(Slice::DARK);
        picture
    }

    /// For each slice, how many letters come before its own; and how many letters there are.
    pub fn letters(&self) -> (Vec<usize>, usize) {
        let is_matrix = matches!(self.shape, Shape::Matrix { .. });
        let (mut count, mut continues) = (0usize, false);
        let letters = self.window.slices.iter().map(|slice| {
            count += usize::from(slice.lit != 0 && !continues);
            continues = is_matrix && slice.lit != 0;
            count.saturating_sub(1)
        });
        (letters.collect(), count)
    }
}

fn lower_segments(lit: u64, steps: i32) -> u64 {
    let step = |lit: u32, _| {
        let moves =
            HALF_A_CELL_DOWN.map(|(up, down)| if steps > 0 { (up, down) } else { (down, up) });
        let moved = moves.iter().filter(|(from, _)| lit & from.bits() != 0);
        moved.fold(0, |lit, (_, to)| lit | to.bits())
    };
    (0..steps.abs()).fold(lit as u32, step).into()
}
