//! Where the pieces of one line lie.

use std::ops::Range;

use super::pen::top_row;
use super::{Geometry, Line, Piece, PlacedLine, Slice, Window, gauge};
use crate::firmware::layout::{Cell, Extent, Mark, fold};
use crate::font::Library;
use crate::frame::{Pixels, Shape, colour, lowered};
use crate::show::message::{Element, Ink, Page, Settings};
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

/// One line, laid out.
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
    /// As its [`PlacedLine`] has it.
    shift: i32,
}

impl Strip {
    pub fn new(
        PlacedLine { text: page, shift, .. }: &PlacedLine,
        line: &Line,
        elements: &[Element],
        pieces: &[Piece],
        geometry: &Geometry,
    ) -> Self {
        let mut strip = Self {
            starts_at_the_right: line.starts_at_the_right,
            shift: *shift,
            ..Self::default()
        };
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

    /// The slices that a line takes apart from the fields that fill it.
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
    pub fn paint(&self, from: i64, window: &mut Window, brush: &mut Brush<'_>) {
        if brush.geometry.has_colours {
            self.colour(from, window, brush);
        }
        let slices = &mut window.slices;
        if let Some(substitute) = &self.substitute {
            if let Some((covered, skipped)) = overlap(slices.len(), -from, substitute.len()) {
                slices[covered.clone()].copy_from_slice(&substitute[skipped..][..covered.len()]);
            }
            return;
        }
        self.copy(from, slices, brush.pieces, |piece, target, skipped| {
            piece.copy_to(target, skipped, brush.geometry, brush.fonts);
            if let Some((frame, top)) = brush.picture_of(piece) {
                for (slice, column) in target.iter_mut().zip(frame.tall_columns().skip(skipped)) {
                    slice.lit = column << top;
                }
            }
            if self.shift != 0 {
                target.iter_mut().for_each(|slice| slice.lit = lowered(slice.lit, self.shift));
            }
        });
    }

    /// Whole columns take the colour of their text, for the effects that light more than that.
    fn colour(&self, from: i64, window: &mut Window, brush: &mut Brush<'_>) {
        let zone = window.slices.len();
        for (run, columns, skipped) in self.in_sight(from, zone) {
            let piece = &brush.pieces[run.element];
            let picture = brush.picture_of(piece);
            for (column, within) in columns.zip(skipped..) {
                let ink = piece.ink.map(|ink| match ink {
                    Ink::Solid(rgb) => rgb,
                    Ink::Rainbow => colour::rainbow(run.start + within, self.width.min(zone)),
                });
                let own = |row: usize| {
                    let (frame, top) = picture?;
                    frame.colour(
                        within,
                        row.checked_add_signed(-(top as isize + self.shift as isize))?,
                    )
                };
                for (row, colour) in window.colours_mut(column).iter_mut().enumerate() {
                    *colour = own(row).or(ink);
                }
            }
        }
    }

    /// The runs that a window of some width shows, each with the slices of the window that it
    /// covers and how many of its own are lost off the left edge.
    fn in_sight(
        &self,
        from: i64,
        zone: usize,
    ) -> impl Iterator<Item = (&Run, Range<usize>, usize)> {
        let first = self.runs.partition_point(|run| run.end as i64 <= from);
        self.runs[first..].iter().map_while(move |run| {
            let width = run.end.min(self.width).saturating_sub(run.start);
            let (covered, skipped) = overlap(zone, run.start as i64 - from, width)?;
            Some((run, covered, skipped))
        })
    }

    fn copy(
        &self,
        from: i64,
        window: &mut [Slice],
        pieces: &[Piece],
        mut draw: impl FnMut(&Piece, &mut [Slice], usize),
    ) {
        for (run, covered, skipped) in self.in_sight(from, window.len()) {
            let target = &mut window[covered];
            let mut shared = target[0];
            draw(&pieces[run.element], target, skipped);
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

impl<'a> Brush<'a> {
    /// The frame that a piece shows just now, if it is a picture, and the row at which that starts.
    fn picture_of(&mut self, piece: &Piece) -> Option<(&'a Pixels, usize)> {
        let picture = self.fonts.picture(piece.picture.as_ref()?)?;
        if picture.frames().len() > 1 {
            self.alarm.count(self.elapsed, picture.frame_ms().into());
        }
        let top = top_row(self.geometry.shape, picture.rows());
        Some((picture.frame_at(self.elapsed.unsigned_abs()), top))
    }

    /// Darkens whatever is on its off beat.
    pub fn blink(&mut self, window: &mut [Slice]) {
        for slice in window
            .iter_mut()
            .filter(|slice| slice.beat != 0 && slice.lit & slice.blinking.leds() != 0)
        {
            if self.alarm.count(self.elapsed, slice.beat.into()) % 2 == 1 {
                *slice = slice.with(slice.lit & !slice.blinking.leds());
            }
        }
    }
}

/// The slices of a zone that something `width` wide covers when it starts at `start`, and how
/// much of that thing is lost off the left edge. Never empty.
fn overlap(zone: usize, start: i64, width: usize) -> Option<(Range<usize>, usize)> {
    let (first, end) = (start.max(0), (start + width as i64).min(zone as i64));
    (first < end).then(|| (first as usize..end as usize, (first - start) as usize))
}
