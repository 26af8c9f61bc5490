//! Alpha and BetaBrite signs, which store texts, strings and pictures and play them by themselves.

mod driver;
mod emulator;
mod memory;
mod plan;
mod presets;
mod protocol;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod text;

pub use setup::{BAUDS, COLUMNS, ROWS, Setup};

use crate::device::Pin::Marked;
use crate::device::{Board, Capabilities, Describe, Description, Device, Family, Hookup, Part};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "Alpha",
    noun: "an Alpha sign",
    looks_like: "A moving-message sign labelled Alpha or BetaBrite",
    family: Family::Signs,
    capabilities: Capabilities::PAGES,
    has_port: true,
    harmless_bytes: "00 00 00 00 00 00 01 5A 30 30 02 46 22 04",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(runtime::Unit::new(now, self))
    }

    fn project_format(&self) -> u32 {
        5
    }

    fn mark_received(&mut self) {
        self.saved = None;
    }

    fn hookup(&self, _board: Option<&str>) -> Hookup {
        let sign = Part::new(
            "Alpha sign",
            &[(Marked("3 TXD"), "RXD"), (Marked("2 RXD"), "TXD"), (Marked("5 GND"), "GND")],
            "A cable that is sold for these signs, from nine pins to a six-pin telephone plug, has \
             these three wires. Use the socket marked RS-232, and the sign’s own power supply.",
        );
        let caution = "The socket is not for a telephone, and may carry 5 V. If you make your own \
            cable, take its pins from the sign’s manual.";
        let adapter = const { &[Board::adapter("USB to RS-232 adapter")] };
        Hookup::on(adapter, None).with([Part { caution: caution.into(), ..sign }])
    }
}
