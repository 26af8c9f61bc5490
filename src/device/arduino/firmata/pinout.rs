//! What a board says of its own pins, and what follows from that.

use super::{ANALOG, I2C};

/// A pin's modes, each with its resolution in bits.
pub type Modes = Vec<[u8; 2]>;

/// An analog message has room for this many channels, and for readings of this many bits.
pub const ANALOG_CHANNELS: u8 = 16;
const MOST_ANALOG_BITS: u8 = 14;

/// The answers to the capability query and to the analog mapping query. Both go by pin number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pinout {
    pub modes: Vec<Modes>,
    pub channels: Vec<Option<u8>>,
}

/// The pin behind an analog channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnalogInput {
    pub pin: u8,
    pub bits: u8,
}

impl AnalogInput {
    pub fn full_scale(self) -> u16 {
        (1 << self.bits) - 1
    }
}

impl Pinout {
    pub fn has(&self, pin: u8, mode: u8) -> bool {
        self.resolution(pin, mode).is_some()
    }

    pub fn pins_with(&self, mode: u8) -> impl Iterator<Item = u8> {
        (0..0x80).filter(move |&pin| self.has(pin, mode))
    }

    pub fn channel_of(&self, pin: u8) -> Option<u8> {
        *self.channels.get(usize::from(pin))?
    }

    pub fn analog_input(&self, channel: u8) -> Option<AnalogInput> {
        let pin = self.pins_with(ANALOG).find(|&pin| self.channel_of(pin) == Some(channel))?;
        let bits = self.resolution(pin, ANALOG)?;
        (1..=MOST_ANALOG_BITS).contains(&bits).then_some(AnalogInput { pin, bits })
    }

    /// As in `A4 and A5`. Firmata does not say which is SDA.
    pub fn i2c_pins(&self) -> Option<String> {
        let name = |pin| self.channel_of(pin).map_or(format!("pin {pin}"), |at| format!("A{at}"));
        let names: Vec<_> = self.pins_with(I2C).map(name).collect();
        (!names.is_empty()).then(|| names.join(" and "))
    }

    /// Firmata does not tell the voltage, but the Uno, Leonardo and Mega have A0 on these pins.
    pub fn resembles_a_5_volt_board(&self) -> bool {
        self.analog_input(0).is_some_and(|a0| a0.bits == 10 && matches!(a0.pin, 14 | 18 | 54))
    }

    /// Whether our firmware may fit: an Uno has 20 pins, and a Nano 22.
    pub fn resembles_an_uno(&self) -> bool {
        matches!(self.modes.len(), 20 | 22)
    }

    fn resolution(&self, pin: u8, mode: u8) -> Option<u8> {
        let modes = self.modes.get(usize::from(pin))?;
        modes.iter().find_map(|&[other, bits]| (other == mode).then_some(bits))
    }
}
