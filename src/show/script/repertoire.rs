//! What a sign can do by itself, under the names that messages have for it.

use crate::frame::{Rgb, colour};
use crate::show::{Effect, Passage};

/// Something that a message can name, and the sign's own code for it.
#[derive(PartialEq, Eq)]
pub struct Code {
    pub name: &'static str,
    pub code: &'static str,
}

pub const fn code(name: &'static str, code: &'static str) -> Code {
    Code { name, code }
}

pub struct Repertoire {
    pub entries: &'static [Code],
    pub exits: &'static [Code],
    /// The first is a plain one. `rainbow` may be among the others.
    pub colours: &'static [Code],
    /// The fields that its own clock fills in, as a message writes them.
    pub clocks: &'static [Code],
    /// The ASCII characters that it lacks or would take for commands.
    pub lacking_letters: &'static str,
    pub further_letters: &'static str,
    /// Otherwise it chooses where text stands, and for how long.
    pub places_and_pauses: bool,
    /// A picture takes a multiple of so many columns.
    pub picture_step: usize,
}

impl Repertoire {
    pub fn effect(&self, passage: Passage, effect: Effect) -> Option<&'static Code> {
        let own = if passage == Passage::Entry { self.entries } else { self.exits };
        own.iter().find(|it| it.name == effect.name())
    }

    pub fn has_letter(&self, letter: char) -> bool {
        match letter {
            ' '..='~' => !self.lacking_letters.contains(letter),
            _ => self.further_letters.contains(letter),
        }
    }

    pub fn nearest_colour(&self, wanted: Rgb) -> &'static Code {
        let distance = |own: &&Code| {
            let squares =
                |rgb: Rgb| (0..3).map(move |at| u32::from(rgb[at].abs_diff(wanted[at])).pow(2));
            colour::parse(own.name).map_or(u32::MAX, |rgb| squares(rgb).sum())
        };
        self.colours.iter().min_by_key(distance).unwrap_or(&self.colours[0])
    }
}

impl Code {
    /// The name of the one whose code these bytes begin with.
    pub fn name_at(codes: &[Self], bytes: &[u8]) -> Option<&'static str> {
        codes.iter().find(|it| bytes.starts_with(it.code.as_bytes())).map(|it| it.name)
    }
}
