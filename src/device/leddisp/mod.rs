//! The LedDisp: a 50x7 sign that scrolls the bytes it is sent, and keeps reporting how much of its
//! buffer is free.
//!
//! Its command bytes are not documented, so the driver sends text and nothing else.
//!
//! ```
//! use std::time::Duration;
//!
//! use glowline::device::leddisp::{LedDispDriver, LedDispEmulator};
//! use glowline::link::Pair;
//!
//! let mut pair = Pair::new(LedDispDriver::new(), LedDispEmulator::new().with_buffer(4));
//! pair.driver.send_text("Greetings from Łódź");
//! pair.run_for(Duration::from_secs(10));
//! assert_eq!(pair.wire.emulator.live_text(), b"Greetings from Lodz");
//! assert_eq!(pair.wire.emulator.dropped(), 0);
//! ```

mod driver;
mod emulator;
mod follower;
mod marquee;
mod memory;
mod pacer;
mod presets;
mod protocol;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod urgent;

pub use driver::LedDispDriver;
pub use emulator::LedDispEmulator;
pub(crate) use memory::Memory;
pub(crate) use runtime::Unit;
pub(crate) use setup::Setup;

use crate::device::Pin::{Ground, Marked};
use crate::device::arduino::sign::Panel;
use crate::device::{
    Alone, Board, Capabilities, Describe, Description, Device, Family, Hookup, Part,
};
use crate::frame::Shape;
use crate::link::Instant;
use crate::show::stored::Marquee;
use crate::show::{Named, Surroundings};

const COLUMNS: usize = 50;
const ROWS: usize = 7;
/// Stands between two rounds or lines.
const GAP: &str = "    ";
const SHAPE: Shape = Shape::Matrix { columns: COLUMNS, rows: ROWS };

pub(super) const DESCRIPTION: Description = Description {
    name: "LedDisp",
    noun: "a LedDisp",
    looks_like: "A 50 × 7 LedDisp kit, with a serial port",
    family: Family::HomeBuilt,
    capabilities: Capabilities::TEXT,
    has_port: true,
    harmless_bytes: "48 69",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(runtime::Unit::new(now, self))
    }

    fn hookup(&self, _board: Option<&str>) -> Hookup {
        let sign = Part::new(
            "LedDisp",
            &[(Marked("TXD"), "RXD"), (Marked("RXD"), "TXD"), (Ground, "GND")],
            "Transmit and receive cross. Give the sign its own power. With no original, see Build one.",
        );
        let caution = "Use an adapter with the levels of your build, RS-232 or 5 V. RS-232 destroys a \
            pin that is made for 5 V.";
        let adapter = const { &[Board::adapter("USB serial adapter")] };
        Hookup::on(adapter, None).with([Part { caution: caution.into(), ..sign }])
    }

    fn mark_received(&mut self) {
        self.withdraw_consent();
    }

    fn rename(&mut self, old: Named<'_>, new: &str) {
        if matches!(old, Named::Font(name) if name.eq_ignore_ascii_case(&self.font)) {
            self.font = new.into();
        }
    }

    fn alone<'a>(&'a self, _panel: &'a Panel, around: Surroundings<'a>) -> Option<Alone<'a>> {
        let (memory, _) = self.memory(around.fonts);
        let glyphs = memory.static_text().iter().map(|&code| memory.columns(code).into()).collect();
        Some(Alone::Scrolls(Marquee { glyphs, step_ms: emulator::column_ms(self.speed) }))
    }
}
