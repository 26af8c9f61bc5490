//! Moments and lengths as feeds write them, and the time until and since.

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn shown(message: &str, value: &str) -> (String, String) {
    let shown = Rig::new(WIDE, message).with("x", Value::Text(value.into())).at(0);
    (shown.text.to_string(), shown.notices.concat())
}

#[track_caller]
fn assert_shows(message: &str, value: &str, text: &str) {
    assert_eq!(shown(message, value), (text.into(), String::new()), "{value}");
}

#[test]
fn the_usual_spellings_of_a_moment_are_read() {
    // The local zone is then two hours ahead.
    for moment in [
        "20301224180500",
        "20301224180500123",
        "20301224170500 +0100",
        "Tue, 24 Dec 2030 16:05:00 GMT",
        "24 Dec 30 11:05 EST",
        "Tue Dec 24 2030 17:05:00 GMT+0100 (Central European Standard Time)",
        "Tue Dec 24 16:05:00 +0000 2030",
        "December 24th, 2030 at 6:05 PM",
        "24-Dec-2030 18:05",
        "2030/12/24 18:05:00.5",
        "2030-12-24 6:05pm",
        "24.12.2030 18:05",
        "12/24/2030 18:05",
        "24/12/2030 17:05 CET",
        "/Date(1924358700000+0100)/",
    ] {
        assert_shows("{x yyyy-mm-dd hh:mm}", moment, "2030-12-24 18:05");
    }
    assert_shows("{x dd.mm.}", "20301224", "24.12.");
    assert_shows("{x d mmm}", "01.02.2030", "1 Feb");
    assert_shows("{x h:mm am/pm}", "17:05", "5:05 pm");
}

#[test]
fn what_could_be_two_things_gets_a_notice_and_no_date() {
    for (message, value, notice) in [
        ("{x d mmm}", "01/02/2030", "day or its month"),
        ("{x d mmm}", "24/12/30", "day or its month"),
        ("{x d mmm}", "203012241800", "a date or Unix time"),
        ("{x d mmm}", "24 Dec 2030 18:00 IST", "neither"),
        ("{x d mmm}", "17:05", "neither"),
        ("{x m}", "5:30", "hours or in minutes"),
        ("{x d}", "P1M", "neither"),
    ] {
        let (text, notices) = shown(message, value);
        assert!(text == value && notices.contains(notice), "{value}: {text}, {notices}");
    }
}

#[test]
fn the_usual_spellings_of_a_length_are_read() {
    for length in ["0:05:30", "PT5M30S", "PT330S", "5m30s", "5 min 30 sec", "5.5 minutes"] {
        assert_shows("{x m:ss}", length, "5:30");
    }
    for length in ["P1DT2H3M", "1 day, 2:03:04", "1T02:03:04", "1.02:03:04", "26:03:04"] {
        assert_shows("{x h:mm}", length, "26:03");
    }
}

#[test]
fn a_departure_counts_down_in_whole_minutes_and_a_reading_ages() {
    let now = 1_894_025_045.0;
    let mut rig = Rig::new(DIGITS, "{countdown x m}").with("x", Value::Number(now + 150.0));
    assert_eq!(rig.story(4), "0 2___|30001 1___|90001 0___");
    let mut rig = Rig::new(DIGITS, "{since x m}").with("x", Value::Number((now - 170.0) * 1000.0));
    assert_eq!(rig.story(2), "0 2___|10000 3___");

    assert_shows("{countdown x m}", "2030-01-07T14:09:35Z", "5");
    assert_shows("{countdown x}", "2030-01-07 15:09:35", "05:30");
    assert_shows("{countdown x h:mm}", "00:04:05", "9:00");
    assert_shows("{countdown x m}", "15:00", "0");
    assert_shows("{countdown x d}", "2030-01-07T23:30:00Z", "1");
    assert_shows("{since x d}", "Sun, 06 Jan 2030 22:00:00 GMT", "1");
    assert_eq!(
        shown("{countdown x m}", "330"),
        ("--".into(), "The value “x” is no timestamp.".into())
    );
}

#[test]
fn a_value_named_since_keeps_its_format_and_renaming_reaches_counts() {
    assert_eq!(&*Rig::new(WIDE, "{since m}").with("since", Value::Number(120.0)).at(0).text, "2");
    let renamed = |source, old, new| Message::renamed(source, Named::Value(old), new).unwrap();
    assert_eq!(
        renamed("{countdown X m} {x} {since x}", "x", "bus"),
        "{countdown bus m} {bus} {since bus}"
    );
    assert_eq!(renamed("{since x m}", "x", "h"), "{since value h m}");
    assert_eq!(renamed("{since value h h} {since h}", "h", "x"), "{since x h} {since h}");
}

#[test]
fn a_number_may_have_a_unit_or_be_made_short() {
    assert_shows("{x .1}", "21.46 °C", "21.5");
    assert_shows("{if x > 9}warm{end}", "21.46 °C", "warm");
    for (number, short) in [
        ("999", "999"),
        ("1000", "1k"),
        ("1234", "1.23k"),
        ("-12345", "-12.3k"),
        ("999950", "1M"),
        ("2.5e9", "2.5B"),
    ] {
        assert_shows("{x short}", number, short);
    }
    assert_shows("{x short .1}", "104321", "104.3k");
    let on = |shape, number| {
        Rig::new(shape, "{x short fill}").with("x", Value::Number(number)).at(0).text
    };
    assert_eq!(&*on(DIGITS, 104_321.0), "104k");
    assert_eq!(&*on(Shape::cells(CellKind::Seven, 3), 104_321.0), "0.1M");
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn no_text_makes_a_time_panic(value in "(P|T|/Date\\(|Dec|GMT|pm|[-+:./, édmh]|[0-9]{1,9}){0,9}") {
        shown("{x d mmm} {x h:mm} {countdown x d} {since x m} {x .1 short}", &value);
    }
}
