use super::GENERATOR_HEADER;
use crate::device::dca2x16::wiring::GENERATOR_BODY;

/// How the controller words its messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReplyMode {
    /// A letter: the maker's "hexadecimal message mode".
    OneByte,
    /// A phrase.
    Literal,
}

macro_rules! messages {
    ($($name:ident = $letter:literal, $phrase:literal;)*) => {
        /// A fixed reply.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Message {
            $(#[doc = concat!("`", $letter, "`, or `", $phrase, "`.")] $name),*
        }

        impl Message {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            /// What the controller sends.
            pub fn text(self, mode: ReplyMode) -> &'static str {
                match (self, mode) {
                    $((Self::$name, ReplyMode::OneByte) => $letter,)*
                    $((Self::$name, ReplyMode::Literal) => $phrase,)*
                }
            }
        }
    };
}

messages! {
    Ok = "O", "OK";
    Set = "S", "SET";
    Done = "D", "DONE";
    Error = "E", "ERROR";
    Clear = "C", "CLEAR";
    WrongValue = "W", "WRONG VALUE";
    Timeout = "T", "TIMEOUT ERROR";
    IncorrectValue = "U", "INCORRECT VALUE";
    ParameterMissing = "P", "PARAMETER MISSING";
    WrongCommand = "R", "WRONG COMMAND CODE";
    AddressOutOfRange = "A", "ADDRESS IS OUT OF RANGE";
    Test = "t", "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG";
}

impl Message {
    /// The message that these bytes are, in either mode.
    pub(crate) fn recognise(bytes: &[u8]) -> Option<Self> {
        let end = bytes.iter().rposition(|&byte| !is_trailer(byte))?;
        let is = |message: Self, mode| message.text(mode).as_bytes() == &bytes[..=end];
        let mut all = Self::ALL.iter().copied();
        all.find(|&message| is(message, ReplyMode::OneByte) || is(message, ReplyMode::Literal))
    }

    pub(crate) fn is_refusal(self) -> bool {
        !matches!(self, Self::Ok | Self::Set | Self::Done | Self::Clear | Self::Test)
    }
}

/// What the controller answered to one command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The command has no reply, or did not need to be sent.
    None,
    /// A message, and the mode that it came in.
    Message(Message, ReplyMode),
    /// An echo, a value or a block.
    Data(Vec<u8>),
}

impl Reply {
    /// The bytes of [`Reply::Data`]. Other replies have none.
    pub fn data(&self) -> &[u8] {
        match self {
            Self::Data(bytes) => bytes,
            Self::None | Self::Message(..) => &[],
        }
    }

    pub(crate) fn refusal(&self) -> Option<Message> {
        match *self {
            Self::Message(message, _) if message.is_refusal() => Some(message),
            _ => None,
        }
    }
}

/// The generator's 1022 bytes within a download, which may or may not begin with `1B 3F`.
/// One of 1024 bytes that begins otherwise is assumed to have its two spare bytes at the end.
pub fn generator_body(download: &[u8]) -> Option<&[u8]> {
    match download.strip_prefix(&GENERATOR_HEADER) {
        Some(body) => (body.len() == GENERATOR_BODY).then_some(body),
        None if [GENERATOR_BODY, GENERATOR_BODY + 2].contains(&download.len()) => {
            download.get(..GENERATOR_BODY)
        }
        None => None,
    }
}

/// Whether a byte may follow a phrase without meaning anything.
pub fn is_trailer(byte: u8) -> bool {
    matches!(byte, b' ' | b'!' | b'\r' | b'\n')
}
