//! The AM03127 and its twins: 80 × 7 signs that store pages and play them by themselves.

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

pub use setup::{COLUMNS, Setup};

use crate::device::Pin::Marked;
use crate::device::{Board, Capabilities, Describe, Description, Device, Family, Hookup, Part};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "AM03127",
    noun: "an AM03127",
    looks_like: "A moving-message sign from Amplus, Maplin or McCrypt",
    family: Family::Signs,
    capabilities: Capabilities::PAGES,
    has_port: true,
    // <ID01><BA>00<E>, whose sum is wrong.
    harmless_bytes: "3C 49 44 30 31 3E 3C 42 41 3E 30 30 3C 45 3E",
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
            "AM03127 sign",
            &[(Marked("3 TXD"), "RXD"), (Marked("2 RXD"), "TXD"), (Marked("5 GND"), "GND")],
            "The cable that came with the sign has these three wires, and the sign has its own power \
             supply. A sign with a USB socket needs no adapter.",
        );
        let caution = "Look for AM03127, AM004 or N00GA on the label first. Other signs look the \
            same, and some may hang on commands that are not theirs.";
        let adapter = const { &[Board::adapter("USB to RS-232 adapter")] };
        Hookup::on(adapter, None).with([Part { caution: caution.into(), ..sign }])
    }
}
