//! Standard output and error, which may be pipes that nobody reads.

use std::io::{IsTerminal, Write, stderr, stdout};
use std::time::{Duration, Instant};

use super::worker::Worker;

/// How long the command waits at its end for a port, a pipe or a disk.
pub const LAST_WAIT: Duration = Duration::from_secs(1);

/// Text from a project or the network must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A reader that has gone is no reason to stop the sign.
pub fn writer(mut to: impl Write + Send + 'static, room: usize) -> Worker<String> {
    Worker::spawn(room, move |text: String| {
        to.write_all(text.as_bytes()).and_then(|()| to.flush()).ok();
    })
}

/// A line on standard error, for when no log is running.
pub fn tell(line: &str) {
    let writer = writer(stderr(), 1);
    _ = writer.offer(printable(line) + "\n");
    writer.finish(Instant::now() + LAST_WAIT);
}

/// Writes what no log may hold, if there is a terminal for it.
pub fn confide(lines: &[String]) {
    let writer = match (stderr().is_terminal(), stdout().is_terminal()) {
        (true, _) => writer(stderr(), 1),
        (_, true) => writer(stdout(), 1),
        _ => return,
    };
    _ = writer.offer(lines.join("\n") + "\n");
}
