//! The sign's pages, blocks and schedules, and what each command does to them.

use std::collections::BTreeMap;

use super::protocol::{
    BLOCK_BYTES, BLOCK_COLUMNS, DOT_COLOURS, REPERTOIRE, ROWS, SCROLL, SPEEDS, place_of,
};
use crate::device::paged::Showing;
use crate::frame::{Pixels, colour};
use crate::link::read_hex;
use crate::show::Message;
use crate::show::script::Code;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    /// Each from its entry effect on.
    pages: BTreeMap<u8, Vec<u8>>,
    blocks: BTreeMap<[u8; 2], Vec<u8>>,
    /// The pages of each. All are taken to be in force.
    schedules: BTreeMap<u8, Vec<u8>>,
    default_page: Option<u8>,
}

impl Memory {
    pub fn holding(payloads: &[Vec<u8>]) -> Self {
        let mut memory = Self::default();
        payloads.iter().for_each(|payload| _ = memory.obey(payload));
        memory
    }

    /// Says whether the command is known.
    pub fn obey(&mut self, payload: &[u8]) -> bool {
        let Some((tag, rest)) = split_tag(payload) else { return false };
        let are_digits = |bytes: &[u8], count| {
            bytes.get(..count).is_some_and(|it: &[u8]| it.iter().all(u8::is_ascii_digit))
        };
        match (tag, rest) {
            (b"L1", &[b'<', b'P', page @ b'A'..=b'Z', b'>', ref text @ ..])
                if Style::of(text).is_some() =>
            {
                self.pages.insert(page, text.into());
            }
            (&[b'G', page @ b'A'..=b'P', block @ b'1'..=b'8'], dots)
                if dots.len() == BLOCK_BYTES =>
            {
                self.blocks.insert([page, block], dots.into());
            }
            (&[b'T', schedule @ b'A'..=b'E'], rest)
                if are_digits(rest, 20) && rest.len() <= 20 + 31 =>
            {
                self.schedules.insert(schedule, rest[20..].into());
            }
            (&[b'D', b'T', schedule @ b'A'..=b'E'], []) => _ = self.schedules.remove(&schedule),
            (&[b'D', b'L', b'1', b'P', page @ b'A'..=b'Z'], []) => _ = self.pages.remove(&page),
            (b"D*", []) => *self = Self::default(),
            (&[b'R', b'P', page @ b'A'..=b'Z'], []) => self.default_page = Some(page),
            ([b'B', b'A'..=b'D'], []) => {}
            (b"SC", time) if time.len() == 14 && are_digits(time, 14) => {}
            _ => return false,
        }
        true
    }

    pub fn showing(&self, columns: usize) -> Showing {
        let mut showing = Showing::default();
        let mut order = Vec::from_iter(self.schedules.values().flatten());
        order.extend(self.default_page.iter().filter(|_| self.schedules.is_empty()));
        let pages = order.into_iter().filter_map(|letter| Style::of(self.pages.get(letter)?));
        showing.messages =
            pages.map(|(style, text)| self.message(style, text, columns, &mut showing)).collect();
        showing
    }

    /// One of ours that looks much like a page.
    fn message(
        &self,
        style: Style,
        mut text: &[u8],
        columns: usize,
        showing: &mut Showing,
    ) -> String {
        let mut message = style.commands(text.starts_with(b"<N"));
        // A block's dark end must not make a page scroll that fits.
        let mut room = if text.starts_with(b"<N") { columns } else { usize::MAX };
        let mut picture = |pixels: Pixels| {
            let width = pixels.width().min(room);
            room -= width;
            if width == 0 { String::new() } else { showing.picture(pixels.resized(width, ROWS)) }
        };
        while let [letter, after @ ..] = text {
            let named = |codes| Code::name_at(codes, text);
            let Some((tag, rest)) = split_tag(text) else {
                message += &Message::escape(&char::from(*letter).to_string());
                text = after;
                continue;
            };
            message += &match *tag {
                [b'C', _] => {
                    format!("{{colour {}}}", named(REPERTOIRE.colours).unwrap_or("orange"))
                }
                [b'G', page, block] => {
                    self.block([page, block]).map(&mut picture).unwrap_or_default()
                }
                [b'N', ref digits @ ..] => {
                    picture(Pixels::new(read_hex(digits).unwrap_or(0), ROWS))
                }
                _ => named(REPERTOIRE.clocks).unwrap_or_default().into(),
            };
            text = rest;
        }
        message
    }

    fn block(&self, name: [u8; 2]) -> Option<Pixels> {
        let (dots, mut pixels) = (self.blocks.get(&name)?, Pixels::new(BLOCK_COLUMNS, ROWS));
        for (column, row) in (0..BLOCK_COLUMNS).flat_map(|x| (0..ROWS).map(move |y| (x, y))) {
            let (at, shift) = place_of(column, row);
            if let Some(bits) = usize::from(dots[at] >> shift & 3).checked_sub(1) {
                pixels.light(column, row, colour::parse(DOT_COLOURS[bits]));
            }
        }
        Some(pixels)
    }
}

/// What is within the brackets that these bytes begin with, and what follows.
fn split_tag(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let end = bytes.strip_prefix(b"<")?.iter().position(|&it| it == b'>')?;
    Some((&bytes[1..=end], &bytes[end + 2..]))
}

/// The letters of the four tags that a page begins with.
#[derive(Clone, Copy)]
struct Style {
    entry: u8,
    method: u8,
    wait: u8,
    exit: u8,
}

impl Style {
    /// Also gives the text.
    fn of(mut page: &[u8]) -> Option<(Self, &[u8])> {
        let [entry, method, wait, exit] = b"FMWF".map(|wanted| {
            let (&[name, letter], rest) = split_tag(page)? else { return None };
            page = rest;
            (name == wanted && letter.is_ascii_alphabetic()).then_some(letter)
        });
        let is_text = page.iter().all(|it| matches!(it, 0x20..=0x7F));
        is_text.then_some((Self { entry: entry?, method: method?, wait: wait?, exit: exit? }, page))
    }

    fn commands(self, is_placed: bool) -> String {
        let level = SPEEDS.iter().rposition(|&first| first <= self.method).unwrap_or(0);
        let speed = format!("{{speed {}}}", ["fast", "normal", "slow", "slow"][level]);
        if !is_placed && [self.entry] == SCROLL.as_bytes() {
            return speed + "{scroll through}";
        }
        let effect = |code| Code::name_at(REPERTOIRE.entries, &[code]).unwrap_or("none");
        let pause = f32::from(self.wait.to_ascii_uppercase() - b'A').max(0.5);
        let blink = if self.method == SPEEDS[level] + 1 { "{blink}" } else { "" };
        format!(
            "{speed}{{in {}}}{{out {}}}{{pause {pause}}}{blink}",
            effect(self.entry),
            effect(self.exit)
        )
    }
}
