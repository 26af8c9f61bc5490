//! Seven rows of LEDs that an Arduino with our firmware lights in turn, through a transistor for
//! each row and a chain of shift registers for the columns.

mod driver;
mod emulator;
mod hookup;
mod presets;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use setup::{MOST_COLUMNS, Setup};

use crate::device::{Capabilities, Describe, Description, Device, Family, Hookup};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "Scanned matrix",
    noun: "a scanned matrix",
    looks_like: "Seven rows of LEDs that I wire myself",
    family: Family::HomeBuilt,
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
        self.columns = columns.min(MOST_COLUMNS);
    }

    fn hookup(&self, _board: Option<&str>) -> Hookup {
        hookup::of(self)
    }
}
