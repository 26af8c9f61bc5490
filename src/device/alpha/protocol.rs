//! Packets and replies as bytes.

use std::ops::Range;
use std::time::Duration;

use crate::link::read_hex;

pub const START_OF_HEADER: u8 = 0x01;
pub const START_OF_TEXT: u8 = 0x02;
pub const END_OF_TEXT: u8 = 0x03;
pub const END_OF_PACKET: u8 = 0x04;

/// The file that plays in place of all others, and needs no layout.
pub const PRIORITY: u8 = b'0';
/// Of that file, and of a string.
pub const MOST_SHORT_BYTES: usize = 125;
pub const RELEASE: &[u8] = b"A0";
pub const CLEAR: &[u8] = b"E$";
pub const ASK_ABOUT: &[u8] = b"F\"";

/// These five were measured on a BetaBrite Classic, which loses an early packet without a word.
pub const BETWEEN_PACKETS: Duration = Duration::from_millis(250);
pub const AFTER_CLEAR: Duration = Duration::from_secs(2);
pub const AFTER_LAYOUT: Duration = Duration::from_secs(10);
pub const USUAL_POOL: usize = 5482;
const OVERHEAD: [usize; 2] = [13, 6];

/// For any type of sign, at any address. The zeros let it find the rate.
pub fn packet(payload: &[u8]) -> Vec<u8> {
    [b"\0\0\0\0\0\0\x01Z00\x02", payload, &[END_OF_PACKET]].concat()
}

pub fn is_layout(payload: &[u8]) -> bool {
    payload.starts_with(CLEAR) && payload != CLEAR
}

/// Whether it erases the sign, or writes a stored text or a picture.
pub fn changes_playlist(payload: &[u8]) -> bool {
    !payload.starts_with(RELEASE) && matches!(payload, [b'E', b'$', ..] | [b'A' | b'I', ..])
}

/// What follows each start of a text, in bytes that need not be whole packets.
pub fn payloads_in(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|&it| it == START_OF_TEXT).skip(1)
}

/// The sum from the start of the text to its end, which a reply carries.
pub fn checksum(payload: &[u8]) -> String {
    let bytes = payload.iter().chain(&[START_OF_TEXT, END_OF_TEXT]);
    format!("{:04X}", bytes.fold(0, |sum: u16, &byte| sum.wrapping_add(byte.into())))
}

/// A file's room in the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Room {
    Text(usize),
    String(usize),
    Picture { rows: usize, columns: usize },
}

impl Room {
    /// How much of the pool a layout takes.
    pub fn pool_bytes(rooms: impl Iterator<Item = Self>) -> usize {
        let [of_a_file, of_the_layout] = OVERHEAD;
        let bytes = rooms.map(|room| match room {
            Self::Text(bytes) | Self::String(bytes) => bytes,
            Self::Picture { rows, columns } => (rows * columns).div_ceil(2),
        });
        bytes.map(|bytes| bytes + of_a_file).sum::<usize>() + of_the_layout
    }

    /// Its part of a layout, after its label. A text plays at all hours, and a picture has eight colours.
    pub fn encode(self) -> String {
        match self {
            Self::Text(bytes) => format!("AU{bytes:04X}FFFF"),
            Self::String(bytes) => format!("BL{bytes:04X}0000"),
            Self::Picture { rows, columns } => format!("DU{rows:02X}{columns:02X}4000"),
        }
    }

    pub fn decode(entry: &[u8]) -> Option<Self> {
        let size = read_hex(entry.get(2..6)?)?;
        match entry {
            [b'A', ..] => Some(Self::Text(size)),
            [b'B', b'L', ..] if size <= MOST_SHORT_BYTES => Some(Self::String(size)),
            [b'D', ..] if size >> 8 <= 31 => {
                Some(Self::Picture { rows: size >> 8, columns: size & 255 })
            }
            _ => None,
        }
    }

    /// The command that writes such a file.
    pub fn command(self) -> u8 {
        match self {
            Self::Text(_) => b'A',
            Self::String(_) => b'G',
            Self::Picture { .. } => b'I',
        }
    }
}

/// What a sign says of itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct About {
    pub firmware: String,
    /// Since midnight.
    pub minutes: i64,
    pub pool: usize,
}

impl About {
    /// A letter after the firmware's number may be missing, so the rest is read from the end.
    pub fn decode(data: &[u8]) -> Option<Self> {
        let (rest, _free) = str::from_utf8(data).ok()?.trim().rsplit_once(',')?;
        let (firmware, fields) = rest.split_at_checked(rest.len().checked_sub(15)?)?;
        let number = |digits: Range<usize>| fields.get(digits)?.parse::<i64>().ok();
        Some(Self {
            firmware: firmware.chars().filter(|it| !it.is_control()).take(9).collect(),
            minutes: 60 * number(4..6)? + number(6..8)?,
            pool: read_hex(fields.get(11..)?.as_bytes())?,
        })
    }
}

/// Finds the payloads of the replies whose sums are right.
#[derive(Debug, Default)]
pub struct ReplyReader(Vec<u8>);

impl ReplyReader {
    const MOST_BYTES: usize = 512;

    /// Gives a reply's bytes once they are complete, and its payload if it is sound.
    pub fn push(&mut self, byte: u8) -> Option<(Vec<u8>, Option<Vec<u8>>)> {
        // A sign that talks with parity is understood without it too.
        let byte = byte & 0x7F;
        if byte != 0 {
            self.0.push(byte);
        }
        if byte != END_OF_PACKET && self.0.len() < Self::MOST_BYTES {
            return None;
        }
        let reply = std::mem::take(&mut self.0);
        let payload = match reply.rsplit(|&it| it == START_OF_TEXT).next() {
            Some(&[ref payload @ .., END_OF_TEXT, a, b, c, d, END_OF_PACKET]) => checksum(payload)
                .as_bytes()
                .eq_ignore_ascii_case(&[a, b, c, d])
                .then(|| payload.into()),
            _ => None,
        };
        Some((reply, payload))
    }
}

/// A payload in plain words.
pub fn describe(payload: &[u8]) -> String {
    let file = |what: &str, label: &u8| format!("{what} {}", char::from(*label));
    match payload {
        RELEASE => "Release the priority file".into(),
        CLEAR => "Erase everything".into(),
        ASK_ABOUT => "Ask for the firmware, the clock and the memory".into(),
        [b'A', PRIORITY, ..] => "Write the priority file".into(),
        [b'A', label, ..] => file("Write text", label),
        [b'G', label, ..] => file("Write string", label),
        [b'H', label] => file("Read string", label),
        [b'I', label, ..] => file("Write picture", label),
        [b'E', b'$', ..] => "Lay out the memory".into(),
        [b'E', b'.', ..] => "Set the order of play".into(),
        [b'E', b' ', ..] => "Set the clock".into(),
        [b'E', b'\'', ..] => "Choose 12 or 24 hours".into(),
        _ => "Another command".into(),
    }
}
