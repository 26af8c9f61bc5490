//! Live values: what to fetch and subscribe to, and what has come of it.

mod answer;
mod attempts;
mod broker;
mod feed;
mod host;
mod latest;
mod route;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::sync::Arc;
use std::time::Duration;

pub use answer::to_unicode;
pub(crate) use answer::{Answer, Row, RowKind, Tree};
pub(super) use attempts::{Attempts, Outbox};
pub(super) use broker::{CONNECT_TIMEOUT, RETRIES};
pub use host::{FeedEvent, FeedFailure, FeedId, FeedRequest, Login, Publication, Session};
pub(crate) use route::{Endpoint, Permission, Route};

use self::answer::Members;
use self::broker::Broker;
use self::feed::{Feed, FeedConfig, Supply};
use crate::link::{Instant, earliest};
use crate::project::{NamedValue, Settings, Source};
use crate::show::Value;

/// The name of the trial's feed, which no value can have.
const TRIAL: &str = "";
const PAUSE_BETWEEN_STEPS: Duration = Duration::from_millis(1);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FeedStatus {
    /// The user has not approved the address, so it is not contacted.
    Unapproved,
    Waiting,
    Live,
    /// The source works, and says that it has no reading.
    NoReading(String),
    Stale,
    Failing(String),
}

#[derive(Default)]
pub struct Feeds {
    /// A source that the user is trying out, with its secrets. [`follow`](Self::follow) runs it.
    pub(super) trial: Option<(Source, Vec<String>)>,
    feeds: Vec<Feed>,
    brokers: Vec<Broker>,
    pub(super) outbox: Outbox,
}

impl Feeds {
    /// Keeps the feeds that are unchanged, ends the others and starts the new ones.
    pub(super) fn follow(&mut self, now: Instant, values: &[NamedValue], settings: &Settings) {
        self.read_messages();
        let saved = values.iter().filter_map(|NamedValue { name, source }| {
            let approved = settings.approved.contains(&source.address()?);
            let secrets = settings.secrets(source);
            Some(FeedConfig { name: name.clone(), source: source.clone(), secrets, approved })
        });
        let trial = (self.trial.clone()).map(|(source, secrets)| FeedConfig {
            name: TRIAL.into(),
            source,
            secrets,
            approved: true,
        });

        let mut running = std::mem::take(&mut self.feeds);
        for config in trial.into_iter().chain(saved) {
            let feed = match running.iter().position(|feed| feed.config == config) {
                Some(at) => running.swap_remove(at),
                None => self.start(now, config),
            };
            self.feeds.push(feed);
        }
        running.iter().filter_map(Feed::polls).for_each(|polls| polls.end(&mut self.outbox));
        self.brokers.retain_mut(|broker| {
            let filters = self.feeds.iter().filter_map(|feed| feed.filter_at(broker));
            broker.keep_only(&Vec::from_iter(filters), &mut self.outbox)
        });
    }

    fn start(&mut self, now: Instant, config: FeedConfig) -> Feed {
        let mut feed = Feed::new(now, config);
        if let Supply::Pushed { login, filter, .. } = &feed.supply {
            let shared = || self.brokers.iter().position(|it| it.login == *login && !it.is_apart);
            let at = self.brokers.iter().position(|it| it.serves(login, filter)).or_else(shared);
            let at = at.unwrap_or_else(|| {
                self.brokers.push(Broker::new(now, login.clone()));
                self.brokers.len() - 1
            });
            if let Some(newest) = self.brokers[at].join(now, filter, &mut self.outbox) {
                feed.handle_message(newest, &mut Members::default());
            }
        }
        feed
    }

    pub(super) fn handle_timeout(&mut self, now: Instant) {
        self.read_messages();
        let polls = self.feeds.iter().filter_map(Feed::polls);
        let attempts = polls.chain(self.brokers.iter().map(|broker| &broker.attempts));
        for (id, why) in Vec::from_iter(attempts.filter_map(|attempts| attempts.overdue(now))) {
            self.handle_event(now, id, FeedEvent::Failed(why));
        }
        // One step at a time, however many answers have come at once.
        if let Some(feed) = self.feeds.iter_mut().find(|feed| feed.is_reading()) {
            feed.read_on(now, &mut self.outbox);
        }
        self.feeds.iter_mut().for_each(|feed| feed.poll_if_due(now, &mut self.outbox));
        self.brokers.iter_mut().for_each(|broker| broker.handle_timeout(now, &mut self.outbox));
    }

    /// Nothing has to be settled before [`poll_timeout`](Self::poll_timeout) for a message.
    pub(super) fn handle_event(&mut self, now: Instant, id: FeedId, event: FeedEvent) {
        if !matches!(event, FeedEvent::Message { retained: false, .. }) {
            self.read_messages();
        }
        let Self { feeds, brokers, outbox, .. } = self;
        if let Some(feed) =
            feeds.iter_mut().find(|it| it.polls().and_then(Attempts::id) == Some(id))
        {
            feed.handle_poll_event(now, event, outbox);
        } else if let Some(broker) = brokers.iter_mut().find(|it| it.attempts.id() == Some(id)) {
            if matches!(event, FeedEvent::Failed(_)) {
                fed_by(broker, feeds).for_each(|feed| feed.handle_broker_loss(now));
            }
            broker.handle_event(now, id, event, outbox);
            let (must_read, apart) = (broker.must_be_read(), broker.split_if_poisoned(now));
            brokers.extend(apart);
            if must_read {
                self.read_messages();
            }
        }
    }

    /// Gives each value the newest message that is about it. Older ones may never be parsed.
    fn read_messages(&mut self) {
        for broker in self.brokers.iter_mut().filter(|broker| broker.has_unread()) {
            let messages = broker.take_unread();
            let mut waiting = Vec::from_iter(fed_by(broker, &mut self.feeds));
            for message in &messages {
                let mut members = Members::default();
                waiting.retain_mut(|feed| !feed.handle_message(message, &mut members));
            }
        }
    }

    /// Whether a feed waits after a failure.
    pub fn can_retry(&self, name: &str) -> bool {
        match self.named(name).map(|feed| &feed.supply) {
            Some(Supply::Polled(attempts)) => attempts.is_backing_off(),
            Some(Supply::Pushed { login, filter, .. }) => self
                .brokers
                .iter()
                .any(|it| it.serves(login, filter) && it.failure(filter).is_some()),
            _ => false,
        }
    }

    pub(super) fn retry(&mut self, now: Instant, name: &str) {
        match self.feeds.iter_mut().find(|it| it.config.name == name).map(|it| &mut it.supply) {
            Some(Supply::Polled(attempts)) => attempts.retry(now),
            Some(Supply::Pushed { login, .. }) => {
                let brokers = self.brokers.iter_mut().filter(|it| it.login == *login);
                brokers.for_each(|broker| broker.retry(now));
            }
            _ => {}
        }
    }

    pub fn poll_request(&mut self) -> Option<FeedRequest> {
        self.outbox.requests.pop_front()
    }

    pub(super) fn poll_timeout(&self, now: Instant) -> Option<Instant> {
        let feeds = self.feeds.iter().flat_map(|feed| {
            let step = feed.is_reading().then(|| now + PAUSE_BETWEEN_STEPS);
            [step.or_else(|| feed.polls()?.poll_timeout()), feed.latest.poll_timeout(now)]
        });
        earliest(feeds.chain(self.brokers.iter().map(Broker::poll_timeout)))
    }

    pub(super) fn value(&self, now: Instant, name: &str) -> Value {
        self.named(name).and_then(|feed| feed.latest.value(now)).cloned().unwrap_or(Value::Stale)
    }

    pub fn status(&self, now: Instant, name: &str) -> Option<FeedStatus> {
        let feed = self.named(name)?;
        Some(self.obstacle(feed).unwrap_or_else(|| feed.latest.status(now)))
    }

    /// `Waiting`, `Live` once there is an answer, or `Failing`. It leaves the pointer out of
    /// account, since that is yet to be chosen.
    pub fn trial_status(&self) -> Option<FeedStatus> {
        let feed = self.named(TRIAL)?;
        let status =
            if feed.latest.answer.is_some() { FeedStatus::Live } else { FeedStatus::Waiting };
        Some(self.obstacle(feed).unwrap_or(status))
    }

    /// What this source's address last sent, to the trial or else to any value.
    pub fn last_answer(&self, source: &Source) -> Option<Arc<Answer>> {
        let address = source.address();
        let mut alike = self.feeds.iter().filter(|feed| feed.config.source.address() == address);
        alike.find_map(|feed| feed.latest.answer.clone())
    }

    /// What keeps answers from a feed.
    fn obstacle(&self, feed: &Feed) -> Option<FeedStatus> {
        Some(FeedStatus::Failing(match &feed.supply {
            Supply::Unapproved => return Some(FeedStatus::Unapproved),
            Supply::LacksHeader(name) => format!(
                "The header {name} has no value for this address in this browser. Enter it on the \
                 Values tab."
            ),
            Supply::Polled(attempts) => attempts.failure()?.to_string(),
            Supply::Pushed { login, filter, .. } => self
                .brokers
                .iter()
                .find(|it| it.serves(login, filter))?
                .failure(filter)?
                .to_string(),
        }))
    }

    fn named(&self, name: &str) -> Option<&Feed> {
        self.feeds.iter().find(|feed| feed.config.name == name)
    }
}

fn fed_by<'a>(broker: &Broker, feeds: &'a mut [Feed]) -> impl Iterator<Item = &'a mut Feed> {
    feeds.iter_mut().filter(|feed| feed.filter_at(broker).is_some())
}
