//! What a zone shows out of turn, while its playlist stands still.

use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

use super::Notification;
use crate::device::Interruption;
use crate::show::{Player, Shown, Surroundings, Value, Values};

/// All times are those for which the display has played.
#[derive(Default)]
pub(super) struct Interruptions {
    /// The first shows.
    pub notifications: VecDeque<Notification>,
    /// The entries whose values have changed. They wait for the notifications.
    called: VecDeque<usize>,
    /// Those values, as they last were.
    seen: BTreeMap<String, Option<Value>>,
    present: Option<Present>,
    count: u32,
    /// How long the playlist has stood still, and up to when that is counted.
    pub delay: Duration,
    delayed_until: Option<Duration>,
}

struct Present {
    since: Duration,
    /// Of a notification.
    player: Option<Player>,
}

impl Interruptions {
    pub fn notify(&mut self, notification: Notification) {
        if notification.stack && !self.notifications.is_empty() {
            return self.notifications.push_back(notification);
        }
        self.notifications.pop_front();
        self.notifications.push_front(notification);
        self.present = None;
    }

    pub fn dismiss(&mut self) {
        if self.notifications.pop_front().is_some() {
            self.present = None;
        }
    }

    pub fn take_notifications(&mut self) -> VecDeque<Notification> {
        self.present.take_if(|present| present.player.is_some());
        std::mem::take(&mut self.notifications)
    }

    /// The playlist starts afresh, perhaps with other entries.
    pub fn restart(&mut self) {
        (self.delay, self.delayed_until) = (Duration::ZERO, None);
        self.called.clear();
        self.present.take_if(|present| present.player.is_none());
    }

    /// That of the notification which shows.
    pub fn player(&self) -> Option<&Player> {
        self.present.as_ref()?.player.as_ref()
    }

    pub fn present(&self) -> Option<Interruption> {
        let holds = self.notifications.front().is_some_and(|it| it.hold);
        self.present.as_ref().map(|_| Interruption { number: self.count, holds })
    }

    /// `None` leaves the zone to its playlist, which `own` has played for `elapsed`.
    pub fn render(
        &mut self,
        position: Duration,
        elapsed: Duration,
        own: &mut Player,
        around: &Surroundings<'_>,
    ) -> Option<Shown> {
        self.delay += self.delayed_until.take().map_or(Duration::ZERO, |it| position - it);
        self.follow_values(own, around.values);
        loop {
            let notification = self.notifications.front();
            let entry = if notification.is_some() { 0 } else { *self.called.front()? };
            let Present { since, player } = self.present.get_or_insert_with(|| {
                self.count += 1;
                let player = notification.map(|notification| {
                    let mut player = own.blank_like();
                    player.set_content(&notification.content(own.shape()));
                    player
                });
                Present { since: position, player }
            });
            let (time, player) = (position - *since, player.as_mut().unwrap_or(own));
            let turn = player.turn_length(entry, elapsed, around).unwrap_or_default();
            let length = notification.map_or(Some(turn), |it| it.length(turn));
            if length.is_none_or(|length| time < length) {
                let mut shown = player.render_turn(entry, time, elapsed, around);
                let left = length.map(|length| length - time);
                shown.next_change = shown.next_change.into_iter().chain(left).min();
                shown.entry = shown.entry.filter(|_| notification.is_none());
                self.delayed_until = Some(position);
                return Some(shown);
            }
            self.present = None;
            if self.notifications.pop_front().is_none() {
                self.called.pop_front();
            }
        }
    }

    /// A feed's first value is no change, and neither is a time in which it was stale.
    fn follow_values(&mut self, own: &Player, values: &Values) {
        let mut seen = BTreeMap::new();
        for (entry, name) in own.triggers() {
            let (last, value) = (self.seen.get(name).map(Option::as_ref), values.get(name));
            let value = last.filter(|_| value == Some(&Value::Stale)).unwrap_or(value);
            seen.insert(name.to_owned(), value.cloned());
            if last.is_none_or(|last| last == value || last == Some(&Value::Stale)) {
                continue;
            }
            if !self.called.contains(&entry) {
                self.called.push_back(entry);
            } else if self.called.front() == Some(&entry) && self.notifications.is_empty() {
                self.present = None;
            }
        }
        self.seen = seen;
    }
}
