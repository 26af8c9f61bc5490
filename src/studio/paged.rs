//! How a display stands with a sign that stores its pages, in the user's words.

use super::{Runner, Tone};
use crate::device::paged::Holds;

/// Empty while it is being saved to, and for any other device.
pub fn state(runner: &Runner) -> (&'static str, Tone) {
    let standing = runner.device().paged().map(|sign| sign.standing());
    match (standing.filter(|it| !it.is_saving()).map(|it| it.holds), runner.wants_port()) {
        (None, _) => ("", Tone::Plain),
        (Some(Holds::Playlist), true) => ("Saved on the sign.", Tone::Good),
        (Some(Holds::WrongTime), true) => {
            ("The sign’s clock is wrong. Save again to set it.", Tone::Busy)
        }
        (Some(Holds::Other), true) => {
            ("The sign holds something other than this project.", Tone::Busy)
        }
        (Some(Holds::Playlist | Holds::WrongTime), false) => {
            ("The simulated unit holds this.", Tone::Plain)
        }
        _ => ("Once it is saved, the sign plays this with the computer off.", Tone::Plain),
    }
}
