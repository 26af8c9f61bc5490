//! Commands whose first words are no keywords, since values may have those names.

use super::Ink;
use crate::frame::colour;
use crate::show::words::Words;

pub const COLOUR_ADVICE: &str =
    "Give a colour such as red or #ff8800, or rainbow, or default. Black would not light.";

pub enum Unreserved {
    /// `None` is the display's own.
    Colour(Option<Ink>),
    NewLine,
}

impl Unreserved {
    /// `keyword` is in lower case.
    pub fn parse(keyword: &str, mut words: Words<'_>) -> Option<Self> {
        match (keyword, words.rest().to_ascii_lowercase().as_str()) {
            ("new", "line") => Some(Self::NewLine),
            _ if !Self::is_colour(keyword) => None,
            (_, "default") => Some(Self::Colour(None)),
            (_, "rainbow") => Some(Self::Colour(Some(Ink::Rainbow))),
            (_, word) => {
                let lit = colour::parse(word).filter(|&rgb| rgb != [0; 3])?;
                Some(Self::Colour(Some(Ink::Solid(lit))))
            }
        }
    }

    pub fn is_colour(keyword: &str) -> bool {
        matches!(keyword, "colour" | "color")
    }
}
