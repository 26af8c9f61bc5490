//! Hands a device the frames of one message, on the computer's clock and time zone.

use std::collections::BTreeSet;
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};

use crate::device::{Device, Scene, Zone, ZoneScene};
use crate::font::Library;
use crate::frame::Brightness;
use crate::link::Instant;
use crate::show::{Content, Player, Surroundings, TimeZones, Values};

/// The time of day can jump, as after the computer's sleep, so no frame is trusted for longer.
const LONGEST_FRAME: Duration = Duration::from_secs(10);

pub(super) struct Playback {
    pub brightness: Brightness,
    /// The player's, about the newest frame.
    pub notices: Vec<String>,
    content: Content,
    fonts: Library,
    /// What `player` and `scenes` were made for. Empty once the content has changed.
    zones: Vec<Zone>,
    player: Option<Player>,
    scenes: Vec<ZoneScene>,
    started: Instant,
    next_render: Instant,
    rendered_with: Values,
    wanted_values: BTreeSet<String>,
}

impl Playback {
    pub fn new() -> Self {
        Self {
            brightness: Brightness::from(80),
            notices: Vec::new(),
            content: Content::default(),
            fonts: Library::default(),
            zones: Vec::new(),
            player: None,
            scenes: Vec::new(),
            started: Instant::ZERO,
            next_render: Instant::ZERO,
            rendered_with: Values::new(),
            wanted_values: BTreeSet::new(),
        }
    }

    /// New content plays from its start at the next update. The same content plays on.
    pub fn set_content(&mut self, content: Content) {
        if content != self.content {
            self.content = content;
            self.zones.clear();
        }
    }

    /// Has the device take this reading from now on.
    pub fn want_value(&mut self, name: &str) {
        self.wanted_values.insert(name.into());
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        self.player.is_some().then_some(self.next_render)
    }

    pub fn update(&mut self, now: Instant, device: &mut dyn Device) {
        self.follow_zones(now, device);
        let values = device.readings();
        let surroundings = Surroundings {
            time: Timestamp::now(),
            time_zones: &SystemTimeZones,
            values: &values,
            fonts: &self.fonts,
        };
        if let Some((player, scene)) = self.player.as_mut().zip(self.scenes.first_mut())
            && (now >= self.next_render || values != self.rendered_with)
        {
            let shown = player.render(now - self.started, &surroundings);
            (scene.frame, scene.text) = (shown.frame, shown.text);
            scene.next_change = shown.next_change.map(|wait| now + wait);
            self.next_render = now + shown.next_change.unwrap_or(Duration::MAX).min(LONGEST_FRAME);
            (self.notices, self.rendered_with) = (shown.notices, values.clone());
        }
        let Self { scenes: zones, wanted_values, .. } = &*self;
        device.update(
            now,
            &Scene { zones, brightness: self.brightness, surroundings, wanted_values },
        );
        if device.zones() != self.zones {
            self.next_render = now;
        }
    }

    /// A device may turn out to have other zones once it answers.
    fn follow_zones(&mut self, now: Instant, device: &mut dyn Device) {
        let zones = device.zones();
        if zones == self.zones {
            return;
        }
        self.player = zones.first().map(|zone| {
            let mut player = Player::new(zone.shape).without_points(zone.missing_points);
            player.set_content(&self.content);
            self.wanted_values.extend(player.value_names());
            device.follow_content(now, zone.id, &self.content);
            player
        });
        self.scenes = zones.iter().map(ZoneScene::blank).collect();
        (self.zones, self.started, self.next_render) = (zones, now, now);
    }
}

pub(crate) struct SystemTimeZones;

impl TimeZones for SystemTimeZones {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        let zone = zone.map_or_else(|| Ok(TimeZone::system()), TimeZone::get);
        Some(zone.ok()?.to_offset(at))
    }
}
