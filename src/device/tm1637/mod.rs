//! TM1637 digit modules, on any two pins of an Arduino with Firmata.

mod driver;
mod emulator;
mod presets;
mod protocol;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod wiring;

pub use runtime::Unit;
pub use setup::{MOST_MODULES, MOST_PIN, Module, Setup};
pub use wiring::Model;

use crate::device::Pin::{Digital, Ground, Supply};
use crate::device::arduino::boards::BOARDS;
use crate::device::arduino::hookup::complete;
use crate::device::{Capabilities, Describe, Description, Device, Family, Hookup, Part};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "TM1637",
    noun: "a TM1637 module",
    looks_like: "Four or six digits with pins marked CLK and DIO",
    family: Family::Modules,
    capabilities: Capabilities { mirroring: false, ..Capabilities::FRAMES },
    has_port: true,
    harmless_bytes: "F0 79 F7",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(Unit::new(now, self))
    }

    fn project_format(&self) -> u32 {
        5
    }

    fn hookup(&self, board: Option<&str>) -> Hookup {
        let part = |(module, number): (Module, usize)| Part {
            remedy: "Choose another pin under Modules.",
            ..Part::new(
                format!("TM1637 module {number}"),
                &[
                    (Digital(module.clk_pin), "CLK"),
                    (Digital(module.dio_pin), "DIO"),
                    (Supply, "VCC"),
                    (Ground, "GND"),
                ],
                "Go by the print on the module, since the order of its pins varies.",
            )
        };
        let hookup = Hookup::on(&BOARDS, board);
        let modules = self.modules.iter().map(|module| module.on(hookup.board.is_digital));
        let parts = Vec::from_iter(modules.zip(1..).map(part));
        complete(hookup.with(parts), &self.analog)
    }
}
