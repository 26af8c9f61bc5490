//! The menu that writes fields and commands, so that nobody must learn their syntax.

mod catalogue;
mod reopening;
#[cfg(test)]
mod tests;

pub use reopening::reopen;

use super::{Studio, values};
use crate::frame::Shape;
use crate::project::{NamedValue, Source};
use crate::show::{Message, parse_clock_length, write_clock_length};
use crate::text::typed_number;

/// Where an answer goes in a template.
const GAP: char = '…';

/// A field or a command.
#[derive(Clone)]
pub struct Insertable {
    pub name: &'static str,
    pub about: &'static str,
    pub questions: Vec<Question>,
    template: &'static str,
    /// Goes behind the selected text.
    closing: &'static str,
    /// What a new value starts as, if the first answer names one.
    defines: Option<Source>,
}

#[derive(Clone)]
pub struct Question {
    pub label: &'static str,
    pub answers: Answers,
    /// An empty answer leaves it out.
    template: &'static str,
}

#[derive(Clone)]
pub enum Answers {
    /// Names, each with its answer. The first is the usual one.
    Choice(Vec<(String, String)>),
    /// One that has a usual answer cannot be left empty.
    Typed { kind: AnswerKind, usual: String },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AnswerKind {
    Text,
    Number,
    Date,
    /// Of every year.
    Day,
    Time,
    Length,
}

impl Question {
    /// A typed answer as a message writes it, or what is wrong with it.
    pub fn read(&self, typed: &str) -> Result<String, String> {
        let Answers::Typed { kind, usual } = &self.answers else { return Ok(typed.into()) };
        let (typed, is_quoted) = (typed.trim(), self.template.contains('"'));
        let breaks_out = |c: char| "{}\"".contains(c) || c.is_whitespace() && !is_quoted;
        match kind {
            _ if typed.is_empty() && usual.is_empty() => Ok(String::new()),
            _ if typed.is_empty() => Err("This cannot be left empty.".into()),
            AnswerKind::Number => Ok(typed_number(typed)?.to_string()),
            AnswerKind::Length => (parse_clock_length(typed).map(write_clock_length))
                .ok_or("Give minutes and seconds, such as 10:00.".into()),
            AnswerKind::Date if typed.starts_with('0') => {
                Err("Write the year in four digits.".into())
            }
            _ if typed.contains(breaks_out) && is_quoted => {
                Err("Leave out braces and quotes.".into())
            }
            _ if typed.contains(breaks_out) => Err("Leave out spaces, braces and quotes.".into()),
            _ => Ok(typed.into()),
        }
    }
}

/// Titles, and what stands under each.
pub type Menu = Vec<(&'static str, Vec<Insertable>)>;

impl Insertable {
    fn new(
        name: &'static str,
        template: &'static str,
        about: &'static str,
        questions: &[Question],
    ) -> Self {
        Self { name, about, questions: questions.to_vec(), template, closing: "", defines: None }
    }

    pub fn usual_answers(&self) -> Vec<String> {
        let usual = |question: &Question| match &question.answers {
            Answers::Choice(choices) => choices.first().map(|it| it.1.clone()).unwrap_or_default(),
            Answers::Typed { usual, .. } => usual.clone(),
        };
        self.questions.iter().map(usual).collect()
    }

    pub fn write(&self, answers: &[String]) -> String {
        let answered = self.questions.iter().zip(answers).filter(|(_, it)| !it.trim().is_empty());
        let words: Vec<_> =
            answered.map(|(asked, it)| asked.template.replace(GAP, it.trim())).collect();
        let words = words.join(" ").replace(" ..", "..");
        self.template.replace(GAP, words.trim_end()).replace(" }", "}")
    }
}

/// What makes sense in the selected zone. `extra` is a device's own names and texts.
pub fn build(
    studio: &Studio,
    time_zones: &[String],
    extra: &[(&'static str, &'static str)],
) -> Menu {
    let zone = studio.selected().selected_zone();
    let (shape, has_colours) =
        zone.map_or((Shape::Lamps { count: 0 }, false), |it| (it.shape, it.has_colours));
    let known = values::names(studio);
    let own = extra.iter().map(|&(name, text)| Insertable::new(name, text, "", &[]));
    let repertoire = studio.selected().repertoire();
    let own = own.chain(repertoire.map(catalogue::own_clock));
    let mut menu = vec![
        ("Time", catalogue::times(studio.moment.time, time_zones)),
        ("Values", catalogue::values(known.iter().cloned(), time_zones)),
        ("Conditions", catalogue::conditions(&known, shape)),
        ("This unit", own.collect()),
    ];
    if !studio.display().device.capabilities().effects {
        menu.push(("Movement", vec![catalogue::repeat()]));
    } else {
        menu.push(("Movement", catalogue::movements(shape, repertoire)));
        menu.push((
            "Look",
            catalogue::looks(shape, has_colours, repertoire, &studio.project().fonts),
        ));
    }
    menu.retain(|(_, items)| !items.is_empty());
    menu
}

/// The text to insert, or what is wrong with the answers. Sets up the value if it is new.
pub fn accept_answers(
    studio: &mut Studio,
    item: &Insertable,
    answers: &[String],
) -> Result<String, String> {
    let name = answers.first().map(|name| name.trim().to_lowercase()).unwrap_or_default();
    let mut value = item.defines.clone().map(|source| NamedValue { name, source });
    if let Some(NamedValue { source: Source::Timer(timer), .. }) = &mut value {
        timer.length_ms = answers.last().and_then(|it| parse_clock_length(it)).unwrap_or_default();
    }
    if let Some(value @ NamedValue { name, .. }) = &value {
        value.check()?;
        if Message::value_field(name) != format!("{{{name}}}") {
            return Err(format!("“{name}” is a command. Choose another name."));
        }
    }
    let text = item.write(answers) + item.closing;
    if let Some(mistake) = Message::parse(&text).mistakes().first() {
        return Err(mistake.problem.clone());
    }
    if let Some(value) = value.filter(|value| !values::available(studio).contains_key(&value.name))
    {
        values::define(studio, "", value, &[])?;
    }
    Ok(text)
}
