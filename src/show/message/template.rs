//! A message before its choices are made.

use super::choice::{Choice, Rule, marked};
use super::tokens::Token;
use super::{Item, Message};
use crate::show::field::{Field, Reader};
use crate::show::{Value, Values, weather};

/// A source that has conditions, rules or pictures that values choose.
#[derive(Clone)]
pub struct Template {
    parts: Vec<Part>,
    pub rules: Vec<Rule>,
}

#[derive(Clone)]
enum Part {
    Source(String),
    Choice(Choice),
}

impl Template {
    /// `None` for a source that has no choices.
    pub fn new(source: &str) -> Option<Self> {
        source.find('{')?;
        let marked = marked(&source[..Message::excess(source).unwrap_or(source.len())]);
        marked.iter().find(|(.., choice)| matches!(choice, Some(Ok(_))))?;
        let (mut parts, mut rules) = (Vec::new(), Vec::new());
        for (range, token, choice) in marked {
            // Escaped, so that what comes to stand side by side cannot join up into a command.
            let written = match (choice, token) {
                (Some(Ok(Choice::Play(rule))), _) => {
                    rules.push(rule);
                    continue;
                }
                (Some(Ok(choice)), _) => {
                    parts.push(Part::Choice(choice));
                    continue;
                }
                (None, Token::Command(_)) => source[range].to_owned(),
                (_, Token::Text(text)) => Message::escape(text),
                _ => Message::escape(&source[range]),
            };
            match parts.last_mut() {
                Some(Part::Source(last)) => last.push_str(&written),
                _ => parts.push(Part::Source(written)),
            }
        }
        Some(Self { parts, rules })
    }

    /// Whether it has more choices than its rules.
    pub fn chooses_text(&self) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::Choice(_)))
    }

    /// Whether anything in it depends on a value or the date.
    pub fn reacts(&self) -> bool {
        self.chooses_text() || self.rules.iter().any(|rule| matches!(rule, Rule::If(_)))
    }

    /// Whether its rules let it show just now.
    pub fn may_play(&self, reader: &mut Reader<'_>) -> bool {
        !self.rules.contains(&Rule::Never)
            && self.rules.iter().all(|rule| !matches!(rule, Rule::If(it) if !it.holds(reader)))
    }

    pub fn takes_turns(&self) -> bool {
        !self.rules.iter().any(|rule| matches!(rule, Rule::OnChange { takes_turns: false, .. }))
    }

    /// The values at whose change it interrupts.
    pub fn triggers(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().filter_map(|rule| match rule {
            Rule::OnChange { name, .. } => Some(name.as_str()),
            Rule::Never | Rule::If(_) => None,
        })
    }

    /// The source as it comes out just now, with no choice left in it.
    pub fn resolve(&self, reader: &mut Reader<'_>) -> String {
        // For each condition that is open, whether the branch at hand is the one that is taken.
        let (mut source, mut taken) = (String::new(), Vec::new());
        for part in &self.parts {
            let shows = !taken.contains(&false);
            match part {
                Part::Choice(Choice::If(condition)) => taken.push(shows && condition.holds(reader)),
                Part::Choice(Choice::Else) => taken.last_mut().map_or((), |it| *it = !*it),
                Part::Choice(Choice::End) => _ = taken.pop(),
                Part::Choice(Choice::Icon(name)) if shows => source += &icon_for(name, reader),
                Part::Source(written) if shows => source += written,
                _ => {}
            }
        }
        source
    }
}

/// The command for the picture that a value names, or the text that stands in for it.
fn icon_for(name: &str, reader: &mut Reader<'_>) -> String {
    let value = reader.around.values.get(name);
    let said = match value {
        Some(blank) if blank.is_blank() => return String::new(),
        Some(Value::Number(number)) => number.to_string(),
        Some(Value::Text(text)) if !crate::text::means_no_reading(text) => text.trim().to_owned(),
        _ => {
            reader.notices.push(Field::why_absent(name, value));
            return if value.is_some() { "--" } else { "?" }.into();
        }
    };
    let own = reader.around.fonts.picture(&said).map(|picture| picture.name());
    match own.or_else(|| weather::picture_name(&said)) {
        Some(picture) => format!("{{icon {picture}}}"),
        None => {
            reader.notices.push(format!("The value “{name}” names no picture and no weather."));
            "?".into()
        }
    }
}

impl Message {
    /// The values that must all be blank for it to show nothing. `None` if it always shows something.
    pub(in crate::show) fn blank_without(&self) -> Option<Vec<String>> {
        let mut names = Vec::new();
        for element in &self.elements {
            match &element.item {
                Item::Text(text) if text.trim().is_empty() => {}
                Item::Field(field) if field.is_plain() => names.push(field.value_name()?.into()),
                _ => return None,
            }
        }
        Some(names)
    }

    /// The rules that a source has.
    pub(crate) fn rules(source: &str) -> Vec<Rule> {
        Template::new(source).map_or_else(Vec::new, |template| template.rules)
    }

    /// Whether a source depends on a value or the date, for its text or its turns.
    pub(crate) fn reacts(source: &str) -> bool {
        Template::new(source).is_some_and(|it| it.reacts() || it.triggers().next().is_some())
    }

    /// The source with these rules at its start, in place of its own.
    pub(crate) fn with_rules(source: &str, rules: &[Rule]) -> String {
        let is_rule = |choice: &Option<_>| matches!(choice, Some(Ok(Choice::Play(_))));
        let own = marked(source).into_iter().filter(|(.., choice)| is_rule(choice));
        let own = Vec::from_iter(own.map(|(range, ..)| range));
        let rest = super::editing::without(source, |range, _| own.contains(range));
        String::from_iter(rules.iter().map(|rule| Choice::Play(rule.clone()).to_string())) + &rest
    }
}

pub fn are_blank(names: &[String], values: &Values) -> bool {
    names.iter().all(|name| values.get(name).is_some_and(Value::is_blank))
}
