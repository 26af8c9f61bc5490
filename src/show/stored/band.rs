//! A sign's zones have eight rows and one line of text, so a tall zone is stored as several of them.

use crate::frame::{Pixels, Shape, lowered};
use crate::show::layout::PlacedLine;

/// The part of a zone that one zone of a record plays. The default is all of one that is not tall.
#[derive(Clone, Copy, Default)]
pub struct Band {
    /// Which eight rows it has, counted from the top.
    pub index: usize,
    /// Which of the lines that reach into those it has. A sign lights what any layer lights.
    pub layer: usize,
}

impl Band {
    pub fn top(self) -> usize {
        self.index * Pixels::MAX_ROWS
    }

    /// The place of its own among a page's lines, and whether one is left for the next layer. A
    /// page's only line is in every band and layer, so that each can work out how long that takes.
    pub(super) fn line(self, lines: &[PlacedLine]) -> (Option<usize>, bool) {
        if lines.len() == 1 {
            return (Some(0), false);
        }
        let reaches = |line: &PlacedLine| {
            line.rows.start < self.top() + Pixels::MAX_ROWS && self.top() < line.rows.end
        };
        let mut places = (0..lines.len()).filter(|&at| reaches(&lines[at])).skip(self.layer);
        (places.next(), places.next().is_some())
    }

    /// What it has of a slice.
    pub(super) fn cut(self, lit: u64, shape: Shape) -> u32 {
        let own = lowered(lit, -(self.top() as i32));
        if shape.is_tall() { (own as u8).into() } else { own as u32 }
    }
}
