//! Fonts and pictures as a project stores them. What breaks a limit is refused, never cut.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{LibraryError, MatrixFont, Picture, name};
use crate::frame::Pixels;

#[derive(Serialize, Deserialize)]
pub(super) struct SavedFont {
    name: String,
    rows: usize,
    #[serde(default)]
    spacing: usize,
    /// A character, a space and its columns in hex, as in `L 7F40404040`.
    #[serde(default)]
    glyphs: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) struct SavedPicture {
    name: String,
    rows: usize,
    #[serde(default = "usual_frame_ms")]
    frame_ms: u32,
    /// Each frame's columns in hex.
    frames: Vec<String>,
}

fn usual_frame_ms() -> u32 {
    Picture::USUAL_FRAME_MS
}

impl From<MatrixFont> for SavedFont {
    fn from(font: MatrixFont) -> Self {
        Self {
            name: font.name().into(),
            rows: font.rows(),
            spacing: font.spacing(),
            glyphs: font.glyphs().map(|(c, columns)| with_hex(format!("{c} "), columns)).collect(),
        }
    }
}

impl TryFrom<SavedFont> for MatrixFont {
    type Error = LibraryError;

    fn try_from(mut saved: SavedFont) -> Result<Self, LibraryError> {
        let owner = Owner::named(&saved.name)?;
        owner.has("rows", saved.rows, 1..=Pixels::MAX_ROWS)?;
        owner.has("columns of spacing", saved.spacing, 0..=Self::MAX_SPACING)?;
        owner.has("glyphs", saved.glyphs.len(), 0..=Self::MAX_GLYPHS)?;
        let mut font = Self::new(&saved.name, saved.rows, saved.spacing);
        saved.glyphs.sort_unstable();
        for entry in &saved.glyphs {
            let mut rest = entry.chars();
            let (Some(character), Some(' ')) = (rest.next(), rest.next()) else {
                return Err(owner.damaged());
            };
            let columns = owner.columns(rest.as_str(), saved.rows)?;
            owner.has("columns in a glyph", columns.len(), 0..=Self::MAX_WIDTH)?;
            font.set_glyph(character, &columns);
        }
        Ok(font)
    }
}

impl From<Picture> for SavedPicture {
    fn from(picture: Picture) -> Self {
        Self {
            name: picture.name().into(),
            rows: picture.rows(),
            frame_ms: picture.frame_ms(),
            frames: picture.frames().iter().map(|f| with_hex(String::new(), f.columns())).collect(),
        }
    }
}

impl TryFrom<SavedPicture> for Picture {
    type Error = LibraryError;

    fn try_from(saved: SavedPicture) -> Result<Self, LibraryError> {
        let owner = Owner::named(&saved.name)?;
        let (shortest, longest) = Self::FRAME_MS.into_inner();
        owner.has("rows", saved.rows, 1..=Pixels::MAX_ROWS)?;
        owner.has("frames", saved.frames.len(), 1..=Self::MAX_FRAMES)?;
        owner.has("ms a frame", saved.frame_ms as usize, shortest as usize..=longest as usize)?;
        let mut frames = Vec::new();
        for hex in &saved.frames {
            let columns = owner.columns(hex, saved.rows)?;
            owner.has("columns", columns.len(), 1..=Self::MAX_WIDTH)?;
            if hex.len() != saved.frames[0].len() {
                return Err(owner.damaged());
            }
            frames.push(Pixels::from_columns(columns, saved.rows));
        }
        let mut picture = Self::new(&saved.name, frames);
        picture.set_frame_ms(saved.frame_ms);
        Ok(picture)
    }
}

fn with_hex(mut text: String, columns: &[u8]) -> String {
    // `write!` is several times slower, and a large font is saved after every edit.
    let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
    text.extend(columns.iter().flat_map(|column| [digit(column >> 4), digit(column & 15)]));
    text
}

/// The font or picture that is being read, for errors that name it.
struct Owner<'a>(&'a str);

impl<'a> Owner<'a> {
    fn named(name: &'a str) -> Result<Self, LibraryError> {
        if name::tidy(name) == name {
            Ok(Self(name))
        } else {
            Err(LibraryError::BadName(name.chars().take(2 * name::MAX_LENGTH).collect()))
        }
    }

    fn has(
        &self,
        what: &'static str,
        found: usize,
        allowed: RangeInclusive<usize>,
    ) -> Result<(), LibraryError> {
        if allowed.contains(&found) {
            return Ok(());
        }
        let (least, most) = allowed.into_inner();
        Err(LibraryError::OutOfRange { name: self.0.into(), what, found, least, most })
    }

    fn damaged(&self) -> LibraryError {
        LibraryError::Damaged(self.0.into())
    }

    fn columns(&self, hex: &str, rows: usize) -> Result<Vec<u8>, LibraryError> {
        let (pairs, []) = hex.as_bytes().as_chunks() else { return Err(self.damaged()) };
        let digit = |digit| char::from(digit).to_digit(16);
        let column = |&[high, low]: &[u8; 2]| {
            let bits = digit(high)? << 4 | digit(low)?;
            (bits >> rows == 0).then_some(bits as u8)
        };
        pairs.iter().map(column).collect::<Option<_>>().ok_or_else(|| self.damaged())
    }
}
