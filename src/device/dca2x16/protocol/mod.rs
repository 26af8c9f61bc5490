//! The words of the protocol: commands, replies and the values that they carry.

mod area;
mod command;
mod describe;
mod expect;
mod hazard;
mod reply;
mod sensor;

use std::fmt;
use std::time::Duration;

pub(super) use area::{Area, cell_kind};
pub use command::Command;
pub(super) use describe::{area_in_words, pwm_in_words};
pub(super) use expect::{Expect, Parsed, ends_with_banner, holds_banner};
pub(super) use hazard::{count_down_to, is_hazard_pair, safe_pwm};
pub(crate) use hazard::{is_hazard, non_volatile_write_in};
pub(super) use reply::is_trailer;
pub use reply::{Message, Reply, ReplyMode, generator_body};
pub use sensor::{NumberFormat, Sensor};

pub(super) const ESC: u8 = 0x1B;
pub(super) const BANNER: &[u8] = b"DCA2X16";
/// The two bytes that begin the generator's file, which are the command that uploads it.
pub(super) const GENERATOR_HEADER: [u8; 2] = [ESC, b'?'];
pub(super) const LINE_LENGTH: usize = 160;
pub(super) const MOST_CELLS: usize = LINE_LENGTH / 2;
pub(super) const MOST_PWM: u8 = 0x62;
/// The digit code that lights the point of the digit before it.
pub(super) const POINT_CODE: u8 = 0x10;
pub(super) const BLANK_CODE: u8 = 0x11;
/// Ends a block by overrunning the line. Outside a block, codes from 12 to 1A are discarded.
const OVERRUN_CODE: u8 = 0x12;
/// In the order in which they are tried.
pub(super) const BAUD_RATES: [u32; 4] = [57_600, 38_400, 19_200, 9_600];

/// The silence that ends a block or a string.
pub(super) const BLOCK_TIMEOUT: Duration = Duration::from_millis(50);
/// The least silence that cancels a command, or turns it into a query.
pub(super) const COMMAND_TIMEOUT: Duration = Duration::from_millis(500);
pub(super) const MEASURING_TIME: Duration = Duration::from_millis(270);

/// One of the controller's two outputs, with 160 bytes of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// LINE1.
    One,
    /// LINE2.
    Two,
}

impl Line {
    /// LINE1, then LINE2.
    pub const BOTH: [Self; 2] = [Self::One, Self::Two];

    /// 0 for LINE1, 1 for LINE2.
    pub fn index(self) -> usize {
        self as usize
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LINE{}", self.index() + 1)
    }
}

/// The lines that a command acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lines {
    /// LINE1.
    One,
    /// LINE2.
    Two,
    /// Bytes are written to both. Reads, pointers and strings act on LINE1.
    Both,
}

impl Lines {
    pub(super) fn each(self) -> &'static [Line] {
        match self {
            Self::One => &[Line::One],
            Self::Two => &[Line::Two],
            Self::Both => &Line::BOTH,
        }
    }

    /// The line that reads, pointers and strings act on.
    pub(super) fn first(self) -> Line {
        if self == Self::Two { Line::Two } else { Line::One }
    }
}

impl From<Line> for Lines {
    fn from(line: Line) -> Self {
        match line {
            Line::One => Self::One,
            Line::Two => Self::Two,
        }
    }
}

bitflags::bitflags! {
    /// The STATUS byte.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Status: u8 {
        /// LINE1 is selected.
        const LINE1 = 1;
        /// LINE2 is selected.
        const LINE2 = 1 << 1;
        /// The digit and character pointers move down.
        const COUNT_DOWN = 1 << 2;
        /// The power LED is on.
        const POWER_LED = 1 << 5;
        /// Replies are phrases, not single bytes.
        const LITERAL = 1 << 7;
    }
}

impl Status {
    /// The selected lines, if there are any.
    pub fn lines(self) -> Option<Lines> {
        match (self.contains(Self::LINE1), self.contains(Self::LINE2)) {
            (true, true) => Some(Lines::Both),
            (true, false) => Some(Lines::One),
            (false, true) => Some(Lines::Two),
            (false, false) => None,
        }
    }

    /// How the controller words its replies.
    pub fn reply_mode(self) -> ReplyMode {
        if self.contains(Self::LITERAL) { ReplyMode::Literal } else { ReplyMode::OneByte }
    }

    /// This STATUS with exactly these lines selected, and the pointers counting up.
    pub(super) fn selecting(mut self, lines: Lines) -> Self {
        self.set(Self::LINE1, lines != Lines::Two);
        self.set(Self::LINE2, lines != Lines::One);
        self - Self::COUNT_DOWN
    }
}
