//! Messages that react to values and the date.

use super::*;

fn text(value: &str) -> Value {
    Value::Text(value.into())
}

fn shown(message: &str, value: Value) -> String {
    Rig::new(SIGN, message).with("x", value).with("y", Value::Number(10.0)).at(0).text.to_string()
}

fn playlist(messages: &[&str]) -> Rig {
    let entries = messages.iter().copied().map(Entry::new).collect();
    Rig::playing(LETTERS, &Content { entries, ..Content::default() })
}

#[test]
fn numbers_compare_as_numbers_and_words_in_either_case() {
    for (condition, value, holds) in [
        ("x > 25", text("100"), true),
        ("x>25", text("25"), false),
        ("X >= 25.5", text("25,5"), true),
        ("x <= -1", Value::Number(-1.0), true),
        ("x < y", Value::Number(9.0), true),
        ("x = 1", text("1.0"), true),
        ("x == open", text(" OPEN "), true),
        ("x = \"Not home\"", text("not home"), true),
        ("x = \"y\"", Value::Number(10.0), false),
        ("x != open", Value::Number(3.0), true),
        ("x > 25", text("warm"), false),
        ("x", text("on"), true),
        ("x", text("Off"), false),
        ("x", text("0.0"), false),
        ("not x", text("false"), true),
    ] {
        let message = format!("{{if {condition}}}Y{{else}}N{{end}}");
        assert_eq!(shown(&message, value), if holds { "Y" } else { "N" }, "{condition}");
    }
}

#[test]
fn no_reading_is_false_whatever_is_asked_and_gets_a_notice() {
    for condition in ["x < 5", "x != 5", "not x", "y > x"] {
        for value in [Value::Stale, text("unavailable"), text("#DIV/0!"), Value::Number(f64::NAN)] {
            let rig = Rig::new(SIGN, &format!("A{{if {condition}}}Y{{end}}"));
            let shown = rig.with("x", value).with("y", Value::Number(1.0)).at(0);
            assert_eq!(&*shown.text, "A", "{condition}");
            assert!(shown.notices[0].contains("“x”"));
        }
    }
}

#[test]
fn conditions_nest_and_take_commands_with_them() {
    let message = "{if x}{if y > 20}A{else}{blink}B{end}{else}{if y}C{page}{end}{end}X";
    assert_eq!([shown(message, text("1")), shown(message, text("0"))], ["BX", "C X"]);
    assert_eq!(Rig::new(LETTERS, message).with("x", text("1")).story(2), "0 BX__|500 ____");
    // What comes to stand side by side stays text.
    assert_eq!(shown("{{{if x}a{end}time}}", text("0")), "{time}");
}

#[test]
fn values_named_like_the_new_words_keep_working() {
    let mut rig = Rig::new(SIGN, "{if} {if .1} {else} {end} {play} {if end}{value end}{end}");
    for name in ["if", "else", "end", "play"] {
        rig = rig.with(name, Value::Number(name.len() as f64));
    }
    assert_eq!(&*rig.at(0).text, "2 2.0 4 3 4 3");
}

#[test]
fn a_wrong_condition_is_a_mistake_that_names_its_cause() {
    for (message, problem) in [
        ("{if temp > 25}Hot", "Close this with {end}"),
        ("{if temp => 25}Hot{end}", "Compare with =, !="),
        ("{if temp >}Hot{end}", "Compare with one number"),
        ("{if door is open}Hot{end}", "A condition is like"),
        ("{if date 13-01..13-02}x{end}", "Give days as"),
        ("{if date 2031-01-06..2030-12-01}x{end}", "comes before the first"),
        ("{if x}a{else}b{else}c{end}", "only one {else}"),
        ("{play when ticket}", "play when ticket changes"),
    ] {
        assert!(Message::parse(message).mistakes()[0].problem.contains(problem), "{message}");
    }
}

#[test]
fn dates_hold_on_both_their_ends_and_across_new_year() {
    let holds = |days: &str, time: &str| {
        let mut rig = Rig::new(SIGN, &format!("{{if date {days}}}Y{{end}}")).starting(time);
        !rig.at(0).text.is_empty()
    };
    // The local clock is an hour ahead.
    assert!(
        !holds("12-24..01-06", "2029-12-23T22:59Z") && holds("12-24..01-06", "2029-12-23T23:00Z")
    );
    assert!(
        holds("12-24..01-06", "2030-01-06T22:59Z") && !holds("12-24..01-06", "2030-01-06T23:00Z")
    );
    assert!(holds("02-29", "2028-02-29T12:00Z") && !holds("02-29", "2029-03-01T12:00Z"));
    let once = "2029-12-24..2030-01-06";
    assert!(holds(once, "2030-01-01T12:00Z") && !holds(once, "2029-01-01T12:00Z"));

    let mut rig =
        Rig::new(LETTERS, "{if date 01-08}A{else}B{end}").starting("2030-01-07T22:59:58Z");
    assert_eq!(rig.story(2), "0 B___|2000 A___");
}

#[test]
fn a_countdown_to_a_yearly_date_rests_on_the_day_and_then_starts_again() {
    let left =
        |field: &str, time: &str| Rig::new(SIGN, field).starting(time).at(0).text.to_string();
    let days =
        ["24", "25", "26"].map(|day| left("{countdown 12-25 d}", &format!("2029-12-{day}T12:00Z")));
    assert_eq!(days, ["1", "0", "364"]);
    assert_eq!(left("{countdown 12-25 18:00}", "2029-12-25T16:59Z"), "01:00");
    assert_eq!(left("{countdown 12-25 18:00}", "2029-12-25T20:00Z"), "00:00");
    assert_eq!(left("{countdown 02-29 d}", "2029-03-01T12:00Z"), "1095");
}

#[test]
fn an_entry_that_is_off_ruled_out_or_empty_takes_no_turn() {
    let entries = [
        "A",
        "{play never}B",
        "{play if x}C",
        "{if x}D{end}",
        "{note}",
        "{play only when x changes}E",
        "F",
    ];
    let story = |x, note, frames| {
        playlist(&entries).with("x", text(x)).with("note", text(note)).story(frames)
    };
    assert_eq!(story("0", " ", 3), "0 A___|2000 F___|4000 A___");
    assert_eq!(story("1", "N", 5), "0 A___|2000 C___|4000 D___|6000 N___|8000 F___");
    // One with nothing written in it is a pause.
    assert_eq!(playlist(&["A", ""]).story(2), "0 A___|2000 ____");
}

#[test]
fn a_value_chooses_a_picture_by_its_name_its_weather_or_its_code() {
    for (value, picture) in [
        (text("Heart"), "[heart]"),
        (text("partlycloudy"), "[sun-cloud]"),
        (text("clear-night"), "[moon]"),
        (text("lightning-rainy"), "[bolt]"),
        (text("lightsnowshowers_day"), "[snow]"),
        (text("Clouds"), "[cloud]"),
        (text("windy-variant"), "[wind]"),
        (Value::Number(0.0), "[sun]"),
        (Value::Number(48.0), "[fog]"),
        (text("81"), "[rain]"),
        (Value::Number(99.0), "[bolt]"),
        (Value::Number(100.0), "?"),
        (text("} {time"), "?"),
        (Value::Stale, "--"),
    ] {
        assert_eq!(shown("{icon for x}", value), picture);
    }
}

#[test]
fn renaming_a_value_reaches_every_choice() {
    let old = "{play when a changes}{play if a>b}{if b < A}{a}{icon for a}{end}{if b = \"a\"}{end}";
    let new = "{play when end changes}{play if end > b}{if b < end}{value end}{icon for end}{end}{if b = \"a\"}{end}";
    assert_eq!(Message::renamed(old, Named::Value("a"), "end").unwrap(), new);
    assert_eq!(Message::renamed("{if a}{end}", Named::Value("end"), "x"), None);
}
