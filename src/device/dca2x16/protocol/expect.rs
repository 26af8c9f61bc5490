//! Replies have no framing, so bytes are read by what the pending command may return.

use super::{BANNER, Message, Reply, ReplyMode, Status, generator_body, is_trailer};
use crate::device::dca2x16::wiring::GENERATOR_BODY;

/// ` !!!`, CR and LF.
const LONGEST_TRAILER: usize = 6;

/// What a command may return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    Nothing,
    Message(Message),
    /// The test's message in either mode.
    Test,
    Echo(u8),
    /// One echo, or one for each of two lines.
    Echoes(u8),
    /// An echo, or this refusal.
    Pointer(u8, Message),
    /// An echo or DONE, in the old or the new mode.
    Status(Status),
    /// This many bytes of any value.
    Counted(usize),
    Generator,
    /// Three bytes, which the banner may follow.
    Area,
    AreaThenBanner,
    /// The banner, whatever comes before it.
    Banner,
    Anything,
}

/// What the bytes so far amount to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parsed {
    Incomplete,
    Wrong,
    Complete(Reply),
    /// A phrase, which a trailer may yet follow.
    Phrase(Reply),
    /// Complete unless more comes.
    Open(Reply),
}

/// The banner's `D` may have been taken for DONE or for an echo, so the rest is enough.
pub fn ends_with_banner(bytes: &[u8]) -> bool {
    bytes.trim_ascii_end().ends_with(&BANNER[1..])
}

/// A controller that has started may go on to answer what was sent meanwhile.
pub fn holds_banner(bytes: &[u8]) -> bool {
    bytes.windows(BANNER.len() - 1).any(|part| part == &BANNER[1..])
}

impl Parsed {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Wrong, parsed) | (parsed, Self::Wrong) => parsed,
            (Self::Complete(reply), Self::Incomplete) => Self::Open(reply),
            (parsed, _) => parsed,
        }
    }
}

impl Expect {
    pub fn parse(self, mode: ReplyMode, bytes: &[u8]) -> Parsed {
        let data = || Reply::Data(bytes.to_vec());
        match self {
            Self::Nothing if bytes.is_empty() => Parsed::Open(Reply::None),
            Self::Nothing => Parsed::Wrong,
            Self::Message(expected) => message(expected, mode, bytes),
            Self::Test => message(Message::Test, ReplyMode::OneByte, bytes).or(message(
                Message::Test,
                ReplyMode::Literal,
                bytes,
            )),
            Self::Echo(value) => echo(value, bytes),
            Self::Echoes(value) if bytes == [value] => Parsed::Open(data()),
            Self::Echoes(value) => echo(value, bytes.strip_prefix(&[value]).unwrap_or(bytes)),
            Self::Pointer(value, refusal) => echo(value, bytes).or(message(refusal, mode, bytes)),
            Self::Status(status) if status.reply_mode() == mode => {
                echo(status.bits(), bytes).or(message(Message::Done, mode, bytes))
            }
            Self::Status(status) => echo(status.bits(), bytes)
                .or(message(Message::Done, ReplyMode::OneByte, bytes))
                .or(message(Message::Done, ReplyMode::Literal, bytes)),
            Self::Counted(count) if bytes.len() < count => Parsed::Incomplete,
            Self::Counted(count) if bytes.len() == count => Parsed::Complete(data()),
            Self::Counted(_) => Parsed::Wrong,
            Self::Generator => match generator_body(bytes) {
                Some(_) if bytes.len() == GENERATOR_BODY => Parsed::Open(data()),
                Some(_) => Parsed::Complete(data()),
                None if bytes.len() < GENERATOR_BODY + 2 => Parsed::Incomplete,
                None => Parsed::Wrong,
            },
            Self::Area => match bytes.split_at_checked(3) {
                None => Parsed::Incomplete,
                Some((_, [])) => Parsed::Complete(data()),
                Some((_, rest)) => phrase(BANNER, rest, data()),
            },
            Self::AreaThenBanner => match bytes.split_at_checked(3) {
                None => Parsed::Incomplete,
                Some((area, rest)) => phrase(BANNER, rest, Reply::Data(area.to_vec())),
            },
            Self::Banner => match bytes.windows(BANNER.len()).position(|part| part == BANNER) {
                Some(at) => phrase(BANNER, &bytes[at..], Reply::Data(BANNER.to_vec())),
                None => Parsed::Incomplete,
            },
            Self::Anything => Parsed::Open(data()),
        }
    }
}

fn echo(value: u8, bytes: &[u8]) -> Parsed {
    match *bytes {
        [] => Parsed::Incomplete,
        [byte] if byte == value => Parsed::Complete(Reply::Data(vec![value])),
        _ => Parsed::Wrong,
    }
}

fn message(message: Message, mode: ReplyMode, bytes: &[u8]) -> Parsed {
    let (text, reply) = (message.text(mode).as_bytes(), Reply::Message(message, mode));
    match (mode, bytes) {
        (ReplyMode::Literal, _) => phrase(text, bytes, reply),
        (ReplyMode::OneByte, []) => Parsed::Incomplete,
        (ReplyMode::OneByte, _) if bytes == text => Parsed::Complete(reply),
        (ReplyMode::OneByte, _) => Parsed::Wrong,
    }
}

fn phrase(text: &[u8], bytes: &[u8], reply: Reply) -> Parsed {
    match bytes.strip_prefix(text) {
        None if text.starts_with(bytes) => Parsed::Incomplete,
        Some(rest) if rest.len() <= LONGEST_TRAILER && rest.iter().all(|&b| is_trailer(b)) => {
            if rest.ends_with(b"\r\n") {
                Parsed::Complete(reply)
            } else {
                Parsed::Phrase(reply)
            }
        }
        _ => Parsed::Wrong,
    }
}
