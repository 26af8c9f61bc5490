mod actions;
mod controls;
mod editing;
mod examples;
mod interruptions;
mod large;
mod names;
mod pins;
mod ports;
mod remote;
mod report;
mod showing;
mod tabs;
mod timers;
mod typing;

use std::rc::Rc;
use std::time::Duration;

use jiff::tz::Offset;
use proptest::prelude::*;
use serde_json::Value as Json;

use super::*;
use crate::device::dca2x16::{self, Dca2x16Emulator, Line, Wiring};
use crate::device::{DeviceSetup, Example, Kind, ht16k33, led_label, leddisp};
use crate::frame::{Brightness, Frame};
use crate::link::{PortEvent, PortRequest, Received, Wire};
use crate::project::{Action, Key, Memory, Origin, Storage, Store};
use crate::show::Content;
use crate::testing::seeded;
use crate::text::CodePage;

const EVERY_PART: &str = include_str!("../../../tests/samples/project-v1.json");

fn example(name: &str) -> &'static Example {
    Example::all().find(|example| example.name == name).unwrap()
}

/// Runs a studio on virtual time, as the browser would, with at most one port.
struct Rig {
    studio: Studio,
    storage: Rc<Memory>,
    own_storage: Rc<Memory>,
    port: Option<Wire<Dca2x16Emulator>>,
}

impl Rig {
    /// A new tab.
    fn on(storage: Rc<Memory>, device: Option<&str>) -> Self {
        let launch = Launch { device: device.map(Into::into), ..Launch::default() };
        Self::start(storage, Rc::default(), &launch)
    }

    /// Starts at 22:59 on a Monday.
    fn start(storage: Rc<Memory>, own_storage: Rc<Memory>, launch: &Launch) -> Self {
        let moment = Moment { now: Instant::ZERO, time: "2026-12-21T22:59:00Z".parse().unwrap() };
        let seed = storage.keys().len() as u64;
        let store = Store::new(Box::new(storage.clone()), Box::new(own_storage.clone()), seed);
        let studio = Studio::new(moment, Box::new(Offset::UTC), store, launch);
        Self { studio, storage, own_storage, port: None }
    }

    fn reloaded(mut self) -> Self {
        self.studio.save_now();
        let mut rig = Self::start(self.storage, self.own_storage, &Launch::default());
        rig.studio.set_clock(Moment { now: Instant::ZERO, time: self.studio.moment.time });
        rig.run(0.0);
        rig
    }

    fn toast(&self) -> &str {
        self.studio.toasts.latest().map_or("", |it| &it.text)
    }

    fn messages(&self) -> Vec<String> {
        self.studio.selected().entries().iter().map(|entry| entry.message.clone()).collect()
    }

    fn new(kind: Kind) -> Self {
        Self::on(Rc::default(), Some(kind.slug()))
    }

    fn with_example(name: &str) -> Self {
        let mut rig = Self::new(Kind::Dca2x16);
        projects::open_as_new(&mut rig.studio, example(name).project(), Origin::Example);
        rig.run(0.0);
        rig
    }

    fn try_act(&mut self, lines: &str) -> Result<(), String> {
        super::actions::perform(&mut self.studio, &Action::parse_lines(lines)?)?;
        self.run(0.0);
        Ok(())
    }

    #[track_caller]
    fn act(&mut self, lines: &str) {
        self.try_act(lines).unwrap();
    }

    fn press(&mut self, key: &str) {
        super::controls::press_key(&mut self.studio, &Key::new(key).unwrap());
        self.run(0.0);
    }

    /// What plain fields show of these values.
    fn read<const N: usize>(&self, names: [&str; N]) -> [String; N] {
        names.map(|name| values::text(&self.studio, name))
    }

    fn text(&self) -> String {
        self.studio.selected().text()
    }

    fn connect(&mut self, unit: Dca2x16Emulator) {
        self.port = Some(Wire::new(unit));
        self.studio.handle_port_update(self.studio.display().id, PortUpdate::Chosen);
    }

    fn type_message(&mut self, text: &str) {
        self.studio.edit_content("typing", |content| *content = Content::message(text));
    }

    fn run(&mut self, seconds: f64) {
        let end = self.studio.moment.now + Duration::from_secs_f64(seconds);
        loop {
            let Moment { now, time } = self.studio.moment;
            self.serve_port(now);
            if now >= end {
                return;
            }
            let port = self.port.as_ref().and_then(Wire::poll_timeout);
            let next = earliest([self.studio.poll_timeout(), port]).unwrap_or(end).min(end);
            let step = (next - now).max(Duration::from_millis(1));
            self.studio.set_clock(Moment { now: now + step, time: time + step });
        }
    }

    fn serve_port(&mut self, now: Instant) {
        let (studio, mut port) = (&mut self.studio, self.port.as_mut());
        if let Some(Received::Bytes(bytes)) = port.as_mut().and_then(|p| p.poll_received(now)) {
            studio.handle_port_update(DisplayId(1), PortUpdate::Event(PortEvent::Bytes(bytes)));
            studio.settle_display(DisplayId(1));
            studio.settle_dependents(DisplayId(1));
        } else {
            studio.settle();
        }
        while let Some((display, request)) = studio.displays.poll_port_request(now) {
            let port = port.as_mut().expect("only a connected display asks for its port");
            match request {
                PortRequest::Write(bytes) => port.write(now, &bytes),
                PortRequest::WriteAtClose(_) => {}
                PortRequest::Open(baud, _) | PortRequest::Reset(baud) => {
                    port.open(now, baud);
                    studio.handle_port_update(display, PortUpdate::Event(PortEvent::Opened));
                }
            }
        }
    }

    fn frame(&self) -> Frame {
        self.studio.selected().view().zones.swap_remove(0).frame
    }
}
