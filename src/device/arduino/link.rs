//! A link whose port can be lent to the installer.

use std::ops::{Deref, DerefMut};
use std::time::Duration;

use super::driver::{FirmataDriver, Session};
use super::emulator::{ArduinoEmulator, Circuit, Glowline};
use super::install::Installer;
use crate::firmware::sign::STATUS;
use crate::link::{
    Connection, Instant, Link, LinkState, PortEvent, PortRequest, TrafficLog, earliest,
};

const ASK_AGAIN_AFTER: Duration = Duration::from_millis(500);

pub struct ArduinoLink<D, C> {
    link: Link<D, ArduinoEmulator<Glowline, C>>,
    pub(super) installer: Installer,
    /// Nobody may ask for the port while it is being opened for the other.
    is_opening: bool,
    is_lent: bool,
    /// The soonest that the firmware is asked what the sign holds.
    ask_at: Instant,
}

impl<D: FirmataDriver, C: Circuit> ArduinoLink<D, C> {
    pub fn new(now: Instant, driver: D, board: ArduinoEmulator<Glowline, C>) -> Self {
        let link = Link::new(now, driver, board);
        let installer = Installer::default();
        Self { link, installer, is_opening: false, is_lent: false, ask_at: now }
    }

    pub fn session(&self) -> &Session {
        self.link.driver().session()
    }

    pub fn session_mut(&mut self) -> &mut Session {
        self.link.driver_mut().session_mut()
    }

    fn is_installing(&self) -> bool {
        self.installer.needs_port() && self.link.has_port()
    }

    fn is_to_ask(&self) -> bool {
        !self.is_simulated() && self.session().sign.is_none() && self.session().edition().is_some()
    }

    fn follow_sign(&mut self, now: Instant) {
        self.installer.confirm(now, self.link.driver_mut().session_mut());
        if self.is_to_ask() && self.ask_at <= now {
            self.ask_at = now + ASK_AGAIN_AFTER;
            self.session_mut().send_ours(STATUS, &[], "Ask what the sign holds");
        }
    }
}

impl<D, C> Deref for ArduinoLink<D, C> {
    type Target = Link<D, ArduinoEmulator<Glowline, C>>;

    fn deref(&self) -> &Self::Target {
        &self.link
    }
}

impl<D, C> DerefMut for ArduinoLink<D, C> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.link
    }
}

impl<D: FirmataDriver, C: Circuit> Connection for ArduinoLink<D, C> {
    fn use_port(&mut self, now: Instant) {
        // The user's word was for the board on the other port.
        if self.is_installing() {
            self.installer.handle_lost_port();
        }
        self.is_opening = false;
        self.link.use_port(now);
    }

    fn use_simulation(&mut self, now: Instant) {
        self.installer.handle_lost_port();
        self.is_opening = false;
        self.link.use_simulation(now);
    }

    fn is_simulated(&self) -> bool {
        self.link.is_simulated()
    }

    fn power_cycle_simulation(&mut self) {
        self.link.power_cycle_simulation();
    }

    fn handle_port_event(&mut self, now: Instant, event: PortEvent) {
        self.is_opening &= !matches!(event, PortEvent::Opened | PortEvent::Closed);
        if self.is_installing() {
            self.installer.handle_port_event(
                now,
                &event,
                &mut self.link.driver_mut().session_mut().log,
            );
        }
        self.link.handle_port_event(now, event);
    }

    fn handle_timeout(&mut self, now: Instant) {
        self.installer.handle_timeout(now);
        self.link.handle_timeout(now);
    }

    fn poll_request(&mut self, now: Instant) -> Option<PortRequest> {
        if self.is_opening {
            return None;
        }
        let is_installing = self.is_installing();
        if is_installing && !self.is_lent {
            // The driver rests until the port is opened for it again.
            self.link.use_port(now);
        }
        self.is_lent = is_installing;
        self.follow_sign(now);
        let session = self.link.driver_mut().session_mut();
        if self.installer.take_installed_ours() {
            session.expect_our_firmware();
        }
        let request = match is_installing {
            true => self.installer.poll_request(now, &mut session.log),
            false => self.link.poll_request(now),
        };
        self.is_opening = matches!(request, Some(PortRequest::Open(..) | PortRequest::Reset(_)));
        request
    }

    fn poll_timeout(&self) -> Option<Instant> {
        let link = self.link.poll_timeout().filter(|_| !self.is_installing());
        earliest([link, self.installer.poll_timeout(), self.is_to_ask().then_some(self.ask_at)])
    }

    fn state(&self) -> LinkState {
        match self.is_installing() {
            true => LinkState::Searching("Writing to the Arduino…".into()),
            false => self.link.state(),
        }
    }

    fn can_answer(&self) -> bool {
        self.link.can_answer()
    }

    fn log(&self) -> &TrafficLog {
        self.link.log()
    }
}
