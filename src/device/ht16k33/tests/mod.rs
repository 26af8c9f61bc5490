mod arduinos;
mod boards;
mod emulator;
mod faults;
mod inputs;
mod manual;
mod setup;
mod showing;
mod soak;

use std::collections::BTreeSet;
use std::time::Duration;

use super::{Address, Ht16k33Driver, Ht16k33Emulator, Ram, Setup, Unit};
use crate::device::arduino::Conversion;
use crate::device::{self, Device, Scene, ZoneScene};
use crate::font::{Library, segment_glyph};
use crate::frame::{Brightness, Cell, CellKind, Frame};
use crate::link::{Direction, Driver, Instant, LinkState, Pair, TrafficLog, hex, parse_hex};
use crate::show::{Surroundings, Values};
use crate::testing::ms;

type Rig = Pair<Ht16k33Driver, Ht16k33Emulator>;

const FIRST: Address = Address::FIRST;
const SECOND: Address = Address::ALL[1];
const PICTURE: Ram = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 0xF0, 0xF7];

fn bytes(digits: &str) -> Vec<u8> {
    parse_hex(digits).unwrap()
}

fn cells(kind: CellKind, text: &str) -> Frame {
    Frame::Cells(text.chars().map(|c| Cell::drawn(segment_glyph(kind, c).unwrap())).collect())
}

fn add_sensor(setup: &mut Setup, conversion: Conversion, pins: &[u8]) {
    let mut analog = setup.analog();
    analog.add_sensor(conversion, pins);
    setup.set_analog(analog);
}

/// A driver that has been given [`PICTURE`] for address 70, and has not run yet.
fn rig(emulator: Ht16k33Emulator) -> Rig {
    let mut rig = Pair::new(Ht16k33Driver::new(), emulator);
    rig.driver.show(FIRST, PICTURE, Brightness::MOST);
    rig
}

fn connected() -> Rig {
    let mut rig = rig(Ht16k33Emulator::new(&[FIRST]));
    rig.run_for(ms(500));
    assert_eq!(rig.wire.emulator.lit(FIRST), PICTURE);
    rig
}

fn advice(rig: &Rig) -> String {
    match rig.driver.state() {
        LinkState::Trouble(advice) => advice,
        other => panic!("no trouble, but {other:?}"),
    }
}

/// The messages sent from entry `first` on, in hex, without the checks.
fn sent_since(log: &TrafficLog, first: u64) -> Vec<String> {
    log.entries()
        .filter(|entry| entry.number >= first && entry.direction == Direction::Sent)
        .filter(|entry| !entry.meaning.starts_with("Check: "))
        .map(|entry| hex(&entry.bytes))
        .collect()
}

/// What the driver sends in the second after an action.
fn sent_after(rig: &mut Rig, action: impl FnOnce(&mut Ht16k33Driver)) -> Vec<String> {
    let first = rig.driver.log().recorded();
    action(&mut rig.driver);
    rig.run_for(ms(1000));
    sent_since(rig.driver.log(), first)
}

/// A whole display on its simulated unit, run as the studio runs it.
struct Bench {
    unit: Unit,
    setup: Setup,
    frames: Vec<Frame>,
    brightness: Brightness,
    now: Instant,
}

impl Bench {
    fn new(setup: Setup, frames: Vec<Frame>) -> Self {
        setup.check().unwrap();
        let unit = Unit::new(Instant::ZERO, &setup);
        let mut bench =
            Self { unit, setup, frames, brightness: Brightness::MOST, now: Instant::ZERO };
        bench.run(500);
        bench
    }

    fn showing(text: &str) -> Self {
        Self::new(Setup::default(), vec![cells(CellKind::Fourteen, text)])
    }

    /// Makes a change, lets a second pass, and gives what was sent in it.
    fn sent_after(&mut self, change: impl FnOnce(&mut Self)) -> Vec<String> {
        let first = self.log().recorded();
        change(self);
        self.setup.check().unwrap();
        self.unit.configure(&device::Setup::Ht16k33(std::sync::Arc::new(self.setup.clone())));
        self.run(1000);
        sent_since(self.log(), first)
    }

    fn run(&mut self, milliseconds: u64) {
        let scene_of = |(zone, frame): (device::Zone, &Frame)| ZoneScene {
            frame: frame.clone(),
            ..ZoneScene::blank(&zone)
        };
        let zones: Vec<_> = self.unit.zones().into_iter().zip(&self.frames).map(scene_of).collect();
        let (values, fonts, wanted_values) = (Values::new(), Library::default(), BTreeSet::new());
        let surroundings = Surroundings {
            time: jiff::Timestamp::UNIX_EPOCH,
            time_zones: &jiff::tz::Offset::UTC,
            values: &values,
            fonts: &fonts,
        };
        let (brightness, wanted_values) = (self.brightness, &wanted_values);
        let scene = Scene {
            colour: Default::default(),
            zones: &zones,
            brightness,
            surroundings,
            wanted_values,
        };
        for _ in 0..milliseconds / 25 {
            self.now += ms(25);
            self.unit.connection_mut().unwrap().handle_timeout(self.now);
            self.unit.update(self.now, &scene);
        }
    }

    fn log(&self) -> &TrafficLog {
        self.unit.connection().unwrap().log()
    }

    fn picture(&self) -> Frame {
        self.unit.outputs().remove(0).frame
    }
}
