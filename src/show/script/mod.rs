//! A message as pages of styled runs, for a sign that draws and moves its text by itself.

mod drawing;
mod repertoire;
mod translator;

use std::fmt;
use std::sync::Arc;

pub use drawing::Column;
pub use repertoire::{Code, Repertoire, code};
pub use translator::{Manner, Translator};

use super::Message;

/// A message at one moment: its choices are made, and its fields are read.
#[derive(Clone)]
pub struct Script {
    pub(super) source: String,
    pub(super) message: Arc<Message>,
    /// What each field reads, by the index of its element.
    pub(super) fields: Vec<(usize, String)>,
    /// All of it as plain text.
    pub text: Arc<str>,
}

/// What is on the sign at one time, in nothing but what the sign has.
pub struct Page {
    pub runs: Vec<Run>,
    /// The column at which it stands. `None` if it scrolls through.
    pub left: Option<usize>,
    pub entry: Option<&'static Code>,
    pub exit: Option<&'static Code>,
    pub pace: Pace,
    pub pause_ms: Option<i64>,
    /// Its runs may not tell, since a line that is drawn whole blinks as one.
    pub has_steady_part: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Slow,
    Normal,
    Fast,
}

pub struct Run {
    pub part: Part,
    pub colour: &'static Code,
    pub blinks: bool,
}

pub enum Part {
    /// Only letters that the sign has.
    Text(String),
    /// The same, from a field that may come to read otherwise.
    Field(String),
    /// A field that the sign fills in, and what that reads just now.
    Clock(&'static Code, String),
    /// So many rows of these columns.
    Picture(usize, Vec<Column>),
    NewLine,
}

impl PartialEq for Script {
    fn eq(&self, other: &Self) -> bool {
        (&self.source, &self.fields) == (&other.source, &other.fields)
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source.fmt(f)
    }
}
