//! From what a server sent to a value.

use std::sync::OnceLock;

use super::json::{self, Json, Kind, Members};
use crate::show::Value;

const MAX_TEXT_CHARS: usize = 1000;

/// A body or a message, decoded and checked once for all the values that read it.
#[derive(Debug)]
pub(crate) struct Answer {
    text: String,
    /// In a flood, most messages are outdated before anyone asks.
    is_json: OnceLock<Result<(), String>>,
}

impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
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
        // Small devices that do not send UTF-8 send Latin-1.
        let text =
            crate::text::decode(body, |bytes| bytes.iter().copied().map(char::from).collect());
        Self { is_json: OnceLock::new(), text }
    }

    pub(super) fn text(&self) -> &str {
        self.text.trim()
    }

    pub(super) fn json(&self) -> Result<Json<'_>, String> {
        match self.is_json.get_or_init(|| json::check(self.text.trim_end())) {
            Ok(()) => Ok(Json(self.text())),
            Err(fault) => Err(format!("The answer is not JSON: {fault}.")),
        }
    }

    pub(super) fn as_document<'a>(&'a self, pointer: &str, members: &mut Members<'a>) -> Outcome {
        if self.text().is_empty() {
            return Outcome::NoReading("The answer is empty.".into());
        }
        match self.json().map(|document| document.pointer(pointer, members)) {
            Ok(Some(found)) => outcome_of(found, pointer),
            Ok(None) => Outcome::Absent(format!("The answer has nothing at “{pointer}”.")),
            Err(fault) => Outcome::Unreadable(fault),
        }
    }

    /// Without a pointer, an MQTT message is the value as it stands.
    pub(super) fn as_message<'a>(&'a self, pointer: &str, members: &mut Members<'a>) -> Outcome {
        let text = self.text();
        if pointer.is_empty() && !matches!(text, "" | "null") {
            return text_value(text);
        }
        match self.as_document(pointer, members) {
            // A word such as `Online`, which devices publish between their documents.
            Outcome::Unreadable(why) if !text.starts_with(['{', '[']) => Outcome::Absent(why),
            outcome => outcome,
        }
    }
}

fn outcome_of(found: Json<'_>, pointer: &str) -> Outcome {
    let place = if pointer.is_empty() { "The answer".into() } else { format!("“{pointer}”") };
    match found.kind() {
        Kind::Number(number) => Outcome::Value(Value::Number(number)),
        Kind::Text(text) => text_value(&text),
        Kind::Nothing => Outcome::NoReading(format!("{place} is {}.", shortened(found.0))),
        Kind::List => {
            Outcome::Unreadable(format!("{place} is a list. Try the pointer “{pointer}/0”."))
        }
        Kind::Object => {
            let first = found.children().next().and_then(|(name, _)| name).unwrap_or_default();
            let first = json::escape(&shortened(&first));
            Outcome::Unreadable(format!(
                "{place} is an object. Try a pointer such as “{pointer}/{first}”."
            ))
        }
    }
}

fn text_value(text: &str) -> Outcome {
    if text.chars().nth(MAX_TEXT_CHARS).is_some() {
        return Outcome::Unreadable(format!(
            "The value is longer than {MAX_TEXT_CHARS} characters."
        ));
    }
    Outcome::Value(Value::Text(text.into()))
}

/// About a line of a text, to quote.
pub(super) fn shortened(text: &str) -> String {
    text.char_indices().nth(80).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
