//! From what a server sent to a value. JSON, news feeds, tables and plain text all become one
//! kind of tree, in which a pointer finds the value.

mod charset;
mod csv;
mod json;
mod markup;
mod news;
mod node;
mod pointer;
mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod tree;

use std::sync::OnceLock;

pub use self::charset::to_unicode;
pub(super) use self::json::Members;
pub(crate) use self::tree::{Row, RowKind, Tree};

use self::node::Node;
use self::table::Table;
use crate::show::Value;
use crate::steps::{Steps, end_step};

const MAX_DEPTH: usize = 128;

/// A body or a message, decoded and parsed once for all the values that read it.
#[derive(Debug)]
pub(crate) struct Answer {
    text: String,
    /// In a flood, most messages are outdated before anyone asks.
    document: OnceLock<Result<Document, String>>,
}

#[derive(Debug)]
enum Document {
    /// The text itself is the tree.
    Json,
    /// RSS or Atom.
    News { title: String, items: Table },
    /// Anything else. Whether it was meant as a table is for the pointer to say.
    Text { rows: Table },
}

/// What an answer means for one value. All but the first come with their cause.
#[derive(Debug, PartialEq)]
pub(super) enum Outcome {
    Value(Value),
    /// The sender says that it has no reading.
    NoReading(String),
    /// The answer is about something else.
    Absent(String),
    Unreadable(String),
}

impl Answer {
    pub(super) fn new(body: &[u8]) -> Self {
        Self { text: crate::text::decode_or_western(body), document: OnceLock::new() }
    }

    /// Parses it in steps. Otherwise that is done in one go, when it is first needed.
    pub(super) async fn prepare(&self) {
        self.parse().await;
    }

    async fn parse(&self) -> &Result<Document, String> {
        let document = Document::parse(self.text.trim_end()).await;
        self.document.get_or_init(|| document)
    }

    fn text(&self) -> &str {
        self.text.trim()
    }

    fn root(&self) -> Result<Node<'_>, String> {
        match self.document.get().unwrap_or_else(|| Steps::new(self.parse()).finish()) {
            Ok(Document::Json) => Ok(Node::Json(json::Json(self.text()))),
            Ok(document) => Ok(Node::Root(document, self.text())),
            Err(fault) => Err(fault.clone()),
        }
    }

    pub(super) fn as_document<'a>(&'a self, pointer: &str, members: &mut Members<'a>) -> Outcome {
        match self.root() {
            _ if self.text().is_empty() => Outcome::NoReading("The answer is empty.".into()),
            Ok(Node::Root(Document::Text { .. }, text)) if pointer.is_empty() => {
                pointer::text_value(text)
            }
            Ok(root) => pointer::follow(root, pointer, members),
            Err(fault) => Outcome::Unreadable(fault),
        }
    }

    /// Without a pointer, an MQTT message is the value as it stands.
    pub(super) fn as_message<'a>(&'a self, pointer: &str, members: &mut Members<'a>) -> Outcome {
        let text = self.text();
        if pointer.is_empty() && !matches!(text, "" | "null") {
            return pointer::text_value(text);
        }
        match self.as_document(pointer, members) {
            // Devices publish other things between their documents.
            Outcome::Unreadable(why) if self.root().is_err() && !text.starts_with(['{', '[']) => {
                Outcome::Absent(why)
            }
            outcome => outcome,
        }
    }

    /// What a pointer finds, or why it finds nothing, for the form.
    pub fn preview(&self, pointer: &str, is_message: bool) -> Result<String, String> {
        let read = if is_message { Self::as_message } else { Self::as_document };
        match read(self, pointer, &mut Members::default()) {
            Outcome::Value(value) => Ok(shortened(&pointer::spelled(value))),
            Outcome::NoReading(why) | Outcome::Absent(why) | Outcome::Unreadable(why) => Err(why),
        }
    }

    /// Other ways to pick from the list that a pointer counts in, each with its name.
    pub fn alternatives(&self, pointer: &str) -> Vec<(String, String)> {
        self.root().map(|root| pointer::alternatives(root, pointer)).unwrap_or_default()
    }
}

impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Document {
    async fn parse(text: &str) -> Result<Self, String> {
        let Err(fault) = json::check(text).await else { return Ok(Self::Json) };
        let mut start = text.trim_start().chars();
        match (start.next(), start.next().unwrap_or_default()) {
            // Half a document must not reach the sign as if it were a text. `[Sale]` is one.
            (Some(first @ ('{' | '[')), next) if first == '{' || !next.is_alphabetic() => {
                Err(format!("The answer is not JSON: {fault}."))
            }
            (Some('<'), next) if next.is_alphabetic() || "?!".contains(next) => {
                news::read(text.trim_start()).await
            }
            _ => Ok(Self::Text { rows: csv::read(text).await }),
        }
    }
}

/// Ends a step after every so many bytes, so that a large answer holds up no display.
#[derive(Default)]
struct Pace {
    last_pause: usize,
}

impl Pace {
    const STEP_BYTES: usize = 64 * 1024;

    async fn reach(&mut self, position: usize) {
        if position > self.last_pause + Self::STEP_BYTES {
            self.last_pause = position;
            end_step().await;
        }
    }
}

/// About a line of a text, to quote.
fn shortened(text: &str) -> String {
    cut(text, 80)
}

/// At most so many characters, of which the last is `…` if any are missing.
fn cut(text: &str, most: usize) -> String {
    let mut ends = text.char_indices().map(|(at, _)| at).skip(most - 1);
    match (ends.next(), ends.next()) {
        (Some(end), Some(_)) => format!("{}…", &text[..end]),
        _ => text.into(),
    }
}
