//! Actions on standard input, one to a line.

use std::io::{BufRead, Read, stdin};
use std::thread;
use std::time::Duration;

use super::event::{Event, Events};
use crate::project::Action;
use crate::text::decode_or_western;

const LONGEST_LINE: usize = Action::MAX_BYTES;
/// Holds back a script that writes without end.
const PAUSE_AFTER_LINE: Duration = Duration::from_millis(1);

/// The input's end stops nothing: a service has none at all.
pub fn listen(events: Events) {
    thread::spawn(move || {
        let (mut input, mut line) = (stdin().lock(), Vec::new());
        while let Ok(1..) = input.by_ref().take(LONGEST_LINE as u64).read_until(b'\n', &mut line) {
            let parsed = if line.len() == LONGEST_LINE && !line.ends_with(b"\n") {
                input.skip_until(b'\n').ok();
                Some(Err(format!("A line has at most {LONGEST_LINE} bytes.")))
            } else {
                parse(&decode_or_western(&line))
            };
            parsed.map(|parsed| events.send(Event::Line(parsed)));
            line.clear();
            thread::sleep(PAUSE_AFTER_LINE);
        }
    });
}

/// `None` for a blank line.
fn parse(line: &str) -> Option<Result<Action, String>> {
    Some(line.trim_end_matches('\n')).filter(|line| !line.trim().is_empty()).map(str::parse)
}
