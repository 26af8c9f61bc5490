use std::collections::VecDeque;
use std::time::Duration;

use super::noise::{Fate, Noise};
use super::{Emulator, Instant, earliest, wire_time};

/// What the host's end of a [`Wire`] gets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Received {
    /// All the bytes that have arrived.
    Bytes(Vec<u8>),
    /// The device talked at another rate than the host's.
    LineError,
}

/// A serial cable with an emulated device at its far end. Each byte takes its time on it.
#[derive(Debug)]
pub struct Wire<E> {
    /// The device.
    pub emulator: E,
    /// How long the adapter holds a byte from the device: the turn-around.
    pub latency: Duration,
    /// The damage done to bytes that are sent from now on.
    pub noise: Option<Noise>,
    host_baud: u32,
    to_device: Lane,
    to_host: Lane,
}

impl<E: Emulator> Wire<E> {
    /// A clean wire with a turn-around of 1 ms, open at the device's own rate.
    pub fn new(emulator: E) -> Self {
        Self {
            host_baud: emulator.baud(),
            emulator,
            latency: Duration::from_millis(1),
            noise: None,
            to_device: Lane::default(),
            to_host: Lane::default(),
        }
    }

    /// Opens the host's end afresh. Bytes on their way are lost.
    pub fn open(&mut self, now: Instant, baud: u32) {
        self.advance(now);
        self.host_baud = baud;
        self.to_device = Lane::default();
        self.to_host = Lane::default();
        self.emulator.handle_open(now);
        self.take_replies(now);
    }

    /// The rate that the host's end is open at.
    pub fn host_baud(&self) -> u32 {
        self.host_baud
    }

    /// Queues bytes for the device.
    pub fn write(&mut self, now: Instant, bytes: &[u8]) {
        self.to_device.send(now, bytes, self.host_baud, self.noise.as_mut());
    }

    /// Cuts the device's power and restores it. A reply that it was sending stops short.
    pub fn power_cycle(&mut self, now: Instant) {
        self.advance(now);
        self.to_host.bytes.retain(|&(arrival, _)| arrival <= now);
        self.to_host.free_at = now;
        self.emulator.power_cycle(now);
        self.take_replies(now);
    }

    /// Runs the device up to `now`, and gives what has reached the host.
    pub fn poll_received(&mut self, now: Instant) -> Option<Received> {
        self.advance(now);
        let waiting = &mut self.to_host.bytes;
        let ready = waiting.partition_point(|&(arrival, _)| arrival + self.latency <= now);
        let bytes: Vec<u8> = waiting.drain(..ready).map(|(_, byte)| byte).collect();
        match bytes.is_empty() {
            true => None,
            false if self.rates_agree() => Some(Received::Bytes(bytes)),
            false => Some(Received::LineError),
        }
    }

    /// When something next happens at either end.
    pub fn poll_timeout(&self) -> Option<Instant> {
        let at_host = self.to_host.next_arrival().map(|arrival| arrival + self.latency);
        earliest([self.next_at_device(), at_host])
    }

    /// When every byte that is on its way will have arrived.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub(crate) fn drained_at(&self) -> Instant {
        self.to_device.free_at.max(self.to_host.free_at)
    }

    fn rates_agree(&self) -> bool {
        self.host_baud == self.emulator.baud()
    }

    fn next_at_device(&self) -> Option<Instant> {
        earliest([self.to_device.next_arrival(), self.emulator.poll_timeout()])
    }

    fn advance(&mut self, now: Instant) {
        while let Some(at) = self.next_at_device().filter(|&at| at <= now) {
            if self.emulator.poll_timeout() == Some(at) {
                self.emulator.handle_timeout(at);
            } else if let Some((_, byte)) = self.to_device.bytes.pop_front() {
                // Sampled at the wrong rate, a byte is some other byte.
                let heard = if self.rates_agree() { byte } else { byte.rotate_left(3) | 0x80 };
                self.emulator.handle_byte(at, heard);
            }
            self.take_replies(at);
        }
        self.take_replies(now);
    }

    fn take_replies(&mut self, now: Instant) {
        while let Some(bytes) = self.emulator.poll_transmit() {
            self.to_host.send(now, &bytes, self.emulator.baud(), self.noise.as_mut());
        }
    }
}

/// One direction of the cable: bytes with the time of their last bit.
#[derive(Debug, Default)]
struct Lane {
    bytes: VecDeque<(Instant, u8)>,
    free_at: Instant,
}

impl Lane {
    fn send(&mut self, now: Instant, bytes: &[u8], baud: u32, mut noise: Option<&mut Noise>) {
        self.free_at = self.free_at.max(now);
        let byte_time = wire_time(1, baud);
        for &byte in bytes {
            match noise.as_mut().map_or(Fate::Intact, |noise| noise.fate(byte)) {
                Fate::Intact => self.push(byte_time, byte),
                Fate::Lost => self.free_at += byte_time,
                Fate::Corrupted(other) => self.push(byte_time, other),
                Fate::Delayed(delay) => self.push(byte_time + delay, byte),
                Fate::FollowedBy(extra) => {
                    self.push(byte_time, byte);
                    self.push(byte_time, extra);
                }
            }
        }
    }

    fn push(&mut self, takes: Duration, byte: u8) {
        self.free_at += takes;
        self.bytes.push_back((self.free_at, byte));
    }

    fn next_arrival(&self) -> Option<Instant> {
        self.bytes.front().map(|&(arrival, _)| arrival)
    }
}
