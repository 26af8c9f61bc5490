//! The controller as a display: its zones drawn through the driver, and the user's work on it.

mod frame_queue;
mod generator;
mod painter;
mod plan;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod work;

pub(crate) use self::plan::Plan;
pub(crate) use self::work::Task;

use self::frame_queue::FrameQueue;
use self::painter::Painter;
use self::work::{Report, Work};
use super::generator::FontLayout;
use super::zones::PlacedZone;
use super::{
    CellRun, Dca2x16Driver, Dca2x16Emulator, Line, Sensor, Setup, Wiring, WiringFile,
    non_volatile_write_in,
};
use crate::device::{self, Device, DeviceSetup, Scene, Zone, ZoneId, ZoneOutput};
use crate::frame::{CellKind, Frame};
use crate::link::{Connection, Driver, Instant, Link, earliest};
use crate::show::{Content, Values};

/// What the simulated unit has on LINE1 until it is laid out.
const FIRST_AREA: CellRun = CellRun { kind: CellKind::Fourteen, start: 0, cells: 10 };

pub(crate) struct Unit {
    link: Link<Dca2x16Driver, Dca2x16Emulator>,
    /// Which unit the driver was last told that it has.
    simulated: bool,
    /// Findings go in here first, and from here into the project.
    setup: Setup,
    /// What is learned of the present unit, and our assumption for the rest.
    wiring: Wiring,
    learned_fonts: Vec<FontLayout>,
    /// Whether the unit's generator was not our copy, until the user next transfers one.
    has_generator_changed: bool,
    plan: Plan,
    frames: FrameQueue,
    work: Option<Work>,
    report: Option<(Task, Report)>,
}

impl Unit {
    pub fn new(now: Instant, setup: &Setup) -> Self {
        let mut emulator = Dca2x16Emulator::new(Wiring::default());
        if let Some(generator) = &setup.generators.simulated.held {
            emulator = emulator.with_generator(generator.body().to_vec());
        }
        let mut unit = Self {
            link: Link::new(now, Dca2x16Driver::new(None), emulator),
            simulated: true,
            setup: setup.clone(),
            wiring: Wiring::default(),
            learned_fonts: Vec::new(),
            has_generator_changed: false,
            plan: Plan::default(),
            frames: FrameQueue::default(),
            work: None,
            report: None,
        };
        unit.fit_simulated_unit();
        unit.follow_setup();
        unit
    }

    pub fn driver(&self) -> &Dca2x16Driver {
        self.link.driver()
    }

    fn follow_setup(&mut self) {
        self.link.driver_mut().set_number_format(self.setup.number_format);
        self.wiring = self.setup.wiring.of(self.simulated).or_assumed();
        self.learned_fonts = FontLayout::all(self.learned(), self.copies().usable());
        self.frames.redraw();
        self.replan(self.plan.areas);
        self.link.driver_mut().assume_areas(self.plan.needed_areas());
    }

    fn replan(&mut self, areas: [Option<CellRun>; 2]) {
        let plan = Plan::new(&self.setup.zones, areas);
        if plan != self.plan {
            self.stop_learning("Learning stopped, as the zones changed.");
            (self.plan, self.frames) = (plan, FrameQueue::default());
        }
    }

    fn simulated_areas(&self) -> [Option<CellRun>; 2] {
        Line::BOTH.map(|line| self.link.emulator().area(line))
    }

    /// Swaps the simulated unit for one that has the areas that the zones need.
    fn fit_simulated_unit(&mut self) {
        let before = self.simulated_areas();
        let changes = match &self.setup.zones[..] {
            [] => vec![(Line::One, Some(FIRST_AREA))],
            zones => Plan::new(zones, before).area_changes(),
        };
        changes.into_iter().for_each(|(line, area)| self.link.emulator_mut().set_area(line, area));
        if self.simulated && self.simulated_areas() != before {
            self.link.power_cycle_simulation();
            self.link.driver_mut().forget_unit(None);
            self.replan(self.simulated_areas());
        }
    }

    /// Keeps up with which unit is at the other end, and with what the driver has read from it.
    fn follow_unit(&mut self) {
        if self.simulated != self.link.is_simulated() {
            self.simulated = self.link.is_simulated();
            self.has_generator_changed = false;
            self.abandon_work();
            let remembered = self.setup.baud.filter(|_| !self.simulated);
            self.link.driver_mut().forget_unit(remembered);
            if self.simulated {
                self.replan(self.simulated_areas());
            }
            self.follow_setup();
        }
        let driver = self.link.driver();
        if driver.is_ready() {
            if !self.simulated {
                self.setup.baud = Some(driver.baud());
            }
            let areas = Line::BOTH.map(|line| driver.area(line));
            if areas != self.plan.areas {
                self.replan(areas);
            }
        }
    }

    fn draw(&mut self, scene: &Scene<'_>) {
        let painter = Painter {
            learned: self.setup.wiring.of(self.simulated),
            wiring: &self.wiring,
            fonts: &self.learned_fonts,
            generator: self.setup.generators.of(self.simulated).usable(),
            trusts_assumption: self.simulated,
        };
        let driver = self.link.driver_mut();
        if let Some(target) = self.frames.draw(&painter, self.plan.sent(), scene.zones) {
            driver.show(target);
        }
        driver.expect_change(earliest(scene.zones.iter().map(|zone| zone.next_change)));
        self.frames.follow(driver.is_ready().then(|| driver.shown()));
    }

    pub fn driver_mut(&mut self) -> &mut Dca2x16Driver {
        self.link.driver_mut()
    }

    /// The simulated unit, while it is in use.
    pub fn simulated_unit(&self) -> Option<&Dca2x16Emulator> {
        self.link.is_simulated().then(|| self.link.emulator())
    }

    pub fn simulated_unit_mut(&mut self) -> Option<&mut Dca2x16Emulator> {
        self.link.is_simulated().then(|| self.link.emulator_mut())
    }

    pub fn is_simulated(&self) -> bool {
        self.simulated
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The lines whose character area is to be written, each with the one that it needs. An area
    /// that the controller does not tell may be wrong even though text goes to it.
    pub fn area_changes(&self) -> Vec<(Line, Option<CellRun>)> {
        let (driver, changes) = (self.driver(), self.plan.area_changes());
        let change = |line: Line| match self.plan.needed_areas()[line.index()] {
            _ if driver.knows_area(line) => changes.iter().copied().find(|(of, _)| *of == line),
            None if !driver.refuses_digits(line) => None,
            needed => Some((line, needed)),
        };
        Line::BOTH.into_iter().filter_map(change).collect()
    }

    /// What a zone that is sent has lit: its memory where that can be read, else what was sent.
    fn lit(&self, index: usize, zone: &PlacedZone) -> Option<Frame> {
        // While a real unit is asked about, a guess must not suggest the answer.
        let painted = self.frames.painted(index).filter(|_| !self.is_learning());
        if self.simulated && (self.frames.has_shown() || self.is_learning()) {
            let unit = self.link.emulator();
            return Some(zone.read(unit.wiring(), unit.memory(zone.line())));
        }
        let (painted, memory) = (painted?, self.driver().memory(zone.line()));
        let is_known = memory[zone.addresses()].iter().all(Option::is_some);
        Some(match self.frames.has_shown() && painted.is_raw && is_known {
            true => zone.read(&self.wiring, &memory.map(Option::unwrap_or_default)),
            false => painted.frame.clone(),
        })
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
        self.plan.zones.iter().map(PlacedZone::zone).collect()
    }

    fn follow_content(&mut self, _now: Instant, _zone: ZoneId, _content: &Content) {
        self.frames.redraw();
    }

    fn update(&mut self, _now: Instant, scene: &Scene<'_>) {
        let rendered_for = self.zones();
        self.follow_unit();
        self.follow_generator(scene.surroundings.time);
        self.advance_work(scene.surroundings.time);
        // A controller that turns out to have other zones gets a new scene at once.
        let is_current = rendered_for == self.zones();
        if is_current {
            self.draw(scene);
        }
        let is_wanted = |sensor: &Sensor| scene.wanted_values.contains(sensor.name());
        let is_held = !is_current || self.is_learning();
        let driver = self.link.driver_mut();
        driver.hold(is_held);
        driver.set_brightness(scene.brightness);
        driver.want_sensors(&Sensor::ALL.into_iter().filter(is_wanted).collect::<Vec<_>>());
    }

    fn notices(&self) -> Vec<String> {
        // The simulated unit warns of what the real one will do.
        let shortfalls = (self.plan.zones.iter().zip(&self.frames.shortfalls))
            .filter(|(zone, _)| !zone.is_learned(&self.setup.wiring.real))
            .flat_map(|(zone, shortfall)| shortfall.notices(&zone.name, self.simulated));
        let notices = self.work_notice().into_iter().chain(self.driver().notices());
        notices
            .chain(self.plan.notices())
            .chain(self.generator_notices())
            .chain(shortfalls)
            .collect()
    }

    fn facts(&self) -> Vec<String> {
        self.driver().facts()
    }

    fn readings(&self) -> Values {
        self.driver().readings()
    }

    fn sensors(&self) -> Vec<(String, &'static str)> {
        Sensor::ALL.map(|it| (it.name().into(), if it == Sensor::Light { "" } else { "V" })).into()
    }

    fn report_sensors(&mut self, reported: bool) {
        self.link.driver_mut().report_sensors(reported);
    }

    fn load_wiring(&mut self, file: &[u8]) -> Result<(), String> {
        self.setup.wiring.real = WiringFile::read_for_real_unit(file)?;
        self.follow_setup();
        Ok(())
    }

    fn configure(&mut self, setup: &device::Setup) {
        let Some(setup) = Setup::of(setup) else { return };
        let before = std::mem::replace(&mut self.setup, setup.clone());
        // Its success was that of a wiring, a font or zones that have changed since.
        self.report.take_if(|(task, report)| report.is_ok() && task.is_undone(&before, setup));
        if before.zones != setup.zones {
            self.fit_simulated_unit();
        }
        self.follow_setup();
    }

    fn findings(&self, saved: &device::Setup) -> Vec<device::Finding> {
        let mut findings = device::findings!(Setup, saved, self.setup;
            baud, wiring.real, wiring.simulated, generators.real, generators.simulated,
        );
        findings.extend(self.closed_draft(saved));
        findings
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        let zones = self.plan.zones.iter().zip(self.plan.sent()).enumerate();
        let picture =
            |(index, (zone, sent)): (usize, (&PlacedZone, Option<&PlacedZone>))| ZoneOutput {
                frame: (sent.and_then(|zone| self.lit(index, zone)))
                    .unwrap_or_else(|| Frame::blank(zone.makeup.shape())),
                text: (sent.is_none() || self.is_learning()).then(String::new),
            };
        zones.map(picture).collect()
    }

    fn raw_warning(&self, bytes: &[u8]) -> Option<String> {
        let write = non_volatile_write_in(bytes)?;
        Some(format!("These bytes hold {write}. The controller keeps that when its power is cut."))
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.driver_mut().send_raw(bytes).map(drop).map_err(|failure| failure.to_string())
    }
}
