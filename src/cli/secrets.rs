//! Brokers' passwords, headers' values and the token, from the environment or a file.

use std::collections::BTreeMap;
use std::path::Path;

use super::Failure;
use super::project_file::read_text;
use crate::project::{NamedValue, Project, Settings, Source};

const BROKER_PASSWORD: &str = "GLOWLINE_BROKER_PASSWORD";

/// Those of the file, by name. It has no `Debug`, so that they cannot reach a log.
#[derive(Default)]
pub struct Secrets(BTreeMap<String, String>);

impl Secrets {
    pub fn read(file: Option<&Path>) -> Result<Self, Failure> {
        let Some(file) = file else { return Ok(Self::default()) };
        let (text, mut secrets) = (read_text(file)?, BTreeMap::new());
        for (line, number) in text.lines().map(str::trim).zip(1..) {
            if !line.is_empty() && !line.starts_with('#') {
                let wrong = || format!("Line {number} of {} is not NAME=SECRET.", file.display());
                let (name, secret) = assignment(line).ok_or_else(|| Failure::File(wrong()))?;
                secrets.insert(name.into(), secret);
            }
        }
        Ok(Self(secrets))
    }

    pub fn has_in_file(&self, variable: &str) -> bool {
        self.0.contains_key(variable)
    }

    pub fn find(&self, variable: &str) -> Option<String> {
        self.0.get(variable).cloned().or_else(|| std::env::var(variable).ok())
    }

    /// Allows the broker and each feed that has its secrets, and says what the others lack.
    pub fn settings_for(&self, project: &Project) -> (Settings, Vec<String>) {
        let (mut settings, mut complaints) = (Settings::default(), Vec::new());
        for Contact { name, address, source, variables, .. } in contacts(project) {
            let find = |variable: &String| {
                let shared =
                    || self.find(BROKER_PASSWORD).filter(|_| is_on_broker(&source, project));
                self.find(variable).or_else(shared).ok_or_else(|| {
                    format!("Set {variable}, in the environment or the file of --secrets.")
                })
            };
            let found: Result<Vec<_>, _> = variables.iter().map(find).collect();
            match found.and_then(|secrets| source.check_secrets(&secrets).map(|()| secrets)) {
                Ok(secrets) => {
                    settings.keep_secrets(&source, &secrets);
                    settings.approved.insert(address);
                }
                Err(why) => complaints.push(format!("{name} is not contacted. {why}")),
            }
        }
        (settings, complaints)
    }
}

/// The project's broker, or one of its feeds.
pub struct Contact {
    pub name: String,
    /// Joins its name to its address.
    pub verb: &'static str,
    pub address: String,
    source: Source,
    /// The names of its secrets.
    pub variables: Vec<String>,
}

pub fn contacts(project: &Project) -> impl Iterator<Item = Contact> {
    let broker = project.broker.iter().map(|broker| Contact {
        name: "The broker".into(),
        verb: "is",
        address: broker.address(),
        source: broker.as_source(),
        variables: Vec::from_iter((!broker.username.is_empty()).then(|| BROKER_PASSWORD.into())),
    });
    broker.chain(project.values.iter().filter_map(|value| {
        let (name, source) = (format!("{{{}}}", value.name), value.source.clone());
        Some(Contact {
            name,
            verb: "contacts",
            address: source.address()?,
            source,
            variables: variables(value),
        })
    }))
}

/// Such a feed needs no password of its own.
fn is_on_broker(source: &Source, project: &Project) -> bool {
    let Source::Mqtt(feed) = source else { return false };
    project.broker.iter().any(|it| it.url == feed.url && it.username == feed.username)
}

/// The names of a value's secrets: a broker's password, or its headers' values in order.
fn variables(value: &NamedValue) -> Vec<String> {
    let variable = |what: &str| {
        let name = format!("GLOWLINE_{}_{what}", value.name).to_ascii_uppercase();
        name.replace(|it: char| !it.is_ascii_alphanumeric(), "_")
    };
    match &value.source {
        Source::Json(feed) => feed.headers.iter().map(|header| variable(header)).collect(),
        Source::Mqtt(feed) if !feed.username.is_empty() => vec![variable("PASSWORD")],
        _ => Vec::new(),
    }
}

/// A line of a `.env` file. A `$` stands for itself, since passwords have them.
fn assignment(line: &str) -> Option<(&str, String)> {
    let (name, rest) = line.split_once('=')?;
    let name = name
        .split_once(char::is_whitespace)
        .filter(|(first, _)| *first == "export")
        .map_or(name, |(_, name)| name);
    let comment = rest.find(" #").into_iter().chain(rest.find("\t#")).min();
    let bare = || rest[..comment.unwrap_or(rest.len())].trim().into();
    Some((name.trim(), quoted(rest.trim_start()).unwrap_or_else(bare)))
}

/// What is in quotes, if nothing but a comment follows them.
fn quoted(text: &str) -> Option<String> {
    let quote = text.chars().next().filter(|first| ['"', '\''].contains(first))?;
    let (mut inside, mut rest) = (String::new(), text[1..].chars());
    loop {
        let (character, after) = (rest.next()?, rest.as_str());
        if character == quote && matches!(after.trim_start().chars().next(), None | Some('#')) {
            return Some(inside);
        }
        let escapes = quote == '"' && character == '\\' && after.starts_with(['"', '\\']);
        inside.push(if escapes { rest.next()? } else { character });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_read_as_in_an_env_file() {
        for (line, secret) in [
            (r#"KEY="abc" # mine"#, "abc"),
            ("export KEY=abc", "abc"),
            ("export\tKEY = 'a # b' # it's mine", "a # b"),
            ("KEY=Bearer a#b$c=\t# mine", "Bearer a#b$c="),
            (r#"KEY="a\"b\\c\d""#, r#"a"b\c\d"#),
            (r"KEY='a\\'", r"a\\"),
            (r#"KEY="open"#, r#""open"#),
            ("KEY= # none", ""),
        ] {
            assert_eq!(assignment(line), Some(("KEY", secret.into())), "{line}");
        }
    }
}
