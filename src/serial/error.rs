use std::io;

use crate::device::Kind;
use crate::show::Mistake;

/// The step that failed. Each one's text says why, and what to try.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No device has this name.
    #[error("There is no device named “{0}”. Choose one of {slugs}.", slugs = slugs_with_ports())]
    UnknownDevice(String),
    /// This device exists only in the app.
    #[error("The {0} has no serial port. Choose one of {slugs}.", slugs = slugs_with_ports())]
    NoPort(&'static str),
    /// The setup is damaged, or past the device's limits.
    #[error("Cannot use the setup: {0} Copy a display's “device” field from an exported project.")]
    Setup(String),
    /// The port could not be opened.
    #[error("Cannot open {port}: {cause}. {}", remedy(.cause))]
    Open {
        /// The port's name.
        port: String,
        /// What the system said.
        cause: io::Error,
    },
    /// Reading or writing failed.
    #[error("Lost {port}: {cause}. Check that its adapter is plugged in.")]
    Lost {
        /// The port's name.
        port: String,
        /// What the system said.
        cause: io::Error,
    },
    /// The port works, but the device does not answer as it should.
    #[error("No proper answer on {port}. {advice}")]
    NoAnswer {
        /// The port's name.
        port: String,
        /// What the driver saw, and what to try.
        advice: String,
    },
    /// The message has a mistake. This is its first.
    #[error("The message has a mistake at byte {}. {}", .0.range.start, .0.problem)]
    Message(Mistake),
    /// The wiring file is damaged, or not for this unit.
    #[error("Cannot load the wiring. {0}")]
    Wiring(String),
}

fn slugs_with_ports() -> String {
    let with_ports = Kind::ALL.iter().filter(|kind| kind.has_port());
    Vec::from_iter(with_ports.map(|kind| kind.slug())).join(", ")
}

fn remedy(cause: &io::Error) -> &'static str {
    match cause.kind() {
        io::ErrorKind::PermissionDenied => {
            "Get the right to use it; on Linux, join the group dialout or uucp."
        }
        _ => "Check its name, that it is plugged in, and that no other program has it open.",
    }
}
