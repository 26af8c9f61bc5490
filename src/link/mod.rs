//! The serial link, without IO or a clock: what a driver and an emulator are, and a wire
//! between them that runs on virtual time.
//!
//! `handle_*` methods take bytes and the time. `poll_*` methods give bytes and the next deadline.

mod allowance;
mod connection;
mod noise;
mod pair;
mod raw;
mod time;
mod traffic;
mod wire;

pub(crate) use allowance::Allowance;
pub(crate) use connection::{Connection, Framing, Link, PortEvent, PortRequest};
pub use noise::Noise;
pub use pair::Pair;
pub(crate) use raw::queue_raw;
pub(crate) use time::earliest;
pub use time::{Instant, wire_time};
pub use traffic::{Direction, Traffic, TrafficLog};
pub(crate) use traffic::{hex, parse_hex, read_hex};
pub use wire::{Received, Wire};

/// The host's side of a device's protocol.
///
/// Whoever runs a driver opens the port at [`baud`](Self::baud), 8N1, and says so. After every
/// `handle_*` call it drains [`poll_transmit`](Self::poll_transmit), and it calls
/// [`handle_timeout`](Self::handle_timeout) at [`poll_timeout`](Self::poll_timeout) or later.
pub trait Driver {
    /// The rate that the port should run at. When it changes, reopen the port.
    fn baud(&self) -> u32;

    /// The port has been opened, or reopened, at [`baud`](Self::baud).
    fn handle_open(&mut self, now: Instant);

    /// The port is gone. The next one may lead to another unit, so all that was known about this
    /// one is forgotten, and work in progress fails.
    fn handle_close(&mut self, now: Instant);

    /// Bytes have arrived.
    fn handle_bytes(&mut self, now: Instant, bytes: &[u8]);

    /// A break, framing, parity or overrun error: incoming bytes were lost.
    fn handle_line_error(&mut self, now: Instant);

    /// Time has passed. An early call does no harm.
    fn handle_timeout(&mut self, now: Instant);

    /// Bytes to send now, in one write.
    fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>>;

    /// When the driver next needs [`handle_timeout`](Self::handle_timeout).
    fn poll_timeout(&self) -> Option<Instant>;

    /// Whether a device answers.
    fn state(&self) -> LinkState;

    /// False for a device that is only ever written to. Its [`state`](Self::state) is
    /// [`Searching`](LinkState::Searching) while the port is open, and nobody should wait for more.
    fn can_answer(&self) -> bool {
        true
    }

    /// What to write last, if the port is closed on purpose now. Most devices need nothing.
    fn parting_bytes(&self) -> Vec<u8> {
        Vec::new()
    }

    /// The latest traffic in both directions, decoded.
    fn log(&self) -> &TrafficLog;
}

/// A device's side of its protocol. A [`Wire`] gives it the timing of a real cable.
pub trait Emulator {
    /// The rate that the device listens and talks at.
    fn baud(&self) -> u32;

    /// The host has opened its port, which resets some boards.
    fn handle_open(&mut self, _now: Instant) {}

    /// A byte's last bit has arrived.
    fn handle_byte(&mut self, now: Instant, byte: u8);

    /// The time from [`poll_timeout`](Self::poll_timeout) has come.
    fn handle_timeout(&mut self, now: Instant);

    /// Bytes that the device starts to send now.
    fn poll_transmit(&mut self) -> Option<Vec<u8>>;

    /// When the device next does something by itself.
    fn poll_timeout(&self) -> Option<Instant>;

    /// The power went off and came back.
    fn power_cycle(&mut self, now: Instant);
}

/// How far a driver has got with its device. The texts are for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkState {
    /// No port is open.
    Closed,
    /// Looking for the device: what is being tried.
    Searching(String),
    /// The device answers: what it is, and at which rate.
    Connected(String),
    /// The device does not answer as it should: what happened and what to try. The driver keeps
    /// trying.
    Trouble(String),
}
