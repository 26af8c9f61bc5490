//! Splits a message into text and commands, and a command into words.

use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Token<'a> {
    Text(&'a str),
    /// What stands between the braces.
    Command(&'a str),
    /// What follows an opening brace that is never closed.
    Unclosed(&'a str),
}

/// The tokens of a message, each with its bytes.
pub fn tokens(source: &str) -> impl Iterator<Item = (Range<usize>, Token<'_>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (end, &source[end..]);
        let (length, token) = first_token(rest)?;
        end += length;
        Some((start..end, token))
    })
}

fn first_token(text: &str) -> Option<(usize, Token<'_>)> {
    let first = text.chars().next()?;
    let (head, tail) = text.split_at(first.len_utf8());
    let (plain, from_brace) = tail.split_at(tail.find(['{', '}']).unwrap_or(tail.len()));
    let length = head.len() + plain.len();
    Some(match first {
        '{' | '}' if tail.starts_with(first) => (2, Token::Text(head)),
        '{' if plain.starts_with(char::is_alphabetic) => match from_brace.starts_with('}') {
            true => (length + 1, Token::Command(plain)),
            false => (length, Token::Unclosed(plain)),
        },
        _ => (length, Token::Text(&text[..length])),
    })
}

/// The words of a command that have not been taken yet. Text in quotes stays within one word.
pub struct Words<'a>(Vec<&'a str>);

impl<'a> Words<'a> {
    pub fn new(command: &'a str) -> Self {
        let mut is_quoted = false;
        let is_gap = |c: char| {
            is_quoted ^= c == '"';
            c.is_whitespace() && !is_quoted
        };
        Self(command.split(is_gap).filter(|word| !word.is_empty()).collect())
    }

    /// Takes the first word.
    pub fn first(&mut self) -> Option<&'a str> {
        (!self.0.is_empty()).then(|| self.0.remove(0))
    }

    /// Takes the first word if `read` understands it.
    pub fn first_as<T>(&mut self, read: fn(&str) -> Option<T>) -> Option<T> {
        let meaning = read(self.0.first()?)?;
        self.first();
        Some(meaning)
    }

    /// Takes this word, wherever it stands.
    pub fn flag(&mut self, flag: &str) -> bool {
        let index = self.0.iter().position(|word| word.eq_ignore_ascii_case(flag));
        index.map(|index| self.0.remove(index)).is_some()
    }

    /// Takes `key=value`, wherever it stands, and gives the value.
    pub fn option(&mut self, key: &str) -> Option<&'a str> {
        let (index, value) = self.0.iter().enumerate().find_map(|(index, word)| {
            let (name, value) = word.split_once('=')?;
            name.eq_ignore_ascii_case(key).then_some((index, value))
        })?;
        self.0.remove(index);
        Some(value.trim_matches('"'))
    }

    /// Takes all that is left.
    pub fn rest(&mut self) -> String {
        std::mem::take(&mut self.0).join(" ")
    }
}
