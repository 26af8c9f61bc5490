//! Formats that are recognised only to be named.

use super::ImportError;

const TO_BDF: &str = "convert it to BDF";
const SOURCE: &str = "import the BDF that it was made from";

/// Each has the texts that give it away, its name, and what to do.
const FORMATS: [(&[&str], &str, &str); 13] = [
    (&["U8G2_FONT_SECTION", "uint8_t u8g2_font_"], "a u8g2 font", SOURCE),
    (&["U8X8_FONT_SECTION", "uint8_t u8x8_font_"], "a u8x8 font", SOURCE),
    (&["u8g_fntpgm_uint8_t"], "a U8glib font", SOURCE),
    (&["lv_font_t", "lv_font_fmt_txt"], "an LVGL font", SOURCE),
    (
        &["\n.CHAR ", "\n.char "],
        "the text of MD_MAX72XX's font builder",
        "import the C table that txt2font makes of it",
    ),
    (
        &["yaff:", "\nu+0041:", "\n0x41:", "\n'A':\n", "\nu+0030:", "\n0x30:"],
        "a yaff font",
        "convert it to BDF with monobit",
    ),
    (&["flf2a"], "a FIGlet font", "draw it in the editor"),
    (&["SplineFontDB:"], "a FontForge project", TO_BDF),
    (&["info face=", "<info face="], "a BMFont description", TO_BDF),
    (&["\n0041:", "\n0030:"], "a Unifont hex file", TO_BDF),
    (&["_font =\\", "font_to_py"], "a MicroPython font of font_to_py", SOURCE),
    (
        &["= b'\\x", "= b\"\\x", "(b'\\x", "(b\"\\x"],
        "a Python bytes string",
        "write it as a list of numbers",
    ),
    (&["\"\\x0", "\"\\0"], "an array in the form of a C string", "write it as a list of numbers"),
];

/// Why a file in which no font was found is not read, if its format is known.
pub(super) fn refusal(text: &str) -> Option<ImportError> {
    let text = String::from_iter(['\n'].into_iter().chain(text.chars().take(200_000)));
    let (_, name, remedy) =
        FORMATS.iter().find(|(marks, ..)| marks.iter().any(|mark| text.contains(mark)))?;
    Some(ImportError::new(format!("this is {name}, which Glowline does not read; {remedy}")))
}

/// The same for one that is no text.
pub(super) fn binary_refusal(head: &str) -> ImportError {
    let starts = [
        ("\0\u{1}\0\0", "a TrueType font"),
        ("OTTO", "an OpenType font"),
        ("wOF", "a web font"),
        ("\u{1}fcp", "a PCF font"),
        ("6\u{4}", "a PSF font"),
        ("rµJ", "a PSF font"),
        ("MZ", "a Windows FON font or a program"),
    ];
    ImportError::new(match starts.iter().find(|(start, _)| head.starts_with(start)) {
        Some((_, name)) => format!("this is not a text file, but {name}; {TO_BDF}"),
        None => "this is not a text file; convert PCF fonts to BDF, and unpack archives".into(),
    })
}
