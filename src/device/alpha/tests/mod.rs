//! Expected bytes are those that readerboard 0.7.0 makes, and replies those of its notes and tests.

mod protocol;
mod saving;
mod soak;
mod typing;

use super::Setup;
use super::emulator::AlphaEmulator;
use crate::device::paged::Holds;

type Rig = crate::device::paged::rig::Rig<AlphaEmulator>;

fn rig(messages: &[&str]) -> Rig {
    let mut rig = Rig::new(Setup::default(), AlphaEmulator::new(9600), messages);
    rig.run(2000);
    rig
}

/// Of the packets since the last call.
fn payloads(rig: &mut Rig) -> Vec<String> {
    let payload = |packet: Vec<u8>| {
        let payload = packet.strip_prefix(b"\0\0\0\0\0\0\x01Z00\x02")?.strip_suffix(b"\x04")?;
        Some(payload.iter().copied().map(char::from).collect())
    };
    rig.writes.drain(..).map(|packet| payload(packet).unwrap()).collect()
}

fn priority(rig: &Rig) -> Option<String> {
    Some(rig.wire.emulator.memory.priority.as_ref()?.iter().copied().map(char::from).collect())
}
