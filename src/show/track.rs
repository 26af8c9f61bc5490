//! One message, laid out for one zone and kept up to date with its fields.

use std::sync::Arc;

use super::field::{Field, Reader, Reading};
use super::layout::{
    Brush, Geometry, Line, Pen, Piece, PlacedLine, Remark, Strip, Window, slices_to_an_element,
};
use super::message::{Item, Page};
use super::script::Script;
use super::time::Alarm;
use super::timeline::{MovingLine, Timeline};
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
    /// One for each element, and then those of each [`Line`] that is drawn as a whole.
    pub pieces: Vec<Piece>,
    pub pages: Vec<TimedPage>,
    pub text: Arc<str>,
    pub notices: Vec<String>,
}

pub struct TimedPage {
    pub lines: Vec<PlacedLine>,
    pub timeline: Timeline,
    /// How far into the message's cycle it ends.
    pub end: i64,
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
        let pages = message.pages.iter().map(|page| TimedPage {
            lines: PlacedLine::all_of(page, &message.elements, geometry.shape, fonts),
            timeline: Timeline::default(),
            end: 0,
        });
        Self {
            geometry,
            slot,
            fields: message.fields().map(|(element, _)| (element, None, Vec::new())).collect(),
            pieces: pieces.collect(),
            pages: pages.collect(),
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

    /// The message with its fields as they were last read. `source` is what it was parsed from.
    pub fn script(&self, source: &str) -> Script {
        let read =
            |&(element, ..): &(usize, _, _)| (element, self.pieces[element].plain_text().collect());
        Script {
            source: source.into(),
            message: Arc::clone(&self.message),
            fields: self.fields.iter().map(read).collect(),
            text: Arc::clone(&self.text),
        }
    }

    /// Reads the fields and redraws those that changed. The alarm is set for the next that will.
    pub fn update(&mut self, elapsed: i64, around: &Surroundings<'_>, alarm: &mut Alarm) {
        let is_new = self.cycle() == 0;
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

    /// Shares the room that each line leaves among the fields that fill it.
    fn fill_pages(&mut self, fonts: &Library, changes: &mut Changes) {
        let message = Arc::clone(&self.message);
        let fills = |element: usize| message.elements[element].fills_zone();
        for index in 0..self.fields.len() {
            let element = self.fields[index].0;
            let mut lines = self.pages.iter().flat_map(|page| &page.lines).map(|line| &line.text);
            let is_home = |line: &&Page| line.elements.contains(&element);
            if let Some(line) = fills(element).then(|| lines.find(is_home)).flatten() {
                let taken = Strip::width_taken(line, &message.elements, &self.pieces);
                let sharers = line.elements.iter().filter(|&&element| fills(element)).count();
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
        let mut end = 0;
        for (index, page) in self.message.pages.iter().enumerate() {
            let (is_endless, geometry) = (self.is_endless(), &self.geometry);
            let TimedPage { lines, timeline, .. } = &mut self.pages[index];
            let is_whole = |line: &PlacedLine, pieces: &[Piece]| {
                Line::is_needed(&line.text, pieces, geometry) && self.text.len() <= MAX_TEXT_BYTES
            };
            if changes.outline
                || timeline.lines.iter().any(|line| line.strip.depends_on_text)
                || lines.iter().any(|line| is_whole(line, &self.pieces))
            {
                let lay_out = |placed: &PlacedLine| {
                    let line = match is_whole(placed, &self.pieces) {
                        true => {
                            Line::draw(&placed.text, elements, &mut self.pieces, geometry, fonts)
                        }
                        false => Line::as_written(&placed.text),
                    };
                    let strip = Strip::new(placed, &line, elements, &self.pieces, geometry);
                    MovingLine::new(strip, placed, &page.settings, geometry, is_endless)
                };
                let new =
                    Timeline::new(lines.iter().map(lay_out).collect(), &page.settings, geometry);
                let remarks = |it: &MovingLine| (it.strip.lacks_number, it.strip.has_point_cell);
                changes.remarks |=
                    !timeline.lines.iter().map(remarks).eq(new.lines.iter().map(remarks));
                *timeline = new;
            }
            end += timeline.length();
            self.pages[index].end = end;
        }
    }

    /// Whether nothing waits for its text to finish.
    fn is_endless(&self) -> bool {
        self.stretched_turn().is_some() || self.is_uninterrupted()
    }

    fn is_uninterrupted(&self) -> bool {
        let [page] = &self.message.pages[..] else { return false };
        self.slot == Position::Alone && page.settings.entry.or(page.settings.exit).is_none()
    }

    /// Whether its lines never have to start afresh together, and so each keeps its own time.
    pub fn runs_freely(&self) -> bool {
        self.is_uninterrupted() && self.message.repeat.is_none()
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
        if self.strips().any(|strip| strip.has_point_cell) {
            notices.push("This board has no point there, so “.” shows as “_”.".into());
        }
        let lacks_room =
            |(timed, page): (&TimedPage, &Page)| timed.lines.len() <= page.breaks.len();
        if self.geometry.shape.is_tall()
            && self.pages.iter().zip(&self.message.pages).any(lacks_room)
        {
            notices.push(
                "There is no room for all these lines, so the last ones run on as one.".into(),
            );
        }
        if self.text.len() > MAX_TEXT_BYTES && self.text.contains(bidi::is_right_to_left) {
            notices.push("With its values, this message is too long to run right to left.".into());
        }
        if notices.is_empty() && self.strips().any(|strip| strip.lacks_number) {
            notices.push("A bar needs a number, such as 75 or a named value.".into());
        }
        notices
    }

    /// Those of every page.
    pub fn strips(&self) -> impl Iterator<Item = &Strip> {
        self.pages.iter().flat_map(|page| &page.timeline.lines).map(|line| &line.strip)
    }

    /// How long its pages take. Zero only before the first update.
    pub fn cycle(&self) -> i64 {
        self.pages.last().map_or(0, |page| page.end)
    }

    /// How long its turn in a playlist lasts.
    pub fn turn(&self) -> i64 {
        match self.slot {
            Position::Timed(turn) => turn,
            Position::Alone | Position::Through => self.cycle() * self.message.repeat.unwrap_or(1),
        }
    }

    /// The zone at a `time` into this message's turn. The alarm is set for when that may change.
    pub fn paint(&self, time: i64, elapsed: i64, fonts: &Library, alarm: &mut Alarm) -> Window {
        let (pieces, geometry) = (&self.pieces, &self.geometry);
        let brush = &mut Brush { pieces, fonts, geometry, elapsed, alarm };
        match (self.pages.as_slice(), self.stretched_turn()) {
            ([page], Some(turn)) => page.timeline.paint(time, turn, brush),
            ([page], _) if self.runs_freely() => page.timeline.paint_moving(time, brush),
            ([.., page], _) if self.message.repeat.is_some_and(|n| time / self.cycle() >= n) => {
                page.timeline.paint_finished(brush)
            }
            (pages, _) => {
                let within = time % self.cycle();
                let TimedPage { timeline, end, .. } =
                    &pages[pages.partition_point(|it| it.end <= within)];
                if pages.len() > 1 {
                    brush.alarm.ring_in(end - within);
                }
                let length = timeline.length();
                timeline.paint(within - (end - length), length, brush)
            }
        }
    }
}

/// How far the changes of an update reach.
struct Changes {
    text: bool,
    outline: bool,
    remarks: bool,
}
