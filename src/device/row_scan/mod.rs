//! Seven rows of LEDs that an Arduino with our firmware lights in turn, through a transistor for
//! each row and a chain of shift registers for the columns.

mod driver;
mod emulator;
mod presets;
mod runtime;
mod setup;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use setup::{MOST_COLUMNS, Setup};

use crate::device::{Capabilities, Describe, Description, Device, Hookup, Part, arduino};
use crate::firmware::scan::{ENABLE_PIN, FIRST_ROW_PIN, LATCH_PIN, ROWS};
use crate::link::Instant;

pub(super) const DESCRIPTION: Description = Description {
    name: "Scanned matrix",
    noun: "a scanned matrix",
    looks_like: "Seven rows of LEDs that I wire myself",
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

    fn hookup(&self) -> Hookup {
        let row = |pin| format!("D{}:Row {}", FIRST_ROW_PIN + pin, self.row_at(pin) + 1);
        let parts = vec![
            Part::new(
                format!("{} × 74HC595", self.registers()),
                &format!(
                    "5V:VCC and SRCLR, GND:GND, D11:SER of the first, D13:SRCLK, D{LATCH_PIN}:RCLK, D{ENABLE_PIN}:OE"
                ),
                "Join each QH′ to the next SER, and each output through 390 Ω to a column. Add 10 kΩ \
                 from OE to 5V: it keeps the LEDs off during a reset or a save.",
            ),
            Part::new(
                format!(
                    "{ROWS} × {}",
                    if self.rows_light_low { "BC327 (PNP)" } else { "BC337 (NPN)" }
                ),
                &Vec::from_iter((0..ROWS).map(row)).join(", "),
                match self.rows_light_low {
                    true => {
                        "Each pin goes through 330 Ω to a base. Emitters to 5V, and each collector to a row’s anodes."
                    }
                    false => {
                        "Each pin goes through 330 Ω to a base. Emitters to GND, and each collector to a row’s cathodes."
                    }
                },
            ),
            Part::new(
                format!("{} × {ROWS} red LEDs", self.columns),
                "",
                "Blocks of 5 × 7 save soldering. A lit row takes 7 mA for each column.",
            ),
        ];
        arduino::hookup(parts, &self.analog, &[])
    }
}
