//! A unit as the studio runs it, with an emulator in place of the real controller.

mod backups;
mod generator;
mod glyphs;
mod learning;
mod spare_bytes;
mod text;
mod zones;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::Offset;

use super::{Report, Setup, Task, Unit};
use crate::device::dca2x16::generator::{Backup, Generator};
use crate::device::dca2x16::zones::{Makeup, PlacedZone};
use crate::device::dca2x16::{CellRun, Dca2x16Emulator, Interpretation, Line, Quirks, Wiring};
use crate::device::{self, Device, DeviceSetup, Scene, ZoneId, ZoneScene};
use crate::font::Library;
use crate::frame::{Brightness, CellKind, Frame, Spot};
use crate::link::{Connection, Instant, PortEvent, PortRequest, Received, Wire, earliest};
use crate::show::{Content, Player, Surroundings, Value, Values};

const PATIENCE: Duration = Duration::from_secs(120);

struct Rig {
    unit: Unit,
    saved: device::Setup,
    now: Instant,
    contents: BTreeMap<ZoneId, Content>,
    values: Values,
    fonts: Library,
    scenes: Vec<ZoneScene>,
    rendered_for: Vec<device::Zone>,
    wire: Option<Wire<Dca2x16Emulator>>,
    /// Every write to the real port.
    writes: Vec<Vec<u8>>,
    /// Since the last edit.
    findings: Vec<device::Finding>,
}

fn cells(kind: CellKind, count: u8) -> Makeup {
    Makeup::Cells { kind, count }
}

/// Zones from their line, address and part, numbered from 0.
fn laid_out(zones: &[(u8, u8, Makeup)]) -> Setup {
    let place = |(id, &(line, start, makeup))| {
        PlacedZone::new(ZoneId(id), &format!("Zone {id}"), line, start, makeup)
    };
    Setup { zones: (0..).zip(zones).map(place).collect(), ..Setup::default() }
}

/// A controller with ten cells from address 0A of LINE1.
fn with_area(wiring: Wiring, kind: CellKind) -> Dca2x16Emulator {
    Dca2x16Emulator::new(wiring).with_area(Line::One, CellRun { kind, start: 10, cells: 10 })
}

/// A generator full of one value.
fn filled(value: u8) -> Generator {
    Generator::from_file(&[value; 1022]).unwrap()
}

impl Rig {
    fn simulated(setup: Setup) -> Self {
        let mut rig = Self {
            unit: Unit::new(Instant::ZERO, &setup),
            saved: device::Setup::Dca2x16(std::sync::Arc::new(setup)),
            now: Instant::ZERO,
            contents: BTreeMap::new(),
            values: Values::from([("n".into(), Value::Number(-7.0))]),
            fonts: Library::default(),
            scenes: Vec::new(),
            rendered_for: Vec::new(),
            wire: None,
            writes: Vec::new(),
            findings: Vec::new(),
        };
        rig.settle();
        rig
    }

    fn real(setup: Setup, controller: Dca2x16Emulator) -> Self {
        let mut rig = Self::simulated(setup);
        rig.connect(controller);
        rig
    }

    fn connect(&mut self, controller: Dca2x16Emulator) {
        self.wire = Some(Wire::new(controller));
        self.unit.link.use_port(self.now);
        self.settle();
    }

    /// The controller in use.
    fn controller(&self) -> &Dca2x16Emulator {
        self.wire.as_ref().map_or(self.unit.link.emulator(), |wire| &wire.emulator)
    }

    fn setup(&self) -> &Setup {
        Setup::of(&self.saved).unwrap()
    }

    fn edit(&mut self, change: impl FnOnce(&mut Setup)) {
        change(Setup::of_mut(&mut self.saved).unwrap());
        self.saved.check().unwrap();
        self.unit.configure(&self.saved);
        self.findings.clear();
    }

    /// Takes the last edit back as the history does: what was found out since stays.
    fn undo_to(&mut self, before: Setup) {
        self.saved = device::Setup::Dca2x16(std::sync::Arc::new(before));
        self.findings.iter().for_each(|finding| finding.apply(&mut self.saved));
        self.edit(|_| {});
    }

    /// The project as another visit finds it, connected to this controller.
    fn reopened(&self, controller: Dca2x16Emulator) -> Self {
        let saved = serde_json::to_string(self.setup()).unwrap();
        Self::real(serde_json::from_str(&saved).unwrap(), controller)
    }

    fn download(&mut self) -> Generator {
        self.unit.download_generator();
        self.finish(Task::Generator).unwrap();
        self.unit.copies().held.clone().unwrap()
    }

    fn start_upload(&mut self, generator: &Generator) {
        self.edit(|setup| setup.drafts.real = Some(generator.clone()));
        self.unit.upload_generator();
    }

    fn upload(&mut self, generator: &Generator) {
        self.start_upload(generator);
        self.finish(Task::Generator).unwrap();
    }

    fn run_to(&mut self, doing: &str, done: f32) {
        let is_there = |(now, share): (String, f32)| now.starts_with(doing) && share > done;
        self.run_until(|rig| rig.unit.progress(Task::Generator).is_some_and(is_there));
    }

    fn run_for(&mut self, seconds: u64) {
        let end = self.now + Duration::from_secs(seconds);
        self.run_until(|rig| rig.now >= end);
    }

    fn backups(&self) -> Vec<Backup> {
        self.unit.copies().backups.named(false, &Offset::UTC)
    }

    fn play(&mut self, zone: u32, content: Content) {
        self.unit.follow_content(self.now, ZoneId(zone), &content);
        self.contents.insert(ZoneId(zone), content);
        self.rendered_for.clear();
        self.settle();
    }

    fn show(&mut self, message: &str) {
        self.play(0, Content::message(message));
    }

    fn notices(&self) -> String {
        self.unit.notices().join("\n")
    }

    /// What someone in front of the display sees on a zone.
    fn seen(&self, zone: usize) -> Frame {
        let (zone, controller) = (&self.unit.plan.zones[zone], self.controller());
        zone.read(controller.wiring(), controller.memory(zone.line()))
    }

    fn lit(&self, zone: usize, frame: &Frame) -> Vec<Spot> {
        let spots = self.unit.plan.zones[zone].makeup.shape().spots();
        spots.into_iter().filter(|&spot| frame.is_lit(spot)).collect()
    }

    /// The display and the preview both show just what each message asks for.
    #[track_caller]
    fn assert_exact(&self) {
        for (zone, (scene, picture)) in self.scenes.iter().zip(self.unit.outputs()).enumerate() {
            let wanted = self.lit(zone, &scene.frame);
            assert_eq!(self.lit(zone, &self.seen(zone)), wanted, "zone {zone} on the display");
            assert_eq!(self.lit(zone, &picture.frame), wanted, "zone {zone} in the preview");
        }
    }

    fn settle(&mut self) {
        self.run_until(|rig| {
            rig.rendered_for == rig.unit.zones() && rig.unit.driver().is_settled()
        });
    }

    fn finish(&mut self, task: Task) -> Report {
        self.run_until(|rig| rig.unit.report(task).is_some());
        self.unit.report(task).unwrap().clone()
    }

    #[track_caller]
    fn run_until(&mut self, done: impl Fn(&Self) -> bool) {
        let limit = self.now + PATIENCE;
        loop {
            self.wake();
            if done(self) {
                return;
            }
            let wire = self.wire.as_ref().and_then(Wire::poll_timeout);
            let next = earliest([self.unit.link.poll_timeout(), wire]).unwrap_or(self.now);
            self.now = next.max(self.now + Duration::from_millis(2));
            assert!(self.now < limit, "stuck at {:?}", self.unit.link.state());
        }
    }

    fn wake(&mut self) {
        let now = self.now;
        match self.wire.as_mut().and_then(|wire| wire.poll_received(now)) {
            Some(Received::Bytes(bytes)) => self.port_event(PortEvent::Bytes(bytes)),
            Some(Received::LineError) => self.port_event(PortEvent::LineError),
            None => {}
        }
        self.unit.link.handle_timeout(now);
        self.update();
        while let Some((request, wire)) = self.unit.link.poll_request(now).zip(self.wire.as_mut()) {
            match request {
                PortRequest::WriteAtClose(_) => {}
                PortRequest::Open(baud, _) | PortRequest::Reset(baud) => {
                    wire.open(now, baud);
                    self.port_event(PortEvent::Opened);
                }
                PortRequest::Write(bytes) => {
                    wire.write(now, &bytes);
                    self.writes.push(bytes);
                }
            }
        }
    }

    fn port_event(&mut self, event: PortEvent) {
        self.unit.link.handle_port_event(self.now, event);
    }

    fn update(&mut self) {
        let surroundings = Surroundings {
            time: Timestamp::UNIX_EPOCH + (self.now - Instant::ZERO),
            time_zones: &Offset::UTC,
            values: &self.values,
            fonts: &self.fonts,
        };
        if self.rendered_for != self.unit.zones() {
            self.rendered_for = self.unit.zones();
            let render = |zone: &device::Zone| {
                let mut player = Player::new(zone.shape);
                player.set_content(&self.contents.get(&zone.id).cloned().unwrap_or_default());
                let shown = player.render(Duration::ZERO, &surroundings);
                ZoneScene { frame: shown.frame, text: shown.text, ..ZoneScene::blank(zone) }
            };
            self.scenes = self.rendered_for.iter().map(render).collect();
        }
        let (brightness, wanted_values) = (Brightness::MOST, &BTreeSet::new());
        let scene = Scene {
            colour: Default::default(),
            zones: &self.scenes,
            brightness,
            surroundings,
            wanted_values,
        };
        self.unit.update(self.now, &scene);
        for finding in self.unit.findings(&self.saved) {
            finding.apply(&mut self.saved);
            self.findings.push(finding);
        }
    }
}
