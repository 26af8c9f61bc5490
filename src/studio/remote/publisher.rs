//! What the studio in charge keeps on the broker: its controls, its state and its announcement.

use std::time::Duration;

use serde_json::Value;

use super::connection::AVAILABILITY;
use super::discovery::Announcement;
use super::reports;
use crate::link::Instant;
use crate::project::Broker;
use crate::studio::{Publication, Studio};

pub(super) const STATE: &str = "state";
const CONTROLS: &str = "controls";
const LOOK_EVERY: Duration = Duration::from_millis(100);
/// Their last digits never rest, and a home system records every change.
const READ_SENSORS_EVERY: Duration = Duration::from_secs(5);

#[derive(Default)]
pub(super) struct Publisher {
    /// The announcement, the controls and the state, as the broker has them.
    sent: [String; 3],
    announcement: Announcement,
    /// The studio's, when the first two were worked out.
    revision: Option<u32>,
    sensors: Value,
    next_sensors: Instant,
    next_look: Instant,
    /// Something may have changed while it was too soon to look.
    is_behind: bool,
}

impl Publisher {
    /// The topics of Home Assistant that it must hear.
    pub fn filters(broker: &Broker) -> Vec<String> {
        let status = |config| vec![config, format!("{}/status", broker.discovery_prefix)];
        config_topic(broker).map(status).unwrap_or_default()
    }

    /// An empty message takes a retained one away.
    pub fn retractions(broker: &Broker) -> Vec<Publication> {
        let topics = topics(broker).into_iter().flatten().chain([broker.topic(AVAILABILITY)]);
        topics.map(|topic| Publication { topic, payload: String::new(), retain: true }).collect()
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        self.is_behind.then_some(self.next_look)
    }

    pub fn expect_change(&mut self) {
        self.is_behind = true;
    }

    /// Of one of the [`filters`](Self::filters).
    pub fn handle_message(&mut self, broker: &Broker, topic: &str, payload: &[u8], retained: bool) {
        match (config_topic(broker).is_some_and(|config| config == topic), retained) {
            (true, true) => self.announcement.note_earlier(payload),
            // Home Assistant has started.
            (false, false) if payload == b"online" => self.sent = Default::default(),
            _ => return,
        }
        (self.revision, self.is_behind) = (None, true);
    }

    pub fn changes(&mut self, studio: &Studio, broker: &Broker) -> Vec<Publication> {
        let now = studio.moment().now;
        self.is_behind = now < self.next_look;
        if self.is_behind {
            return Vec::new();
        }
        self.next_look = now + LOOK_EVERY;
        let is_revised = self.revision.replace(studio.revision()) != Some(studio.revision());
        if self.next_sensors <= now {
            (self.sensors, self.next_sensors) =
                (reports::sensors(studio), now + READ_SENSORS_EVERY);
        }
        let reports = [
            is_revised.then(|| self.announcement.write(studio, broker)),
            is_revised.then(|| reports::controls(studio)),
            Some(reports::state(studio, self.sensors.clone())),
        ];
        let mut changes = Vec::new();
        for ((topic, report), sent) in topics(broker).into_iter().zip(reports).zip(&mut self.sent) {
            if let (Some(topic), Some(payload)) = (topic, report.filter(|report| report != sent)) {
                sent.clone_from(&payload);
                changes.push(Publication { topic, payload, retain: true });
            }
        }
        changes
    }
}

fn topics(broker: &Broker) -> [Option<String>; 3] {
    [config_topic(broker), Some(broker.topic(CONTROLS)), Some(broker.topic(STATE))]
}

fn config_topic(Broker { discovery_prefix: prefix, sign_id, .. }: &Broker) -> Option<String> {
    (!prefix.is_empty()).then(|| format!("{prefix}/device/{sign_id}/config"))
}
