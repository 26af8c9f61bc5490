//! Builds a [`Message`] from its tokens.

use std::mem;

use super::choice::{Choice, marked};
use super::tokens::Token;
use super::unreserved::{COLOUR_ADVICE, Unreserved};
use super::{Element, Item, Message, Mistake, Page, Settings, Style, keyword_like};
use crate::show::field::Field;
use crate::show::values::is_value_name;
use crate::show::words::Words;
use crate::text::{self, bidi};

pub fn is_keyword(word: &str) -> bool {
    Message::keywords().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// Every branch of a condition is taken. A [`Template`](super::Template) chooses among them.
pub fn parse(source: &str) -> Message {
    let end = Message::excess(source).unwrap_or(source.len());
    let mut parser = Parser::default();
    for (range, token, choice) in marked(&source[..end]) {
        let written = &source[range.clone()];
        match token {
            Token::Text(text) => parser.add_text(text),
            Token::Command(command) => {
                parser.message.length += 1;
                let outcome = match choice {
                    Some(choice) => choice.map(|it| parser.add_choice(&it)).map_err(Into::into),
                    None => parser.obey(&text::clean(command)),
                };
                if let Err(problem) = outcome {
                    parser.message.mistakes.push(Mistake { range, problem });
                    parser.add(Item::Text(text::clean(written)));
                }
            }
            Token::Unclosed(command) => {
                if Words::new(command).first().is_some_and(is_keyword) {
                    let problem = "Close this with }, or write {{ to show the brace.".into();
                    parser.message.mistakes.push(Mistake { range, problem });
                }
                parser.add_text(written);
            }
        }
    }
    if end < source.len() {
        let problem = format!("A message holds at most {} characters.", Message::MAX_CHARACTERS);
        parser.message.mistakes.push(Mistake { range: end..source.len(), problem });
    }
    parser.message.pages.push(parser.page);
    parser.message
}

#[derive(Default)]
struct Parser {
    message: Message,
    page: Page,
    style: Style,
    /// The elements that are fields.
    fields: Vec<usize>,
}

impl Parser {
    fn obey(&mut self, command: &str) -> Result<(), String> {
        let mut words = Words::new(command);
        let keyword = words.first().unwrap_or_default().to_lowercase();
        match keyword.as_str() {
            "page" => {
                finish(words)?;
                self.turn_page()?;
            }
            "repeat" => self.message.repeat = repeat(&words.rest().to_ascii_lowercase())?,
            "blink" => self.style.blink = blink(&words.rest().to_ascii_lowercase())?,
            "font" => self.style.font = Some(name(words, "Name a font, such as narrow.")?),
            "icon" => self.add(Item::Icon(name(words, "Name a picture, such as heart.")?)),
            setting if Settings::KEYWORDS.contains(&setting) => {
                let mut settings = self.page.settings;
                settings.apply(setting, &mut words)?;
                finish(words)?;
                self.page.settings = settings;
            }
            _ => match Unreserved::parse(&keyword, words.clone()) {
                Some(Unreserved::Colour(ink)) => self.style.ink = ink,
                Some(Unreserved::NewLine) => {
                    self.page.breaks.push((self.page.elements.len(), self.page.settings));
                    self.add(Item::Text(" ".into()));
                }
                // In the format of a value that is named so, `#ff` would be a fraction of a second.
                None if Unreserved::is_colour(&keyword) && command.contains('#') => {
                    return Err(COLOUR_ADVICE.into());
                }
                None => {
                    let field = Field::parse(&keyword, words.clone());
                    self.add_field(field.map_err(|problem| with_guess(problem, &keyword, words))?)?;
                }
            },
        }
        Ok(())
    }

    fn add_choice(&mut self, choice: &Choice) {
        self.message.choosing_values.extend(choice.value_names());
        if let Choice::Icon(_) = choice {
            self.add(Item::Icon(String::new()));
        }
    }

    fn turn_page(&mut self) -> Result<(), String> {
        if self.message.pages.len() + 1 >= Message::MAX_PAGES {
            return Err(format!("A message has at most {} pages.", Message::MAX_PAGES));
        }
        let next = Page { settings: self.page.settings, ..Page::default() };
        self.message.pages.push(mem::replace(&mut self.page, next));
        Ok(())
    }

    fn add_text(&mut self, text: &str) {
        let text = text::clean_keeping_direction_marks(text);
        self.message.length += text.chars().filter(|&it| !bidi::is_direction_mark(it)).count();
        self.add(Item::Text(text));
    }

    fn add_field(&mut self, field: Field) -> Result<(), String> {
        // A field that fills its page looks different on each, so it is never shared.
        let same = self.fields.iter().find(|&&index| {
            let element = &self.message.elements[index];
            element.field() == Some(&field) && element.style == self.style && !field.fills_zone()
        });
        if let Some(&index) = same {
            self.page.elements.push(index);
        } else if self.fields.len() < Message::MAX_FIELDS {
            self.fields.push(self.message.elements.len());
            self.add(Item::Field(field.into()));
        } else {
            return Err(format!("A message has at most {} different fields.", Message::MAX_FIELDS));
        }
        Ok(())
    }

    fn add(&mut self, item: Item) {
        self.page.elements.push(self.message.elements.len());
        self.message.elements.push(Element { item, style: self.style.clone() });
    }
}

/// A misspelt keyword reads as a value's name, and so its arguments would take the blame.
fn with_guess(problem: String, word: &str, mut arguments: Words<'_>) -> String {
    if Unreserved::is_colour(word) {
        return COLOUR_ADVICE.into();
    }
    let Some(keyword) = is_value_name(word).then(|| keyword_like(word)).flatten() else {
        return problem;
    };
    let guess = format!("Did you mean “{keyword}”?");
    match Parser::default().obey(&format!("{keyword} {}", arguments.rest())) {
        Ok(()) => guess,
        Err(_) => format!("{guess} If “{word}” is a value: {problem}"),
    }
}

fn finish(mut words: Words<'_>) -> Result<(), String> {
    words.first().map_or(Ok(()), |word| Err(format!("“{word}” does not belong here.")))
}

fn name(mut words: Words<'_>, advice: &str) -> Result<String, String> {
    let name = words.first().filter(|name| name.chars().count() <= 32).ok_or(advice)?;
    finish(words).map(|()| name.into())
}

fn repeat(times: &str) -> Result<Option<i64>, &'static str> {
    match times.parse() {
        Ok(times @ 1..=1000) => Ok(Some(times)),
        _ if times == "always" => Ok(None),
        _ => Err("Repeat from 1 to 1000 times, or always."),
    }
}

fn blink(rate: &str) -> Result<Option<u16>, &'static str> {
    match rate {
        "off" => Ok(None),
        "slow" => Ok(Some(1000)),
        "" | "on" => Ok(Some(500)),
        "fast" => Ok(Some(250)),
        _ => Err("Blinking is on, slow, fast or off."),
    }
}
