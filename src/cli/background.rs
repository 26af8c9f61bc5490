//! Lets the command run behind a shell, with `&` or `nohup`.

use std::io::{IsTerminal, stderr, stdout};

use nix::sys::signal::{SigSet, Signal};

/// Comes before any thread is started, as each inherits it.
pub fn block_signals() {
    // A read of the terminal from the background then fails, and does not stop the sign.
    let mut blocked = SigSet::from(Signal::SIGTTIN);
    // The handler of Ctrl-C takes this one too, even if `nohup` has asked that it be ignored.
    if !stdout().is_terminal() && !stderr().is_terminal() {
        blocked.add(Signal::SIGHUP);
    }
    blocked.thread_block().ok();
}
