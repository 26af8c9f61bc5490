//! Zones of more than eight rows.

use super::*;

/// Seven rows of a picture, from `top` on.
fn line_at(pixels: &Pixels, top: usize) -> Pixels {
    pixels.mapped([pixels.width(), 7], &|column, row| [column, top + row])
}

fn alone(message: &str, milliseconds: u64) -> Pixels {
    Rig::new(Shape::Matrix { columns: 32, rows: 7 }, message).pixels(milliseconds)
}

#[test]
fn two_lines_stand_one_over_the_other() {
    let expected = "
        #...#.###... #...#..#.... #...#..#.... #####..#.... #...#..#.... #...#..#.... #...#.###...
        ............
        .......##### .........#.. .........#.. .........#.. .........#.. .........#.. .........#..
        ............";
    let shape = Shape::Matrix { columns: 12, rows: 16 };
    assert_eq!(Rig::new(shape, "HI{new line}{align right}T").pixels(0), Pixels::from_art(expected));
    assert_eq!(&*Rig::new(shape, "HI{new line}T").at(0).text, "HI T");
}

#[test]
fn lines_stand_at_the_top_in_the_middle_or_at_the_bottom() {
    for (rows, message, tops) in [
        (16, "A", &[4][..]),
        (16, "{align top}A", &[0]),
        (64, "A{align bottom}", &[57]),
        (14, "A{new line}A", &[0, 7]),
        (32, "A{new line}A", &[8, 16]),
        (32, "{align bottom}A{new line}{new line}A", &[9, 25]),
    ] {
        let pixels = Rig::new(Shape::Matrix { columns: 32, rows }, message).pixels(0);
        assert!(
            tops.iter().all(|&top| line_at(&pixels, top) == alone("A", 0)),
            "{message}{pixels:?}"
        );
        assert_eq!(pixels.lit().count(), tops.len() * alone("A", 0).lit().count());
    }
}

#[test]
fn each_line_moves_and_blinks_as_it_would_alone() {
    let (upper, lower) =
        ("{speed 13}A long first line", "{speed 31}{scroll bounce}{blink}{time} now");
    let mut rig = Rig::new(TALL, &format!("{upper}{{new line}}{lower}"));
    for (time, frame) in rig.film(900) {
        let Frame::Matrix(pixels) = frame else { panic!("no matrix") };
        assert_eq!(
            [0, 8].map(|top| line_at(&pixels, top)),
            [upper, lower].map(|it| alone(it, time))
        );
    }
}

#[test]
fn a_page_waits_for_its_slowest_line() {
    let turn = |shape, message: &str| {
        let film = Rig::new(shape, &format!("{message}{{page}}.")).film(200);
        let is_dot = |frame: &Frame| matches!(frame, Frame::Matrix(it) if it.lit().count() == 1);
        film.into_iter().find(|(_, frame)| is_dot(frame)).unwrap().0
    };
    assert_eq!(turn(TALL, "Slow to read{new line}Hi"), turn(TALL, "Slow to read"));
}

#[test]
fn lines_without_room_run_on() {
    assert_eq!(first(SIGN, "A{new line}B"), first(SIGN, "A B"));
    assert_eq!(first(LINE, "A{new line}B"), first(LINE, "A B"));
    let shown = Rig::new(TALL, "A{new line}B{new line}C").at(0);
    assert_eq!(art(&shown.frame), first(TALL, "A{new line}B C"));
    assert!(shown.notices[0].contains("no room for all these lines"));
    assert_eq!(first(TALL, "{font large}A{new line}B"), first(TALL, "{font large}A B"));
}

#[test]
fn a_field_fills_its_own_line() {
    let mut rig =
        Rig::new(TALL, "Score{new line}{n fill .0 pad=zeros}").with("n", Value::Number(7.0));
    assert_eq!(&*rig.at(0).text, "Score 00007");
}

#[test]
fn a_tall_font_keeps_all_its_rows_in_a_long_text() {
    let (fonts, text) = (Library::default(), "Wg".repeat(400));
    let expected = fonts.font("large").unwrap().render(&text[..4]).resized(32, 16);
    assert_eq!(Rig::new(TALL, &format!("{{font large}}{text}")).pixels(0), expected);
}
