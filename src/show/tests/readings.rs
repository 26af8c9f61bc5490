//! What sensors really send.

use super::*;

const BAR: Shape = Shape::Bar { count: 4 };
const LAMPS: Shape = Shape::Lamps { count: 2 };

fn shown(shape: Shape, message: &str, value: Value) -> Shown {
    Rig::new(shape, message).with("x", value).at(0)
}

/// The text of a number, which is the same whether it comes as a number or as text.
fn written(message: &str, number: f64) -> String {
    let values = [Value::Number(number), text(&number.to_string())];
    let [first, second] =
        values.map(|value| shown(Shape::Matrix { columns: 200, rows: 7 }, message, value));
    assert_eq!((&first, &first.notices), (&second, &vec![]), "{message}");
    first.text.to_string()
}

fn text(text: &str) -> Value {
    Value::Text(text.into())
}

#[test]
fn a_word_for_no_reading_is_never_a_reading() {
    let words = "unavailable|Unknown|nan|NaN|-nan|None|NULL|UNDEF|n/a|inf|no data|--|| \n";
    for word in words.split('|') {
        for message in ["{x .1}°C", "{x scale=2}°C", "{x h:mm}°C"] {
            let shown = shown(WIDE, message, text(word));
            assert_eq!(&*shown.text, "--°C", "{word}");
            assert_eq!(shown.notices, ["The value “x” has no reading just now."]);
        }
        for message in ["{x} on", "{x .1}°C on"] {
            assert_eq!(art(&shown(LAMPS, message, text(word)).frame), ".#", "{word}");
        }
        let content =
            Content { range: BarRange { low: -9.0, high: 9.0 }, ..Content::message("{x}") };
        assert_eq!(Rig::playing(BAR, &content).with("x", text(word)).art(0), "....");
    }
    assert_eq!(art(&shown(LAMPS, "{x .1} {x}", text("Error")).frame), ".#");
    assert_eq!(&*shown(WIDE, "{x}", text("unknown")).text, "unknown");
    assert_eq!(art(&shown(LAMPS, "{x}°C on", Value::Stale).frame), ".#");
    assert_eq!(art(&shown(LAMPS, "{x overflow=HI}", Value::Number(f64::NAN)).frame), "..");
}

#[test]
fn a_tiny_number_is_zero_only_on_request() {
    let tiny = |message, number| shown(WIDE, message, Value::Number(number)).text.to_string();
    assert_eq!(tiny("{x}", 1.234e-9), "1.234e-9");
    assert_eq!(tiny("{x}", -4e-7), "-4e-7");
    assert_eq!(tiny("{x}", 5e-324), "5e-324");
    assert_eq!(tiny("{x}", 0.000_002), "0.000002");
    assert_eq!(tiny("{x}", -0.0), "0");
    assert_eq!(written("{x 5}", 1.234e-9), "1.2e-9");
    assert_eq!(written("{x .2}", 1.234e-9), "0.00");
    assert_eq!(art(&shown(LAMPS, "{x}", Value::Number(1e-9)).frame), "#.");
    assert_eq!(art(&shown(BAR, "{x}", Value::Number(99e-9)).frame), "....");
}

#[test]
fn a_decimal_comma_is_read_and_a_doubtful_one_is_explained() {
    let plain = shown(WIDE, "{x .1}", text("21,46"));
    assert_eq!((&*plain.text, plain.notices), ("21.5", vec![]));
    for (message, expected, reading) in
        [("{x .1}", "1234.0", "read as 1234:"), ("{x .1 lang=de}", "1,2", "read as 1.234:")]
    {
        let shown = shown(WIDE, message, text("1,234"));
        assert_eq!(&*shown.text, expected);
        assert!(shown.notices[0].contains(reading), "{:?}", shown.notices);
    }
    assert_eq!(art(&shown(BAR, "{x}", text("37,6")).frame), "##..");
    assert_eq!(art(&shown(LAMPS, "{x} 0,0", text("0,00")).frame), "..");
}

#[test]
fn a_notice_goes_with_its_cause_even_if_the_number_stays() {
    let mut rig = Rig::new(WIDE, "{x .0}").with("x", text("1,234"));
    assert_eq!(rig.at(0).notices.len(), 1);
    assert_eq!(rig.with("x", text("1234")).at(0).notices, [""; 0]);
}

#[test]
fn numbers_are_scaled_and_offset() {
    assert_eq!(written("{x scale=0.001}", 1530.0), "1.53");
    assert_eq!(written("{x scale=9/5 offset=32 .1}", 21.5), "70.7");
    assert_eq!(written("{x offset=-273.15}", 273.15), "0");
    assert_eq!(written("{x scale=0.1 offset=-0.3}", 3.0), "0");
    assert_eq!(written("{x scale=100 .0}", 1.005), "101");
    assert_eq!(written("{x scale=1/1000 m:ss}", 125_000.0), "2:05");
    assert_eq!(art(&shown(BAR, "{x scale=100}", Value::Number(0.75)).frame), "###.");
}

#[test]
fn separators_follow_the_language() {
    assert_eq!(written("{x thousands}", 1_234_567.0), "1,234,567");
    assert_eq!(written("{x thousands lang=de}", 1_234_567.0), "1.234.567");
    assert_eq!(written("{x thousands .2 lang=de}", -999.999), "-1.000,00");
    assert_eq!(written("{x thousands}", 123.4567), "123.4567");
    assert_eq!(written("{x comma}", 1234.5), "1234,5");
    assert_eq!(written("{x comma thousands}", 1234.5), "1.234,5");
    assert_eq!(art(&shown(DIGITS, "{x fill comma}", Value::Number(9.5)).frame), "9.,5,0,0");
    assert_eq!(art(&shown(BAR, "{x thousands lang=de}", Value::Number(1000.0)).frame), "####");
}

#[test]
fn separators_give_way_to_digits() {
    let sixteen = Shape::cells(CellKind::Sixteen, 4);
    assert_eq!(&*shown(sixteen, "{x 4 thousands}", Value::Number(1234.0)).text, "1234");
    assert_eq!(&*shown(DIGITS, "{x 4 thousands}", Value::Number(1234.0)).text, "1,234");
    assert!(shown(LINE, "{x thousands}", Value::Number(1234.5)).notices[0].contains("both light"));
}

#[test]
fn timestamps_show_as_times_and_dates() {
    for number in
        [1_661_834_187.0, 1_661_834_187.25, 1_661_834_187e3, 1_661_834_187e6, 1_661_834_187e9]
    {
        assert_eq!(written("{x h:mm zone=Europe/Berlin}", number), "6:36");
        assert_eq!(written("{x h:mm}", number), "5:36");
        assert_eq!(written("{x dd.mm. hh:mm:ss}", number), "30.08. 05:36:27");
    }
    for iso in [
        "2022-08-30T04:36:27Z",
        "2022-08-30 04:36:27.123456+00:00",
        "2022-08-29T23:06:27-0530",
        "2022-08-30T06:36+02:00[Europe/Berlin]",
        "20220830T043627Z",
        "2022-08-30T06:36:27",
    ] {
        let shown = shown(WIDE, "{x ddd d mmm h:mm zone=Europe/Berlin}", text(iso));
        assert_eq!((&*shown.text, shown.notices), ("Tue 30 Aug 6:36", vec![]), "{iso}");
    }
    assert_eq!(&*shown(WIDE, "{x dddd lang=de}", text("2022-08-30")).text, "Dienstag");
    assert_eq!(written("{x yyyy}", 946_800_000.0), "2000");
    assert_eq!(written("{x 12h zone=Asia/Tokyo}", 1_661_834_187.0), "1:36");
    assert_eq!(written("{x h:mm}", 360_000.0), "100:00");
    assert_eq!(written("{x s}", 2e9), "2000000000");
}

#[test]
fn a_format_that_cannot_apply_says_so() {
    let stopwatch = Value::Stopwatch { counted: Duration::from_secs(61), running_since: None };
    for (message, value, expected, notice) in [
        ("{x .1}", text("open"), "open", "is not a number"),
        ("{x scale=2}", text("5k"), "5k", "is not a number"),
        ("{x h:mm}", text("2022-02-30T04:36Z"), "2022-02-30T04:36Z", "nor a timestamp"),
        ("{x m:ss}", Value::Number(-5.0), "-5", "is no length of time"),
        ("{x yyyy}", Value::Number(21.5), "21.5", "is no timestamp"),
        ("{x .1 m:ss}", Value::Number(5.0), "0:05", "shows as a time"),
        ("{x .1}", stopwatch, "01:01", "is a stopwatch"),
        ("{x zone=Mars/Olympus}", Value::Number(2e9), "?", "“Mars/Olympus” is unknown"),
    ] {
        let shown = shown(WIDE, message, value);
        assert_eq!(&*shown.text, expected);
        assert!(matches!(&shown.notices[..], [only] if only.contains(notice)), "{message}");
    }
    assert_eq!(shown(WIDE, "{x 8}", text("open")).notices, [""; 0]);
}
