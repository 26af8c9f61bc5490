//! The maker's description, behaviour by behaviour, on virtual time.

mod brightness;
mod clock;
mod config_menu;
mod files;
mod image;
mod messages;
mod service_menu;
mod temperature;
mod time_entry;
mod year;

use std::collections::BTreeSet;
use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::{Offset, TimeZone};

use super::Key::{Digit, Down, Set, Up};
use super::{Clock, Input, Key, Setup, Slot, Unit};
use crate::device::{self, Device, DeviceSetup, Scene};
use crate::font::Library;
use crate::frame::{Brightness, Frame, Pixels};
use crate::link::Instant;
use crate::show::{Surroundings, TimeZones, Value, Values};

/// The computer stands in Sofia, where the clocks change at 03:00 and 04:00.
struct Zones {
    sofia: TimeZone,
    named: [(&'static str, TimeZone); 3],
}

impl Zones {
    fn new() -> Self {
        let posix = |rules| TimeZone::posix(rules).unwrap();
        Self {
            sofia: posix("EET-2EEST,M3.5.0/3,M10.5.0/4"),
            named: [
                ("America/New_York", posix("EST5EDT,M3.2.0,M11.1.0")),
                ("Australia/Sydney", posix("AEST-10AEDT,M10.1.0,M4.1.0/3")),
                // No real zone skips and repeats 04:30, but this one does.
                ("Test/Awkward", posix("EET-2EEST,M3.5.0/4,M10.5.0/5")),
            ],
        }
    }
}

impl TimeZones for Zones {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        let rules = match zone {
            Some(zone) => &self.named.iter().find(|(name, _)| *name == zone)?.1,
            None => &self.sofia,
        };
        Some(rules.to_offset(at))
    }
}

/// A unit, run as the studio runs it.
struct Bench {
    unit: Unit,
    saved: device::Setup,
    now: Instant,
    time: Timestamp,
    zones: Zones,
    values: Values,
    fonts: Library,
}

impl Bench {
    /// Switched on at 12:34 on Wednesday 14 June 2028.
    fn new() -> Self {
        Self::at("2028-06-14T12:34+03", |_| {})
    }

    fn at(time: &str, change: impl FnOnce(&mut Setup)) -> Self {
        let mut setup = Setup::default();
        change(&mut setup);
        let mut bench = Self {
            unit: Unit::new(Instant::ZERO, &setup),
            saved: device::Setup::LedLabel(std::sync::Arc::new(setup)),
            now: Instant::ZERO,
            time: time.parse().unwrap(),
            zones: Zones::new(),
            values: Values::new(),
            fonts: Library::default(),
        };
        bench.update();
        bench
    }

    fn update(&mut self) {
        let (time, time_zones, values, fonts) = (self.time, &self.zones, &self.values, &self.fonts);
        let scene = Scene {
            colour: Default::default(),
            zones: &[],
            brightness: Brightness::MOST,
            surroundings: Surroundings { time, time_zones, values, fonts },
            wanted_values: &BTreeSet::new(),
        };
        self.unit.update(self.now, &scene);
        self.unit.findings(&self.saved).iter().for_each(|finding| finding.apply(&mut self.saved));
    }

    /// Time passes with no wake-up on the way, as in the computer's sleep.
    fn jump(&mut self, length: Duration) -> &mut Self {
        self.now += length;
        self.time += length;
        self.update();
        self
    }

    /// Time passes, and the unit is woken only when it has asked to be.
    fn wait(&mut self, seconds: f64) -> &mut Self {
        let end = self.now + Duration::from_secs_f64(seconds);
        while let Some(due) = self.unit.poll_timeout().filter(|&due| due <= end) {
            assert!(due > self.now, "the unit would spin");
            self.jump(due - self.now);
        }
        self.time += end - self.now;
        self.now = end;
        self
    }

    fn input(&mut self, input: Input) -> &mut Self {
        self.unit.handle(input);
        self.update();
        self
    }

    fn press(&mut self, keys: &[Key]) -> &mut Self {
        keys.iter().fold(self, |bench, &key| bench.input(Input::Press(key)))
    }

    fn type_digits(&mut self, digits: &str) -> &mut Self {
        digits.bytes().fold(self, |bench, digit| bench.press(&[Digit(digit - b'0')]))
    }

    /// The text after each of these keys.
    fn texts(&mut self, keys: &[Key]) -> Vec<String> {
        keys.iter().map(|&key| self.press(&[key]).text()).collect()
    }

    /// Opens the configuration menu and walks up to a line.
    fn open_config(&mut self, line: &str) -> &mut Self {
        self.press(&[Set, Set]).walk_to(line)
    }

    fn walk_to(&mut self, line: &str) -> &mut Self {
        assert!((0..10).any(|_| self.press(&[Up]).text().starts_with(line)), "no line {line}");
        self
    }

    fn set(&mut self, name: &str, number: f64) -> &mut Self {
        self.values.insert(name.into(), Value::Number(number));
        self.update();
        self
    }

    /// Changes the setup from a form.
    fn edit(&mut self, change: impl FnOnce(&mut Setup)) -> &mut Self {
        change(Setup::of_mut(&mut self.saved).unwrap());
        self.saved.check().unwrap();
        self.unit.configure(&self.saved);
        self.update();
        self
    }

    /// Closes the page, and opens it again this many seconds later.
    fn reload_after(&mut self, seconds: u64) -> &mut Self {
        self.saved = serde_json::from_str(&serde_json::to_string(&self.saved).unwrap()).unwrap();
        self.saved.check().unwrap();
        self.time += Duration::from_secs(seconds);
        self.now = Instant::ZERO;
        self.unit = Unit::new(self.now, self.setup());
        self.update();
        self
    }

    fn setup(&self) -> &Setup {
        Setup::of(&self.saved).unwrap()
    }

    fn reading(&self) -> DateTime {
        Clock::new(self.time, &self.zones, self.setup()).reading()
    }

    fn text(&self) -> String {
        self.unit.outputs().remove(0).text.unwrap()
    }

    fn pixels(&self) -> Pixels {
        let Frame::Matrix(pixels) = self.unit.outputs().remove(0).frame else { unreachable!() };
        pixels
    }

    fn percent(&self) -> u8 {
        self.unit.own_brightness().unwrap().percent()
    }

    #[track_caller]
    fn reads(&mut self, text: &str) -> &mut Self {
        assert_eq!(self.text(), text);
        self
    }

    #[track_caller]
    fn shows(&mut self, art: &str) -> &mut Self {
        assert_eq!(self.pixels(), Pixels::from_art(art));
        self
    }
}

/// Makes the unit show this message.
fn showing(message: &'static str) -> impl FnOnce(&mut Setup) {
    |setup| setup.slots[0] = Slot::new(message)
}
