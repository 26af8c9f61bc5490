//! Named values, on cells, bars and lamps.

use super::*;

fn number(shape: Shape, message: &str, value: f64) -> String {
    Rig::new(shape, message).with("x", Value::Number(value)).art(0)
}

#[test]
fn numbers_round_as_people_do() {
    assert_eq!(number(DIGITS, "{x .1}", -0.3), "-,0.,3,_");
    assert_eq!(number(DIGITS, "{x .1}", -0.04), "0.,0,_,_");
    assert_eq!(number(DIGITS, "{x .1}", 0.25), "0.,3,_,_");
    assert_eq!(number(DIGITS, "{x .2}", 1.005), "1.,0,1,_");
    assert_eq!(number(DIGITS, "{x .0}", -99.5), "-,1,0,0");
    assert_eq!(number(DIGITS, "{x}", 0.1 + 0.2), "0.,3,_,_");
    assert_eq!(number(DIGITS, "{x}", 100.0), "1,0,0,_");
    assert_eq!(number(DIGITS, "{x .0}", -1e-300), "0,_,_,_");
}

#[test]
fn decimals_fill_the_width() {
    assert_eq!(number(DIGITS, "{x fill}", 9.5), "9.,5,0,0");
    assert_eq!(number(DIGITS, "{x fill}", 9.9996), "1,0.,0,0");
    assert_eq!(number(DIGITS, "{x fill}", -9.996), "-,1,0.,0");
    assert_eq!(number(DIGITS, "{x fill}", 9999.4), "9,9,9,9");
    assert_eq!(number(DIGITS, "{x fill}°", 9.5), "9.,5,0,°");
    assert_eq!(number(DIGITS, "{x fill .1}", 9.5), "_,_,9.,5");
    assert_eq!(number(DIGITS, "{x 3 fill}", 9.5), "9.,5,0,_");
    assert_eq!(number(Shape::cells(CellKind::Sixteen, 4), "{x fill}", 9.5), "9,.,5,0");
    assert_eq!(number(SIGN, "{x fill}", 9.5), first(SIGN, "9.50000"));
}

#[test]
fn numbers_are_padded_to_their_width() {
    assert_eq!(number(DIGITS, "{x 04}", -7.0), "-,0,0,7");
    assert_eq!(number(DIGITS, "{x width=4 decimals=1 pad=zeros}", 7.0), "0,0,7.,0");
    assert_eq!(number(DIGITS, "{x 4}", -7.0), "_,_,-,7");
    assert_eq!(number(DIGITS, "{x 3 pad=after}C", 7.0), "7,_,_,C");
    assert_eq!(number(DIGITS, "{x 3}", 12.345), "1,2.,3,_");
    assert_eq!(number(LETTERS, "{x 3 sign=always}", 7.0), "_,+,7,_");
    assert_eq!(number(DIGITS, "{x 2}.{x 2}", 7.0), "_,7.,_,7");
    assert_eq!(number(DIGITS, "{x 2}:{x 2}", 7.0), "_,7.,_,7");
}

#[test]
fn a_padded_number_keeps_its_place_on_a_matrix() {
    let tail = |value| -> Vec<String> {
        number(SIGN, "{x 3}A", value).lines().map(|row| row[18..].into()).collect()
    };
    assert_eq!(tail(1.0), tail(888.0));
}

#[test]
fn a_number_that_does_not_fit_is_never_clipped() {
    for value in [10000.0, -1000.0, 9999.6, f64::NAN, f64::INFINITY, f64::MIN] {
        assert_eq!(number(DIGITS, "{x fill}", value), "E,E,E,E", "{value}");
        assert_eq!(number(DIGITS, "{x 4}", value), "E,E,E,E", "{value}");
    }
    assert_eq!(number(DIGITS, "{x 4.2}", 100.0), "E,E,E,E");
    assert_eq!(number(DIGITS, "{x 3 overflow=HI}", 1000.0), "_,H,I,_");
    assert_eq!(number(SIGN, "{x 2}", 100.0), first(SIGN, "##"));
    let mut unbounded = Rig::new(DIGITS, "{x}").with("x", Value::Number(10000.0));
    assert_eq!(unbounded.story(2), "0 1000|200 0000");
}

#[test]
fn stale_and_unknown_values_show_as_such() {
    let shown = Rig::new(LINE, "{Old 3} {new}").with("old", Value::Stale).at(0);
    assert_eq!(&*shown.text, "--- ?");
    assert_eq!(
        shown.notices,
        ["The value “old” is stale or has not arrived yet.", "There is no value named “new”."]
    );
}

#[test]
fn a_value_is_text_and_never_a_command() {
    let text = |message, value: &str| {
        Rig::new(LINE, message).with("x", Value::Text(value.into())).at(0).text.to_string()
    };
    assert_eq!(text("{x}", "{time}\u{1B}\n{{"), "{time} {{");
    assert_eq!(text("{x}", "007"), "007");
    assert_eq!(text("{x .1}", " 21.46 "), "21.5");
    assert_eq!(text("{x m:ss}", "125"), "2:05");
    assert_eq!(text("{x 2}", "open"), "open");
    assert_eq!(text("{x}", &"я".repeat(9000)), "я".repeat(1000) + "...");
}

#[test]
fn one_digit_changes_with_no_frame_in_between() {
    let mut rig = Rig::new(DIGITS, "{x}").with("x", Value::Number(1234.0));
    assert_eq!(rig.story(9), "0 1234");
    assert_eq!(rig.with("x", Value::Number(1235.0)).story(9), "0 1235");
    let mut rig = Rig::new(DIGITS, "1234");
    rig.player.set_content(&Content::message("1235"));
    assert_eq!(rig.story(9), "0 1235");
}

#[test]
fn a_bar_follows_its_number() {
    let bar = Shape::Bar { count: 10 };
    assert_eq!(first(bar, "74%"), "#######...");
    assert_eq!(number(bar, "Tank 2: {x}", 250.0), "##########");
    assert_eq!(number(bar, "{x}", f64::NAN), "..........");
    assert!(Rig::new(bar, "Hello").at(0).notices[0].contains("needs a number"));
    for (low, high, picture) in [(-20.0, 30.0, "###......."), (0.0, -10.0, "######....")] {
        let content = Content { range: BarRange { low, high }, ..Content::message("-5.5") };
        assert_eq!(Rig::playing(bar, &content).art(0), picture);
    }
}

#[test]
fn lamps_take_a_word_each() {
    let lamps = Shape::Lamps { count: 6 };
    assert_eq!(number(lamps, "1 0 ON off {x} {unknown}", -2.0), "#.#.#.");
    assert_eq!(Rig::new(lamps, "on {blink}on").story(2), "0 ##....|500 #.....");
}
