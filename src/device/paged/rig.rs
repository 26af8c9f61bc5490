//! A paged sign on virtual time, with an emulator at the far end of its real port.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::Offset;

use super::{PagedSign, Standing};
use crate::device::{Device, LedColour, Setup, ZoneOutput};
use crate::font::Library;
use crate::frame::Brightness;
use crate::link::{
    Connection, Emulator, Framing, Instant, PortEvent, PortRequest, Received, Wire, earliest,
};
use crate::playback::Playback;
use crate::show::{Content, Entry, Surroundings, Value, Values};
use crate::testing::ms;

pub struct Rig<E> {
    pub device: Box<dyn Device>,
    pub setup: Setup,
    pub wire: Wire<E>,
    pub playback: Playback,
    pub content: Arc<Content>,
    pub fonts: Library,
    pub brightness: Brightness,
    pub now: Instant,
    pub writes: Vec<Vec<u8>>,
    pub openings: Vec<(u32, Framing)>,
    parting_bytes: Vec<u8>,
    values: Values,
}

impl<E: Emulator> Rig<E> {
    /// The port is yet to be opened. It is 14:33 on Tuesday, 12 May 2026.
    pub fn new(setup: impl Into<Setup>, emulator: E, messages: &[&str]) -> Self {
        let (setup, now) = (setup.into(), Instant::ZERO);
        let (content, fonts, writes, openings, parting_bytes, values) = Default::default();
        let (device, wire, playback) = (setup.start(now), Wire::new(emulator), Playback::new(now));
        let brightness = Brightness::MOST;
        let mut rig = Self {
            device,
            setup,
            wire,
            playback,
            content,
            fonts,
            brightness,
            now,
            writes,
            openings,
            parting_bytes,
            values,
        };
        rig.link().use_port(now);
        rig.play(messages);
        rig
    }

    pub fn link(&mut self) -> &mut dyn Connection {
        self.device.connection_mut().unwrap()
    }

    pub fn sign(&mut self) -> &mut dyn PagedSign {
        self.device.paged_mut().unwrap()
    }

    pub fn standing(&self) -> Standing {
        self.device.paged().unwrap().standing()
    }

    pub fn output(&self) -> ZoneOutput {
        self.device.outputs().remove(0)
    }

    pub fn play(&mut self, messages: &[&str]) {
        let entries = messages.iter().copied().map(Entry::new).collect();
        self.content = Content { entries, ..Content::default() }.into();
        self.playback.render_again();
    }

    pub fn set(&mut self, name: &str, text: &str) {
        self.values.insert(name.into(), Value::Text(text.into()));
    }

    /// Saves, and waits for the end of that.
    pub fn save(&mut self) -> Standing {
        self.sign().save();
        for _ in 0..10_000 {
            self.run(50);
            if !self.standing().is_saving() {
                return self.standing();
            }
        }
        panic!("the saving does not end");
    }

    pub fn replug(&mut self) {
        let now = self.now;
        self.link().handle_port_event(now, PortEvent::Closed);
        self.link().use_port(now);
    }

    /// Lets go of the port, and starts afresh from the saved setup.
    pub fn reload(&mut self) {
        self.wire.write(self.now, &std::mem::take(&mut self.parting_bytes));
        self.now += ms(1000);
        self.wire.poll_received(self.now);
        let now = self.now;
        (self.device, self.playback) = (self.setup.start(now), Playback::new(now));
        self.link().use_port(now);
    }

    pub fn run(&mut self, milliseconds: u64) {
        let end = self.now + ms(milliseconds);
        loop {
            self.exchange();
            if self.now >= end {
                return;
            }
            let (link, own) = (self.link().poll_timeout(), self.device.poll_timeout());
            // As a USB adapter does, the wire hands its bytes over in batches.
            let wire = self.wire.poll_timeout().map(|due| due.max(self.now + ms(16)));
            let next = earliest([link, own, wire, self.playback.poll_timeout()]);
            self.now =
                next.map_or(end, |next| next.max(self.now + Duration::from_micros(1)).min(end));
        }
    }

    fn exchange(&mut self) {
        let now = self.now;
        if let Some(Received::Bytes(bytes)) = self.wire.poll_received(now) {
            self.link().handle_port_event(now, PortEvent::Bytes(bytes));
        }
        self.link().handle_timeout(now);
        let time = "2026-05-12T14:33:00Z".parse::<Timestamp>().unwrap() + (now - Instant::ZERO);
        let (values, fonts, device) = (&self.values, &self.fonts, &mut *self.device);
        let around = Surroundings { time, time_zones: &Offset::UTC, values, fonts };
        self.playback.render(now, device, around, &|_, _| Arc::clone(&self.content));
        let light = (self.brightness, LedColour::Amber);
        self.playback.show(now, device, around, light, &BTreeSet::new());
        device.findings(&self.setup).iter().for_each(|finding| finding.apply(&mut self.setup));
        while let Some(request) = self.link().poll_request(now) {
            match request {
                PortRequest::Write(bytes) => {
                    self.wire.write(now, &bytes);
                    self.writes.push(bytes);
                }
                PortRequest::WriteAtClose(bytes) => self.parting_bytes = bytes,
                PortRequest::Open(baud, _) | PortRequest::Reset(baud) => {
                    self.openings.push((baud, request.framing()));
                    self.wire.open(now, baud);
                    self.link().handle_port_event(now, PortEvent::Opened);
                }
            }
        }
    }
}
