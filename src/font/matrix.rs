//! A dot-matrix font.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::saved::SavedFont;
use super::{builtin, name};
use crate::frame::{Pixels, TallColumns};
use crate::text;

/// A proportional font of up to 64 rows. A glyph is held in bands of eight rows, as [`Pixels`] are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "SavedFont", into = "SavedFont")]
pub struct MatrixFont {
    name: String,
    rows: usize,
    spacing: usize,
    /// The characters in order, each with the place in `bands` where its glyph ends.
    index: Vec<(char, u32)>,
    /// All glyphs end to end, so that copying a large font for undo is two block copies.
    bands: Vec<u8>,
}

impl MatrixFont {
    /// The name of the font that messages use unless they name another.
    pub const STANDARD: &str = "standard";
    /// The name of the built-in font for clocks.
    pub const NARROW: &str = "narrow";
    /// The most columns in a glyph, in a font of up to 16 rows. A taller one has two for each row.
    pub const MAX_WIDTH: usize = 32;
    /// The most blank columns between glyphs.
    pub const MAX_SPACING: usize = 8;
    /// The most glyphs in a font.
    pub const MAX_GLYPHS: usize = 65_536;

    /// A font without glyphs. The name is tidied and the sizes are brought within the limits.
    pub fn new(name: &str, rows: usize, spacing: usize) -> Self {
        Self {
            name: name::tidy(name),
            rows: rows.clamp(1, Pixels::MAX_HEIGHT),
            spacing: spacing.min(Self::MAX_SPACING),
            index: Vec::new(),
            bands: Vec::new(),
        }
    }

    /// The built-in 5x7 font: Latin with accents, Cyrillic, Greek and common symbols.
    pub fn standard() -> &'static Self {
        &builtin::FONTS[0]
    }

    /// The built-in font with digits three columns wide: ASCII and the degree sign.
    pub fn narrow() -> &'static Self {
        &builtin::FONTS[1]
    }

    /// Whether a font or a picture could be called this.
    pub(crate) fn is_name(wanted: &str) -> bool {
        name::tidy(wanted) == wanted
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Renames it. Anything but letters, digits, `-` and `_` becomes `-`.
    pub fn set_name(&mut self, name: &str) {
        self.name = name::tidy(name);
    }

    /// Its height.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Adds or cuts rows at the bottom.
    pub fn set_rows(&mut self, rows: usize) {
        let mut resized = Self::new(&self.name, rows, self.spacing);
        for (character, columns) in self.tall_glyphs() {
            resized.set_tall_glyph(character, &Vec::from_iter(columns));
        }
        *self = resized;
    }

    /// The most columns in one of its glyphs.
    pub(crate) fn max_width(&self) -> usize {
        Self::MAX_WIDTH.max(2 * self.rows)
    }

    /// The blank columns between two glyphs.
    pub fn spacing(&self) -> usize {
        self.spacing
    }

    /// Sets the blank columns between two glyphs.
    pub fn set_spacing(&mut self, spacing: usize) {
        self.spacing = spacing.min(Self::MAX_SPACING);
    }

    /// The number of glyphs.
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// Whether it has no glyphs.
    pub fn is_empty(&self) -> bool {
        self.index.is_empty()
    }

    /// The columns of a character's top band, from the left. There may be none.
    pub fn glyph(&self, character: char) -> Option<&[u8]> {
        Some(self.top_band(self.find(character).ok()?))
    }

    /// Every character with the columns of its top band, in Unicode's order.
    pub fn glyphs(&self) -> impl Iterator<Item = (char, &[u8])> {
        self.index.iter().enumerate().map(|(at, entry)| (entry.0, self.top_band(at)))
    }

    /// A character's whole columns.
    pub(crate) fn tall_glyph(&self, character: char) -> Option<TallColumns<'_>> {
        Some(self.tall_columns(self.find(character).ok()?))
    }

    /// Every character with its whole columns, in Unicode's order.
    pub(crate) fn tall_glyphs(&self) -> impl Iterator<Item = (char, TallColumns<'_>)> {
        self.index.iter().enumerate().map(|(at, entry)| (entry.0, self.tall_columns(at)))
    }

    /// A character's glyph as a picture of the font's height.
    pub fn drawing(&self, character: char) -> Option<Pixels> {
        Some(Pixels::from_tall_columns(self.tall_glyph(character)?, self.rows))
    }

    /// Adds or replaces a glyph of one band, cut to the font's rows and to [`Self::MAX_WIDTH`].
    /// Adding in Unicode's order is the quickest.
    pub fn set_glyph(&mut self, character: char, columns: &[u8]) {
        self.set_tall_glyph(character, &Vec::from_iter(columns.iter().copied().map(u64::from)));
    }

    /// The same for a glyph of any height.
    pub fn set_drawing(&mut self, character: char, drawing: &Pixels) {
        self.set_tall_glyph(character, &Vec::from_iter(drawing.tall_columns()));
    }

    pub(crate) fn set_tall_glyph(&mut self, character: char, columns: &[u64]) {
        let at = self.find(character).unwrap_or_else(|at| {
            self.index.insert(at, (character, self.start(at) as u32));
            at
        });
        let columns = columns.iter().copied().take(self.max_width());
        self.replace(at, Pixels::from_tall_columns(columns, self.rows).bands());
    }

    /// Takes a character out of the font.
    pub fn remove_glyph(&mut self, character: char) {
        if let Ok(at) = self.find(character) {
            self.replace(at, &[]);
            self.index.remove(at);
        }
    }

    /// A line of text. A missing character is spelt in others or, failing that, left out.
    pub fn render(&self, line: &str) -> Pixels {
        let has = |character| self.find(character).is_ok();
        let spelt: String = line.chars().filter_map(|c| text::spell(c, &has)).collect();
        let glyphs = spelt.chars().filter_map(|c| self.tall_glyph(c)).map(Vec::from_iter);
        let columns = Vec::from_iter(glyphs).join(&[0; Self::MAX_SPACING][..self.spacing]);
        Pixels::from_tall_columns(columns.iter().copied(), self.rows)
    }

    fn find(&self, character: char) -> Result<usize, usize> {
        // Most fonts begin with ASCII, without gaps.
        let first = self.index.first().map_or(0, |entry| entry.0 as usize);
        let guess = (character as usize).wrapping_sub(first);
        match self.index.get(guess) {
            Some(entry) if entry.0 == character => Ok(guess),
            _ => self.index.binary_search_by_key(&character, |entry| entry.0),
        }
    }

    fn start(&self, at: usize) -> usize {
        at.checked_sub(1).map_or(0, |before| self.index[before].1 as usize)
    }

    fn span(&self, at: usize) -> Range<usize> {
        self.start(at)..self.start(at + 1)
    }

    fn top_band(&self, at: usize) -> &[u8] {
        let bands = &self.bands[self.span(at)];
        &bands[..bands.len() / Pixels::bands_for(self.rows)]
    }

    fn tall_columns(&self, at: usize) -> TallColumns<'_> {
        TallColumns::of(&self.bands[self.span(at)], self.top_band(at).len())
    }

    fn replace(&mut self, at: usize, bands: &[u8]) {
        let old = self.span(at);
        for (_, end) in &mut self.index[at..] {
            *end = *end + bands.len() as u32 - old.len() as u32;
        }
        self.bands.splice(old, bands.iter().copied());
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(64))]
        #[test]
        fn glyphs_behave_as_a_map(
            edits in prop::collection::vec((prop::char::range('a', 'f'), any::<Option<Vec<u8>>>()), 0..30)
        ) {
            let (mut font, mut map) = (MatrixFont::new("test", 7, 1), BTreeMap::new());
            for (character, columns) in edits {
                if let Some(columns) = columns {
                    font.set_glyph(character, &columns);
                    map.insert(character, columns.iter().take(32).map(|c| c & 0x7F).collect::<Vec<_>>());
                } else {
                    font.remove_glyph(character);
                    map.remove(&character);
                }
            }
            prop_assert!(font.glyphs().eq(map.iter().map(|(&c, columns)| (c, &columns[..]))));
        }
    }

    #[test]
    fn a_missing_character_is_spelt_plainly() {
        assert_eq!(MatrixFont::narrow().render("Łódź漢"), MatrixFont::narrow().render("Lodz"));
    }
}
