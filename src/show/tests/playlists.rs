//! Turns, schedules and what is saved.

use super::*;
use crate::frame::{Brightness, Spot};

fn playlist(entries: &[(&str, Option<f64>)]) -> Content {
    let entry = |&(message, seconds): &(&str, _)| Entry { seconds, ..Entry::new(message) };
    Content { entries: entries.iter().map(entry).collect(), ..Content::default() }
}

fn period(days: &[Day], from: u8, until: u8) -> Period {
    Period { days: days.to_vec(), from: TimeOfDay::hour(from), until: TimeOfDay::hour(until) }
}

#[test]
fn entries_play_through_or_for_their_time() {
    let content = playlist(&[("A", Some(0.5)), ("BCDEF", None), ("GHIJK", Some(0.5))]);
    let mut rig = Rig::playing(LETTERS, &content);
    assert_eq!(rig.story(7), "0 A___|500 BCDE|1700 CDEF|2700 GHIJ|2900 HIJK|3100 IJK_|3200 A___");
    assert_eq!((rig.at(600).entry, &*rig.at(600).text), (Some(1), "BCDEF"));
}

#[test]
fn an_exit_comes_at_the_end_of_a_set_time() {
    let content = playlist(&[("{out scroll-left}AB", Some(10.0)), ("C", None)]);
    assert_eq!(Rig::playing(LETTERS, &content).story(3), "0 AB__|9800 B___|10000 C___");
}

#[test]
fn entries_keep_to_their_schedules() {
    let mut content = playlist(&[("OPEN", None), ("SHUT", None)]);
    content.entries[0].when = Some(period(&[Day::Monday], 9, 17));
    content.entries[1].when = Some(period(&[Day::Monday], 22, 6));
    let mut rig = Rig::playing(LETTERS, &content).starting("2030-01-07T15:00:00Z");
    let hours = |(time, frame): (u64, Frame)| format!("{} {}", time / 3_600_000, art(&frame));
    let week: Vec<_> = rig.film(5).into_iter().map(hours).collect();
    assert_eq!(week, ["0 O,P,E,N", "1 _,_,_,_", "6 S,H,U,T", "14 _,_,_,_", "161 O,P,E,N"]);
    assert_eq!(rig.at(3_600_000).notices, ["No message is scheduled at this time."]);
}

#[test]
fn brightness_follows_its_schedule_across_midnight() {
    let dim = BrightnessPeriod { when: period(&Day::ALL, 22, 6), brightness: 10.into() };
    let off = BrightnessPeriod { when: period(&[Day::Sunday], 0, 0), brightness: Brightness::OFF };
    let schedule = BrightnessSchedule { periods: vec![dim, off] };
    for (time, brightness, hours) in [
        ("2030-01-07T11:00:00Z", None, 10),
        ("2030-01-07T21:00:00Z", Some(10), 8),
        ("2030-01-08T04:00:00Z", Some(10), 1),
        ("2030-01-12T23:00:00Z", Some(0), 24),
        ("2030-01-13T23:00:00Z", Some(10), 6),
    ] {
        let time = time.parse().unwrap();
        assert_eq!(schedule.at(time, &Zones).map(Brightness::percent), brightness, "{time}");
        assert_eq!(schedule.next_change(time, &Zones), Some(Duration::from_secs(hours * 3600)));
    }
    assert_eq!(BrightnessSchedule::default().next_change(Timestamp::MAX, &Zones), None);
}

#[test]
fn toggled_leds_lie_over_the_message() {
    let mut content = Content::message("1 1");
    let mut rig = Rig::playing(Shape::Lamps { count: 3 }, &content);
    [1, 2, 0, 0, 99].into_iter().for_each(|lamp| content.toggle(Spot::Lamp(lamp)));
    assert!(!rig.player.set_content(&content));
    assert_eq!(rig.art(0), "#.#");
}

#[test]
fn saved_content_reads_and_is_written_back_the_same() {
    let saved = serde_json::json!({
        "entries": [
            { "message": "{time}" },
            {
                "message": "Open",
                "seconds": 2.5,
                "when": { "days": ["saturday"], "from": "09:30", "until": "01:00" }
            }
        ],
        "range": { "low": -20.0, "high": 40.0 },
        "toggled": [{ "lamp": 2 }]
    });
    let content: Content = serde_json::from_value(saved.clone()).unwrap();
    assert_eq!(content.check(), Ok(()));
    assert_eq!(serde_json::to_value(&content).unwrap(), saved);
    assert_eq!(serde_json::from_str::<Content>("{}").unwrap(), Content::default());
    assert!(serde_json::from_str::<Period>(r#"{ "from": "24:00" }"#).is_err());
}

#[test]
fn limits_are_checked() {
    let long = "я".repeat(Message::MAX_CHARACTERS);
    let empty_range = Content { range: BarRange { low: 1.0, high: 1.0 }, ..Content::default() };
    assert_eq!(Content::message(&long).check(), Ok(()));
    for (content, error) in [
        (playlist(&[]), ContentError::EntryCount),
        (playlist(&[("", None); 33]), ContentError::EntryCount),
        (playlist(&[("", Some(f64::NAN))]), ContentError::Seconds),
        (Content::message(&(long + "!")), ContentError::MessageTooLong),
        (empty_range, ContentError::Range),
    ] {
        assert_eq!(content.check(), Err(error));
    }
}

#[test]
fn a_turn_follows_its_fields_also_while_another_entry_plays() {
    let content = playlist(&[("{word}", None), ("B", Some(100.0))]);
    let mut rig = Rig::playing(LETTERS, &content).with("word", Value::Text("A".into()));
    assert_eq!(rig.at(10_000).entry, Some(1));
    rig = rig.with("word", Value::Text("A".repeat(200)));
    assert_eq!(rig.at(10_000).entry, Some(0));
}

#[test]
fn text_that_is_too_wide_to_keep_drawn_scrolls_like_any_other() {
    let start = "{font narrow}Wé漢 {count 04}{blink}1:1{blink off}{icon heart}{font standard} ";
    let film = |tail: &str| {
        let rig = Rig::new(SIGN, &format!("{start}{}{tail}", "Wide text. ".repeat(5)));
        rig.with("count", Value::Number(17.0)).film(200)
    };
    // Each of many parts may keep only a few slices.
    assert!(film(&"{blink}a{blink off}b".repeat(400)) == film(""));
}
