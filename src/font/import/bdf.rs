//! Adobe's Glyph Bitmap Distribution Format, versions 2.1 and 2.2.

use super::ibm437::IBM437;
use super::source::{BASELINE, Glyph};
use super::{Format, SourceFont, code_page, quoted};
use crate::font::MatrixFont;
use crate::font::export::BDF_SPACING;

/// No size or offset of a bitmap font comes near this, and sums of a few cannot overflow.
const MAX_METRIC: i32 = 4096;

pub(super) fn starts(head: &str) -> bool {
    head.lines().any(|line| matches!(keyword(line.trim()).0, "STARTFONT" | "STARTCHAR"))
}

pub(super) struct Reader {
    font: SourceFont,
    /// Width, height, and the offset of the bottom left corner from the origin.
    font_box: Option<[i32; 4]>,
    font_advance: Option<i32>,
    ascent: Option<i32>,
    descent: Option<i32>,
    registry: String,
    encoding: String,
    /// How many more characters `CHARS` has announced.
    awaited: usize,
    character: Option<Character>,
    has_ended: bool,
}

/// What lies between `STARTCHAR` and `ENDCHAR`.
#[derive(Default)]
struct Character {
    code: Option<u32>,
    advance: Option<i32>,
    bounds: Option<[i32; 4]>,
    /// From `BITMAP` on.
    rows_read: Option<i32>,
    glyph: Glyph,
}

impl Default for Reader {
    fn default() -> Self {
        Self {
            font: SourceFont::new(Format::Bdf, ""),
            font_box: None,
            font_advance: None,
            ascent: None,
            descent: None,
            registry: String::new(),
            encoding: String::new(),
            awaited: 0,
            character: None,
            has_ended: false,
        }
    }
}

impl Reader {
    pub fn read(&mut self, line: &str) -> Result<(), String> {
        let (word, rest) = keyword(line);
        let Some(character) = &mut self.character else { return self.read_header(word, rest) };
        match word {
            "" | "COMMENT" => {}
            "ENDCHAR" => {
                self.font.add(character.finish()?)?;
                self.awaited = self.awaited.saturating_sub(1);
                self.character = None;
            }
            "STARTCHAR" | "ENDFONT" => return Err(format!("ENDCHAR is missing before {word}")),
            _ if character.rows_read.is_some() => character.read_row(line)?,
            "ENCODING" => character.code = Some(code(rest)?),
            "DWIDTH" => character.advance = Some(metrics::<1>(word, rest)?[0]),
            "BBX" => character.bounds = Some(bounds(word, rest)?),
            "BITMAP" => character.rows_read = Some(0),
            _ => {}
        }
        Ok(())
    }

    fn read_header(&mut self, word: &str, rest: &str) -> Result<(), String> {
        let text = || rest.trim_matches('"').to_owned();
        let number = || metrics::<1>(word, rest.trim_matches('"')).map(|[number]| number);
        match word {
            "STARTFONT" if !self.font.is_empty() => {
                return Err("a second font starts here; import one at a time".into());
            }
            "FONT" => self.read_long_name(rest),
            "FAMILY_NAME" => self.font.name = text(),
            "CHARSET_REGISTRY" => self.registry = text(),
            "CHARSET_ENCODING" => self.encoding = text(),
            "FONTBOUNDINGBOX" => self.font_box = Some(bounds(word, rest)?),
            "FONT_ASCENT" => self.ascent = Some(number()?),
            "FONT_DESCENT" => self.descent = Some(number()?),
            "DWIDTH" => self.font_advance = Some(number()?),
            BDF_SPACING => {
                self.font.spacing = Some((number()?.max(0) as usize).min(MatrixFont::MAX_SPACING));
            }
            "SIZE" if rest.split_ascii_whitespace().nth(3).is_some_and(|depth| depth != "1") => {
                return Err("this font has shades of grey; save it with one bit a pixel".into());
            }
            "CHARS" => self.awaited = rest.parse().unwrap_or(0),
            "STARTCHAR" => {
                let (advance, bounds) = (self.font_advance, self.font_box);
                self.character = Some(Character { advance, bounds, ..Character::default() });
            }
            "BITMAP" | "ENDCHAR" => return Err(format!("STARTCHAR is missing before {word}")),
            "ENDFONT" => self.has_ended = true,
            _ => {}
        }
        Ok(())
    }

    /// An X11 name has 14 fields, among them the family and, last, the character set.
    fn read_long_name(&mut self, name: &str) {
        if let ["", _, family, _, _, _, _, _, _, _, _, _, _, registry, encoding] =
            name.split('-').collect::<Vec<_>>()[..]
        {
            (self.font.name, self.registry, self.encoding) =
                (family.into(), registry.into(), encoding.into());
        } else {
            self.font.name = name.into();
        }
    }

    pub fn finish(mut self) -> Result<SourceFont, String> {
        if self.character.is_some() || (self.awaited > 0 && !self.has_ended) {
            return Err("the file ends in the middle of the font; is it complete?".into());
        }
        if self.awaited > 0 {
            let missing = self.awaited;
            self.font.notes.push(format!("The file announces {missing} more than it holds."));
        }
        let from_box = self.font_box.map(|[_, height, _, y]| (height + y, -y));
        if let Some((ascent, descent)) = self.ascent.zip(self.descent).or(from_box) {
            self.font.include_rows(BASELINE - ascent..BASELINE + descent);
        }
        set_code_page(&mut self.font, &self.registry, &self.encoding)?;
        Ok(self.font)
    }
}

impl Character {
    fn bounds(&self) -> Result<[i32; 4], String> {
        self.bounds.ok_or_else(|| "this character has no BBX".into())
    }

    fn read_row(&mut self, hex: &str) -> Result<(), String> {
        let [width, height, x, y] = self.bounds()?;
        let row = self.rows_read.unwrap_or(0);
        self.rows_read = Some(row + 1);
        for (at, digit) in hex.chars().enumerate() {
            let bits = digit
                .to_digit(16)
                .ok_or_else(|| format!("{} is not a row of hexadecimal digits", quoted(hex)))?;
            for column in (0..4).filter(|bit| bits & 8 >> bit != 0).map(|bit| at * 4 + bit) {
                if column < width as usize && row < height {
                    self.glyph.light(column + x.max(0) as usize, BASELINE - y - height + row);
                } else {
                    self.glyph.is_cut = true;
                }
            }
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<Glyph, String> {
        let [width, height, x, _] = self.bounds()?;
        let rows = self.rows_read.unwrap_or(0);
        if rows < height && width > 0 {
            return Err(format!("this character has {rows} rows, but its BBX says {height}"));
        }
        let mut glyph = std::mem::take(&mut self.glyph);
        glyph.code = self.code.ok_or("this character has no ENCODING")?;
        glyph.advance = self.advance.unwrap_or(width + x).max(0) as usize;
        glyph.drop_overhang((-x).max(0) as usize);
        Ok(glyph)
    }
}

fn keyword(line: &str) -> (&str, &str) {
    let end = line.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(line.len());
    (&line[..end], line[end..].trim_ascii_start())
}

/// A glyph outside the encoding has -1, which becomes a code that is no character.
fn code(text: &str) -> Result<u32, String> {
    let code = keyword(text).0.parse::<i32>();
    code.map(|code| code as u32)
        .map_err(|_| format!("ENCODING needs a number, not {}", quoted(text)))
}

fn metrics<const N: usize>(keyword: &str, text: &str) -> Result<[i32; N], String> {
    let mut words = text.split_ascii_whitespace();
    let mut numbers = [0; N];
    for number in &mut numbers {
        *number = (words.next().and_then(|word| word.parse().ok()))
            .filter(|number| (-MAX_METRIC..=MAX_METRIC).contains(number))
            .ok_or_else(|| {
                let count = if N == 1 { "a whole number" } else { "four whole numbers" };
                format!("{keyword} needs {count} up to {MAX_METRIC}, not {}", quoted(text))
            })?;
    }
    Ok(numbers)
}

fn bounds(keyword: &str, text: &str) -> Result<[i32; 4], String> {
    match metrics(keyword, text)? {
        bounds @ [0..=MAX_METRIC, 0..=MAX_METRIC, _, _] => Ok(bounds),
        _ => Err(format!("{keyword} has a negative size")),
    }
}

fn set_code_page(font: &mut SourceFont, registry: &str, encoding: &str) -> Result<(), String> {
    let name = format!("{registry}-{encoding}").to_ascii_lowercase();
    if ["jisx0208", "jisx0212", "gb", "ksc", "ksx", "big5"].iter().any(|set| name.starts_with(set))
    {
        return Err(format!(
            "the font is in {}; use its Unicode (ISO10646) edition",
            quoted(&name)
        ));
    }
    font.code_page = match name.split_once('-') {
        _ if name.contains("437") => Some(IBM437.into()),
        Some(("" | "iso10646" | "unicode", _) | ("iso8859", "1")) => None,
        Some(("iso8859", part)) => Some(format!("iso-8859-{part}")),
        Some(("koi8", _)) => Some(name),
        Some((_, "cp866" | "866")) => Some("ibm866".into()),
        Some((_, page)) if page.starts_with("cp125") => Some(page.replace("cp", "windows-")),
        _ => {
            code_page::guess(font);
            return Ok(());
        }
    };
    Ok(())
}
