//! A device's part of the driver.

use super::{Firmware, Outbox, Trouble};
use crate::device::arduino::firmata::{Pinout, Report};
use crate::link::{Instant, LinkState};

/// What is known of a board that answers.
#[derive(Clone, Copy)]
pub struct Identity<'a> {
    pub firmware: &'a Firmware,
    pub pinout: Option<&'a Pinout>,
}

/// The chips on one of the board's buses, and what they should show.
pub trait Bus {
    /// The board is gone, or has restarted. Only what the chips should show still holds.
    fn forget(&mut self);

    /// The board has greeted.
    fn start(&mut self, _outbox: &mut Outbox) {}

    /// Gives the report's line for the log, if it was for the bus.
    fn handle_report(&mut self, report: &Report, outbox: &mut Outbox) -> Option<String>;

    /// What has gone wrong and been put right since the last call.
    fn take_fault(&mut self) -> Option<String> {
        None
    }

    /// Says so once the board has ignored too many questions.
    fn handle_timeout(&mut self, now: Instant) -> Option<Trouble>;

    /// Queues all that is due. Every chip's part of one frame goes in together.
    fn plan(&mut self, now: Instant, identity: Identity<'_>, outbox: &mut Outbox);

    /// When [`plan`](Self::plan) next has something to send.
    fn due_at(&self, identity: Identity<'_>) -> Option<Instant>;

    /// Until when an answer is awaited, if one is.
    fn give_up_at(&self) -> Option<Instant>;

    fn state(&self, identity: Identity<'_>) -> LinkState;

    /// Whether the board is to be asked for its pinout until it answers.
    fn needs_pinout(&self) -> bool {
        false
    }
}

/// Implements [`Driver`](crate::link::Driver) for a type with the fields `session` and `bus`.
macro_rules! impl_driver {
    ($driver:ty) => {
        const _: () = {
            use $crate::link::{Driver, Instant, LinkState, TrafficLog};

            impl Driver for $driver {
                fn baud(&self) -> u32 {
                    self.session.baud()
                }

                fn handle_open(&mut self, now: Instant) {
                    self.session.handle_open(now, &mut self.bus);
                }

                fn handle_close(&mut self, _now: Instant) {
                    self.session.handle_close(&mut self.bus);
                }

                fn handle_bytes(&mut self, now: Instant, bytes: &[u8]) {
                    self.session.handle_bytes(now, bytes, &mut self.bus);
                }

                fn handle_line_error(&mut self, _now: Instant) {
                    self.session.handle_line_error();
                }

                fn handle_timeout(&mut self, now: Instant) {
                    self.session.handle_timeout(now, &mut self.bus);
                }

                fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>> {
                    self.session.poll_transmit(now, &mut self.bus)
                }

                fn poll_timeout(&self) -> Option<Instant> {
                    self.session.poll_timeout(&self.bus)
                }

                fn state(&self) -> LinkState {
                    self.session.state(&self.bus)
                }

                fn log(&self) -> &TrafficLog {
                    &self.session.log
                }
            }

            impl $crate::device::arduino::driver::FirmataDriver for $driver {
                fn session(&self) -> &Session {
                    &self.session
                }

                fn session_mut(&mut self) -> &mut Session {
                    &mut self.session
                }
            }
        };
    };
}

pub(crate) use impl_driver;
