//! Which rows of a zone each line of a page has.

use std::ops::Range;

use super::pen::top_row;
use crate::font::Library;
use crate::frame::Shape;
use crate::show::message::{Element, Item, Page};

/// One line of a page. On a zone that is not tall, a page has only one.
pub struct PlacedLine {
    /// Its elements and its settings. Its entry, exit and vertical alignment are the whole page's.
    pub text: Page,
    pub rows: Range<usize>,
    /// How far down it is from the middle of the zone, where every piece is drawn.
    pub shift: i32,
}

impl PlacedLine {
    /// The lines for which there is no room run on in the last one.
    pub fn all_of(page: &Page, elements: &[Element], shape: Shape, fonts: &Library) -> Vec<Self> {
        let height = |places: Range<usize>| {
            let heights = page.elements[places].iter().map(|&it| height_of(&elements[it], fonts));
            heights.max().unwrap_or(fonts.default_font().rows()).max(1)
        };
        let (rows, end) = (shape.rows(), page.elements.len());
        let (mut lines, mut start, mut taken) = (Vec::new(), 0, 0);
        for &(at, settings) in page.breaks.iter().take_while(|_| shape.is_tall()) {
            if taken + height(start..at) + height(at + 1..end) > rows {
                break;
            }
            lines.push((start..at, settings, height(start..at)));
            (taken, start) = (taken + height(start..at), at + 1);
        }
        lines.push((start..end, page.settings, height(start..end)));

        let (spare, gaps) = (rows.saturating_sub(taken + height(start..end)), lines.len() - 1);
        let gap = usize::from(spare >= gaps);
        let mut top = page.settings.vertical_align.offset(spare - gap * gaps);
        let place = |(places, settings, height): (Range<usize>, _, usize)| {
            let own = top..top + height;
            top = own.end + gap;
            Self {
                text: Page { elements: page.elements[places].into(), settings, breaks: Vec::new() },
                shift: own.start as i32 - top_row(shape, height) as i32,
                rows: own,
            }
        };
        lines.into_iter().map(place).collect()
    }
}

pub fn height_of(element: &Element, fonts: &Library) -> usize {
    match (&element.item, &element.style.font) {
        (Item::Icon(name), _) => fonts.picture(name).map_or(0, |picture| picture.rows()),
        (_, Some(name)) => fonts.font(name).unwrap_or(fonts.default_font()).rows(),
        (_, None) => fonts.default_font().rows(),
    }
}
