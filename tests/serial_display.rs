//! Drives each device's emulator through a pseudo-terminal, as a user of the library would.

#![cfg(unix)]

mod support;

use std::time::{Duration, Instant};

use glowline::device::dca2x16::{CellRun, Dca2x16Emulator, Line, Wiring};
use glowline::device::ht16k33::{Address, Ht16k33Emulator};
use glowline::device::leddisp::LedDispEmulator;
use glowline::frame::{Brightness, CellKind};
use glowline::link::{self, Emulator};
use glowline::serial::{Error, SerialDisplay};
use support::EmulatedPort;

const STEP: Duration = Duration::from_millis(20);
const PATIENCE: Duration = Duration::from_secs(30);

#[track_caller]
fn play_until(display: &mut SerialDisplay, done: impl Fn() -> bool) {
    let started = Instant::now();
    while !done() {
        assert!(started.elapsed() < PATIENCE, "{display:?}: {:?}", display.notices());
        display.run_for(STEP).unwrap();
    }
}

fn dca2x16(baud: u32) -> (EmulatedPort<Dca2x16Emulator>, SerialDisplay) {
    let area = CellRun { kind: CellKind::Fourteen, start: 10, cells: 10 };
    let unit = Dca2x16Emulator::new(Wiring::random(3)).with_baud(baud);
    let port = EmulatedPort::new(unit.with_area(Line::One, area));
    let display = SerialDisplay::open("dca2x16", &port.name).unwrap();
    (port, display)
}

#[test]
fn a_dca2x16_is_found_at_its_rate_and_scrolls() {
    let (port, mut display) = dca2x16(19_200);
    display.show("THE DOORS ARE OPEN").unwrap();
    for text in ["THE DOORS ", "ARE OPEN"] {
        play_until(&mut display, || port.unit(|unit| unit.text(Line::One)).contains(text));
    }
    assert_eq!(port.unit(|unit| unit.non_volatile_writes()), 0);
}

#[test]
fn an_ht16k33_scrolls_and_goes_dark() {
    let port = EmulatedPort::new(Ht16k33Emulator::new(&[Address::FIRST]));
    let mut display = SerialDisplay::open("ht16k33", &port.name).unwrap();
    let lit = || port.unit(|unit| unit.lit(Address::FIRST));
    display.show("LLLL----").unwrap();
    // The EF4058 keeps its leftmost digit at 04. An L is segments D, E and F; a dash, G1 and G2.
    for leftmost in [0x38, 0xC0] {
        play_until(&mut display, || lit()[4] == leftmost);
    }
    display.show("L").unwrap();
    play_until(&mut display, || lit()[..8] == [0, 0, 0, 0, 0x38, 0, 0, 0]);
    display.set_brightness(Brightness::OFF);
    play_until(&mut display, || lit()[4] == 0);
}

#[test]
fn a_leddisp_is_sent_the_text_at_its_own_pace() {
    let port = EmulatedPort::new(LedDispEmulator::new().with_buffer(4).with_speed(60));
    let mut display = SerialDisplay::open("leddisp", &port.name).unwrap();
    display.show("From Łódź").unwrap();
    play_until(&mut display, || port.unit(|sign| sign.live_text().starts_with(b"From Lodz")));
    assert_eq!(port.unit(|sign| sign.dropped()), 0);
    assert!(matches!(display.load_wiring(b"{}"), Err(Error::Wiring(_))));
}

/// Keeps what it hears, and answers each frame of an AM03127 as that does.
#[derive(Default)]
struct Listener {
    heard: String,
    answer: Option<&'static str>,
}

impl Emulator for Listener {
    fn baud(&self) -> u32 {
        9600
    }

    fn handle_byte(&mut self, _: link::Instant, byte: u8) {
        self.heard.push(byte.into());
        let answer = if self.heard.ends_with("<BA>00<E>") { "NACK" } else { "ACK" };
        self.answer = self.heard.ends_with("<E>").then_some(answer);
    }

    fn handle_timeout(&mut self, _: link::Instant) {}

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        self.answer.take().map(Into::into)
    }

    fn poll_timeout(&self) -> Option<link::Instant> {
        None
    }

    fn power_cycle(&mut self, _: link::Instant) {}
}

#[test]
fn an_alpha_that_cannot_answer_shows_the_message_and_is_released_at_the_end() {
    let port = EmulatedPort::new(Listener::default());
    let mut display = SerialDisplay::open("alpha", &port.name).unwrap();
    display.show("{colour red}HI").unwrap();
    play_until(&mut display, || port.unit(|it| it.heard.contains("\x02A0\x1B b\x1C1HI\x04")));
    drop(display);
    let dropped = Instant::now();
    while !port.unit(|it| it.heard.ends_with("\x02A0\x04")) {
        assert!(dropped.elapsed() < PATIENCE);
        std::thread::sleep(STEP);
    }
}

#[test]
fn an_am03127_is_written_once_for_each_new_message() {
    let port = EmulatedPort::new(Listener::default());
    let mut display = SerialDisplay::open("am03127", &port.name).unwrap();
    for (message, savings) in [("One", 1), ("One", 1), ("Two", 2)] {
        display.show(message).unwrap();
        display.run_for(Duration::from_millis(100)).unwrap();
        play_until(&mut display, || port.unit(|it| it.heard.matches("<SC>").count()) == savings);
    }
    let heard = port.unit(|it| it.heard.clone());
    assert_eq!(["One", "Two", "<L1>"].map(|text| heard.matches(text).count()), [1, 1, 2]);
}

#[test]
fn a_board_without_a_tm1637_says_where_it_has_looked() {
    let port = EmulatedPort::new(Ht16k33Emulator::new(&[]));
    let error = SerialDisplay::open("tm1637", &port.name).unwrap_err().to_string();
    assert!(error.contains("CLK on pin 2 and DIO on pin 3"), "{error}");
}

#[test]
fn a_setup_from_a_project_chooses_the_module() {
    let module = r#"{"address": "70", "model": {"stock": "7-segment"}}"#;
    let setup = format!(r#"{{"ht16k33": {{"zones": [{{"id": 0, "modules": [{module}]}}]}}}}"#);
    let port = EmulatedPort::new(Ht16k33Emulator::new(&[Address::FIRST]));
    let mut display = SerialDisplay::open_with_setup(&setup, &port.name).unwrap();
    display.show("1").unwrap();
    play_until(&mut display, || port.unit(|unit| unit.lit(Address::FIRST))[0] == 0x06);

    for (wrong, cause) in [("{", "EOF"), (r#"{"ht16k33": {"zones": []}}"#, "1 to 8 modules")] {
        let error = SerialDisplay::open_with_setup(wrong, &port.name).unwrap_err();
        assert!(matches!(&error, Error::Setup(why) if why.contains(cause)), "{error}");
    }
}

#[test]
fn a_message_shows_sensors_and_the_time() {
    let (port, mut display) = dca2x16(57_600);
    let text = || port.unit(|unit| unit.text(Line::One));
    display.show("{vin .1} V").unwrap();
    play_until(&mut display, || text().starts_with("12.0 V"));
    display.show("{time}").unwrap();
    play_until(&mut display, || text().as_bytes()[2] == b':');
    assert_eq!(display.notices(), [""; 0]);
}

#[test]
fn a_refused_message_or_wiring_leaves_the_last_message_playing() {
    let (port, mut display) = dca2x16(57_600);
    display.show("OPEN").unwrap();
    let error = display.show("AT {speed warp}").unwrap_err();
    assert!(matches!(&error, Error::Message(mistake) if mistake.range == (3..15)), "{error}");
    assert!(matches!(display.show(&"A".repeat(1_000_000)), Err(Error::Message(_))));

    let simulated = include_str!("samples/dca2x16-wiring-v1.json").replace("false", "true");
    for (file, cause) in [("[", "not a wiring file"), (&simulated, "on the simulated unit")] {
        let error = display.load_wiring(file.as_bytes()).unwrap_err();
        assert!(matches!(&error, Error::Wiring(why) if why.contains(cause)), "{error}");
    }
    play_until(&mut display, || port.unit(|unit| unit.text(Line::One)).trim_end() == "OPEN");
}

#[test]
fn a_device_or_port_that_cannot_be_opened_is_named_with_the_remedy() {
    let absent = concat!(env!("CARGO_TARGET_TMPDIR"), "/no-such-port");
    let refusal = |device| SerialDisplay::open(device, absent).unwrap_err();
    assert!(matches!(refusal("dca"), Error::UnknownDevice(_)));
    assert!(matches!(refusal("led-label"), Error::NoPort(_)));
    let choices = refusal("dca").to_string();
    assert!(choices.contains("dca2x16, ht16k33") && !choices.contains("led-label"), "{choices}");

    let error = refusal("dca2x16");
    assert!(error.to_string().contains("no-such-port: No such file or directory. Check its name"));
    assert!(
        matches!(error, Error::Open { cause, .. } if cause.kind() == std::io::ErrorKind::NotFound)
    );
}

#[test]
fn the_wrong_device_ends_with_the_drivers_advice() {
    let port = EmulatedPort::new(Dca2x16Emulator::new(Wiring::default()));
    let error = SerialDisplay::open("leddisp", &port.name).unwrap_err();
    assert!(
        matches!(&error, Error::NoAnswer { advice, .. } if advice.contains("look at its label"))
    );
}

#[test]
fn after_a_replug_a_later_call_carries_on() {
    // A link of its own, because another test may be given the lost pseudo-terminal's name.
    let link = format!("{}/replugged-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let plug_in = || {
        let port = EmulatedPort::new(Dca2x16Emulator::new(Wiring::default()));
        std::fs::remove_file(&link).ok();
        std::os::unix::fs::symlink(&port.name, &link).unwrap();
        port
    };
    let first = plug_in();
    let mut display = SerialDisplay::open("dca2x16", &link).unwrap();
    display.show("42").unwrap();
    drop(first);
    assert!(matches!(display.run_for(PATIENCE), Err(Error::Lost { .. })));

    let second = plug_in();
    play_until(&mut display, || second.unit(|unit| unit.digits(Line::One, 0..2)) == "42");
    std::fs::remove_file(&link).unwrap();
}
