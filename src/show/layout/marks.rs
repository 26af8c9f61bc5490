//! What [folding](crate::firmware::layout::fold) colons and points asks of a cell and a zone.

use super::{Blinking, COLON, Geometry, POINT, Slice};
use crate::firmware::layout::{Cell, Mark, Marks};
use crate::frame::{CellKind, Shape};
use crate::show::field::FIGURE_SPACE;

fn bit(mark: Mark) -> u64 {
    if mark == Mark::Point { POINT } else { COLON }
}

impl Cell for Slice {
    fn is(&self, mark: Mark) -> bool {
        match mark {
            Mark::Point => self.character == '.' && self.is_legible,
            Mark::Colon => self.character == ':',
        }
    }

    fn has(&self, mark: Mark) -> bool {
        self.lit & bit(mark) != 0
    }

    fn is_part_of_a_number(&self) -> bool {
        matches!(self.character, '0'..='9' | '-' | '?' | 'E' | FIGURE_SPACE)
    }

    fn absorb(&mut self, next: Self, mark: Mark) {
        self.lit |= bit(mark);
        if !next.blinking.is_empty() {
            self.blinking |= Blinking::of(bit(mark));
            self.beat = next.beat;
        }
    }
}

impl Marks for Geometry {
    fn width(&self) -> usize {
        self.width()
    }

    fn has_after(&self, cell: usize, mark: Mark) -> bool {
        match mark {
            Mark::Point => self.has_point(cell),
            Mark::Colon => self.shape.has_colon_after(cell),
        }
    }

    fn lacks_points(&self) -> bool {
        self.lacks_points()
    }

    fn has_seven_segments(&self) -> bool {
        matches!(self.shape, Shape::Cells { kind: CellKind::Seven, .. })
    }
}
