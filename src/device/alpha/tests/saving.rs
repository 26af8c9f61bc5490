use super::*;
use crate::device::{DeviceSetup, JobState};
use crate::font::Picture;
use crate::frame::{Frame, Pixels};
use crate::playback::Notification;

fn saved(messages: &[&str]) -> Rig {
    let mut rig = rig(messages);
    rig.set("n", "42");
    assert_eq!(rig.save().holds, Holds::Playlist);
    rig.run(2000);
    rig.writes.clear();
    rig
}

#[test]
fn saving_erases_lays_out_and_writes_each_file_with_the_pauses_that_the_sign_needs() {
    let mut rig = rig(&["N {n}{icon dots}", "{time}"]);
    rig.fonts.set_picture(Picture::new("dots", vec![Pixels::from_art("#. .# .. .. .. .. ..")]));
    rig.set("n", "42");
    rig.run(1000);
    rig.writes.clear();
    let standing = rig.save();
    let mut sent = payloads(&mut rig);
    // Signs hold this, so the same playlist must always get the same.
    assert_eq!(sent.remove(10), "GzF1F2A08D");
    let expected = [
        "A0",
        "E$",
        "E$AAU000BFFFFBAU0006FFFFaBL007D00006DU07034000zBL00080000",
        "AA\x1B b\x1C3N \x10a\x146",
        "AB\x1B b\x1C3\x13",
        "Ga42",
        "I60703300\r030\r000\r000\r000\r000\r000\r",
        "E'M",
        "E.SUAB",
        "E 1433",
        "F\"",
        "Hz",
    ];
    assert_eq!(sent, expected);
    assert_eq!((standing.holds, standing.job), (Holds::Playlist, JobState::Idle));
    assert_eq!((rig.wire.emulator.memory.used_bytes(), rig.wire.emulator.lost), (232, 0));
}

#[test]
fn values_then_change_through_strings_without_restarting_the_scroll() {
    let mut rig = saved(&["Now {n}"]);
    let restarts = rig.wire.emulator.memory.restarts;
    for value in ["43", "so long that it no longer fits", &"x".repeat(200)] {
        rig.set("n", value);
        rig.run(1500);
    }
    let expected = ["Ga43", "Gaso long that it no longer fits", &format!("Ga{}", "x".repeat(125))];
    assert_eq!(payloads(&mut rig), expected);
    assert_eq!(rig.wire.emulator.memory.restarts, restarts);
    assert_eq!(rig.standing().holds, Holds::Playlist);
    assert!(rig.standing().losses.iter().any(|it| it.contains("room for 125")));
}

#[test]
fn an_edit_or_a_notification_covers_what_is_saved_for_as_long_as_it_lasts() {
    let mut rig = saved(&["Open"]);
    rig.play(&["Opens"]);
    rig.run(1000);
    assert_eq!(rig.standing().holds, Holds::Other);
    rig.play(&["Open"]);
    rig.run(1000);
    rig.playback.notify(Notification::new("Door"));
    rig.run(10_000);
    assert_eq!(payloads(&mut rig), ["A0\x1B b\x1C3Opens", "A0", "A0\x1B b\x1C3Door", "A0"]);
    assert_eq!(
        (rig.standing().holds, rig.output().text.unwrap()),
        (Holds::Playlist, "Open".into())
    );
}

#[test]
fn a_condition_that_changes_shows_as_it_should() {
    let mut rig = saved(&["{if n > 50}Full{else}Free{end}"]);
    assert!(rig.standing().losses[0].starts_with("Conditions and hours"));
    rig.set("n", "51");
    rig.run(1000);
    assert_eq!(priority(&rig).unwrap(), "\x1B b\x1C3Full");
}

#[test]
fn another_day_the_sign_itself_tells_what_it_holds() {
    let mut rig = saved(&["Щи {n}"]);
    let picture = rig.output().frame;
    rig.setup = Setup::default().into();
    rig.reload();
    rig.run(3000);
    assert_eq!(payloads(&mut rig), ["F\"", "Hz", "Ga42", "A0"]);
    assert_eq!((rig.standing().holds, rig.output().frame), (Holds::Playlist, picture));

    rig.wire.emulator = AlphaEmulator::new(9600);
    rig.replug();
    rig.run(3000);
    assert_eq!(rig.standing().holds, Holds::Other);
}

#[test]
fn the_project_remembers_for_a_sign_that_cannot_tell_but_not_for_someone_else() {
    let mut rig = Rig::new(Setup::default(), AlphaEmulator::new(9600), &["Open"]);
    rig.wire.emulator.answers = false;
    assert!(rig.save().losses[0].contains("cannot confirm"));
    for holds in [Holds::Playlist, Holds::Other] {
        rig.reload();
        rig.run(5000);
        assert_eq!(
            (rig.standing().holds, priority(&rig).is_none()),
            (holds, holds == Holds::Playlist)
        );
        rig.setup.mark_received();
    }
    assert_eq!(
        (rig.wire.emulator.memory.file(b'A', b'A'), rig.wire.emulator.lost),
        (&b"\x1B b\x1C3Open"[..], 0)
    );
}

#[test]
fn what_a_silent_sign_was_sent_at_the_wrong_rate_does_not_count_as_saved() {
    let mut rig = Rig::new(Setup::default(), AlphaEmulator::new(4800), &["Open"]);
    rig.wire.emulator.answers = false;
    rig.save();
    rig.setup = Setup { baud: 4800, ..Setup::of(&rig.setup).unwrap().clone() }.into();
    for upset in [|rig: &mut Rig| rig.device.configure(&rig.setup), Rig::reload] {
        upset(&mut rig);
        rig.run(5000);
        assert_eq!((rig.standing().holds, priority(&rig).is_some()), (Holds::Other, true));
    }
}

#[test]
fn after_an_erasing_from_the_console_the_text_shows_again() {
    let mut rig = saved(&["Open"]);
    rig.device.send_raw(b"\0\0\0\0\0\x01Z00\x02E$\x04").unwrap();
    rig.run(15_000);
    assert_eq!((rig.standing().holds, rig.wire.emulator.lost), (Holds::Other, 0));
    assert_eq!(priority(&rig).unwrap(), "\x1B b\x1C3Open");
}

#[test]
fn what_only_saving_loses_is_named() {
    for (message, loss) in
        [("אבג אבג אבג אבג אבג", "end first"), ("{icon tall}{new line}B", "7 rows")]
    {
        let mut rig =
            Rig::new(Setup { rows: 16, ..Setup::default() }, AlphaEmulator::new(9600), &[message]);
        rig.fonts.set_picture(Picture::new("tall", vec![Pixels::new(4, 8)]));
        rig.run(2000);
        let losses = rig.standing().losses;
        assert!(matches!(&losses[..], [only] if only.contains(loss)), "{message}: {losses:?}");
    }
}

#[test]
fn a_wrong_clock_is_told_only_where_a_message_shows_it() {
    for (message, holds) in [("{time h:mm AM/PM}", Holds::WrongTime), ("Open", Holds::Playlist)] {
        let mut rig = saved(&[message]);
        let memory = rig.wire.emulator.memory.clone();
        assert!(!memory.has_24_hours);
        rig.wire.emulator = AlphaEmulator::new(9600);
        rig.wire.emulator.memory = memory;
        rig.replug();
        rig.run(3000);
        assert_eq!(rig.standing().holds, holds);
    }
}

#[test]
fn letters_that_it_lacks_are_one_picture_in_the_order_that_they_are_read() {
    let lit = |message: &str| {
        let Frame::Matrix(pixels) = saved(&[message]).output().frame else { unreachable!() };
        let left = pixels.lit().next().unwrap()[0];
        Vec::from_iter(pixels.lit().map(|[column, row]| [column - left, row]))
    };
    let font = crate::font::MatrixFont::standard();
    assert_eq!(lit("Щи да"), Vec::from_iter(font.render("Щи да").lit()));
    let rig = saved(&["Щи да"]);
    assert_eq!(rig.wire.emulator.memory.file(b'A', b'A'), b"\x1B b\x1C3\x146");
    assert_eq!(rig.output().text.unwrap(), "Щи да");
    assert_eq!(saved(&["א 1"]).wire.emulator.memory.file(b'A', b'A'), b"\x1B b\x1C31 \x146");
}

#[test]
fn what_cannot_be_saved_erases_nothing() {
    let (long, fields) = ("x".repeat(5500), "{n}".repeat(26));
    let pictures = String::from_iter(('а'..='я').chain(['Щ']).flat_map(|letter| [letter, 'x']));
    let one_picture_often = "Щx".repeat(1400);
    for (messages, cause) in [
        (vec!["{speed warp}"], "has a mistake"),
        (vec![" "], "no message"),
        (vec![&long], "too much"),
        (vec![&fields], "25 fields"),
        (vec![&pictures], "32 pictures"),
        (vec![&one_picture_often], "too much"),
        (vec!["x"; 27], "26 messages"),
    ] {
        let mut rig = rig(&messages);
        assert!(matches!(rig.save().job, JobState::Failed(why) if why.contains(cause)), "{cause}");
        assert!(payloads(&mut rig).iter().all(|it| !it.starts_with('E')));
    }
}

#[test]
fn a_saving_that_is_cut_short_or_unconfirmed_says_so_and_the_text_shows_on() {
    type Upset = fn(&mut Rig);
    let upsets: [(Upset, &str); 3] = [
        (|rig| rig.sign().cancel(), "cancelled"),
        (Rig::replug, "closed"),
        (|rig| rig.wire.emulator.memory = Default::default(), "not confirmed"),
    ];
    let before_the_layout = upsets[..2].iter().map(|&upset| (upset, 1000));
    for ((upset, cause), after) in before_the_layout.chain(upsets.map(|upset| (upset, 5000))) {
        let mut rig = rig(&["Open"]);
        rig.sign().save();
        rig.run(after);
        upset(&mut rig);
        rig.run(20_000);
        assert!(
            matches!(rig.standing().job, JobState::Failed(why) if why.contains(cause)),
            "{cause}"
        );
        assert_eq!((rig.standing().holds, rig.wire.emulator.lost), (Holds::Other, 0));
        assert_eq!(priority(&rig).unwrap(), "\x1B b\x1C3Open");
    }
}
