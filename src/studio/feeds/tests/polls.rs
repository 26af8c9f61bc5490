use super::*;

const URL: &str = "https://sign.example/a";

impl Rig {
    fn answer(&mut self, body: &str) {
        let id = self.next_start();
        self.event(id, FeedEvent::Payload(body.into()));
    }
}

#[test]
fn a_silent_server_is_asked_ever_less_often() {
    let mut rig = Rig::with(&[("v", polled(URL, &[]))]);
    rig.answer(r#"{"level": -2.5}"#);
    let starts = [(); 8].map(|()| {
        rig.next_start();
        rig.second
    });
    assert_eq!(starts, [10, 22, 44, 86, 168, 330, 632, 934]);
}

#[test]
fn a_retry_ends_the_wait_after_a_failure_and_no_other() {
    for source in one_of_each() {
        let mut rig = Rig::with(&[("v", source)]);
        let id = rig.next_start();
        assert!(!rig.feeds.can_retry("v"));
        rig.event(id, FeedEvent::Failed(FeedFailure::Unreachable));
        assert!(rig.feeds.can_retry("v"));
        rig.feeds.retry(rig.now(), "v");
        rig.next_start();
        assert_eq!(rig.second, 0);
    }
}

#[test]
fn an_answer_without_the_key_leaves_the_value_until_it_goes_stale() {
    let mut rig = Rig::with(&[("v", polled(URL, &[]))]);
    rig.answer(r#"{"level":54}"#);
    (0..3).for_each(|_| rig.answer(r#"{"relay":"ON"}"#));
    assert_eq!(
        (rig.second, rig.value("v"), rig.status("v")),
        (30, Value::Number(54.0), FeedStatus::Live)
    );
    rig.second = 32;
    assert_eq!(rig.value("v"), Value::Stale);
    assert_eq!(rig.status("v"), FeedStatus::Failing("The answer has nothing at “/level”.".into()));
}

#[test]
fn no_reading_shows_at_once_and_does_not_slow_the_polls() {
    let mut rig = Rig::with(&[("v", polled(URL, &[]))]);
    for body in [r#"{"level":null}"#, r#"{"level":nan}"#, "", " \r\n"] {
        rig.answer(r#"{"level":54}"#);
        rig.answer(body);
        assert_eq!(rig.value("v"), Value::Stale);
        assert!(matches!(rig.status("v"), FeedStatus::NoReading(_)), "{body}");
    }
    assert_eq!(rig.second, 70);
}

#[test]
fn a_large_answer_leaves_the_old_value_until_it_is_read() {
    let mut rig = Rig::with(&[("v", polled(URL, &[]))]);
    rig.answer(r#"{"level":1}"#);
    rig.answer(&format!(r#"{{"other":[{}0],"level":2}}"#, "0,".repeat(200_000)));
    assert_eq!(rig.value("v"), Value::Number(1.0));
    assert_eq!(rig.feeds.poll_timeout(rig.now()), Some(rig.now() + PAUSE_BETWEEN_STEPS));
    (0..10).for_each(|_| _ = rig.requests());
    assert_eq!(rig.value("v"), Value::Number(2.0));
}

#[test]
fn a_header_goes_only_to_the_address_that_it_was_entered_for() {
    let mut rig = Rig::default();
    rig.settings.keep_secrets(&polled(URL, &["X-Key"]), &["secret".into()]);
    rig.set(&[("v", polled(URL, &["x-key"]))]);
    let [FeedRequest::Fetch { id, headers, .. }] = &rig.requests()[..] else { panic!() };
    assert_eq!(headers, &[("x-key".into(), "secret".into())]);
    rig.event(*id, FeedEvent::Payload("1".into()));
    rig.requests();

    for (url, suggested) in [
        ("https://sign.example/b?c", "secret"),
        ("http://sign.example/a", ""),
        ("https://sign.example:8443/a", ""),
        ("https://sign.example.other.example/a", ""),
        ("https://other.example/https://sign.example/a", ""),
    ] {
        let source = polled(url, &["X-Key"]);
        assert_eq!(rig.settings.suggested_secrets(&source), [suggested], "{url}");
        rig.set(&[("v", source)]);
        assert_eq!(rig.requests(), []);
        assert!(
            matches!(rig.status("v"), FeedStatus::Failing(why) if why.contains("X-Key has no value"))
        );
    }
}
