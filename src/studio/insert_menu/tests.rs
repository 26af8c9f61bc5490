use jiff::Timestamp;

use super::*;
use crate::font::Library;

fn everything() -> Vec<Insertable> {
    let shape = Shape::Matrix { columns: 40, rows: 16 };
    let groups = [
        catalogue::times(Timestamp::UNIX_EPOCH, &["America/New_York".into()]),
        catalogue::values(["speed".into(), "outside".into()].into_iter(), &[]),
        catalogue::conditions(&["speed".into()], shape),
        catalogue::movements(shape, None),
        catalogue::looks(shape, true, None, &Library::default()),
    ];
    groups.concat()
}

#[test]
fn the_menu_has_every_keyword_and_no_choice_makes_a_mistake() {
    let mut written = Vec::new();
    for item in everything() {
        written.push(item.write(&item.usual_answers()) + item.closing);
        for (at, question) in item.questions.iter().enumerate() {
            let Answers::Choice(choices) = &question.answers else { continue };
            for (_, answer) in choices {
                let mut answers = item.usual_answers();
                answers[at].clone_from(answer);
                if question.label == "Test" && !answer.is_empty() {
                    answers[at + 1] = "5".into();
                }
                written.push(item.write(&answers) + item.closing);
            }
        }
    }
    for text in &written {
        let message = Message::parse(text);
        let length = if text.ends_with(Message::END) { 2 } else { 1 };
        assert_eq!((message.mistakes(), message.length()), (&[][..], length), "{text}");
    }
    for keyword in Message::keywords() {
        assert!(written.iter().any(|text| text.starts_with(&format!("{{{keyword}"))), "{keyword}");
    }
}

#[test]
fn an_empty_answer_leaves_no_trace() {
    let write = |name, answers: &[&str]| {
        let item = everything().into_iter().find(|item| item.name == name).unwrap();
        item.write(&answers.iter().map(|&answer| answer.into()).collect::<Vec<_>>())
    };
    assert_eq!(write("Time", &["", "", ""]), "{time}");
    assert_eq!(write("Time", &["hh:mm:ss", "", "UTC"]), "{time hh:mm:ss zone=UTC}");
    assert_eq!(write("Stopwatch", &[" game ", "", "12"]), "{game from=12m}");
    assert_eq!(write("Time since", &["2020-03-01", "", "d", ""]), "{since 2020-03-01 d}");
}

#[test]
fn a_typed_answer_is_written_as_it_is_meant_or_refused() {
    let read = |name, at: usize, typed| {
        everything().into_iter().find(|item| item.name == name).unwrap().questions[at]
            .read(typed)
            .ok()
    };
    for (name, at, typed, written) in [
        ("Speed", 0, "7,5", Some("7.5")),
        ("Reading or value", 7, " −273.15", Some("-273.15")),
        ("Reading or value", 7, "1,000", None),
        ("Reading or value", 7, "", Some("")),
        ("Reading or value", 5, "a\"}b", None),
        ("Speed", 0, "", None),
        ("Speed", 0, "7 fast", None),
        ("Countdown", 0, "0020-12-05", None),
    ] {
        assert_eq!(read(name, at, typed).as_deref(), written, "{typed}");
    }
}
