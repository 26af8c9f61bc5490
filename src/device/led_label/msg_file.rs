//! `.msg` files: one message as text.
//!
//! The original editor's command syntax is unknown. So a file's text is kept as it is, and
//! whatever may have been meant as a command is listed for the user.

use std::ops::Range;

use super::project_values_in;
use crate::show::{Message, Values};
use crate::text::{self, CodePage};

/// Holds the longest message in any of the encodings.
pub const MAX_BYTES: usize = 64 * 1024;
const MAX_LISTED: usize = 20;
const MAX_QUOTED_CHARACTERS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Windows1251,
}

impl Encoding {
    pub const ALL: [Self; 3] = [Self::Utf8, Self::Utf16, Self::Windows1251];

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16 => "UTF-16",
            Self::Windows1251 => "Windows-1251",
        }
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("It has {0} bytes, and a .msg file has at most {MAX_BYTES}.")]
    TooLarge(usize),
    #[error("It has over {} characters, and a slot holds 250.", Message::MAX_CHARACTERS)]
    TooLong,
    #[error("It is not a text file.")]
    NotText,
    #[error("It has no text in it.")]
    Empty,
    #[error("Windows-1251 has no “{0}”. Save the message as UTF-8.")]
    NotInCodePage(char),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Opened {
    pub text: String,
    /// The file is not Unicode, and does not say what it is. It was taken for Windows-1251.
    pub is_legacy: bool,
}

/// A message is one line, so a file's lines are joined.
pub fn read(bytes: &[u8]) -> Result<Opened, Error> {
    if bytes.len() > MAX_BYTES {
        return Err(Error::TooLarge(bytes.len()));
    }
    let mut is_legacy = false;
    let text = text::decode(bytes, |bytes| {
        is_legacy = true;
        bytes.iter().copied().map(legacy_character).collect()
    });
    let lines: Vec<&str> =
        text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
    let text = lines.join(" ");
    if text.contains('\0') {
        Err(Error::NotText)
    } else if text.is_empty() {
        Err(Error::Empty)
    } else if Message::excess(&text).is_some() {
        Err(Error::TooLong)
    } else {
        Ok(Opened { text, is_legacy })
    }
}

pub fn write(text: &str, encoding: Encoding) -> Result<Vec<u8>, Error> {
    match encoding {
        Encoding::Utf8 => Ok(text.into()),
        Encoding::Utf16 => {
            Ok([0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect())
        }
        Encoding::Windows1251 => {
            text.chars().map(|it| legacy_byte(it).ok_or(Error::NotInCodePage(it))).collect()
        }
    }
}

/// Where the code page has nothing visible, such as a control code, a byte is its own character.
fn legacy_character(byte: u8) -> char {
    CodePage::Cyrillic.character(byte).unwrap_or(byte.into())
}

fn legacy_byte(character: char) -> Option<u8> {
    let byte = CodePage::Cyrillic.byte(character).or(character.try_into().ok());
    byte.filter(|&byte| legacy_character(byte) == character)
}

/// What in a file's text may not show as its writer meant, a sentence each.
pub fn not_understood(text: &str, values: &Values) -> Vec<String> {
    let message = Message::parse(text);
    let mistakes = message.mistakes().iter().map(|mistake| {
        format!("“{}” shows as text. {}", quoted(&text[mistake.range.clone()]), mistake.problem)
    });
    let unknown_names = (project_values_in(text).into_iter())
        .filter(|name| name != "stopwatch" && !values.contains_key(name))
        .map(|name| format!("“{{{name}}}” is no command, and there is no value of that name."));
    let foreign = foreign_commands(text)
        .map(|range| format!("“{}” may be a command. It shows as text.", quoted(&text[range])));
    let controls = (text.chars().filter(|it| it.is_control() && !it.is_whitespace()))
        .map(|it| format!("The control code {:02X} may be a command. It does not show.", it as u8));

    let mut listed = Vec::new();
    for sentence in mistakes.chain(unknown_names).chain(foreign).chain(controls) {
        if listed.contains(&sentence) {
            continue;
        }
        if listed.len() == MAX_LISTED {
            listed.push("There is more, which is listed once these are mended.".into());
            break;
        }
        listed.push(sentence);
    }
    listed
}

/// The shapes that commands have in other sign editors: `<TIME>`, `[speed 2]`, `\T`, `%H`.
fn foreign_commands(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices(['<', '[', '\\', '%', '$', '#', '^', '~']).filter_map(|(start, sign)| {
        let rest = &text[start + 1..];
        let mut near = rest.char_indices().take(MAX_QUOTED_CHARACTERS);
        let length = match sign {
            "<" | "[" if !rest.starts_with(' ') => {
                let close = if sign == "<" { '>' } else { ']' };
                near.find(|&(_, it)| it == close)?.0 + 1
            }
            _ if rest.starts_with(|it: char| it.is_ascii_alphabetic()) => {
                near.take_while(|(_, it)| it.is_ascii_alphanumeric()).count()
            }
            _ => return None,
        };
        Some(start..start + 1 + length)
    })
}

fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
