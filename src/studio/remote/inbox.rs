//! The topics that take actions.

use crate::project::{Action, Broker, Operation};
use crate::studio::{Studio, actions};
use crate::text;

pub(super) const ACTIONS: &str = "actions";
pub(super) const NOTIFY: &str = "notify";
pub(super) const SET: &str = "set";
/// Of one request or message.
pub const MOST_BYTES: usize = 16 * 1024;
const MOST_LINES: usize = 64;
const LONGEST_TAG: usize = 64;

/// The lines of a request or a message, in any encoding that a file may have.
pub fn parse_actions(body: &[u8]) -> Result<Vec<Action>, String> {
    match Action::parse_lines(&decode(body)?)? {
        actions if (1..=MOST_LINES).contains(&actions.len()) => Ok(actions),
        _ => Err(format!("Send 1 to {MOST_LINES} actions at once, one to a line.")),
    }
}

pub(super) fn filters(broker: &Broker) -> Vec<String> {
    let leaves = [format!("{ACTIONS}/#"), format!("{SET}/+"), NOTIFY.into()];
    leaves.map(|leaf| broker.topic(&leaf)).into()
}

/// Carries out a message to one of the sign's topics. Gives the leaf and the text of its answer.
pub(super) fn obey(studio: &mut Studio, leaf: &str, payload: &[u8]) -> Option<(String, String)> {
    let (kind, rest) = leaf.split_once('/').unwrap_or((leaf, ""));
    // A bare text has topics of its own, so that no line break in it can begin another action.
    let actions = match kind {
        ACTIONS => parse_actions(payload),
        NOTIFY => {
            decode(payload).and_then(|text| format!("/notify {text}").parse()).map(|it| vec![it])
        }
        SET => decode(payload).and_then(|text| {
            let text = text.trim_end_matches(['\r', '\n']).into();
            Ok(vec![Action::on_value(rest, Operation::Set(text))?])
        }),
        _ => return None,
    };
    let refusal = actions.and_then(|actions| actions::receive(studio, &actions)).err();
    if kind == ACTIONS && (1..=LONGEST_TAG).contains(&rest.len()) {
        return Some((format!("answers/{rest}"), refusal.unwrap_or_else(|| "ok".into())));
    }
    Some(("errors".into(), studio.remote.refusal.insert(refusal?).clone()))
}

fn decode(body: &[u8]) -> Result<String, String> {
    match body.len() {
        ..=MOST_BYTES => Ok(text::decode_or_western(body)),
        _ => Err(format!("Send at most {} KB at once.", MOST_BYTES / 1024)),
    }
}
