use super::*;
use crate::project::Broker;
use crate::studio::remote;

const BAKERY: &str = include_str!("../../../tests/samples/project-v3.json");
const CONFIG: &str = "home/assistant/device/bakery-7f3a/config";

/// A studio, and what it has asked of a broker that lets everything in.
struct Sign {
    rig: Rig,
    connection: Option<(FeedId, Option<Session>)>,
    published: Vec<Publication>,
}

impl Sign {
    fn received() -> Self {
        let mut rig = Rig::new(Kind::Max7219);
        projects::open_file(&mut rig.studio, "Bakery", BAKERY, false);
        Self { rig, connection: None, published: Vec::new() }
    }

    fn allowed(seconds: f64) -> Self {
        let mut sign = Self::received();
        remote::approve(&mut sign.rig.studio);
        sign.run(seconds);
        sign
    }

    fn run(&mut self, seconds: f64) {
        for _ in 0..(seconds * 10.0) as u32 {
            self.rig.run(0.1);
            while let Some(request) = self.rig.studio.feeds.poll_request() {
                match request {
                    FeedRequest::Connect { id, session, .. } => {
                        self.connection = Some((id, session));
                        self.tell(FeedEvent::Connected);
                    }
                    FeedRequest::Subscribe { filter, .. } => {
                        self.tell(FeedEvent::Subscribed { filter, granted: true })
                    }
                    FeedRequest::Publish(_, publication) => self.published.push(publication),
                    _ => self.connection = None,
                }
            }
        }
    }

    fn tell(&mut self, event: FeedEvent) {
        self.rig.studio.handle_feed_event(self.connection.as_ref().unwrap().0, event);
    }

    fn hear(&mut self, leaf: &str, payload: &str, retained: bool) {
        let topic = if leaf.starts_with("home/") {
            leaf.into()
        } else {
            format!("glowline/bakery-7f3a/{leaf}")
        };
        self.tell(FeedEvent::Message { topic, payload: payload.into(), retained });
    }

    fn last(&self, topic_end: &str) -> Option<&str> {
        self.published.iter().rfind(|it| it.topic.ends_with(topic_end)).map(|it| &*it.payload)
    }

    fn json(&self, topic_end: &str) -> Json {
        serde_json::from_str(self.last(topic_end).unwrap()).unwrap()
    }

    fn is_in_charge(&self) -> bool {
        matches!(self.connection, Some((_, Some(_))))
    }
}

#[test]
fn a_received_project_contacts_nothing_until_it_is_allowed_and_a_changed_one_asks_again() {
    let mut sign = Sign::received();
    sign.run(60.0);
    assert!(sign.connection.is_none() && remote::awaits_approval(&sign.rig.studio));

    let mut sign = Sign::allowed(2.0);
    assert_eq!((sign.is_in_charge(), sign.last("/availability")), (true, Some("online")));
    projects::open_file(
        &mut sign.rig.studio,
        "Other",
        &BAKERY.replace("home/assistant", "locks"),
        false,
    );
    sign.run(60.0);
    assert!(sign.connection.is_none() && remote::awaits_approval(&sign.rig.studio));
    // The first project still exists, and so stays in Home Assistant.
    assert_eq!(sign.last("/availability"), Some("offline"));
    assert_ne!(sign.last(CONFIG), Some(""));
}

#[test]
fn it_stands_by_for_another_and_takes_over_when_that_has_gone() {
    let mut sign = Sign::allowed(0.5);
    assert_eq!(sign.last("/claims"), Some("wants 0"));
    sign.hear("claims", "has 0", false);
    sign.hear("actions", "/add ticket 1", false);
    sign.run(10.0);
    assert_eq!(
        (sign.is_in_charge(), sign.last("/state"), sign.rig.read(["ticket"])),
        (false, None, ["41".into()])
    );

    sign.hear("availability", "offline", false);
    sign.run(2.0);
    assert!(sign.is_in_charge());
    for (claim, objection) in [("wants 0", Some("has 0")), ("wants 1", None)] {
        sign.published.clear();
        (0..500).for_each(|_| sign.hear("actions", "/add ticket 1", false));
        sign.hear("claims", claim, false);
        sign.run(0.1);
        assert_eq!(sign.last("/claims"), objection);
    }
}

#[test]
fn text_stays_text_and_neither_a_retained_nor_a_wrong_action_changes_anything() {
    let mut sign = Sign::allowed(2.0);
    sign.hear("actions", "/add ticket 5", true);
    sign.hear("actions/phone/1", "/add ticket 1\n/fly", false);
    sign.hear("set/ticket", "many", false);
    sign.hear("set/word", "a\n/add ticket 1", false);
    sign.hear("notify", "{time}\n/off", false);
    sign.run(0.5);
    assert!(sign.last("/answers/phone/1").unwrap().contains("“/fly”"));
    assert!(sign.last("/errors").unwrap().contains("“many”"));
    let state = sign.json("/state");
    assert_eq!(state["values"], serde_json::json!({ "ticket": 41, "word": "a\n/add ticket 1" }));
    assert_eq!(
        (&state["notifications"][0], &state["brightness"]),
        (&"{time}\n/off".into(), &80.into())
    );
}

#[test]
fn a_flood_of_actions_is_counted_whole_but_gets_few_answers() {
    let mut sign = Sign::allowed(2.0);
    sign.published.clear();
    (0..2000).for_each(|count| sign.hear(&format!("actions/{count}"), "/add ticket 1", false));
    sign.run(0.5);
    assert_eq!(sign.json("/state")["values"]["ticket"], 2041);
    assert!(sign.published.len() < 210, "{}", sign.published.len());
}

#[test]
fn entities_that_are_gone_are_withdrawn_and_so_is_a_sign_without_a_broker() {
    let mut sign = Sign::allowed(2.0);
    sign.hear(
        CONFIG,
        r#"{"cmps": {"text_old": {"p": "text", "uniq_id": "x"}, "text_older": {"p": "text"}}}"#,
        true,
    );
    values::remove(&mut sign.rig.studio, "ticket");
    sign.run(0.5);
    let entities = &sign.json(CONFIG)["cmps"];
    assert_eq!(entities["number_value_ticket"].to_string(), r#"{"p":"number"}"#);
    assert_eq!(entities["text_old"].to_string(), r#"{"p":"text"}"#);
    assert!(entities["text_older"].is_null());

    sign.published.clear();
    sign.hear("home/assistant/status", "online", false);
    sign.run(0.5);
    assert_eq!(sign.json(CONFIG)["dev"]["name"], "Bakery");

    remote::remove(&mut sign.rig.studio);
    sign.run(0.1);
    assert_eq!(
        [CONFIG, "/state", "/controls", "/availability"].map(|it| sign.last(it)),
        [Some(""); 4]
    );
}

#[test]
fn the_phones_address_has_no_password_and_a_wrong_broker_is_refused() {
    let mut rig = Rig::new(Kind::Max7219);
    let broker = Broker {
        url: "wss://b.example/a?b&c".into(),
        username: "J&o".into(),
        sign_id: "s".into(),
        ..Broker::default()
    };
    remote::define(&mut rig.studio, broker.clone(), "sesame".into()).unwrap();
    assert_eq!(
        remote::phone_address(&broker, "https://app.example/led/index.html"),
        "https://app.example/led/remote.html#broker=wss://b.example/a%3Fb%26c&sign=s&user=J%26o"
    );
    assert!(!rig.studio.project().to_json().contains("sesame"));
    for (wrong, cause) in [
        (Broker { sign_id: "a/#".into(), ..broker.clone() }, "sign's ID"),
        (Broker { discovery_prefix: "+/".into(), ..broker.clone() }, "prefix"),
        (Broker { url: "http://b.example".into(), ..broker.clone() }, "wss://"),
    ] {
        assert!(remote::define(&mut rig.studio, wrong, String::new()).unwrap_err().contains(cause));
    }
}

#[test]
fn a_remote_has_a_real_units_sensors_but_seldom_holds_it_up_for_them() {
    let mut rig = Rig::new(Kind::Dca2x16);
    rig.studio.remote.is_served = true;
    rig.run(5.0);
    assert!(remote::reports::sensors(&rig.studio)["vcc"].is_null());
    rig.connect(Dca2x16Emulator::new(Wiring::default()));
    rig.run(230.0);
    assert!(remote::reports::sensors(&rig.studio)["vcc"].is_number());
    let unit: &dca2x16::Unit = rig.studio.selected().unit().unwrap();
    assert_eq!(unit.driver().samples().len(), 6);
}
