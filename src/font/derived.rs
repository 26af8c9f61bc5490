//! Fonts that are made from another, and so have all of its characters.

use super::MatrixFont;
use crate::frame::Pixels;

/// Each upright stroke is two columns wide.
pub fn bold(name: &str, plain: &MatrixFont) -> MatrixFont {
    let mut bold = MatrixFont::new(name, plain.rows(), plain.spacing());
    for (character, columns) in plain.tall_glyphs() {
        let mut widened: Vec<u64> = Vec::new();
        let columns = Vec::from_iter(columns);
        for (at, &column) in columns.iter().enumerate() {
            let [before, after] =
                [at.wrapping_sub(1), at + 1].map(|at| columns.get(at).map_or(0, |&it| it));
            widened.push(column | before);
            // Where a gap of one column would close, as in M, the gap is drawn once more.
            if before & !column & after & (before & !column & after) >> 1 != 0 {
                widened.push(column);
            }
        }
        widened.extend(columns.last());
        bold.set_tall_glyph(character, &widened);
    }
    bold
}

/// A font of 16 rows from one of 7: twice the size, with its slanting strokes smoothed.
pub fn large(name: &str, small: &MatrixFont) -> MatrixFont {
    /// Of the doubled rows. Two within the upright strokes of most letters are taken twice.
    const ROWS: [usize; 16] = [0, 1, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 10, 11, 12, 13];
    let mut large = MatrixFont::new(name, ROWS.len(), 2 * small.spacing());
    for (character, columns) in small.tall_glyphs() {
        let small = Pixels::from_tall_columns(columns, small.rows());
        let column =
            |x| (0..).zip(ROWS).map(|(row, y)| u64::from(doubled(&small, x, y)) << row).sum();
        large.set_tall_glyph(character, &Vec::from_iter((0..2 * small.width()).map(column)));
    }
    large
}

/// A quarter of a dark pixel is lit where a stroke passes it on the slant.
fn doubled(small: &Pixels, x: usize, y: usize) -> bool {
    let towards =
        |at: usize| if at.is_multiple_of(2) { (at / 2).wrapping_sub(1) } else { at / 2 + 1 };
    let is_on_a_slant = small.get(towards(x), y / 2)
        && small.get(x / 2, towards(y))
        && !small.get(towards(x), towards(y));
    small.get(x / 2, y / 2) || is_on_a_slant
}
