//! The part of Firmata that reaches I2C, SPI and the pins.
//!
//! A message starts with a byte of 80 or more. Wider values travel as pairs of seven bits each,
//! the low ones first.

mod pinout;
mod report;
mod request;
mod sign;
mod spi;

pub use pinout::{ANALOG_CHANNELS, AnalogInput, Modes, Pinout};
pub use report::{Report, ReportReader, Version};
pub use request::{ANALOG, I2C, INPUT, OUTPUT, Request, RequestReader};
pub use sign::{Holds, SignStatus};
pub use spi::SpiDevice;

/// StandardFirmata's rate, then that of ConfigurableFirmata and of our firmware.
pub const BAUDS: [u32; 2] = [57_600, 115_200];
/// The size of each of the board's two serial buffers, and of its buffer for one long message.
pub const BUFFER_BYTES: usize = 64;

pub const SPI: u8 = 0x0C;

const DIGITAL_PORT: u8 = 0x90;
const ANALOG_PIN: u8 = 0xE0;
const VERSION: u8 = 0xF9;
const START_SYSEX: u8 = 0xF0;
const END_SYSEX: u8 = 0xF7;
const FIRMWARE: u8 = 0x79;

/// The head goes as it is, and the data as pairs.
pub fn sysex(head: &[u8], data: &[u8]) -> Vec<u8> {
    let pairs = data.iter().flat_map(|&byte| pair(byte.into()));
    [START_SYSEX].iter().chain(head).copied().chain(pairs).chain([END_SYSEX]).collect()
}

fn pair(value: u16) -> [u8; 2] {
    [value as u8 & 0x7F, (value >> 7) as u8 & 0x7F]
}

fn unpair(low: u8, high: u8) -> u16 {
    u16::from(low) + (u16::from(high) << 7)
}

fn unpair_bytes(pairs: &[u8]) -> Vec<u8> {
    pairs.as_chunks().0.iter().map(|&[low, high]| unpair(low, high) as u8).collect()
}

/// Names an I2C address in the log.
fn at(address: u8) -> String {
    format!("I2C device {address:02X}")
}
