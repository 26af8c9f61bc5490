//! Characters, points and colons.

use super::*;
use crate::frame::Pixels;

const CLOCK: Shape = Shape::Cells { kind: CellKind::Seven, count: 4, colons: 0b10 };

#[test]
fn points_join_the_cell_before() {
    assert_eq!(first(DIGITS, "5...1"), "5.,_.,_.,1");
    assert_eq!(first(DIGITS, "19.5°"), "1,9.,5,°");
    assert_eq!(first(DIGITS, ".5"), "_.,5,_,_");
    assert_eq!(first(DIGITS, "8.8.8.8."), "8.,8.,8.,8.");
    assert_eq!(first(DIGITS, "5{blink off}.{blink off}.1"), "5.,_.,1,_");
}

#[test]
fn a_point_takes_its_own_cell_on_sixteen_segments() {
    assert_eq!(first(Shape::cells(CellKind::Sixteen, 4), "19.5"), "1,9,.,5");
    assert_eq!(first(Shape::cells(CellKind::Seventeen, 4), "19.5"), "1,9.,5,_");
}

#[test]
fn a_comma_between_digits_lights_the_point() {
    assert_eq!(first(DIGITS, "12,50"), "1,2.,5,0");
    assert_eq!(Rig::new(DIGITS, "12,50").at(0).next_change, None);
    assert_eq!(&*Rig::new(DIGITS, "12,50").at(0).text, "12,50");
    assert_eq!(Rig::new(DIGITS, "{x},{x}").with("x", Value::Number(12.0)).story(2), "0 12.12");
    assert_eq!(first(LETTERS, "1, 2"), "1,,,_,2");
    assert_eq!(first(LETTERS, "A,1"), "A,,,1,_");
    assert_eq!(first(Shape::cells(CellKind::Sixteen, 3), "1,5"), "1,,,5");
}

#[test]
fn shorter_text_leaves_no_stray_segment() {
    let mut rig = Rig::new(DIGITS, "8888");
    assert_eq!(rig.art(0), "8,8,8,8");
    rig.player.set_content(&Content::message("Dr."));
    assert_eq!(rig.art(0), "D,r.,_,_");
    let Frame::Cells(cells) = rig.at(0).frame else { panic!() };
    assert_eq!(cells[1].segments, Segments::E | Segments::G | Segments::DP);
    assert!(cells[2].segments.is_empty() && cells[3].segments.is_empty());
}

#[test]
fn a_time_fits_four_digits() {
    assert_eq!(first(CLOCK, "12:34"), "1,2:,3,4");
    assert_eq!(first(CLOCK, "9:05"), "_,9:,0,5");
    assert_eq!(first(CLOCK, "AB:CD"), "A,B:,C,D");
    assert_eq!(first(DIGITS, "12:34"), "1,2.,3,4");
    assert_eq!(first(LETTERS, "12:34 "), "1,2.,3,4");
    assert_eq!(first(Shape::cells(CellKind::Sixteen, 4), "12:34"), "1,2,3,4");
    assert_eq!(first(LINE, "12:34"), "1,2,:,3,4,_,_,_");
    assert_eq!(Rig::new(CLOCK, "{time blink}").story(3), "0 15:04|500 1504|1000 15:04");
}

#[test]
fn pasted_controls_and_typography_become_plain() {
    assert_eq!(first(LINE, "A\u{1B}B\nC\tD"), "A,B,_,C,_,D,_,_");
    assert_eq!(&*Rig::new(LINE, "“a”\u{A0}–\u{2009}‘b’").at(0).text, "\"a\" - 'b'");
}

#[test]
fn a_letter_is_one_glyph_however_many_bytes_it_has() {
    assert_eq!(first(LETTERS, "-5°C"), "-,5,°,C");
    assert_eq!(first(LETTERS, "5°Ц"), "5,°,Ц,_");
    assert_eq!(first(LINE, "Привет"), "П,р,и,в,е,т,_,_");
    assert_eq!(first(SIGN, "e\u{301}"), first(SIGN, "é"));
    assert_ne!(first(SIGN, "é"), first(SIGN, "e"));
}

#[test]
fn missing_characters_fall_back_and_are_named() {
    let shown = Rig::new(LINE, "Łódź").at(0);
    assert_eq!(art(&shown.frame), "L,o,d,z,_,_,_,_");
    assert_eq!(&*shown.text, "Łódź");
    let notice = "Some characters have no shape here: “Ł” shows as “L”, “ó” shows as “o”, \
                  “ź” shows as “z”.";
    assert_eq!(shown.notices, [notice]);
    assert_eq!(first(SIGN, "漢"), first(SIGN, "?"));
    assert!(Rig::new(SIGN, "漢").at(0).notices[0].contains('漢'));
}

#[test]
fn matrix_text_is_aligned_without_its_last_gap() {
    let shape = Shape::Matrix { columns: 13, rows: 7 };
    let right = "
        ..#.....#....
        ..#.....#....
        ..#.....#....
        ..#.....#....
        ..#.....#....
        ..#.....#....
        ..#####.#####";
    assert_eq!(first(shape, "{align right}LL"), Pixels::from_art(right).to_string());
    assert!(first(shape, "{align center}LL").ends_with(".#####.#####."));
    assert!(first(shape, "LL").ends_with("#####.#####.."));
    assert_eq!(Rig::new(Shape::Matrix { columns: 11, rows: 7 }, "LL").at(0).next_change, None);
}

#[test]
fn fonts_and_pictures_come_from_the_library() {
    let mut rig = Rig::new(Shape::Matrix { columns: 8, rows: 2 }, "{font mine}a{icon dot}a");
    assert!(rig.at(0).notices.iter().any(|notice| notice.contains("no font named “mine”")));
    assert!(rig.at(0).notices.iter().any(|notice| notice.contains("no picture named “dot”")));

    let mut font = crate::font::MatrixFont::new("mine", 2, 1);
    font.set_glyph('a', &[3, 1]);
    rig.fonts.set_font(font);
    let frames = vec![Pixels::from_art("# ."), Pixels::from_art(". #")];
    rig.fonts.set_picture(crate::font::Picture::new("dot", frames));
    assert_eq!(rig.story(2), "0 ##.#.##.\n#....#..|200 ##...##.\n#..#.#..");
    assert_eq!((&*rig.at(0).text, rig.at(0).notices), ("a[dot]a", vec![]));
}

#[test]
fn a_custom_segment_glyph_is_a_free_shape() {
    let mut rig = Rig::new(DIGITS, "17.");
    rig.fonts.set_segment_glyph(CellKind::Seven, '7', Some(Segments::A | Segments::D));
    assert_eq!(rig.art(0), "1,~.,_,_");
}

#[test]
fn an_emoji_shows_as_its_picture_in_a_text_and_in_a_value() {
    let pictures =
        ["sun", "grin", "star", "check", "warning", "snow", "arrow-up-right", "arrow-down-right"];
    for (emoji, picture) in "☀️ 😀 ⭐ ✅ ⚠️ ❄️ ↗ ↘".split(' ').zip(pictures) {
        let shown =
            Rig::new(SIGN, &format!("{emoji}{{x}}!")).with("x", Value::Text(emoji.into())).at(0);
        assert_eq!(
            art(&shown.frame),
            first(SIGN, &format!("{{icon {picture}}}{{icon {picture}}}!"))
        );
        assert_eq!(shown.notices, [""; 0]);
    }
    assert_eq!(first(SIGN, "𝐒𝐀𝐋𝐄"), first(SIGN, "SALE"));
    // A long text keeps only its characters, and draws them again.
    assert_eq!(first(SIGN, &"⭐".repeat(2000)), first(SIGN, &"{icon star}".repeat(9)));
}
