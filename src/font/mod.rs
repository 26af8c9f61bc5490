//! Segment and matrix glyphs; import and export.

/// The fonts, segment glyphs and pictures that a project adds to the built-in ones.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Library {}

mod segments;

pub use segments::segment_glyph;
