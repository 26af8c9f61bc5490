mod brokers;
mod polls;

use std::time::Duration;

use super::*;
use crate::project::{JsonFeed, MqttFeed};

/// Feeds on a clock of whole seconds.
#[derive(Default)]
struct Rig {
    feeds: Feeds,
    settings: Settings,
    second: u64,
}

impl Rig {
    fn with(values: &[(&str, Source)]) -> Self {
        let mut rig = Self::default();
        rig.set(values);
        rig
    }

    fn now(&self) -> Instant {
        Instant::ZERO + Duration::from_secs(self.second)
    }

    fn set(&mut self, values: &[(&str, Source)]) {
        self.settings.approved.extend(values.iter().filter_map(|(_, source)| source.address()));
        let values = values.iter().cloned();
        let values = values.map(|(name, source)| NamedValue { name: name.into(), source });
        self.feeds.follow(self.now(), &Vec::from_iter(values), &self.settings);
    }

    fn requests(&mut self) -> Vec<FeedRequest> {
        self.feeds.handle_timeout(self.now());
        std::iter::from_fn(|| self.feeds.poll_request()).collect()
    }

    /// Runs the clock to the next fetch or connection.
    fn next_start(&mut self) -> FeedId {
        loop {
            for request in self.requests() {
                if let FeedRequest::Fetch { id, .. } | FeedRequest::Connect { id, .. } = request {
                    return id;
                }
            }
            self.second = (self.feeds.poll_timeout(self.now()).unwrap() - Instant::ZERO).as_secs();
        }
    }

    fn event(&mut self, id: FeedId, event: FeedEvent) {
        self.feeds.handle_event(self.now(), id, event);
        self.feeds.read_messages();
    }

    fn value(&self, name: &str) -> Value {
        self.feeds.value(self.now(), name)
    }

    fn status(&self, name: &str) -> FeedStatus {
        self.feeds.status(self.now(), name).unwrap()
    }
}

fn polled(url: &str, headers: &[&str]) -> Source {
    Source::Json(JsonFeed {
        url: url.into(),
        pointer: "/level".into(),
        interval_seconds: 10,
        timeout_seconds: 2,
        limit_kb: 1,
        headers: headers.iter().map(|&name| name.into()).collect(),
    })
}

fn pushed(topic: &str, pointer: &str) -> MqttFeed {
    let (url, topic, pointer) = ("wss://sign.example".into(), topic.into(), pointer.into());
    MqttFeed { url, topic, pointer, ..MqttFeed::default() }
}

fn one_of_each() -> [Source; 2] {
    [polled("https://sign.example/", &[]), Source::Mqtt(pushed("t", ""))]
}

#[test]
fn an_unapproved_address_is_never_contacted() {
    for source in one_of_each() {
        let mut rig = Rig::default();
        rig.feeds.follow(rig.now(), &[NamedValue { name: "v".into(), source }], &rig.settings);
        rig.second = 1000;
        assert_eq!((rig.requests(), rig.feeds.poll_timeout(rig.now())), (vec![], None));
        assert_eq!(rig.status("v"), FeedStatus::Unapproved);
    }
}

#[test]
fn a_time_out_names_the_permission_only_while_the_browser_may_be_asking() {
    for source in one_of_each() {
        let mut rig = Rig::with(&[("v", source)]);
        let id = rig.next_start();
        rig.event(id, FeedEvent::MayPrompt);
        for why in [FeedFailure::PermissionUnanswered, FeedFailure::TimedOut] {
            rig.next_start();
            assert_eq!(rig.status("v"), FeedStatus::Failing(why.to_string()));
        }
    }
}
