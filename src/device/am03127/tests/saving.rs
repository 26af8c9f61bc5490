use std::sync::Arc;

use proptest::prelude::*;

use super::super::memory::Memory;
use super::*;
use crate::font::{MatrixFont, Picture};
use crate::frame::{Frame, Pixels};
use crate::link::LinkState;
use crate::show::Message;
use crate::testing::seeded;

fn payloads_of_saving(rig: &mut Rig) -> Vec<Vec<u8>> {
    rig.writes.clear();
    assert_eq!(rig.save().holds, Holds::Playlist);
    rig.writes.iter().map(|frame| frame[6..frame.len() - 5].into()).collect()
}

fn pages(messages: &[&str]) -> Vec<String> {
    let payloads = payloads_of_saving(&mut rig(messages)).into_iter();
    payloads
        .filter_map(|it| Some(str::from_utf8(it.strip_prefix(b"<L1>")?).unwrap()[4..].into()))
        .collect()
}

#[test]
fn nothing_is_written_without_the_users_word_though_the_preview_follows() {
    let mut rig = rig(&["One"]);
    rig.play(&["Two {time hh:mm:ss}"]);
    rig.run(600_000);
    assert_eq!(rig.writes, [b"<ID01><BA>00<E>"]);
    assert_eq!(rig.wire.emulator.memory, Memory::default());
    assert!(matches!(rig.link().state(), LinkState::Connected(_)));
    assert_eq!(rig.output().text.unwrap(), "Two 14:43:00");
    assert!(rig.device.notices()[0].contains("only what is saved"));
}

#[test]
fn saving_writes_pages_schedule_brightness_and_clock_once() {
    let mut rig = rig(&[
        "{in iris-open}{out wipe-up}{pause 5}{colour green}Hi{page}{time}",
        "{colour red}{speed fast}Welcome to the shop",
    ]);
    rig.brightness = 50.into();
    let expected = [
        "<L1><PA><FB><MQ><WF><FC><N00><CE>Hi",
        "<L1><PB><FB><MQ><WF><FC><N00><CE><KT>",
        "<L1><PC><FE><MA><WA><FE><CB>Welcome to the shop",
        "<TA>00010100009912312359ABC",
        "<RPA>",
        "<DTB>",
        "<DTC>",
        "<DTD>",
        "<DTE>",
        "<BC>",
        "<SC>26020512143301",
    ];
    assert_eq!(payloads_of_saving(&mut rig), expected.map(str::as_bytes));
    rig.reload();
    rig.run(600_000);
    assert_eq!((rig.writes.len(), rig.standing().holds), (expected.len() + 1, Holds::Playlist));
}

#[test]
fn a_page_is_placed_and_blinks_by_the_signs_own_tags() {
    assert_eq!(
        pages(&["{align center}{blink}Hello", "{align right}{date dd/mm/yy}"]),
        ["<FA><MR><WD><FA><N19><CH>Hello", "<FA><MQ><WD><FA><N21><CH><KD>"]
    );
}

#[test]
fn a_dot_is_two_bits_as_in_the_manuals_example() {
    let (mut rig, mut dots) = (rig(&["{icon dots}"]), Pixels::new(4, 7));
    (0..)
        .zip([[255, 0, 0], [0, 255, 0], [255, 255, 0]])
        .for_each(|(at, rgb)| dots.light(at, 0, Some(rgb)));
    rig.fonts.set_picture(Picture::new("dots", vec![dots]));
    assert_eq!(
        payloads_of_saving(&mut rig)[0],
        [&b"<GA1>"[..], &[0b10_01_11_00], &[0; 63]].concat()
    );
}

#[test]
fn a_line_with_letters_that_it_lacks_is_drawn_whole_and_without_seams() {
    let text = "<Щи> é 12";
    assert_eq!(pages(&[text]), ["<FA><MQ><WD><FA><N00><CH><GA1><GA2>"]);
    let Frame::Matrix(pixels) = rig(&[text]).output().frame else { unreachable!() };
    assert!(pixels.lit().eq(MatrixFont::standard().render(text).lit()), "{pixels:?}");
}

#[test]
fn a_value_that_has_changed_is_no_longer_saved_and_what_is_lost_is_named() {
    let mut rig = rig(&["{price} {blink}{pause 30}{weekday}"]);
    rig.set("price", "5");
    let losses = rig.save().losses.join(" ");
    for loss in ["Values stay", "stands still from", "whole page", "25 seconds"] {
        assert!(losses.contains(loss), "{losses}");
    }
    rig.set("price", "6");
    rig.run(100);
    assert_eq!(rig.standing().holds, Holds::Other);
}

#[test]
fn a_picture_takes_whole_blocks_before_the_clock_and_a_pause_the_nearest_second() {
    assert_eq!(
        pages(&["{pause 2.7}Щ {time}", "Щи да да {time}"]),
        ["<FA><MQ><WD><FA><N00><CH><GA1><KT>", "<FE><MQ><WA><FE><CH><GA2><GA3><KT>"]
    );
}

#[test]
fn a_drawn_line_that_blinks_in_part_and_an_empty_turn_are_named() {
    let mut rig = rig(&["Щи {blink}да", ""]);
    Arc::make_mut(&mut rig.content).entries[1].seconds = Some(5.0);
    rig.playback.render_again();
    let losses = rig.save().losses.join(" ");
    assert!(losses.contains("whole page") && losses.contains("empty message"), "{losses}");
}

#[test]
fn what_is_written_from_the_console_may_have_replaced_the_playlist() {
    let mut rig = rig(&["Hi"]);
    rig.save();
    rig.device.send_raw(b"<ID01><D*>6C<E>").unwrap();
    rig.run(500);
    assert_eq!(rig.standing().holds, Holds::Other);
}

#[test]
fn what_cannot_be_saved_writes_nothing() {
    let drawn = Vec::from_iter(
        (0..20).map(|it| format!("{} Щ", (it * 7919 + 10_000).to_string().repeat(12))),
    );
    for (messages, cause) in [
        (vec!["x"; 27], "26 pages"),
        (vec![&"x".repeat(420)], "too long"),
        (drawn.iter().map(String::as_str).collect(), "too many pictures"),
        (vec!["{in nowhere}"], "mistake"),
    ] {
        let mut rig = rig(&messages);
        assert!(matches!(rig.save().job, JobState::Failed(why) if why.contains(cause)), "{cause}");
        assert_eq!(rig.writes.len(), 1);
    }
}

#[test]
fn a_sign_that_falls_silent_or_has_another_id_is_told_of() {
    let mut rig = rig(&["Hi"]);
    rig.wire.emulator.id = 2;
    let standing = rig.save();
    assert!(
        matches!(standing.job, JobState::Failed(why) if why.contains("does not answer “Write page A”"))
    );
    rig.run(10_000);
    assert!(matches!(rig.link().state(), LinkState::Trouble(why) if why.contains("another ID")));
    rig.device.configure(&Setup { id: 2, ..Setup::default() }.into());
    assert_eq!(rig.save().holds, Holds::Playlist);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_users_text_never_becomes_a_tag(text in "(<E>|<BZ>|<D\\*>|[\\x00-\\xFF<>]){1,6}") {
        let mut page = pages(&[&format!("x{}", Message::escape(&text))]).remove(0);
        page = page.split_once("<CH>").unwrap().1.into();
        let is_text = page.chars().all(|it| matches!(it, ' '..='~') && !"<>".contains(it));
        prop_assert!(is_text || page.split_inclusive('>').all(|tag| tag.starts_with("<GA")), "{page}");
    }
}
