//! What the message box and the gallery do with a message's source.

use super::*;

#[test]
fn a_source_falls_into_text_commands_and_mistakes() {
    let source = "Ц{time}{speed x}}}{page";
    let spans = [
        (Span::Text, "Ц"),
        (Span::Command, "{time}"),
        (Span::Mistake, "{speed x}"),
        (Span::Text, "}}"),
        (Span::Mistake, "{page"),
    ];
    assert_eq!(Message::spans(source), spans);
    assert!(Message::parse(source).mistakes()[1].explain(source).starts_with("“{page”: Close"));

    let long = "я".repeat(2 * Message::MAX_CHARACTERS);
    assert_eq!(Message::spans(&long)[1], (Span::Mistake, &*"я".repeat(40)));
}

#[test]
fn nothing_is_inserted_into_the_middle_of_a_command() {
    for (caret, after) in
        [(0, "x😀{time}A"), (4, "😀x{time}A"), (5, "😀{time}xA"), (11, "😀{time}Ax")]
    {
        let caret_after = after.find('x').unwrap() + 1;
        assert_eq!(
            Message::with_inserted("😀{time}A", caret..caret, "x"),
            (after.into(), caret_after)
        );
    }
}

#[test]
fn an_inserted_command_replaces_its_like_on_the_same_page() {
    for (before, text, after) in [
        ("{speed 5}Hi|", "{speed 7.5}", "{speed 7.5}Hi"),
        ("|Hi{SPEED slow}", "{speed 7.5}", "Hi{speed 7.5}"),
        ("{speed 5}A{page}B|", "{speed 9}", "{speed 5}A{page}B{speed 9}"),
        ("{repeat 2}A{page}B|", "{repeat 3}", "{repeat 3}A{page}B"),
        ("{in drop}A|", "{out zip}", "{in drop}A{out zip}"),
        ("{time}|", "{time}", "{time}{time}"),
    ] {
        let caret = before.find('|').unwrap();
        assert_eq!(Message::with_inserted(&before.replace('|', ""), caret..caret, text).0, after);
    }
}

#[test]
fn leaving_mistakes_out_makes_no_new_commands() {
    for (source, shown) in [
        ("Sale {countdown 24.12.2030}", "Sale"),
        ("{in foo}Sale {time", "Sale"),
        ("{ab{in x}c}", "{abc}"),
        ("a}{in x}}b {{c}}", "a}}b {c}"),
    ] {
        assert_eq!(Rig::new(WIDE, &Message::without_mistakes(source)).at(0).text.trim(), shown);
    }
    assert_eq!(Message::without_open_braces("{{A {price} {"), "{{A {price} ");
    assert_eq!(Message::without_open_braces("A {pri"), "A ");
}

#[test]
fn a_misspelt_keyword_is_guessed() {
    for (source, keyword) in
        [("{countdwon 18:00}", "countdown"), ("{aling center}", "align"), ("{icn heart}", "icon")]
    {
        assert_eq!(
            Message::parse(source).mistakes()[0].problem,
            format!("Did you mean “{keyword}”?")
        );
    }
    let notices = |source| Rig::new(WIDE, source).at(0).notices.concat();
    assert!(notices("{tiem}").ends_with("Did you mean “time”?"));
    assert!(notices("{sped 5}").ends_with("Did you mean “speed”?"));
    assert!(!notices("{price}").contains("Did you"));
    assert!(!Message::parse("{price wide}").mistakes()[0].problem.contains("Did you"));
}

#[test]
fn a_name_is_rewritten_only_where_it_names_that_thing() {
    use Named::{Font, Picture, Value};
    for (before, old, new, after) in [
        ("t {T .1} {{t}} {tt} {value t}", Value("t"), "u", Some("t {u .1} {{t}} {tt} {u}")),
        ("{t 3}", Value("t"), "speed", Some("{value speed 3}")),
        ("{speed 5}{value speed}", Value("speed"), "v", Some("{speed 5}{v}")),
        ("{since 2020-01-01}{since}", Value("since"), "v", Some("{since 2020-01-01}{v}")),
        ("{stopwatch m:ss}", Value("stopwatch"), "game", Some("{game m:ss}")),
        ("{font Big}{icon big}{big}", Font("big"), "tall", Some("{font tall}{icon big}{big}")),
        ("{font big}{icon big}", Picture("big"), "sun", Some("{font big}{icon sun}")),
        ("{time} {font t}", Value("t"), "u", None),
    ] {
        assert_eq!(Message::renamed(before, old, new).as_deref(), after);
    }
}

#[test]
fn choosing_an_effect_changes_only_the_first_page() {
    for (before, name, after) in [
        ("Hi", "drop", "{in drop}Hi"),
        ("{out zip}H{IN rise 2}i", "drop", "{out zip}H{in drop 2}i"),
        ("A{page}{in rise}B", "drop", "{in drop}A{page}{in rise}B"),
        ("{in zip}A{in rise}{page}{in rise}B", "none", "A{page}{in rise}B"),
        ("{{in zip}}", "none", "{{in zip}}"),
    ] {
        let name = Some(name).filter(|&name| name != "none");
        assert_eq!(Message::with_setting(before, Passage::Entry.keyword(), name), after);
        assert_eq!(Message::setting(after, Passage::Entry.keyword()).as_deref(), name);
    }
}

#[test]
fn a_still_sample_shows_its_effect_under_way() {
    for shape in [SIGN, LINE, DIGITS] {
        for passage in [Passage::Entry, Passage::Exit] {
            let still = |name| Sample::new(shape, passage, name).frame(None);
            assert!(!is_dark(&still("wipe-left"), shape));
            assert_ne!(still("wipe-left"), still("none"));
        }
    }
}
