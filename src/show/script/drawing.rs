//! What a sign lacks, drawn from our fonts in the sign's colours.

use super::{Code, Repertoire};
use crate::font::Library;
use crate::frame::{MissingPoints, Pixels, Shape, colour};
use crate::show::BarRange;
use crate::show::layout::{Geometry, Pen};
use crate::show::message::{Element, Ink, Item};

const MOST_ROWS: usize = 16;
const RAINBOW_COLUMNS: usize = 32;

/// The colour of each lit dot, from the top.
pub type Column = [Option<&'static Code>; MOST_ROWS];

/// An icon, or else these letters in the element's font. A dark column follows, as it does a letter.
pub fn draw(element: &Element, letters: &str, rows: usize, fonts: &Library) -> Pixels {
    let rows = rows.min(MOST_ROWS);
    if let Item::Icon(name) = &element.item {
        let Some(icon) = fonts.picture(name) else { return Pixels::default() };
        let top = rows.saturating_sub(icon.rows()) / 2;
        let source = |column, row: usize| [column, row.wrapping_sub(top)];
        return icon.frames()[0].mapped([icon.width() + 1, rows], &source);
    }
    let geometry = Geometry {
        shape: Shape::Matrix { columns: 1, rows },
        missing_points: MissingPoints::NONE,
        range: BarRange::default(),
        has_colours: false,
    };
    let piece = Pen::new(&geometry, fonts, &element.style).text(letters);
    Pixels::from_tall_columns(piece.columns(), rows)
}

/// A dot without a colour of its own takes the `plain` one, unless its ink is a rainbow.
pub fn colour_in(
    pixels: &Pixels,
    ink: Option<Ink>,
    plain: &'static Code,
    repertoire: &Repertoire,
) -> Vec<Column> {
    let mut columns = vec![[None; MOST_ROWS]; pixels.width()];
    for [column, row] in pixels.lit() {
        let of_ink = (ink == Some(Ink::Rainbow)).then(|| colour::rainbow(column, RAINBOW_COLUMNS));
        let own = pixels.colour(column, row).or(of_ink);
        columns[column][row] = Some(own.map_or(plain, |rgb| repertoire.nearest_colour(rgb)));
    }
    columns
}
