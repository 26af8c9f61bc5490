//! The simulated chain: one long shift register, which a rising CS latches.

use std::collections::VecDeque;

use super::protocol::{DECODE, Digits, FIRST_DIGIT, RUNNING, SCAN_LIMIT, TEST};
use crate::device::arduino::emulator::Circuit;

pub const SELECT_PIN: u8 = 10;
/// What the chip's own font lights for 0 to 9, the dash, E, H, L, P and the blank.
const CODE_B: [u8; 16] = [
    0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70, 0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00,
];

#[derive(Debug)]
pub struct Chain {
    /// Each chip's registers by address, from the chip that the Arduino feeds.
    pub chips: Vec<[u8; 16]>,
    /// The newest byte comes first.
    shifted: VecDeque<u8>,
    random: fastrand::Rng,
}

impl Chain {
    pub fn new(length: usize) -> Self {
        let random = fastrand::Rng::with_seed(0);
        let mut chain = Self { chips: Vec::new(), shifted: VecDeque::new(), random };
        chain.resize(length);
        chain
    }

    pub fn resize(&mut self, length: usize) {
        self.chips.resize_with(length, || at_power_up(&mut self.random));
        self.shifted.resize(2 * length, 0);
    }

    pub fn lit(&self) -> Vec<Digits> {
        let lit = |registers: &[u8; 16]| {
            let value = |register: u8| registers[usize::from(register)];
            [0, 1, 2, 3, 4, 5, 6, 7].map(|digit| match value(FIRST_DIGIT + digit) {
                _ if value(TEST) & 1 == 1 => 0xFF,
                _ if value(RUNNING) & 1 == 0 || digit > value(SCAN_LIMIT) & 7 => 0,
                code if value(DECODE) >> digit & 1 == 1 => {
                    code & 0x80 | CODE_B[usize::from(code & 15)]
                }
                segments => segments,
            })
        };
        self.chips.iter().map(lit).collect()
    }
}

/// Shut down, with rubbish in its digits.
fn at_power_up(random: &mut fastrand::Rng) -> [u8; 16] {
    let mut registers = [0; 16];
    random.fill(&mut registers[FIRST_DIGIT.into()..DECODE.into()]);
    registers
}

impl Circuit for Chain {
    fn spi_write(&mut self, byte: u8) {
        self.shifted.push_front(byte);
        self.shifted.pop_back();
    }

    fn handle_rising_edge(&mut self, pin: u8) {
        if pin == SELECT_PIN {
            let words = self.shifted.make_contiguous().as_chunks().0;
            for (registers, &[value, register]) in self.chips.iter_mut().zip(words) {
                registers[usize::from(register & 15)] = value;
            }
        }
    }

    fn power_cycle(&mut self) {
        self.chips.fill_with(|| at_power_up(&mut self.random));
    }
}
