//! One driver, switched between its simulated unit and a real port.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Driver, Emulator, Instant, LinkState, Pair, TrafficLog};

/// What happened at a real port.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PortEvent {
    /// The last request to open it has succeeded.
    Opened,
    Bytes(Vec<u8>),
    LineError,
    /// The port was unplugged, or could not be opened.
    Closed,
}

/// The bits of a byte on the wire. Both sorts take ten, with the start and the stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Framing {
    #[default]
    #[serde(rename = "8N1")]
    EightBits,
    #[serde(rename = "7E1")]
    SevenBitsEvenParity,
}

/// What to do with a real port.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PortRequest {
    /// Open it, or reopen it, at this rate.
    Open(u32, Framing),
    /// The same with eight bits, and then drop DTR for a moment, which starts an Arduino's bootloader.
    Reset(u32),
    Write(Vec<u8>),
    /// Keep these, in place of any earlier ones, and write them last if the port is let go of. They
    /// do not outlast a reopening.
    WriteAtClose(Vec<u8>),
}

impl PortRequest {
    /// What a port is to be opened with.
    pub fn framing(&self) -> Framing {
        if let Self::Open(_, framing) = self { *framing } else { Framing::EightBits }
    }
}

/// A [`Link`] to any device.
pub trait Connection {
    /// Leaves the simulated unit, or a lost port, for a port that is yet to be opened.
    fn use_port(&mut self, now: Instant);
    fn use_simulation(&mut self, now: Instant);
    fn is_simulated(&self) -> bool;
    /// Cuts the simulated unit's power and restores it.
    fn power_cycle_simulation(&mut self);
    fn handle_port_event(&mut self, now: Instant, event: PortEvent);
    fn handle_timeout(&mut self, now: Instant);
    fn poll_request(&mut self, now: Instant) -> Option<PortRequest>;
    fn poll_timeout(&self) -> Option<Instant>;
    fn state(&self) -> LinkState;
    fn can_answer(&self) -> bool;
    fn log(&self) -> &TrafficLog;

    /// Whether the device answers, or is written to and cannot answer.
    fn is_ready(&self) -> bool {
        match self.state() {
            LinkState::Connected(_) => true,
            LinkState::Searching(_) => !self.can_answer(),
            LinkState::Closed | LinkState::Trouble(_) => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    Simulated,
    ToOpen,
    Opening((u32, Framing)),
    Open((u32, Framing)),
    Lost,
}

/// A driver with its simulated unit, which it drives while there is no real port.
#[derive(Debug)]
pub struct Link<D, E> {
    pair: Pair<D, E>,
    route: Route,
    /// A real port is reopened when this changes, as it is for its driver's rate.
    pub framing: Framing,
    /// What the port has been given to write at its close.
    parting_bytes: Vec<u8>,
    /// The simulation catches up exactly whenever it runs, so it need not wake for every byte.
    simulation_step: Duration,
}

const USUAL_SIMULATION_STEP: Duration = Duration::from_millis(8);
/// After the computer has slept, the simulation does not replay the night.
const LONGEST_CATCH_UP: Duration = Duration::from_secs(60);

impl<D: Driver, E: Emulator> Link<D, E> {
    pub fn new(now: Instant, driver: D, emulator: E) -> Self {
        let pair = Pair::starting_at(now, driver, emulator);
        Self {
            pair,
            route: Route::Simulated,
            framing: Framing::EightBits,
            parting_bytes: Vec::new(),
            simulation_step: USUAL_SIMULATION_STEP,
        }
    }

    /// For a simulated unit that chatters, and whose owner wakes when its picture changes.
    pub fn waking_seldom(self) -> Self {
        Self { simulation_step: Duration::from_secs(1), ..self }
    }

    pub fn driver(&self) -> &D {
        &self.pair.driver
    }

    pub fn driver_mut(&mut self) -> &mut D {
        &mut self.pair.driver
    }

    /// The simulated unit, which rests while a real port is in use.
    pub fn emulator(&self) -> &E {
        &self.pair.wire.emulator
    }

    pub fn emulator_mut(&mut self) -> &mut E {
        &mut self.pair.wire.emulator
    }

    /// Whether there is a real port that is open, or can be opened.
    pub fn has_port(&self) -> bool {
        !matches!(self.route, Route::Simulated | Route::Lost)
    }

    fn skip_simulation_to(&mut self, now: Instant) {
        self.pair.driver.handle_close(now);
        self.pair.wire.emulator.power_cycle(now);
        self.pair.open(now);
    }
}

impl<D: Driver, E: Emulator> Connection for Link<D, E> {
    fn use_port(&mut self, now: Instant) {
        self.pair.driver.handle_close(now);
        self.route = Route::ToOpen;
    }

    fn use_simulation(&mut self, now: Instant) {
        if !self.is_simulated() {
            self.route = Route::Simulated;
            self.skip_simulation_to(now);
        }
    }

    fn is_simulated(&self) -> bool {
        self.route == Route::Simulated
    }

    fn power_cycle_simulation(&mut self) {
        if self.is_simulated() {
            self.pair.power_cycle();
        }
    }

    fn handle_port_event(&mut self, now: Instant, event: PortEvent) {
        let driver = &mut self.pair.driver;
        match (self.route, event) {
            (Route::Opening(line), PortEvent::Opened) => {
                self.route = Route::Open(line);
                if (driver.baud(), self.framing) == line {
                    driver.handle_open(now);
                }
            }
            (Route::Open(_), PortEvent::Bytes(bytes)) => driver.handle_bytes(now, &bytes),
            (Route::Open(_), PortEvent::LineError) => driver.handle_line_error(now),
            (Route::ToOpen | Route::Opening(_) | Route::Open(_), PortEvent::Closed) => {
                self.route = Route::Lost;
                driver.handle_close(now);
            }
            // Left over from a port that has since been closed.
            _ => {}
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        match self.route {
            Route::Simulated if now - self.pair.now() > LONGEST_CATCH_UP => {
                self.skip_simulation_to(now)
            }
            Route::Simulated => self.pair.run_for(now - self.pair.now()),
            Route::Open(_) => self.pair.driver.handle_timeout(now),
            _ => {}
        }
    }

    fn poll_request(&mut self, now: Instant) -> Option<PortRequest> {
        let wanted = (self.pair.driver.baud(), self.framing);
        match self.route {
            Route::Open(line) if line == wanted => {
                let driver = &mut self.pair.driver;
                driver.poll_transmit(now).map(PortRequest::Write).or_else(|| {
                    let old = std::mem::replace(&mut self.parting_bytes, driver.parting_bytes());
                    (old != self.parting_bytes)
                        .then(|| PortRequest::WriteAtClose(self.parting_bytes.clone()))
                })
            }
            Route::ToOpen | Route::Open(_) => {
                self.route = Route::Opening(wanted);
                self.parting_bytes.clear();
                Some(PortRequest::Open(wanted.0, wanted.1))
            }
            Route::Simulated => {
                self.handle_timeout(now);
                None
            }
            Route::Opening(_) => None,
            Route::Lost => None,
        }
    }

    fn poll_timeout(&self) -> Option<Instant> {
        match self.route {
            Route::Simulated => {
                let now = self.pair.now();
                let latest = now + LONGEST_CATCH_UP / 2;
                Some(
                    self.pair
                        .poll_timeout()
                        .unwrap_or(latest)
                        .clamp(now + self.simulation_step, latest),
                )
            }
            Route::Open(_) => self.pair.driver.poll_timeout(),
            _ => None,
        }
    }

    fn state(&self) -> LinkState {
        self.pair.driver.state()
    }

    fn can_answer(&self) -> bool {
        self.pair.driver.can_answer()
    }

    fn log(&self) -> &TrafficLog {
        self.pair.driver.log()
    }
}
