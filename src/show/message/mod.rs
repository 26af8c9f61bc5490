//! The message syntax.

mod choice;
mod editing;
mod names;
mod parser;
mod settings;
mod spelling;
mod template;
mod tokens;
mod unreserved;

use std::ops::Range;

pub use choice::Rule;
pub use editing::{Passage, Span};
pub use names::Named;
pub(super) use settings::{Settings, Speed, Transition, VerticalAlign};
pub use spelling::keyword_like;
pub(super) use template::{Template, are_blank};

use super::field::Field;
use super::values;
use crate::frame::Rgb;

/// Text with fields and commands in braces, as described in `docs/messages.md`.
///
/// ```
/// use glowline::show::Message;
///
/// let message = Message::parse("{in drop}Привет {speed warp}");
/// assert_eq!(message.length(), 9);
/// assert_eq!(message.mistakes()[0].range, 22..34);
///
/// let verbatim = Message::parse(&Message::escape("{speed warp}"));
/// assert!(verbatim.mistakes().is_empty());
/// ```
#[derive(Clone, Default, PartialEq)]
pub struct Message {
    /// A field that is written several times is one element, so that it is read once a frame.
    pub(super) elements: Vec<Element>,
    /// Never empty.
    pub(super) pages: Vec<Page>,
    pub(super) repeat: Option<i64>,
    /// The values that its conditions, rules and chosen pictures need.
    choosing_values: Vec<String>,
    length: usize,
    mistakes: Vec<Mistake>,
}

/// Something in a message that was not understood.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// Its bytes in the message.
    pub range: Range<usize>,
    /// What is wrong or what to write instead, as a sentence.
    pub problem: String,
}

/// What is on the display at one time.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Page {
    /// Indices into [`Message::elements`].
    pub elements: Vec<usize>,
    /// As they stand at its end.
    pub settings: Settings,
    /// Where a line may end: the place in `elements` of the space that otherwise joins it to the
    /// next, and the settings that hold there.
    pub breaks: Vec<(usize, Settings)>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Element {
    pub item: Item,
    pub style: Style,
}

#[derive(Clone, PartialEq)]
pub(super) enum Item {
    Text(String),
    Field(Box<Field>),
    Icon(String),
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Style {
    pub font: Option<String>,
    /// Milliseconds on, and then as many off.
    pub blink: Option<u16>,
    pub ink: Option<Ink>,
}

/// What text is lit in, on a display that has colours.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ink {
    Solid(Rgb),
    Rainbow,
}

impl Message {
    /// The most characters that a message is written in.
    pub const MAX_CHARACTERS: usize = 10_000;
    /// The most pages that it has.
    pub const MAX_PAGES: usize = 250;
    /// The most fields that it has, not counting repeats of the same one.
    pub const MAX_FIELDS: usize = 64;

    /// Reads a message. Whatever is not understood is listed as a mistake and kept as text.
    pub fn parse(source: &str) -> Self {
        parser::parse(source)
    }

    /// What was not understood, from the left.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }

    /// Its length, in which a letter or a command counts as one.
    pub fn length(&self) -> usize {
        self.length
    }

    /// A message that shows this text as it is.
    pub fn escape(text: &str) -> String {
        text.replace('{', "{{").replace('}', "}}")
    }

    /// Whether a value may be called this: a letter, and then up to 31 letters, digits, hyphens,
    /// underscores or points.
    pub fn is_value_name(name: &str) -> bool {
        values::is_value_name(name)
    }

    /// The field that shows a named value, even one that is named like a command.
    pub fn value_field(name: &str) -> String {
        let prefix = if parser::is_keyword(name) && name != "stopwatch" { "value " } else { "" };
        format!("{{{prefix}{name}}}")
    }

    /// The words that begin a command or a field, and so cannot stand for a value by themselves.
    pub(crate) fn keywords() -> impl Iterator<Item = &'static str> {
        let own = ["page", "repeat", "font", "blink", "icon"];
        own.into_iter().chain(Settings::KEYWORDS).chain(Field::KEYWORDS)
    }

    /// The byte at which a text gets too long for a message, if it does.
    pub(crate) fn excess(source: &str) -> Option<usize> {
        if source.len() <= Self::MAX_CHARACTERS {
            return None;
        }
        source.char_indices().nth(Self::MAX_CHARACTERS).map(|(index, _)| index)
    }

    /// Each different field, with the index of its element.
    pub(super) fn fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.elements
            .iter()
            .enumerate()
            .filter_map(|(index, element)| Some((index, element.field()?)))
    }

    /// The names of the values that it uses, whichever way its conditions go.
    pub(crate) fn value_names(&self) -> Vec<String> {
        let of_fields = self.fields().filter_map(|(_, field)| Some(field.value_name()?.to_owned()));
        of_fields.chain(self.choosing_values.iter().cloned()).collect()
    }

    /// How many times it plays, if it says.
    pub(crate) fn repeats(&self) -> Option<i64> {
        self.repeat
    }

    /// Whether it is only text and fields, with nothing but colours about how they look or move.
    pub(crate) fn is_plain(&self) -> bool {
        let is_plain = |element: &Element| {
            let Style { font, blink, ink: _ } = &element.style;
            font.is_none() && blink.is_none() && !matches!(element.item, Item::Icon(_))
        };
        let leftwards = Settings { rightwards: Some(false), ..Settings::default() };
        let is_usual = |page: &Page| [Settings::default(), leftwards].contains(&page.settings);
        self.elements.iter().all(is_plain) && self.pages.iter().all(is_usual)
    }
}

impl Element {
    pub fn field(&self) -> Option<&Field> {
        match &self.item {
            Item::Field(field) => Some(field),
            Item::Text(_) | Item::Icon(_) => None,
        }
    }

    pub fn fills_zone(&self) -> bool {
        self.field().is_some_and(Field::fills_zone)
    }
}
