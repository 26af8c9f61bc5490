//! A simulated Arduino. This file has its timing: it is deaf while it starts, reads nothing while
//! a bus or a full transmit buffer holds it up, and loses what its receive buffer cannot hold.

mod ours;
pub mod pinouts;
mod sketch;
mod standard_firmata;

use std::collections::VecDeque;
use std::mem::take;
use std::time::Duration;

pub use ours::Glowline;
pub use sketch::{Circuit, Sketch};
pub use standard_firmata::StandardFirmata;

use self::sketch::Io;
use crate::link::{Emulator, Instant, wire_time};

#[derive(Debug)]
pub struct ArduinoEmulator<S, C> {
    pub sketch: S,
    pub circuit: C,
    /// The readings, by channel.
    pub analog: [u16; 16],
    pub baud: u32,
    /// How many bytes have found the receive buffer full.
    pub bytes_lost: u64,
    start_time: Duration,
    starting: bool,
    busy_until: Instant,
    next_sample: Instant,
    received: VecDeque<u8>,
    /// What the sketch will say once the bus lets it.
    reply: Vec<u8>,
    outgoing: Vec<u8>,
    sent_all_at: Instant,
}

impl<S: Sketch, C: Circuit> ArduinoEmulator<S, C> {
    /// A board that starts at once.
    pub fn new(sketch: S, circuit: C, baud: u32) -> Self {
        Self {
            sketch,
            circuit,
            analog: [0; 16],
            baud,
            bytes_lost: 0,
            start_time: Duration::ZERO,
            starting: true,
            busy_until: Instant::ZERO,
            next_sample: Instant::ZERO,
            received: VecDeque::new(),
            reply: Vec::new(),
            outgoing: Vec::new(),
            sent_all_at: Instant::ZERO,
        }
    }

    /// A board that is deaf for this long after each reset.
    pub fn with_start_time(self, start_time: Duration) -> Self {
        Self { start_time, busy_until: Instant::ZERO + start_time, ..self }
    }

    /// The sketch's main loop, for as long as nothing holds it up.
    fn run(&mut self, now: Instant) {
        while self.busy_until <= now {
            let mut io = Io::new(&mut self.circuit, &self.analog);
            if take(&mut self.starting) {
                self.sketch.restart(&mut io);
            } else if !self.reply.is_empty() {
                self.sent_all_at =
                    self.sent_all_at.max(now) + wire_time(self.reply.len(), self.baud);
                self.busy_until =
                    now + (self.sent_all_at - (now + wire_time(S::TRANSMIT_BYTES, self.baud)));
                self.outgoing.append(&mut self.reply);
                continue;
            } else if let Some(byte) = self.received.pop_front() {
                self.sketch.handle_byte(byte, &mut io);
            } else if let Some(interval) = self.sketch.sampling_interval()
                && self.next_sample <= now
            {
                self.next_sample = now + interval;
                self.sketch.sample(&mut io);
            } else {
                break;
            }
            (self.reply, self.busy_until) = (io.said, now + io.took);
        }
    }
}

impl<S: Sketch, C: Circuit> Emulator for ArduinoEmulator<S, C> {
    fn baud(&self) -> u32 {
        self.baud
    }

    /// Resets the Arduino. The circuit keeps its power.
    fn handle_open(&mut self, now: Instant) {
        (self.starting, self.busy_until) = (true, now + self.start_time);
        (self.next_sample, self.sent_all_at) = (now, now);
        self.received.clear();
        self.reply.clear();
        self.outgoing.clear();
        self.run(now);
    }

    fn handle_byte(&mut self, now: Instant, byte: u8) {
        self.run(now);
        match self.received.len() {
            _ if self.starting => {}
            held if held == S::RECEIVE_BYTES => self.bytes_lost += 1,
            _ => self.received.push_back(byte),
        }
        self.run(now);
    }

    fn handle_timeout(&mut self, now: Instant) {
        self.run(now);
    }

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        Some(take(&mut self.outgoing)).filter(|bytes| !bytes.is_empty())
    }

    fn poll_timeout(&self) -> Option<Instant> {
        if self.starting || !self.reply.is_empty() || !self.received.is_empty() {
            return Some(self.busy_until);
        }
        self.sketch.sampling_interval().map(|_| self.next_sample.max(self.busy_until))
    }

    fn power_cycle(&mut self, now: Instant) {
        self.circuit.power_cycle();
        self.handle_open(now);
    }
}
