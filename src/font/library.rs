//! The user's fonts, segment glyphs and pictures, over the built-in ones.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{MatrixFont, Picture, builtin, name, segment_glyph};
use crate::frame::{CellKind, Pixels, Segments};

/// The fonts, segment glyphs and pictures that a project adds to the built-in ones.
///
/// One with a built-in's name takes its place, until it is removed. Names match whatever their
/// ASCII case. Clones share their fonts and pictures.
///
/// ```
/// use glowline::font::{Library, MatrixFont};
///
/// let mut library = Library::default();
/// let mut font = library.default_font().clone();
/// font.set_glyph('0', &[0x3E, 0x41, 0x41, 0x41, 0x3E]);
/// library.set_font(font);
/// assert_ne!(library.default_font(), MatrixFont::standard());
/// library.remove_font(MatrixFont::STANDARD);
/// assert_eq!(library.default_font(), MatrixFont::standard());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Library {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fonts: Vec<Arc<MatrixFont>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    segment_glyphs: Vec<SegmentGlyph>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pictures: Vec<Arc<Picture>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct SegmentGlyph {
    kind: CellKind,
    character: char,
    segments: Segments,
}

/// Why a library, a font or a picture cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LibraryError {
    /// It holds more of something than it may.
    #[error("a project holds at most {most} {what}")]
    TooMany {
        /// What there is too much of.
        what: &'static str,
        /// The limit.
        most: usize,
    },
    /// A font or picture is too small or too large.
    #[error("“{name}” has {found} {what}, but may have {least} to {most}")]
    OutOfRange {
        /// Its name.
        name: String,
        /// What was counted.
        what: &'static str,
        /// The count.
        found: usize,
        /// The lower limit.
        least: usize,
        /// The upper limit.
        most: usize,
    },
    /// A name could not stand in a message.
    #[error("the name “{0}” is not 1 to 32 letters, digits, “-” and “_”")]
    BadName(String),
    /// Two fonts or two pictures have this name.
    #[error("the name “{0}” is used twice")]
    SameName(String),
    /// The columns of this font or picture cannot be read.
    #[error("the pixels of “{0}” are damaged")]
    Damaged(String),
    /// This character's glyph is not made of its cell's LEDs.
    #[error("the glyph of “{0}” lights a segment that its cell does not have")]
    NoSuchSegment(char),
}

impl Library {
    /// The most fonts of the user's.
    pub const MAX_FONTS: usize = 32;
    /// The most glyphs in all of those together.
    pub const MAX_GLYPHS: usize = 100_000;
    /// The most segment glyphs of the user's.
    pub const MAX_SEGMENT_GLYPHS: usize = 1024;
    /// The most pictures of the user's.
    pub const MAX_PICTURES: usize = 128;

    /// The font of this name.
    pub fn font(&self, name: &str) -> Option<&MatrixFont> {
        find(&self.fonts, &*builtin::FONTS, name)
    }

    /// The font that messages use unless they name another.
    pub fn default_font(&self) -> &MatrixFont {
        self.font(MatrixFont::STANDARD).unwrap_or(MatrixFont::standard())
    }

    /// Every font, the built-in names first.
    pub fn fonts(&self) -> Vec<&MatrixFont> {
        list(&self.fonts, &*builtin::FONTS)
    }

    /// Adds a font, or replaces the one of its name.
    pub fn set_font(&mut self, font: MatrixFont) {
        set(&mut self.fonts, &*builtin::FONTS, font);
    }

    /// Removes the user's font of this name.
    pub fn remove_font(&mut self, name: &str) {
        self.fonts.retain(|font| !font.is_called(name));
    }

    /// The picture of this name.
    pub fn picture(&self, name: &str) -> Option<&Picture> {
        find(&self.pictures, &builtin::PICTURES, name)
    }

    /// Every picture, the built-in names first.
    pub fn pictures(&self) -> Vec<&Picture> {
        list(&self.pictures, &builtin::PICTURES)
    }

    /// Adds a picture, or replaces the one of its name.
    pub fn set_picture(&mut self, picture: Picture) {
        set(&mut self.pictures, &builtin::PICTURES, picture);
    }

    /// Removes the user's picture of this name.
    pub fn remove_picture(&mut self, name: &str) {
        self.pictures.retain(|picture| !picture.is_called(name));
    }

    /// A name like `wanted` that no font has.
    pub(crate) fn free_font_name(&self, wanted: &str) -> String {
        name::free(wanted, &|name| self.font(name).is_some())
    }

    /// A name like `wanted` that no picture has.
    pub(crate) fn free_picture_name(&self, wanted: &str) -> String {
        name::free(wanted, &|name| self.picture(name).is_some())
    }

    /// A character's shape: the user's, or else the built-in one.
    pub fn segment_glyph(&self, kind: CellKind, character: char) -> Option<Segments> {
        self.custom_segment_glyph(kind, character).or_else(|| segment_glyph(kind, character))
    }

    /// The user's own shape of a character.
    pub(crate) fn custom_segment_glyph(&self, kind: CellKind, character: char) -> Option<Segments> {
        self.custom_segment_glyphs(kind).find(|glyph| glyph.0 == character).map(|glyph| glyph.1)
    }

    /// The user's own shapes for this kind of cell.
    pub(crate) fn custom_segment_glyphs(
        &self,
        kind: CellKind,
    ) -> impl Iterator<Item = (char, Segments)> {
        let of_kind = self.segment_glyphs.iter().filter(move |glyph| glyph.kind == kind);
        of_kind.map(|glyph| (glyph.character, glyph.segments))
    }

    /// Gives a character a shape of the user's or, with `None`, takes it away.
    pub fn set_segment_glyph(&mut self, kind: CellKind, character: char, shape: Option<Segments>) {
        self.segment_glyphs.retain(|glyph| (glyph.kind, glyph.character) != (kind, character));
        if let Some(segments) = shape.filter(|_| shape != segment_glyph(kind, character)) {
            self.segment_glyphs.push(SegmentGlyph { kind, character, segments });
        }
    }

    /// Whether any of the user's fonts or pictures has more than one band, or colours.
    pub(crate) fn is_tall_or_coloured(&self) -> bool {
        self.fonts.iter().any(|font| font.rows() > Pixels::MAX_ROWS)
            || self.pictures.iter().any(|it| it.rows() > Pixels::MAX_ROWS || it.has_colours())
    }

    /// Whether the library is within its limits.
    pub fn check(&self) -> Result<(), LibraryError> {
        let sizes = || self.fonts.iter().map(|font| font.len());
        for (what, count, most) in [
            ("fonts", self.fonts.len(), Self::MAX_FONTS),
            ("glyphs in one font", sizes().max().unwrap_or(0), MatrixFont::MAX_GLYPHS),
            ("glyphs in all its fonts", sizes().sum(), Self::MAX_GLYPHS),
            ("segment glyphs", self.segment_glyphs.len(), Self::MAX_SEGMENT_GLYPHS),
            ("pictures", self.pictures.len(), Self::MAX_PICTURES),
        ] {
            if count > most {
                return Err(LibraryError::TooMany { what, most });
            }
        }
        for &SegmentGlyph { kind, character, segments } in &self.segment_glyphs {
            let whole_leds = kind.leds().iter().copied().filter(|&led| segments.contains(led));
            if whole_leds.collect::<Segments>() != segments {
                return Err(LibraryError::NoSuchSegment(character));
            }
        }
        check_names(&self.fonts).and(check_names(&self.pictures))
    }
}

trait Named: PartialEq {
    fn name(&self) -> &str;

    fn is_called(&self, name: &str) -> bool {
        name::same(self.name(), name)
    }
}

impl Named for MatrixFont {
    fn name(&self) -> &str {
        self.name()
    }
}

impl Named for Picture {
    fn name(&self) -> &str {
        self.name()
    }
}

fn find<'a, T: Named>(own: &'a [Arc<T>], built_in: &'a [T], name: &str) -> Option<&'a T> {
    own.iter().map(Arc::as_ref).chain(built_in).find(|item| item.is_called(name))
}

fn list<'a, T: Named>(own: &'a [Arc<T>], built_in: &'a [T]) -> Vec<&'a T> {
    let added =
        own.iter().map(Arc::as_ref).filter(|item| find(&[], built_in, item.name()).is_none());
    built_in.iter().filter_map(|item| find(own, built_in, item.name())).chain(added).collect()
}

/// A copy that has come to equal its built-in again is not kept.
fn set<T: Named>(own: &mut Vec<Arc<T>>, built_in: &[T], item: T) {
    let at = own.iter().position(|old| old.is_called(item.name()));
    match (at, built_in.contains(&item)) {
        (Some(at), true) => drop(own.remove(at)),
        (Some(at), false) => own[at] = Arc::new(item),
        (None, false) => own.push(Arc::new(item)),
        (None, true) => {}
    }
}

fn check_names<T: Named>(own: &[Arc<T>]) -> Result<(), LibraryError> {
    let repeated = (0..own.len()).find(|&at| find(&own[..at], &[], own[at].name()).is_some());
    repeated.map_or(Ok(()), |at| Err(LibraryError::SameName(own[at].name().into())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::Pixels;

    const SAMPLE: &str = include_str!("../../tests/samples/library.json");

    fn read(json: &str) -> Result<Library, String> {
        let library: Library = serde_json::from_str(json).map_err(|error| error.to_string())?;
        library.check().map(|()| library).map_err(|error| error.to_string())
    }

    #[test]
    fn the_frozen_sample_reads_and_is_written_back_the_same() {
        let library = read(SAMPLE).unwrap();
        assert_eq!(
            library.font("TINY").unwrap().render("L L").to_string(),
            "#....#.\n#....#.\n##...##"
        );
        assert_eq!(library.picture("blink").unwrap().frame_at(500), &Pixels::from_art(".# #."));
        let seven = Segments::A | Segments::B | Segments::C | Segments::F;
        assert_eq!(library.segment_glyph(CellKind::Seven, '7'), Some(seven));
        let saved: serde_json::Value = serde_json::from_str(SAMPLE).unwrap();
        assert_eq!(serde_json::to_value(&library).unwrap(), saved);
    }

    #[test]
    fn damage_is_named() {
        for (good, bad, cause) in [
            ("\"rows\": 3", "\"rows\": 99", "“tiny” has 99 rows, but may have 1 to 64"),
            ("L 0704", "L 070", "the pixels of “tiny” are damaged"),
            ("L 0704", "L FF04", "the pixels of “tiny” are damaged"),
            ("L 0704", "", "the pixels of “tiny” are damaged"),
            ("\"0201\"", "\"02\"", "the pixels of “blink” are damaged"),
            ("500", "0", "“blink” has 0 ms a frame"),
            ("tiny", "a}b", "the name “a}b” is not"),
            ("A | B", "A1 | B", "the glyph of “7” lights a segment"),
            ("\"fonts\": [", r#""fonts": [{"name":"Tiny","rows":1},"#, "“tiny” is used twice"),
        ] {
            let error = read(&SAMPLE.replace(good, bad)).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }

    #[test]
    fn an_edited_built_in_keeps_its_place_until_it_is_changed_back() {
        let mut library = Library::default();
        let heart = library.picture("heart").unwrap().clone();
        library.set_picture(Picture::new("heart", vec![Pixels::from_art("#")]));
        assert_eq!(library.pictures().len(), builtin::PICTURES.len());
        assert_eq!(library.pictures()[0].width(), 1);
        library.set_picture(heart);
        assert_eq!(library, Library::default());
    }

    #[test]
    fn new_fonts_get_free_names_up_to_the_limit() {
        let mut library = Library::default();
        for _ in 0..=Library::MAX_FONTS {
            assert_eq!(library.check(), Ok(()));
            library.set_font(MatrixFont::new(&library.free_font_name("My font!"), 7, 1));
        }
        assert!(library.font("my-font-33").is_some());
        assert_eq!(library.check().unwrap_err().to_string(), "a project holds at most 32 fonts");
    }
}
