//! Parola's tables for two rows of modules, which have each upper half at its code plus 128.

use super::SourceFont;
use super::likeness::{self, Shape};
use super::source::Glyph;

const UPPER_HALVES: u32 = 128;
/// How much more the joined halves must look like letters than the lower ones do.
const LEAD: f32 = 0.15;

/// The font of 16 rows, if this is such a table.
pub(super) fn joined(halves: &SourceFont) -> Option<SourceFont> {
    let spacing = halves.spacing.unwrap_or(1);
    let lower = Vec::from_iter(halves.glyphs.iter().take(256).filter(|it| it.code < UPPER_HALVES));
    let join = |lower: &&Glyph| {
        let upper = halves.glyphs.iter().take(256).find(|it| it.code == lower.code + UPPER_HALVES);
        let width =
            upper.map_or(0, |upper| upper.advance).max(lower.advance).saturating_sub(spacing);
        let column = |half: Option<&Glyph>, at| {
            half.and_then(|it| it.columns().get(at).copied()).unwrap_or(0)
        };
        let columns = (0..width).map(|at| column(upper, at) | column(Some(lower), at) << 8);
        Glyph::from_columns(lower.code, &Vec::from_iter(columns), spacing)
    };
    let whole = Vec::from_iter(lower.iter().map(join));
    let codes = Vec::from_iter(lower.iter().map(|glyph| glyph.code));
    let score = |glyphs: &mut dyn Iterator<Item = &Glyph>| {
        likeness::score(&Vec::from_iter(glyphs.map(|it| Shape::of(it.columns()))), &codes, 3.0)
    };
    if score(&mut whole.iter()) < (score(&mut lower.iter().copied()) + LEAD).max(2.0 * LEAD) {
        return None;
    }
    let mut font =
        SourceFont { spacing: Some(spacing), ..SourceFont::new(halves.format, &halves.name) };
    font.include_rows(0..16);
    font.notes.push("This is a double-height table, whose two halves are joined.".into());
    whole.into_iter().try_for_each(|glyph| font.add(glyph)).ok().map(|()| font)
}
