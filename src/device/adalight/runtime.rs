//! A WS2812 display, running.

use super::driver::{AdalightDriver, Target};
use super::emulator::Wled;
use super::finder::Question;
use super::levels::{Levels, Limiter, milliamps};
use super::setup::{MOST_COLUMNS, Receiver, Setup, fits};
use crate::device::{self, Device, DeviceSetup, LedColour, Scene, Zone, ZoneId, ZoneOutput};
use crate::frame::{Brightness, Frame, Pixels};
use crate::link::{Connection, Driver, Instant, Link};

pub struct Unit {
    link: Link<AdalightDriver, Wled>,
    setup: Setup,
    limiter: Limiter,
    /// What the driver's target was made from.
    drawn: Option<(Pixels, LedColour, Brightness)>,
    /// What that draws, and the percentage of its light that the limit leaves it.
    pub load: (u32, u8),
    /// Its test picture shows in place of the message.
    pub question: Option<Question>,
}

impl Unit {
    pub fn new(now: Instant, setup: &Setup) -> Self {
        let (driver, wled) =
            (AdalightDriver::new(setup.bauds()), Wled::new(setup.led_count(), setup.baud));
        let (link, limiter) = (Link::new(now, driver, wled), Limiter::default());
        let mut unit = Self {
            link,
            setup: setup.clone(),
            limiter,
            drawn: None,
            load: (0, 100),
            question: None,
        };
        unit.follow_setup();
        unit
    }

    fn follow_setup(&mut self) {
        let Self { link, setup, .. } = self;
        link.driver_mut().was_wled = setup.receiver != Receiver::Unknown;
        link.driver_mut().set_bauds(setup.bauds());
        link.emulator_mut().resize(setup.led_count());
        link.emulator_mut().saved_baud = setup.baud;
        self.question.take_if(|_| matches!(setup.receiver, Receiver::WledMatrix(_)));
        (self.drawn, self.limiter) = Default::default();
    }

    /// What a real receiver has turned out to be.
    fn found_receiver(&self) -> Option<Receiver> {
        let driver = Some(self.link.driver()).filter(|_| !self.link.is_simulated())?;
        Some(match (driver.is_wled?, driver.size.known) {
            (false, _) => Receiver::Unknown,
            (true, Some(Some(size))) if fits(size) => Receiver::WledMatrix(size),
            (true, None) if self.setup.receiver != Receiver::Unknown => self.setup.receiver,
            (true, _) => Receiver::Wled,
        })
    }

    fn draw(&mut self, picture: &Pixels, usual: LedColour, brightness: Brightness) {
        let Setup { gamma, limits_current, most_milliamps, .. } = self.setup;
        let colour = |[x, y]: [usize; 2]| match picture.get(x, y) {
            true => picture.colour(x, y).unwrap_or(usual.rgb()),
            false => [0; 3],
        };
        let colours = Vec::from_iter(self.setup.used_wiring().places().map(colour));
        let Levels { leds, share } = self.limiter.levels(
            &colours,
            gamma,
            brightness,
            limits_current.then_some(most_milliamps),
        );
        self.load = (milliamps(&leds), (100.0 * share).ceil() as u8);
        self.link.driver_mut().frames.show(Target { picture: picture.clone(), leds });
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
        vec![Zone {
            has_colours: true,
            ..Zone::new(ZoneId(0), "Panel".into(), self.setup.shape(), 0)
        }]
    }

    fn update(&mut self, now: Instant, scene: &Scene<'_>) {
        if let Some(receiver) = self.found_receiver().filter(|&it| it != self.setup.receiver) {
            self.setup.receiver = receiver;
            self.follow_setup();
        }
        let picture = match (self.question, scene.zones.first().map(|zone| &zone.frame)) {
            (Some(question), _) => question.test_picture(self.setup.wiring),
            (None, Some(Frame::Matrix(picture))) => picture.clone(),
            (None, _) => return,
        };
        let wanted = (picture, scene.colour, scene.brightness);
        if self.limiter.fade(now) || self.drawn.as_ref() != Some(&wanted) {
            self.draw(&wanted.0, wanted.1, wanted.2);
            self.drawn = Some(wanted);
        }
    }

    fn notices(&self) -> Vec<String> {
        let too_large = self.link.driver().size.known.flatten().filter(|&size| !fits(size)).map(|[columns, rows]| {
            format!(
                "WLED’s matrix is {columns} × {rows}, but a zone has at most {MOST_COLUMNS} × {}. Make it \
                 smaller in WLED.",
                Pixels::MAX_HEIGHT
            )
        });
        let test = self
            .question
            .map(|_| "A test picture is showing. Answer or cancel under Panel.".into());
        too_large.into_iter().chain(test).collect()
    }

    fn facts(&self) -> Vec<String> {
        vec![format!("The port runs at {} baud.", self.link.driver().baud())]
    }

    fn configure(&mut self, setup: &device::Setup) {
        let Some(setup) = Setup::of(setup).filter(|&it| *it != self.setup) else { return };
        if setup.receiver == Receiver::Unknown && self.setup.receiver != Receiver::Unknown {
            self.link.driver_mut().forget_wled();
        }
        let has_new_baud = setup.baud != self.setup.baud;
        self.setup = setup.clone();
        self.follow_setup();
        if has_new_baud {
            self.link.power_cycle_simulation();
        }
    }

    fn findings(&self, saved: &device::Setup) -> Vec<device::Finding> {
        device::findings!(Setup, saved, self.setup; receiver)
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        // Its levels have been dimmed and bent for the eye, so they would not look right on a screen.
        let is_live = !self.link.is_simulated() || self.link.emulator().is_live();
        let [columns, rows] = self.setup.used_wiring().size();
        let sent = self.link.driver().frames.sent.as_ref().filter(|_| is_live);
        let frame = Frame::Matrix(
            sent.map_or_else(|| Pixels::new(columns, rows), |it| it.resized(columns, rows)),
        );
        vec![ZoneOutput { frame, text: self.question.map(|_| "a test picture".into()) }]
    }

    fn raw_warning(&self, bytes: &[u8]) -> Option<String> {
        let warning = "WLED takes I as the start of a Wi-Fi setting and { as the start of JSON, and may store either.";
        bytes.iter().any(|byte| b"I{".contains(byte)).then(|| warning.into())
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.link.driver_mut().queue_raw(bytes)
    }
}
