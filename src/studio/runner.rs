//! One display, running.

use std::any::Any;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::Moment;
use super::cached_device::CachedDevice;
use super::dimmer::Dimmer;
use super::playhead::Playhead;
use super::port_state::{PortState, PortUpdate, Status};
use super::zone_play::{ZonePlay, greeting, mirror};
use crate::device::arduino::install::OldFlash;
use crate::device::{Device, Finding, Scene, Setup, Zone, ZoneId, ZoneOutput, ZoneScene};
use crate::frame::{Brightness, Frame, Pixels};
use crate::link::{Connection, Instant, PortRequest, earliest};
use crate::preview::{LedColour, View, ZoneView};
use crate::project::{Display, DisplayId};
use crate::show::{Content, Entry, Surroundings, Values};

/// The reading that automatic brightness follows.
pub(super) const LIGHT: &str = "light";
/// A picture's text is put together for every frame, so no zone is added past this.
const MOST_TEXT_BYTES: usize = 1 << 16;

/// A display's picture, as another display may show it.
pub(super) struct MirroredFrame {
    pixels: Pixels,
    text: Arc<str>,
    brightness: Option<Brightness>,
    next_change: Option<Instant>,
}

pub struct Runner {
    id: DisplayId,
    pub(super) name: String,
    device: CachedDevice,
    /// As the project has it.
    setup: Setup,
    port: PortState,
    playhead: Playhead,
    /// The paused picture of a device that draws by itself, and so cannot be stopped.
    held: Option<Vec<ZoneOutput>>,
    plays: Vec<ZonePlay>,
    /// One for each of `plays`.
    scenes: Vec<ZoneScene>,
    selected_zone: Option<ZoneId>,
    /// The values that the scenes were rendered with. `None` once the project has changed.
    rendered_with: Option<Values>,
    mirror_notices: Vec<String>,
    colour: LedColour,
    brightness: Brightness,
    /// What has taken over from the brightness slider, if anything has.
    brightness_set_by: Option<&'static str>,
    follows_light: bool,
    dimmer: Option<Dimmer>,
    next_update: Option<Instant>,
    /// As the other displays last saw them.
    readings: Values,
    /// Whether the connection is yet to be asked for its requests since the last update.
    may_send: bool,
    /// The console leaves out the traffic before this entry.
    pub(super) cleared_before: u64,
}

impl Runner {
    pub(super) fn new(now: Instant, display: &Display) -> Self {
        Self {
            id: display.id,
            name: String::new(),
            device: CachedDevice::new(display.device.start(now)),
            setup: display.device.clone(),
            port: PortState::Simulated(None),
            playhead: Playhead::new(now),
            held: None,
            plays: Vec::new(),
            scenes: Vec::new(),
            selected_zone: None,
            rendered_with: None,
            mirror_notices: Vec::new(),
            colour: display.colour,
            brightness: display.brightness,
            brightness_set_by: None,
            follows_light: false,
            dimmer: None,
            next_update: None,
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

    pub fn zones(&self) -> impl Iterator<Item = &Zone> {
        self.plays.iter().map(|play| &play.zone)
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

    /// Which entry of the selected zone's playlist is showing.
    pub fn playing_entry(&self) -> Option<usize> {
        self.selected_play()?.shown.as_ref()?.entry
    }

    /// The named values in this display's messages.
    pub fn value_names(&self) -> BTreeSet<String> {
        self.plays.iter().flat_map(|play| &play.value_names).cloned().collect()
    }

    /// What the device holds.
    pub fn view(&self) -> View {
        let zones = (self.zones().zip(self.outputs()))
            .map(|(zone, output)| ZoneView {
                shape: zone.shape,
                missing_points: zone.missing_points,
                frame: output.frame.clone(),
                row: zone.row,
            })
            .collect();
        View { zones, colour: self.colour, brightness: self.brightness }
    }

    /// What the picture reads as.
    pub fn text(&self) -> String {
        let texts = (self.outputs().iter().zip(&self.scenes))
            .map(|(output, scene)| output.text.as_deref().unwrap_or(&scene.text));
        let mut whole = String::new();
        for text in texts.filter(|text| !text.trim().is_empty()) {
            if whole.len() > MOST_TEXT_BYTES {
                break;
            }
            whole.extend([if whole.is_empty() { "" } else { " | " }, text]);
        }
        whole
    }

    pub fn notices(&self) -> Vec<String> {
        let of_messages = self.plays.iter().flat_map(|play| &play.shown).flat_map(|s| &s.notices);
        let mut notices = self.device.notices();
        notices.extend(self.plays.iter().filter_map(ZonePlay::mistake_notice));
        for notice in of_messages.chain(&self.mirror_notices) {
            if !notices.contains(notice) {
                notices.push(notice.clone());
            }
        }
        notices
    }

    /// The brightness now, and what has taken over from the slider, if anything has.
    pub fn brightness(&self) -> (Brightness, Option<&'static str>) {
        (self.brightness, self.brightness_set_by)
    }

    /// The reading that automatic brightness follows.
    pub fn light(&self) -> Option<f64> {
        self.rendered_with.as_ref()?.get(LIGHT)?.number("")
    }

    pub fn status(&self) -> Status {
        self.port.status(self.device.connection().map(Connection::state))
    }

    /// Whether the display has a real port, or waits for one.
    pub fn wants_port(&self) -> bool {
        !matches!(self.port, PortState::Simulated(_))
    }

    /// Whether to put forward the installing of our firmware.
    pub fn needs_firmware(&self) -> bool {
        self.device.arduino().is_some_and(|arduino| arduino.needs_firmware())
    }

    pub fn is_paused(&self) -> bool {
        self.playhead.is_paused()
    }

    pub fn play_or_pause(&mut self, moment: Moment) {
        self.playhead.play_or_pause(moment);
        let holds = self.is_paused() && !self.setup.capabilities().frames;
        self.held = holds.then(|| self.device.outputs().to_vec());
        self.render_again();
    }

    /// Pauses at the next frame.
    pub fn step(&mut self, moment: Moment) {
        let next = self.plays.iter().filter_map(|play| play.next_change).min();
        self.playhead.step_to(moment, next.unwrap_or_default());
    }

    pub(super) fn render_again(&mut self) {
        self.rendered_with = None;
    }

    /// Takes the next change of this entry of the selected zone for typing.
    pub(super) fn note_typing(&mut self, now: Instant, entry: usize) {
        let zone = self.selected_zone().map(|zone| zone.id);
        let mut plays = self.plays.iter_mut();
        if let Some(play) = plays.find(|play| Some(play.zone.id) == zone) {
            play.note_typing(now, entry);
        }
    }

    pub(super) fn select_zone(&mut self, zone: ZoneId) {
        self.selected_zone = Some(zone);
    }

    pub(super) fn content_of(&self, zone: ZoneId) -> Option<&Arc<Content>> {
        self.plays.iter().find(|play| play.zone.id == zone).map(|play| &play.content)
    }

    pub(super) fn runs(&self, display: &Display) -> bool {
        self.id == display.id && self.setup.kind() == display.device.kind()
    }

    pub(super) fn configure(&mut self, display: &Display) {
        if self.setup != display.device {
            self.setup = display.device.clone();
            self.device.configure(&self.setup);
        }
        self.name.clone_from(&display.name);
        self.colour = display.colour;
        self.follows_light = display.auto_brightness.enabled;
        self.render_again();
    }

    /// What the device has found out since the last call.
    pub(super) fn take_findings(&mut self) -> Vec<Finding> {
        let findings = self.device.findings(&self.setup);
        findings.iter().for_each(|finding| finding.apply(&mut self.setup));
        findings
    }

    pub(super) fn take_old_flash(&mut self) -> Option<OldFlash> {
        // Looking first keeps the decoded picture.
        self.device.arduino().filter(|arduino| arduino.installer().is_running())?;
        self.device.arduino_mut()?.installer_mut().take_old_flash()
    }

    /// The names of the readings that have come, gone or changed since the last call.
    pub(super) fn take_changed_readings(&mut self) -> Vec<String> {
        let before = std::mem::replace(&mut self.readings, self.device.readings());
        let names = before.keys().chain(self.readings.keys());
        names.filter(|&name| before.get(name) != self.readings.get(name)).cloned().collect()
    }

    pub(super) fn wanted_values(&self) -> impl Iterator<Item = String> {
        let light = self.follows_light.then(|| LIGHT.to_owned());
        self.value_names().into_iter().chain(self.device.wanted_values()).chain(light)
    }

    pub(super) fn mirrored_frame(&self) -> Option<MirroredFrame> {
        let pixels = self.outputs().iter().find_map(|output| match &output.frame {
            Frame::Matrix(pixels) => Some(pixels.clone()),
            _ => None,
        })?;
        let (brightness, next_change) = (self.device.own_brightness(), self.poll_timeout());
        Some(MirroredFrame { pixels, text: self.text().into(), brightness, next_change })
    }

    pub(super) fn handle_port_update(&mut self, now: Instant, update: PortUpdate) {
        if let Some(connection) = self.device.connection_mut() {
            self.port.handle_update(now, update, connection);
        }
    }

    pub(super) fn disconnect(&mut self, now: Instant) {
        self.port = PortState::Simulated(None);
        if let Some(connection) = self.device.connection_mut() {
            connection.use_simulation(now);
        }
    }

    pub(super) fn run_link(&mut self, now: Instant) {
        if let Some(connection) = self.device.connection_mut() {
            connection.handle_timeout(now);
        }
    }

    pub(super) fn poll_port_request(&mut self, now: Instant) -> Option<PortRequest> {
        // Asking runs a simulated unit on, and so would put off the update that it waits for.
        if !self.may_send {
            return None;
        }
        let request = self.device.connection_mut().and_then(|it| it.poll_request(now));
        self.may_send = request.is_some();
        request
    }

    pub(super) fn poll_timeout(&self) -> Option<Instant> {
        let link = self.device.connection().and_then(Connection::poll_timeout);
        earliest([link, self.device.poll_timeout(), self.next_update])
    }

    /// Renders what is due and hands the device its scene.
    pub(super) fn update(
        &mut self,
        now: Instant,
        display: &Display,
        surroundings: Surroundings<'_>,
        mirrored: &[(ZoneId, MirroredFrame)],
        wanted_values: &BTreeSet<String>,
    ) {
        let moment = Moment { now, time: surroundings.time };
        self.follow_zones(moment, display);
        self.render(moment, surroundings);
        self.show_mirrored(mirrored);
        let mirrored_brightness = mirrored.iter().find_map(|(_, source)| source.brightness);
        self.choose_brightness(now, display, &surroundings, mirrored_brightness);

        let schedule = &display.brightness_schedule;
        let others = [
            schedule.next_change(moment.time, surroundings.time_zones).map(|wait| now + wait),
            self.dimmer.and_then(|dimmer| dimmer.poll_timeout()),
            earliest(self.plays.iter().map(|play| play.played_until)),
        ];
        let (position, _) = self.playhead.at(moment);
        let playing = self.plays.iter().filter(|_| !self.playhead.is_paused());
        let frames = playing.map(|play| Some(now + play.due()?.saturating_sub(position)));
        self.next_update = earliest(frames.chain(others));

        let (zones, brightness) = (&self.scenes, self.brightness);
        self.device.update(now, &Scene { zones, brightness, surroundings, wanted_values });
        self.may_send = true;
        if self.has_other_zones() {
            self.next_update = Some(now);
        }
    }

    /// Whether the device has turned out to have other zones than those that were rendered.
    pub(super) fn has_other_zones(&self) -> bool {
        !self.zones().eq(&self.device.zones())
    }

    fn outputs(&self) -> &[ZoneOutput] {
        self.held.as_deref().unwrap_or_else(|| self.device.outputs())
    }

    fn selected_play(&self) -> Option<&ZonePlay> {
        let chosen = self.plays.iter().find(|play| Some(play.zone.id) == self.selected_zone);
        chosen.or(self.plays.first())
    }

    /// Zones change with an edit, and also when a device turns out to have others.
    fn follow_zones(&mut self, moment: Moment, display: &Display) {
        let zones = self.device.zones();
        let has_expired = |play: &ZonePlay| play.played_until.is_some_and(|end| end <= moment.now);
        if self.rendered_with.is_some()
            && self.zones().eq(&zones)
            && !self.plays.iter().any(has_expired)
        {
            return;
        }
        let (position, _) = self.playhead.at(moment);
        let mut playing = std::mem::take(&mut self.plays);
        for (index, zone) in zones.into_iter().enumerate() {
            let leds = |zone: &Zone| (zone.id, zone.shape, zone.missing_points);
            let same = |play: &ZonePlay| leds(&play.zone) == leds(&zone);
            let mut play = match playing.iter().position(same) {
                Some(at) => playing.swap_remove(at),
                None => ZonePlay::new(zone.clone(), position),
            };
            // An unseen greeting would only cost wake-ups.
            let greets = index == 0 && self.setup.capabilities().plays_content;
            let unset = || if greets { greeting(zone.shape) } else { Content::default() };
            let content = display.contents.get(&zone.id).cloned().unwrap_or_else(|| unset().into());
            play.set_content(moment.now, content, position);
            self.device.follow_content(moment.now, zone.id, &play.played);
            play.zone = zone;
            self.plays.push(play);
        }
        self.scenes = self.zones().map(ZoneScene::blank).collect();
        self.render_again();
    }

    fn render(&mut self, moment: Moment, surroundings: Surroundings<'_>) {
        let outdated = self.rendered_with.as_ref() != Some(surroundings.values);
        if outdated {
            self.rendered_with = Some(surroundings.values.clone());
        }
        let (position, time) = self.playhead.at(moment);
        for (play, scene) in self.plays.iter_mut().zip(&mut self.scenes) {
            if outdated || play.is_due(position) {
                play.render(position, &Surroundings { time, ..surroundings });
                if let Some(shown) = &play.shown {
                    scene.frame.clone_from(&shown.frame);
                    scene.text.clone_from(&shown.text);
                }
                let change = play.next_change.filter(|_| !self.playhead.is_paused());
                scene.next_change =
                    change.map(|change| moment.now + change.saturating_sub(position));
            }
        }
    }

    fn show_mirrored(&mut self, mirrored: &[(ZoneId, MirroredFrame)]) {
        self.mirror_notices.clear();
        for (play, scene) in self.plays.iter_mut().zip(&mut self.scenes) {
            let Some((_, source)) = mirrored.iter().find(|(zone, _)| *zone == scene.id) else {
                continue;
            };
            let Some((frame, notice)) = mirror(&source.pixels, play.zone.shape) else { continue };
            (scene.frame, scene.next_change) = (frame, source.next_change);
            scene.text.clone_from(&source.text);
            self.mirror_notices.extend(notice);
            (play.shown, play.next_change) = (None, None);
        }
    }

    fn choose_brightness(
        &mut self,
        now: Instant,
        display: &Display,
        surroundings: &Surroundings<'_>,
        mirrored: Option<Brightness>,
    ) {
        let auto = &display.auto_brightness;
        self.dimmer = self.light().filter(|_| auto.enabled).map(|light| {
            let mut dimmer = self.dimmer.unwrap_or_else(|| Dimmer::new(now, auto, light));
            dimmer.follow(now, auto, light);
            dimmer
        });
        let scheduled = display.brightness_schedule.at(surroundings.time, surroundings.time_zones);
        let by_rank = [
            (scheduled, "the schedule"),
            (mirrored, "the mirrored display"),
            (self.device.own_brightness(), "the unit"),
            (self.dimmer.map(|dimmer| dimmer.brightness()), "the light sensor"),
        ];
        (self.brightness, self.brightness_set_by) = (by_rank.into_iter())
            .find_map(|(brightness, source)| Some((brightness?, Some(source))))
            .unwrap_or((display.brightness, None));
    }
}
