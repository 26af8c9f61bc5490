//! Fonts and pictures as a project stores them. What breaks a limit is refused, never cut.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{LibraryError, MatrixFont, Picture, name};
use crate::frame::{Pixels, TallColumns, colour};

#[derive(Serialize, Deserialize)]
pub(super) struct SavedFont {
    name: String,
    rows: usize,
    #[serde(default)]
    spacing: usize,
    /// A character, a space and its columns in hex, as in `L 7F40404040`. A column has two digits
    /// for each band, and the top row in its lowest bit.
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
    /// If any pixel has a colour: for each frame, those of its lit pixels, column by column. Each
    /// is as `#ff8800`, or a dash for none, with spaces between them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    colours: Vec<String>,
}

const NO_COLOUR: &str = "-";

fn usual_frame_ms() -> u32 {
    Picture::USUAL_FRAME_MS
}

impl From<MatrixFont> for SavedFont {
    fn from(font: MatrixFont) -> Self {
        let glyph = |(character, columns)| with_hex(format!("{character} "), columns, font.rows());
        Self {
            name: font.name().into(),
            rows: font.rows(),
            spacing: font.spacing(),
            glyphs: font.tall_glyphs().map(glyph).collect(),
        }
    }
}

impl TryFrom<SavedFont> for MatrixFont {
    type Error = LibraryError;

    fn try_from(mut saved: SavedFont) -> Result<Self, LibraryError> {
        let owner = Owner::named(&saved.name)?;
        owner.has("rows", saved.rows, 1..=Pixels::MAX_HEIGHT)?;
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
            owner.has("columns in a glyph", columns.len(), 0..=font.max_width())?;
            font.set_tall_glyph(character, &columns);
        }
        Ok(font)
    }
}

impl From<Picture> for SavedPicture {
    fn from(picture: Picture) -> Self {
        let columns = |frame: &Pixels| with_hex(String::new(), frame.tall_columns(), frame.rows());
        let colours = |frame: &Pixels| {
            let word =
                |[x, y]: [usize; 2]| frame.colour(x, y).map_or(NO_COLOUR.into(), colour::hex);
            Vec::from_iter(frame.lit().map(word)).join(" ")
        };
        let coloured = if picture.has_colours() { picture.frames() } else { &[] };
        Self {
            name: picture.name().into(),
            rows: picture.rows(),
            frame_ms: picture.frame_ms(),
            frames: picture.frames().iter().map(columns).collect(),
            colours: coloured.iter().map(colours).collect(),
        }
    }
}

impl TryFrom<SavedPicture> for Picture {
    type Error = LibraryError;

    fn try_from(saved: SavedPicture) -> Result<Self, LibraryError> {
        let owner = Owner::named(&saved.name)?;
        let (shortest, longest) = Self::FRAME_MS.into_inner();
        owner.has("rows", saved.rows, 1..=Pixels::MAX_HEIGHT)?;
        owner.has("frames", saved.frames.len(), 1..=Self::MAX_FRAMES)?;
        owner.has("ms a frame", saved.frame_ms as usize, shortest as usize..=longest as usize)?;
        let mut frames = Vec::new();
        for hex in &saved.frames {
            let columns = owner.columns(hex, saved.rows)?;
            owner.has("columns", columns.len(), 1..=Self::MAX_WIDTH)?;
            if hex.len() != saved.frames[0].len() {
                return Err(owner.damaged());
            }
            let frame = Pixels::from_tall_columns(columns.iter().copied(), saved.rows);
            frames.push(match saved.colours.get(frames.len()) {
                Some(words) => with_colours(frame, words).ok_or_else(|| owner.damaged())?,
                None => frame,
            });
        }
        if ![0, frames.len()].contains(&saved.colours.len()) {
            return Err(owner.damaged());
        }
        let mut picture = Self::new(&saved.name, frames);
        picture.set_frame_ms(saved.frame_ms);
        Ok(picture)
    }
}

/// `None` unless there is a word for each lit pixel.
fn with_colours(frame: Pixels, words: &str) -> Option<Pixels> {
    let read = |word| if word == NO_COLOUR { Some(None) } else { colour::parse(word).map(Some) };
    let colours: Vec<_> = words.split_ascii_whitespace().map(read).collect::<Option<_>>()?;
    let mut rest = colours.iter();
    (colours.len() == frame.lit().count()).then(|| frame.coloured(&mut |_, _| *rest.next()?))
}

fn with_hex(mut text: String, columns: TallColumns<'_>, rows: usize) -> String {
    // `write!` is several times slower, and a large font is saved after every edit.
    let digit = |value: u64| char::from(b"0123456789ABCDEF"[(value & 15) as usize]);
    for column in columns {
        text.extend((0..2 * Pixels::bands_for(rows)).rev().map(|at| digit(column >> (4 * at))));
    }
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

    fn columns(&self, hex: &str, rows: usize) -> Result<Vec<u64>, LibraryError> {
        let length = 2 * Pixels::bands_for(rows);
        let column = |digits: &[u8]| {
            let add =
                |bits: u64, &digit| Some(bits << 4 | u64::from(char::from(digit).to_digit(16)?));
            let bits = digits.iter().try_fold(0, add)?;
            (digits.len() == length && bits & !Pixels::mask(rows) == 0).then_some(bits)
        };
        hex.as_bytes()
            .chunks(length)
            .map(column)
            .collect::<Option<_>>()
            .ok_or_else(|| self.damaged())
    }
}
