//! From the host to the board.

use std::fmt;
use std::mem::take;

use super::{
    ANALOG_PIN, BUFFER_BYTES, DIGITAL_PORT, END_SYSEX, FIRMWARE, START_SYSEX, VERSION, at, pair,
    sysex, unpair, unpair_bytes,
};
use crate::link::hex;

pub const INPUT: u8 = 0;
pub const OUTPUT: u8 = 1;
pub const ANALOG: u8 = 2;
pub const I2C: u8 = 6;

const REPORT_ANALOG: u8 = 0xC0;
const REPORT_PORT: u8 = 0xD0;
const PIN_MODE: u8 = 0xF4;
const PIN_VALUE: u8 = 0xF5;
const RESET: u8 = 0xFF;
const ANALOG_MAP_QUERY: u8 = 0x69;
const CAPABILITY_QUERY: u8 = 0x6B;
const I2C_REQUEST: u8 = 0x76;
const I2C_CONFIG: u8 = 0x78;
const SAMPLING_INTERVAL: u8 = 0x7A;

const WRITE: u8 = 0x00;
const READ: u8 = 0x08;
const KEEP_READING: u8 = 0x10;
const STOP_READING: u8 = 0x18;
/// With the bit for ten-bit addresses, which the firmware refuses.
const I2C_MODE_BITS: u8 = 0x38;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Version,
    Firmware,
    Capabilities,
    AnalogMap,
    Reset,
    EnableI2c,
    Write { address: u8, bytes: Vec<u8> },
    Read { address: u8, register: u8, count: u8 },
    KeepReading { address: u8, register: u8, count: u8 },
    StopReading { address: u8 },
    PinMode { pin: u8, mode: u8 },
    WritePort { port: u8, levels: u8 },
    ReportPort { port: u8, on: bool },
    ReportAnalog { pin: u8, on: bool },
    SamplingInterval { ms: u16 },
    Other(Vec<u8>),
}

impl Request {
    pub fn encode(&self) -> Vec<u8> {
        let i2c = |address, mode, data: &[u8]| sysex(&[I2C_REQUEST, address, mode], data);
        match *self {
            Self::Version => vec![VERSION],
            Self::Firmware => sysex(&[FIRMWARE], &[]),
            Self::Capabilities => sysex(&[CAPABILITY_QUERY], &[]),
            Self::AnalogMap => sysex(&[ANALOG_MAP_QUERY], &[]),
            Self::Reset => vec![RESET],
            Self::EnableI2c => sysex(&[I2C_CONFIG], &[0]),
            Self::Write { address, ref bytes } => i2c(address, WRITE, bytes),
            Self::Read { address, register, count } => i2c(address, READ, &[register, count]),
            Self::KeepReading { address, register, count } => {
                i2c(address, KEEP_READING, &[register, count])
            }
            Self::StopReading { address } => i2c(address, STOP_READING, &[]),
            Self::PinMode { pin, mode } => vec![PIN_MODE, pin, mode],
            Self::WritePort { port, levels } => {
                [&[DIGITAL_PORT | port][..], &pair(levels.into())].concat()
            }
            Self::ReportPort { port, on } => vec![REPORT_PORT | port, on.into()],
            Self::ReportAnalog { pin, on } => vec![REPORT_ANALOG | pin, on.into()],
            Self::SamplingInterval { ms } => {
                let [low, high] = pair(ms);
                sysex(&[SAMPLING_INTERVAL, low, high], &[])
            }
            Self::Other(ref message) => message.clone(),
        }
    }

    /// Reads one whole message, as leniently as the firmware does.
    pub fn decode(message: &[u8]) -> Self {
        match *message {
            [VERSION] => Self::Version,
            [RESET] => Self::Reset,
            [START_SYSEX, FIRMWARE, ..] => Self::Firmware,
            [START_SYSEX, CAPABILITY_QUERY, ..] => Self::Capabilities,
            [START_SYSEX, ANALOG_MAP_QUERY, ..] => Self::AnalogMap,
            [START_SYSEX, I2C_CONFIG, ..] => Self::EnableI2c,
            [START_SYSEX, SAMPLING_INTERVAL, low, high, _, ..] => {
                Self::SamplingInterval { ms: unpair(low, high) }
            }
            [START_SYSEX, I2C_REQUEST, address, mode, ref pairs @ .., END_SYSEX] => {
                match (mode & I2C_MODE_BITS, &unpair_bytes(pairs)[..]) {
                    (WRITE, bytes) => Self::Write { address, bytes: bytes.into() },
                    (READ, &[register, count]) => Self::Read { address, register, count },
                    (KEEP_READING, &[register, count]) => {
                        Self::KeepReading { address, register, count }
                    }
                    (STOP_READING, _) => Self::StopReading { address },
                    _ => Self::Other(message.into()),
                }
            }
            [PIN_MODE, pin, mode] => Self::PinMode { pin, mode },
            [first @ 0x90..=0x9F, low, high] => {
                Self::WritePort { port: first & 0x0F, levels: unpair(low, high) as u8 }
            }
            [first @ 0xC0..=0xCF, on] => Self::ReportAnalog { pin: first & 0x0F, on: on != 0 },
            [first @ 0xD0..=0xDF, on] => Self::ReportPort { port: first & 0x0F, on: on != 0 },
            _ => Self::Other(message.into()),
        }
    }

    /// Cuts typed bytes into messages. Half a message would swallow the driver's next one.
    pub fn split(bytes: &[u8]) -> Result<Vec<Vec<u8>>, String> {
        let mut reader = RequestReader::default();
        let messages: Vec<_> = bytes.iter().filter_map(|&byte| reader.push(byte)).collect();
        let is_nested = |message: &Vec<u8>| message[1..].contains(&START_SYSEX);
        if messages.concat() != bytes || messages.iter().any(is_nested) {
            return Err(format!(
                "These are not whole Firmata messages. One that starts with F0 ends with F7, and \
                 has at most {BUFFER_BYTES} bytes in between."
            ));
        }
        Ok(messages)
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reporting = |on| if on { "Report" } else { "Stop reporting" };
        match *self {
            Self::Version => f.write_str("Ask for the protocol version"),
            Self::Firmware => f.write_str("Ask for the firmware's name"),
            Self::Capabilities => f.write_str("Ask what each pin can do"),
            Self::AnalogMap => f.write_str("Ask which pins are analog"),
            Self::Reset => f.write_str("Reset Firmata"),
            Self::EnableI2c => f.write_str("Enable I2C"),
            Self::Write { address, ref bytes } => {
                write!(f, "{}: write {}", at(address), hex(bytes))
            }
            Self::Read { address, register, count } => {
                write!(f, "{}: read {count} from {register:02X}", at(address))
            }
            Self::KeepReading { address, register, count } => {
                write!(f, "{}: keep reading {count} from {register:02X}", at(address))
            }
            Self::StopReading { address } => write!(f, "{}: stop reading", at(address)),
            Self::PinMode { pin, mode: INPUT } => write!(f, "Make pin {pin} an input"),
            Self::PinMode { pin, mode: OUTPUT } => write!(f, "Make pin {pin} an output"),
            Self::PinMode { pin, mode: ANALOG } => write!(f, "Make pin {pin} an analog input"),
            Self::PinMode { pin, mode } => write!(f, "Give pin {pin} mode {mode}"),
            Self::WritePort { port, levels } => write!(f, "Set port {port} to {levels:02X}"),
            Self::ReportPort { port, on } => write!(f, "{} port {port}", reporting(on)),
            Self::ReportAnalog { pin, on } => write!(f, "{} pin A{pin}", reporting(on)),
            Self::SamplingInterval { ms } => write!(f, "Sample analog pins every {ms} ms"),
            Self::Other(_) => f.write_str("Another Firmata message"),
        }
    }
}

/// Finds messages as the firmware does: after F0, nothing but F7 ends one.
#[derive(Debug, Default)]
pub struct RequestReader {
    message: Vec<u8>,
}

impl RequestReader {
    pub fn push(&mut self, byte: u8) -> Option<Vec<u8>> {
        if self.message.first() == Some(&START_SYSEX) {
            if byte == END_SYSEX || self.message.len() <= BUFFER_BYTES {
                self.message.push(byte);
            }
            return (byte == END_SYSEX).then(|| take(&mut self.message));
        }
        if byte >= 0x80 {
            self.message.clear();
        }
        self.message.push(byte);
        let first = self.message[0];
        let length = match (first, first & 0xF0) {
            (START_SYSEX, _) => return None,
            (VERSION | RESET, _) => 1,
            (_, REPORT_ANALOG | REPORT_PORT) => 2,
            (PIN_MODE | PIN_VALUE, _) | (_, DIGITAL_PORT | ANALOG_PIN) => 3,
            _ => {
                self.message.clear();
                return None;
            }
        };
        (self.message.len() == length).then(|| take(&mut self.message))
    }
}
