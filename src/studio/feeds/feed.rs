//! One live value: polled by itself, or pushed by a broker that it shares.

use std::task::Poll;
use std::time::Duration;

use super::answer::{Answer, Members, Outcome};
use super::attempts::{Attempts, Outbox};
use super::broker::{Broker, Heard, Message, covers};
use super::latest::Latest;
use super::{FeedEvent, FeedRequest, Login};
use crate::link::Instant;
use crate::project::{MqttFeed, Source};
use crate::steps::Steps;

const LONGEST_POLL_BACK_OFF: Duration = Duration::from_secs(300);

/// A feed starts afresh when any of this changes.
#[derive(PartialEq)]
pub(super) struct FeedConfig {
    pub name: String,
    pub source: Source,
    pub secrets: Vec<String>,
    pub approved: bool,
}

pub(super) struct Feed {
    pub config: FeedConfig,
    pub supply: Supply,
    pub latest: Latest,
    /// A fetched answer that is still being parsed.
    reading: Option<Steps<'static, Answer>>,
}

pub(super) enum Supply {
    Unapproved,
    /// The value of this header is not known here.
    LacksHeader(String),
    Polled(Attempts),
    Pushed {
        login: Login,
        filter: String,
        heard: Heard,
    },
}

impl Feed {
    pub fn new(now: Instant, config: FeedConfig) -> Self {
        let supply = match &config.source {
            Source::Json(feed) if config.approved => {
                let mut headers = feed.headers.iter().zip(&config.secrets);
                match headers.find(|(_, value)| value.is_empty()) {
                    Some((name, _)) => Supply::LacksHeader(name.clone()),
                    None => Supply::Polled(Attempts::new(now)),
                }
            }
            Source::Mqtt(feed) if config.approved => {
                let password = config.secrets.first().cloned().unwrap_or_default();
                let login =
                    Login { url: feed.url.clone(), username: feed.username.clone(), password };
                Supply::Pushed { login, filter: feed.topic.clone(), heard: Heard::default() }
            }
            _ => Supply::Unapproved,
        };
        Self { config, supply, latest: Latest::default(), reading: None }
    }

    pub fn polls(&self) -> Option<&Attempts> {
        if let Supply::Polled(attempts) = &self.supply { Some(attempts) } else { None }
    }

    /// Its topic filter, if it is pushed by this broker.
    pub fn filter_at(&self, broker: &Broker) -> Option<&str> {
        match &self.supply {
            Supply::Pushed { login, filter, .. } if broker.serves(login, filter) => Some(filter),
            _ => None,
        }
    }

    pub fn poll_if_due(&mut self, now: Instant, outbox: &mut Outbox) {
        if let (Supply::Polled(attempts), Source::Json(feed), None) =
            (&mut self.supply, &self.config.source, &self.reading)
            && let timeout = seconds(feed.timeout_seconds)
            && let Some(id) = attempts.start(now, timeout, outbox)
        {
            outbox.requests.push_back(FeedRequest::Fetch {
                id,
                url: feed.url.clone(),
                headers: feed.headers.iter().cloned().zip(self.config.secrets.clone()).collect(),
                limit_bytes: feed.limit_kb as usize * 1024,
                timeout,
            });
        }
    }

    pub fn handle_poll_event(&mut self, now: Instant, event: FeedEvent, outbox: &mut Outbox) {
        let (Supply::Polled(attempts), Source::Json(feed)) =
            (&mut self.supply, &self.config.source)
        else {
            return;
        };
        let interval = seconds(feed.interval_seconds);
        let waits = [interval, LONGEST_POLL_BACK_OFF];
        match event {
            FeedEvent::MayPrompt => attempts.note_prompt(),
            FeedEvent::Failed(why) => attempts.back_off(now, Some(why), waits, outbox),
            FeedEvent::Payload(body) => {
                attempts.start_again_at(now + interval, outbox);
                self.reading = Some(Steps::new(async move {
                    let answer = Answer::new(&body);
                    drop(body);
                    answer.prepare().await;
                    answer
                }));
                self.read_on(now, outbox);
            }
            FeedEvent::Connected | FeedEvent::Subscribed { .. } | FeedEvent::Message { .. } => {}
        }
    }

    pub fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    pub fn read_on(&mut self, now: Instant, outbox: &mut Outbox) {
        let (Some(Poll::Ready(answer)), Supply::Polled(attempts), Source::Json(feed)) =
            (self.reading.as_mut().map(Steps::advance), &mut self.supply, &self.config.source)
        else {
            return;
        };
        self.reading = None;
        let answer = self.latest.answer.insert(answer.into());
        let outcome = answer.as_document(&feed.pointer, &mut Members::default());
        let interval = seconds(feed.interval_seconds);
        match outcome {
            Outcome::Unreadable(_) => {
                attempts.back_off(now, None, [interval, LONGEST_POLL_BACK_OFF], outbox)
            }
            _ => attempts.note_success(),
        }
        // One poll may fail without the sign showing it.
        let stale_at = now + interval * 3 + seconds(feed.timeout_seconds);
        self.latest.update(now, outcome, Some(stale_at));
    }

    pub fn handle_broker_loss(&mut self, now: Instant) {
        if let Supply::Pushed { heard, .. } = &mut self.supply {
            *heard = Heard::default();
            self.latest.note_gap(now);
        }
    }

    /// Says whether the message was about this value.
    pub fn handle_message<'a>(&mut self, message: &'a Message, members: &mut Members<'a>) -> bool {
        let (Supply::Pushed { heard, .. }, Source::Mqtt(feed)) =
            (&mut self.supply, &self.config.source)
        else {
            return false;
        };
        if !covers(&feed.topic, &message.topic) || !heard.is_new(message) {
            return false;
        }
        let outcome = match &message.answer {
            Some(answer) => {
                self.latest.answer = Some(answer.clone());
                answer.as_message(&feed.pointer, members)
            }
            None => Outcome::Unreadable(format!(
                "A message was larger than {} KB.",
                MqttFeed::MAX_PAYLOAD_BYTES / 1024
            )),
        };
        let is_about_it = !matches!(outcome, Outcome::Absent(_));
        if is_about_it {
            heard.note(message);
        }
        let ages = feed.stale_after_seconds > 0;
        let stale_at = ages.then(|| message.arrived + seconds(feed.stale_after_seconds));
        self.latest.update(message.arrived, outcome, stale_at);
        is_about_it
    }
}

fn seconds(count: u32) -> Duration {
    Duration::from_secs(count.into())
}
