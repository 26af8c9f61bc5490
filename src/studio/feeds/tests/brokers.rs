use super::super::broker::covers;
use super::*;

const ID: FeedId = FeedId(1);

fn mqtt(topic: &str, pointer: &str) -> Source {
    Source::Mqtt(pushed(topic, pointer))
}

fn subscribe(id: FeedId, filter: &str) -> FeedRequest {
    FeedRequest::Subscribe { id, filter: filter.into() }
}

fn text(text: &str) -> Value {
    Value::Text(text.into())
}

impl Rig {
    fn connected(values: &[(&str, Source)]) -> Self {
        let mut rig = Self::with(values);
        assert!(matches!(rig.requests()[..], [FeedRequest::Connect { id: ID, .. }]));
        rig.event(ID, FeedEvent::Connected);
        rig.requests();
        rig
    }

    fn publish(&mut self, topic: &str, payload: &str, retained: bool) {
        self.event(
            ID,
            FeedEvent::Message { topic: topic.into(), payload: payload.into(), retained },
        );
    }
}

#[test]
fn values_share_a_connection_until_the_last_one_goes() {
    let [a, b, c] = [("a", mqtt("t", "/a")), ("b", mqtt("t", "/b")), ("c", mqtt("u/#", ""))];
    let mut rig = Rig::connected(&[a.clone(), b.clone()]);
    rig.set(&[a.clone(), b, c.clone()]);
    assert_eq!(rig.requests(), [subscribe(ID, "u/#")]);
    rig.publish("t", r#"{"a":1,"b":2}"#, false);
    rig.publish("u/v", "3", false);
    assert_eq!(
        ["a", "b", "c"].map(|name| rig.value(name)),
        [Value::Number(1.0), Value::Number(2.0), text("3")]
    );

    rig.set(&[a, c.clone()]);
    assert_eq!(rig.requests(), []);
    rig.set(&[c]);
    assert_eq!(rig.requests(), [FeedRequest::Unsubscribe { id: ID, filter: "t".into() }]);
    rig.set(&[]);
    assert_eq!(rig.requests(), [FeedRequest::End(ID)]);
}

#[test]
fn another_user_has_another_connection() {
    let other = Source::Mqtt(MqttFeed { username: "other".into(), ..pushed("t", "") });
    let mut rig = Rig::connected(&[("a", mqtt("t", ""))]);
    rig.set(&[("a", mqtt("t", "")), ("b", other)]);
    assert_ne!(rig.next_start(), ID);
    rig.publish("t", "1", false);
    assert_eq!([rig.value("a"), rig.value("b")], [text("1"), Value::Stale]);
}

#[test]
fn retained_messages_that_are_repeated_for_a_new_value_reach_only_that() {
    let aging = ("aging", Source::Mqtt(MqttFeed { stale_after_seconds: 5, ..pushed("s/b", "") }));
    let moving = ("moving", mqtt("s/a", ""));
    let mut rig = Rig::connected(&[aging.clone(), moving.clone()]);
    rig.publish("s/b", "old", true);
    rig.publish("s/a", "old", true);
    rig.publish("s/a", "new", false);

    rig.second = 5;
    rig.set(&[aging, moving, ("late", mqtt("s/+", "")), ("twin", mqtt("s/b", ""))]);
    assert_eq!(rig.requests(), [subscribe(ID, "s/+"), subscribe(ID, "s/b")]);
    rig.publish("s/b", "old", true);
    rig.publish("s/a", "old", true);
    let values = ["aging", "moving", "late", "twin"].map(|name| rig.value(name));
    assert_eq!(values, [Value::Stale, text("new"), text("old"), text("old")]);
}

#[test]
fn a_new_value_starts_from_the_newest_message_that_has_its_key() {
    let mut rig = Rig::connected(&[("a", mqtt("t", "/a"))]);
    rig.publish("t", r#"{"a":2}"#, false);
    rig.set(&[("renamed", mqtt("t", "/a")), ("b", mqtt("t", "/b"))]);
    rig.publish("t", r#"{"a":1,"b":1}"#, true);
    assert_eq!([rig.value("renamed"), rig.value("b")], [2.0, 1.0].map(Value::Number));
}

#[test]
fn a_message_without_the_key_leaves_the_value_and_null_takes_it_away() {
    let mut rig = Rig::connected(&[("v", mqtt("t", "/level")), ("typo", mqtt("t", "/levl"))]);
    for no_reading in [r#"{"level":null}"#, r#"{"level":-inf}"#, ""] {
        for payload in [r#"{"level":54}"#, "Online", "[]", r#"{"relay":"ON"}"#] {
            rig.publish("t", payload, false);
            assert_eq!((rig.value("v"), rig.status("v")), (Value::Number(54.0), FeedStatus::Live));
            assert!(matches!(rig.status("typo"), FeedStatus::Failing(_)));
        }
        rig.publish("t", no_reading, false);
        rig.publish("t", r#"{"relay":"OFF"}"#, false);
        assert_eq!(rig.value("v"), Value::Stale);
        assert!(matches!(rig.status("v"), FeedStatus::NoReading(_)));
    }
}

#[test]
fn in_a_flood_each_value_gets_the_newest_message_that_has_it() {
    let values = [("a", mqtt("t", "/a")), ("rare", mqtt("t", "/rare")), ("quiet", mqtt("u", ""))];
    let mut rig = Rig::connected(&values);
    let flood = (0..1000).map(|count| ("t", format!(r#"{{"a":{count}}}"#)));
    let before = [("u", "once".into()), ("t", r#"{"rare":1}"#.into())];
    let among = [("t", r#"{"rare":2}"#.into()), ("t", r#"{"a":-1}"#.into())];
    for (topic, payload) in before.into_iter().chain(flood).chain(among) {
        let (topic, payload) = (topic.into(), payload.into());
        rig.feeds.handle_event(
            rig.now(),
            ID,
            FeedEvent::Message { topic, payload, retained: false },
        );
    }
    // Their number is bounded, so the first have been read, and the last wait.
    assert_eq!([rig.value("rare"), rig.value("quiet")], [Value::Number(1.0), text("once")]);
    assert_eq!(rig.feeds.poll_timeout(rig.now()), Some(rig.now() + Duration::from_millis(20)));
    rig.requests();
    assert_eq!([rig.value("a"), rig.value("rare")], [-1.0, 2.0].map(Value::Number));
}

#[test]
fn a_pushed_value_holds_until_the_broker_is_lost_and_comes_back_with_it() {
    let mut rig = Rig::connected(&[("v", mqtt("t", ""))]);
    let message = FeedEvent::Message {
        topic: "t".into(),
        payload: b"12.50 \xB0C\r\n".into(),
        retained: true,
    };
    rig.event(ID, message.clone());
    rig.second = 9000;
    assert_eq!(rig.value("v"), text("12.50 °C"));

    rig.event(ID, FeedEvent::Failed(FeedFailure::BrokerLost));
    assert_eq!((rig.value("v"), rig.requests()), (Value::Stale, vec![FeedRequest::End(ID)]));
    let id = rig.next_start();
    rig.event(id, FeedEvent::Connected);
    assert_eq!((rig.second, rig.requests()), (9001, vec![subscribe(id, "t")]));
    rig.event(id, message);
    assert_eq!(rig.value("v"), text("12.50 °C"));
}

#[test]
fn a_topic_that_keeps_breaking_the_connection_ends_up_failing_alone() {
    let mut rig = Rig::with(&[("price", mqtt("price", "")), ("camera", mqtt("camera/#", ""))]);
    let mut connections = Vec::new();
    while rig.second < 200 {
        for request in rig.requests() {
            match request {
                FeedRequest::Connect { id, .. } => rig.event(id, FeedEvent::Connected),
                FeedRequest::Subscribe { id, filter } if filter == "price" => {
                    connections.push(id);
                    rig.event(
                        id,
                        FeedEvent::Message { topic: filter, payload: "5".into(), retained: true },
                    );
                }
                FeedRequest::Subscribe { id, .. } => {
                    rig.event(id, FeedEvent::Failed(FeedFailure::TimedOut))
                }
                _ => {}
            }
        }
        rig.second += 1;
    }
    assert_eq!((rig.value("price"), connections.len()), (text("5"), 3));
    assert_eq!(rig.value("camera"), Value::Stale);
}

#[test]
fn a_refused_topic_fails_alone_and_is_asked_for_again() {
    let mut rig = Rig::connected(&[("a", mqtt("open", "")), ("b", mqtt("closed", ""))]);
    rig.event(ID, FeedEvent::Subscribed { filter: "closed".into(), granted: false });
    rig.publish("open", "1", false);
    assert_eq!((rig.status("a"), rig.requests()), (FeedStatus::Live, vec![]));
    assert!(
        matches!(rig.status("b"), FeedStatus::Failing(why) if why.contains("“closed” is not allowed"))
    );
    rig.second = 30;
    assert_eq!(rig.requests(), [subscribe(ID, "closed")]);
}

#[test]
fn filters_match_as_the_standard_says() {
    for (filter, matching, others) in [
        ("a/b/#", "a/b a/b/ a/b/c/d", "a a/bc A/b"),
        ("a/+", "a/b a/", "a a/b/c"),
        ("+/+", "/a a/b", "a $SYS/a"),
        ("#", "a / a/$b", "$SYS/a"),
        ("$SYS/#", "$SYS/a", "SYS/a"),
        ("$share/signs/a/+", "a/b", "signs/a/b"),
    ] {
        assert!(matching.split(' ').all(|topic| covers(filter, topic)), "{filter}");
        assert!(!others.split(' ').any(|topic| covers(filter, topic)), "{filter}");
    }
}
