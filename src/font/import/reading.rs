//! One way to read an array: a cut, a layout and the codes of its characters.

use super::c_source::{Array, File};
use super::cuts::Cut;
use super::layout::{Layout, Scan};
use super::likeness::{self, Shape, lit_span};
use super::numbering::{self, Basis};
use super::source::Glyph;
use super::{Format, ImportError, SourceFont, code_page, labels};

/// The least score of characters that look like what they are said to be.
const LEGIBLE: f32 = 0.3;
/// This many characters are compared, which reaches the end of ASCII.
const SAMPLE: usize = 128;
/// Usual orders of a table with only digits and letters, as the ends of ranges.
const ORDERS: [&[u8]; 7] =
    [b"09AZaz", b"AZaz09", b"AZ09", b"  AZ09", b"  09AZaz", b"1900AZaz", b"AZ  az"];

#[derive(Clone)]
pub(super) struct Reading<'a> {
    cut: &'a Cut<'a>,
    layout: Layout,
    codes: Vec<u32>,
    /// Whether a header or comments give the codes.
    pub is_numbered: bool,
    pub score: f32,
}

impl<'a> Reading<'a> {
    /// Numbers the characters in the way that makes them look most like themselves.
    pub fn each(cut: &'a Cut<'a>, layouts: &[Layout], labels: &[(u32, u32)]) -> Vec<Self> {
        let count = cut.entries.len();
        let stated = match cut.range {
            Some((first, announced)) => vec![(first..).take(announced.min(count)).collect()],
            None if cut.space() == Some(32) => Vec::new(),
            None => labels::numberings(&cut.entries, labels),
        };
        let guesses = if cut.range.is_some() { Vec::new() } else { guesses(cut) };
        let read = |&layout: &Layout| {
            let sample = cut.entries.iter().take(SAMPLE);
            let shapes: Vec<_> = sample.map(|it| Shape::of(&layout.draw(it, cut.size))).collect();
            let mut best = (f32::MIN, &[][..], false);
            for (at, codes) in stated.iter().chain(&guesses).enumerate() {
                // Among many guesses, one will suit a few drawings by chance.
                let is_stated = at < stated.len();
                let score = likeness::score(&shapes, codes, if is_stated { 0.5 } else { 3.0 });
                let lead = if best.2 && !is_stated { 0.15 } else { 0.0 };
                if at == 0 || (score >= LEGIBLE && score > best.0 + lead) {
                    best = (score, codes, is_stated);
                }
            }
            Self { cut, layout, codes: best.1.into(), is_numbered: best.2, score: best.0 }
        };
        layouts.iter().map(read).collect()
    }

    pub fn is_legible(&self) -> bool {
        self.score >= LEGIBLE
    }

    pub fn font(&self, array: &Array, file: &File) -> Result<SourceFont, ImportError> {
        let Self { cut, layout, .. } = *self;
        let format = cut.format.unwrap_or(match layout.is_by_rows() {
            _ if array.has_words => Format::Images,
            true => Format::PlainRows,
            false => Format::PlainColumns,
        });
        let mut font = SourceFont::new(format, &array.name);
        let drawings = self.drawings();
        let width = drawings.iter().map(Vec::len).max().unwrap_or(0);
        // A cell of six columns or more has its spacing in it, if most leave an edge blank.
        let has_gap = |columns: &&Vec<u64>| lit_span(columns).len() < columns.len();
        let is_spaced = !cut.is_proportional()
            && width > 5
            && drawings.iter().filter(has_gap).count() * 4 >= drawings.len() * 3;
        let spacing = cut.spacing.unwrap_or((!is_spaced).into());
        font.spacing = Some(spacing);
        font.include_rows(match layout.scan {
            Scan::Rows(bits) => 0..(cut.size * 8 / bits) as i32,
            _ if cut.size == 8 && !self.is_legible() && !cut.is_proportional() => 0..8,
            _ => 0..cut.rows.unwrap_or(7),
        });
        font.has_guessed_codes = cut.range.is_none();
        font.is_legible = self.is_legible() || cut.layout.is_some();
        font.layout = format!("{width} wide, {layout}");
        let codes = self.checked_codes(&drawings, file, &mut font.notes);
        let letters = numbering::named_letters(&codes, &cut.entries, file);
        for (((entry, columns), &code), named) in
            cut.entries.iter().zip(&drawings).zip(&codes).zip(letters)
        {
            if !columns.is_empty() {
                let mut glyph = Glyph::from_columns(code, columns, spacing);
                glyph.named = named;
                font.add(glyph).map_err(|cause| ImportError::at(entry.lines[1] as usize, cause))?;
            }
        }
        if let named @ 1.. = font.glyphs.iter().filter(|glyph| glyph.named.is_some()).count() {
            font.notes
                .push(format!("Letters from code 128 on that go by their comments: {named}."));
        }
        let found = cut.entries.len();
        if let Some((_, announced)) = cut.range.filter(|range| range.1 != found) {
            let note =
                format!("The header announces {announced} characters; the table has {found}.");
            font.notes.push(note);
        }
        if codes.iter().all(|&code| code < 256) || !self.is_numbered {
            code_page::guess(&mut font);
        }
        Ok(font)
    }

    fn checked_codes(
        &self,
        drawings: &[Vec<u64>],
        file: &File,
        notes: &mut Vec<String>,
    ) -> Vec<u32> {
        let (mut codes, Cut { entries, range, .. }) = (self.codes.clone(), self.cut);
        if !self.is_legible() && self.cut.layout.is_none() {
            return codes;
        }
        let basis = match range {
            Some(_) => Basis::Header,
            None if self.is_numbered => Basis::Comments,
            None => Basis::Guess,
        };
        let shapes = Vec::from_iter(drawings.iter().take(SAMPLE).map(|columns| Shape::of(columns)));
        let warning = numbering::check(&mut codes, basis, entries, &shapes, file);
        notes.extend(
            warning.or_else(|| numbering::unusual_order(&codes).filter(|_| basis == Basis::Guess)),
        );
        codes
    }

    /// Letters by rows lose the columns that only fill up a byte. Pictures keep their frame.
    fn drawings(&self) -> Vec<Vec<u64>> {
        let Self { cut, layout, .. } = *self;
        let mut all: Vec<_> = cut.entries.iter().map(|it| layout.draw(it, cut.size)).collect();
        if layout.is_by_rows() && (self.is_legible() || cut.size < 8) {
            let mut used = [0; 16];
            for columns in &all {
                used.iter_mut().zip(columns).for_each(|(used, column)| *used |= column);
            }
            for (columns, entry) in all.iter_mut().zip(&cut.entries) {
                *columns = match entry.width {
                    Some(width) if entry.is_blank() => vec![0; width],
                    Some(_) => columns[lit_span(columns)].into(),
                    None => columns[lit_span(&used)].into(),
                };
            }
        }
        all
    }
}

/// Codes for a table that states none. The first goes by its space and its length alone.
fn guesses(cut: &Cut) -> Vec<Vec<u32>> {
    let count = cut.entries.len();
    let likeliest = match count {
        _ if cut.space() == Some(32) => 0,
        225.. => 0,
        _ if cut.entries.first().is_some_and(|entry| entry.is_blank()) => b' ',
        95 | 96 => b' ',
        10 | 11 => b'0',
        26 => b'A',
        _ => b'!',
    };
    let blank = cut.entries.iter().take(33).rposition(|entry| entry.is_blank()).unwrap_or(0);
    let firsts = [likeliest, b' ' - blank as u8, 0, 1, b' ', b'!', b'0', b'1', b'A', b'a'];
    let mut all = Vec::from(firsts.map(|first| (first.into()..).take(count).collect()));
    for order in ORDERS {
        let ranges = order.chunks(2).flat_map(|ends| u32::from(ends[0])..=u32::from(ends[1]));
        all.extend(Some(Vec::from_iter(ranges.take(count))).filter(|it| it.len() == count));
    }
    all
}
