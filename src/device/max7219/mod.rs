//! Chains of MAX7219 modules, through an Arduino whose firmware has SPI.

mod driver;
mod emulator;
mod finder;
mod presets;
mod protocol;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod wiring;

pub use finder::{Choice, Question};
pub use runtime::Unit;
pub use setup::{MOST_CHIPS, MOST_SELECT_PIN, Setup};
pub use wiring::{Form, Run};

use crate::device::{Capabilities, Describe, Description, Device, Hookup, Part, arduino};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "MAX7219",
    noun: "a MAX7219 chain",
    looks_like: "Matrix or digit modules with pins marked DIN, CS and CLK",
    capabilities: Capabilities::FRAMES,
    has_port: true,
    harmless_bytes: "F0 79 F7",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(runtime::Unit::new(now, self))
    }

    fn lay_out_sign(&mut self, columns: u8, _rows: u8) {
        self.zones =
            Self::chain(Form::Matrix, usize::from(columns).div_ceil(8).clamp(1, MOST_CHIPS)).zones;
    }

    fn hookup(&self) -> Hookup {
        let modules = Part::new(
            format!("{} × MAX7219 module", self.chips()),
            &format!("5V:VCC, GND:GND, D11:DIN, D{}:CS, D13:CLK", self.select_pin),
            "Wire the end that has DIN. Each further module’s DIN goes to the DOUT before it.",
        );
        arduino::hookup(vec![modules], &self.analog, arduino::OTHER_BOARDS)
    }
}
