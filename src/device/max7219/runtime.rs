//! A MAX7219 display, running.

use super::driver::{Max7219Driver, Obstacle};
use super::emulator::{Chain, SELECT_PIN};
use super::protocol::{Digits, Picture, USB_MILLIAMPS};
use super::{Question, Run, Setup};
use crate::device::arduino::emulator::ArduinoEmulator;
use crate::device::arduino::sign::Panel;
use crate::device::arduino::{ArduinoLink, ArduinoUnit, Peripheral};
use crate::device::{Scene, Zone, ZoneId, ZoneOutput};
use crate::firmware::sign::format::bus;
use crate::link::{Connection, Instant};

pub type Unit = ArduinoUnit<Setup>;

#[derive(Default)]
pub struct State {
    /// The zone that shows a test picture in place of its own.
    question: Option<(ZoneId, Question)>,
    /// The most that a picture has drawn since the brightness or the setup last changed.
    peak_milliamps: u32,
}

impl Unit {
    /// `None` goes back to the message.
    pub fn ask(&mut self, question: Option<(ZoneId, Question)>) {
        self.state.question = question;
    }

    pub fn question(&self) -> Option<(ZoneId, Question)> {
        self.state.question
    }

    fn question_of(&self, zone: ZoneId) -> Option<Question> {
        self.question().filter(|&(asked, _)| asked == zone).map(|(_, question)| question)
    }

    fn chips(&self, scene: &Scene<'_>) -> Vec<Digits> {
        let mut chips = Vec::new();
        for (&run, zone) in self.setup.zones.iter().zip(scene.zones) {
            match self.question_of(run.id) {
                Some(question) => chips.extend(question.test_picture(run)),
                None => chips.extend(run.encode(&zone.frame)),
            }
        }
        chips
    }
}

impl Peripheral for Setup {
    type Driver = Max7219Driver;
    type Circuit = Chain;
    type State = State;

    fn link(&self, now: Instant) -> ArduinoLink<Max7219Driver, Chain> {
        let board = ArduinoEmulator::simulated_unit(Chain::new(self.chips()));
        ArduinoLink::new(now, Max7219Driver::new(SELECT_PIN), board)
    }

    fn zones(&self) -> Vec<Zone> {
        self.zone_list()
    }

    fn panel(&self) -> Option<Panel> {
        let mut bits = 0..;
        let leds = |run: &Run| run.spots().map(|it| (bits.next().unwrap_or(0), it)).collect();
        Some(Panel {
            bus: [bus::MAX7219, self.select_pin, self.chips() as u8, 0, 0],
            leds: self.zones.iter().map(leds).collect(),
            analog: self.analog.clone(),
            has_monitor: false,
        })
    }

    fn follow_setup(Unit { link, setup, state, .. }: &mut Unit) {
        state.peak_milliamps = 0;
        state.question.take_if(|(zone, _)| setup.zones.iter().all(|run| run.id != *zone));
        link.emulator_mut().circuit.resize(setup.chips());
        link.session_mut().pins.follow(setup.analog.clone(), false);
    }

    fn update(unit: &mut Unit, scene: &Scene<'_>) {
        let picture = Picture::new(unit.chips(scene), scene.brightness);
        let Unit { link, setup, state, .. } = unit;
        // The simulated board may lack the pin of the real one.
        let select_pin = if link.is_simulated() { SELECT_PIN } else { setup.select_pin };
        let bus = &mut link.driver_mut().bus;
        let peak = if picture.intensity == bus.target.intensity { state.peak_milliamps } else { 0 };
        state.peak_milliamps = peak.max(picture.milliamps());
        bus.set_select_pin(select_pin);
        bus.target = picture;
    }

    fn outputs(unit: &Unit) -> Vec<ZoneOutput> {
        let lit = match &unit.link.driver().bus.sent {
            _ if unit.link.is_simulated() => unit.link.emulator().circuit.lit(),
            Some(Picture { chips, intensity: Some(_) }) => chips.clone(),
            _ => Vec::new(),
        };
        let mut rest = &lit[..];
        let output = |run: &Run| {
            let frame = run.decode(rest);
            rest = rest.get(run.chips()..).unwrap_or_default();
            ZoneOutput { frame, text: unit.question_of(run.id).map(|_| "a test picture".into()) }
        };
        unit.setup.zones.iter().map(output).collect()
    }

    fn notices(unit: &Unit) -> Vec<String> {
        let mut notices = Vec::new();
        if unit.state.peak_milliamps > USB_MILLIAMPS && !unit.link.is_simulated() {
            notices.push(
                "This picture can draw more than USB gives. Unless the modules have a supply of \
                 their own, lower the brightness."
                    .into(),
            );
        }
        if unit.question().is_some() {
            notices.push("A test picture is showing. Answer or cancel under Modules.".into());
        }
        notices
    }

    fn lacks_firmware(unit: &Unit) -> bool {
        let Max7219Driver { session, bus } = unit.link.driver();
        session.identity().and_then(|identity| bus.device(identity)) == Some(Err(Obstacle::NoSpi))
    }
}
