//! One tree over every kind of answer. It borrows, and builds nothing.

use std::borrow::Cow;

use super::Document;
use super::json::{self, Json, Kind, Members};
use super::markup::without_entities;
use super::table::Table;
use crate::steps::Steps;

#[derive(Clone, Copy)]
pub(super) enum Node<'a> {
    Json(Json<'a>),
    /// Of anything but JSON, with the answer's text.
    Root(&'a Document, &'a str),
    Rows(&'a Table),
    Row(&'a Table, usize),
    Lines(&'a str),
    Text(&'a str),
}

/// An item of a list has no name.
pub(super) type Child<'a> = (Option<Cow<'a, str>>, Node<'a>);

impl<'a> Node<'a> {
    pub fn kind(self) -> Kind<'a> {
        match self {
            Self::Json(json) => json.kind(),
            Self::Root(..) | Self::Row(..) => Kind::Object,
            Self::Rows(_) | Self::Lines(_) => Kind::List,
            Self::Text(text) => Kind::Text(text.into()),
        }
    }

    /// Of a text. Headlines in JSON are often written for a web page.
    pub fn plain_text(self) -> Option<Cow<'a, str>> {
        match (self, self.kind()) {
            (Self::Json(_), Kind::Text(text)) if text.contains('&') => {
                Some(without_entities(&text).into())
            }
            (_, Kind::Text(text)) => Some(text),
            _ => None,
        }
    }

    /// As the answer has it. It is empty for what has no one place there.
    pub fn source(self) -> &'a str {
        match self {
            Self::Json(Json(text)) | Self::Text(text) => text,
            _ => "",
        }
    }

    pub fn children(self) -> Box<dyn Iterator<Item = Child<'a>> + 'a> {
        let named =
            |children: [(&'a str, Self); 2]| children.map(|(name, it)| (Some(name.into()), it));
        match self {
            Self::Json(json) => Box::new(json.children().map(|(name, it)| (name, Self::Json(it)))),
            Self::Root(Document::News { title, items }, _) => Box::new(
                named([("title", Self::Text(title)), ("items", Self::Rows(items))]).into_iter(),
            ),
            Self::Root(Document::Text { rows }, text) => Box::new(
                named([("rows", Self::Rows(rows)), ("lines", Self::Lines(text))]).into_iter(),
            ),
            Self::Rows(table) => {
                Box::new((0..table.len()).map(move |row| (None, Self::Row(table, row))))
            }
            Self::Row(table, row) => {
                let cells = table.row(row).chain(std::iter::repeat(""));
                Box::new(
                    table
                        .names
                        .iter()
                        .zip(cells)
                        .map(|(name, it)| (Some(name.into()), Self::Text(it))),
                )
            }
            Self::Lines(text) => {
                let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
                Box::new(lines.map(|line| (None, Self::Text(line))))
            }
            Self::Text(_) | Self::Root(Document::Json, _) => Box::new(std::iter::empty()),
        }
    }

    /// People type a sheet's headings, so a column is also found in another case, or by its number.
    pub fn member(self, name: &str, members: &mut Members<'a>) -> Option<Self> {
        if let Self::Json(object) = self {
            return members.find(object, name).map(Self::Json);
        }
        let find = |is_it: &dyn Fn(&str) -> bool| {
            self.children().find(|it| it.0.as_deref().is_some_and(is_it))
        };
        let numbered = || self.children().nth(name.parse::<usize>().ok()?.checked_sub(1)?);
        let loose = || find(&|it| it.to_lowercase() == name.to_lowercase()).or_else(numbered);
        find(&|it| it == name).or_else(|| matches!(self, Self::Row(..)).then(loose)?).map(|it| it.1)
    }

    /// The document that a text holds, as MQTT bridges and some web services send it.
    pub fn inner_json(self) -> Option<Cow<'a, str>> {
        let Kind::Text(text) = self.kind() else { return None };
        let is_json = text.trim_start().starts_with(['{', '['])
            && Steps::new(json::check(text.trim())).finish().is_ok();
        is_json.then_some(text)
    }
}
