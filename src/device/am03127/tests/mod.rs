//! Expected frames are from the maker's manual, and from owners' programs.

mod protocol;
mod saving;
mod soak;

use super::Setup;
use super::emulator::Am03127Emulator;
use crate::device::JobState;
use crate::device::paged::Holds;

type Rig = crate::device::paged::rig::Rig<Am03127Emulator>;

fn rig(messages: &[&str]) -> Rig {
    let mut rig = Rig::new(Setup::default(), Am03127Emulator::new(1), messages);
    rig.run(500);
    rig
}
