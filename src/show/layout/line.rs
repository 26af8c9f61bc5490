//! Pages whose elements cannot be drawn one by one: those with right-to-left text, and those with a
//! decimal comma where two elements meet.

use super::{Geometry, Pen, Piece, slices_to_an_element};
use crate::font::Library;
use crate::frame::Shape;
use crate::show::message::{Element, Page};
use crate::text::bidi;

/// A picture's place in the text.
pub(super) const OBJECT: char = '\u{FFFC}';

/// The pieces of a page, from left to right.
pub struct Line {
    pub pieces: Vec<usize>,
    pub starts_at_the_right: bool,
}

impl Line {
    /// Each element as it was drawn by itself.
    pub fn as_written(page: &Page) -> Self {
        Self { pieces: page.elements.clone(), starts_at_the_right: false }
    }

    /// Whether the page must be [drawn as a whole](Self::draw).
    pub fn is_needed(page: &Page, pieces: &[Piece], geometry: &Geometry) -> bool {
        let is_near_a_comma =
            |piece: &Piece| piece.text.starts_with(',') || piece.text.ends_with(',');
        let mut pieces = page.elements.iter().map(|&element| &pieces[element]);
        match geometry.shape {
            Shape::Cells { .. } => pieces.any(|it| it.has_right_to_left || is_near_a_comma(it)),
            Shape::Matrix { .. } => pieces.any(|it| it.has_right_to_left),
            Shape::Bar { .. } | Shape::Lamps { .. } => false,
        }
    }

    /// Draws the page's text again as it stands on the display, and adds that to `pieces`.
    pub fn draw(
        page: &Page,
        elements: &[Element],
        pieces: &mut Vec<Piece>,
        geometry: &Geometry,
        fonts: &Library,
    ) -> Self {
        let (mut text, mut owners) = (Vec::new(), Vec::new());
        for &element in &page.elements {
            match pieces[element].picture {
                Some(_) => text.push(OBJECT),
                None => text.extend(pieces[element].text.chars()),
            }
            owners.resize(text.len(), element);
        }
        let (order, starts_at_the_right) = arrange(text, &owners, pieces, geometry, fonts);
        let mut drawn = Vec::new();
        for run in order.chunk_by(|a, b| owners[a.0] == owners[b.0]) {
            let element = owners[run[0].0];
            if pieces[element].picture.is_some() {
                drawn.push(element);
                continue;
            }
            let (style, text) =
                (&elements[element].style, Vec::from_iter(run.iter().map(|it| it.1)));
            let piece = Pen::new(geometry, fonts, style).like(&pieces[element]).in_order(&text);
            drawn.push(pieces.len());
            pieces.push(piece.shed_if_wider(slices_to_an_element(elements), style));
        }
        Self { pieces: drawn, starts_at_the_right }
    }
}

/// A page's characters from left to right, each with its place in the text, and whether that is
/// read from the right. `owners` has the element of each.
pub(super) fn arrange(
    mut text: Vec<char>,
    owners: &[usize],
    pieces: &[Piece],
    geometry: &Geometry,
    fonts: &Library,
) -> (Vec<(usize, char)>, bool) {
    geometry.turn_commas_into_points(&mut text, fonts);

    // A number field stays in one piece, with its sign and padding.
    let stand_in = |(&character, &element): (&char, &usize)| {
        if pieces[element].is_number { '0' } else { character }
    };
    let mut line: Vec<char> = text.iter().zip(owners).map(stand_in).collect();
    if !owners.iter().any(|&element| pieces[element].has_right_to_left) {
        line.fill(' ');
    }
    let starts_at_the_right = bidi::starts_at_the_right(&line);
    // At the left, spaces from the end would make text scroll that fits.
    while starts_at_the_right && line.pop_if(|last| *last == ' ').is_some() {}

    let glyph = |(at, is_reversed): (usize, bool)| {
        (at, if is_reversed { bidi::mirrored(text[at]) } else { text[at] })
    };
    (bidi::visual_order(&line).into_iter().map(glyph).collect(), starts_at_the_right)
}
