//! Where a message names a value, a font or a picture.

use std::ops::Range;

use super::Message;
use super::choice::marked;
use super::parser::is_keyword;
use super::tokens::Token;
use super::unreserved::Unreserved;
use crate::show::field::Field;
use crate::show::words::Words;

/// Something of the project's that messages call by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named<'a> {
    /// In lower case.
    Value(&'a str),
    Font(&'a str),
    Picture(&'a str),
}

impl Message {
    /// The source with a new name wherever it has the old one, unless that is nowhere.
    pub(crate) fn renamed(source: &str, old: Named<'_>, new: &str) -> Option<String> {
        let words = match old {
            Named::Value(_) if ["since", "else", "end"].contains(&new) => format!("value {new}"),
            Named::Value(_) => Self::value_field(new).trim_matches(['{', '}']).into(),
            Named::Font(_) => format!("font {new}"),
            Named::Picture(_) => format!("icon {new}"),
        };
        let in_fields = Self::with_first_words(source, old, &words);
        let Named::Value(old) = old else { return in_fields };
        let in_fields =
            renamed_in_counts(in_fields.as_deref().unwrap_or(source), old, new).or(in_fields);
        renamed_in_choices(in_fields.as_deref().unwrap_or(source), old, new).or(in_fields)
    }

    /// The source with other words in place of those that name this, unless none do.
    pub(crate) fn with_first_words(source: &str, old: Named<'_>, words: &str) -> Option<String> {
        let places = Vec::from_iter(places(source, old));
        let mut edited = (!places.is_empty()).then(|| source.to_owned())?;
        places.into_iter().rev().for_each(|place| edited.replace_range(place, words));
        Some(edited)
    }
}

/// In fields such as `{countdown train m}`.
fn renamed_in_counts(source: &str, old: &str, new: &str) -> Option<String> {
    let counted = |command: &str| {
        let mut words = Words::new(command);
        let field = Field::parse(&words.first()?.to_lowercase(), words).ok()?;
        field.value_name().filter(|_| !field.is_of_value()).map(str::to_owned)
    };
    let mut edited = None;
    for (range, token, _) in marked(source).into_iter().rev() {
        let Token::Command(command) = token else { continue };
        if counted(command).as_deref() == Some(old) {
            let mut words = Words::new(command);
            let keyword = words.first()?;
            words.flag("value");
            let mut others = Vec::from_iter(std::iter::from_fn(|| words.first()));
            others.remove(others.iter().position(|it| it.to_lowercase() == old)?);
            let spelled = |escape| {
                format!("{keyword} {escape}{new} {}", others.join(" ")).trim_end().to_owned()
            };
            let command = Some(spelled("")).filter(|it| counted(it).as_deref() == Some(new));
            let command = format!("{{{}}}", command.unwrap_or_else(|| spelled("value ")));
            edited.get_or_insert_with(|| source.to_owned()).replace_range(range, &command);
        }
    }
    edited
}

fn renamed_in_choices(source: &str, old: &str, new: &str) -> Option<String> {
    let mut edited = None;
    for (range, _, choice) in marked(source).into_iter().rev() {
        let Some(Ok(choice)) = choice else { continue };
        let mut renamed = choice.clone();
        renamed.rename(old, new);
        if renamed != choice {
            let edited = edited.get_or_insert_with(|| source.to_owned());
            edited.replace_range(range, &renamed.to_string());
        }
    }
    edited
}

/// The bytes of each command's words up to the name.
fn places(source: &str, named: Named<'_>) -> impl Iterator<Item = Range<usize>> {
    marked(source).into_iter().filter_map(move |(range, token, choice)| {
        let (Token::Command(command), None) = (token, choice) else { return None };
        let name = naming_word(command, named)?;
        let end = name.as_ptr().addr() - source.as_ptr().addr() + name.len();
        Some(range.start + 1..end)
    })
}

fn naming_word<'a>(command: &'a str, named: Named<'_>) -> Option<&'a str> {
    let mut words = Words::new(command);
    let first = words.first()?;
    match (first.to_lowercase().as_str(), named) {
        ("font", Named::Font(name)) | ("icon", Named::Picture(name)) => {
            words.first().filter(|word| word.eq_ignore_ascii_case(name))
        }
        ("value", Named::Value(name)) => words.first().filter(|word| word.to_lowercase() == name),
        (word, Named::Value(name)) if word == name => {
            // These two keywords can also name a value.
            let is_value = match word {
                "since" => Field::parse(word, words).is_ok_and(|it| it.is_of_value()),
                _ if Unreserved::parse(word, words).is_some() => false,
                _ => word == "stopwatch" || !is_keyword(word),
            };
            is_value.then_some(first)
        }
        _ => None,
    }
}
