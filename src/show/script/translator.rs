//! From scripts to pages, with a word on all that is lost.

use super::{Code, Column, Pace, Page, Part, Repertoire, Run, Script, drawing};
use crate::firmware::layout::{Align, Scroll};
use crate::font::Library;
use crate::frame::{Rgb, colour};
use crate::show::field::Field;
use crate::show::layout::height_of;
use crate::show::message::{self, Element, Ink, Item, Settings, Speed, Transition, VerticalAlign};
use crate::show::{Message, Passage};
use crate::text::{self, bidi};

/// Five columns and a gap, in the usual font of these signs.
const LETTER_WIDTH: usize = 6;
const LINE_HEIGHT: usize = 7;
/// More than any of these signs holds, so no more need be drawn to know that it is too much.
const MOST_DRAWN_COLUMNS: usize = 8192;
const MOST_LOSSES: usize = 24;
const END_FIRST: &str = "The sign scrolls only to the left, so text that is read from the right \
    comes in end first. Split it into pages that fit.";
/// Stands in a line for an element that is not letters.
const OBJECT: char = '\u{FFFC}';

/// What the pages may be made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// Text alone, as it reads just now.
    Text,
    /// Pictures stand among the letters, and fields are kept apart from them.
    Mixed,
    /// Fields are text for good, and a line that needs any picture is drawn whole.
    Fixed,
}

pub struct Translator<'a> {
    repertoire: &'static Repertoire,
    manner: Manner,
    /// The sign's columns and rows.
    size: [usize; 2],
    colour: &'static Code,
    fonts: &'a Library,
    drawn_columns: usize,
    pub losses: Vec<String>,
    /// All that the pages were made from, except what time alone changes or a field can replace.
    pub essence: Vec<u8>,
}

/// A character of a line, with the index of its element.
type Mark = (char, usize);

impl<'a> Translator<'a> {
    /// `colour` is for text that names none.
    pub fn new(
        repertoire: &'static Repertoire,
        manner: Manner,
        size: [usize; 2],
        colour: Rgb,
        fonts: &'a Library,
    ) -> Self {
        let colour = repertoire.nearest_colour(colour);
        let essence = format!("{size:?}{}", colour.name).into_bytes();
        Self {
            repertoire,
            manner,
            size,
            colour,
            fonts,
            drawn_columns: 0,
            losses: Vec::new(),
            essence,
        }
    }

    pub fn lose(&mut self, loss: impl Into<String>) {
        let loss = loss.into();
        if self.losses.len() < MOST_LOSSES && !self.losses.contains(&loss) {
            self.losses.push(loss);
        }
    }

    /// Whether pictures have been left out, for being more than the sign could hold.
    pub fn is_overdrawn(&self) -> bool {
        self.drawn_columns > MOST_DRAWN_COLUMNS
    }

    pub fn pages(&mut self, script: &Script) -> Vec<Page> {
        self.essence.extend(script.source.bytes().chain([0]));
        if self.manner != Manner::Text && script.message.repeats().is_some() {
            self.lose("The sign does not count repeats, so each message plays once in a round.");
        }
        script.message.pages.iter().map(|page| self.page(script, page)).collect()
    }

    fn page(&mut self, script: &Script, page: &message::Page) -> Page {
        let [columns, rows] = self.size;
        let breaks = page.breaks.iter().map(|&(at, _)| at).filter(|_| rows >= 2 * LINE_HEIGHT);
        let ends = Vec::from_iter(breaks.chain([page.elements.len()]));
        let height = if ends.len() > 1 { LINE_HEIGHT } else { rows };
        let (mut runs, mut start, mut width, mut is_from_the_right) = (Vec::new(), 0, 0, false);
        for end in ends {
            if start > 0 {
                runs.push(Run { part: Part::NewLine, colour: self.colour, blinks: false });
            }
            let (marks, starts_at_the_right) = self.marks(script, &page.elements[start..end]);
            let line = self.line(script, marks, height);
            is_from_the_right |= starts_at_the_right;
            width = width.max(line.iter().map(|run| width_of(&run.part)).sum());
            runs.extend(line);
            start = end + 1;
        }

        let settings = &page.settings;
        self.name_lost_settings(settings);
        // The last letter's gap needs no room.
        let spare = (columns + 1).checked_sub(width).filter(|_| settings.scroll == Scroll::Auto);
        if is_from_the_right && spare.is_none() && settings.rightwards.is_none() {
            self.lose(END_FIRST);
        }
        let is_steady = |&index: &usize| script.message.elements[index].style.blink.is_none();
        let mut effect = |passage, it: Option<_>| self.effect(passage, it?, spare.is_none());
        Page {
            runs,
            left: spare.map(|spare| settings.align.offset(spare)),
            entry: effect(Passage::Entry, settings.entry),
            exit: effect(Passage::Exit, settings.exit),
            pace: match settings.speed {
                Speed::Slow | Speed::Step(71..) => Pace::Slow,
                Speed::Fast | Speed::Step(..36) => Pace::Fast,
                Speed::Normal | Speed::Step(_) => Pace::Normal,
            },
            pause_ms: settings.pause,
            has_steady_part: page.elements.iter().any(is_steady),
        }
    }

    fn name_lost_settings(&mut self, settings: &Settings) {
        let chooses = !self.repertoire.places_and_pauses;
        let is_placed =
            settings.align == Align::Right || settings.vertical_align != VerticalAlign::Middle;
        let losses = [
            (settings.scroll == Scroll::Bounce, "The sign cannot scroll to and fro."),
            (settings.rightwards == Some(true), "The sign scrolls only to the left."),
            (
                matches!(settings.speed, Speed::Step(_)),
                "The sign takes the nearest of its own speeds.",
            ),
            (chooses && settings.pause.is_some(), "The sign chooses how long a page stands."),
            (chooses && is_placed, "The sign puts text in the centre."),
        ];
        losses.into_iter().filter(|it| it.0).for_each(|(_, loss)| self.lose(loss));
    }

    fn effect(
        &mut self,
        passage: Passage,
        wanted: Transition,
        scrolls: bool,
    ) -> Option<&'static Code> {
        let (name, own) = (wanted.effect.name(), self.repertoire.effect(passage, wanted.effect));
        let sort = if passage == Passage::Entry { "entry" } else { "exit" };
        match own {
            _ if scrolls && name == "scroll-left" => {}
            None => self.lose(format!("The sign has no {sort} effect “{name}”.")),
            _ if scrolls => self.lose("Text that scrolls has no effects on this sign."),
            _ if wanted.length.is_some() => self.lose("The sign plays effects at its own pace."),
            _ => {}
        }
        own.filter(|_| !scrolls)
    }

    /// A line from left to right, and whether it is read from the right.
    fn marks(&mut self, script: &Script, elements: &[usize]) -> (Vec<Mark>, bool) {
        let mut marks: Vec<Mark> = Vec::new();
        for &index in elements {
            marks.extend(self.letters(script, index).chars().map(|letter| (letter, index)));
        }
        let letters = Vec::from_iter(marks.iter().map(|&(letter, _)| letter));
        if letters.iter().copied().any(bidi::is_right_to_left) {
            let mark = |(at, is_reversed): (usize, bool)| {
                (if is_reversed { bidi::mirrored(letters[at]) } else { letters[at] }, marks[at].1)
            };
            marks = bidi::visual_order(&letters).into_iter().map(mark).collect();
        }
        marks.retain(|&(letter, _)| !bidi::is_direction_mark(letter));
        (marks, bidi::starts_at_the_right(&letters))
    }

    fn line(&mut self, script: &Script, marks: Vec<Mark>, rows: usize) -> Vec<Run> {
        let element = |index: usize| &script.message.elements[index];
        let is_drawn_whole = self.manner == Manner::Fixed
            && marks.iter().any(|&(letter, index)| self.lacks(letter, element(index)));
        let mut was_drawn = false;
        let sorted = Vec::from_iter(marks.into_iter().map(|(letter, index)| {
            // A space joins the picture before it, so that one picture holds many words.
            let joins = letter != OBJECT && is_drawn_whole || letter == ' ' && was_drawn;
            was_drawn = joins || self.lacks(letter, element(index));
            (letter, index, was_drawn)
        }));

        let mut runs: Vec<Run> = Vec::new();
        let is_alike =
            |a: &(char, _, _), b: &(char, _, _)| a.0 != OBJECT && (a.1, a.2) == (b.1, b.2);
        for alike in sorted.chunk_by(is_alike) {
            let ((_, index, is_drawn), letters) = (alike[0], alike.iter().map(|it| it.0).collect());
            let (style, colour) = (&element(index).style, self.ink(element(index)));
            let blinks = style.blink.is_some();
            if style.blink.is_some_and(|beat| beat != 500) {
                self.lose("The sign blinks at its own pace.");
            }
            let part = match is_drawn {
                true => self.draw(element(index), letters, rows, colour),
                false => self.write(script, index, letters),
            };
            match (runs.last_mut(), part) {
                (
                    Some(Run { part: Part::Picture(_, last), blinks: blinked, .. }),
                    Part::Picture(_, more),
                ) if *blinked == blinks || self.manner == Manner::Fixed => {
                    last.extend(more);
                    *blinked |= blinks;
                }
                (Some(Run { part: Part::Picture(_, last), .. }), part) => {
                    let width = last.len().next_multiple_of(self.repertoire.picture_step);
                    last.resize(width, Column::default());
                    runs.push(Run { part, colour, blinks });
                }
                (_, part) => runs.push(Run { part, colour, blinks }),
            }
        }
        runs
    }

    /// What an element adds to its line.
    fn letters(&mut self, script: &Script, index: usize) -> String {
        let letters = match &script.message.elements[index].item {
            Item::Text(text) => text,
            Item::Icon(_) => return OBJECT.into(),
            Item::Field(field) if self.manner == Manner::Mixed || self.clock(field).is_some() => {
                return OBJECT.into();
            }
            Item::Field(field) => {
                if self.manner == Manner::Fixed && field.is_of_value() {
                    self.essence.extend(reading(script, index).bytes());
                    self.lose("Values stay as they are when you save.");
                } else if self.manner == Manner::Fixed {
                    self.name_lost_clock("It stands still from the moment that you save.");
                }
                reading(script, index)
            }
        };
        letters.replace(OBJECT, "")
    }

    /// Whether only a picture can show this.
    fn lacks(&self, letter: char, element: &Element) -> bool {
        match element.item {
            _ if self.manner == Manner::Text => false,
            Item::Icon(_) => true,
            _ if letter == OBJECT => false,
            _ => self.has_other_font(element) || !self.repertoire.has_letter(letter),
        }
    }

    fn has_other_font(&self, element: &Element) -> bool {
        let font = element.style.font.as_ref().and_then(|name| self.fonts.font(name));
        font.is_some_and(|font| font.name() != self.fonts.default_font().name())
    }

    fn clock(&self, field: &Field) -> Option<&'static Code> {
        let is_it =
            |own: &&Code| Message::parse(own.name).fields().any(|(_, own)| own.reads_like(field));
        self.repertoire.clocks.iter().filter(|_| self.manner != Manner::Text).find(is_it)
    }

    fn name_lost_clock(&mut self, outcome: &str) {
        let own = Vec::from_iter(self.repertoire.clocks.iter().map(|it| it.name)).join(" and ");
        self.lose(format!("A time or a count is not among the sign’s own {own}. {outcome}"));
    }

    fn ink(&mut self, element: &Element) -> &'static Code {
        let rainbow = self.repertoire.colours.iter().find(|it| it.name == "rainbow");
        match element.style.ink {
            None => self.colour,
            Some(Ink::Rainbow) => rainbow.unwrap_or(self.colour),
            Some(Ink::Solid(rgb)) => {
                let own = self.repertoire.nearest_colour(rgb);
                if colour::parse(own.name) != Some(rgb) {
                    let named = colour::NAMED.iter().find(|it| it.1 == rgb);
                    let wanted = named.map_or_else(|| colour::hex(rgb), |it| it.0.into());
                    self.lose(format!("The sign shows {wanted} as {}.", own.name));
                }
                own
            }
        }
    }

    fn draw(
        &mut self,
        element: &Element,
        letters: String,
        rows: usize,
        colour: &'static Code,
    ) -> Part {
        let draw = || drawing::draw(element, &letters, rows, self.fonts);
        let pixels = (!self.is_overdrawn()).then(draw).unwrap_or_default();
        self.drawn_columns += pixels.width();
        if self.is_overdrawn() {
            return Part::Picture(rows, Vec::new());
        }
        let columns = drawing::colour_in(&pixels, element.style.ink, colour, self.repertoire);
        if rows < height_of(element, self.fonts) {
            self.lose(format!("A line has {rows} rows, so a taller font or picture is cut off."));
        }
        if let Item::Icon(name) = &element.item
            && self.fonts.picture(name).is_some_and(|icon| icon.frames().len() > 1)
        {
            self.lose(format!("The picture “{name}” stands still."));
        }
        if element.field().is_none() {
            let dots = columns.as_flattened().iter();
            self.essence.extend(dots.map(|dot| dot.map_or(0, |colour| colour.name.as_bytes()[0])));
        }
        Part::Picture(rows, columns)
    }

    /// In the sign's own letters.
    fn write(&mut self, script: &Script, index: usize, letters: String) -> Part {
        let element = &script.message.elements[index];
        if self.has_other_font(element) {
            self.lose(match self.manner {
                Manner::Text => "Other fonts show only once they are saved to the sign.",
                _ => "A field shows in the sign’s own font.",
            });
        }
        let field = match &element.item {
            Item::Field(field) if letters.starts_with(OBJECT) => field,
            Item::Icon(_) => {
                self.lose("Pictures show only once they are saved to the sign.");
                return Part::Text(String::new());
            }
            _ => return Part::Text(self.spell(&letters, "until they are saved to the sign")),
        };
        if field.blinks_colons {
            self.lose("The sign’s colons do not blink.");
        }
        let text = self.spell(reading(script, index), "in a field");
        match self.clock(field) {
            Some(clock) => return Part::Clock(clock, text),
            None if field.is_of_value() => {
                self.lose("Values change only while Glowline is connected.")
            }
            None => self.name_lost_clock("It runs only while Glowline is connected."),
        }
        Part::Field(text)
    }

    fn spell(&mut self, letters: &str, when: &str) -> String {
        let has = |letter| self.repertoire.has_letter(letter);
        let spell = |letter| text::spell(letter, &has).unwrap_or_else(|| "?".into());
        let spelling = String::from_iter(letters.chars().map(spell));
        if spelling != letters {
            self.lose(format!("Letters that the sign lacks get a plain spelling {when}."));
        }
        spelling
    }
}

fn reading(script: &Script, index: usize) -> &str {
    script.fields.iter().find(|(at, _)| *at == index).map_or("", |(_, text)| text)
}

fn width_of(part: &Part) -> usize {
    match part {
        Part::Text(text) | Part::Field(text) | Part::Clock(_, text) => {
            LETTER_WIDTH * text.chars().count()
        }
        Part::Picture(_, columns) => columns.len(),
        Part::NewLine => 0,
    }
}
