//! The built-in fonts and pictures, read from their sheets of ASCII art.
//!
//! A sheet is a title and then bands, apart by blank lines. A band is a heading over drawings that
//! stand side by side. A font's last band, such as `А=A В=B`, lists glyphs that are drawn alike.

use std::sync::LazyLock;

use super::{MatrixFont, Picture, derived};
use crate::frame::Pixels;

pub(super) static FONTS: LazyLock<[MatrixFont; 5]> = LazyLock::new(|| {
    let standard =
        drawn(MatrixFont::new(MatrixFont::STANDARD, 7, 1), include_str!("data/standard.txt"));
    let narrow = drawn(MatrixFont::new(MatrixFont::NARROW, 7, 1), include_str!("data/narrow.txt"));
    let (bold, large) = (derived::bold("bold", &standard), derived::large("large", &standard));
    let mut clock = drawn(large.clone(), include_str!("data/clock.txt"));
    clock.set_name("clock");
    clock.set_spacing(1);
    [standard, narrow, bold, large, clock]
});

pub(super) static PICTURES: LazyLock<Vec<Picture>> =
    LazyLock::new(|| bands(include_str!("data/pictures.txt")).iter().map(|b| picture(b)).collect());

fn bands(sheet: &str) -> Vec<Vec<&str>> {
    let lines: Vec<&str> = sheet.lines().collect();
    lines.split(|line| line.is_empty()).skip(1).map(<[_]>::to_vec).collect()
}

fn drawings(art: &[&str]) -> Vec<Pixels> {
    let mut drawings: Vec<Pixels> = Vec::new();
    for (row, line) in art.iter().enumerate() {
        for (at, marks) in line.split_ascii_whitespace().enumerate() {
            if row == 0 {
                drawings.push(Pixels::new(marks.len(), art.len()));
            }
            for (column, mark) in marks.bytes().enumerate() {
                drawings[at].set(column, row, mark == b'#');
            }
        }
    }
    drawings
}

/// The font with a sheet's glyphs.
fn drawn(mut font: MatrixFont, sheet: &str) -> MatrixFont {
    for band in bands(sheet) {
        if band.len() == 1 + font.rows() {
            for (character, drawing) in band[0].replace(' ', "").chars().zip(drawings(&band[1..])) {
                font.set_drawing(if character == '␣' { ' ' } else { character }, &drawing);
            }
            continue;
        }
        for pair in band.iter().flat_map(|line| line.split_ascii_whitespace()) {
            let original = pair.chars().next_back().and_then(|c| font.glyph(c)).map(<[_]>::to_vec);
            if let Some((twin, columns)) = pair.chars().next().zip(original) {
                font.set_glyph(twin, &columns);
            }
        }
    }
    font
}

fn picture(band: &[&str]) -> Picture {
    let (name, frame_ms) = band[0].split_once(' ').unwrap_or((band[0], ""));
    let mut picture = Picture::new(name, drawings(&band[1..]));
    picture.set_frame_ms(frame_ms.parse().unwrap_or(Picture::USUAL_FRAME_MS));
    picture
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_drawn(text: &str, art: &str) {
        assert_eq!(MatrixFont::standard().render(text), Pixels::from_art(art));
    }

    #[test]
    fn letters_that_small_fonts_confuse_are_plainly_distinct() {
        assert_drawn(
            "HMWN",
            "#...#.#...#.#...#.#...#
             #...#.##.##.#...#.#...#
             #...#.#.#.#.#...#.##..#
             #####.#.#.#.#.#.#.#.#.#
             #...#.#...#.#.#.#.#..##
             #...#.#...#.#.#.#.#...#
             #...#.#...#..#.#..#...#",
        );
        assert_drawn(
            "ARШЩ",
            ".###..####..#.#.#.#.#.#
             #...#.#...#.#.#.#.#.#.#
             #...#.#...#.#.#.#.#.#.#
             #####.####..#.#.#.#.#.#
             #...#.#.#...#.#.#.#.#.#
             #...#.#..#..#.#.#.#####
             #...#.#...#.#####.....#",
        );
    }

    #[test]
    fn the_standard_font_covers_its_alphabets_in_five_columns() {
        let font = MatrixFont::standard();
        let wanted =
            (' '..='~').chain('À'..='ÿ').chain('Ѐ'..='џ').chain('Α'..='Ρ').chain('Σ'..='ώ');
        let missing =
            wanted.chain("ŁłŐőŘřĞğȘșĄąĒēҐґ°€£±µ←→".chars()).filter(|&c| font.glyph(c).is_none());
        assert_eq!(missing.collect::<String>(), "ΰ");
        assert!(font.glyphs().all(|(_, columns)| (1..=5).contains(&columns.len())));
    }

    #[test]
    fn no_two_characters_of_an_alphabet_look_the_same() {
        for (font, alphabet) in
            (0..FONTS.len()).map(|it| (it, ' '..='~')).chain([0, 2, 3].map(|it| (it, 'А'..='я')))
        {
            let glyph = |character| FONTS[font].drawing(character).unwrap();
            for one in alphabet.clone() {
                assert_eq!(alphabet.clone().find(|&other| glyph(other) == glyph(one)), Some(one));
            }
        }
    }

    #[test]
    fn digits_are_of_equal_width() {
        for (font, width) in [(MatrixFont::standard(), 5), (MatrixFont::narrow(), 3)] {
            assert!(('0'..='9').all(|digit| font.glyph(digit).unwrap().len() == width));
        }
    }

    #[test]
    fn a_clock_and_a_temperature_fit_forty_columns_in_the_narrow_font() {
        let width = |text| MatrixFont::narrow().render(text).width();
        assert_eq!([width("12:34:56"), width("-12.5°C")], [27, 24]);
    }

    #[test]
    fn the_derived_fonts_have_every_character_of_the_standard_one() {
        let characters = |font: &MatrixFont| String::from_iter(font.glyphs().map(|it| it.0));
        assert!(FONTS[2..].iter().all(|font| characters(font) == characters(&FONTS[0])));
        assert_eq!(FONTS.each_ref().map(MatrixFont::rows), [7, 7, 7, 16, 16]);
        assert_eq!(FONTS[4].render("20:48").width(), 30);
    }

    #[test]
    fn every_sheet_is_in_line() {
        let sheets = [
            include_str!("data/standard.txt"),
            include_str!("data/narrow.txt"),
            include_str!("data/clock.txt"),
            include_str!("data/pictures.txt"),
        ];
        for band in sheets.into_iter().flat_map(bands).filter(|band| band.len() > 7) {
            let outline = |line: &str| line.replace('#', ".");
            assert!(band[1..].iter().all(|line| outline(line) == outline(band[1])), "{}", band[0]);
        }
    }
}
