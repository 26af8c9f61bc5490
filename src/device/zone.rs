//! The parts of a display that each have their own content.

use serde::{Deserialize, Serialize};

use crate::frame::{MissingPoints, Shape};
use crate::show::Player;

/// Names a zone within its display for good, so that its content follows it through edits.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct ZoneId(pub u32);

/// A part of a display that has its own content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zone {
    pub id: ZoneId,
    pub name: String,
    pub shape: Shape,
    pub missing_points: MissingPoints,
    /// Each of its pixels can have a colour of its own.
    pub has_colours: bool,
    /// Zones with the same row stand side by side in the preview.
    pub row: u8,
}

impl Zone {
    /// A zone that has all the LEDs of its shape.
    pub fn new(id: ZoneId, name: String, shape: Shape, row: u8) -> Self {
        Self { id, name, shape, missing_points: MissingPoints::NONE, has_colours: false, row }
    }

    /// One that draws as this zone can.
    pub fn player(&self) -> Player {
        Player::new(self.shape).without_points(self.missing_points).in_colour(self.has_colours)
    }

    /// The row for one of `count` zones that stand one under another, as far as there is room.
    pub fn stacked_row(index: usize, count: usize) -> u8 {
        const ROWS: usize = 3;
        (index * ROWS / count.max(ROWS)) as u8
    }
}

/// The first item that equals an earlier one, for checking a setup.
pub fn repeated<T: PartialEq>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut seen = Vec::new();
    for item in items {
        if seen.contains(&item) {
            return Some(item);
        }
        seen.push(item);
    }
    None
}
