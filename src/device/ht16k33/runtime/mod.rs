//! An HT16K33 display, running.

mod manual;
mod monitor;

use std::time::Duration;

use self::manual::ManualControl;
use super::emulator::Modules;
use super::protocol::{Chip, Command, Registers};
use super::wiring::Wiring;
use super::{Address, Ht16k33Driver, Ram, Setup};
use crate::device::arduino::driver::Session;
use crate::device::arduino::emulator::Board;
use crate::device::arduino::sign::Panel;
use crate::device::arduino::{Arduino, ArduinoLink};
use crate::device::{self, Device, DeviceSetup, Interactive, Scene, Start, Zone, ZoneOutput};
use crate::firmware::sign::format::bus;
use crate::frame::Brightness;
use crate::link::{Connection, Instant, earliest};
use crate::show::Values;

pub struct Unit {
    link: ArduinoLink<Ht16k33Driver, Modules>,
    setup: Setup,
    /// One for each zone.
    wirings: Vec<Wiring>,
    /// What the setup and the brightness ask of every module.
    registers: Registers,
    /// By address: what a module shows in place of its zone's picture.
    manual: [Option<ManualControl>; 8],
    /// Whether the simulated signals count up by themselves.
    signals_count: bool,
    now: Instant,
}

impl Unit {
    pub fn new(now: Instant, setup: &Setup) -> Self {
        let mut board = Board::simulated_unit(Modules::at(&[]));
        board.baud = setup.baud;
        let mut unit = Self {
            link: ArduinoLink::new(now, Ht16k33Driver::starting_at(setup.baud), board),
            setup: setup.clone(),
            wirings: Vec::new(),
            registers: Registers::AT_POWER_UP,
            manual: Default::default(),
            signals_count: true,
            now,
        };
        unit.follow_setup();
        unit
    }

    pub fn is_simulated(&self) -> bool {
        self.link.is_simulated()
    }

    /// Whether Firmata answers, with or without a module.
    pub fn has_board(&self) -> bool {
        self.session().board().is_some()
    }

    fn session(&self) -> &Session {
        &self.link.driver().session
    }

    fn chip(&self, address: Address) -> Option<Chip> {
        match self.is_simulated() {
            true => self.link.emulator().circuit.chip(address),
            false => self.link.driver().sent(address),
        }
    }

    fn follow_setup(&mut self) {
        self.wirings = self.setup.zones.iter().map(Wiring::of).collect();
        for address in Address::ALL {
            let in_use = self.setup.uses(address);
            self.link.emulator_mut().circuit.set_plugged(address, in_use);
            if !in_use {
                self.link.driver_mut().set_target(address, None);
                self.manual[address.index()].take();
            }
        }
        self.link.driver_mut().session.pins.follow(self.setup.analog(), self.setup.monitor);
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
        self.registers.commands().map(Command::encode)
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
        self.manual[address.index()].as_ref()
    }
}

impl Start for Setup {
    const NAME: &str = "HT16K33";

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
        self.count_simulated_signals(now);
        self.now = now;
        // The simulated unit is always at the rate that is tried first.
        self.link.emulator_mut().baud = self.session().usual_baud();
        if self.has_board() && !self.is_simulated() {
            self.setup.baud = self.session().usual_baud();
        }
        let registers = self.setup.chip.registers(scene.brightness);
        for (wiring, zone) in self.wirings.iter().zip(scene.zones) {
            for (address, ram) in wiring.encode(&zone.frame) {
                let chip = Chip { ram, registers };
                let chip = ManualControl::current(&mut self.manual[address.index()], now)
                    .map_or(chip, |manual| manual.chip(registers, registers != self.registers));
                self.link.driver_mut().set_target(address, Some(chip));
            }
        }
        self.registers = registers;
    }

    fn poll_timeout(&self) -> Option<Instant> {
        let changes = Address::ALL.map(|address| self.blink_phase(address).map(|(_, next)| next));
        let changes = self.manual.iter().flatten().map(ManualControl::ends_at).chain(changes);
        earliest(changes)
    }

    fn notices(&self) -> Vec<String> {
        let driver = self.link.driver();
        let mut notices = driver.session.notices(self.now);
        let missing = driver.missing();
        // With no module at all, the connection's status has the advice.
        if (1..self.setup.modules().count()).contains(&missing.len()) {
            let missing = Address::list(missing);
            notices
                .push(format!("No module answers at hex {missing}. Check its wires and jumpers."));
        }
        notices.extend(self.manual_notices());
        if self.setup.chip.standby || self.setup.chip.display_off {
            notices.push("The modules are switched off under Chip.".into());
        }
        notices
    }

    fn readings(&self) -> Values {
        self.session().pins.values(self.now)
    }
}

impl Interactive for Unit {
    fn configure(&mut self, setup: &device::Setup) {
        if let Some(setup) = Setup::of(setup) {
            self.setup = setup.clone();
            self.follow_setup();
        }
    }

    fn findings(&self, saved: &device::Setup) -> Vec<device::Finding> {
        device::findings!(Setup, saved, self.setup; baud)
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        let picture = |wiring: &Wiring| ZoneOutput {
            frame: wiring.decode(|address| self.lit(address)),
            text: wiring.addresses().find_map(|address| Some(self.manual(address)?.name().into())),
        };
        self.wirings.iter().map(picture).collect()
    }

    fn arduino(&self) -> Option<&dyn Arduino> {
        Some(&self.link)
    }

    fn arduino_mut(&mut self) -> Option<&mut dyn Arduino> {
        Some(&mut self.link)
    }

    fn modules_answer(&self) -> Option<bool> {
        let answering = self.answering();
        Some(self.setup.modules().all(|module| answering.contains(&module.address)))
    }

    fn panel(&self) -> Option<Panel> {
        let addresses = self.setup.modules().fold(0, |all, it| all | 1 << it.address.index());
        let [setup, row_int, _, lit] =
            self.setup.chip.registers(Brightness::MOST).commands().map(Command::encode);
        Some(Panel {
            bus: [bus::HT16K33, addresses, setup, row_int, lit],
            leds: self.wirings.iter().map(Wiring::leds).collect(),
            analog: self.setup.analog(),
            has_monitor: self.setup.monitor,
            pins: Vec::new(),
        })
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.send_messages(bytes)
    }
}
