//! What the sign's 2 KB EEPROM holds. How it is laid out there is not documented.

use super::ROWS;
use crate::font::MatrixFont;
use crate::frame::Pixels;
use crate::text::CodePage;

#[derive(Debug)]
pub struct Memory {
    /// The columns of each of the 256 codes, with the blank one if that is wanted.
    glyphs: Vec<Vec<u8>>,
    static_text: Vec<u8>,
}

impl Memory {
    pub const BYTES: usize = 2048;
    pub const GLYPH_WIDTH: usize = 5;
    pub const FONT_BYTES: usize = 256 * Self::GLYPH_WIDTH;
    pub const MAX_TEXT: usize = Self::BYTES - Self::FONT_BYTES;

    /// What does not fit is cut off. A character that the font lacks has no width.
    pub fn new(font: &MatrixFont, page: CodePage, blank_column: bool, static_text: &[u8]) -> Self {
        let glyph = |character| {
            let mut columns = Self::fitted(font.glyph(character).unwrap_or_default());
            columns.extend(blank_column.then_some(0));
            columns
        };
        Self {
            glyphs: Self::characters(page).map(glyph).collect(),
            static_text: static_text.iter().take(Self::MAX_TEXT).copied().collect(),
        }
    }

    /// The character of each code. A code outside the page is the Unicode character of its number.
    pub fn characters(page: CodePage) -> impl Iterator<Item = char> {
        (0..=u8::MAX).map(move |code| page.character(code).unwrap_or(code.into()))
    }

    fn fitted(columns: &[u8]) -> Vec<u8> {
        let columns = columns.iter().take(Self::GLYPH_WIDTH).copied().collect();
        Pixels::from_columns(columns, ROWS).columns().to_vec()
    }

    pub fn columns(&self, code: u8) -> &[u8] {
        &self.glyphs[usize::from(code)]
    }

    pub fn static_text(&self) -> &[u8] {
        &self.static_text
    }

    /// The characters whose glyphs lose lit pixels in the sign.
    pub fn cut(font: &MatrixFont, page: CodePage) -> String {
        let lit = |columns: &[u8]| columns.iter().map(|it| it.count_ones()).sum::<u32>();
        let is_cut = |columns: &[u8]| lit(&Self::fitted(columns)) < lit(columns);
        Self::characters(page).filter(|&c| font.glyph(c).is_some_and(is_cut)).collect()
    }

    /// A font of just the 256 glyphs that the sign would hold.
    pub fn copy_font(font: &MatrixFont, page: CodePage, name: &str) -> MatrixFont {
        let mut copy = MatrixFont::new(name, ROWS, 1);
        for character in Self::characters(page) {
            copy.set_glyph(character, &Self::fitted(font.glyph(character).unwrap_or_default()));
        }
        copy
    }
}
