//! The simulated receiver: WLED's serial input, with a strip that has not been set up as a matrix.

use std::time::Duration;

use super::protocol::{BAUDS, FIRST_BAUD_COMMAND, IDENTIFY, LEDS_END, LEDS_START, READ_BACK};
use crate::link::{Emulator, Instant, earliest};

const BUILD: u32 = 2_508_020;
/// After this long without a frame, it goes back to its own effect.
const LIVE_TIME: Duration = Duration::from_millis(2500);
const JSON_PATIENCE: Duration = Duration::from_millis(100);
/// Lets a reply reach the host at the old rate.
const FLUSH_TIME: Duration = Duration::from_millis(5);

/// Its parser has no time-out, and between frames any byte may be a command.
#[derive(Debug)]
enum Parser {
    Idle,
    /// The bytes so far.
    Header(Vec<u8>),
    Levels {
        at: usize,
        count: usize,
    },
    /// The bytes so far, and when the last came.
    Json(Vec<u8>, Instant),
}

#[derive(Debug)]
pub struct Wled {
    /// The rate that it starts with.
    pub saved_baud: u32,
    pub matrix: Option<[usize; 2]>,
    baud: u32,
    next_baud: Option<(u32, Instant)>,
    parser: Parser,
    /// Red, green and blue for each LED, as they come in and as they show.
    incoming: Vec<u8>,
    pub shown: Vec<u8>,
    live_until: Option<Instant>,
    replies: Vec<u8>,
}

impl Wled {
    pub fn new(leds: usize, saved_baud: u32) -> Self {
        Self {
            saved_baud,
            matrix: None,
            baud: saved_baud,
            next_baud: None,
            parser: Parser::Idle,
            incoming: vec![0; 3 * leds],
            shown: vec![0; 3 * leds],
            live_until: None,
            replies: Vec::new(),
        }
    }

    pub fn resize(&mut self, leds: usize) {
        self.incoming.resize(3 * leds, 0);
        self.shown.resize(3 * leds, 0);
    }

    /// Whether it shows frames, and not its own effect.
    pub fn is_live(&self) -> bool {
        self.live_until.is_some()
    }

    fn obey(&mut self, now: Instant, command: u8) -> Parser {
        let baud = BAUDS.get(usize::from(command.wrapping_sub(FIRST_BAUD_COMMAND)));
        match (command, baud) {
            (b'A' | 0xC9, _) => return Parser::Header(vec![command]),
            (b'{', _) => return Parser::Json(vec![command], now),
            (IDENTIFY, _) => self.say(&format!("WLED {BUILD}")),
            (READ_BACK, _) => {
                let count = (self.shown.len() as u16).to_be_bytes();
                self.replies.extend([&LEDS_START[..], &count, &self.shown, &LEDS_END].concat());
            }
            (_, Some(&baud)) if baud != self.baud => {
                self.say(&format!("Baud is now {baud}"));
                self.next_baud = Some((baud, now + FLUSH_TIME));
            }
            _ => {}
        }
        Parser::Idle
    }

    fn obey_json(&mut self, json: &[u8]) {
        if json == br#"{"live":false}"# {
            self.live_until = None;
        } else if json == br#"{"v":true}"# {
            let matrix = self.matrix.map(|[w, h]| format!(r#","matrix":{{"w":{w},"h":{h}}}"#));
            let leds =
                format!(r#"{{"count":{}{}}}"#, self.shown.len() / 3, matrix.unwrap_or_default());
            self.say(&format!(r#"{{"state":{{"on":true}},"info":{{"leds":{leds}}}}}"#));
        }
    }

    fn show(&mut self, now: Instant) {
        // Going live clears the strip.
        if self.live_until.replace(now + LIVE_TIME).is_none() {
            self.incoming.fill(0);
        }
        self.shown.clone_from(&self.incoming);
    }

    fn say(&mut self, line: &str) {
        self.replies.extend(line.bytes().chain(*b"\r\n"));
    }
}

/// Adalight's, or that of TPM2, which WLED also takes.
fn read_header(header: Vec<u8>) -> Parser {
    let number = |high, low| usize::from(u16::from_be_bytes([high, low]));
    match header[..] {
        [b'A', b'd'] | [b'A', b'd', b'a', ..] if header.len() < 6 => Parser::Header(header),
        [0xC9, 0xDA] | [0xC9, 0xDA, _] => Parser::Header(header),
        [b'A', b'd', b'a', high, low, check] if check == high ^ low ^ 0x55 => {
            Parser::Levels { at: 0, count: 3 * (number(high, low) + 1) }
        }
        [0xC9, 0xDA, high, low] => Parser::Levels { at: 0, count: number(high, low) / 3 * 3 },
        _ => Parser::Idle,
    }
}

impl Emulator for Wled {
    fn baud(&self) -> u32 {
        self.baud
    }

    fn handle_byte(&mut self, now: Instant, byte: u8) {
        self.parser = match std::mem::replace(&mut self.parser, Parser::Idle) {
            Parser::Header(mut header) => {
                header.push(byte);
                read_header(header)
            }
            Parser::Levels { at, count } => {
                self.incoming.get_mut(at).into_iter().for_each(|level| *level = byte);
                if at + 1 < count {
                    Parser::Levels { at: at + 1, count }
                } else {
                    self.show(now);
                    Parser::Idle
                }
            }
            // The byte after JSON is dropped, and so is one that JSON cannot have.
            Parser::Json(json, last) if now - last < JSON_PATIENCE => match byte {
                _ if json.ends_with(b"}") => Parser::Idle,
                b' '..=b'~' => {
                    let json = [json, vec![byte]].concat();
                    self.obey_json(&json);
                    Parser::Json(json, now)
                }
                _ => Parser::Idle,
            },
            Parser::Idle | Parser::Json(..) => self.obey(now, byte),
        };
    }

    fn handle_timeout(&mut self, now: Instant) {
        self.live_until.take_if(|until| *until <= now);
        if let Some((baud, _)) = self.next_baud.take_if(|(_, at)| *at <= now) {
            self.baud = baud;
        }
    }

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        (!self.replies.is_empty()).then(|| std::mem::take(&mut self.replies))
    }

    fn poll_timeout(&self) -> Option<Instant> {
        earliest([self.live_until, self.next_baud.map(|it| it.1)])
    }

    fn power_cycle(&mut self, _now: Instant) {
        *self = Self { matrix: self.matrix, ..Self::new(self.shown.len() / 3, self.saved_baud) };
        self.say("Ada");
    }
}
