//! Scrolling, blinking, pages and repeats.

use super::*;

fn story(message: &str, frames: usize) -> String {
    Rig::new(LETTERS, message).story(frames)
}

#[test]
fn text_that_fits_stands_still() {
    assert_eq!(story("AB", 9), "0 AB__");
    assert_eq!(story("ABCD   ", 9), "0 ABCD");
    assert_eq!(story("{align center}AB", 9), "0 _AB_");
    assert_eq!(story("{align right}AB ", 9), "0 _AB_");
    assert_eq!(story("", 9), "0 ____");
}

#[test]
fn longer_text_scrolls_round_at_five_cells_or_twenty_columns_a_second() {
    assert_eq!(
        story("ABCDE", 8),
        "0 ABCD|200 BCDE|400 CDE_|600 DE__|800 E__A|1000 __AB|1200 _ABC|1400 ABCD"
    );
    let mut sign = Rig::new(SIGN, "Hello, wide world");
    let (Frame::Matrix(start), Frame::Matrix(later)) = (sign.at(0).frame, sign.at(1000).frame)
    else {
        panic!()
    };
    assert_eq!(start.columns()[20..], later.columns()[..20]);
}

#[test]
fn speed_direction_and_pause_can_be_set() {
    assert_eq!(story("{speed 2}ABCDE", 2), "0 ABCD|500 BCDE");
    assert_eq!(story("{speed fast}{direction right}ABCDE", 3), "0 ABCD|100 _ABC|200 __AB");
    assert_eq!(story("{pause 1.5}ABCDE", 3), "0 ABCD|1700 BCDE|1900 CDE_");
}

#[test]
fn text_can_loop_pass_through_or_bounce() {
    assert_eq!(story("{scroll loop}AB", 4), "0 AB__|200 B__A|400 __AB|600 _AB_");
    assert_eq!(
        story("{scroll through}AB", 6),
        "0 ___A|200 __AB|400 _AB_|600 AB__|800 B___|1000 ___A"
    );
    assert_eq!(
        story("{scroll bounce}{pause 0}ABCDEF", 5),
        "0 ABCD|200 BCDE|400 CDEF|600 BCDE|800 ABCD"
    );
}

#[test]
fn no_frame_of_a_scroll_is_blank() {
    let settings = [
        "",
        "{direction right}",
        "{scroll through}",
        "{scroll bounce}",
        "{in scroll-left}{out scroll-left}",
        "{in scroll-right}{out scroll-right}",
    ];
    for shape in [Shape::cells(CellKind::Seven, 1), DIGITS, Shape::Matrix { columns: 8, rows: 8 }] {
        for setting in settings {
            let film = Rig::new(shape, &format!("{setting}HELLO  ")).film(120);
            assert!(film.len() == 120 && film.iter().all(|(_, frame)| !is_dark(frame, shape)));
        }
    }
}

#[test]
fn steps_that_change_nothing_wake_nobody() {
    assert_eq!(story("-------A", 2), "0 ----|800 ---A");
    assert_eq!(story("{blink} {blink off}A", 9), "0 _A__");
    for message in ["{in drop}{out iris-close}Hi{page}Hi", "{blink}Hello{blink off}, wide world"] {
        let film = Rig::new(SIGN, message).film(200);
        assert!(film.windows(2).all(|pair| pair[0].1 != pair[1].1), "{message}");
    }
}

#[test]
fn blinking_lasts_until_it_is_turned_off() {
    assert_eq!(story("A{blink}B.{blink off}C", 3), "0 AB.C_|500 A_C_|1000 AB.C_");
    assert_eq!(story("A{blink fast}.", 2), "0 A.___|250 A___");
}

#[test]
fn pages_take_turns_and_keep_earlier_settings() {
    assert_eq!(story("A{page}B", 3), "0 A___|2000 B___|4000 A___");
    assert_eq!(
        story("{pause 1}{align right}A{page}B{page}{pause 3}{align left}C", 4),
        "0 ___A|1000 ___B|2000 C___|5000 ___A"
    );
    assert_eq!(story("ABCDEF{page}G", 4), "0 ABCD|1200 BCDE|1400 CDEF|2400 G___");
    assert_eq!(&*Rig::new(LETTERS, "A{page}B").at(0).text, "A B");
}

#[test]
fn a_message_rests_after_its_repeats() {
    assert_eq!(story("{repeat 2}A{page}B", 9), "0 A___|2000 B___|4000 A___|6000 B___");
    assert_eq!(Rig::new(LETTERS, "{repeat 2}ABCDE").film(99).len(), 15);
    assert!(story("{repeat 1}{out scroll-left}AB", 9).ends_with("|2000 B___|2200 ____"));
}
