//! One connection to an MQTT broker, and the subscriptions that its values need.

use std::sync::Arc;
use std::time::Duration;

use super::answer::Answer;
use super::attempts::{Attempts, Outbox};
use super::{FeedEvent, FeedFailure, FeedId, FeedRequest, Login};
use crate::link::{Instant, earliest};
use crate::project::MqttFeed;

pub const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
/// The first wait after a failure, and the longest.
pub const RETRIES: [Duration; 2] = [Duration::from_secs(1), Duration::from_secs(30)];
/// A connection that breaks sooner may have been broken by one of its subscriptions.
const SHORT_LIFE: Duration = Login::KEEP_ALIVE.saturating_mul(3);
/// A message waits this long after the last was read, for newer ones that make it needless.
const READ_EVERY: Duration = Duration::from_millis(20);
/// With more unread than either of these, they are read at once.
const MOST_UNREAD: usize = 256;
const MOST_UNREAD_BYTES: usize = 256 * 1024;

pub(super) struct Broker {
    pub login: Login,
    pub attempts: Attempts,
    subscriptions: Vec<Subscription>,
    /// From the oldest.
    unread: Vec<Message>,
    unread_bytes: usize,
    next_reading: Instant,
    connected_at: Option<Instant>,
    /// How many connections in a row have had a short life.
    short_lives: u8,
    /// It keeps one subscription apart from the others.
    pub is_apart: bool,
}

struct Subscription {
    filter: String,
    /// When to send it, if there is a connection by then.
    due: Option<Instant>,
    refused: bool,
    /// For a value that joins later. Never a retained one, which the broker repeats.
    newest: Option<Message>,
}

#[derive(Clone)]
pub(super) struct Message {
    pub topic: String,
    /// None if it was too large.
    pub answer: Option<Arc<Answer>>,
    pub retained: bool,
    pub arrived: Instant,
}

impl Broker {
    pub fn new(now: Instant, login: Login) -> Self {
        Self {
            login,
            attempts: Attempts::new(now),
            subscriptions: Vec::new(),
            unread: Vec::new(),
            unread_bytes: 0,
            next_reading: now,
            connected_at: None,
            short_lives: 0,
            is_apart: false,
        }
    }

    pub fn serves(&self, login: &Login, filter: &str) -> bool {
        self.login == *login && self.subscriptions.iter().any(|it| it.filter == filter)
    }

    /// A retained message that is too large for the link would break each new connection too, and
    /// a broker does not say whose it is. So after the second, each subscription gets its own.
    pub fn split_if_poisoned(&mut self, now: Instant) -> Vec<Self> {
        if self.short_lives < 2 || self.subscriptions.len() < 2 {
            return Vec::new();
        }
        self.is_apart = true;
        let apart = |subscription| Self {
            attempts: self.attempts.clone(),
            subscriptions: vec![subscription],
            is_apart: true,
            ..Self::new(now, self.login.clone())
        };
        self.subscriptions.drain(1..).map(apart).collect()
    }

    /// Subscribes for a new value, also if another has the same filter: only that brings the
    /// retained messages. Gives the newest message that the filter has had.
    pub fn join(&mut self, now: Instant, filter: &str, outbox: &mut Outbox) -> Option<&Message> {
        if self.attempts.id().is_none() {
            self.attempts.start_again_at(now, outbox);
        }
        let known = self.subscriptions.iter().position(|it| it.filter == filter);
        let newest = known.and_then(|at| self.subscriptions.remove(at).newest);
        let filter = filter.into();
        self.subscriptions.push(Subscription { filter, due: Some(now), refused: false, newest });
        self.subscriptions.last()?.newest.as_ref()
    }

    /// Drops the other subscriptions. With none left it hangs up, and gives false.
    pub fn keep_only(&mut self, filters: &[&str], outbox: &mut Outbox) -> bool {
        if filters.is_empty() {
            self.attempts.end(outbox);
            return false;
        }
        let connection = self.attempts.connection();
        self.subscriptions.retain(|Subscription { filter, .. }| {
            let is_wanted = filters.contains(&filter.as_str());
            if let Some(id) = connection.filter(|_| !is_wanted) {
                outbox.requests.push_back(FeedRequest::Unsubscribe { id, filter: filter.clone() });
            }
            is_wanted
        });
        true
    }

    pub fn retry(&mut self, now: Instant) {
        self.attempts.retry(now);
        self.subscriptions.iter_mut().filter(|it| it.refused).for_each(|it| it.due = Some(now));
    }

    pub fn handle_timeout(&mut self, now: Instant, outbox: &mut Outbox) {
        if let Some(id) = self.attempts.start(now, CONNECT_TIMEOUT, outbox) {
            outbox.requests.push_back(FeedRequest::Connect {
                id,
                login: self.login.clone(),
                session: None,
            });
        }
        let Some(id) = self.attempts.connection() else { return };
        for Subscription { filter, due, .. } in &mut self.subscriptions {
            if due.take_if(|due| *due <= now).is_some() {
                outbox.requests.push_back(FeedRequest::Subscribe { id, filter: filter.clone() });
            }
        }
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        let dues = || earliest(self.subscriptions.iter().map(|subscription| subscription.due));
        let reading = self.has_unread().then_some(self.next_reading);
        earliest([self.attempts.poll_timeout().or_else(dues), reading])
    }

    pub fn has_unread(&self) -> bool {
        !self.unread.is_empty()
    }

    /// Whether the unread messages cannot wait. Retained ones are each of another topic, and so
    /// none makes another needless.
    pub fn must_be_read(&self) -> bool {
        self.unread.len() >= MOST_UNREAD
            || self.unread_bytes >= MOST_UNREAD_BYTES
            || self.unread.last().is_some_and(|message| message.retained)
    }

    /// From the newest.
    pub fn take_unread(&mut self) -> Vec<Message> {
        let messages = Vec::from_iter(self.unread.drain(..).rev());
        let Some(last) = messages.first() else { return messages };
        (self.unread_bytes, self.next_reading) = (0, last.arrived + READ_EVERY);
        for Subscription { filter, newest, .. } in &mut self.subscriptions {
            let found = messages.iter().find(|it| !it.retained && covers(filter, &it.topic));
            *newest = found.cloned().or(newest.take());
        }
        messages
    }

    pub fn handle_event(
        &mut self,
        now: Instant,
        id: FeedId,
        event: FeedEvent,
        outbox: &mut Outbox,
    ) {
        match event {
            FeedEvent::MayPrompt => self.attempts.note_prompt(),
            FeedEvent::Connected => {
                self.attempts.note_connected(id);
                self.connected_at = Some(now);
            }
            FeedEvent::Subscribed { filter, granted } => {
                // Not before now, since some brokers let a client in and hang up at a subscription.
                self.attempts.note_success();
                if let Some(it) = self.subscriptions.iter_mut().find(|it| it.filter == filter) {
                    it.refused = !granted;
                    it.due = it.refused.then_some(now + RETRIES[1]).or(it.due);
                }
            }
            FeedEvent::Message { topic, payload, retained } => {
                let fits = payload.len() <= MqttFeed::MAX_PAYLOAD_BYTES;
                let answer = fits.then(|| Arc::new(Answer::new(&payload)));
                self.unread_bytes += topic.len() + payload.len();
                self.unread.push(Message { topic, answer, retained, arrived: now });
            }
            FeedEvent::Failed(why) => {
                self.attempts.back_off(now, Some(why), RETRIES, outbox);
                let was_short = self.connected_at.take().is_some_and(|it| now < it + SHORT_LIFE);
                self.short_lives = if was_short { self.short_lives.saturating_add(1) } else { 0 };
                for subscription in &mut self.subscriptions {
                    (subscription.due, subscription.newest) = (Some(now), None);
                }
            }
            FeedEvent::Payload(_) => {}
        }
    }

    pub fn failure(&self, filter: &str) -> Option<FeedFailure> {
        let refused = self.subscriptions.iter().any(|it| it.refused && it.filter == filter);
        self.attempts
            .failure()
            .cloned()
            .or_else(|| refused.then(|| FeedFailure::refused_topic(filter)))
    }
}

/// What one value has taken from this connection. When another subscribes, the broker repeats its
/// retained messages to all, and those must not turn a value back or make it seem fresh.
#[derive(Default)]
pub(super) struct Heard {
    live: bool,
    retained_topics: Vec<String>,
}

impl Heard {
    const MAX_TOPICS: usize = 1000;

    pub fn is_new(&self, message: &Message) -> bool {
        let topics = &self.retained_topics;
        !message.retained
            || !(self.live || topics.len() == Self::MAX_TOPICS || topics.contains(&message.topic))
    }

    pub fn note(&mut self, message: &Message) {
        match message.retained {
            true => self.retained_topics.push(message.topic.clone()),
            false => self.live = true,
        }
    }
}

/// Whether a subscription gets a topic, by section 4.7 of MQTT 3.1.1.
pub(super) fn covers(filter: &str, topic: &str) -> bool {
    // The prefix of a shared subscription is no part of its messages' topics.
    let shared = filter.strip_prefix("$share/").and_then(|rest| Some(rest.split_once('/')?.1));
    let filter = shared.or(filter.strip_prefix("$queue/")).unwrap_or(filter);
    if topic.starts_with('$') && filter.starts_with(['+', '#']) {
        return false;
    }
    let mut levels = topic.split('/');
    for wanted in filter.split('/') {
        if wanted == "#" {
            return true;
        }
        if !levels.next().is_some_and(|level| wanted == "+" || wanted == level) {
            return false;
        }
    }
    levels.next().is_none()
}
