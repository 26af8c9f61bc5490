//! WS2812 panels, behind WLED or an Arduino sketch that takes Adalight's frames.

mod driver;
mod emulator;
mod finder;
mod hookup;
mod levels;
mod presets;
mod protocol;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod wiring;

pub use driver::STEPS;
pub use finder::Question;
pub use protocol::BAUDS;
pub use runtime::Unit;
pub use setup::{MILLIAMPS, MOST_COLUMNS, Receiver, Setup};
pub use wiring::{Grid, Wiring};

use crate::device::{Capabilities, Describe, Description, Device, Family, Hookup};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "Adalight",
    noun: "a colour panel",
    looks_like: "A panel of colour LEDs, on WLED or an Arduino",
    family: Family::Modules,
    capabilities: Capabilities::FRAMES,
    has_port: true,
    harmless_bytes: "76",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(Unit::new(now, self))
    }

    fn project_format(&self) -> u32 {
        4
    }

    /// Another receiver would be waited for in vain. The zone keeps its size.
    fn mark_received(&mut self) {
        if let Receiver::WledMatrix(size) = self.receiver {
            self.wiring =
                if size == self.wiring.size() { self.wiring } else { Wiring::in_rows(size) };
        }
        self.receiver = Receiver::Unknown;
    }

    fn lay_out_sign(&mut self, columns: u8, _rows: u8) {
        let Wiring { leds, panels } = &mut self.wiring;
        panels.across =
            usize::from(columns).div_ceil(leds.across).clamp(1, MOST_COLUMNS / leds.across);
    }

    fn hookup(&self, board: Option<&str>) -> Hookup {
        hookup::hookup(self, board)
    }
}
