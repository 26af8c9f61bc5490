//! An element of a message, as it was drawn.

use super::{Geometry, Pen, Slice};
use crate::firmware::layout::Outline;
use crate::font::Library;
use crate::show::field::FIGURE_SPACE;
use crate::show::message::{Ink, Style};
use crate::text::bidi;

/// Something that the user should be told.
#[derive(Clone, PartialEq)]
pub enum Remark {
    /// A character without a glyph, and what stands in for it.
    Replaced(char, String),
    Note(String),
}

impl Remark {
    /// Adds itself to a list, which stays short however many there are to make.
    pub fn add_to(self, remarks: &mut Vec<Self>) {
        if remarks.len() < 24 && !remarks.contains(&self) {
            remarks.push(self);
        }
    }
}

/// One element of a message, drawn.
#[derive(Clone, Default)]
pub struct Piece {
    /// As it is read, with its padding and direction marks.
    pub text: String,
    pub remarks: Vec<Remark>,
    /// Empty once they are [shed](Self::shed_if_wider).
    pub(super) slices: Vec<Slice>,
    /// On a matrix, each character that was drawn, and the slice at which it starts.
    pub(super) glyphs: Vec<(u32, char)>,
    /// What the slices are drawn again in, if they have been shed.
    pub(super) shed_style: Option<Box<Style>>,
    /// A picture that is laid over the slices, frame by frame.
    pub(super) picture: Option<String>,
    pub(super) ink: Option<Ink>,
    pub outline: Outline,
    /// A point has a cell of its own, because the zone lacks some.
    pub has_point_cell: bool,
    pub(super) has_right_to_left: bool,
    pub(super) is_number: bool,
    pub(super) manner: Manner,
}

/// How a field is drawn differently from other text.
#[derive(Clone, Copy, Default)]
pub(super) struct Manner {
    pub blinks_colons: bool,
    /// The columns that every digit takes, so that a clock or a counter does not jump.
    pub digit_width: usize,
}

impl Piece {
    /// Its text as people read it.
    pub fn plain_text(&self) -> impl Iterator<Item = char> {
        let visible = self.text.chars().filter(|&character| !bidi::is_direction_mark(character));
        visible.map(|character| if character == FIGURE_SPACE { ' ' } else { character })
    }

    /// The lit pixels of each of its slices.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = u64> + Clone {
        self.slices.iter().map(|slice| slice.lit)
    }

    /// Keeps wide text on a matrix as its glyphs alone, in a small part of the memory.
    pub fn shed_if_wider(mut self, most_slices: usize, style: &Style) -> Self {
        if self.slices.len() > most_slices && self.picture.is_none() && !self.glyphs.is_empty() {
            (self.slices, self.shed_style) = (Vec::new(), Some(style.clone().into()));
            self.glyphs.shrink_to_fit();
        }
        self
    }

    /// Fills `target` with its slices from `first` on.
    pub(super) fn copy_to(
        &self,
        target: &mut [Slice],
        first: usize,
        geometry: &Geometry,
        fonts: &Library,
    ) {
        let Some(style) = &self.shed_style else {
            return target.copy_from_slice(&self.slices[first..][..target.len()]);
        };
        let started_by = |slice: usize| self.glyphs.partition_point(|it| it.0 as usize <= slice);
        let in_sight = &self.glyphs[started_by(first) - 1..started_by(first + target.len())];
        let glyphs = in_sight.iter().map(|&(_, character)| character);
        let slices = Pen::new(geometry, fonts, style).like(self).glyphs(glyphs, 2 * target.len());
        target.copy_from_slice(&slices[first - in_sight[0].0 as usize..][..target.len()]);
    }
}
