//! Writing fonts for other programs.

use std::fmt::{self, Write};

use super::MatrixFont;
use super::import::BASELINE;
use crate::frame::Pixels;
use crate::text;

/// The BDF property that tells a glyph's own blank columns from the font's spacing.
pub(super) const BDF_SPACING: &str = "_COLUMNS_BETWEEN_GLYPHS";
/// Starts the comment that gives the name, which an identifier cannot always spell.
pub(super) const C_NAME_MARK: &str = "Glowline font: ";
pub(super) const C_TABLE_MARK: [u8; 2] = *b"GL";
/// The second is for a font of several bands.
pub(super) const C_TABLE_VERSIONS: [usize; 2] = [1, 2];

const FURTHER_BANDS: &str = " Those of the next eight rows follow, and so on.";

/// A way to write a font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Export {
    /// BDF 2.1, in Unicode. It reads back identically.
    Bdf,
    /// A C header with a table and a function that finds a glyph in it. It reads back identically.
    C,
    /// A Rust module with a table that is sorted for a binary search.
    Rust,
    /// A table for the MD_MAX72XX and MD_Parola libraries: the characters up to U+00FF. A font of
    /// more than 8 rows becomes a double-height table, which holds ASCII and 16 rows.
    MdMax72xx,
}

impl Export {
    /// The ending of the file's name, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Bdf => "bdf",
            Self::C | Self::MdMax72xx => "h",
            Self::Rust => "rs",
        }
    }

    /// Whether it has room for all of the font's rows.
    pub(crate) fn holds(self, font: &MatrixFont) -> bool {
        self != Self::MdMax72xx || font.rows() <= 2 * Pixels::MAX_ROWS
    }

    /// The file's text.
    pub fn write(self, font: &MatrixFont) -> String {
        let mut text = String::new();
        // Writing to a string cannot fail.
        _ = match self {
            Self::Bdf => bdf(&mut text, font),
            Self::C => c(&mut text, font),
            Self::Rust => rust(&mut text, font),
            Self::MdMax72xx => md_max72xx(&mut text, font),
        };
        text
    }
}

fn bdf(out: &mut String, font: &MatrixFont) -> fmt::Result {
    let (name, rows, spacing, count) = (font.name(), font.rows(), font.spacing(), font.len());
    let (family, points) = (identifier(font), rows * 10);
    // As much stands above the baseline as the import has room for.
    let ascent = rows.min(BASELINE as usize);
    let (descent, bottom) = (rows - ascent, ascent as isize - rows as isize);
    let widths = || font.glyphs().map(|(_, columns)| columns.len());
    let widest = widths().max().unwrap_or(0);
    let average = (widths().sum::<usize>() + count * spacing) * 10 / count.max(1);
    write!(
        out,
        "STARTFONT 2.1
FONT -Glowline-{family}-Medium-R-Normal--{rows}-{points}-72-72-P-{average}-ISO10646-1
SIZE {rows} 72 72
FONTBOUNDINGBOX {widest} {rows} 0 {bottom}
STARTPROPERTIES 7
FAMILY_NAME \"{name}\"
PIXEL_SIZE {rows}
FONT_ASCENT {ascent}
FONT_DESCENT {descent}
CHARSET_REGISTRY \"ISO10646\"
CHARSET_ENCODING \"1\"
{BDF_SPACING} {spacing}
ENDPROPERTIES
CHARS {count}
"
    )?;
    for (character, columns) in font.tall_glyphs() {
        let columns = Vec::from_iter(columns);
        let (code, width) = (u32::from(character), columns.len());
        let (advance, height) = (width + spacing, if width == 0 { 0 } else { rows });
        writeln!(
            out,
            "STARTCHAR U+{code:04X}\nENCODING {code}\nSWIDTH {} 0",
            advance * 1000 / rows
        )?;
        writeln!(out, "DWIDTH {advance} 0\nBBX {width} {height} 0 {bottom}\nBITMAP")?;
        for row in 0..height {
            for eight in columns.chunks(8) {
                let byte = eight
                    .iter()
                    .rev()
                    .fold(0_u8, |byte, column| byte >> 1 | ((column >> row) as u8) << 7);
                write!(out, "{byte:02X}")?;
            }
            out.push('\n');
        }
        out.push_str("ENDCHAR\n");
    }
    writeln!(out, "ENDFONT")
}

fn c(out: &mut String, font: &MatrixFont) -> fmt::Result {
    let (name, table, rows, spacing) = (font.name(), identifier(font), font.rows(), font.spacing());
    let [g, l] = C_TABLE_MARK.map(char::from);
    let (version, further_bands, times) = match Pixels::bands_for(rows) {
        1 => (C_TABLE_VERSIONS[0], "", String::new()),
        bands => (C_TABLE_VERSIONS[1], FURTHER_BANDS, format!(" * {bands}")),
    };
    write!(
        out,
        "// {C_NAME_MARK}{name}
#pragma once
#include <stddef.h>
#include <stdint.h>

// For each character: its Unicode number in three bytes, its width, and its columns from the
// left, with the top row in bit 0.{further_bands}
static const uint8_t {table}[] = {{
    '{g}', '{l}', {version}, {rows}, {spacing}, // mark, version, rows, columns between characters
"
    )?;
    for (character, drawing) in drawings(font) {
        out.push_str("    ");
        hex_list(out, &u32::from(character).to_be_bytes()[1..], ", ")?;
        counted(out, character, drawing.width(), drawing.bands())?;
    }
    write!(
        out,
        "}};

// Points at the character's width, which its columns follow. NULL if the font lacks it.
static inline const uint8_t *{table}_glyph(uint32_t code) {{
    for (const uint8_t *at = {table} + 5; at < {table} + sizeof {table}; at += 4 + at[3]{times}) {{
        if (((uint32_t)at[0] << 16 | (uint32_t)at[1] << 8 | at[2]) == code) return at + 3;
    }}
    return NULL;
}}
"
    )
}

fn md_max72xx(out: &mut String, font: &MatrixFont) -> fmt::Result {
    let (table, rows) = (identifier(font), font.rows().min(Pixels::MAX_ROWS));
    writeln!(out, "#pragma once\n#include <MD_MAX72xx.h>\n")?;
    writeln!(
        out,
        "MD_MAX72XX::fontType_t {table}[] PROGMEM = {{\n    'F', 2, 0, 0, 0, 255, {rows},"
    )?;
    for code in 0..=u8::MAX {
        // A double-height table has the lower halves first.
        let (code, band) =
            if font.rows() > rows { (code % 128, 1 - code / 128) } else { (code, 0) };
        let drawing = font.drawing(code.into()).unwrap_or_default();
        let columns = &drawing.bands()[usize::from(band) * drawing.width()..][..drawing.width()];
        out.push_str("    ");
        counted(out, code.into(), columns.len(), columns)?;
    }
    writeln!(out, "}};")
}

fn rust(out: &mut String, font: &MatrixFont) -> fmt::Result {
    let (name, rows, spacing) = (font.name(), font.rows(), font.spacing());
    let further_bands = if rows > Pixels::MAX_ROWS { FURTHER_BANDS } else { "" };
    write!(
        out,
        "//! The font `{name}`.

/// The font's height.
pub const ROWS: usize = {rows};
/// The blank columns between two characters.
pub const SPACING: usize = {spacing};
/// The characters in order, each with its columns from the left. The top row is bit 0.{further_bands}
pub const GLYPHS: &[(char, &[u8])] = &[
"
    )?;
    for (character, drawing) in drawings(font) {
        write!(out, "    ('\\u{{{:X}}}', &[", u32::from(character))?;
        hex_list(out, drawing.bands(), "")?;
        out.push_str("]), ");
        comment(out, character)?;
    }
    writeln!(out, "];")
}

/// `end` follows the last byte, if there is one.
fn hex_list(out: &mut String, bytes: &[u8], end: &str) -> fmt::Result {
    for (at, byte) in bytes.iter().enumerate() {
        write!(out, "0x{byte:02X}{}", if at + 1 < bytes.len() { ", " } else { end })?;
    }
    Ok(())
}

fn drawings(font: &MatrixFont) -> impl Iterator<Item = (char, Pixels)> {
    font.glyphs().filter_map(|(character, _)| Some((character, font.drawing(character)?)))
}

fn counted(out: &mut String, character: char, width: usize, bands: &[u8]) -> fmt::Result {
    write!(out, "{width}, ")?;
    hex_list(out, bands, ", ")?;
    comment(out, character)
}

/// The quotes keep a backslash from joining two lines. A character that cleaning would change,
/// such as a line end or a direction mark, goes by its number alone.
fn comment(out: &mut String, character: char) -> fmt::Result {
    write!(out, "// U+{:04X}", u32::from(character))?;
    let shown = character.to_string();
    if text::clean(&shown) == shown {
        write!(out, " '{shown}'")?;
    }
    writeln!(out)
}

/// The prefix keeps it from being a keyword or starting with a digit.
fn identifier(font: &MatrixFont) -> String {
    let plain: String = font.name().chars().filter_map(text::plain).collect();
    let plain: String =
        plain.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
    format!("font_{plain}")
}
