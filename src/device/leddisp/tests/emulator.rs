use super::{LedDispEmulator, ms};
use crate::device::leddisp::Memory;
use crate::font::MatrixFont;
use crate::frame::Pixels;
use crate::link::{Instant, Received, Wire};
use crate::text::CodePage;

/// A sign that scrolls a column every 100 ms, the first at time zero.
fn sign(font: &MatrixFont, blank_column: bool, static_text: &[u8]) -> Wire<LedDispEmulator> {
    let mut wire = Wire::new(LedDispEmulator::new().with_buffer(4).with_speed(10));
    wire.emulator.set_memory(Memory::new(font, CodePage::Ascii, blank_column, static_text));
    wire.open(Instant::ZERO, 9600);
    wire
}

/// `a` is one column wide, `b` two and `z` none; `w` is too wide and too high.
fn bars() -> MatrixFont {
    let mut font = MatrixFont::new("bars", 8, 1);
    for (character, columns) in [('a', &[1][..]), ('b', &[2, 2]), ('z', &[]), ('w', &[0x81; 6])] {
        font.set_glyph(character, columns);
    }
    font
}

/// The last `count` columns, once the sign has run until `time`.
fn right_end(wire: &mut Wire<LedDispEmulator>, time: u64, count: usize) -> Vec<u8> {
    wire.poll_received(Instant::ZERO + ms(time));
    wire.emulator.picture().columns()[50 - count..].to_vec()
}

#[test]
fn it_reports_its_free_space_and_drops_an_overflow() {
    let mut wire = sign(MatrixFont::standard(), true, b"");
    wire.write(Instant::ZERO + ms(11), b"ABCDEF");
    let reports = wire.poll_received(Instant::ZERO + ms(115));
    assert_eq!(reports, Some(Received::Bytes(vec![4, 4, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1])));
    wire.poll_received(Instant::ZERO + ms(5000));
    assert_eq!((wire.emulator.live_text(), wire.emulator.dropped()), (b"ABCD".into(), 2));
}

#[test]
fn text_comes_in_from_the_right() {
    let mut wire = sign(MatrixFont::standard(), true, b"");
    wire.write(Instant::ZERO, b"Hi");
    let expected = ".#...#..#
                    .#...#...
                    .#...#.##
                    .#####..#
                    .#...#..#
                    .#...#..#
                    .#...#.##";
    assert_eq!(Pixels::from_columns(right_end(&mut wire, 800, 9), 7), Pixels::from_art(expected));
}

#[test]
fn glyphs_are_0_to_5_columns_wide_with_an_optional_blank_one() {
    assert_eq!(right_end(&mut sign(&bars(), false, b"azbw"), 700, 9), [0, 1, 2, 2, 1, 1, 1, 1, 1]);
    assert_eq!(right_end(&mut sign(&bars(), true, b"azb"), 600, 7), [1, 0, 0, 2, 2, 0, 1]);
    assert_eq!(Memory::cut(&bars(), CodePage::Ascii), "w");
}

#[test]
fn a_sign_without_a_font_shows_nothing_and_runs_on() {
    let mut wire = sign(&MatrixFont::new("none", 7, 1), false, b"static");
    wire.write(Instant::ZERO + ms(500), b"live");
    assert_eq!(right_end(&mut wire, 1000, 50), [0; 50]);
    assert_eq!(wire.emulator.live_text(), b"live");
}

#[test]
fn live_text_takes_over_and_static_text_returns_when_it_has_gone() {
    let mut wire = sign(&bars(), false, b"a");
    wire.write(Instant::ZERO + ms(150), b"b");
    assert_eq!(right_end(&mut wire, 400, 6), [0, 1, 1, 2, 2, 0]);
    assert!(!wire.emulator.shows_static_text());
    assert_eq!(right_end(&mut wire, 5300, 50), [0; 50]);
    assert_eq!(right_end(&mut wire, 5500, 3), [0, 1, 1]);
    assert!(wire.emulator.shows_static_text());
}

#[test]
fn the_font_and_768_characters_fill_the_memory() {
    assert_eq!((Memory::MAX_TEXT, Memory::FONT_BYTES + Memory::MAX_TEXT), (768, 2048));
    assert_eq!(Memory::copy_font(&bars(), CodePage::Cyrillic, "copy").len(), 256);
}
