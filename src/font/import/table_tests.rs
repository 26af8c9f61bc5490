//! C tables in the shapes that libraries give them, made here from the built-in fonts.

use proptest::prelude::*;

use super::tests::{UPRIGHT_L, characters, damaged, fitted, read, survives};
use super::*;
use crate::font::MatrixFont;
use crate::frame::Pixels;

const SIZED: &str = "3, 8, B00000000, B00000000, B00000000, B00000000, B00000000, // space
                     4, 8, B01111111, B01000000, B01000000, B01000000, B00000000, // L";
const SIX_BYTES: &str = "GLCDFONTDECL(two) = {\n0x00, 0x0F,\n5, 7, 'K', 2,\n2, 5,
                         0xFE, 0x10,\n0xFE, 0x80, 0x80, 0x80, 0x80 };";
const IMAGES: &str =
    "const uint64_t IMAGES[] = {\n0x0000000000000103,\n0x8000000000000000ULL, 0 };";

fn readings(text: &str) -> Vec<Vec<SourceFont>> {
    Import::new(text.into()).unwrap().readings().unwrap()
}

/// A character's columns, filled up to `width`.
fn cell(character: char, width: usize) -> Vec<u8> {
    let font = if width < 5 { MatrixFont::narrow() } else { MatrixFont::standard() };
    let mut columns = font.glyph(character).unwrap_or_default().to_vec();
    columns.resize(width, 0);
    columns
}

/// Eight rows, with the left column in bit 0.
fn rows(character: char) -> Vec<u8> {
    let row = |y: u8| {
        cell(character, 8).into_iter().rev().fold(0, |row, column| row << 1 | column >> y & 1)
    };
    (0..8).map(row).collect()
}

fn turned(bytes: Vec<u8>) -> Vec<u8> {
    bytes.into_iter().map(u8::reverse_bits).collect()
}

fn ascii(bytes: impl Fn(char) -> Vec<u8>) -> Vec<u8> {
    (' '..='~').flat_map(bytes).collect()
}

fn lines(bytes: &[u8], length: usize) -> String {
    let line = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:#04X}, ")).collect::<String>();
    bytes.chunks(length).map(|bytes| line(bytes) + "\n").collect()
}

#[track_caller]
fn assert_reads(text: &str, sample: &str, width: usize) {
    let found = &readings(text)[0];
    let layouts: Vec<_> = found.iter().map(SourceFont::layout).collect();
    assert_eq!(layouts.len(), 1, "{layouts:?}");
    let font = fitted(text, 8).font;
    for character in sample.chars() {
        assert_eq!(font.glyph(character), Some(&cell(character, width)[..]), "{layouts:?}");
    }
}

#[test]
fn a_flat_table_has_its_own_width_however_its_lines_break() {
    for width in 3..=8 {
        for length in [width, 1, 5, 16, 1000] {
            assert_reads(&lines(&ascii(|c| cell(c, width)), length), " 1Lg~", width);
        }
    }
}

#[test]
fn the_direction_of_the_bits_is_found() {
    for bytes in [ascii(rows), ascii(|c| turned(rows(c))), ascii(|c| turned(cell(c, 5)))] {
        for length in [8, 16] {
            assert_reads(&lines(&bytes, length), " 1Lg~", 5);
        }
    }
    let braced = |c| format!("{{{}}},", lines(&rows(c), 8));
    let text = format!("char f[][8] = {{{}}};", String::from_iter(('0'..='9').map(braced)));
    assert_eq!(read(&text).unwrap().format(), Format::PlainRows);
    assert_reads(&text, "0279", 5);
}

#[test]
fn tall_characters_are_read_whole() {
    let by_rows = ascii(|c| [vec![0; 4], turned(rows(c)), vec![0; 4]].concat());
    let half = |c, shift: fn(u8) -> u8| cell(c, 8).into_iter().map(shift);
    let by_pages = ascii(|c| half(c, |it| it << 4).chain(half(c, |it| it >> 4)).collect());
    for (bytes, width) in [(by_rows, 5), (by_pages, 8)] {
        let font = fitted(&lines(&bytes, 8), 7).font;
        assert_eq!(font.glyph('R'), Some(&cell('R', width)[..]));
    }
}

#[test]
fn a_font_behind_a_switch_is_offered_after_those_that_a_compiler_sees() {
    let table =
        |name| format!("const char {name}[] = {{\n{}}};\n", lines(&ascii(|c| cell(c, 5)), 5));
    let names = |text: String| {
        Vec::from_iter(readings(&text).iter().map(|it| (it[0].name.clone(), it[0].notes.len())))
    };
    assert_eq!(names(format!("#ifdef BIG\n{}#endif", table("big"))), [("big".into(), 1)]);
    let both = format!("#ifdef BIG\n{}#else\n{}#endif", table("big"), table("small"));
    assert_eq!(names(both), [("small".into(), 0), ("big".into(), 1)]);
}

#[test]
fn images_in_an_unusual_order_are_placed_by_their_looks() {
    let [capitals, small] = ['A'..='Z', 'a'..='z'].map(String::from_iter);
    for order in [
        "1234567890".into(),
        format!("{capitals} {small}"),
        format!("{small}{capitals}1234567890"),
        String::from_iter((' '..='~').filter(|&it| it != 'C')),
    ] {
        let image = |c| format!("{:#018x},\n", u64::from_le_bytes(rows(c).try_into().unwrap()));
        let text = format!(
            "const uint64_t IMAGES[] = {{\n{}}};",
            String::from_iter(order.chars().map(image))
        );
        assert_reads(&text, &order, 5);
        assert!(read(&text).unwrap().notes()[0].contains("by their looks"), "{order}");
    }
}

/// A table of MD_MAX72XX from the code 32 on, with a comment for each character.
fn commented(characters: impl Iterator<Item = char>, comment: fn(u32, char) -> String) -> String {
    let line = |(code, c)| format!("5, {} // {}\n", lines(&cell(c, 5), 5).trim(), comment(code, c));
    let body = Vec::from_iter((32..).zip(characters).map(line));
    format!("'F', 1, 32, {}, 8,\n{}", 31 + body.len(), body.concat())
}

#[test]
fn comments_name_the_letters_of_the_upper_half() {
    let comments: [fn(u32, char) -> String; 3] =
        [|code, c| format!("{code} - '{c}'"), |code, c| format!("{code:#X} {c}"), |_, c| c.into()];
    for (comment, letters) in comments.into_iter().zip(["ЖЯбд", "ΩλΨ", "юЩ"]) {
        let text = commented((' '..='\x7F').chain(letters.chars()), comment);
        assert_reads(&text, &format!("Az{letters}"), 5);
    }
}

#[test]
fn a_row_that_is_missing_is_made_up_for_by_comments_or_else_warned_of() {
    let gapped = || (' '..='~').filter(|&it| it != 'C');
    let text = commented(gapped(), |_, c| format!("'{c}'"));
    assert_reads(&text, "ABDz", 5);
    assert!(
        read(&text).unwrap().notes()[0]
            .contains("first at “C”. The drawings speak for the comments")
    );
    let text = commented(gapped(), |_, _| String::new());
    let font = read(&text).unwrap();
    assert!(font.notes()[0].contains("From “C” on"), "{:?}", font.notes());
}

#[test]
fn the_halves_of_a_double_height_table_are_joined() {
    let tall = |c| {
        cell(c, 5)
            .into_iter()
            .map(|it| (0..14).fold(0_u16, |tall, row| tall | u16::from(it >> (row / 2) & 1) << row))
    };
    let entry = |code: u8| {
        let half = tall((code % 128).into()).map(|it| it.to_be_bytes()[usize::from(code / 128)]);
        format!("5, {}", lines(&Vec::from_iter(half), 5))
    };
    let font = read(&String::from_iter((0..=255).map(entry))).unwrap();
    assert_eq!((font.rows(), font.len()), (16, 128));
    assert_eq!(font.glyphs[usize::from(b'R')].columns(), Vec::from_iter(tall('R').map(u64::from)));
}

#[test]
fn lists_of_other_languages_are_read() {
    let each = |line: &dyn Fn(char, &str) -> String| {
        String::from_iter((' '..='~').map(|c| line(c, lines(&cell(c, 5), 5).trim())))
    };
    let nested = each(&|c, bytes| format!("  [{bytes}],  # {c}\n"));
    for text in [
        format!(
            "# if you like it [sic], share it\nimport time\nFONT = [\n{nested}]\ndef draw(x):\n  return FONT[x]\n"
        ),
        format!("font = bytearray([\n{}])", each(&|_, bytes| format!("{bytes}\n"))),
        format!("font = (\n{})", each(&|_, bytes| format!("({bytes}),\n"))),
        format!("font = {{\n{}}}", each(&|c, bytes| format!("  {c:?}: [{bytes}],\n"))),
        format!("export const font = [\n{}];", nested.replace("  # ", " // ")),
        format!("[\n{nested}]"),
    ] {
        assert_reads(&text, " #1Lg[~", 5);
    }
}

#[test]
fn a_known_format_that_is_not_read_is_named() {
    for (text, name) in [
        (r#"const uint8_t u8g2_font_4x6_tf[8] U8G2_FONT_SECTION("a") = "\277\0\2\2";"#, "u8g2"),
        ("name: Tiny\n\nu+0041:\n    .@.\n    @@@\n", "yaff"),
        (".NAME tiny\n.FONT_HEIGHT 8\n.CHAR 65\n *\n***\n.END", "font builder"),
        ("flf2a$ 6 5 16 15 11\n", "FIGlet"),
        ("OTTO\0\u{9}", "OpenType"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(name), "{name}");
    }
}

#[test]
fn a_short_header_and_a_closing_zero_are_no_columns() {
    let body = lines(&ascii(|c| cell(c, 6)), 6);
    for text in [format!("0, 6, 8, 32,\n{body}0"), format!("6, 8, 32, 95,\n{body}")] {
        assert_reads(&text, " 1L~", 6);
        assert_eq!(read(&text).unwrap().len(), 95);
    }
}

#[test]
fn widths_are_no_columns() {
    let font = fitted(SIZED, 7).font;
    assert_eq!(font.glyph('L'), Some(&[127, 64, 64, 64][..]));
    assert_eq!(font.glyph(' '), Some(&[0; 3][..]));
    assert_eq!(fitted(SIZED.lines().last().unwrap(), 7).font.glyph('L'), font.glyph('L'));

    let width = |c| vec![MatrixFont::standard().glyph(c).unwrap().len() as u8];
    for (bytes, length) in [
        (ascii(|c| [width(c), vec![8], cell(c, 5)].concat()), 7),
        (ascii(|c| [width(c), vec![8], cell(c, 5)].concat()), 16),
        (ascii(|c| [width(c), cell(c, 5)].concat()), 6),
        (ascii(|c| [turned(rows(c)), width(c)].concat()), 1),
    ] {
        let font = fitted(&lines(&bytes, length), 7).font;
        assert_eq!(font.render("Hi L!"), MatrixFont::standard().render("Hi L!"), "{length}");
    }
}

#[test]
fn an_entry_may_start_with_its_character() {
    let entry = |c| format!("{{'{c}', {{{}}}}},", lines(&cell(c, 5), 5));
    let entries = String::from_iter(('A'..='Z').chain("?71".chars()).map(entry));
    assert_reads(&format!("Glyph font[] = {{{entries}}};"), "AL?71", 5);
}

#[test]
fn labelled_lines_may_differ_in_length() {
    let font = fitted("95, // !\n65, 127, 65, // I\n127, 64, 64, 64, 64, // L", 7).font;
    assert_eq!(font.glyph('!'), Some(&[95][..]));
    assert_eq!(font.render("L"), Pixels::from_art(UPRIGHT_L));
}

#[test]
fn a_six_byte_header_is_read_or_refused_by_name() {
    let fixed = format!("0, 0, 5, 7, 32, 95,\n{}", lines(&ascii(|c| cell(c, 5)), 5));
    assert_reads(&fixed, " 1L~", 5);
    assert_reads(&fixed.replace("32, 95", "32, 96"), " 1L~", 5);

    let source = read(SIX_BYTES).unwrap();
    assert_eq!((source.format(), source.name()), (Format::FontCreator, Some("two")));
    assert_eq!(fitted(SIX_BYTES, 8).font.render("L"), Pixels::from_art(UPRIGHT_L));

    // Ten rows: the second page holds its two in its highest bits.
    let tall = read("0, 11,\n2, 10, 'L', 1,\n2,\n0xFF, 0x00, 0xC0, 0x80").unwrap();
    let bottom = tall.fit(&Fit { skipped_rows: 7, ..tall.best_fit(3) }).font;
    assert_eq!(bottom.render("L"), Pixels::from_art("#. #. ##"));

    let error = read(&SIX_BYTES.replace("2, 5,", "7, 5,")).unwrap_err().to_string();
    assert!(error.contains("DMD or SSD1306Ascii font should have 14 bytes"), "{error}");
}

#[test]
fn words_are_images_with_the_top_left_in_bit_0() {
    let source = read(IMAGES).unwrap();
    let picture = source.picture(&source.best_fit(8)).unwrap();
    let frames: Vec<_> = picture.frames().iter().map(Pixels::columns).collect();
    assert_eq!(frames, [[3, 1, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0, 0, 128], [0; 8]]);
    assert_eq!((source.format(), picture.rows()), (Format::Images, 8));

    let word = |c| format!("{:#018x},\n", u64::from_be_bytes(turned(rows(c)).try_into().unwrap()));
    assert_reads(&String::from_iter(('A'..='Z').map(word)), "AFLZ", 5);
}

#[test]
fn drawings_that_are_not_letters_are_offered_each_way() {
    let found = &readings("byte flag[] = {0xF0, 0x90, 0xF0, 0x80, 0x80, 0x80, 0x80, 0xC0};")[0];
    let layouts: Vec<_> = found.iter().map(|font| &font.layout()[8..]).collect();
    let rows = ["rows, bit 0 at the right", "rows, bit 0 at the left"];
    assert_eq!(layouts, [rows[0], rows[1], "columns, bit 0 at the top"]);
    assert!(found[0].notes()[0].contains("not recognised as letters"));
}

#[test]
fn every_font_of_a_file_is_offered() {
    let array = |name, bytes: &[u8]| format!("byte {name}[] = {{\n{}}};\n", lines(bytes, 16));
    let text = array("gamma", &Vec::from_iter(0..=255).repeat(4))
        + "int pins[] = {2, 3, 4, 5, 6, 7, 8, 9};\n"
        + &array("small", &ascii(|c| cell(c, 3)))
        + &array("large", &ascii(rows));
    let fonts = readings(&text);
    assert_eq!(Vec::from_iter(fonts.iter().filter_map(|it| it[0].name())), ["large", "small"]);
    assert!(fonts[0][0].notes()[0].starts_with("The array “gamma” is not read"));

    let gfx = include_str!("../../../tests/samples/fonts/gfx.h");
    assert_eq!(
        readings(&(gfx.to_owned() + &gfx.replace("Letters", "More")))[1][0].name(),
        Some("More")
    );
}

#[test]
fn arrays_of_one_letter_each_make_a_font() {
    let array = |c| format!("byte letter_{c}[8] = {{{}}};\n", lines(&turned(rows(c)), 1));
    assert_reads(&String::from_iter("FLR2".chars().map(array)), "FLR2", 5);
}

#[test]
fn labels_may_stand_above_and_have_slips() {
    let above = |c| format!("/* '{c}' */\n{}", lines(&rows(c), 1).replace('\n', "// 01010101\n"));
    assert_eq!(characters(&String::from_iter("RF7".chars().map(above))), "7FR");
    let beside = |(c, label)| lines(&cell(c, 5), 5).replace('\n', &format!("// {label}\n"));
    assert_eq!(
        characters(&String::from_iter("PQRST".chars().zip("PQQST".chars()).map(beside))),
        "PQRST"
    );
}

#[test]
fn the_pc_s_code_page_needs_no_setting() {
    let page = ibm437::IBM437_SYMBOLS.chars().chain(' '..='\x7F');
    let page = page.chain(ibm437::ibm437_upper_half());
    let glyph = |c| if c == '█' { vec![255; 5] } else { cell(c, 5) };
    let whole: Vec<u8> = page.flat_map(glyph).collect();
    let without_176 = [&whole[..176 * 5], &whole[177 * 5..]].concat();
    for bytes in [whole, without_176] {
        assert_reads(&lines(&bytes, 12), "21°Cüé", 5);
    }
    let bdf = include_str!("../../../tests/samples/fonts/letters.bdf");
    let name = "FONT -a-b-Medium-R-Normal--8-80-75-75-C-60-IBM-CP437";
    for (code, expected) in [("248", ",L°"), ("129", ",Lü"), ("130", ",Lé")] {
        assert_eq!(characters(&bdf.replace("FONT letters", name).replace("176", code)), expected);
    }
}

#[test]
fn a_windows_code_page_is_told_by_its_letters() {
    use encoding_rs::{WINDOWS_1251, WINDOWS_1252};
    for page in [WINDOWS_1251, WINDOWS_1252] {
        let text = page.decode(&Vec::from_iter(32..=255)).0.into_owned();
        let bytes: Vec<u8> = text.chars().flat_map(|c| cell(c, 5)).collect();
        assert_eq!(read(&lines(&bytes, 5)).unwrap().code_page(), Some(page.name()));
    }
}

#[test]
fn other_data_and_damaged_tables_are_refused() {
    let mut random = fastrand::Rng::with_seed(1);
    for count in [40, 255, 500, 1024] {
        let bytes: Vec<u8> = (0..count).map(|_| random.u8(..)).collect();
        assert!(read(&lines(&bytes, 16)).is_err(), "{count}");
    }
    let short = lines(&ascii(|c| cell(c, 5)), 5).replacen("0x14, ", "", 1);
    assert!(read(&short).unwrap_err().to_string().contains("has 4 numbers, where most have 5"));
}

proptest! {
    #![proptest_config(crate::testing::seeded(600))]

    #[test]
    fn hostile_tables_are_survived(
        text in prop_oneof![damaged(SIZED), damaged(SIX_BYTES), damaged(IMAGES)],
        skip: usize,
        first: Option<char>,
        turn: bool,
    ) {
        survives(&text, skip, first, turn);
    }
}
