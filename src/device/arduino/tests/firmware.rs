//! The firmware's logic. Expected bytes are from the Firmata protocol.

use proptest::prelude::*;

use super::bytes;
use crate::device::arduino::emulator::{ArduinoEmulator, Circuit, Glowline};
use crate::link::{Emulator, Instant, hex};
use crate::testing::ms;

/// Has a chip at 48 that always reads 5A, and notes what is done to it.
#[derive(Debug, Default)]
struct Probe(Vec<String>);

impl Circuit for Probe {
    fn i2c_write(&mut self, address: u8, bytes: &[u8]) -> bool {
        self.0.push(format!("I2C {}", hex(bytes)));
        address == 0x48
    }

    fn i2c_read(&mut self, address: u8, count: usize) -> Option<Vec<u8>> {
        (address == 0x48).then(|| vec![0x5A; count])
    }

    fn spi_write(&mut self, byte: u8) {
        self.0.push(hex(&[byte]));
    }

    fn handle_rising_edge(&mut self, pin: u8) {
        self.0.push(format!("pin {pin}"));
    }

    fn power_cycle(&mut self) {}
}

struct Host(ArduinoEmulator<Glowline, Probe>, Instant);

impl Host {
    fn new() -> Self {
        let mut host = Self(ArduinoEmulator::simulated_unit(Probe::default()), Instant::ZERO);
        assert!(host.ask("00").starts_with("F9 02 06 F0 79"));
        host
    }

    fn send(&mut self, bytes: &[u8]) -> String {
        for &byte in bytes {
            self.1 += ms(1);
            self.0.handle_byte(self.1, byte);
        }
        for _ in 0..30 {
            self.1 += ms(1);
            self.0.handle_timeout(self.1);
        }
        hex(&self.0.poll_transmit().unwrap_or_default())
    }

    fn ask(&mut self, digits: &str) -> String {
        self.send(&bytes(digits))
    }

    fn done(&mut self) -> String {
        std::mem::take(&mut self.0.circuit.0).join(", ")
    }
}

#[test]
fn a_damaged_message_is_dropped_whole_and_costs_no_other() {
    let mut host = Host::new();
    host.ask("F0 78 F7");
    let too_long = format!("F0 76 48 00 {} F7", "01 00 ".repeat(31));
    for damaged in ["F0 76 48 00 01 00 02 F7", "F0 76 48 00 01 02 F7", "F0 76 48 00 01", &too_long]
    {
        host.ask(&format!("{damaged} F0 76 48 00 7F 01 F7"));
        assert_eq!(host.done(), "I2C FF", "{damaged}");
    }
}

#[test]
fn a_read_is_answered_with_or_without_a_register_and_is_empty_if_it_fails() {
    let mut host = Host::new();
    assert_eq!(host.ask("F0 76 48 08 01 00 F7"), "F0 77 48 00 00 00 F7");
    assert_eq!(host.ask("F0 78 F7 F0 76 48 08 01 00 F7"), "F0 77 48 00 00 00 5A 00 F7");
    assert_eq!(host.ask("F0 76 48 48 03 00 01 00 F7"), "F0 77 48 00 03 00 5A 00 F7");
    assert_eq!(host.ask("F0 76 49 08 01 00 F7"), "F0 77 49 00 00 00 F7");
    assert!(host.ask("F0 76 48 10 01 00 F7").starts_with("F0 77 48 00 00 00 5A 00 F7"));
    host.ask("F0 76 48 18 F7");
    assert_eq!(host.ask("00"), "");
}

#[test]
fn spi_stops_when_one_of_its_pins_is_taken_and_starts_again_when_asked() {
    let mut host = Host::new();
    let write = "F0 68 03 08 00 01 02 0C 00 01 01 F7";
    host.ask("F0 68 00 00 F7 F0 68 01 08 01 40 04 3D 00 00 00 01 09 F7");
    host.ask(write);
    assert_eq!(host.done(), "0C, 81, pin 9");
    host.ask(&format!("F4 0D 00 {write}"));
    assert_eq!(host.done(), "");
    assert_eq!(host.ask("F0 68 00 00 F7 F0 68 07 08 05 01 01 0C 00 F7"), "F0 68 05 08 05 00 F7");
    assert_eq!(host.done(), "0C, pin 9");
}

proptest! {
    #![proptest_config(crate::testing::seeded(256))]

    #[test]
    fn it_answers_after_any_bytes(
        messages in prop::collection::vec(
            (
                prop::sample::select(vec!["F0 68", "F0 76", "F0 78", "F0 68 01", "F4", "F5", "9F", "CF", "DF", "C0", "D3", "F0"]),
                prop::collection::vec(prop_oneof![0..16u8, 0..2u8, any::<u8>()], 0..14),
            ),
            0..40,
        ),
    ) {
        let mut host = Host::new();
        for (start, rest) in messages {
            host.send(&[bytes(start), rest, vec![0xF7]].concat());
        }
        (0..10).for_each(|_| drop(host.ask("FF")));
        prop_assert_eq!(host.ask("F9"), "F9 02 06");
    }
}
