//! Playing each zone's content on a device. The studio and a serial display both do it with this.

mod interruptions;
mod notification;
mod playhead;
mod stand_ins;
mod zone_play;

use std::cmp::Reverse;
use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;
use std::time::Duration;

pub use notification::Notification;
pub use playhead::Moment;
pub use zone_play::ZonePlay;

use self::playhead::Playhead;
use crate::device::{Device, LedColour, Scene, Zone, ZoneId, ZoneScene};
use crate::frame::Brightness;
use crate::link::{Instant, earliest};
use crate::show::{Content, Surroundings, Values};

/// At each wake-up its owner calls [`render`](Self::render) and then [`show`](Self::show).
pub struct Playback {
    playhead: Playhead,
    plays: Vec<ZonePlay>,
    /// One for each of `plays`.
    scenes: Vec<ZoneScene>,
    /// The values that the scenes were rendered with. `None` once anything else has changed.
    rendered_with: Option<Values>,
    /// Whether a notification has come or gone since then.
    is_interrupted: bool,
    next_render: Option<Instant>,
}

impl Playback {
    pub fn new(now: Instant) -> Self {
        let (plays, scenes, rendered_with, is_interrupted, next_render) = Default::default();
        let playhead = Playhead::new(now);
        Self { playhead, plays, scenes, rendered_with, is_interrupted, next_render }
    }

    pub fn plays(&self) -> &[ZonePlay] {
        &self.plays
    }

    pub fn zones(&self) -> impl Iterator<Item = &Zone> {
        self.plays.iter().map(|play| &play.zone)
    }

    pub fn scenes(&self) -> &[ZoneScene] {
        &self.scenes
    }

    /// The named values in the messages.
    pub fn value_names(&self) -> impl Iterator<Item = String> {
        self.plays.iter().flat_map(|play| &play.value_names).cloned()
    }

    /// What the user should know about the picture: first from the device, then from the messages.
    pub fn notices(&self, device: &dyn Device) -> Vec<String> {
        let mut notices = device.notices();
        notices.extend(self.plays.iter().filter_map(ZonePlay::mistake_notice));
        for notice in self.plays.iter().flat_map(|play| &play.shown).flat_map(|it| &it.notices) {
            if !notices.contains(notice) {
                notices.push(notice.clone());
            }
        }
        notices
    }

    pub fn is_paused(&self) -> bool {
        self.playhead.is_paused()
    }

    pub fn play_or_pause(&mut self, moment: Moment) {
        self.playhead.play_or_pause(moment);
        self.render_again();
    }

    /// Pauses at the next frame.
    pub fn step(&mut self, moment: Moment) {
        let next = self.plays.iter().filter_map(|play| play.next_change).min();
        self.playhead.step_to(moment, next.unwrap_or_default());
    }

    /// Takes the next change of this entry for typing.
    pub fn note_typing(&mut self, now: Instant, zone: ZoneId, entry: usize) {
        if let Some(play) = self.plays.iter_mut().find(|play| play.zone.id == zone) {
            play.note_typing(now, entry);
        }
    }

    /// The first is the one that shows. `None` if no zone can show text.
    pub fn notifications(&self) -> Option<&VecDeque<Notification>> {
        Some(&self.plays[self.best_for_text()?].interruptions.notifications)
    }

    /// Interrupts the zone that is best for text. The others play on.
    pub fn notify(&mut self, notification: Notification) {
        if let Some(index) = self.best_for_text() {
            self.plays[index].interruptions.notify(notification);
            self.is_interrupted = true;
        }
    }

    pub fn dismiss(&mut self) {
        self.plays.iter_mut().for_each(|play| play.interruptions.dismiss());
        self.is_interrupted = true;
    }

    fn best_for_text(&self) -> Option<usize> {
        let zones = self.zones().enumerate().filter(|(_, zone)| !zone.shape.is_gauge());
        let best =
            zones.min_by_key(|(_, it)| Reverse((it.shape.has_letters(), it.shape.characters())));
        best.map(|(index, _)| index)
    }

    /// The contents, the fonts or the time of day have changed.
    pub fn render_again(&mut self) {
        self.rendered_with = None;
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        self.next_render
    }

    /// Whether the device has turned out to have other zones than those that were rendered.
    pub fn is_outdated_by(&self, device: &dyn Device) -> bool {
        !self.zones().eq(&device.zones())
    }

    /// Renders the frames that are due. `content_of` is given a zone with its index.
    pub fn render(
        &mut self,
        now: Instant,
        device: &mut dyn Device,
        surroundings: Surroundings<'_>,
        content_of: &dyn Fn(usize, &Zone) -> Arc<Content>,
    ) {
        let (position, time) = self.playhead.at(Moment { now, time: surroundings.time });
        let has_expired = |play: &ZonePlay| play.played_until.is_some_and(|end| end <= now);
        if self.rendered_with.is_none()
            || self.is_outdated_by(device)
            || self.plays.iter().any(has_expired)
        {
            self.follow_zones(now, position, device, content_of);
        }
        let is_outdated = std::mem::take(&mut self.is_interrupted)
            || self.rendered_with.as_ref() != Some(surroundings.values);
        if is_outdated {
            self.rendered_with = Some(surroundings.values.clone());
        }
        for (play, scene) in self.plays.iter_mut().zip(&mut self.scenes) {
            if is_outdated || play.is_due(position) {
                let shown = play.render(position, &Surroundings { time, ..surroundings });
                scene.frame.clone_from(&shown.frame);
                scene.text.clone_from(&shown.text);
                let wait = shown.next_change.filter(|_| !self.playhead.is_paused());
                scene.next_change = wait.map(|wait| now + wait);
                scene.interruption = play.interruptions.present();
                scene.script = device.paged().and_then(|_| play.script());
            }
        }
    }

    /// Puts another picture in place of the one that was rendered for a zone, unless that interrupts.
    pub fn replace(&mut self, scene: ZoneScene) {
        let mut zones = self.plays.iter_mut().zip(&mut self.scenes);
        if let Some((play, own)) =
            zones.find(|(_, own)| own.id == scene.id && own.interruption.is_none())
        {
            (*own, play.shown, play.next_change) = (scene, None, None);
        }
    }

    /// Hands the device its scene.
    pub fn show(
        &mut self,
        now: Instant,
        device: &mut dyn Device,
        surroundings: Surroundings<'_>,
        (brightness, colour): (Brightness, LedColour),
        wanted_values: &BTreeSet<String>,
    ) {
        device.update(
            now,
            &Scene { zones: &self.scenes, brightness, colour, surroundings, wanted_values },
        );
        let (position, _) = self.playhead.at(Moment { now, time: surroundings.time });
        let playing = self.plays.iter().filter(|_| !self.playhead.is_paused());
        let frames = playing.map(|play| Some(now + play.due()?.saturating_sub(position)));
        let typing = self.plays.iter().map(|play| play.played_until);
        let other_zones = self.is_outdated_by(device).then_some(now);
        self.next_render = earliest(frames.chain(typing).chain([other_zones]));
    }

    /// A zone that still has the same LEDs plays on.
    fn follow_zones(
        &mut self,
        now: Instant,
        position: Duration,
        device: &mut dyn Device,
        content_of: &dyn Fn(usize, &Zone) -> Arc<Content>,
    ) {
        let notified = self.best_for_text().map(|index| self.plays[index].zone.clone());
        let mut playing = std::mem::take(&mut self.plays);
        for (index, zone) in device.zones().into_iter().enumerate() {
            let leds = |zone: &Zone| (zone.id, zone.shape, zone.missing_points);
            let mut play = match playing.iter().position(|play| leds(&play.zone) == leds(&zone)) {
                Some(at) => playing.swap_remove(at),
                None => ZonePlay::new(zone.clone(), position),
            };
            play.set_content(now, content_of(index, &zone), position);
            device.follow_content(now, zone.id, &play.played);
            device.paged_mut().into_iter().for_each(|it| it.follow_playlist(now, &play.content));
            play.zone = zone;
            self.plays.push(play);
        }
        // Notifications outlast the zone that they were on.
        if self.best_for_text().map(|index| &self.plays[index].zone) != notified.as_ref() {
            let all = playing.iter_mut().chain(&mut self.plays);
            let moved =
                Vec::from_iter(all.flat_map(|play| play.interruptions.take_notifications()));
            moved.into_iter().for_each(|it| self.notify(Notification { stack: true, ..it }));
        }
        self.scenes = self.zones().map(ZoneScene::blank).collect();
        self.render_again();
    }
}
