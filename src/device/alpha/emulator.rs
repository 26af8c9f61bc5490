//! The simulated sign, with the deaf times and the silences of a BetaBrite Classic.

use std::time::Duration;

use super::memory::Memory;
use super::protocol::{
    AFTER_CLEAR, AFTER_LAYOUT, ASK_ABOUT, BETWEEN_PACKETS, CLEAR, END_OF_PACKET, END_OF_TEXT,
    START_OF_HEADER, START_OF_TEXT, USUAL_POOL, checksum,
};
use crate::link::{Emulator, Instant};

const LEAST_ZEROS: usize = 5;
const LONGEST_GAP: Duration = Duration::from_secs(1);
const MOST_PACKET_BYTES: usize = 2 * USUAL_POOL + 256;

#[derive(Debug)]
pub struct AlphaEmulator {
    pub memory: Memory,
    pub baud: u32,
    /// Some cables have no way back.
    pub answers: bool,
    /// Packets that came too early.
    pub lost: u32,
    /// When the clock was set, and to how many minutes since midnight.
    clock: (Instant, u64),
    zeros: usize,
    /// From its type on.
    packet: Option<Vec<u8>>,
    last_byte_at: Instant,
    deaf_until: Instant,
    /// Until then it takes nothing but a layout.
    restarts_until: Instant,
    reply: Option<Vec<u8>>,
}

impl AlphaEmulator {
    pub fn new(baud: u32) -> Self {
        let (memory, lost, clock, zeros, packet, reply) = Default::default();
        let [last_byte_at, deaf_until, restarts_until] = [Instant::ZERO; 3];
        Self {
            memory,
            baud,
            answers: true,
            lost,
            clock,
            zeros,
            packet,
            last_byte_at,
            deaf_until,
            restarts_until,
            reply,
        }
    }

    fn obey(&mut self, now: Instant, payload: &[u8]) {
        let erases = payload.starts_with(CLEAR);
        if now < self.restarts_until && !erases {
            self.lost += 1;
            return;
        }
        self.deaf_until = now + if payload == CLEAR { AFTER_CLEAR } else { BETWEEN_PACKETS };
        if erases {
            self.restarts_until = now + AFTER_LAYOUT;
        }
        match payload {
            ASK_ABOUT => self.answer(self.about(now).as_bytes()),
            &[b'H', label] => {
                self.answer(&[&[b'G', label], self.memory.file(b'G', label)].concat())
            }
            [b'E', b' ', digits @ ..] => {
                let time = str::from_utf8(digits).ok().and_then(|it| it.parse::<u16>().ok());
                self.clock = time.map_or(self.clock, |it| (now, (it / 100 * 60 + it % 100).into()));
            }
            _ => self.memory.obey(payload, USUAL_POOL),
        }
    }

    fn about(&self, now: Instant) -> String {
        let minutes = self.clock.1 + (now - self.clock.0).as_secs() / 60;
        let format = if self.memory.has_24_hours { 'M' } else { 'S' };
        let free = USUAL_POOL - self.memory.used_bytes();
        let (hour, minute) = (minutes / 60 % 24, minutes % 60);
        format!("E\"0000-000A0100{hour:02}{minute:02}{format}FF{USUAL_POOL:04X},{free:04X}")
    }

    fn answer(&mut self, payload: &[u8]) {
        let sum = checksum(payload);
        let reply = [
            &[0; 20],
            &b"\x01000\x02"[..],
            payload,
            &[END_OF_TEXT],
            sum.as_bytes(),
            &[END_OF_PACKET],
        ];
        self.reply = self.answers.then(|| reply.concat());
    }
}

impl Emulator for AlphaEmulator {
    fn baud(&self) -> u32 {
        self.baud
    }

    fn handle_byte(&mut self, now: Instant, byte: u8) {
        if now - std::mem::replace(&mut self.last_byte_at, now) > LONGEST_GAP {
            (self.zeros, self.packet) = (0, None);
        }
        let zeros = std::mem::take(&mut self.zeros);
        match (byte, &mut self.packet) {
            (0, _) => self.zeros = zeros + 1,
            (START_OF_HEADER, packet) => {
                self.lost += u32::from(now < self.deaf_until);
                *packet = (zeros >= LEAST_ZEROS && self.deaf_until <= now).then(Vec::new);
            }
            (END_OF_PACKET, packet) => {
                if let Some([b'Z' | b'^', b'0', b'0', START_OF_TEXT, payload @ ..]) =
                    packet.take().as_deref()
                {
                    self.obey(now, payload);
                }
            }
            (_, Some(packet)) if packet.len() < MOST_PACKET_BYTES => packet.push(byte),
            (_, packet) => *packet = None,
        }
    }

    fn handle_timeout(&mut self, _now: Instant) {}

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        self.reply.take()
    }

    fn poll_timeout(&self) -> Option<Instant> {
        None
    }

    /// Its files outlast that.
    fn power_cycle(&mut self, _now: Instant) {
        (self.zeros, self.packet, self.reply) = (0, None, None);
    }
}
