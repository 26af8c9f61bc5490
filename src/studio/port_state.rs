//! Where a display stands with its port, in the user's words.

use crate::link::{Connection, Instant, LinkState, PortEvent};

/// What the host has to say of a display's port.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PortUpdate {
    /// The user has chosen a port, which is yet to be opened.
    Chosen,
    /// The lost port seems to be back, and is yet to be opened.
    Found,
    Event(PortEvent),
    Lost,
    /// The browser does not list the lost port: it is still out, or its grant has ended.
    Unlisted,
    /// The lost port cannot be told from another.
    Ambiguous,
    NoPort(NoPort),
}

/// Why asking for a port gave none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoPort {
    #[error(
        "No port was chosen. If the list was empty, check the cable and the USB adapter's driver."
    )]
    NoneChosen,
    #[error("Serial ports need a secure page. Open Glowline over HTTPS or from localhost.")]
    InsecurePage,
    #[error(
        "The page around this one, or a browser policy, blocks serial ports. Open Glowline in a \
         tab of its own."
    )]
    BlockedByPolicy,
    #[error(
        "This browser has no Web Serial. Try Chrome, Edge or a recent Firefox on a desktop computer."
    )]
    NoApi,
    #[error(
        "The port did not open. Another program or tab may be using it, or you may lack the \
         permission (on Linux, join the dialout group). Then try again."
    )]
    OpenFailed,
    #[error("Another display of this project is using that port. Disconnect it first.")]
    InUse,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Busy,
    Good,
    Bad,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Status {
    pub tone: Tone,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PortState {
    Simulated(Option<NoPort>),
    Attached,
    Lost,
    Unlisted,
    Ambiguous,
}

impl Tone {
    /// Also its class in the style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Busy => "busy",
            Self::Good => "good",
            Self::Bad => "bad",
        }
    }
}

impl PortState {
    pub fn handle_update(
        &mut self,
        now: Instant,
        update: PortUpdate,
        connection: &mut dyn Connection,
    ) {
        match update {
            PortUpdate::Chosen => {
                *self = Self::Attached;
                connection.use_port(now);
            }
            // The status stays as it is until the port has in fact opened.
            PortUpdate::Found => connection.use_port(now),
            PortUpdate::Event(event) => {
                if event == PortEvent::Opened {
                    *self = Self::Attached;
                }
                connection.handle_port_event(now, event);
            }
            PortUpdate::Lost => {
                if connection.is_simulated() {
                    connection.use_port(now);
                }
                connection.handle_port_event(now, PortEvent::Closed);
                *self = Self::Lost;
            }
            PortUpdate::Unlisted => *self = Self::Unlisted,
            PortUpdate::Ambiguous => *self = Self::Ambiguous,
            PortUpdate::NoPort(why) => {
                connection.use_simulation(now);
                *self = Self::Simulated(Some(why));
            }
        }
    }

    /// `connection` is `None` for a device that has no port at all.
    pub fn status(self, connection: Option<&dyn Connection>) -> Status {
        let (tone, text) = match (self, connection.map(Connection::state)) {
            (_, None) => (Tone::Plain, "Runs in the browser. It has no port of its own.".into()),
            (Self::Simulated(None), _) => (Tone::Plain, "Simulated unit".into()),
            (Self::Simulated(Some(why)), _) => {
                let tone = if why == NoPort::NoneChosen { Tone::Plain } else { Tone::Bad };
                (tone, format!("Simulated unit. {why}"))
            }
            (Self::Lost, _) => {
                (Tone::Bad, "Unplugged, or taken by another program. Waiting for the port.".into())
            }
            (Self::Unlisted, _) => (
                Tone::Bad,
                "Unplugged. If plugging it in does not reconnect it, the browser has forgotten the \
                 adapter: choose the port again."
                    .into(),
            ),
            (Self::Ambiguous, _) => (
                Tone::Bad,
                "Unplugged, and there are two adapters that look alike. Choose the port again."
                    .into(),
            ),
            (_, Some(LinkState::Closed)) => (Tone::Busy, "Opening the port…".into()),
            (_, Some(LinkState::Searching(_))) if connection.is_some_and(Connection::is_ready) => {
                (Tone::Good, "Sending. This device cannot answer, so look at its LEDs.".into())
            }
            (_, Some(LinkState::Searching(step))) => (Tone::Busy, step),
            (_, Some(LinkState::Connected(unit))) => (Tone::Good, format!("Connected: {unit}")),
            (_, Some(LinkState::Trouble(advice))) => (Tone::Bad, advice),
        };
        Status { tone, text }
    }
}
