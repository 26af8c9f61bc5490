//! What the preview looks like, apart from any canvas: LED shapes, their places and colours.
//!
//! Lengths are in dot pitches. A segment cell is as large as 5 × 7 dots.

pub mod hookup;
mod layout;
mod led;
mod palette;
mod recording;
mod segment_shapes;
mod sent_view;
mod tile;

pub use layout::{Layout, PlacedTile, Room};
pub use led::Led;
pub use recording::Recording;
pub use sent_view::SentView;
pub use tile::{DOT_RADIUS, Tile};

pub(crate) use crate::device::LedColour;
use crate::frame::{Brightness, Frame, MissingPoints, Shape};

/// The dark face behind the LEDs, in both themes.
pub const PANEL: [u8; 3] = [12, 12, 14];

/// One zone of a preview.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ZoneView {
    pub shape: Shape,
    pub missing_points: MissingPoints,
    pub frame: Frame,
    /// Zones with the same row stand side by side.
    pub row: u8,
    /// Stands over it.
    pub label: Option<String>,
}

/// All that a preview draws.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    pub zones: Vec<ZoneView>,
    pub colour: LedColour,
    pub brightness: Brightness,
}

impl View {
    /// How opaque a lit LED is drawn. The eye sees the dim end of the range as brighter than its share.
    pub fn strength(&self) -> f64 {
        0.3 + 0.7 * (f64::from(self.brightness.percent()) / 100.0).sqrt()
    }

    /// One zone at full brightness.
    pub fn of(shape: Shape, frame: Frame, colour: LedColour) -> Self {
        let zone =
            ZoneView { shape, missing_points: MissingPoints::NONE, frame, row: 0, label: None };
        Self { zones: vec![zone], colour, ..Self::default() }
    }
}

impl Default for View {
    fn default() -> Self {
        Self { zones: Vec::new(), colour: LedColour::default(), brightness: Brightness::MOST }
    }
}
