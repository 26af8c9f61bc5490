//! One message, laid out for one zone and kept up to date with its fields.

use std::sync::Arc;

use super::field::{Field, Reader, Reading};
use super::layout::{
    Brush, Geometry, Line, Pen, Piece, Remark, Slice, Strip, slices_to_an_element,
};
use super::message::{Item, Page};
use super::time::Alarm;
use super::timeline::{Sheet, Timeline};
use super::{Message, Surroundings};
use crate::font::Library;
use crate::text::bidi;

/// Fields that repeat long values can swell a message past this. It is then drawn element by element,
/// and its plain text ends with the element that passes the limit.
const MAX_TEXT_BYTES: usize = 1 << 16;

/// A message's place in its playlist.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    /// It has the zone to itself.
    Alone,
    /// It plays through and makes way.
    Through,
    /// It has this many milliseconds.
    Timed(i64),
}

pub struct Track {
    message: Arc<Message>,
    geometry: Geometry,
    slot: Position,
    /// The elements that are fields, how each was last read, and the notices about that.
    fields: Vec<(usize, Option<Reading>, Vec<String>)>,
    /// One for each element, and then those of the pages that are drawn as a whole [`Line`].
    pub pieces: Vec<Piece>,
    /// One for each page, with the time at which it ends.
    pub pages: Vec<(Strip, Timeline, i64)>,
    pub text: Arc<str>,
    pub notices: Vec<String>,
}

impl Track {
    /// It is ready to paint after its first [`update`](Self::update).
    pub fn new(message: Arc<Message>, geometry: Geometry, slot: Position, fonts: &Library) -> Self {
        let pieces = message.elements.iter().map(|element| {
            let pen = Pen::new(&geometry, fonts, &element.style);
            let piece = match &element.item {
                Item::Text(text) => pen.text(text),
                Item::Icon(name) => pen.icon(name),
                Item::Field(_) => Piece::default(),
            };
            piece.shed_if_wider(slices_to_an_element(&message.elements), &element.style)
        });
        Self {
            geometry,
            slot,
            fields: message.fields().map(|(element, _)| (element, None, Vec::new())).collect(),
            pieces: pieces.collect(),
            pages: Vec::new(),
            text: Arc::default(),
            notices: Vec::new(),
            message,
        }
    }

    pub fn slot(&self) -> Position {
        self.slot
    }

    /// Each field, as it was last read.
    pub fn readings(&self) -> impl Iterator<Item = (&Field, &Reading)> {
        (self.fields.iter()).filter_map(|(element, reading, _)| {
            self.message.elements[*element].field().zip(reading.as_ref())
        })
    }

    /// Reads the fields and redraws those that changed. The alarm is set for the next that will.
    pub fn update(&mut self, elapsed: i64, around: &Surroundings<'_>, alarm: &mut Alarm) {
        let is_new = self.pages.is_empty();
        let mut changes = Changes { text: is_new, outline: is_new, remarks: is_new };
        for index in 0..self.fields.len() {
            let (element, last, last_notices) = &mut self.fields[index];
            let Some(field) = self.message.elements[*element].field() else { continue };
            let is_gauge = self.geometry.shape.is_gauge();
            let mut reader = Reader { elapsed, around, is_gauge, alarm, notices: Vec::new() };
            let reading = Some(field.read(&mut reader));
            changes.remarks |= reader.notices != *last_notices;
            *last_notices = reader.notices;
            if reading != *last {
                *last = reading;
                changes.text = true;
                if !field.fills_zone() {
                    self.redraw(index, 0, around.fonts, &mut changes);
                }
            }
        }
        if changes.text {
            self.fill_pages(around.fonts, &mut changes);
            let was_too_long = self.text.len() > MAX_TEXT_BYTES;
            self.text = self.plain_text().into();
            changes.remarks |= was_too_long || self.text.len() > MAX_TEXT_BYTES;
            self.lay_out(around.fonts, &mut changes);
        }
        if changes.remarks {
            self.notices = self.collect_notices();
        }
    }

    fn redraw(&mut self, index: usize, spare: usize, fonts: &Library, changes: &mut Changes) {
        let (element, reading, _) = &self.fields[index];
        let (piece, element) = (&mut self.pieces[*element], &self.message.elements[*element]);
        let (Some(field), Some(reading)) = (element.field(), reading) else { return };
        let drawn = Pen::new(&self.geometry, fonts, &element.style).field(field, reading, spare);
        changes.outline |=
            (drawn.outline, drawn.has_point_cell) != (piece.outline, piece.has_point_cell);
        changes.remarks |= drawn.remarks != piece.remarks;
        *piece = drawn.shed_if_wider(slices_to_an_element(&self.message.elements), &element.style);
    }

    /// Shares the room that each page leaves among the fields that fill it.
    fn fill_pages(&mut self, fonts: &Library, changes: &mut Changes) {
        let message = Arc::clone(&self.message);
        let fills = |element: usize| message.elements[element].fills_zone();
        for index in 0..self.fields.len() {
            let element = self.fields[index].0;
            let is_home = |page: &&Page| page.elements.contains(&element);
            if let Some(page) = fills(element).then(|| message.pages.iter().find(is_home)).flatten()
            {
                let taken = Strip::width_taken(page, &message.elements, &self.pieces);
                let sharers = page.elements.iter().filter(|&&element| fills(element)).count();
                let spare = self.geometry.width().saturating_sub(taken) / sharers;
                self.redraw(index, spare, fonts, changes);
            }
        }
    }

    fn lay_out(&mut self, fonts: &Library, changes: &mut Changes) {
        let elements = &self.message.elements;
        // Strips may point to the pieces that go.
        changes.outline |= self.pieces.len() > elements.len();
        self.pieces.truncate(elements.len());
        let mut old = std::mem::take(&mut self.pages).into_iter();
        let mut end = 0;
        for page in &self.message.pages {
            let is_line = Line::is_needed(page, &self.pieces, &self.geometry)
                && self.text.len() <= MAX_TEXT_BYTES;
            let (strip, timeline) = match old.next() {
                Some((strip, timeline, _))
                    if !changes.outline && !strip.depends_on_text && !is_line =>
                {
                    (strip, timeline)
                }
                old => {
                    let line = match is_line {
                        true => Line::draw(page, elements, &mut self.pieces, &self.geometry, fonts),
                        false => Line::as_written(page),
                    };
                    let strip = Strip::new(page, &line, elements, &self.pieces, &self.geometry);
                    let remarks = |strip: &Strip| (strip.lacks_number, strip.has_point_cell);
                    changes.remarks |= old.is_some_and(|old| remarks(&old.0) != remarks(&strip));
                    let is_endless = self.is_endless(page);
                    let timeline =
                        Timeline::new(&strip, &page.settings, &self.geometry, is_endless);
                    (strip, timeline)
                }
            };
            end += timeline.length();
            self.pages.push((strip, timeline, end));
        }
    }

    pub fn is_endless(&self, page: &Page) -> bool {
        let has_effects = page.settings.entry.is_some() || page.settings.exit.is_some();
        let is_uninterrupted = self.slot == Position::Alone && !has_effects;
        self.stretched_turn().is_some() || self.message.pages.len() == 1 && is_uninterrupted
    }

    /// A single page with a set time enters at the start of it and leaves at its end.
    pub fn stretched_turn(&self) -> Option<i64> {
        let Position::Timed(turn) = self.slot else { return None };
        (self.message.pages.len() == 1 && self.message.repeat.is_none()).then_some(turn)
    }

    fn plain_text(&self) -> String {
        let mut text = String::with_capacity(self.text.len());
        for page in &self.message.pages {
            if !text.is_empty() {
                text.push(' ');
            }
            for &element in &page.elements {
                text.extend(self.pieces[element].plain_text());
                if text.len() > MAX_TEXT_BYTES {
                    return text;
                }
            }
        }
        text
    }

    fn collect_notices(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        let of_readings = self.fields.iter().flat_map(|(.., notices)| notices);
        of_readings.for_each(|notice| Remark::Note(notice.clone()).add_to(&mut remarks));
        let all =
            self.pieces[..self.message.elements.len()].iter().flat_map(|piece| &piece.remarks);
        all.for_each(|remark| remark.clone().add_to(&mut remarks));
        let (mut notices, mut replaced) = (Vec::new(), Vec::new());
        for remark in remarks {
            match remark {
                Remark::Note(note) => notices.push(note),
                Remark::Replaced(old, new) => replaced.push(format!("“{old}” shows as “{new}”")),
            }
        }
        if !replaced.is_empty() {
            notices.push(format!("Some characters have no shape here: {}.", replaced.join(", ")));
        }
        if self.pages.iter().any(|(strip, ..)| strip.has_point_cell) {
            notices.push("This board has no point there, so “.” shows as “_”.".into());
        }
        if self.text.len() > MAX_TEXT_BYTES && self.text.contains(bidi::is_right_to_left) {
            notices.push("With its values, this message is too long to run right to left.".into());
        }
        if notices.is_empty() && self.pages.iter().any(|(strip, ..)| strip.lacks_number) {
            notices.push("A bar needs a number, such as 75 or a named value.".into());
        }
        notices
    }

    fn cycle(&self) -> i64 {
        self.pages.last().map_or(1, |&(.., end)| end)
    }

    /// How long its turn in a playlist lasts.
    pub fn turn(&self) -> i64 {
        match self.slot {
            Position::Timed(turn) => turn,
            Position::Alone | Position::Through => self.cycle() * self.message.repeat.unwrap_or(1),
        }
    }

    /// The zone at a `time` into this message's turn. The alarm is set for when that may change.
    pub fn paint(&self, time: i64, elapsed: i64, fonts: &Library, alarm: &mut Alarm) -> Vec<Slice> {
        let mut window = vec![Slice::DARK; self.geometry.width()];
        let brush = Brush { pieces: &self.pieces, fonts, geometry: &self.geometry, elapsed, alarm };
        let sheet = &mut Sheet { window: &mut window, brush };
        let (round, within) = (time / self.cycle(), time % self.cycle());
        match (self.pages.as_slice(), self.stretched_turn()) {
            ([(strip, timeline, _)], Some(turn)) => timeline.paint(strip, time, turn, sheet),
            ([.., (strip, timeline, _)], _) if self.message.repeat.is_some_and(|n| round >= n) => {
                timeline.paint_finished(strip, sheet);
            }
            (pages, _) => {
                let index = pages.partition_point(|&(.., end)| end <= within);
                if let Some((strip, timeline, end)) = pages.get(index) {
                    if pages.len() > 1 {
                        sheet.brush.alarm.ring_in(end - within);
                    }
                    let length = timeline.length();
                    timeline.paint(strip, within - (end - length), length, sheet);
                }
            }
        }
        window
    }
}

/// How far the changes of an update reach.
struct Changes {
    text: bool,
    outline: bool,
    remarks: bool,
}
