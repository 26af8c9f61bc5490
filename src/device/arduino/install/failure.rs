//! Why a job ends early, and what to try.

use crate::device::arduino::driver::OTHER_BOARDS;
use crate::device::arduino::firmata::Version;
use crate::device::arduino::image::WRITABLE_BYTES;

const BY_THE_IDE: &str = "Upload Firmata to such a board from the Arduino IDE.";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error(
        "No bootloader of an Uno or a Nano answers, at 115200 or 57600 baud. Check the port, and \
         that nothing is wired to pins 0 and 1. Glowline cannot install on a Nano with an \
         ATmega168, or through urboot, which MiniCore puts on a board. {OTHER_BOARDS}"
    )]
    NoBootloader,
    #[error("The chip is an ATmega168, with half the memory of an ATmega328P. {BY_THE_IDE}")]
    Atmega168,
    #[error("The chip is no ATmega328P: its signature is {0}. {OTHER_BOARDS}")]
    OtherChip(String),
    #[error(
        "The bootloader {}, so writing could ruin the board. It may be an LGT8F328P, which is sold \
         as a Nano: look at the print on its chip. {BY_THE_IDE}",
        .0.map_or("does not tell which it is".into(), |it| format!("({it}) is none that Glowline knows"))
    )]
    UnknownBootloader(Option<Version>),
    #[error(
        "The program has {0} bytes, and Glowline writes at most {WRITABLE_BYTES}, since more can \
         ruin a Nano. On an Uno, the Arduino IDE or avrdude can write it."
    )]
    TooLarge(usize),
    #[error("The bootloader stopped answering. Check the cable.")]
    Silent,
    #[error("The bootloader's answer was damaged. Check the cable.")]
    Garbled,
    #[error("Page {0} of the flash reads back other than it was written.")]
    Differs(usize),
    #[error("The board was unplugged or disconnected.")]
    Unplugged,
    #[error("No port was opened.")]
    NoPort,
    #[error("Cancelled.")]
    Cancelled,
    #[error("Glowline's firmware could not be fetched. Check the network, and try again.")]
    NoImages,
}
