//! The chip's commands, and its two lines as Firmata moves them.

use crate::device::arduino::firmata::{INPUT, OUTPUT, Request};

/// Write to the digits, and count the position up after each.
pub const WRITE: u8 = 0x40;
/// With the first digit's position.
pub const POSITION: u8 = 0xC0;
pub const OFF: u8 = 0x80;
/// With a level from 0 to 7.
pub const ON: u8 = 0x88;

/// What a chip should show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    /// By position, with segment A in bit 0.
    pub digits: Vec<u8>,
    /// 0 to 7, of which 0 is still lit. `None` is off.
    pub level: Option<u8>,
}

/// The pins of a module. Both lines are open-drain: an output pulls one low, and an input lets the
/// module's resistor pull it high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lines {
    pub clk: u8,
    pub dio: u8,
}

/// Firmata's messages for a run of edges, which begins with both lines high.
pub struct Waveform {
    lines: Lines,
    messages: Vec<u8>,
    is_dio_high: bool,
}

impl Waveform {
    pub fn on(lines: Lines) -> Self {
        Self { lines, messages: Vec::new(), is_dio_high: true }
    }

    /// Lets go of both lines, whatever they were. To a chip that was left waiting, that is a stop.
    pub fn release(&mut self) {
        self.set(self.lines.clk, true);
        self.set(self.lines.dio, true);
    }

    pub fn transfer(&mut self, bytes: &[u8]) {
        self.start();
        for &byte in bytes {
            self.write(byte);
            self.end_acknowledgement();
        }
        self.stop();
    }

    pub fn start(&mut self) {
        self.set_dio(false);
    }

    /// Leaves the chip holding DIO low, as its acknowledgement.
    pub fn write(&mut self, byte: u8) {
        for bit in 0..8 {
            self.set(self.lines.clk, false);
            self.set_dio(byte >> bit & 1 == 1);
            self.set(self.lines.clk, true);
        }
        self.set(self.lines.clk, false);
        self.set_dio(true);
    }

    pub fn end_acknowledgement(&mut self) {
        self.set(self.lines.clk, true);
    }

    pub fn stop(&mut self) {
        self.set(self.lines.clk, false);
        self.set_dio(false);
        self.set(self.lines.clk, true);
        self.set_dio(true);
    }

    /// The messages since the last call.
    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.messages)
    }

    fn set_dio(&mut self, is_high: bool) {
        if std::mem::replace(&mut self.is_dio_high, is_high) != is_high {
            self.set(self.lines.dio, is_high);
        }
    }

    fn set(&mut self, pin: u8, is_high: bool) {
        let mode = if is_high { INPUT } else { OUTPUT };
        self.messages.extend(Request::PinMode { pin, mode }.encode());
    }
}
