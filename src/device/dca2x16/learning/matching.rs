//! Which bit lights which segment, judged from glyphs whose usual shapes are known.

use crate::frame::Segments;

/// A glyph as we would draw it, and the bits that the controller lit for it.
pub(super) type Sample = (Segments, u16);

/// What reading back has told about the LEDs of one cell.
pub(super) struct Evidence {
    /// The value that lights none of them.
    pub dark: u16,
    /// Each LED's bit, where that is beyond doubt.
    pub bits: Vec<Option<u8>>,
}

/// For each LED, the bit that beyond doubt drives it.
///
/// The controller's font may differ from ours, so no single glyph is trusted. A bit is taken only
/// if it follows its LED in most glyphs, and clearly sides with it against every other LED.
pub(super) fn match_bits(leds: &[Segments], width: u8, samples: &[Sample]) -> Vec<Option<u8>> {
    let drives = |bit: u8, led: Segments| {
        let agrees = |&&(shape, lit): &&Sample| shape.intersects(led) == (lit >> bit & 1 == 1);
        let involved = |&&(shape, lit): &&Sample| shape.intersects(led) || lit >> bit & 1 == 1;
        let beats = |rival: Segments| {
            let telling = |&&(shape, _): &&Sample| shape.intersects(led) != shape.intersects(rival);
            let (votes, against) =
                tally(samples.iter().filter(telling).map(|sample| agrees(&sample)));
            votes >= 3 && votes >= 4 * against
        };
        let (votes, against) = tally(samples.iter().filter(involved).map(|sample| agrees(&sample)));
        votes >= 3 && votes >= 2 * against && leds.iter().all(|&rival| rival == led || beats(rival))
    };
    leds.iter().map(|&led| only((0..width).filter(|&bit| drives(bit, led)))).collect()
}

fn tally(votes: impl Iterator<Item = bool>) -> (usize, usize) {
    votes.fold((0, 0), |(yes, no), vote| if vote { (yes + 1, no) } else { (yes, no + 1) })
}

/// The item, if there is exactly one.
pub(super) fn only<T>(items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut items = items.into_iter();
    items.next().filter(|_| items.next().is_none())
}

/// The bit in which two values differ, if there is exactly one.
pub(super) fn changed_bit(before: u16, after: u16) -> Option<u8> {
    let changed = before ^ after;
    changed.is_power_of_two().then_some(changed.trailing_zeros() as u8)
}
