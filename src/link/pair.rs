use std::time::Duration;

use super::{Driver, Emulator, Instant, Received, Wire, earliest};

/// A driver and an emulator on one [`Wire`], on virtual time.
#[derive(Debug)]
pub struct Pair<D, E> {
    /// The host's end.
    pub driver: D,
    /// The cable, with the device at its end.
    pub wire: Wire<E>,
    now: Instant,
}

impl<D: Driver, E: Emulator> Pair<D, E> {
    /// Plugs the two together and opens the port, at time zero.
    pub fn new(driver: D, emulator: E) -> Self {
        Self::starting_at(Instant::ZERO, driver, emulator)
    }

    pub(crate) fn starting_at(now: Instant, driver: D, emulator: E) -> Self {
        let mut pair = Self { driver, wire: Wire::new(emulator), now };
        pair.open(now);
        pair
    }

    /// How far the pair has run.
    pub fn now(&self) -> Instant {
        self.now
    }

    /// Lets time pass.
    pub fn run_for(&mut self, duration: Duration) {
        self.run_until(duration, |_| false);
    }

    /// Lets time pass until `done` holds, for `limit` at the most. Says whether it came to hold.
    pub fn run_until(&mut self, limit: Duration, mut done: impl FnMut(&mut Self) -> bool) -> bool {
        let end = self.now + limit;
        loop {
            self.exchange();
            if done(self) {
                return true;
            }
            // `done` may have given the driver something to send.
            self.transmit();
            if self.now == end {
                return false;
            }
            // A deadline that a driver fails to move must not stop the clock.
            let soonest = self.now + Duration::from_micros(1);
            self.now = self.poll_timeout().map_or(end, |next| next.max(soonest).min(end));
        }
    }

    /// Cuts the device's power and restores it.
    pub fn power_cycle(&mut self) {
        self.wire.power_cycle(self.now);
    }

    /// Pulls the adapter out and puts it back.
    pub fn replug(&mut self) {
        self.driver.handle_close(self.now);
        self.open(self.now);
    }

    pub(super) fn open(&mut self, now: Instant) {
        self.now = now;
        self.wire.open(now, self.driver.baud());
        self.driver.handle_open(now);
    }

    pub(super) fn poll_timeout(&self) -> Option<Instant> {
        earliest([self.driver.poll_timeout(), self.wire.poll_timeout()])
    }

    fn exchange(&mut self) {
        match self.wire.poll_received(self.now) {
            Some(Received::Bytes(bytes)) => self.driver.handle_bytes(self.now, &bytes),
            Some(Received::LineError) => self.driver.handle_line_error(self.now),
            None => {}
        }
        if self.driver.poll_timeout().is_some_and(|deadline| deadline <= self.now) {
            self.driver.handle_timeout(self.now);
        }
        self.transmit();
    }

    fn transmit(&mut self) {
        if self.driver.baud() != self.wire.host_baud() {
            self.open(self.now);
        }
        while let Some(bytes) = self.driver.poll_transmit(self.now) {
            self.wire.write(self.now, &bytes);
        }
    }
}
