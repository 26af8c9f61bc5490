//! A display's port, real or simulated.

use super::Runner;
use crate::link::{Instant, PortRequest};
use crate::studio::port_record::PortRecord;
use crate::studio::port_state::{PortState, PortUpdate, Status, Tone};

impl Runner {
    pub fn status(&self) -> Status {
        self.port.status(self.device.connection())
    }

    /// Whether the display has a real port, or waits for one.
    pub fn wants_port(&self) -> bool {
        !matches!(self.port, PortState::Simulated(_))
    }

    /// Whether a real device answers, or is being sent to if it cannot.
    pub(in crate::studio) fn is_connected(&self) -> bool {
        self.wants_port() && self.status().tone == Tone::Good
    }

    /// Of its real port, or else of the one that it had last.
    pub(in crate::studio) fn port_record(&self) -> Option<PortRecord> {
        match self.wants_port() {
            true => Some(PortRecord::new(self.device(), self.status(), self.first_real_entry)),
            false => self.last_port.clone(),
        }
    }

    /// How many entries its log has ever had.
    pub(in crate::studio) fn recorded(&self) -> u64 {
        self.device.connection().map_or(0, |connection| connection.log().recorded())
    }

    /// Whether a real board has said what its pins can do.
    pub(in crate::studio) fn has_told_pins(&self) -> bool {
        let pinout = self.device.arduino().and_then(|it| it.session().pins.pinout());
        self.wants_port() && pinout.is_some()
    }

    pub(in crate::studio) fn handle_port_update(&mut self, now: Instant, update: PortUpdate) {
        if matches!(update, PortUpdate::NoPort(_)) {
            self.last_port = self.port_record();
        } else if update == PortUpdate::Chosen || !self.wants_port() {
            self.first_real_entry = self.recorded();
        }
        if let Some(connection) = self.device.connection_mut() {
            self.port.handle_update(now, update, connection);
        }
    }

    pub(in crate::studio) fn disconnect(&mut self, now: Instant) {
        self.last_port = self.port_record();
        self.port = PortState::Simulated(None);
        if let Some(connection) = self.device.connection_mut() {
            connection.use_simulation(now);
        }
    }

    pub(in crate::studio) fn run_link(&mut self, now: Instant) {
        if let Some(connection) = self.device.connection_mut() {
            connection.handle_timeout(now);
        }
    }

    pub(in crate::studio) fn poll_port_request(&mut self, now: Instant) -> Option<PortRequest> {
        // Asking runs a simulated unit on, and so would put off the update that it waits for.
        if !self.may_send {
            return None;
        }
        let request = self.device.connection_mut().and_then(|it| it.poll_request(now));
        self.may_send = request.is_some();
        request
    }
}
