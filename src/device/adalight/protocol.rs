//! Adalight's frames, and the commands and replies that WLED adds.

use serde::Deserialize;

use crate::frame::Rgb;
use crate::text::json;

/// In the order of the commands that choose them, from B0 on.
pub const BAUDS: [u32; 8] =
    [115_200, 230_400, 460_800, 500_000, 576_000, 921_600, 1_000_000, 1_500_000];
pub const FIRST_BAUD_COMMAND: u8 = 0xB0;
pub const IDENTIFY: u8 = b'v';
pub const READ_BACK: u8 = b'L';
/// WLED drops the byte that follows JSON.
pub const ASK_FOR_INFO: &[u8] = b"{\"v\":true}\n";
pub const HAND_BACK: &[u8] = b"{\"live\":false}\n";
pub const LEDS_START: [u8; 2] = [0xC9, 0xDA];
pub const LEDS_END: [u8; 2] = [0x36, b'\n'];
/// After each frame. One that has lost a byte ends within these, and so spares the next.
const PADDING: [u8; 4] = [0; 4];
/// A line of WLED's state and info has a few thousand bytes.
const LONGEST_LINE: usize = 32 * 1024;

pub fn baud_command(baud: u32) -> Option<u8> {
    Some(FIRST_BAUD_COMMAND + BAUDS.iter().position(|&it| it == baud)? as u8)
}

/// Whether WLED would act on this byte between frames. `X` is of its fork WLED-MM.
fn is_command(byte: u8) -> bool {
    matches!(
        byte,
        0xB0..=0xB7 | 0xC9 | b'A' | b'I' | b'L' | b'O' | b'X' | b'l' | b'o' | b'v' | b'{'
    )
}

/// After a loss in the header, WLED reads the rest of a frame as commands, so nothing in it is
/// one. A level steps down to the next that is none, and the count goes up, with dark LEDs.
pub fn frame(leds: &[Rgb]) -> Vec<u8> {
    let header = |last: u16| {
        let [high, low] = last.to_be_bytes();
        [high, low, high ^ low ^ 0x55]
    };
    let mut lasts = leds.len().saturating_sub(1) as u16..u16::MAX;
    let last = lasts.find(|&last| !header(last).into_iter().any(is_command)).unwrap_or(u16::MAX);
    let harmless = |&level: &u8| (0..=level).rfind(|&it| !is_command(it)).unwrap_or(0);

    let mut bytes = [*b"Ada", header(last)].concat();
    bytes.extend(leds.as_flattened().iter().map(harmless));
    bytes.resize(6 + 3 * (usize::from(last) + 1), 0);
    bytes.extend(PADDING);
    bytes
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// With its build number.
    Wled(u32),
    /// The columns and rows of its matrix, if it has been set up as one.
    Info(Option<[usize; 2]>),
    NewBaud,
    /// Red, green and blue for each LED.
    Leds(Vec<u8>),
    /// What the sketch says while it is idle. WLED's own greeting ends in CR LF.
    Sketch,
    Other,
}

/// Cuts the incoming bytes into replies.
#[derive(Debug, Default)]
pub struct Reader(Vec<u8>);

impl Reader {
    pub fn push(&mut self, bytes: &[u8]) {
        self.0.extend(bytes);
    }

    /// Gives up on a reply that has not ended.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The next reply that is whole, with its bytes.
    pub fn pop(&mut self) -> Option<(Reply, Vec<u8>)> {
        let (length, reply) = match self.0.strip_prefix(&LEDS_START) {
            Some(rest) => {
                let (count, rest) = rest.split_first_chunk()?;
                let (levels, rest) = rest.split_at_checked(u16::from_be_bytes(*count).into())?;
                let is_whole = *rest.first_chunk()? == LEDS_END;
                (levels.len() + 6, if is_whole { Reply::Leds(levels.into()) } else { Reply::Other })
            }
            None => {
                let ends = |&end: &usize| {
                    self.0[end - 1] == b'\n'
                        || self.0[end..].starts_with(&LEDS_START)
                        || end == LONGEST_LINE
                };
                let length = (1..=self.0.len()).find(ends)?;
                (
                    length,
                    read_line(&String::from_utf8_lossy(&self.0[..length])).unwrap_or(Reply::Other),
                )
            }
        };
        Some((reply, self.0.drain(..length).collect()))
    }
}

/// What a starting board has said at another rate may stand before it.
fn read_line(line: &str) -> Option<Reply> {
    #[derive(Deserialize)]
    struct Answer {
        info: Info,
    }
    #[derive(Deserialize)]
    struct Info {
        leds: Leds,
    }
    #[derive(Deserialize)]
    struct Leds {
        matrix: Option<Matrix>,
    }
    #[derive(Deserialize)]
    struct Matrix {
        w: usize,
        h: usize,
    }

    if line.starts_with('{') {
        let answer: Answer = json::read(&json::parse(line).ok()?).ok()?;
        Some(Reply::Info(answer.info.leds.matrix.map(|it| [it.w, it.h])))
    } else if let Some((_, build)) = line.rsplit_once("WLED ") {
        build.trim_end().parse().ok().map(Reply::Wled)
    } else if line.contains("Baud is now ") {
        Some(Reply::NewBaud)
    } else {
        line.ends_with("Ada\n").then_some(Reply::Sketch)
    }
}

impl Reply {
    pub fn meaning(&self) -> String {
        match self {
            Self::Wled(build) => format!("It is WLED, build {build}"),
            Self::Info(Some([columns, rows])) => format!("Its matrix is {columns} × {rows}"),
            Self::Info(None) => "It has not been set up as a matrix".into(),
            Self::NewBaud => "It changes its rate".into(),
            Self::Leds(levels) => format!("What its {} LEDs show", levels.len() / 3),
            Self::Sketch => "A sketch waits for frames".into(),
            Self::Other => "Other bytes".into(),
        }
    }
}
