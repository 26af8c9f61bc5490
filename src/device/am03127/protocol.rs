//! Frames, and the tags within a page.

use jiff::civil::DateTime;

use crate::show::script::{Code, Repertoire, code};

pub const BAUD: u32 = 9600;
pub const ROWS: usize = 7;
pub const END: &[u8] = b"<E>";
pub const BLOCK_COLUMNS: usize = 32;
pub const BLOCK_BYTES: usize = 64;
/// The effect that shows or hides a page at once.
pub const AT_ONCE: &str = "A";
pub const SCROLL: &str = "E";
/// For a page that stands steady, from the fastest on. The next letter makes it blink.
pub const SPEEDS: [u8; 4] = *b"AQaq";
/// A dot's two bits, from 01 on.
pub const DOT_COLOURS: [&str; 3] = ["green", "red", "yellow"];

/// The first nine are exits too.
const EFFECTS: &[Code] = &[
    code("scroll-left", SCROLL),
    code("scroll-right", "F"),
    code("scroll-up", "I"),
    code("scroll-down", "J"),
    code("wipe-up", "C"),
    code("wipe-down", "D"),
    code("shutter-open", "G"),
    code("shutter-close", "H"),
    code("iris-open", "B"),
    code("dissolve", "P"),
    code("stack-left", "N"),
    code("rain", "L"),
];

pub const REPERTOIRE: Repertoire = Repertoire {
    entries: EFFECTS,
    exits: EFFECTS.split_at(9).0,
    colours: &[
        code("red", "<CB>"),
        code("green", "<CE>"),
        code("orange", "<CH>"),
        code("yellow", "<CJ>"),
        code("rainbow", "<CS>"),
    ],
    clocks: &[code("{time}", "<KT>"), code("{date dd/mm/yy}", "<KD>")],
    // The manual gives no way to write them that is not a tag.
    lacking_letters: "<>",
    further_letters: "",
    places_and_pauses: true,
    picture_step: BLOCK_COLUMNS,
};

pub fn checksum(payload: &[u8]) -> u8 {
    payload.iter().fold(0, |sum, byte| sum ^ byte)
}

pub fn frame(id: u8, payload: &[u8]) -> Vec<u8> {
    frame_with_sum(id, payload, checksum(payload))
}

/// A frame whose sum is wrong. The sign refuses it aloud, and so shows itself without being written to.
pub fn probe(id: u8) -> Vec<u8> {
    frame_with_sum(id, b"<BA>", 0)
}

fn frame_with_sum(id: u8, payload: &[u8], sum: u8) -> Vec<u8> {
    [format!("<ID{id:02X}>").as_bytes(), payload, format!("{sum:02X}").as_bytes(), END].concat()
}

pub fn set_clock(time: DateTime) -> Vec<u8> {
    let (year, weekday) =
        (time.year().rem_euclid(100) as i8, time.weekday().to_monday_one_offset());
    let fields =
        [year, weekday, time.month(), time.day(), time.hour(), time.minute(), time.second()];
    ["<SC>".into(), fields.map(|field| format!("{field:02}")).concat()].concat().into()
}

/// The byte of a block that holds a dot, and how far left its two bits are shifted.
pub fn place_of(column: usize, row: usize) -> (usize, usize) {
    (column / 8 * 16 + row * 2 + column / 4 % 2, 6 - column % 4 * 2)
}

/// A payload in plain words.
pub fn describe(payload: &[u8]) -> String {
    match *payload {
        [b'<', b'L', _, b'>', b'<', b'P', page, ..] => format!("Write page {}", char::from(page)),
        [b'<', b'G', page, block, ..] => {
            format!("Write picture block {}{}", char::from(page), char::from(block))
        }
        [b'<', b'T', schedule, ..] => format!("Write schedule {}", char::from(schedule)),
        [b'<', b'D', b'T', schedule, ..] => format!("Delete schedule {}", char::from(schedule)),
        [b'<', b'R', ..] => "Choose the default page".into(),
        [b'<', b'B', ..] => "Set the brightness".into(),
        [b'<', b'S', ..] => "Set the clock".into(),
        _ => "Another command".into(),
    }
}
