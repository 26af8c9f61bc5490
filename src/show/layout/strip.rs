//! Where the pieces of one page lie.

use super::pen::top_row;
use super::{Geometry, Line, Piece, Slice, gauge};
use crate::firmware::layout::{Cell, Extent, Mark, fold};
use crate::font::Library;
use crate::frame::Shape;
use crate::show::message::{Element, Page, Settings};
use crate::show::time::Alarm;

/// Bars and lamps read no further into a page.
const GAUGE_CHARACTERS: usize = 1024;

struct Run {
    element: usize,
    start: usize,
    end: usize,
    /// Its first slice is a point that shares the last cell of the run before.
    overlaps: bool,
}

/// One page, laid out.
#[derive(Default)]
pub struct Strip {
    runs: Vec<Run>,
    /// Shown in place of the runs: cells with their colons folded in, a bar or lamps.
    pub(super) substitute: Option<Vec<Slice>>,
    pub width: usize,
    /// Where in the zone it starts when it stands still.
    pub left: usize,
    /// Whether a change of characters may alter it, even if no piece changes its outline.
    pub depends_on_text: bool,
    /// It is on a bar, and has text but no number.
    pub lacks_number: bool,
    /// A point has found no LED, and takes a cell.
    pub has_point_cell: bool,
    /// Its text is read from the right.
    pub starts_at_the_right: bool,
}

impl Strip {
    pub fn new(
        page: &Page,
        line: &Line,
        elements: &[Element],
        pieces: &[Piece],
        geometry: &Geometry,
    ) -> Self {
        let mut strip = Self { starts_at_the_right: line.starts_at_the_right, ..Self::default() };
        let zone = geometry.width();
        let mut extent = Extent::default();
        for &element in &line.pieces {
            let Piece { outline, has_point_cell, .. } = &pieces[element];
            if outline.width == 0 {
                continue;
            }
            let start = extent.start_of(outline);
            let overlaps = start < extent.end;
            extent.add(outline);
            strip.has_point_cell |= has_point_cell;
            strip.runs.push(Run { element, start, end: extent.end, overlaps });
        }
        strip.width = extent.width(zone);

        let (solid, mut left) = (extent.solid(), None);
        let Settings { align, scroll, .. } = page.settings;
        match (geometry.shape, extent.foldable(zone)) {
            (Shape::Cells { .. }, Some(count)) => {
                strip.depends_on_text = true;
                let mut cells = strip.head(count, pieces);
                if let Some((length, start)) = fold(&mut cells, geometry, align, scroll) {
                    cells.truncate(length);
                    strip.has_point_cell =
                        geometry.lacks_points() && cells.iter().any(|cell| cell.is(Mark::Point));
                    (strip.substitute, left) = (Some(cells), Some(start));
                }
            }
            (Shape::Cells { .. } | Shape::Matrix { .. }, _) => {}
            (Shape::Bar { count }, _) => {
                // In `Tank 2: {level}`, the field is what counts.
                let field =
                    page.elements.iter().find(|&&element| elements[element].field().is_some());
                let text = strip.head(solid.min(GAUGE_CHARACTERS), pieces);
                let text = field.map_or(&text, |&element| &pieces[element].slices);
                let bar = gauge::bar(text, count, geometry.range);
                strip.lacks_number = bar.is_none() && solid > 0;
                strip.substitute = Some(bar.unwrap_or_default());
                strip.depends_on_text = true;
            }
            (Shape::Lamps { count }, _) => {
                let text = strip.head(solid.min(GAUGE_CHARACTERS), pieces);
                strip.substitute = Some(gauge::lamps(&text, count));
                strip.depends_on_text = true;
            }
        }
        strip.width = strip.substitute.as_ref().map_or(strip.width, Vec::len);
        strip.left = left.unwrap_or(align.offset(zone.saturating_sub(strip.width)));
        strip
    }

    /// The slices that a page takes apart from the fields that fill it.
    pub fn width_taken(page: &Page, elements: &[Element], pieces: &[Piece]) -> usize {
        let fixed = page.elements.iter().filter(|&&element| !elements[element].fills_zone());
        fixed.map(|&element| pieces[element].outline.width).sum()
    }

    /// The first cells or lamps, with nothing blinked out.
    fn head(&self, length: usize, pieces: &[Piece]) -> Vec<Slice> {
        let mut slices = vec![Slice::DARK; length];
        self.copy(0, &mut slices, pieces, |piece, target, skipped| {
            target.copy_from_slice(&piece.slices[skipped..][..target.len()]);
        });
        slices
    }

    /// Paints the strip onto `window`, whose first slice shows position `from`.
    pub fn paint(&self, from: i64, window: &mut [Slice], brush: &mut Brush<'_>) {
        if let Some(slices) = &self.substitute {
            if let Some((target, skipped)) = overlap(window, -from, slices.len()) {
                target.copy_from_slice(&slices[skipped..][..target.len()]);
            }
            return;
        }
        self.copy(from, window, brush.pieces, |piece, target, skipped| {
            piece.copy_to(target, skipped, brush.geometry, brush.fonts);
            let picture = piece.picture.as_ref().and_then(|name| brush.fonts.picture(name));
            let Some(picture) = picture else { return };
            if picture.frames().len() > 1 {
                brush.alarm.count(brush.elapsed, picture.frame_ms().into());
            }
            let columns = picture.frame_at(brush.elapsed.unsigned_abs()).columns();
            for (slice, &column) in target.iter_mut().zip(columns.iter().skip(skipped)) {
                slice.lit = u32::from(column) << top_row(brush.geometry.shape, picture.rows());
            }
        });
    }

    fn copy(
        &self,
        from: i64,
        window: &mut [Slice],
        pieces: &[Piece],
        mut draw: impl FnMut(&Piece, &mut [Slice], usize),
    ) {
        let first = self.runs.partition_point(|run| run.end as i64 <= from);
        for run in &self.runs[first..] {
            let piece = &pieces[run.element];
            let width = run.end.min(self.width).saturating_sub(run.start);
            let Some((target, skipped)) = overlap(window, run.start as i64 - from, width) else {
                break;
            };
            let mut shared = target[0];
            draw(piece, target, skipped);
            if run.overlaps && skipped == 0 {
                shared.absorb(target[0], Mark::Point);
                target[0] = shared;
            }
        }
    }
}

/// What painting one frame needs, and when that frame will be out of date.
pub struct Brush<'a> {
    pub pieces: &'a [Piece],
    pub fonts: &'a Library,
    pub geometry: &'a Geometry,
    pub elapsed: i64,
    pub alarm: &'a mut Alarm,
}

impl Brush<'_> {
    /// Darkens whatever is on its off beat.
    pub fn blink(&mut self, window: &mut [Slice]) {
        for slice in window.iter_mut().filter(|slice| slice.lit & slice.blinking != 0) {
            if self.alarm.count(self.elapsed, slice.beat.into()) % 2 == 1 {
                *slice = slice.with(slice.lit & !slice.blinking);
            }
        }
    }
}

/// The part of `window` that something `width` wide covers when it starts at `start`, and how
/// much of that thing is lost off the left edge. Never empty.
fn overlap(window: &mut [Slice], start: i64, width: usize) -> Option<(&mut [Slice], usize)> {
    let (first, end) = (start.max(0), (start + width as i64).min(window.len() as i64));
    (first < end).then(|| (&mut window[first as usize..end as usize], (first - start) as usize))
}
