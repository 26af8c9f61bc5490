//! A MAX7219 display, running.

use super::driver::{Max7219Driver, Obstacle};
use super::emulator::{Chain, SELECT_PIN};
use super::protocol::{Digits, Picture, USB_MILLIAMPS};
use super::{Question, Run, Setup};
use crate::device::arduino::emulator::Board;
use crate::device::arduino::sign::Panel;
use crate::device::arduino::{Arduino, ArduinoLink};
use crate::device::{
    self, Device, DeviceSetup, Interactive, Scene, Start, Zone, ZoneId, ZoneOutput,
};
use crate::firmware::sign::format::bus;
use crate::link::{Connection, Instant};
use crate::show::Values;

pub struct Unit {
    link: ArduinoLink<Max7219Driver, Chain>,
    setup: Setup,
    /// The zone that shows a test picture in place of its own.
    question: Option<(ZoneId, Question)>,
    /// The most that a picture has drawn since the brightness or the setup last changed.
    peak_milliamps: u32,
    now: Instant,
}

impl Unit {
    pub fn new(now: Instant, setup: &Setup) -> Self {
        let board = Board::simulated_unit(Chain::new(setup.chips()));
        let mut driver = Max7219Driver::new(SELECT_PIN);
        driver.session.pins.follow(setup.analog.clone(), false);
        Self {
            link: ArduinoLink::new(now, driver, board),
            setup: setup.clone(),
            question: None,
            peak_milliamps: 0,
            now,
        }
    }

    fn chips(&self, scene: &Scene<'_>) -> Vec<Digits> {
        let mut chips = Vec::new();
        for (&run, zone) in self.setup.zones.iter().zip(scene.zones) {
            if let Some(question) = self.question_of(run.id) {
                chips.extend(question.test_picture(run));
                continue;
            }
            chips.extend(run.encode(&zone.frame));
        }
        chips
    }

    /// `None` goes back to the message.
    pub fn ask(&mut self, question: Option<(ZoneId, Question)>) {
        self.question = question;
    }

    pub fn question(&self) -> Option<(ZoneId, Question)> {
        self.question
    }

    fn question_of(&self, zone: ZoneId) -> Option<Question> {
        self.question.filter(|&(asked, _)| asked == zone).map(|(_, question)| question)
    }
}

impl Start for Setup {
    const NAME: &str = "MAX7219";

    fn start(&self, now: Instant) -> Box<dyn Device> {
        Box::new(Unit::new(now, self))
    }
}

impl Device for Unit {
    fn connection(&self) -> Option<&dyn Connection> {
        Some(&self.link)
    }

    fn connection_mut(&mut self) -> Option<&mut dyn Connection> {
        Some(&mut self.link)
    }

    fn zones(&self) -> Vec<Zone> {
        self.setup.zone_list()
    }

    fn update(&mut self, now: Instant, scene: &Scene<'_>) {
        self.now = now;
        let picture = Picture::new(self.chips(scene), scene.brightness);
        // The simulated board may lack the pin of the real one.
        let select_pin = if self.link.is_simulated() { SELECT_PIN } else { self.setup.select_pin };
        let bus = &mut self.link.driver_mut().bus;
        let peak = if picture.intensity == bus.target.intensity { self.peak_milliamps } else { 0 };
        self.peak_milliamps = peak.max(picture.milliamps());
        bus.set_select_pin(select_pin);
        bus.target = picture;
    }

    fn notices(&self) -> Vec<String> {
        let mut notices = self.link.driver().session.notices(self.now);
        if self.peak_milliamps > USB_MILLIAMPS && !self.link.is_simulated() {
            notices.push(
                "This picture can draw more than USB gives. Unless the modules have a supply of \
                 their own, lower the brightness."
                    .into(),
            );
        }
        notices.extend(
            self.question
                .map(|_| "A test picture is showing. Answer or cancel under Modules.".into()),
        );
        notices
    }

    fn readings(&self) -> Values {
        self.link.driver().session.pins.values(self.now)
    }
}

impl Interactive for Unit {
    fn configure(&mut self, setup: &device::Setup) {
        let Some(setup) = Setup::of(setup) else { return };
        (self.setup, self.peak_milliamps) = (setup.clone(), 0);
        self.question.take_if(|(zone, _)| setup.zones.iter().all(|run| run.id != *zone));
        self.link.emulator_mut().circuit.resize(setup.chips());
        self.link.driver_mut().session.pins.follow(setup.analog.clone(), false);
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        let lit = match &self.link.driver().bus.sent {
            _ if self.link.is_simulated() => self.link.emulator().circuit.lit(),
            Some(Picture { chips, intensity: Some(_) }) => chips.clone(),
            _ => Vec::new(),
        };
        let mut rest = &lit[..];
        let output = |run: &Run| {
            let frame = run.decode(rest);
            rest = rest.get(run.chips..).unwrap_or_default();
            ZoneOutput { frame, text: self.question_of(run.id).map(|_| "a test picture".into()) }
        };
        self.setup.zones.iter().map(output).collect()
    }

    fn arduino(&self) -> Option<&dyn Arduino> {
        Some(&self.link)
    }

    fn arduino_mut(&mut self) -> Option<&mut dyn Arduino> {
        Some(&mut self.link)
    }

    fn panel(&self) -> Option<Panel> {
        let Setup { zones, select_pin, analog, .. } = &self.setup;
        let mut bits = 0..;
        let leds =
            zones.iter().map(|run| run.spots().map(|it| (bits.next().unwrap_or(0), it)).collect());
        let bus = [bus::MAX7219, *select_pin, self.setup.chips() as u8, 0, 0];
        Some(Panel {
            bus,
            leds: leds.collect(),
            analog: analog.clone(),
            has_monitor: false,
            pins: vec![*select_pin],
        })
    }

    fn lacks_firmware(&self) -> bool {
        let Max7219Driver { session, bus } = self.link.driver();
        session.board().and_then(|board| bus.device(board)) == Some(Err(Obstacle::NoSpi))
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.link.driver_mut().session.send_typed(self.now, bytes)
    }
}
