//! One display, running.

mod picture;
mod port;

use std::any::Any;
use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use super::cached_device::CachedDevice;
use super::lighting::{LIGHT, Lighting};
use super::mirror::MirroredFrame;
use super::port_record::PortRecord;
use super::port_state::PortState;
use crate::device::arduino::install::OldFlash;
use crate::device::{Device, Finding, PinFault, Setup, Zone, ZoneId, ZoneOutput};
use crate::frame::{Brightness, CellKind, Shape};
use crate::link::{Connection, Instant, earliest};
use crate::playback::{Moment, Notification, Playback, ZonePlay};
use crate::preview::LedColour;
use crate::project::{Display, DisplayId};
use crate::show::script::Repertoire;
use crate::show::{Content, Entry, Surroundings, Values};

pub struct Runner {
    id: DisplayId,
    pub name: String,
    device: CachedDevice,
    /// As the project has it.
    setup: Setup,
    port: PortState,
    /// The number of the first entry of the log that is from its real port.
    first_real_entry: u64,
    /// Of the port that it had last.
    last_port: Option<PortRecord>,
    playback: Playback,
    pub(in crate::studio) lighting: Lighting,
    /// The paused picture of a device that draws by itself, and so cannot be stopped.
    held: Option<Vec<ZoneOutput>>,
    selected_zone: Option<ZoneId>,
    mirror_notices: Vec<String>,
    /// On the board that the user has chosen.
    pub(in crate::studio) pin_faults: Vec<PinFault>,
    colour: LedColour,
    labels_zones: bool,
    follows_light: bool,
    /// As the other displays last saw them.
    readings: Values,
    /// Whether the connection is yet to be asked for its requests since the last update.
    may_send: bool,
    /// The console leaves out the traffic before this entry.
    pub(in crate::studio) cleared_before: u64,
}

impl Runner {
    pub(in crate::studio) fn new(now: Instant, display: &Display) -> Self {
        Self {
            id: display.id,
            name: String::new(),
            device: CachedDevice::new(display.device.start(now)),
            setup: display.device.clone(),
            port: PortState::Simulated(None),
            first_real_entry: 0,
            last_port: None,
            playback: Playback::new(now),
            lighting: Lighting::new(display.brightness),
            held: None,
            selected_zone: None,
            mirror_notices: Vec::new(),
            pin_faults: Vec::new(),
            colour: display.colour,
            labels_zones: false,
            follows_light: false,
            readings: Values::new(),
            may_send: false,
            cleared_before: 0,
        }
    }

    pub fn id(&self) -> DisplayId {
        self.id
    }

    pub fn device(&self) -> &dyn Device {
        &*self.device
    }

    pub fn device_mut(&mut self) -> &mut dyn Device {
        &mut *self.device
    }

    /// The device, if it is a `U`.
    pub fn unit<U: Device>(&self) -> Option<&U> {
        (self.device() as &dyn Any).downcast_ref()
    }

    pub fn unit_mut<U: Device>(&mut self) -> Option<&mut U> {
        (self.device_mut() as &mut dyn Any).downcast_mut()
    }

    /// What its sign can do, if that draws and moves text by itself.
    pub fn repertoire(&self) -> Option<&'static Repertoire> {
        self.device.paged().map(|sign| sign.repertoire())
    }

    pub fn shows_only_saved(&self) -> bool {
        self.device.paged().is_some_and(|sign| sign.shows_only_saved())
    }

    pub fn zones(&self) -> impl Iterator<Item = &Zone> {
        self.playback.zones()
    }

    pub fn selected_zone(&self) -> Option<&Zone> {
        self.selected_play().map(|play| &play.zone)
    }

    /// The selected zone's content.
    pub fn content(&self) -> Option<&Content> {
        self.selected_play().map(|play| &*play.content)
    }

    /// The selected zone's playlist. None at all while the display has no zone.
    pub fn entries(&self) -> &[Entry] {
        self.content().map_or(&[], |content| &content.entries)
    }

    /// An empty one stands in for an entry that has just been removed.
    pub fn entry(&self, index: usize) -> Entry {
        self.entries().get(index).cloned().unwrap_or_default()
    }

    pub fn is_switched_off(&self, entry: usize) -> bool {
        self.selected_play().is_some_and(|play| play.switched_off.contains(&entry))
    }

    /// Which entry of the selected zone's playlist is showing.
    pub fn playing_entry(&self) -> Option<usize> {
        self.selected_play()?.playing_entry()
    }

    /// The named values in this display's messages.
    pub fn value_names(&self) -> BTreeSet<String> {
        self.playback.value_names().collect()
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.name.to_lowercase() == name.to_lowercase()
    }

    pub fn notices(&self) -> Vec<String> {
        // A real board has the last word on its sensors.
        let faults = self.pin_faults.iter().filter(|it| it.may_do_harm() || !self.has_told_pins());
        let faults = faults.map(PinFault::to_string).collect();
        [faults, self.playback.notices(self.device()), self.mirror_notices.clone()].concat()
    }

    /// The brightness now, and what has taken over from the slider, if anything has.
    pub fn brightness(&self) -> (Brightness, Option<&'static str>) {
        (self.lighting.brightness, self.lighting.set_by)
    }

    /// The reading that automatic brightness follows.
    pub fn light(&self) -> Option<f64> {
        self.lighting.light
    }

    /// Whether to put forward the installing of our firmware.
    pub fn needs_firmware(&self) -> bool {
        self.device.arduino().is_some_and(|arduino| arduino.needs_firmware())
    }

    pub fn is_paused(&self) -> bool {
        self.playback.is_paused()
    }

    pub fn play_or_pause(&mut self, moment: Moment) {
        self.playback.play_or_pause(moment);
        let holds = self.is_paused() && !self.setup.capabilities().frames;
        self.held = holds.then(|| self.device.outputs().to_vec());
    }

    /// Pauses at the next frame.
    pub fn step(&mut self, moment: Moment) {
        self.playback.step(moment);
    }

    /// The first is the one that shows. `None` if no zone can show text.
    pub fn notifications(&self) -> Option<&VecDeque<Notification>> {
        self.playback.notifications()
    }

    pub(in crate::studio) fn notify(&mut self, mut notification: Notification) {
        // A paged sign has only the pictures that have been saved to it.
        let has_pictures = self.setup.capabilities().effects && self.device.paged().is_none();
        notification.icon.take_if(|_| !has_pictures);
        self.playback.notify(notification);
    }

    pub(in crate::studio) fn dismiss(&mut self) {
        self.playback.dismiss();
    }

    pub(in crate::studio) fn render_again(&mut self) {
        self.playback.render_again();
    }

    /// Takes the next change of this entry of the selected zone for typing.
    pub(in crate::studio) fn note_typing(&mut self, now: Instant, entry: usize) {
        if let Some(zone) = self.selected_zone() {
            self.playback.note_typing(now, zone.id, entry);
        }
    }

    pub(in crate::studio) fn select_zone(&mut self, zone: ZoneId) {
        self.selected_zone = Some(zone);
    }

    pub(in crate::studio) fn content_of(&self, zone: ZoneId) -> Option<&Arc<Content>> {
        self.play_of(zone).map(|play| &play.content)
    }

    pub(in crate::studio) fn runs(&self, display: &Display) -> bool {
        self.id == display.id && self.setup.kind() == display.device.kind()
    }

    pub(in crate::studio) fn configure(&mut self, display: &Display) {
        if self.setup != display.device {
            self.setup = display.device.clone();
            self.device.configure(&self.setup);
        }
        self.name.clone_from(&display.name);
        (self.colour, self.labels_zones) = (display.colour, display.labels_zones);
        self.follows_light = display.auto_brightness.enabled;
        self.render_again();
    }

    /// What the device has found out since the last call.
    pub(in crate::studio) fn take_findings(&mut self) -> Vec<Finding> {
        let findings = self.device.findings(&self.setup);
        findings.iter().for_each(|finding| finding.apply(&mut self.setup));
        findings
    }

    pub(in crate::studio) fn take_old_flash(&mut self) -> Option<OldFlash> {
        // Looking first keeps the decoded picture.
        self.device.arduino().filter(|arduino| arduino.installer().is_running())?;
        self.device.arduino_mut()?.installer_mut().take_old_flash()
    }

    /// The names of the readings that have come, gone or changed since the last call.
    pub(in crate::studio) fn take_changed_readings(&mut self) -> Vec<String> {
        let before = std::mem::replace(&mut self.readings, self.device.readings());
        let names = before.keys().chain(self.readings.keys());
        names.filter(|&name| before.get(name) != self.readings.get(name)).cloned().collect()
    }

    pub(in crate::studio) fn wanted_values(&self) -> impl Iterator<Item = String> {
        let light = self.follows_light.then(|| LIGHT.to_owned());
        self.playback.value_names().chain(self.device.wanted_values()).chain(light)
    }

    pub(in crate::studio) fn poll_timeout(&self) -> Option<Instant> {
        let link = self.device.connection().and_then(Connection::poll_timeout);
        let own = [self.playback.poll_timeout(), self.lighting.poll_timeout()];
        earliest([link, self.device.poll_timeout()].into_iter().chain(own))
    }

    /// Renders what is due and hands the device its scene.
    pub(in crate::studio) fn update(
        &mut self,
        now: Instant,
        display: &Display,
        surroundings: Surroundings<'_>,
        mirrored: &[(ZoneId, MirroredFrame)],
        wanted_values: &BTreeSet<String>,
    ) {
        // An unseen greeting would only cost wake-ups.
        let greets = self.setup.capabilities().plays_content;
        let content_of = |index, zone: &Zone| match display.contents.get(&zone.id) {
            Some(content) => Arc::clone(content),
            None if index == 0 && greets => greeting(zone.shape).into(),
            None => Arc::default(),
        };
        self.playback.render(now, &mut *self.device, surroundings, &content_of);
        self.show_mirrored(mirrored);

        let of_mirrored = mirrored.iter().find_map(|(_, source)| source.brightness);
        self.lighting.update(now, display, surroundings, of_mirrored, self.device.own_brightness());
        let light = (self.lighting.brightness, display.colour);
        self.playback.show(now, &mut *self.device, surroundings, light, wanted_values);
        self.may_send = true;
    }

    /// Whether the device has turned out to have other zones than those that were rendered.
    pub(in crate::studio) fn has_other_zones(&self) -> bool {
        self.playback.is_outdated_by(self.device())
    }

    fn play_of(&self, zone: ZoneId) -> Option<&ZonePlay> {
        self.playback.plays().iter().find(|play| play.zone.id == zone)
    }

    fn selected_play(&self) -> Option<&ZonePlay> {
        self.selected_zone.and_then(|zone| self.play_of(zone)).or(self.playback.plays().first())
    }

    fn show_mirrored(&mut self, mirrored: &[(ZoneId, MirroredFrame)]) {
        self.mirror_notices.clear();
        for (zone, source) in mirrored {
            let fitted = self.play_of(*zone).and_then(|play| source.on(&play.zone));
            let Some((scene, notice)) = fitted else { continue };
            self.playback.replace(scene);
            self.mirror_notices.extend(notice.filter(|it| !self.mirror_notices.contains(it)));
        }
    }
}

/// What a display's first zone shows until the user gives it something else.
fn greeting(shape: Shape) -> Content {
    Content::message(match shape {
        // A controller's own digit codes have no letters, and these work on any wiring.
        Shape::Cells { kind: CellKind::Seven, count: 6.., .. } => "{time hh:mm:ss}",
        Shape::Cells { kind: CellKind::Seven, .. } => "{time}",
        Shape::Cells { .. } => "HELLO, TYPE HERE",
        Shape::Matrix { .. } => "Hello, type here",
        Shape::Bar { .. } => "60",
        Shape::Lamps { .. } => "1",
    })
}
