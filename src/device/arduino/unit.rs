//! Any device behind an Arduino, running.

use super::driver::{FirmataDriver, Session};
use super::emulator::Circuit;
use super::install::Installer;
use super::sign::Panel;
use super::{Arduino, ArduinoLink};
use crate::device::{Device, DeviceSetup, Finding, JobState, Scene, Setup, Zone, ZoneOutput};
use crate::link::{Connection, Instant};
use crate::show::Values;

/// What a device adds to an [`ArduinoUnit`]. Its `Setup` implements this.
pub trait Peripheral: DeviceSetup + Clone + 'static {
    type Driver: FirmataDriver;
    type Circuit: Circuit;
    /// What it keeps while it runs, beside its driver and its simulated circuit.
    type State: Default;

    fn link(&self, now: Instant) -> ArduinoLink<Self::Driver, Self::Circuit>;
    fn zones(&self) -> Vec<Zone>;
    /// How our firmware would drive it without a computer, if it can.
    fn panel(&self) -> Option<Panel>;

    /// The unit has just started, or its setup has changed.
    fn follow_setup(unit: &mut ArduinoUnit<Self>);
    fn update(unit: &mut ArduinoUnit<Self>, scene: &Scene<'_>);
    fn outputs(unit: &ArduinoUnit<Self>) -> Vec<ZoneOutput>;

    fn poll_timeout(_unit: &ArduinoUnit<Self>) -> Option<Instant> {
        None
    }

    /// Those that the Arduino's own do not cover.
    fn notices(_unit: &ArduinoUnit<Self>) -> Vec<String> {
        Vec::new()
    }

    fn findings(&self, _saved: &Setup) -> Vec<Finding> {
        Vec::new()
    }

    /// Whether a firmware answers that cannot drive it, where ours can.
    fn lacks_firmware(_unit: &ArduinoUnit<Self>) -> bool {
        false
    }

    /// Whether all its modules answer, if they can be asked.
    fn modules_answer(_unit: &ArduinoUnit<Self>) -> Option<bool> {
        None
    }

    fn send_raw(unit: &mut ArduinoUnit<Self>, bytes: &[u8]) -> Result<(), String> {
        unit.link.session_mut().send_typed(unit.now, bytes)
    }
}

pub struct ArduinoUnit<P: Peripheral> {
    pub(in crate::device) link: ArduinoLink<P::Driver, P::Circuit>,
    pub(in crate::device) setup: P,
    pub(in crate::device) state: P::State,
    /// The time of the last update.
    pub(in crate::device) now: Instant,
}

impl<P: Peripheral> ArduinoUnit<P> {
    pub fn new(now: Instant, setup: &P) -> Self {
        let (link, state) = (setup.link(now), P::State::default());
        let mut unit = Self { link, setup: setup.clone(), state, now };
        P::follow_setup(&mut unit);
        unit
    }
}

impl<P: Peripheral> Device for ArduinoUnit<P> {
    fn connection(&self) -> Option<&dyn Connection> {
        Some(&self.link)
    }

    fn connection_mut(&mut self) -> Option<&mut dyn Connection> {
        Some(&mut self.link)
    }

    fn zones(&self) -> Vec<Zone> {
        self.setup.zones()
    }

    fn update(&mut self, now: Instant, scene: &Scene<'_>) {
        self.now = now;
        P::update(self, scene);
    }

    fn poll_timeout(&self) -> Option<Instant> {
        P::poll_timeout(self)
    }

    fn notices(&self) -> Vec<String> {
        [self.session().notices(self.now), P::notices(self)].concat()
    }

    fn facts(&self) -> Vec<String> {
        let installing = match self.installer().state() {
            JobState::Idle => None,
            JobState::Running { doing: words, .. }
            | JobState::Done(words)
            | JobState::Failed(words) => Some(format!("The installer: {words}")),
        };
        installing.into_iter().chain(self.session().facts()).collect()
    }

    fn readings(&self) -> Values {
        self.session().pins.values(self.now)
    }

    fn sensors(&self) -> Vec<(String, &'static str)> {
        let sensors = self.session().pins.sensors().iter();
        sensors.map(|sensor| (sensor.name.clone(), sensor.conversion.unit().trim())).collect()
    }

    fn configure(&mut self, setup: &Setup) {
        if let Some(setup) = P::of(setup) {
            self.setup = setup.clone();
            P::follow_setup(self);
        }
    }

    fn findings(&self, saved: &Setup) -> Vec<Finding> {
        self.setup.findings(saved)
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        P::outputs(self)
    }

    fn arduino(&self) -> Option<&dyn Arduino> {
        Some(self)
    }

    fn arduino_mut(&mut self) -> Option<&mut dyn Arduino> {
        Some(self)
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        P::send_raw(self, bytes)
    }
}

impl<P: Peripheral> Arduino for ArduinoUnit<P> {
    fn session(&self) -> &Session {
        self.link.session()
    }

    fn session_mut(&mut self) -> &mut Session {
        self.link.session_mut()
    }

    fn installer(&self) -> &Installer {
        &self.link.installer
    }

    fn installer_mut(&mut self) -> &mut Installer {
        &mut self.link.installer
    }

    fn simulated_analog(&self) -> Option<[u16; 16]> {
        self.link.is_simulated().then_some(self.link.emulator().analog)
    }

    fn simulate_analog(&mut self, channel: u8, reading: u16) {
        if let Some(input) = self.link.emulator_mut().analog.get_mut(usize::from(channel)) {
            *input = reading;
        }
    }

    fn panel(&self) -> Option<Panel> {
        self.setup.panel()
    }

    fn needs_firmware(&self) -> bool {
        self.session().needs_firmware() || P::lacks_firmware(self)
    }

    fn modules_answer(&self) -> Option<bool> {
        P::modules_answer(self)
    }
}
