//! From a TrueType or OpenType font to pixels. Something else draws its glyphs, several times too
//! large, and here they are sized and shrunk.

use std::collections::BTreeSet;
use std::ops::Range;

use super::source::Glyph;
use super::{Format, SourceFont};
use crate::font::MatrixFont;
use crate::frame::Pixels;

/// Along each side of a pixel.
pub const SAMPLES: usize = 8;
const FULL: u32 = 255 * (SAMPLES * SAMPLES) as u32;
/// A little under a half, which keeps thin strokes.
const LIT: u32 = FULL * 9 / 20;
/// The em of a pixel font, in its own pixels.
const OWN_SIZES: Range<usize> = 4..49;
/// A font whose glyphs are mostly blank is not enlarged without end.
const LARGEST_SIZE: usize = 128;
const MOST_MEASURED: usize = 200;

/// A font that can be drawn at any size.
pub trait Outlines {
    /// With an em of so many samples. `None` for a character that the font lacks.
    fn draw(&self, character: char, em: usize) -> Option<Coverage>;
}

/// A glyph as it is drawn. Lengths are in samples.
pub struct Coverage {
    /// Its top left corner, to the right of the origin and below the baseline.
    pub corner: [i32; 2],
    pub width: usize,
    /// Row by row, from 0 for none to 255.
    pub ink: Vec<u8>,
    pub advance: f64,
}

/// Whether a file begins as a font of outlines does.
pub fn is_outline_font(file: &[u8]) -> bool {
    [b"\0\x01\0\0", b"OTTO", b"ttcf", b"wOFF", b"wOF2"].iter().any(|mark| file.starts_with(*mark))
}

/// A font on its way to pixels, one character at a time.
pub struct Rasteriser<'a> {
    outlines: &'a dyn Outlines,
    size: usize,
    /// Those that are kept, counted from the baseline.
    rows: Range<i32>,
    is_exact: bool,
    /// The last is next. One that is not needed is left out if it is too tall.
    waiting: Vec<(char, bool)>,
    needed_but_missing: String,
    too_tall: String,
    font: SourceFont,
}

impl<'a> Rasteriser<'a> {
    /// Without a `height`, a pixel font has its own, and any other the display's.
    pub fn new(
        outlines: &'a dyn Outlines,
        needed: &BTreeSet<char>,
        height: Option<usize>,
        display_rows: usize,
    ) -> Self {
        let ruler = Ruler::new(outlines, needed);
        let own_size = ruler.own_size();
        let own_rows = own_size
            .map(|size| [Extent::Letters, Extent::All].map(|it| ruler.rows(it, size).len()));
        let height = height.unwrap_or(match own_rows {
            Some([letters, all]) if !(letters..all).contains(&display_rows) => {
                all.min(Pixels::MAX_HEIGHT)
            }
            _ => display_rows,
        });
        // A pixel font would rather lose its accents than its shape.
        let times = own_rows
            .filter(|&[letters, _]| letters <= height)
            .map(|[_, all]| (height / all).max(1));
        let exact = own_size.zip(times).map(|(size, times)| size * times);
        let size = exact.unwrap_or_else(|| ruler.largest_size(height));
        let all = Some(ruler.rows(Extent::All, size)).filter(|rows| rows.len() <= height);
        let lit = all.unwrap_or_else(|| ruler.rows(Extent::Letters, size));
        let top = lit.start - (height.saturating_sub(lit.len()) / 2) as i32;

        let wanted = MatrixFont::standard().glyphs().map(|it| it.0).chain(needed.iter().copied());
        let is_needed = |it: char| it.is_ascii() || needed.contains(&it);
        let waiting = BTreeSet::from_iter(wanted).into_iter().rev().map(|it| (it, is_needed(it)));
        let mut font = SourceFont::new(Format::Outline, "");
        font.include_rows(0..height as i32);
        font.notes.extend(own_rows.map(|[rows, _]| {
            format!("This is a pixel font, and comes out exact from {rows} rows on.")
        }));
        Self {
            outlines,
            size,
            rows: top..top + height as i32,
            is_exact: exact.is_some(),
            waiting: waiting.collect(),
            needed_but_missing: String::new(),
            too_tall: String::new(),
            font,
        }
    }

    /// Draws one more character, and says how many are left.
    pub fn advance(&mut self) -> usize {
        let Some((character, is_needed)) = self.waiting.pop() else { return 0 };
        match shrink(self.outlines, character, self.size).map(|it| self.glyph(character, &it)) {
            Some(glyph) if is_needed || !glyph.is_cut => _ = self.font.add(glyph),
            Some(_) => self.too_tall.push(character),
            None if is_needed && !character.is_ascii() => self.needed_but_missing.push(character),
            None => {}
        }
        self.waiting.len()
    }

    pub fn finish(mut self) -> SourceFont {
        let some =
            |all: &str, most| String::from_iter(all.chars().take(most).flat_map(|it| [' ', it]));
        let (missing, tall) = (some(&self.needed_but_missing, 40), some(&self.too_tall, 5));
        self.font.notes.extend(
            (!missing.is_empty())
                .then(|| format!("Of the characters that you need, the font lacks{missing}.")),
        );
        self.font.notes.extend((!tall.is_empty()).then(|| {
            format!("Taller characters, such as{tall}, are left out. To make room for one, type it under More characters.")
        }));
        self.font
    }

    fn glyph(&self, character: char, shrunk: &Shrunk) -> Glyph {
        let overhang = shrunk.lit.iter().map(|&[x, _]| -x).max().unwrap_or(0).max(0);
        let mut glyph = Glyph::new(character.into(), shrunk.advance + overhang as usize);
        for &[x, y] in &shrunk.lit {
            let row = if self.rows.contains(&y) { y - self.rows.start } else { -1 };
            glyph.light((x + overhang) as usize, row);
        }
        if !self.is_exact {
            // Rounding must not make letters touch.
            glyph.advance = glyph.advance.max(glyph.columns().len() + 1);
        }
        glyph
    }
}

/// Measures a font by some of its characters.
struct Ruler<'a> {
    outlines: &'a dyn Outlines,
    letters: Vec<char>,
}

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// The English ones, the digits, and the characters that are needed.
    Letters,
    /// With the tallest signs of ASCII, and the accents of small letters.
    All,
}

impl<'a> Ruler<'a> {
    fn new(outlines: &'a dyn Outlines, needed: &BTreeSet<char>) -> Self {
        let needed = needed.iter().copied().filter(|it| !it.is_ascii()).take(MOST_MEASURED);
        let letters = ('A'..='Z').chain('a'..='z').chain('0'..='9').chain(needed);
        Self {
            outlines,
            letters: letters.filter(|&it| outlines.draw(it, SAMPLES).is_some()).collect(),
        }
    }

    /// Those that are lit, counted from the baseline. Never empty.
    fn rows(&self, extent: Extent, size: usize) -> Range<i32> {
        let signs = if extent == Extent::All { "$(,@[_{|éñ" } else { "" };
        let glyphs = self.letters.iter().copied().chain(signs.chars());
        let rows = glyphs.filter_map(|it| shrink(self.outlines, it, size)).flat_map(|it| it.lit);
        let (top, bottom) = rows
            .fold((i32::MAX, i32::MIN), |(top, bottom), [_, y]| (top.min(y), bottom.max(y + 1)));
        if top < bottom { top..bottom } else { -1..0 }
    }

    /// `None` unless it is a pixel font.
    fn own_size(&self) -> Option<usize> {
        let some = &self.letters[..self.letters.len().min(8)];
        let is_sharp = |it, size| shrink(self.outlines, it, size).is_some_and(|it| it.is_sharp);
        OWN_SIZES
            .clone()
            .find(|&size| !some.is_empty() && some.iter().all(|&it| is_sharp(it, size)))
    }

    fn largest_size(&self, height: usize) -> usize {
        let above = (height * 32 / self.rows(Extent::All, 32).len() + 1).min(LARGEST_SIZE);
        (2..=above).rev().find(|&size| self.rows(Extent::All, size).len() <= height).unwrap_or(1)
    }
}

/// A glyph in pixels.
struct Shrunk {
    /// To the right of the origin and below the baseline.
    lit: Vec<[i32; 2]>,
    advance: usize,
    /// It has ink, and every pixel is nearly full of it or has nearly none.
    is_sharp: bool,
}

/// The glyph is first moved by the part of a pixel that puts its upright strokes best on the grid.
fn shrink(outlines: &dyn Outlines, character: char, size: usize) -> Option<Shrunk> {
    const SIDE: i32 = SAMPLES as i32;
    let Coverage { corner: [left, top], width, ink, advance } =
        outlines.draw(character, size * SAMPLES)?;
    // The ink of each column of samples, in each row of pixels.
    let mut rows: Vec<(i32, Vec<u32>)> = Vec::new();
    for (samples, y) in ink.chunks(width.max(1)).zip(top..) {
        if rows.last().is_none_or(|row| row.0 != y.div_euclid(SIDE)) {
            rows.push((y.div_euclid(SIDE), vec![0; width]));
        }
        let (_, sums) = rows.last_mut()?;
        sums.iter_mut().zip(samples).for_each(|(sum, &ink)| *sum += u32::from(ink));
    }
    let pixels = |shift: i32| {
        let mut pixels: Vec<([i32; 2], u32)> = Vec::new();
        for (y, sums) in &rows {
            for (&ink, x) in sums.iter().zip(left + shift..) {
                match (pixels.last_mut(), [x.div_euclid(SIDE), *y]) {
                    (Some((last, sum)), place) if *last == place => *sum += ink,
                    (_, place) => pixels.push((place, ink)),
                }
            }
        }
        pixels
    };
    let blur = |ink: u32| ink.min(FULL - ink);
    let shifts = [0, 1, -1, 2, -2, 3, -3, 4].map(pixels).into_iter();
    let best = shifts.min_by_key(|pixels| pixels.iter().map(|it| blur(it.1)).sum::<u32>())?;
    let lit = Vec::from_iter(best.iter().filter(|it| it.1 >= LIT).map(|it| it.0));
    let is_sharp = !lit.is_empty() && best.iter().all(|it| blur(it.1) < FULL / 5);
    Some(Shrunk { lit, advance: (advance / f64::from(SIDE)).round() as usize, is_sharp })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The standard font as squares, eleven to an em. It leans by so many samples for each row of them.
    struct Squares {
        slant: f64,
    }

    impl Outlines for Squares {
        fn draw(&self, character: char, em: usize) -> Option<Coverage> {
            let (drawing, side) = (MatrixFont::standard().drawing(character)?, em as f64 / 11.0);
            let [width, height] =
                [drawing.width() + 3, 7].map(|it| (it as f64 * side).round() as usize);
            let ink = |at: usize| {
                let [x, y] = [at % width, at / width].map(|it| it as f64 + 0.5);
                let x = x - self.slant * (height as f64 - y);
                255 * u8::from(x >= 0.0 && drawing.get((x / side) as usize, (y / side) as usize))
            };
            let (ink, advance) =
                ((0..width * height).map(ink).collect(), (drawing.width() + 1) as f64 * side);
            Some(Coverage { corner: [0, -(height as i32)], width, ink, advance })
        }
    }

    fn rasterised(
        outlines: &Squares,
        needed: &str,
        height: Option<usize>,
    ) -> (MatrixFont, Vec<String>) {
        let mut rasteriser = Rasteriser::new(outlines, &needed.chars().collect(), height, 12);
        while rasteriser.advance() > 0 {}
        let source = rasteriser.finish();
        (source.fit(&source.best_fit(source.rows())).font, source.notes)
    }

    #[test]
    fn a_pixel_font_comes_out_exact_at_its_own_size_and_at_twice_that() {
        let (mut font, notes) = rasterised(&Squares { slant: 0.0 }, "é漢", None);
        font.set_name(MatrixFont::STANDARD);
        assert_eq!(&font, MatrixFont::standard());
        assert!(
            notes[0].contains("exact from 7 rows") && notes[1].ends_with("lacks 漢."),
            "{notes:?}"
        );

        let (font, _) = rasterised(&Squares { slant: 0.0 }, "", Some(16));
        let small = MatrixFont::standard().render("Hi");
        let doubled = small.mapped([19, 16], &|x, y| [x / 2, y.wrapping_sub(1) / 2]);
        assert_eq!(font.render("Hi"), doubled);
    }

    #[test]
    fn any_other_is_as_large_as_the_height_allows() {
        for height in [None, Some(9), Some(64)] {
            let (font, notes) = rasterised(&Squares { slant: 0.3 }, "", height);
            let lit_rows =
                font.render("H").tall_columns().fold(0, |all, it| all | it).count_ones() as usize;
            assert_eq!((font.rows(), font.spacing(), notes.len()), (height.unwrap_or(12), 1, 0));
            assert!(lit_rows + 1 >= font.rows(), "{:?}", font.render("H"));
        }
    }
}
