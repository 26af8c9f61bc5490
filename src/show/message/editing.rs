//! What an editor needs to know of a message's source.

use std::borrow::Cow;
use std::ops::Range;
use std::time::Duration;

use super::tokens::{Token, tokens};
use super::{Message, Mistake, Settings, VerticalAlign};
use crate::show::words::Words;

/// How much of a mistake is quoted, and how much of a text past the limit is marked.
const QUOTED_CHARACTERS: usize = 40;
/// Stands for the keyword of `{align top}`, which does not replace `{align right}`.
const VERTICAL_ALIGN: &str = "align vertically";

/// What a stretch of a message's source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span {
    Text,
    Command,
    Mistake,
}

/// The two moments at which an effect can play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passage {
    Entry,
    Exit,
}

impl Passage {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Entry => "in",
            Self::Exit => "out",
        }
    }
}

impl Message {
    /// This long after a key, an open brace is no longer taken for the start of a command.
    pub(crate) const TYPING_PAUSE: Duration = Duration::from_secs(3);

    /// What closes a condition.
    pub(crate) const END: &str = "{end}";

    /// The bytes of the field or command that a caret stands in.
    pub(crate) fn command_at(source: &str, caret: usize) -> Option<Range<usize>> {
        commands(source).map(|(_, range, _)| range).find(|it| it.start < caret && caret < it.end)
    }

    /// The source in stretches, up to a little past the limit.
    pub(crate) fn spans(source: &str) -> Vec<(Span, &str)> {
        let (within, beyond) = source.split_at(Self::excess(source).unwrap_or(source.len()));
        let mistakes = Self::parse(within).mistakes;
        let mut mistakes = mistakes.iter().peekable();
        let spans = tokens(within).map(|(range, token)| {
            let span = match token {
                _ if mistakes.next_if(|mistake| mistake.range == range).is_some() => Span::Mistake,
                Token::Command(_) => Span::Command,
                Token::Text(_) | Token::Unclosed(_) => Span::Text,
            };
            (span, &within[range])
        });
        spans.chain((!beyond.is_empty()).then(|| (Span::Mistake, beginning(beyond)))).collect()
    }

    /// The first mistake, after the words that it is about.
    pub(crate) fn first_mistake(source: &str) -> Option<String> {
        source.contains('{').then(|| Some(Self::parse(source).mistakes.first()?.explain(source)))?
    }

    /// What a sign shows of a source that may have mistakes.
    pub(crate) fn without_mistakes(source: &str) -> Cow<'_, str> {
        let mistakes = Self::parse(source).mistakes;
        without(source, |range, _| mistakes.iter().any(|mistake| mistake.range == *range))
    }

    /// What a sign shows while someone may be in the middle of typing a command.
    pub(crate) fn without_open_braces(source: &str) -> Cow<'_, str> {
        without(source, |range, token| {
            matches!(token, Token::Unclosed(_)) || &source[range.clone()] == "{"
        })
    }

    /// The source with `text` in place of the selected bytes, and the byte after it. Nothing goes
    /// into the middle of a command, and a command that can stand only once replaces its like.
    /// A condition goes round the selected text.
    pub(crate) fn with_inserted(
        source: &str,
        selected: Range<usize>,
        text: &str,
    ) -> (String, usize) {
        let [start, end] = [selected.start, selected.end]
            .map(|caret| Self::command_at(source, caret).map_or(caret, |range| range.end));
        if let Some(condition) = text.strip_suffix(Self::END).filter(|it| !it.is_empty()) {
            let parts =
                [&source[..start], condition, &source[start..end], Self::END, &source[end..]];
            return (parts.concat(), end + condition.len());
        }
        let keyword = commands(text).next().map(|(keyword, ..)| keyword).unwrap_or_default();
        let is_for_a_page = ["in", "out", VERTICAL_ALIGN].contains(&&*keyword);
        let is_setting = is_for_a_page || Settings::KEYWORDS.contains(&&*keyword);
        let ends_reach = |other: &str| other == "page" || other == "new" && !is_for_a_page;
        let reach_of =
            |at| commands(source).filter(|it| ends_reach(&it.0) && it.1.end <= at).count();
        let is_replaced = |(other, range, _): &(String, Range<usize>, _)| {
            let is_in_reach = is_setting && reach_of(range.start) == reach_of(start);
            *other == keyword && (keyword == "repeat" || is_in_reach)
        };
        let like = (start == end).then(|| commands(source).filter(is_replaced).last()).flatten();
        let place = like.map_or(start..end, |(_, range, _)| range);
        ([&source[..place.start], text, &source[place.end..]].concat(), place.start + text.len())
    }

    /// The first word of the first page's command with this keyword.
    pub(crate) fn setting(source: &str, keyword: &str) -> Option<String> {
        Some(on_first_page(source, keyword).pop()?.1.first()?.to_ascii_lowercase())
    }

    /// The source with another first word for that command, or without it. An effect's length stays.
    pub(crate) fn with_setting(source: &str, keyword: &str, word: Option<&str>) -> String {
        let (mut edited, mut commands) = (source.to_owned(), on_first_page(source, keyword));
        if let Some(word) = word {
            let (range, mut words) = commands.pop().unwrap_or((0..0, Words::new("")));
            let length = words.first().and(words.first()).map(|length| format!(" {length}"));
            edited.replace_range(
                range,
                &format!("{{{keyword} {word}{}}}", length.unwrap_or_default()),
            );
        } else {
            commands.into_iter().rev().for_each(|(range, _)| edited.replace_range(range, ""));
        }
        edited
    }
}

impl Mistake {
    /// The problem, after the words that it is about.
    pub(crate) fn explain(&self, source: &str) -> String {
        let written = source.get(self.range.clone()).unwrap_or_default();
        let cut = if beginning(written) == written { "" } else { "…" };
        format!("“{}{cut}”: {}", beginning(written), self.problem)
    }
}

fn beginning(text: &str) -> &str {
    text.char_indices().nth(QUOTED_CHARACTERS).map_or(text, |(end, _)| &text[..end])
}

/// The source without some of its tokens. The others cannot join up into new commands.
pub(super) fn without(
    source: &str,
    is_dropped: impl Fn(&Range<usize>, Token<'_>) -> bool,
) -> Cow<'_, str> {
    if !tokens(source).any(|(range, token)| is_dropped(&range, token)) {
        return source.into();
    }
    let kept = tokens(source).filter(|(range, token)| !is_dropped(range, *token));
    kept.map(|(range, token)| match token {
        Token::Command(_) => source[range].to_owned(),
        Token::Text(text) => Message::escape(text),
        Token::Unclosed(_) => Message::escape(&source[range]),
    })
    .collect()
}

/// Each command's keyword in lower case, its bytes, and the words after the keyword.
fn commands(source: &str) -> impl Iterator<Item = (String, Range<usize>, Words<'_>)> {
    tokens(source).filter_map(|(range, token)| {
        let Token::Command(command) = token else { return None };
        let mut words = Words::new(command);
        let keyword = words.first()?.to_ascii_lowercase();
        let is_vertical =
            keyword == "align" && words.clone().first_as(VerticalAlign::named).is_some();
        Some((if is_vertical { VERTICAL_ALIGN.into() } else { keyword }, range, words))
    })
}

/// The first page's commands with this keyword, and the words after it. The last counts.
fn on_first_page<'a>(source: &'a str, wanted: &str) -> Vec<(Range<usize>, Words<'a>)> {
    commands(source)
        .take_while(|(keyword, ..)| keyword != "page")
        .filter(|(keyword, ..)| keyword == wanted)
        .map(|(_, range, words)| (range, words))
        .collect()
}
