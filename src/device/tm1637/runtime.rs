//! A TM1637 display, running.

use super::driver::Tm1637Driver;
use super::emulator::{Modules, Tm1637, lines_of};
use super::protocol::Picture;
use super::{Module, Setup};
use crate::device::arduino::emulator::ArduinoEmulator;
use crate::device::arduino::firmata::OUTPUT;
use crate::device::arduino::sign::Panel;
use crate::device::arduino::{ArduinoLink, ArduinoUnit, Peripheral};
use crate::device::{Scene, Zone, ZoneOutput, ZoneScene};
use crate::link::{Connection, Instant};

pub type Unit = ArduinoUnit<Setup>;

impl Unit {
    /// Whether a real module acknowledges. `None` while that is not known.
    pub fn finds(&self, module: usize) -> Option<bool> {
        self.link.driver().bus.chips.get(module)?.acknowledges.filter(|_| !self.link.is_simulated())
    }
}

impl Peripheral for Setup {
    type Driver = Tm1637Driver;
    type Circuit = Modules;
    type State = ();

    fn link(&self, now: Instant) -> ArduinoLink<Tm1637Driver, Modules> {
        let board = ArduinoEmulator::simulated_unit(Modules::default());
        ArduinoLink::new(now, Tm1637Driver::default(), board)
    }

    fn zones(&self) -> Vec<Zone> {
        self.zone_list()
    }

    fn panel(&self) -> Option<Panel> {
        None
    }

    fn follow_setup(Unit { link, setup, .. }: &mut Unit) {
        link.emulator_mut().circuit.0.resize_with(setup.modules.len(), Tm1637::default);
        link.session_mut().pins.follow(setup.analog.clone(), false);
    }

    fn update(Unit { link, setup, .. }: &mut Unit, scene: &Scene<'_>) {
        let (is_simulated, level) = (link.is_simulated(), scene.brightness.level(0, 7));
        let has = |pin| link.session().pins.pinout().is_none_or(|pins| pins.has(pin, OUTPUT));
        let picture = |(index, (module, zone)): (usize, (&Module, &ZoneScene))| {
            let lines = if is_simulated { lines_of(index) } else { module.on(has).lines() };
            (lines, Picture { digits: module.model.encode(&zone.frame), level })
        };
        let pictures =
            Vec::from_iter(setup.modules.iter().zip(scene.zones).enumerate().map(picture));
        link.driver_mut().bus.show(pictures);
    }

    fn outputs(Unit { link, setup, .. }: &Unit) -> Vec<ZoneOutput> {
        let output = |(index, module): (usize, &Module)| {
            let held = match link.is_simulated() {
                true => link.emulator().circuit.0.get(index).map(Tm1637::picture),
                false => link.driver().bus.chips.get(index).and_then(|chip| chip.sent.clone()),
            };
            let lit = held.filter(|picture| picture.level.is_some()).unwrap_or_default();
            ZoneOutput { frame: module.model.decode(&lit.digits), text: None }
        };
        setup.modules.iter().enumerate().map(output).collect()
    }

    /// While no module answers at all, the status says so.
    fn notices(unit: &Unit) -> Vec<String> {
        Vec::from_iter(unit.link.driver().bus.complaint().filter(|_| unit.link.is_ready()))
    }

    fn modules_answer(unit: &Unit) -> Option<bool> {
        Some(unit.link.driver().bus.chips.iter().all(|chip| chip.acknowledges == Some(true)))
    }
}
