use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

#[test]
fn a_number_that_is_not_finite_is_no_reading_and_spoils_no_other() {
    let words = "nan NaN -nan NAN nan(ind) -nan(0x8000) inf +INF -Infinity ovf -ovf 1e999 -1E+400 \
                 1e-999 1.#INF -1.#IND00 None undefined null";
    for word in words.split(' ').chain(["9".repeat(400).as_str()]) {
        let body = format!(r#"{{"z":[{word}, {word}],"a":17.1,"s":"\" {word}","b":{word}}}"#);
        assert_eq!(read(&body, "/a"), number(17.1), "{word}");
        assert_eq!(read(&body, "/s"), text(&format!("\" {word}")));
        for (body, pointer) in [(&*body, "/b"), (&body, "/z/1"), (&body, "/b/below"), (word, "")] {
            assert!(matches!(read(body, pointer), Outcome::NoReading(_)), "{word} at {pointer}");
        }
    }
}

#[test]
fn numbers_keep_their_precision_and_text_stays_text() {
    let body = r#"[1.234e-9, 1661834187123, 9007199254740993, "21,46", true, 0e5, "\u00b0"]"#;
    let expected = [
        number(1.234e-9),
        number(1_661_834_187_123.0),
        text("9007199254740993"),
        text("21,46"),
        text("true"),
        number(0.0),
        text("°"),
    ];
    assert_eq!([0, 1, 2, 3, 4, 5, 6].map(|at| read(body, &format!("/{at}"))), expected);
    assert_eq!(Answer::new(b"1.50").as_message("", &mut Members::default()), text("1.50"));
    assert!(matches!(
        Answer::new(b"").as_message("", &mut Members::default()),
        Outcome::NoReading(_)
    ));
}

#[test]
fn a_wrong_pointer_or_a_broken_document_is_explained() {
    let body = r#"{"a": {"b/c": null}}"#;
    assert_eq!(read(body, "/a/b~1c"), Outcome::NoReading("“/a/b~1c” is null.".into()));
    assert_eq!(read(body, "/x"), Outcome::Absent("The answer has nothing at “/x”.".into()));
    for (body, pointer, why) in [
        (body, "/a", "“/a” is an object. Try a pointer such as “/a/b~1c”."),
        (body, "", "The answer is an object. Try a pointer such as “/a”."),
        ("[<html>]", "", "The answer is not JSON: a value is expected at line 1, column 2."),
        ("[1,\n\"é\" 2]", "", "closing bracket is expected at line 2, column 5."),
        (r#"{"a":1,"b":"#, "/a", "it ends too early."),
        ("{} {}", "", "more after its end"),
        (&"[".repeat(100_000), "", "nested too deeply"),
    ] {
        assert!(
            matches!(read(body, pointer), Outcome::Unreadable(it) if it.contains(why)),
            "{why}"
        );
    }
}

#[test]
fn a_document_reads_the_same_however_it_was_saved() {
    let json = "\r\n{\r\n  \"t\": \"5 °C\"\r\n}\r\n";
    let marked = format!("\u{FEFF}{json}");
    let utf_16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin_1 = json.chars().map(|character| character as u8).collect();
    for body in [json.into(), marked.into_bytes(), utf_16, latin_1] {
        assert_eq!(Answer::new(&body).as_document("/t", &mut Members::default()), text("5 °C"));
    }
}

#[test]
fn a_bad_escape_costs_only_itself() {
    for (written, meant) in [
        (r"Caf\u00e9\ud83c", "Café"),
        (r"\udf1e\ud83c\udf1e\ud83c\u00e9", "🌞é"),
        ("Caf\\u00e9\nopen\\t", "Café\nopen\t"),
        (r"C:\dir\\x \u12 it\'s \é\/", r"C:\dir\x \u12 it's \é/"),
        ("Q&amp;A: it&#8217;s on", "Q&A: it’s on"),
        ("AT&T; R&D &x; &amp;lt; &#150;&#x1F600;", "AT&T; R&D &x; &lt; –😀"),
        ("&Ccaron;&eacute;&szlig;&nbsp;&deg;&Omega;&pi;&frac12;&hellip;", "Čéß\u{A0}°Ωπ½…"),
    ] {
        assert_eq!(read(&format!(r#"{{"v":"{written}"}}"#), "/v"), text(meant));
    }
}

#[test]
fn a_large_answer_opens_a_page_at_a_time() {
    let answer =
        Answer::new(format!(r#"{{"z":[{}7],"a":{{"b":1}}}}"#, "0,".repeat(999)).as_bytes());
    let mut tree = Tree::new("/a/b".into());
    let rows = tree.rows(&answer);
    assert_eq!(Vec::from_iter(rows.iter().map(|row| &row.pointer)), ["/z", "/a", "/a/b"]);
    tree.toggle(&rows[0]);
    let rows = tree.rows(&answer);
    assert_eq!((rows.len(), &*rows[101].summary), (104, "900 left"));
    tree.toggle(&rows[101]);
    assert_eq!(tree.rows(&answer)[200].pointer, "/z/199");
}

fn documents() -> impl Strategy<Value = serde_json::Value> {
    let word = "[a0~/\"\\\\é ,}\n]{0,4}";
    let leaf = prop_oneof![any::<i32>().prop_map(Into::into), word.prop_map(Into::into)];
    leaf.prop_recursive(3, 20, 4, move |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Into::into),
            prop::collection::vec((word, inner), 0..4).prop_map(serde_json::Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_row_points_at_what_serde_json_finds_there(document in documents()) {
        let answer = Answer::new(format!("{document:#}").as_bytes());
        for row in Tree::new(String::new()).rows(&answer) {
            let found = answer.as_document(&row.pointer, &mut Members::default());
            match document.pointer(&row.pointer).unwrap() {
                serde_json::Value::String(it) => prop_assert_eq!(found, text(it)),
                serde_json::Value::Number(it) => prop_assert_eq!(found, number(it.as_f64().unwrap())),
                _ => prop_assert!(matches!(found, Outcome::Unreadable(why) if why.contains("Try"))),
            }
        }
    }

    #[test]
    fn what_serde_json_reads_is_json_and_nothing_panics(body in "[\\[\\]{}\":,\\\\1é \u{A0}]{0,9}") {
        let answer = Answer::new(body.as_bytes());
        answer.as_message("/0/1", &mut Members::default());
        Tree::new(String::new()).rows(&answer);
        prop_assert!(matches!(answer.root(), Ok(Node::Json(_))) || serde_json::from_str::<serde_json::Value>(&body).is_err());
    }
}
