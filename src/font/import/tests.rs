use proptest::prelude::*;

use super::*;
use crate::font::{Export, MatrixFont};
use crate::frame::Pixels;

const BDF: &str = include_str!("../../../tests/samples/fonts/letters.bdf");
const MD: &str = include_str!("../../../tests/samples/fonts/md_max72xx.h");
const GFX: &str = include_str!("../../../tests/samples/fonts/gfx.h");
const COLUMNS: &str = include_str!("../../../tests/samples/fonts/columns.c");
const TABLE: &str = include_str!("../../../tests/samples/fonts/table-1.h");
pub(super) const UPRIGHT_L: &str = "#....
                         #....
                         #....
                         #....
                         #....
                         #....
                         #####";

pub(super) fn read(text: &str) -> Result<SourceFont, ImportError> {
    Import::new(text.into())?.finish()
}

pub(super) fn fitted(text: &str, rows: usize) -> Fitted {
    let source = read(text).unwrap();
    source.fit(&source.best_fit(rows))
}

pub(super) fn characters(text: &str) -> String {
    fitted(text, 8).font.glyphs().map(|glyph| glyph.0).collect()
}

#[test]
fn every_format_is_recognised_and_gives_an_upright_l() {
    for (text, format, name) in [
        (BDF, Format::Bdf, "letters"),
        (MD, Format::MdMax72xx, "letters"),
        (GFX, Format::AdafruitGfx, "Letters"),
        (COLUMNS, Format::PlainColumns, "letters"),
        (TABLE, Format::GlowlineTable, "letters"),
    ] {
        let font = fitted(text, 7).font;
        assert_eq!((read(text).unwrap().format(), font.name()), (format, name));
        assert_eq!(
            (font.render("L"), font.spacing()),
            (Pixels::from_art(UPRIGHT_L), 1),
            "{format}"
        );
    }
}

#[test]
fn a_bdf_glyph_is_the_same_trimmed_or_padded() {
    let padded = BDF
        .replace("2 2 1 5\nBITMAP\nC0\nC0", "7 8 -1 -1\nBITMAP\n3000\n30\n00\n00\n00\n00\n00\n00");
    assert_ne!(padded, BDF);
    assert_eq!(fitted(&padded, 8), fitted(BDF, 8));
    let expected = "#......##...
                    #......##...
                    #...........
                    #...........
                    #...........
                    #..........#
                    #####......#
                    ..........#.";
    assert_eq!(fitted(BDF, 8).font.render("L°,"), Pixels::from_art(expected));
}

#[test]
fn what_cropping_would_affect_is_listed() {
    assert_eq!(fitted(BDF, 8).cropped, []);
    assert_eq!(fitted(BDF, 7).cropped, [',']);
    let wider_than_its_box = fitted(&BDF.replace("F8", "FFFF"), 8);
    assert_eq!(wider_than_its_box.cropped, ['L']);
    assert_eq!(wider_than_its_box.font, fitted(BDF, 8).font);
    assert_eq!(fitted(&BDF.replace("BBX 2 2 1 5", "BBX 2 2 31 5"), 8).cropped, ['°']);
}

#[test]
fn the_rows_to_keep_can_be_chosen() {
    let source = read(BDF).unwrap();
    assert_eq!(source.fit(&Fit { skipped_rows: 1, ..source.best_fit(7) }).cropped, ['L', '°']);
}

#[test]
fn a_glyph_left_of_its_origin_keeps_its_pixels() {
    let font = fitted(&BDF.replace("BBX 2 2 1 5", "BBX 2 2 -1 5"), 8).font;
    assert_eq!(font.glyph('°'), Some(&[3, 3, 0, 0][..]));
}

#[test]
fn a_glyph_without_a_character_is_counted() {
    for code in ["-1", "55296", "76"] {
        assert_eq!(
            fitted(&BDF.replace("ENCODING 176", &format!("ENCODING {code}")), 8).left_out,
            1
        );
    }
}

#[test]
fn a_legacy_font_is_read_through_its_code_page() {
    let name = "FONT -a-b-Medium-R-Normal--8-80-75-75-C-60-ISO8859-5";
    let source = read(&BDF.replace("FONT letters", name)).unwrap();
    let encoding =
        encoding_rs::Encoding::for_label(source.code_page().unwrap().as_bytes()).unwrap();
    let page = encoding.decode(&Vec::from_iter(128..=255)).0.chars().collect();
    let font = source.fit(&Fit { code_page: Some(page), ..source.best_fit(8) }).font;
    assert_eq!(font.glyph('А'), Some(&[0, 3, 3][..]));
}

#[test]
fn md_max72xx_tables_read_in_every_version_and_spelling() {
    let unversioned = format!("{}5, 127, 64, 64, 64, 64,{}", "0,".repeat(76), "0,".repeat(179));
    for table in [
        "5, 127, 64, 64, 64, 64, // 76 - 'L'".to_owned(),
        "{ 5, 0x7F, 0x40, 0X40, 0b1000000, B01000000 /* L */ };".into(),
        "uint8_t f[] = { 'F', 1, 'L', 76, 7, /* 1, 2, */ 5, 0177, 64u, 64, 64, 64 };".into(),
        "uint8_t f[] = { 70, 2, 0, 76, 0, 76, 7,\n5, 127, 64,\n64, 64, 64 };".into(),
        format!("uint8_t f[] = {{ {unversioned} }};"),
        format!("uint8_t f[] = {{ 'F', 0, {unversioned} }};"),
    ] {
        assert_eq!(read(&table).unwrap().format(), Format::MdMax72xx, "{table}");
        assert_eq!(characters(&table), "L", "{table}");
        assert_eq!(fitted(&table, 8).font.render("L"), Pixels::from_art(UPRIGHT_L), "{table}");
    }
    assert_eq!(characters("'F', 2, 4, 16, 4, 17, 8, 1, 1, 1, 2"), "АБ");
}

#[test]
fn only_one_branch_of_a_condition_is_read() {
    for (prelude, condition, expected) in [
        ("#ifndef NEW\n#define NEW 1\n#endif", "if NEW", "A"),
        ("#define NEW 0 // off\n#ifndef NEW\n#define NEW 1\n#endif", "if NEW", "B"),
        ("#define STYLE (2)", "if STYLE==1", "B"),
        ("#define STYLE 2", "if STYLE != 1", "A"),
        ("#define NEW", "if !defined(NEW)", "B"),
        ("", "ifdef BOLD", "B"),
        ("", "ifndef BOLD", "A"),
        ("", "if BOLD", "B"),
        ("#define BOLD\n#undef BOLD", "ifdef BOLD", "B"),
        ("#define W (2 + 3 * \\\n 2)", "if W >= 8 && !defined X && (1 << 2 | 1) == 5", "A"),
        ("#define W 5", "if W > 5 || defined(X) || -W % 2 == 1", "B"),
        ("", "if 0\n#elif 'A' == 0x41", "A"),
    ] {
        let entry = |code| format!("'F', 1, '{code}', '{code}', 8, 1, 1");
        let (a, b) = (entry('A'), entry('B'));
        let text = format!("{prelude}\nchar f[] = {{\n#{condition}\n{a}\n#else\n{b}\n#endif\n}};");
        assert_eq!(characters(&text), expected, "{text}");
    }
}

#[test]
fn a_plain_array_is_numbered_by_its_comments_or_its_space() {
    let (blank, mark) = ("0, 0, 0, 0, 0,", "0, 0, 95, 0, 0,");
    assert_eq!(characters(COLUMNS), " KL");
    assert_eq!(characters(&format!("{blank} // 20\n{mark} // 21 !\n{mark} // 22 \"")), " !\"");
    assert_eq!(characters(&format!("{blank}{mark}{mark}")), " !\"");
    assert_eq!(characters(&format!("{mark}\n").repeat(10)), "0123456789");
    assert_eq!(characters(&format!("{}{blank}{mark}", mark.repeat(32))).len(), 34);
    assert_eq!(
        characters("char f[][5] = {\n['A' - 32] = {1,2,3,4,5},\n['Z' - 32] = {1}\n};"),
        "AZ"
    );
}

#[test]
fn a_width_before_the_columns_is_no_column() {
    let font = fitted("{2, 0, 0, 0}, // space\n{5, 127, 64, 64, 64, 64}, // L", 7).font;
    assert_eq!(font.glyph(' '), Some(&[0, 0][..]));
    assert_eq!(font.render("L"), Pixels::from_art(UPRIGHT_L));
}

#[test]
fn a_plain_array_can_be_renumbered_and_turned_over() {
    let source = read("127, 1, 1, 1, 1").unwrap();
    let fit = Fit { first: Some('L'), is_upside_down: true, ..source.best_fit(8) };
    assert_eq!(source.fit(&fit).font.render("L"), Pixels::from_art(UPRIGHT_L));
}

#[test]
fn a_gfx_glyph_stands_at_its_offset() {
    let expected = ".##.#....
                    .##.#....
                    ....#....
                    ....#....
                    ....#....
                    ....#....
                    ....#####";
    assert_eq!(fitted(GFX, 8).font.render("KLM"), Pixels::from_art(expected));
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, error) in [
        (BDF.replace("F8", "F?"), "line 23: “F?” is not a row of hexadecimal digits"),
        (BDF.replace("F8\n", ""), "line 23: this character has 6 rows, but its BBX says 7"),
        (BDF.replace("BBX 5 7", "BBX 5 99999999999"), "line 15: BBX needs four whole numbers"),
        (BDF.replace("BBX 5 7", "BBX -5 7"), "line 15: BBX has a negative size"),
        (BDF.replacen("ENDCHAR\n", "", 1), "line 24: ENDCHAR is missing before STARTCHAR"),
        (BDF[..BDF.find("STARTCHAR deg").unwrap()].into(), "line 34: the file ends in the middle"),
        (BDF.repeat(2), "line 45: a second font starts here"),
        (MD.replace("5, 127, 8", "4, 127, 8"), "line 7: this character's width does not match"),
        (MD.replace("34", "340"), "line 7: 340 does not fit in a byte"),
        (MD.replace("34,", "34"), "line 7: “65” needs a comma before it"),
        (MD.replace("34", "1 << 5"), "line 7: “<” is not a number"),
        (MD.replace("};", ""), "line 10: the file ends before the array's “}”"),
        (GFX.replace("{1, 5", "{2, 5"), "line 11: this glyph's bits lie past the end"),
        (GFX.replace("4, 1, -6", "4, 1"), "line 10: a GFXglyph is six small numbers"),
        (GFX.replace("GFXfont", "int"), "the GFXfont is missing"),
        ("9,9,9,9,9,\n99,9,9,9".into(), "line 1: these 9 numbers do not make characters"),
        (
            "9,9,9,\n9,9,\n9,9,9,\n9,9,9".into(),
            "line 2: this line has 2 numbers, where most have 3",
        ),
        ("0,1,1,0,1,".repeat(7), "line 1: this array has a number for each pixel"),
        ("#define N -2147483648\n0,-N,0,0,0".into(), "line 2: 2147483647 does not fit in a byte"),
        ("Dear Sir,".into(), "no font found"),
        (" \n".into(), "the file is empty"),
        ("STARTFONT 2.1".into(), "this BDF font has no characters"),
        ("\0\u{1}\0\0".into(), "this is not a text file"),
        ("x".repeat(Import::MAX_LINE_BYTES + 1), "line 1: a line may have at most 256 KB"),
        ("\n".repeat(Import::MAX_BYTES + 1), "a font file may have at most 16 MB"),
    ] {
        let found = read(&text).unwrap_err().to_string();
        assert!(found.starts_with(error), "{found}");
    }
}

#[test]
fn a_long_file_is_read_in_slices() {
    let mut import = Import::new(Export::Bdf.write(MatrixFont::standard())).unwrap();
    assert!(import.advance().unwrap());
    assert!((1..100).contains(&import.percent()));
    assert_eq!(import.finish().unwrap().len(), MatrixFont::standard().len());
}

#[test]
fn the_frozen_table_is_what_is_exported() {
    assert_eq!(Export::C.write(&fitted(BDF, 8).font), TABLE);
}

#[test]
fn an_md_max72xx_export_keeps_latin_1() {
    let font = fitted(&Export::MdMax72xx.write(MatrixFont::standard()), 8).font;
    assert!(font.glyphs().eq(MatrixFont::standard().glyphs().filter(|glyph| glyph.0 <= 'ÿ')));
}

#[test]
fn the_frozen_table_of_version_2_has_its_bands_one_after_another() {
    let font = fitted(include_str!("../../../tests/samples/fonts/table-2.h"), 64).font;
    assert_eq!(font.render("L").to_string(), "#..\n".repeat(8) + "###");
}

#[test]
fn a_font_of_16_rows_goes_to_parola_as_a_double_height_table() {
    let fonts = crate::font::Library::default();
    let large = fonts.font("large").unwrap();
    let font = fitted(&Export::MdMax72xx.write(large), 16).font;
    assert!((' '..='~').all(|it| font.drawing(it) == large.drawing(it)));
}

#[test]
fn a_font_keeps_its_own_height_unless_its_capitals_fit_the_display() {
    let rows = |font: &MatrixFont| read(&Export::Bdf.write(font)).unwrap().usual_fit(8).rows;
    let mut roomy = MatrixFont::standard().clone();
    roomy.set_rows(10);
    assert_eq!(
        [rows(&roomy), rows(crate::font::Library::default().font("large").unwrap())],
        [8, 16]
    );
}

#[test]
fn names_and_characters_stay_text_in_exports() {
    let mut font = MatrixFont::new("9 */ \"Шрифт\"\n#error", 7, 1);
    for character in ['\n', '\\', '\u{202E}'] {
        font.set_glyph(character, &[1]);
    }
    let c = Export::C.write(&font);
    assert!(
        c.starts_with("// Glowline font: 9-Шрифт-error\n") && c.contains(" font_9_Shrift_error[]")
    );
    let glyphs = "
    ('\\u{A}', &[0x01]), // U+000A
    ('\\u{5C}', &[0x01]), // U+005C '\\'
    ('\\u{202E}', &[0x01]), // U+202E
];
";
    assert!(Export::Rust.write(&font).ends_with(glyphs));
}

fn any_font() -> impl Strategy<Value = MatrixFont> {
    let glyph = (any::<char>(), prop::collection::vec(prop_oneof![Just(0), any::<u64>()], 0..=70));
    (
        any::<String>(),
        prop_oneof![1..=8usize, 9..=64usize],
        0..=8usize,
        prop::collection::vec(glyph, 1..8),
    )
        .prop_map(|(name, rows, spacing, glyphs)| {
            let mut font = MatrixFont::new(&name, rows, spacing);
            glyphs.iter().for_each(|(character, columns)| font.set_tall_glyph(*character, columns));
            font
        })
}

/// The sample with some of its words replaced by awkward ones.
pub(super) fn damaged(sample: &'static str) -> impl Strategy<Value = String> {
    const AWKWARD: &str = "|0|-1|63|255|-128|4096|-4096|2147483647|-2147483648|0xFFFFFFFF|\
        {|}|{}|[|]|=|;|'|\"\\|'é|/*|*/|//|\n|\n#if 0\n|\n#else\n|\nBITMAP\n|\nENDCHAR\n|\
        \nSTARTCHAR\n|FFFFFFFFFFFFFFFFFFFF|// 0xFFFFFFFF\n";
    let awkward = prop::sample::select(AWKWARD.split('|').map(String::from).collect::<Vec<_>>());
    let word = prop_oneof![4 => awkward, 1 => ".{0,4}"];
    prop::collection::vec((any::<prop::sample::Index>(), word), 1..5).prop_map(move |changes| {
        let mut words: Vec<String> =
            sample.split_inclusive([' ', '\n', ',']).map(String::from).collect();
        words.retain(|word| word != " ");
        for (at, word) in changes {
            let old = at.get_mut(&mut words);
            *old = word + old.trim_start_matches(|c| !matches!(c, ' ' | '\n' | ','));
        }
        words.concat()
    })
}

/// Whatever is read can be fitted in any way, saved and loaded again.
pub(super) fn survives(text: &str, skipped_rows: usize, first: Option<char>, is_upside_down: bool) {
    let Ok(source) = read(text) else { return };
    let font = source.fit(&Fit { skipped_rows, first, is_upside_down, ..source.best_fit(8) }).font;
    assert_eq!(
        serde_json::from_str::<MatrixFont>(&serde_json::to_string(&font).unwrap()).unwrap(),
        font
    );
}

proptest! {
    #![proptest_config(crate::testing::seeded(500))]

    #[test]
    fn bdf_and_c_read_back_identically(font in any_font()) {
        for export in [Export::Bdf, Export::C] {
            let Fitted { font: read_back, cropped, left_out } = fitted(&export.write(&font), 64);
            prop_assert_eq!((&read_back, cropped.len(), left_out), (&font, 0, 0));
        }
    }

    #[test]
    fn hostile_bdf_is_survived(text in damaged(BDF), skip: usize, first: Option<char>, turn: bool) {
        survives(&text, skip, first, turn);
    }

    #[test]
    fn hostile_md_max72xx_is_survived(text in damaged(MD), skip: usize, first: Option<char>, turn: bool) {
        survives(&text, skip, first, turn);
    }

    #[test]
    fn hostile_gfx_is_survived(text in damaged(GFX), skip: usize, first: Option<char>, turn: bool) {
        survives(&text, skip, first, turn);
    }

    #[test]
    fn hostile_columns_are_survived(text in damaged(COLUMNS), skip: usize, first: Option<char>, turn: bool) {
        survives(&text, skip, first, turn);
    }

    #[test]
    fn a_hostile_table_is_survived(text in damaged(TABLE), skip: usize, first: Option<char>, turn: bool) {
        survives(&text, skip, first, turn);
    }
}
