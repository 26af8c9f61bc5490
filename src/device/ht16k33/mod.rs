//! HT16K33 modules, through an Arduino that runs our firmware, StandardFirmata or ConfigurableFirmata.
//!
//! ```
//! use std::time::Duration;
//!
//! use glowline::device::ht16k33::{Address, Board, Ht16k33Driver, Ht16k33Emulator};
//! use glowline::frame::{Brightness, Cell, Frame, Segments};
//! use glowline::link::Pair;
//!
//! let mut pair = Pair::new(Ht16k33Driver::new(), Ht16k33Emulator::new(&[Address::FIRST]));
//! let one = Frame::Cells(vec![Cell::drawn(Segments::B | Segments::C)]);
//! pair.driver.show(Address::FIRST, Board::Ef4058.ram(&one), Brightness::MOST);
//! pair.run_for(Duration::from_millis(200));
//!
//! // The EF4058 keeps its leftmost digit at 04.
//! assert_eq!(pair.wire.emulator.lit(Address::FIRST)[..6], [0, 0, 0, 0, 0x06, 0]);
//! ```

mod board;
mod driver;
mod emulator;
mod hookup;
mod presets;
mod protocol;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod wiring;

pub use board::Board;
pub use driver::Ht16k33Driver;
pub use emulator::Ht16k33Emulator;
pub use protocol::{Address, Ram};

pub(crate) use board::Colour;
pub(crate) use protocol::{Blink, RAM_BITS, RAM_BYTES, RowInt, brightness_of_level};
pub(crate) use runtime::Unit;
pub(crate) use setup::{Chain, ChipSettings, Form, Model, Module, Setup, Size};

use crate::device::{Capabilities, Describe, Description, Device, Family, Hookup};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "HT16K33",
    noun: "an HT16K33 chain",
    looks_like: "Small digit or matrix modules with pins marked SDA and SCL",
    family: Family::Modules,
    capabilities: Capabilities::FRAMES,
    has_port: true,
    harmless_bytes: "F0 79 F7",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(runtime::Unit::new(now, self))
    }

    fn lay_out_sign(&mut self, columns: u8, rows: u8) {
        self.change_modules(|setup| setup.zones = Self::sign(columns.into(), rows.into()).zones);
    }

    fn hookup(&self, board: Option<&str>) -> Hookup {
        hookup::of(self, board)
    }
}
