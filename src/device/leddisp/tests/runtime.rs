use std::collections::BTreeSet;

use jiff::Timestamp;
use jiff::tz::Offset;

use super::{LedDispEmulator, ms};
use crate::device::leddisp::{Setup, Unit};
use crate::device::{self, Device, Scene, ZoneId};
use crate::font::{Library, MatrixFont};
use crate::frame::{Brightness, Frame, Pixels};
use crate::link::{Instant, PortEvent, PortRequest, Received, Wire};
use crate::show::{Content, Entry, Surroundings, Values};
use crate::text::CodePage;

/// A unit as the studio runs it, from midnight.
struct Rig {
    unit: Unit,
    now: Instant,
    fonts: Library,
    brightness: Brightness,
    real: Option<Wire<LedDispEmulator>>,
}

impl Rig {
    fn simulated(setup: Setup, message: &str) -> Self {
        let mut rig = Self {
            unit: Unit::new(Instant::ZERO, &setup),
            now: Instant::ZERO,
            fonts: Library::default(),
            brightness: Brightness::MOST,
            real: None,
        };
        rig.play(&Content::message(message));
        rig
    }

    fn real(setup: Setup, message: &str) -> Self {
        let mut rig = Self::simulated(setup, message);
        rig.real = Some(Wire::new(LedDispEmulator::new().with_buffer(32).with_speed(30)));
        rig.unit.connection_mut().unwrap().use_port(rig.now);
        rig
    }

    fn play(&mut self, content: &Content) {
        self.unit.follow_content(self.now, ZoneId::default(), content);
    }

    fn run(&mut self, milliseconds: u64) {
        for _ in 0..milliseconds / 10 {
            self.now += ms(10);
            let (now, link) = (self.now, self.unit.connection_mut().unwrap());
            if let Some(Received::Bytes(bytes)) =
                self.real.as_mut().and_then(|w| w.poll_received(now))
            {
                link.handle_port_event(now, PortEvent::Bytes(bytes));
            }
            link.handle_timeout(now);
            let surroundings = Surroundings {
                time: Timestamp::UNIX_EPOCH + (now - Instant::ZERO),
                time_zones: &Offset::UTC,
                values: &Values::new(),
                fonts: &self.fonts,
            };
            let (brightness, wanted_values) = (self.brightness, &BTreeSet::new());
            self.unit.update(
                now,
                &Scene {
                    colour: Default::default(),
                    zones: &[],
                    brightness,
                    surroundings,
                    wanted_values,
                },
            );
            self.serve_port();
        }
    }

    fn serve_port(&mut self) {
        let link = self.unit.connection_mut().unwrap();
        while let Some((request, wire)) = link.poll_request(self.now).zip(self.real.as_mut()) {
            match request {
                PortRequest::WriteAtClose(_) => {}
                PortRequest::Open(baud, _) | PortRequest::Reset(baud) => {
                    wire.open(self.now, baud);
                    link.handle_port_event(self.now, PortEvent::Opened);
                }
                PortRequest::Write(bytes) => wire.write(self.now, &bytes),
            }
        }
    }

    /// What the real sign has shown, split at the spaces.
    fn words(&self) -> Vec<String> {
        let bytes = self.real.as_ref().unwrap().emulator.live_text();
        String::from_utf8_lossy(&bytes).split_whitespace().map(String::from).collect()
    }

    fn picture(&self) -> (Pixels, Option<String>) {
        let picture = self.unit.outputs().remove(0);
        let Frame::Matrix(pixels) = picture.frame else { panic!("a sign is a matrix") };
        (pixels, picture.text)
    }

    fn shows(&self, columns: &[u8]) -> bool {
        self.picture().0.columns().windows(columns.len()).any(|window| window == columns)
    }
}

fn ticker() -> Setup {
    Setup { ticker: true, ..Setup::default() }
}

#[test]
fn the_message_repeats_with_fresh_fields_and_no_dry_spell() {
    let mut rig = Rig::real(Setup::default(), "at-{time hh:mm:ss}");
    rig.run(12_000);
    let words = rig.words();
    assert_eq!(words[0], "at-00:00:00");
    assert!(
        words[..4].windows(2).all(|pair| pair[0] < pair[1] && pair[1].len() == 11),
        "{words:?}"
    );
    assert_eq!(rig.real.unwrap().emulator.dry_columns(), 0);
}

#[test]
fn an_edit_does_not_wait_for_the_end_of_a_long_message() {
    let mut rig = Rig::real(Setup::default(), &"x".repeat(2000));
    rig.run(2000);
    for typed in ["n", "ne", "new"] {
        rig.play(&Content::message(typed));
        rig.run(200);
    }
    rig.run(5000);
    assert_eq!(rig.words()[1..3], ["new", "new"]);
}

#[test]
fn every_entry_of_a_playlist_gets_its_turn_however_slow_the_sign_is() {
    let mut rig = Rig::real(Setup::default(), "");
    let timed = Entry { seconds: Some(1.5), ..Entry::new("TWO") };
    let entries = vec![Entry::new("a-long-first-entry"), Entry::new(""), timed, Entry::new("3")];
    rig.play(&Content { entries, ..Content::default() });
    rig.run(12_000);
    assert_eq!(rig.words()[..5], ["a-long-first-entry", "TWO", "TWO", "3", "a-long-first-entry"]);
}

#[test]
fn a_repeat_count_is_kept_and_what_the_sign_cannot_do_is_said() {
    let mut rig = Rig::real(Setup::default(), "{repeat 2}twice");
    rig.run(8000);
    assert_eq!((rig.words(), rig.unit.notices()), (vec!["twice".into(); 2], vec![]));
    for message in ["{speed fast}x", "{font narrow}x", "{icon heart}"] {
        rig.play(&Content::message(message));
        assert!(rig.unit.notices()[0].contains("cannot show the message's effects"), "{message}");
    }
}

#[test]
fn a_ticker_sends_each_line_once_and_not_the_message() {
    let mut rig = Rig::real(ticker(), "message");
    for line in ["one", " ", "{two}"] {
        rig.unit.enter_line(line).unwrap();
    }
    assert_eq!(rig.unit.waiting_lines(), ["one", "{two}"]);
    rig.run(10_000);
    assert_eq!(rig.words(), ["one", "{two}"]);
    assert!(rig.unit.waiting_lines().is_empty());
}

#[test]
fn a_tickers_queue_has_limits() {
    let mut unit = Unit::new(Instant::ZERO, &ticker());
    assert!(unit.enter_line(&"я".repeat(1001)).unwrap_err().contains("at most 1000"));
    assert_eq!((0..200).filter(|_| unit.enter_line("line").is_ok()).count(), 100);
    unit.clear_lines();
    assert!(unit.waiting_lines().is_empty());
}

#[test]
fn withdrawing_a_code_page_stops_its_bytes_at_once() {
    let setup = Setup { code_page: CodePage::Cyrillic, ..Setup::default() };
    let mut rig = Rig::real(setup, &"Я".repeat(50));
    rig.run(600);
    assert!(rig.unit.notices().is_empty());
    rig.unit.configure(&device::Setup::LedDisp(std::sync::Arc::default()));
    rig.run(4000);
    assert!(
        rig.real.unwrap().emulator.live_text().starts_with(b"\xDF\xDF\xDF\xDF\xDF\xDF\xDF\xDF")
    );
    let sent = rig.unit.connection().unwrap().log().entries().flat_map(|entry| &entry.bytes);
    assert!(sent.filter(|&&byte| byte == 0xDF).count() <= 9);
    assert_eq!(rig.unit.notices(), ["This sign is sent only ASCII: “Я” shows as “Ya”."]);
}

#[test]
fn raw_bytes_are_paced_like_text_and_a_possible_command_is_refused() {
    let mut rig = Rig::real(Setup::default(), "");
    assert!(rig.unit.send_raw(b"early").unwrap_err().contains("does not answer"));
    rig.run(1000);
    assert!(rig.unit.send_raw(b"a\x1B").unwrap_err().starts_with("1B is not text in ASCII"));
    rig.unit.send_raw(&[b'r'; 40]).unwrap();
    rig.run(10_000);
    assert_eq!(rig.words(), ["r".repeat(40)]);
}

#[test]
fn nothing_is_sent_while_the_brightness_is_off() {
    let mut rig = Rig::real(Setup::default(), "night");
    rig.brightness = Brightness::OFF;
    rig.run(3000);
    assert!(rig.words().is_empty());
    rig.brightness = Brightness::LEAST;
    rig.run(2000);
    assert_eq!(rig.words()[0], "night");
}

#[test]
fn the_preview_keeps_step_with_a_real_sign() {
    let mut rig = Rig::real(Setup::default(), "The quick brown fox");
    rig.run(5000);
    for _ in 0..50 {
        rig.run(70);
        let real = rig.real.as_ref().unwrap().emulator.picture();
        assert!(rig.shows(&real.columns()[3..47]), "{real:?}{:?}", rig.picture().0);
    }
}

#[test]
fn the_simulated_sign_starts_at_once_and_follows_its_font() {
    let mut rig = Rig::simulated(Setup::default(), "H");
    rig.run(100);
    assert!(rig.shows(&[0x7F]));
    let mut font = MatrixFont::standard().clone();
    font.set_glyph('H', &[0x55, 0x2A]);
    rig.fonts.set_font(font);
    rig.run(1500);
    assert!(rig.shows(&[0, 0x55, 0x2A, 0]));
}

#[test]
fn the_simulated_sign_falls_back_to_its_static_text() {
    let mut rig = Rig::simulated(Setup { static_text: "OPEN ".into(), ..ticker() }, "");
    let [open, live] = ["OPEN", "live"].map(|text| MatrixFont::standard().render(text));
    rig.run(1500);
    assert!(rig.shows(open.columns()));
    rig.unit.enter_line("live").unwrap();
    rig.run(1500);
    assert!(rig.shows(live.columns()));
    assert_eq!(rig.picture().1.unwrap(), "live");
    rig.run(3500);
    assert!(rig.shows(open.columns()));
    assert_eq!(rig.picture().1.unwrap(), "OPEN ");
}

#[test]
fn the_frozen_setup_reads_and_limits_are_checked() {
    let sample = include_str!("../../../../tests/samples/leddisp-setup-v1.json");
    let setup: Setup = serde_json::from_str(sample).unwrap();
    assert_eq!((setup.check(), setup.code_page), (Ok(()), CodePage::Cyrillic));
    let saved: serde_json::Value = serde_json::from_str(sample).unwrap();
    assert_eq!(serde_json::to_value(&setup).unwrap(), saved);

    let with_text = |text: String| Setup { static_text: text, ..setup.clone() }.check();
    assert_eq!(with_text("Я".repeat(768)), Ok(()));
    assert!(with_text("Я".repeat(769)).unwrap_err().contains("at most 768"));
    assert!(with_text("½".repeat(257)).is_err());
    assert!(Setup { buffer: 0, ..setup.clone() }.check().unwrap_err().contains("4 to 64 bytes"));
    assert!(Setup { speed: 0, ..setup.clone() }.check().is_err());
    assert!(Setup { font: "a b".into(), ..setup }.check().is_err());
}

#[test]
fn the_static_text_keeps_a_gap_to_its_next_round_as_far_as_there_is_room() {
    let stored = |text: &str| {
        let (memory, _) =
            Setup { static_text: text.into(), ..Setup::default() }.memory(&Library::default());
        String::from_utf8(memory.static_text().into()).unwrap()
    };
    assert_eq!(
        ["BAKERY", "BAKERY ", "A      ", ""].map(stored),
        ["BAKERY    ", "BAKERY    ", "A      ", ""]
    );
    assert_eq!(stored(&"A".repeat(767)), "A".repeat(767) + " ");
}

#[test]
fn a_letter_that_the_signs_font_lacks_gets_a_notice() {
    let setup = Setup { font: "own".into(), static_text: "BAKERY".into(), ..Setup::default() };
    let (mut rig, mut font) = (Rig::simulated(setup, "Quiz"), MatrixFont::standard().clone());
    font.set_name("own");
    font.set_glyph('K', &[]);
    font.remove_glyph('Q');
    rig.fonts.set_font(font);
    rig.run(1000);
    let notices = rig.unit.notices();
    assert!(
        matches!(&notices[..], [a, b] if a.ends_with(": K") && b.ends_with(": Q")),
        "{notices:?}"
    );
}
