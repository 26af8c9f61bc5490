//! Segment and matrix glyphs; import and export.
//!
//! ```
//! use glowline::font::MatrixFont;
//! use glowline::frame::Pixels;
//!
//! let hi = [
//!     "#...#..#.",
//!     "#...#....",
//!     "#...#.##.",
//!     "#####..#.",
//!     "#...#..#.",
//!     "#...#..#.",
//!     "#...#.###",
//! ];
//! assert_eq!(MatrixFont::standard().render("Hi"), Pixels::from_art(&hi.join(" ")));
//! ```

mod builtin;
mod derived;
pub(crate) mod editing;
pub(crate) mod emoji;
mod export;
pub(crate) mod gif;
pub(crate) mod image;
pub(crate) mod import;
mod library;
mod matrix;
mod name;
mod picture;
mod saved;
mod segments;
mod shades;

pub use export::Export;
pub use import::{Fit, Fitted, Format, Import, ImportError, SourceFont};
pub use library::{Library, LibraryError};
pub use matrix::MatrixFont;
pub use picture::Picture;
pub use segments::segment_glyph;
pub(crate) use shades::{Shades, Shading};
