//! Runs examples/dca2x16_native.rs against the emulator on a pseudo-terminal.

#![cfg(unix)]

use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::time::Duration;

use glowline::device::dca2x16::{CellRun, Dca2x16Emulator, Line, ReplyMode, Wiring};
use glowline::frame::CellKind;
use glowline::link::{Instant, Received, Wire};
use serialport::{SerialPort, TTYPort};

/// `cargo test` builds the examples beside the tests; `cargo test --test …` does not.
fn example() -> PathBuf {
    let test = std::env::current_exe().unwrap();
    let example = test.ancestors().nth(2).unwrap().join("examples/dca2x16_native");
    assert!(example.exists(), "run `cargo build --examples` first");
    example
}

fn run(unit: Dca2x16Emulator, text: &str) -> (Output, Dca2x16Emulator) {
    let (mut cable, far_end) = TTYPort::pair().unwrap();
    cable.set_timeout(Duration::from_millis(1)).unwrap();
    let mut host = Command::new(example())
        .args([&far_end.name().unwrap(), text])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();

    let (mut wire, started) = (Wire::new(unit), std::time::Instant::now());
    while host.try_wait().unwrap().is_none() {
        let mut buffer = [0; 1024];
        let count = cable.read(&mut buffer).unwrap_or(0);
        let now = Instant::ZERO + started.elapsed();
        wire.write(now, &buffer[..count]);
        if let Some(Received::Bytes(bytes)) = wire.poll_received(now) {
            cable.write_all(&bytes).unwrap();
        }
    }
    (host.wait_with_output().unwrap(), wire.emulator)
}

#[test]
fn it_shows_digits_and_reads_the_voltage() {
    let (output, unit) = run(Dca2x16Emulator::new(Wiring::random(1)), "02.38");
    assert!(String::from_utf8_lossy(&output.stdout).contains("12.03 V"), "{output:?}");
    assert_eq!(unit.digits(Line::One, 0..8), "02.38    ");
    assert_eq!(unit.non_volatile_writes(), 0);
}

#[test]
fn it_uses_the_character_area_if_there_is_one() {
    let area = CellRun { kind: CellKind::Fourteen, start: 10, cells: 10 };
    let unit = Dca2x16Emulator::new(Wiring::random(2)).with_reply_mode(ReplyMode::Literal);
    let (output, unit) = run(unit.with_area(Line::One, area), "Dr. No");
    assert!(output.status.success(), "{output:?}");
    assert_eq!(unit.text(Line::One).trim_end(), "Dr. No");
}

#[test]
fn it_names_a_character_that_digits_cannot_show() {
    let (output, unit) = run(Dca2x16Emulator::new(Wiring::default()), "-7");
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("no digit code for '-'"));
    assert_eq!(unit.writes(), 0);
}
