//! The simulated sign, which answers and keeps silent as the manual says.

use super::memory::Memory;
use super::protocol::{BAUD, BLOCK_BYTES, END, checksum};
use crate::link::{Emulator, Instant, read_hex};

const START: &[u8] = b"<ID";
/// The ID, a block's tag, its dots and the sum.
const BLOCK_FRAME_BYTES: usize = 6 + 5 + BLOCK_BYTES + 2;
const MOST_BYTES: usize = 1024;

#[derive(Debug, Default)]
pub struct Am03127Emulator {
    pub memory: Memory,
    pub id: u8,
    received: Vec<u8>,
    reply: Option<&'static [u8]>,
}

impl Am03127Emulator {
    pub fn new(id: u8) -> Self {
        Self { id, ..Self::default() }
    }

    fn obey(&mut self, frame: &[u8]) -> Option<&'static [u8]> {
        let &[a, b, b'>', ref payload @ .., c, d] = frame.strip_prefix(START)? else { return None };
        let id = read_hex(&[a, b]).filter(|&id| id == 0 || id == usize::from(self.id))?;
        let answer: &[u8] = match read_hex(&[c, d]) == Some(checksum(payload).into()) {
            true => self.memory.obey(payload).then_some(b"ACK")?,
            false => b"NACK",
        };
        (id != 0).then_some(answer)
    }
}

impl Emulator for Am03127Emulator {
    fn baud(&self) -> u32 {
        BAUD
    }

    fn handle_byte(&mut self, _now: Instant, byte: u8) {
        self.received.push(byte);
        let received = &mut self.received;
        let is_block = received.starts_with(START) && received.get(6..8) == Some(b"<G");
        if is_block && received.len() <= BLOCK_FRAME_BYTES {
            return;
        }
        if let Some(frame) = received.strip_suffix(END).map(<[u8]>::to_vec) {
            received.clear();
            self.reply = self.obey(&frame);
        } else if received.ends_with(START) || received.len() > MOST_BYTES {
            received.drain(..received.len() - START.len());
        }
    }

    fn handle_timeout(&mut self, _now: Instant) {}

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        self.reply.take().map(Into::into)
    }

    fn poll_timeout(&self) -> Option<Instant> {
        None
    }

    /// Its pages outlast that.
    fn power_cycle(&mut self, _now: Instant) {
        (self.received, self.reply) = Default::default();
    }
}
