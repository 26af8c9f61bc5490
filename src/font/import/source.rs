//! A font as its file has it, and its fitting to a display.

use std::ops::Range;

use super::{Format, ibm437};
use crate::font::MatrixFont;
use crate::frame::Pixels;

/// Glyphs are drawn on columns of 64 rows. This is the first row below the baseline.
pub const BASELINE: i32 = 48;
const CANVAS_ROWS: i32 = u64::BITS as i32;
const CANVAS_COLUMNS: usize = 2 * Pixels::MAX_HEIGHT + MatrixFont::MAX_SPACING;

/// A glyph at its own size.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Glyph {
    pub code: u32,
    /// What a comment says that it is, whatever the code page.
    pub named: Option<char>,
    /// The distance to the next glyph's origin.
    pub advance: usize,
    /// From the origin to the last lit column.
    columns: Vec<u64>,
    /// Whether the file has lit pixels that are not here.
    pub is_cut: bool,
}

impl Glyph {
    pub fn new(code: u32, advance: usize) -> Self {
        Self { code, advance, ..Self::default() }
    }

    /// A glyph of a C table, whose top row is row 0.
    pub fn from_columns(code: u32, columns: &[u64], spacing: usize) -> Self {
        let mut glyph = Self::new(code, spacing);
        for (column, &bits) in columns.iter().enumerate() {
            glyph.advance += 1;
            glyph.light_rows(column, bits);
        }
        glyph
    }

    pub fn columns(&self) -> &[u64] {
        &self.columns
    }

    pub fn light(&mut self, column: usize, row: i32) {
        if (0..CANVAS_ROWS).contains(&row) {
            self.light_rows(column, 1 << row);
        } else {
            self.is_cut = true;
        }
    }

    fn light_rows(&mut self, column: usize, rows: u64) {
        if rows != 0 && column >= CANVAS_COLUMNS {
            self.is_cut = true;
        } else if rows != 0 {
            self.columns.resize(self.columns.len().max(column + 1), 0);
            self.columns[column] |= rows;
        }
    }

    /// Takes away the blank columns among the first `overhang`, which lie left of the origin. A
    /// glyph that is lit there moves right, since glyphs cannot overlap on a sign.
    pub fn drop_overhang(&mut self, overhang: usize) {
        let blank = self.columns.iter().take(overhang).take_while(|&&column| column == 0).count();
        self.columns.drain(..blank);
        if !self.columns.is_empty() {
            self.advance += overhang - blank;
        }
    }

    fn lit_rows(&self) -> u64 {
        self.columns.iter().fold(0, |rows, column| rows | column)
    }
}

/// A font that has been read, but not yet fitted to a display.
#[derive(Clone, Debug)]
pub struct SourceFont {
    pub(super) format: Format,
    pub(super) name: String,
    pub(super) glyphs: Vec<Glyph>,
    /// The rows that the file declares, and those that its glyphs light.
    pub(super) rows: Range<i32>,
    pub(super) spacing: Option<usize>,
    pub(super) code_page: Option<String>,
    pub(super) has_guessed_codes: bool,
    /// Whether its format settles its layout, or its glyphs look like their characters.
    pub(super) is_legible: bool,
    pub(super) layout: String,
    pub(super) notes: Vec<String>,
}

/// How a [`SourceFont`] becomes a [`MatrixFont`]. [`SourceFont::best_fit`] makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fit {
    /// How many rows to keep.
    pub rows: usize,
    /// How many rows to leave out above those.
    pub skipped_rows: usize,
    /// Renumbers the glyphs, so that the file's first is this character.
    pub first: Option<char>,
    /// The characters of the codes 128 to 255. Without it, codes are Unicode's.
    pub code_page: Option<Vec<char>>,
    /// Turns the glyphs over, for a table that has the top row in its highest bit.
    pub is_upside_down: bool,
}

/// A font, and what fitting it has cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fitted {
    /// The font.
    pub font: MatrixFont,
    /// The characters that lose lit pixels.
    pub cropped: Vec<char>,
    /// How many glyphs are left out, because their code is no character or is used twice.
    pub left_out: usize,
}

impl SourceFont {
    pub(super) fn new(format: Format, name: &str) -> Self {
        Self {
            format,
            name: name.into(),
            glyphs: Vec::new(),
            rows: 0..0,
            spacing: None,
            code_page: None,
            has_guessed_codes: false,
            is_legible: true,
            layout: String::new(),
            notes: Vec::new(),
        }
    }

    pub(super) fn include_rows(&mut self, rows: Range<i32>) {
        let (start, end) = (rows.start.max(0), rows.end.min(CANVAS_ROWS));
        if self.rows.is_empty() {
            self.rows = start..end;
        } else if start < end {
            self.rows = self.rows.start.min(start)..self.rows.end.max(end);
        }
    }

    pub(super) fn add(&mut self, glyph: Glyph) -> Result<(), String> {
        if self.glyphs.len() == MatrixFont::MAX_GLYPHS {
            return Err(Self::too_many());
        }
        let lit = glyph.lit_rows();
        self.include_rows(lit.trailing_zeros() as i32..CANVAS_ROWS - lit.leading_zeros() as i32);
        self.glyphs.push(glyph);
        Ok(())
    }

    pub(super) fn too_many() -> String {
        format!("a font may have at most {} characters", MatrixFont::MAX_GLYPHS)
    }

    /// How a C table's bytes were read, which tells one reading from another. Empty for a font that
    /// is no such table.
    pub fn layout(&self) -> &str {
        &self.layout
    }

    /// The kind of file that it came from.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The name that the file gives it, if any.
    pub fn name(&self) -> Option<&str> {
        Some(self.name.as_str()).filter(|name| !name.is_empty())
    }

    /// The number of glyphs.
    pub fn len(&self) -> usize {
        self.glyphs.len()
    }

    /// Whether it has no glyphs.
    pub fn is_empty(&self) -> bool {
        self.glyphs.is_empty()
    }

    /// Its height.
    pub fn rows(&self) -> usize {
        self.rows.len().max(1)
    }

    /// For a font with codes from 128 to 255 that may not be Unicode's: the likeliest code page,
    /// as a label of the WHATWG Encoding Standard, or `ibm437`, which that lacks and
    /// [`Self::best_fit`] therefore applies itself.
    pub fn code_page(&self) -> Option<&str> {
        let has_upper_half = self.glyphs.iter().any(|glyph| (128..256).contains(&glyph.code));
        self.code_page.as_deref().filter(|_| has_upper_half)
    }

    /// For a file that does not say which characters it holds: the one guessed to be its first.
    pub fn guessed_first(&self) -> Option<char> {
        char::from_u32(self.glyphs.first()?.code).filter(|_| self.has_guessed_codes)
    }

    /// What the user should know about the file, in sentences.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The fit to at most `rows` that spares the most digits and capitals, then the most of ASCII,
    /// then the most of the rest.
    pub fn best_fit(&self, rows: usize) -> Fit {
        let rows = rows.clamp(1, Pixels::MAX_HEIGHT).min(self.rows());
        let mut losses = vec![[0u32; 3]; self.rows() - rows + 1];
        for glyph in &self.glyphs {
            let lit = glyph.lit_rows();
            let rank = match char::from_u32(glyph.code) {
                Some('0'..='9' | 'A'..='Z') => 0,
                Some(' '..='~') => 1,
                _ => 2,
            };
            for (skipped, loss) in losses.iter_mut().enumerate() {
                loss[rank] += (lit & !self.window(skipped, rows)).count_ones();
            }
        }
        let skipped_rows = (0..losses.len()).min_by_key(|&skipped| losses[skipped]).unwrap_or(0);
        let code_page = self.is_ibm437().then(ibm437::ibm437_upper_half);
        Fit { rows, skipped_rows, first: None, code_page, is_upside_down: false }
    }

    /// The [best fit](Self::best_fit) to a display's rows if that spares the digits and the capitals
    /// without a tail, and otherwise the font at its own height. So is one whose height has been chosen already.
    pub(crate) fn usual_fit(&self, rows: usize) -> Fit {
        let fit = self.best_fit(rows);
        let window = self.window(fit.skipped_rows, fit.rows);
        let is_plain = |glyph: &&Glyph| {
            matches!(
                char::from_u32(glyph.code),
                Some('0'..='9' | 'A'..='I' | 'K'..='P' | 'R'..='Z')
            )
        };
        let is_cut = self.glyphs.iter().filter(is_plain).any(|it| it.lit_rows() & !window != 0);
        if is_cut && self.rows() > Pixels::MAX_ROWS || self.format == Format::Outline {
            self.best_fit(self.rows())
        } else {
            fit
        }
    }

    /// Makes the font.
    pub fn fit(&self, fit: &Fit) -> Fitted {
        // Where no glyph reaches its neighbour, the last column is the font's spacing.
        let have_gaps = || self.glyphs.iter().all(|glyph| glyph.columns.len() < glyph.advance);
        let spacing = self.spacing.unwrap_or_else(|| have_gaps().into());
        let mut font = MatrixFont::new(&self.name, fit.rows, spacing);
        let window = self.window(fit.skipped_rows, font.rows());

        let mut order: Vec<(char, usize)> = (self.glyphs.iter().enumerate())
            .filter_map(|(at, glyph)| {
                Some((glyph.named.or_else(|| self.character(glyph.code, fit))?, at))
            })
            .collect();
        order.sort_unstable();
        order.dedup_by_key(|entry| entry.0);

        let (mut cropped, mut columns) = (Vec::new(), Vec::new());
        for &(character, at) in &order {
            let glyph = &self.glyphs[at];
            let mut is_cut = glyph.is_cut || glyph.columns.len() > font.max_width();
            let width = glyph.advance.saturating_sub(spacing).max(glyph.columns.len());
            columns.clear();
            columns.resize(width.min(font.max_width()), 0);
            for (fitted, &column) in columns.iter_mut().zip(&glyph.columns) {
                let column = if fit.is_upside_down { self.turned(column) } else { column };
                is_cut |= column & !window != 0;
                *fitted = column >> window.trailing_zeros();
            }
            font.set_tall_glyph(character, &columns);
            cropped.extend(is_cut.then_some(character));
        }
        Fitted { font, cropped, left_out: self.len() - order.len() }
    }

    /// The glyphs in the file's order, as the frames of an animation. `None` if the file says that
    /// they are characters, or if they are too many.
    pub(crate) fn picture(&self, fit: &Fit) -> Option<crate::font::Picture> {
        use crate::font::Picture;

        if !self.has_guessed_codes || self.len() > Picture::MAX_FRAMES {
            return None;
        }
        let mut numbered = self.clone();
        numbered
            .glyphs
            .iter_mut()
            .zip(32..)
            .for_each(|(it, code)| (it.code, it.named) = (code, None));
        let font = numbered.fit(&Fit { first: None, ..fit.clone() }).font;
        let width = font.glyphs().map(|glyph| glyph.1.len()).max()?;
        let frames = font.glyphs().filter_map(|(character, _)| font.drawing(character));
        Some(Picture::new(&self.name, frames.map(|it| it.resized(width, font.rows())).collect()))
    }

    fn is_ibm437(&self) -> bool {
        self.code_page() == Some(ibm437::IBM437)
    }

    fn character(&self, code: u32, fit: &Fit) -> Option<char> {
        let code = match fit.first {
            Some(first) => {
                code.checked_add(first.into())?.checked_sub(self.glyphs.first()?.code)?
            }
            None => code,
        };
        match &fit.code_page {
            Some(page) if (128..256).contains(&code) => page.get(code as usize - 128).copied(),
            Some(_) if code < 32 && self.is_ibm437() => {
                ibm437::IBM437_SYMBOLS.chars().nth(code as usize)
            }
            _ => char::from_u32(code),
        }
    }

    /// The bits of the rows that are kept.
    fn window(&self, skipped: usize, rows: usize) -> u64 {
        let top = self.rows.start as usize + skipped.min(self.rows() - 1);
        Pixels::mask(rows) << top.min(CANVAS_ROWS as usize - 1)
    }

    fn turned(&self, column: u64) -> u64 {
        column.reverse_bits().rotate_left((self.rows.start + self.rows.end) as u32)
    }
}
