//! Draws the elements of a message.

use std::iter::repeat_n;

use super::piece::{Manner, Piece, Remark};
use super::{Blinking, Geometry, POINT, Slice};
use crate::firmware::layout::{Cell, Mark};
use crate::font::{Library, MatrixFont, emoji};
use crate::frame::{CellKind, Pixels, Segments, Shape};
use crate::show::field::{FIGURE_SPACE, Field, Places, Reading, Separators};
use crate::show::message::Style;
use crate::text::{self, bidi};

const COLON_BEAT: u16 = 500;

pub struct Pen<'a> {
    shape: Shape,
    geometry: &'a Geometry,
    fonts: &'a Library,
    font: &'a MatrixFont,
    style: &'a Style,
    piece: Piece,
}

impl<'a> Pen<'a> {
    pub fn new(geometry: &'a Geometry, fonts: &'a Library, style: &'a Style) -> Self {
        let (shape, font) = (geometry.shape, fonts.default_font());
        let piece = Piece { ink: style.ink, ..Piece::default() };
        let mut pen = Self { shape, geometry, fonts, font, style, piece };
        if let (Shape::Matrix { .. }, Some(name)) = (shape, &style.font) {
            match fonts.font(name) {
                Some(font) => pen.font = font,
                None => pen.note(format!("There is no font named “{name}”.")),
            }
        }
        pen
    }

    /// Draws in the manner of another piece.
    pub(super) fn like(mut self, other: &Piece) -> Self {
        self.piece.manner = other.manner;
        self
    }

    pub fn text(mut self, text: &str) -> Piece {
        self.piece.text = text.into();
        self.piece.has_right_to_left = text.contains(bidi::is_right_to_left);
        if let Some(script) = text.chars().find_map(text::script_to_shape) {
            self.note(format!(
                "{script} script needs its letters joined or stacked, and here each stands alone. \
                 On a matrix, a picture of the words shows them right."
            ));
        }
        let mut characters: Vec<char> = text.chars().collect();
        self.geometry.turn_commas_into_points(&mut characters, self.fonts);
        self.in_order(&characters)
    }

    /// Draws characters from left to right.
    pub(super) fn in_order(mut self, text: &[char]) -> Piece {
        if let Shape::Matrix { rows, .. } = self.shape
            && rows < self.font.rows()
            && !text.is_empty()
        {
            self.note(format!("The font “{}” is taller than this matrix.", self.font.name()));
        }
        for &character in text {
            if !bidi::is_direction_mark(character) && !self.draw(character) {
                let spelling = text::spell(character, &|other| self.has(other));
                let spelling = spelling.unwrap_or_else(|| "?".into());
                for stand_in in spelling.chars() {
                    self.draw(stand_in);
                }
                Remark::Replaced(character, spelling).add_to(&mut self.piece.remarks);
            }
        }
        self.finish()
    }

    /// Draws characters that all have a glyph, and take about `width` slices.
    pub(super) fn glyphs(
        mut self,
        characters: impl Iterator<Item = char>,
        width: usize,
    ) -> Vec<Slice> {
        self.piece.slices.reserve(width);
        characters.for_each(|character| _ = self.draw(character));
        self.piece.slices
    }

    /// `spare` is how many slices the rest of the page leaves, for a field that fills them.
    pub fn field(mut self, field: &Field, reading: &Reading, spare: usize) -> Piece {
        let separators = match reading {
            Reading::Number(_, separators) => *separators,
            _ => Separators::PLAIN,
        };
        let room = match field.width() {
            Some(width) => Some(self.places(width)),
            None => self.places_in(spare, separators.decimal).filter(|room| room.without_point > 0),
        };
        // Even a controller that knows only hex digits can show an E.
        let mark = if matches!(self.shape, Shape::Cells { .. }) { "E" } else { "#" };
        let (mut text, mut notice) = field.write(reading, room, mark);
        if notice.is_some()
            && (1..self.geometry.width()).contains(&self.geometry.missing_points.count())
        {
            // It may yet fit, with its point on one of those that the zone has.
            let room = room.map(|room| Places { with_point: room.without_point, ..room });
            (text, notice) = field.write(reading, room, mark);
        }
        if let Some(notice) = notice {
            self.note(notice);
        }
        if separators.groups.is_some()
            && text.contains(',')
            && text.contains('.')
            && self.geometry.lights_point_for_comma(self.fonts)
        {
            self.note(
                "Here the separators of thousands and of decimals both light a point.".into(),
            );
        }
        let is_prose =
            matches!(reading, Reading::Text(text) if text.starts_with(char::is_alphabetic));
        let digit_width = if is_prose { 0 } else { self.widest_digit() };
        self.piece.manner = Manner { blinks_colons: field.blinks_colons, digit_width };
        self.piece.is_number = matches!(reading, Reading::Number(..));
        let is_dark = self.geometry.shape.is_gauge() && reading.is_absent();
        let mut piece = self.text(&text);
        if is_dark {
            piece.slices.iter_mut().for_each(|slice| slice.lit = 0);
        }
        piece
    }

    pub fn icon(mut self, name: &str) -> Piece {
        match (self.shape, self.fonts.picture(name)) {
            (Shape::Matrix { .. }, Some(picture)) => {
                self.piece.text = format!("[{name}]");
                self.piece.picture = Some(name.into());
                self.draw_gap(picture.width(), FIGURE_SPACE);
                if picture.rows() > self.shape.rows().max(Pixels::MAX_ROWS) {
                    self.note(format!("The picture “{name}” is taller than this matrix."));
                }
            }
            (Shape::Matrix { .. }, None) => {
                self.note(format!("There is no picture named “{name}”."));
            }
            _ => self.note("Pictures show only on a dot matrix.".into()),
        }
        self.finish()
    }

    fn places(&self, digits: usize) -> Places {
        let point = self.geometry.lacks_points()
            || matches!(self.shape, Shape::Cells { kind: CellKind::Sixteen, .. });
        let with_point = digits.saturating_sub(point.into());
        Places { without_point: digits, with_point, has_free_separators: !point }
    }

    fn places_in(&self, slices: usize, point: char) -> Option<Places> {
        match self.shape {
            Shape::Cells { .. } => Some(self.places(slices)),
            Shape::Matrix { .. } => {
                let advance = |character| self.glyph_width(character) + self.font.spacing();
                let digit = ('0'..='9').chain(['-', '+']).map(advance).fold(1, usize::max);
                let slices = slices + self.font.spacing();
                let with_point = slices.saturating_sub(advance(point)) / digit;
                Some(Places {
                    without_point: slices / digit,
                    with_point,
                    has_free_separators: false,
                })
            }
            Shape::Bar { .. } | Shape::Lamps { .. } => None,
        }
    }

    fn glyph_width(&self, character: char) -> usize {
        self.font.glyph(character).map_or(0, <[u8]>::len)
    }

    fn widest_digit(&self) -> usize {
        match self.shape {
            Shape::Matrix { .. } => {
                ('0'..='9').map(|digit| self.glyph_width(digit)).fold(0, usize::max)
            }
            _ => 0,
        }
    }

    fn has(&self, character: char) -> bool {
        match self.shape {
            Shape::Cells { kind, .. } => self.fonts.segment_glyph(kind, character).is_some(),
            _ => self.font.glyph(character).is_some(),
        }
    }

    /// Says whether there was a glyph.
    fn draw(&mut self, character: char) -> bool {
        match (self.shape, self.font) {
            (Shape::Cells { kind, .. }, _) => return self.draw_cell(kind, character),
            (Shape::Matrix { .. }, font) => match (font.tall_glyph(character), character) {
                (_, FIGURE_SPACE) => self.draw_gap(self.widest_digit(), character),
                (Some(columns), '0'..='9') if columns.len() < self.piece.manner.digit_width => {
                    let spare = self.piece.manner.digit_width - columns.len();
                    let [left, right] = [spare.div_ceil(2), spare / 2].map(|it| repeat_n(0, it));
                    self.draw_columns(left.chain(columns).chain(right), font.rows(), character);
                }
                (Some(columns), _) => self.draw_columns(columns, font.rows(), character),
                (None, ' ') => self.draw_gap(2, character),
                (None, _) => {
                    let name = emoji::picture_name(character);
                    let Some(picture) = name.and_then(|it| self.fonts.picture(it)) else {
                        return false;
                    };
                    self.draw_columns(
                        picture.frames()[0].tall_columns(),
                        picture.rows(),
                        character,
                    );
                }
            },
            _ => self.push(self.slice(1, character)),
        }
        true
    }

    fn draw_cell(&mut self, kind: CellKind, character: char) -> bool {
        let glyph = if character == FIGURE_SPACE { ' ' } else { character };
        let Some(segments) = self.fonts.segment_glyph(kind, glyph) else { return false };
        let mut slice = self.slice(segments.bits().into(), character);
        slice.is_legible = self.fonts.custom_segment_glyph(kind, glyph).is_none();
        if self.geometry.lacks_points() && slice.lit == POINT {
            slice = self.slice(Segments::D.bits().into(), '.');
            self.piece.has_point_cell = true;
        } else if self.geometry.lacks_points() && slice.lit & POINT != 0 {
            self.note(format!("“{character}” loses its dot in a cell that has no point."));
        }
        match self.piece.slices.last_mut() {
            Some(last) if slice.lit == POINT && last.lit & POINT == 0 => {
                last.absorb(slice, Mark::Point);
                self.piece.outline.solid = self.piece.slices.len();
            }
            last => {
                self.piece.outline.starts_with_point |= last.is_none() && slice.lit == POINT;
                self.push(slice);
            }
        }
        true
    }

    fn draw_gap(&mut self, width: usize, character: char) {
        self.draw_columns(repeat_n(0, width), 0, character);
    }

    fn draw_columns(&mut self, columns: impl Iterator<Item = u64>, rows: usize, character: char) {
        let (start, top) = (self.piece.slices.len(), top_row(self.shape, rows));
        let dark = self.slice(0, character);
        self.piece.slices.extend(columns.map(|column| Slice { lit: column << top, ..dark }));
        if self.piece.slices.len() == start {
            return;
        }
        self.piece.glyphs.push((start as u32, character));
        if character != ' ' {
            self.piece.outline.solid = self.piece.slices.len();
        }
        self.piece.outline.spacing = self.font.spacing();
        self.piece.slices.extend(repeat_n(Slice::DARK, self.font.spacing()));
    }

    fn slice(&self, lit: u64, character: char) -> Slice {
        let colon_beat =
            (self.piece.manner.blinks_colons && character == ':').then_some(COLON_BEAT);
        let beat = self.style.blink.or(colon_beat).unwrap_or(0);
        let blinking = match self.shape {
            _ if beat == 0 => Blinking::empty(),
            Shape::Cells { .. } => Blinking::of(lit),
            _ => Blinking::all(),
        };
        Slice { lit, character, is_legible: true, blinking, beat }
    }

    fn push(&mut self, slice: Slice) {
        self.piece.slices.push(slice);
        if slice.character != ' ' {
            self.piece.outline.solid = self.piece.slices.len();
        }
    }

    fn note(&mut self, note: String) {
        Remark::Note(note).add_to(&mut self.piece.remarks);
    }

    fn finish(mut self) -> Piece {
        let Piece { slices, outline, .. } = &mut self.piece;
        outline.width = slices.len();
        outline.ends_with_point = slices.last().is_some_and(|last| last.lit & POINT != 0);
        self.piece
    }
}

/// The row at which something of this height starts, if it is to stand in the middle.
pub(super) fn top_row(shape: Shape, height: usize) -> usize {
    shape.rows().saturating_sub(height) / 2
}
