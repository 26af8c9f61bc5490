//! The codes within a text file: from pages, and back into a message for the preview.

use crate::link::Framing;
use crate::show::Message;
use crate::show::script::{Code, Pace, Page, Part, Repertoire, code};

const BLINK: u8 = 0x07;
/// With a further letter's place in the table, from 20 on.
const FURTHER_LETTER: u8 = 0x08;
const NEW_LINE: u8 = 0x0D;
pub const STRING: u8 = 0x10;
pub const TIME: u8 = 0x13;
pub const PICTURE: u8 = 0x14;
/// The second, the fourth and the last of the sign's five.
const SPEEDS: [(Pace, u8); 3] = [(Pace::Slow, 0x16), (Pace::Normal, 0x18), (Pace::Fast, 0x19)];
/// With a position and a mode.
const PAGE: u8 = 0x1B;
const COLOUR: u8 = 0x1C;
const MIDDLE_LINE: u8 = b' ';
const ALL_LINES: u8 = b'0';
const ROTATE: &str = "a";
const HOLD: &str = "b";
/// A page with nothing on it.
pub const BLANK: &[u8] = b"\x1B b";

pub const REPERTOIRE: Repertoire = Repertoire {
    entries: &[
        code("scroll-left", "g"),
        code("scroll-right", "h"),
        code("scroll-up", "e"),
        code("scroll-down", "f"),
        code("wipe-left", "k"),
        code("wipe-right", "l"),
        code("wipe-up", "i"),
        code("wipe-down", "j"),
        code("curtain-open", "s"),
        code("curtain-close", "r"),
        code("dissolve", "n6"),
        code("sparkle", "n1"),
        code("stack-left", "n5"),
        code("split", "p"),
        code("rain", "n2"),
        code("weave", "n3"),
        code("flash", "c"),
    ],
    exits: &[],
    colours: &[
        code("red", "1"),
        code("green", "2"),
        code("amber", "3"),
        code("orange", "7"),
        code("yellow", "8"),
        code("rainbow", "9"),
    ],
    // These codes choose the format of the sign's one time field.
    clocks: &[code("{time}", "M"), code("{time h:mm AM/PM}", "S")],
    // It is half a space.
    lacking_letters: "~",
    // From 80 on.
    further_letters: "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿°¡",
    places_and_pauses: false,
    picture_step: 1,
};

/// Writes letters that the sign has. With seven bits, each further one takes two bytes.
pub fn encode_letters(text: &str, framing: Framing, most_bytes: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for letter in text.chars() {
        let before = bytes.len();
        match (REPERTOIRE.further_letters.chars().position(|it| it == letter), framing) {
            (Some(at), Framing::EightBits) => bytes.push(0x80 + at as u8),
            (Some(at), _) => bytes.extend([FURTHER_LETTER, b' ' + at as u8]),
            (None, _) => bytes.push(if matches!(letter, ' '..='}') { letter as u8 } else { b'?' }),
        }
        if bytes.len() > most_bytes {
            bytes.truncate(before);
            break;
        }
    }
    bytes
}

/// A text file. `call` gives the bytes for a part that is not in the file itself.
pub fn encode(pages: &[Page], framing: Framing, call: &mut dyn FnMut(&Part) -> Vec<u8>) -> Vec<u8> {
    let (mut bytes, mut pace, mut blinks) = (Vec::new(), Pace::Normal, false);
    for page in pages {
        let has_lines = page.runs.iter().any(|run| matches!(run.part, Part::NewLine));
        let mode = page.left.map_or(ROTATE, |_| page.entry.map_or(HOLD, |entry| entry.code));
        bytes.extend([PAGE, if has_lines { ALL_LINES } else { MIDDLE_LINE }]);
        bytes.extend(mode.bytes());
        if std::mem::replace(&mut pace, page.pace) != page.pace {
            bytes.extend(SPEEDS.iter().filter(|it| it.0 == pace).map(|it| it.1));
        }
        let mut colour = None;
        for run in &page.runs {
            if colour.replace(run.colour) != Some(run.colour) {
                bytes.extend([COLOUR].into_iter().chain(run.colour.code.bytes()));
            }
            if std::mem::replace(&mut blinks, run.blinks) != run.blinks {
                bytes.extend([BLINK, b'0' + u8::from(blinks)]);
            }
            bytes.extend(match &run.part {
                Part::Text(text) => encode_letters(text, framing, usize::MAX),
                Part::NewLine => vec![NEW_LINE],
                part => call(part),
            });
        }
    }
    bytes
}

/// Each letter, and each code with what belongs to it.
fn items(mut bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let length = match bytes {
            [] => return None,
            [PAGE, _, b'n', ..] => 4,
            [PAGE, ..] => 3,
            [BLINK | FURTHER_LETTER | STRING | PICTURE | COLOUR, ..] => 2,
            _ => 1,
        };
        bytes.split_off(..length.min(bytes.len()))
    })
}

/// As much of a text as fits, with no code cut in two.
pub fn shortened(bytes: &[u8], most_bytes: usize) -> &[u8] {
    let ends = items(bytes).scan(0, |end, item| {
        *end += item.len();
        Some(*end)
    });
    &bytes[..ends.take_while(|&end| end <= most_bytes).last().unwrap_or(0)]
}

/// A message that looks much like this text. `call` gives that for a string, a picture or the time.
pub fn decode(bytes: &[u8], call: &mut dyn FnMut(&[u8]) -> String) -> String {
    let further = |at: u8| String::from_iter(REPERTOIRE.further_letters.chars().nth(at.into()));
    let command = |(index, item): (usize, &[u8])| match item {
        [PAGE, _, mode @ ..] => {
            let page = if index == 0 { "{align center}" } else { "{page}" };
            let scroll = if mode == ROTATE.as_bytes() { "through" } else { "auto" };
            let entry = Code::name_at(REPERTOIRE.entries, mode).unwrap_or("none");
            format!("{page}{{scroll {scroll}}}{{in {entry}}}")
        }
        [COLOUR, code @ ..] => {
            format!("{{colour {}}}", Code::name_at(REPERTOIRE.colours, code).unwrap_or("amber"))
        }
        [BLINK, b'1'] => "{blink}".into(),
        [BLINK, ..] => "{blink off}".into(),
        [NEW_LINE] => "{new line}".into(),
        [0x15..=0x17] => "{speed slow}".into(),
        [0x18] => "{speed normal}".into(),
        [0x19] => "{speed fast}".into(),
        [STRING | PICTURE | TIME, ..] => call(item),
        &[FURTHER_LETTER, at] => further(at.wrapping_sub(b' ')),
        &[letter @ 0x80..=0xFF] => further(letter - 0x80),
        &[letter @ b' '..=b'}'] => Message::escape(&char::from(letter).to_string()),
        _ => String::new(),
    };
    items(bytes).enumerate().map(command).collect()
}
