use super::*;

const BOARD: &str = r#"{"departures": [
    {"line": "U1", "stop": {"id": 7}, "in": 2, "to": "Zoo"},
    {"line": "U2", "stop": {"id": 8}, "in": 5, "to": null},
    {"line": "S/3", "stop": {"id": 9}, "in": 9, "to": "Port"}
], "none": [], "odd": {"*": 1, "a=b": 2, "-1": 3}, "inner": "{\"t\": [\"[4]\"]}"}"#;

#[test]
fn a_step_picks_from_the_end_by_a_field_or_all() {
    for (pointer, found) in [
        ("/departures/-1/in", number(9.0)),
        ("/departures/-3/in", number(2.0)),
        ("/departures/line=u2/in", number(5.0)),
        ("/departures/line=S~13/to", text("Port")),
        ("/departures/stop.id=8/line", text("U2")),
        ("/departures/*/to", text("Zoo +++ Port")),
        ("/departures/*2/in", text("2 +++ 5")),
        ("/none/*/title", text("")),
        ("/inner/t/0/0", number(4.0)),
        ("/inner", text(r#"{"t": ["[4]"]}"#)),
        // What the standard finds comes first.
        ("/odd/*", number(1.0)),
        ("/odd/a=b", number(2.0)),
        ("/odd/-1", number(3.0)),
    ] {
        assert_eq!(read(BOARD, pointer), found, "{pointer}");
    }
    for gone in ["/departures/line=U9/in", "/departures/-4/in", "/none/-1"] {
        assert!(matches!(read(BOARD, gone), Outcome::NoReading(_)), "{gone}");
    }
    assert!(matches!(read(BOARD, "/departures/*/typo"), Outcome::Absent(_)));
    assert!(
        matches!(read(BOARD, "/departures/*"), Outcome::Unreadable(why) if why.contains("*/line"))
    );
}

#[test]
fn a_ticker_ends_with_a_whole_item() {
    let body = format!("[{}0]", format!("\"{}\",", "x".repeat(300)).repeat(9));
    assert_eq!(read(&body, "/*"), text(&vec!["x".repeat(300); 3].join(" +++ ")));
}

#[test]
fn the_form_offers_those_steps_and_opens_json_inside_a_string() {
    let answer = Answer::new(BOARD.as_bytes());
    let offered =
        Vec::from_iter(answer.alternatives("/departures/2/in").into_iter().map(|it| it.1));
    assert_eq!(
        offered,
        ["-1", "*", "line=S~13", "to=Port"].map(|step| format!("/departures/{step}/in"))
    );
    assert_eq!(Tree::new(String::new()).rows(&answer).last().unwrap().pointer, "/inner/t/0/0");
}
