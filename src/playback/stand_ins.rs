//! What plays in place of a message that has a mistake, so that no sign shows its braces.

use crate::show::{Content, Message};

#[derive(Clone)]
pub(super) struct StandIn {
    pub message: String,
    /// Otherwise it is what is left without the mistakes.
    is_last_good_form: bool,
}

/// One for each entry of `content` that has a mistake. `known` are those of the content `before`.
pub(super) fn stand_ins(
    content: &Content,
    before: &Content,
    known: &[Option<StandIn>],
) -> Vec<Option<StandIn>> {
    let old = || before.entries.iter().map(|entry| &entry.message).zip(known);
    let stand_in = |index: usize, message: &String| {
        if let Some((_, moved)) = old().find(|(old, _)| *old == message) {
            return moved.clone();
        }
        Message::first_mistake(message)?;
        let last_good_form = match old().nth(index).filter(|_| content.entries.len() == known.len())
        {
            Some((good, None)) => Some(Message::without_open_braces(good).into_owned()),
            Some((_, Some(it))) => it.is_last_good_form.then(|| it.message.clone()),
            None => None,
        };
        let last_good_form = last_good_form.filter(|it| !it.trim().is_empty());
        Some(StandIn {
            is_last_good_form: last_good_form.is_some(),
            message: last_good_form.unwrap_or_else(|| Message::without_mistakes(message).into()),
        })
    };
    content
        .entries
        .iter()
        .enumerate()
        .map(|(index, entry)| stand_in(index, &entry.message))
        .collect()
}
