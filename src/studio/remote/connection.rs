//! The connection to the project's broker, and who of several studios runs the sign through it.
//!
//! One project may be open in two tabs and in the command, but an action must count once. So a
//! studio first only watches, and says on the topic `claims` that it wants the sign. The one in
//! charge objects, unless its rank is lower. Otherwise it connects again under the sign's own client
//! name, and the broker hangs up on whoever had that.

use std::time::Duration;

use super::publisher::Publisher;
use super::{ACTIONS, inbox};
use crate::link::{Allowance, Instant, earliest};
use crate::project::Broker;
use crate::studio::feeds::{Attempts, CONNECT_TIMEOUT, Outbox, RETRIES};
use crate::studio::{
    FeedEvent, FeedFailure, FeedId, FeedRequest, Login, Publication, Session, Status, Studio, Tone,
};

const CLAIMS: &str = "claims";
pub(super) const AVAILABILITY: &str = "availability";
const WAIT_FOR_OBJECTION: Duration = Duration::from_secs(1);
/// The one in charge may have lost its port, or its tab may be frozen.
const ASK_EVERY: Duration = Duration::from_secs(15);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Simulated,
    WaitsForDevice,
    DrivesDevice,
}

enum Role {
    /// Until it is subscribed.
    Newcomer,
    Asking {
        until: Instant,
    },
    Standby {
        until: Instant,
    },
    InCharge(Publisher),
}

pub(super) struct Connection {
    pub broker: Broker,
    pub login: Login,
    /// Tells the project that it belongs to, by [`Studio::opened`].
    pub opened: u32,
    attempts: Attempts,
    role: Role,
    rank: Rank,
    has_stood_by: bool,
    refused_topic: Option<String>,
    /// For actions, and for claims, which a flood of actions must not leave unanswered.
    allowances: [Allowance; 2],
}

impl Connection {
    pub fn new(now: Instant, broker: Broker, login: Login) -> Self {
        Self {
            broker,
            login,
            opened: 0,
            attempts: Attempts::new(now),
            role: Role::Newcomer,
            rank: Rank::Simulated,
            has_stood_by: false,
            refused_topic: None,
            allowances: [ACTIONS; 2],
        }
    }

    pub fn id(&self) -> Option<FeedId> {
        self.attempts.id()
    }

    pub fn is_in_charge(&self) -> bool {
        matches!(self.role, Role::InCharge(_)) && self.attempts.connection().is_some()
    }

    pub fn status(&self) -> Status {
        let refusal = self.refused_topic.as_deref().map(FeedFailure::refused_topic);
        let id = &self.broker.sign_id;
        let (tone, text) = match self.attempts.failure().or(refusal.as_ref()) {
            Some(failure) => (Tone::Bad, failure.to_string()),
            None if self.is_in_charge() => (Tone::Good, format!("Taking actions as “{id}”.")),
            None if self.has_stood_by => (
                Tone::Plain,
                format!("Standing by, since another tab or computer takes the actions for “{id}”."),
            ),
            None => (Tone::Busy, "Reaching the broker…".into()),
        };
        Status { tone, text }
    }

    pub fn retry(&mut self, now: Instant) {
        self.attempts.retry(now);
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        let own = match &self.role {
            Role::Asking { until } | Role::Standby { until } => Some(*until),
            Role::InCharge(publisher) => publisher.poll_timeout(),
            Role::Newcomer => None,
        };
        earliest([self.attempts.poll_timeout(), own])
    }

    pub fn settle(&mut self, studio: &mut Studio, rank: Rank) {
        let now = studio.moment.now;
        if let Some((_, why)) = self.attempts.overdue(now) {
            self.handle_event(studio, FeedEvent::Failed(why));
        }
        let has_risen = std::mem::replace(&mut self.rank, rank) < rank;
        match &mut self.role {
            Role::Standby { until } if *until <= now || has_risen => self.ask(studio),
            Role::Asking { .. } if has_risen => self.ask(studio),
            Role::Asking { until } if *until <= now => {
                (self.role, self.has_stood_by) = (Role::InCharge(Publisher::default()), false);
                self.attempts.start_again_at(now, &mut studio.feeds.outbox);
            }
            Role::InCharge(publisher) if self.attempts.connection().is_some() => {
                let changes = publisher.changes(studio, &self.broker);
                changes.into_iter().for_each(|change| self.send(change, &mut studio.feeds.outbox));
            }
            _ => {}
        }
        let outbox = &mut studio.feeds.outbox;
        if let Some(id) = self.attempts.start(now, CONNECT_TIMEOUT, outbox) {
            let session = matches!(self.role, Role::InCharge(_)).then(|| Session {
                name: format!("glowline-{}", self.broker.sign_id),
                will: self.publication(AVAILABILITY, "offline", true),
            });
            outbox.requests.push_back(FeedRequest::Connect {
                id,
                login: self.login.clone(),
                session,
            });
        }
    }

    /// Says whether to settle now.
    pub fn handle_event(&mut self, studio: &mut Studio, event: FeedEvent) -> bool {
        let (now, outbox) = (studio.moment.now, &mut studio.feeds.outbox);
        match event {
            FeedEvent::MayPrompt => self.attempts.note_prompt(),
            FeedEvent::Connected => self.subscribe(outbox),
            FeedEvent::Subscribed { filter, granted } => {
                if filter == self.broker.topic(CLAIMS) {
                    self.take_up_role(studio);
                }
                self.refused_topic = self.refused_topic.take().or((!granted).then_some(filter));
            }
            FeedEvent::Message { topic, payload, retained } => {
                return self.handle_message(studio, &topic, &payload, retained);
            }
            FeedEvent::Failed(why) => {
                let why = if self.is_in_charge() { FeedFailure::HungUp } else { why };
                self.attempts.back_off(now, Some(why), RETRIES, outbox);
                (self.role, self.has_stood_by) = (Role::Newcomer, false);
            }
            FeedEvent::Payload(_) => {}
        }
        true
    }

    /// With `is_for_good`, nothing of the sign stays on the broker or in Home Assistant.
    pub fn end(self, is_for_good: bool, outbox: &mut Outbox) {
        if let Role::InCharge(_) = self.role {
            let retracted = is_for_good.then(|| Publisher::retractions(&self.broker));
            let last =
                retracted.unwrap_or_else(|| vec![self.publication(AVAILABILITY, "offline", true)]);
            last.into_iter().for_each(|publication| self.send(publication, outbox));
        }
        self.attempts.end(outbox);
    }

    fn subscribe(&mut self, outbox: &mut Outbox) {
        let Some(id) = self.attempts.id() else { return };
        self.attempts.note_connected(id);
        self.refused_topic = None;
        let filters = match self.role {
            Role::InCharge(_) => {
                [inbox::filters(&self.broker), Publisher::filters(&self.broker)].concat()
            }
            _ => vec![self.broker.topic(AVAILABILITY)],
        };
        // The last to be answered, so that all are in place by then.
        let filters = filters.into_iter().chain([self.broker.topic(CLAIMS)]);
        outbox.requests.extend(filters.map(|filter| FeedRequest::Subscribe { id, filter }));
    }

    fn take_up_role(&mut self, studio: &mut Studio) {
        self.attempts.note_success();
        if self.is_in_charge() {
            self.tell_rank("has", studio);
            self.send(self.publication(AVAILABILITY, "online", true), &mut studio.feeds.outbox);
        } else {
            self.ask(studio);
        }
    }

    fn handle_message(
        &mut self,
        studio: &mut Studio,
        topic: &str,
        payload: &[u8],
        retained: bool,
    ) -> bool {
        let (now, own_rank) = (studio.moment.now, b'0' + self.rank as u8);
        let is_prompt = self.allowances[usize::from(topic.ends_with(CLAIMS))].take(now);
        let Some(leaf) = topic.strip_prefix(&self.broker.topic("")) else {
            if let Role::InCharge(publisher) = &mut self.role {
                publisher.handle_message(&self.broker, topic, payload, retained);
            }
            return is_prompt;
        };
        match (&mut self.role, leaf, payload.split_last()) {
            // It would be obeyed again at every reconnect.
            _ if retained => {}
            (Role::InCharge(_), CLAIMS, Some((&rank, b"wants ")))
                if rank <= own_rank && is_prompt =>
            {
                self.tell_rank("has", studio);
            }
            (Role::Asking { .. }, CLAIMS, Some((&rank, b"has "))) if rank >= own_rank => {
                (self.role, self.has_stood_by) = (Role::Standby { until: now + ASK_EVERY }, true);
            }
            (Role::Standby { .. }, AVAILABILITY, _) if payload != b"online" => self.ask(studio),
            (Role::InCharge(publisher), ..) => {
                publisher.expect_change();
                if let Some((leaf, answer)) =
                    inbox::obey(studio, leaf, payload).filter(|_| is_prompt)
                {
                    self.send(self.publication(&leaf, &answer, false), &mut studio.feeds.outbox);
                }
            }
            _ => {}
        }
        is_prompt
    }

    fn ask(&mut self, studio: &mut Studio) {
        self.role = Role::Asking { until: studio.moment.now + WAIT_FOR_OBJECTION };
        self.tell_rank("wants", studio);
    }

    fn tell_rank(&self, verb: &str, studio: &mut Studio) {
        let words = format!("{verb} {}", self.rank as u8);
        self.send(self.publication(CLAIMS, &words, false), &mut studio.feeds.outbox);
    }

    fn publication(&self, leaf: &str, payload: &str, retain: bool) -> Publication {
        Publication { topic: self.broker.topic(leaf), payload: payload.into(), retain }
    }

    fn send(&self, publication: Publication, outbox: &mut Outbox) {
        let connection = self.attempts.connection();
        outbox.requests.extend(connection.map(|id| FeedRequest::Publish(id, publication)));
    }
}
