//! An emulated LedDisp, with its serial bytes on standard input and output.
//!
//! ```text
//! cargo run --example leddisp_emulator -- [--buffer BYTES] [--speed COLUMNS] [--staleness MS]
//! ```
//!
//! The control line `state` gives the picture, the live text with each byte as the character of
//! its number, and the counts of dropped bytes and dry columns.

mod support;

use std::error::Error;
use std::time::Duration;

use glowline::device::leddisp::LedDispEmulator;
use glowline::link::{Emulator, Instant, Wire};
use serde_json::json;

fn number(name: &str) -> Result<Option<u8>, String> {
    let parsed = support::flag(name).map(|value| value.parse()).transpose();
    parsed.map_err(|_| format!("--{name} takes a whole number up to 255"))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut sign = LedDispEmulator::new();
    if let Some(bytes) = number("buffer")? {
        sign = sign.with_buffer(bytes);
    }
    if let Some(columns_a_second) = number("speed")? {
        sign = sign.with_speed(columns_a_second);
    }
    let mut wire = Wire::new(sign);
    if let Some(milliseconds) = number("staleness")? {
        wire.latency = Duration::from_millis(milliseconds.into());
    }
    wire.open(Instant::ZERO, wire.emulator.baud());

    Ok(support::serve(wire, |Wire { emulator: sign, .. }, _, line| match line {
        "state" => json!({
            "text": String::from_iter(sign.live_text().into_iter().map(char::from)),
            "picture": sign.picture().to_string(),
            "dropped": sign.dropped(),
            "dryColumns": sign.dry_columns(),
        }),
        _ => json!({ "error": "the control lines are state and power-cycle" }),
    })?)
}
