//! JSON Pointers, and further steps for lists. A step means something new only where the standard
//! would find nothing.

use super::json::{Json, Kind, Members};
use super::node::Node;
use super::{Outcome, shortened};
use crate::show::MAX_VALUE_CHARACTERS;
use crate::show::Value;

/// Between the items of a ticker. Every display has these characters.
const JOINT: &str = " +++ ";
const MOST_FIELDS_OFFERED: usize = 4;

/// A name as a step of a pointer.
pub(super) fn escape(name: &str) -> String {
    name.replace('~', "~0").replace('/', "~1")
}

pub(super) fn follow<'a>(root: Node<'a>, pointer: &str, members: &mut Members<'a>) -> Outcome {
    Walk(pointer).down(root, &steps(pointer), members)
}

pub(super) fn text_value(text: &str) -> Outcome {
    if text.chars().nth(MAX_VALUE_CHARACTERS).is_some() {
        return Outcome::Unreadable(format!(
            "The value is longer than {MAX_VALUE_CHARACTERS} characters."
        ));
    }
    Outcome::Value(Value::Text(text.into()))
}

pub(super) fn spelled(value: Value) -> String {
    match value {
        Value::Number(number) => number.to_string(),
        Value::Text(text) => text,
        Value::Stopwatch { .. } | Value::Stale => String::new(),
    }
}

/// For the innermost list in which the pointer has a plain number.
pub(super) fn alternatives(root: Node<'_>, pointer: &str) -> Vec<(String, String)> {
    let (steps, mut node, mut found) = (steps(pointer), root, None);
    for (at, step) in steps.iter().enumerate() {
        let Some(next) = child(node, step, &mut Members::default()) else { break };
        if node.kind() == Kind::List && index(step).is_some() {
            found = Some((at, next));
        }
        node = next;
    }
    let Some((at, item)) = found else { return Vec::new() };
    let with = |new: &str| {
        let all =
            steps.iter().enumerate().map(|(index, step)| if index == at { new } else { step });
        all.flat_map(|step| ["/".into(), escape(step)]).collect()
    };
    let fields = item.children().filter_map(|(name, field)| {
        let text = field.plain_text().filter(|it| (1..=24).contains(&it.chars().count()))?;
        let name = name.filter(|name| {
            steps.get(at + 1).is_none_or(|next| next != name) && !name.contains('=')
        })?;
        Some((
            format!("The item whose {} is {text}", shortened(&name)),
            with(&format!("{name}={text}")),
        ))
    });
    let usual = [("The last item", "-1"), ("All items, as a ticker", "*")];
    usual
        .map(|(name, step)| (name.into(), with(step)))
        .into_iter()
        .chain(fields.take(MOST_FIELDS_OFFERED))
        .collect()
}

fn steps(pointer: &str) -> Vec<String> {
    pointer.split('/').skip(1).map(|step| step.replace("~1", "/").replace("~0", "~")).collect()
}

/// Holds the whole pointer, to quote it.
#[derive(Clone, Copy)]
struct Walk<'p>(&'p str);

impl Walk<'_> {
    fn down<'a>(self, node: Node<'a>, steps: &[String], members: &mut Members<'a>) -> Outcome {
        let Some((step, rest)) = steps.split_first() else { return self.outcome(node) };
        let absent = || Outcome::Absent(format!("The answer has nothing at “{}”.", self.0));
        match node.kind() {
            // It stands for all below it.
            Kind::Nothing => self.outcome(node),
            Kind::Number(_) => absent(),
            Kind::Text(_) => node.inner_json().map_or_else(absent, |inner| {
                self.down(Node::Json(Json(inner.trim())), steps, &mut Members::default())
            }),
            kind => match (child(node, step, members), how_many(step)) {
                (Some(child), _) => self.down(child, rest, members),
                (None, Some(most)) => self.join(node, most, rest),
                // The last train has gone, which an older answer must not hide.
                (None, None)
                    if kind == Kind::List && (step.contains('=') || from_end(step).is_some()) =>
                {
                    Outcome::NoReading(format!("The list has no item “{}”.", shortened(step)))
                }
                (None, None) => absent(),
            },
        }
    }

    /// As many whole items as a value can hold.
    fn join(self, list: Node<'_>, most: usize, steps: &[String]) -> Outcome {
        let (mut joined, mut passed_over) = (String::new(), None);
        for (_, item) in list.children().take(most) {
            match self.down(item, steps, &mut Members::default()) {
                Outcome::Value(value) => {
                    let text = spelled(value);
                    let joint =
                        if joined.is_empty() || text.trim().is_empty() { "" } else { JOINT };
                    let added = [joint, text.trim()].concat();
                    if !added.is_empty()
                        && joined.chars().count() + added.chars().count() > MAX_VALUE_CHARACTERS
                    {
                        break;
                    }
                    joined += &added;
                }
                other => passed_over = Some(other),
            }
        }
        passed_over.filter(|_| joined.is_empty()).unwrap_or(Outcome::Value(Value::Text(joined)))
    }

    fn outcome(self, found: Node<'_>) -> Outcome {
        let pointer = self.0;
        let place =
            || if pointer.is_empty() { "The answer".into() } else { format!("“{pointer}”") };
        match found.kind() {
            Kind::Number(number) => Outcome::Value(Value::Number(number)),
            Kind::Text(_) => text_value(&found.plain_text().unwrap_or_default()),
            Kind::Nothing => {
                Outcome::NoReading(format!("{} is {}.", place(), shortened(found.source())))
            }
            Kind::List => Outcome::Unreadable(format!(
                "{} is a list. Try the pointer “{pointer}/0”.",
                place()
            )),
            Kind::Object => {
                let first = found.children().next().and_then(|(name, _)| name).unwrap_or_default();
                let (place, first) = (place(), escape(&shortened(&first)));
                let first = if matches!(found, Node::Root(..)) { "items/0/title" } else { &first };
                Outcome::Unreadable(format!(
                    "{place} is an object. Try a pointer such as “{pointer}/{first}”."
                ))
            }
        }
    }
}

fn child<'a>(parent: Node<'a>, step: &str, members: &mut Members<'a>) -> Option<Node<'a>> {
    let nth = |at| Some(parent.children().nth(at)?.1);
    let exact = match parent.kind() {
        Kind::Object => parent.member(step, members),
        _ => {
            let counted_back = |back| parent.children().count().checked_sub(back);
            index(step).or_else(|| from_end(step).and_then(counted_back)).and_then(nth)
        }
    };
    exact.or_else(|| {
        let (name, wanted) = step.split_once('=')?;
        parent.children().map(|(_, item)| item).find(|&item| has_field(item, name, wanted))
    })
}

/// `line.name` looks deeper, unless the item has a member of that very name.
fn has_field(item: Node<'_>, name: &str, wanted: &str) -> bool {
    let member = |node, name| Node::member(node, name, &mut Members::default());
    let field = member(item, name).or_else(|| name.split('.').try_fold(item, member));
    field.is_some_and(|field| match field.kind() {
        Kind::Number(number) => wanted.parse() == Ok(number),
        _ => field
            .plain_text()
            .is_some_and(|it| it.trim().to_lowercase() == wanted.trim().to_lowercase()),
    })
}

fn index(step: &str) -> Option<usize> {
    step.parse().ok().filter(|index: &usize| index.to_string() == step)
}

/// `-1` is the last.
fn from_end(step: &str) -> Option<usize> {
    index(step.strip_prefix('-')?).filter(|&count| count > 0)
}

/// `*` is all items, and `*5` the first five.
fn how_many(step: &str) -> Option<usize> {
    step.strip_prefix('*')
        .and_then(|count| if count.is_empty() { Some(usize::MAX) } else { index(count) })
}
