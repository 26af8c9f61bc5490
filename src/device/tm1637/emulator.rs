//! The simulated modules, each of which follows the edges on its two pins.

use super::protocol::{Lines, Picture};
use crate::device::arduino::emulator::Circuit;

const POSITIONS: usize = 6;
/// The ninth clock of a byte.
const ACKNOWLEDGEMENT: u8 = 9;

/// The simulated board may lack the pins of the real one, so it has its modules in a row.
pub fn lines_of(module: usize) -> Lines {
    Lines { clk: 2 + 2 * module as u8, dio: 3 + 2 * module as u8 }
}

#[derive(Debug, Default)]
pub struct Modules(pub Vec<Tm1637>);

#[derive(Clone, Debug)]
pub struct Tm1637 {
    pub digits: [u8; POSITIONS],
    level: Option<u8>,
    /// The last data command.
    mode: u8,
    is_clk_high: bool,
    /// As the board leaves it. The chip may still hold it low.
    is_dio_released: bool,
    /// From a start to a stop.
    transfer: Option<Transfer>,
}

#[derive(Clone, Debug, Default)]
struct Transfer {
    byte: u8,
    /// How often the clock has risen for that byte.
    clocks: u8,
    is_acknowledging: bool,
    has_command: bool,
    position: Option<usize>,
}

/// Off, with rubbish in its digits.
impl Default for Tm1637 {
    fn default() -> Self {
        let digits = [0xA7, 0x13, 0x5C, 0xE9, 0x08, 0x6B];
        Self {
            digits,
            level: None,
            mode: 0,
            is_clk_high: true,
            is_dio_released: true,
            transfer: None,
        }
    }
}

impl Tm1637 {
    pub fn picture(&self) -> Picture {
        Picture { digits: self.digits.into(), level: self.level }
    }

    fn is_dio_high(&self) -> bool {
        self.is_dio_released && !self.transfer.as_ref().is_some_and(|it| it.is_acknowledging)
    }

    fn follow(&mut self, is_clk_high: bool, is_dio_released: bool) {
        let was_dio_high = self.is_dio_high();
        self.is_dio_released = is_dio_released;
        let is_dio_high = self.is_dio_high();
        let was_clk_high = std::mem::replace(&mut self.is_clk_high, is_clk_high);
        match (was_clk_high, is_clk_high, &mut self.transfer) {
            (true, true, transfer) if is_dio_high != was_dio_high => {
                *transfer = was_dio_high.then(Transfer::default);
            }
            (false, true, Some(transfer)) => {
                transfer.byte |= u8::from(is_dio_high).unbounded_shl(transfer.clocks.into());
                transfer.clocks += 1;
            }
            (true, false, Some(transfer)) if transfer.clocks == ACKNOWLEDGEMENT => {
                (transfer.byte, transfer.clocks, transfer.is_acknowledging) = (0, 0, false);
            }
            (true, false, Some(transfer)) if transfer.clocks == ACKNOWLEDGEMENT - 1 => {
                transfer.is_acknowledging = true;
                self.take_byte();
            }
            _ => {}
        }
    }

    fn take_byte(&mut self) {
        let Some(Transfer { byte, has_command, position, .. }) = &mut self.transfer else { return };
        match (std::mem::replace(has_command, true), *byte, position) {
            (false, mode @ 0x40..0x80, _) => self.mode = mode,
            (false, control @ 0x80..0xC0, _) => {
                self.level = (control & 8 != 0).then_some(control & 7);
            }
            (false, first @ 0xC0.., position) => *position = Some(usize::from(first & 7)),
            // 44 keeps the position. The other data commands read keys or test the chip.
            (true, segments, Some(position)) if matches!(self.mode, 0x40 | 0x44) => {
                if let Some(digit) = self.digits.get_mut(*position) {
                    *digit = segments;
                }
                *position += usize::from(self.mode == 0x40);
            }
            _ => {}
        }
    }
}

impl Circuit for Modules {
    fn handle_low_outputs(&mut self, low: u128) {
        for (index, chip) in self.0.iter_mut().enumerate() {
            let Lines { clk, dio } = lines_of(index);
            chip.follow(low >> clk & 1 == 0, low >> dio & 1 == 0);
        }
    }

    fn levels(&self, _high_outputs: u128) -> u128 {
        let levels = |(index, chip): (usize, &Tm1637)| {
            let Lines { clk, dio } = lines_of(index);
            u128::from(chip.is_clk_high) << clk | u128::from(chip.is_dio_high()) << dio
        };
        self.0.iter().enumerate().map(levels).sum()
    }

    fn power_cycle(&mut self) {
        for chip in &mut self.0 {
            let Tm1637 { is_clk_high, is_dio_released, .. } = *chip;
            *chip = Tm1637 { is_clk_high, is_dio_released, ..Tm1637::default() };
        }
    }
}
