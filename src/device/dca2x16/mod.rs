//! The DCA2X16 LED controller.

mod driver;
mod emulator;
pub(crate) mod form;
mod format_test;
pub(crate) mod generator;
mod learning;
pub(crate) mod panel;
mod planner;
mod presets;
mod protocol;
mod runtime;
mod setup;
mod target;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod wiring;
pub(crate) mod zones;

pub use driver::{Dca2x16Driver, Failure, Ticket};
/// Another name for [`Interpretation`].
pub use emulator::Interpretation as Readings;
pub use emulator::{Dca2x16Emulator, Interpretation, Quirks};
pub use protocol::{
    Command, Line, Lines, Message, NumberFormat, Reply, ReplyMode, Sensor, Status, generator_body,
};
pub use target::{Character, Digit, Target};
pub use wiring::{CellRun, Wiring, restyled};

pub(crate) use format_test::FormatTest;
pub(crate) use learning::ZoneQuiz;
pub(crate) use presets::ReadyLayout;
pub(crate) use protocol::{is_hazard, non_volatile_write_in};
pub(crate) use runtime::{Plan, Task, Unit};
pub(crate) use setup::Setup;
pub(crate) use wiring::{Learned, WiringFile};

use crate::device::Pin::Marked;
use crate::device::{
    Board, Capabilities, Describe, Description, Device, DeviceSetup, Family, Hookup, Part,
};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "DCA2X16",
    noun: "a DCA2X16",
    looks_like: "A scoreboard or price panel with an RS-232 port",
    family: Family::Signs,
    capabilities: Capabilities::FRAMES,
    has_port: true,
    harmless_bytes: "1B 30",
    examples: presets::EXAMPLES,
};

impl Describe for Setup {
    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(runtime::Unit::new(now, self))
    }

    fn take_zones(&mut self, example: &super::Setup) -> bool {
        let example = Self::of(example).filter(|_| self.zones.is_empty());
        example.map(|example| self.zones.clone_from(&example.zones)).is_some()
    }

    fn hookup(&self, _board: Option<&str>) -> Hookup {
        let parts = [
            Part::new(
                "DCA2X16",
                &[(Marked("3 TXD"), "RXD"), (Marked("2 RXD"), "TXD"), (Marked("5 GND"), "GND")],
                "Transmit and receive cross. The numbers are those of the adapter’s 9-pin plug; for the \
                 controller’s end, go by its own labels.",
            ),
            Part {
                caution: "An adapter with bare 5 V or 3.3 V pins needs a MAX232 between, or the \
                    controller may damage it."
                    .into(),
                ..Part::new("RS-232 levels", &[], "")
            },
            Part::new(
                "Its own power supply",
                &[],
                "The adapter powers nothing. Use the voltage that is marked on your unit.",
            ),
        ];
        Hookup::on(const { &[Board::adapter("USB to RS-232 adapter")] }, None).with(parts)
    }

    /// Its backups may be of another controller.
    fn mark_received(&mut self) {
        self.generators.real.backups.mark_received();
    }

    fn lay_out_sign(&mut self, columns: u8, rows: u8) {
        self.zones = Self::sign(columns, rows).zones;
    }
}
