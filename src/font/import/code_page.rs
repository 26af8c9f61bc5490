//! What the codes from 128 to 255 stand for, in a font that does not say.

use super::ibm437::{IBM437, ibm437_upper_half};
use super::likeness::Shape;
use super::{Format, SourceFont};
use crate::text::CodePage;

/// Latin-1, as the web knows it.
const USUAL: &str = "windows-1252";

/// Sets the page whose letters the glyphs look like, or are named as.
pub(super) fn guess(font: &mut SourceFont) {
    let ibm437 = ibm437_upper_half();
    let pages = [
        (USUAL, Some(CodePage::Western)),
        (IBM437, None),
        ("windows-1250", Some(CodePage::Central)),
        ("windows-1251", Some(CodePage::Cyrillic)),
        ("windows-1253", Some(CodePage::Greek)),
    ];
    let upper_half = font.glyphs.iter().filter(|glyph| (128..256).contains(&glyph.code));
    let mut sums = [0.0; 5];
    let mut unassigned = 0;
    for glyph in upper_half.take(128) {
        let Some(shape) = Shape::of(glyph.columns()) else { continue };
        unassigned += usize::from(matches!(glyph.code, 0x81 | 0x8D | 0x8F | 0x90 | 0x9D));
        for (sum, (_, page)) in sums.iter_mut().zip(pages) {
            let in_ibm437 = Some(ibm437[glyph.code as usize - 128]);
            let character = page.map_or(in_ibm437, |page| page.character(glyph.code as u8));
            *sum += if glyph.named.is_some() && glyph.named == character { 4.0 } else { 0.0 };
            *sum += character.and_then(|character| shape.likeness(character)).unwrap_or(0.0);
        }
    }
    // A plain table that fills the gaps of the usual page is likelier the PC's. Any other page
    // needs a lead of several letters.
    let is_plain = matches!(font.format, Format::PlainColumns | Format::PlainRows);
    let mut best = usize::from(is_plain && unassigned > 0);
    sums[best] += 3.0;
    for at in 0..sums.len() {
        if sums[at] > sums[best] {
            best = at;
        }
    }
    font.code_page = Some(pages[best].0.into());
    if pages[best].0 == IBM437 {
        restore_light_shade(font);
    }
}

/// Adafruit's first `glcdfont.c`, which was copied widely, lacks the glyph 176. Its full block
/// then stands at 218, and its `°` at 247.
fn restore_light_shade(font: &mut SourceFont) {
    let pixels =
        |at: usize| font.glyphs[at].columns().iter().map(|it| it.count_ones()).sum::<u32>();
    if font.len() == 255 && font.glyphs[254].code == 254 && pixels(218) > pixels(219) {
        font.glyphs[176..].iter_mut().for_each(|glyph| glyph.code += 1);
    }
}
