//! An HT16K33 display, running.

mod manual;
mod monitor;

use std::time::Duration;

use self::manual::ManualControl;
use super::emulator::Modules;
use super::protocol::{Chip, Command, Registers};
use super::wiring::Wiring;
use super::{Address, Ht16k33Driver, Ram, Setup};
use crate::device::arduino::emulator::ArduinoEmulator;
use crate::device::arduino::sign::Panel;
use crate::device::arduino::{Arduino, ArduinoLink, ArduinoUnit, Peripheral};
use crate::device::{self, Finding, Scene, Zone, ZoneOutput};
use crate::firmware::sign::format::bus;
use crate::frame::Brightness;
use crate::link::{Connection, Instant, earliest};

pub type Unit = ArduinoUnit<Setup>;

pub struct State {
    /// One for each zone.
    wirings: Vec<Wiring>,
    /// What the setup and the brightness ask of every module.
    registers: Registers,
    /// By address: what a module shows in place of its zone's picture.
    manual: [Option<ManualControl>; 8],
    /// Whether the simulated signals count up by themselves.
    signals_count: bool,
}

impl Default for State {
    fn default() -> Self {
        let (wirings, manual) = Default::default();
        Self { wirings, registers: Registers::AT_POWER_UP, manual, signals_count: true }
    }
}

impl Unit {
    pub fn is_simulated(&self) -> bool {
        self.link.is_simulated()
    }

    /// Whether Firmata answers, with or without a module.
    pub fn has_board(&self) -> bool {
        self.session().identity().is_some()
    }

    fn chip(&self, address: Address) -> Option<Chip> {
        match self.is_simulated() {
            true => self.link.emulator().circuit.chip(address),
            false => self.link.driver().sent(address),
        }
    }

    /// Whether a blinking module is dark just now, and when that changes.
    fn blink_phase(&self, address: Address) -> Option<(bool, Instant)> {
        let half_period = self.chip(address)?.registers.blink.half_period()?.as_millis() as u64;
        let halves = (self.now - Instant::ZERO).as_millis() as u64 / half_period;
        Some((halves % 2 == 1, Instant::ZERO + Duration::from_millis((halves + 1) * half_period)))
    }

    pub fn scan(&mut self) {
        self.link.driver_mut().scan();
    }

    pub fn is_scanning(&self) -> bool {
        self.link.driver().is_scanning()
    }

    pub fn answering(&self) -> Vec<Address> {
        self.link.driver().answering()
    }

    /// The commands that set every module up.
    pub fn commands(&self) -> [u8; 4] {
        self.state.registers.commands().map(Command::encode)
    }

    /// The simulated module's RAM, or what has been sent to the real one.
    pub fn ram(&self, address: Address) -> Option<Ram> {
        self.chip(address).map(|chip| chip.ram)
    }

    fn lit(&self, address: Address) -> Ram {
        // A real board that is being learned is not the one in the setup, whose LED would mislead.
        let unknown = !self.is_simulated() && self.quiz().is_some_and(|(at, _)| at == address);
        let dark = unknown || self.blink_phase(address).is_some_and(|(dark, _)| dark);
        self.chip(address).filter(|_| !dark).map(|chip| chip.lit()).unwrap_or_default()
    }

    fn manual(&self, address: Address) -> Option<&ManualControl> {
        self.state.manual[address.index()].as_ref()
    }
}

impl Peripheral for Setup {
    type Driver = Ht16k33Driver;
    type Circuit = Modules;
    type State = State;

    fn link(&self, now: Instant) -> ArduinoLink<Ht16k33Driver, Modules> {
        let mut board = ArduinoEmulator::simulated_unit(Modules::at(&[]));
        board.baud = self.baud;
        ArduinoLink::new(now, Ht16k33Driver::starting_at(self.baud), board)
    }

    fn zones(&self) -> Vec<Zone> {
        self.zone_list()
    }

    fn panel(&self) -> Option<Panel> {
        let addresses = self.modules().fold(0, |all, it| all | 1 << it.address.index());
        let [setup, row_int, _, lit] =
            self.chip.registers(Brightness::MOST).commands().map(Command::encode);
        Some(Panel {
            bus: [bus::HT16K33, addresses, setup, row_int, lit],
            leds: self.zones.iter().map(|chain| Wiring::of(chain).leds()).collect(),
            analog: self.analog(),
            has_monitor: self.monitor,
        })
    }

    fn follow_setup(Unit { link, setup, state, .. }: &mut Unit) {
        state.wirings = setup.zones.iter().map(Wiring::of).collect();
        for address in Address::ALL {
            let in_use = setup.uses(address);
            link.emulator_mut().circuit.set_plugged(address, in_use);
            if !in_use {
                link.driver_mut().set_target(address, None);
                state.manual[address.index()] = None;
            }
        }
        link.session_mut().pins.follow(setup.analog(), setup.monitor);
    }

    fn update(unit: &mut Unit, scene: &Scene<'_>) {
        unit.count_simulated_signals();
        // The simulated unit is always at the rate that is tried first.
        unit.link.emulator_mut().baud = unit.session().usual_baud();
        if unit.has_board() && !unit.is_simulated() {
            unit.setup.baud = unit.session().usual_baud();
        }
        let Unit { link, setup, state, now } = unit;
        let registers = setup.chip.registers(scene.brightness);
        for (wiring, zone) in state.wirings.iter().zip(scene.zones) {
            for (address, ram) in wiring.encode(&zone.frame) {
                let chip = match ManualControl::current(&mut state.manual[address.index()], *now) {
                    Some(manual) => manual.chip(registers, registers != state.registers),
                    None => Chip { ram, registers },
                };
                link.driver_mut().set_target(address, Some(chip));
            }
        }
        state.registers = registers;
    }

    fn outputs(unit: &Unit) -> Vec<ZoneOutput> {
        let picture = |wiring: &Wiring| ZoneOutput {
            frame: wiring.decode(|address| unit.lit(address)),
            text: wiring.addresses().find_map(|address| Some(unit.manual(address)?.name().into())),
        };
        unit.state.wirings.iter().map(picture).collect()
    }

    fn poll_timeout(unit: &Unit) -> Option<Instant> {
        let blinks = Address::ALL.map(|address| unit.blink_phase(address).map(|(_, next)| next));
        earliest(unit.state.manual.iter().flatten().map(ManualControl::ends_at).chain(blinks))
    }

    fn notices(unit: &Unit) -> Vec<String> {
        let (mut notices, missing) = (Vec::new(), unit.link.driver().missing());
        // With no module at all, the connection's status has the advice.
        if (1..unit.setup.modules().count()).contains(&missing.len()) {
            let missing = Address::list(missing);
            notices
                .push(format!("No module answers at hex {missing}. Check its wires and jumpers."));
        }
        notices.extend(unit.manual_notices());
        if unit.setup.chip.standby || unit.setup.chip.display_off {
            notices.push("The modules are switched off under Chip.".into());
        }
        notices
    }

    fn findings(&self, saved: &device::Setup) -> Vec<Finding> {
        device::findings!(Setup, saved, self; baud)
    }

    fn modules_answer(unit: &Unit) -> Option<bool> {
        let answering = unit.answering();
        Some(unit.setup.modules().all(|module| answering.contains(&module.address)))
    }

    fn send_raw(unit: &mut Unit, bytes: &[u8]) -> Result<(), String> {
        unit.send_messages(bytes)
    }
}
