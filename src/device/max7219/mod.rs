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

pub use finder::Question;
pub use runtime::Unit;
pub use setup::{MOST_CHIPS, MOST_SELECT_PIN, Setup};
pub use wiring::{Chaining, Form, MOST_ROWS, Rows, Run};

use self::protocol::USB_MILLIAMPS;
use crate::device::Pin::{Digital, Ground, Mosi, Sck, Supply};
use crate::device::arduino::boards::BOARDS;
use crate::device::arduino::hookup::{OWN_SUPPLY, complete};
use crate::device::{Capabilities, Describe, Description, Device, Family, Hookup, Part};
use crate::frame::Brightness;
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "MAX7219",
    noun: "a MAX7219 chain",
    looks_like: "Matrix or digit modules with pins marked DIN, CS and CLK",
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
        let across = usize::from(columns).div_ceil(8).clamp(1, MOST_CHIPS);
        let down = usize::from(rows).div_ceil(8).clamp(1, MOST_CHIPS / across);
        self.zones = vec![Run { across, rows: Rows { down, ..Rows::ONE }, ..Run::default() }];
    }

    fn project_format(&self) -> u32 {
        if self.zones.iter().all(|run| run.rows == Rows::ONE) { 1 } else { 4 }
    }

    fn hookup(&self, board: Option<&str>) -> Hookup {
        let hookup = Hookup::on(&BOARDS, board);
        let select = Digital(self.select_pin_on(hookup.board));
        let mut modules = Part::new(
            format!("{} × MAX7219 module", self.chips()),
            &[(Supply, "VCC"), (Ground, "GND"), (Mosi, "DIN"), (select, "CS"), (Sck, "CLK")],
            "Wire the end that has DIN. Each further module’s DIN goes to the DOUT before it.",
        );
        modules.remedy = "Choose another CS pin under Modules.";
        if self.milliamps(Brightness::MOST) > USB_MILLIAMPS {
            modules.caution = format!(
                "The board’s 5 V can feed these only up to {}% brightness. For more, {OWN_SUPPLY}",
                self.percent_on_usb()
            );
        }
        complete(hookup.with([modules]), &self.analog)
    }
}
