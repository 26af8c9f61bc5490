//! The sign's files, and what each write does to them.

use std::collections::BTreeMap;

use super::protocol::{MOST_SHORT_BYTES, PRIORITY, Room};
use super::text::{self, PICTURE, REPERTOIRE, STRING};
use crate::device::paged::Showing;
use crate::frame::{Pixels, colour};
use crate::link::read_hex;
use crate::show::script::Code;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    pub priority: Option<Vec<u8>>,
    files: BTreeMap<u8, (Room, Vec<u8>)>,
    order: Vec<u8>,
    pub has_24_hours: bool,
    /// How often a write has restarted the scroll.
    pub restarts: u64,
}

impl Memory {
    /// A write that the sign cannot take is dropped without a word.
    pub fn obey(&mut self, payload: &[u8], pool: usize) {
        let mut restarts = true;
        match *payload {
            [b'A', PRIORITY] => restarts = self.priority.take().is_some(),
            [b'A', PRIORITY, ref text @ ..] if text.len() <= MOST_SHORT_BYTES => {
                self.priority = Some(text.into());
            }
            [b'E', b'$', ref layout @ ..] => self.lay_out(layout, pool),
            [b'E', b'.', _, _, ref order @ ..] => self.order = order.into(),
            [b'E', b'\'', format] => self.has_24_hours = format == b'M',
            [command, label, ref data @ ..] => restarts = self.write(command, label, data),
            _ => restarts = false,
        }
        self.restarts += u64::from(restarts);
    }

    fn lay_out(&mut self, layout: &[u8], pool: usize) {
        let file = |entry: &[u8]| Some((entry[0], (Room::decode(&entry[1..])?, Vec::new())));
        self.files = layout.chunks(11).map(file).collect::<Option<_>>().unwrap_or_default();
        if self.used_bytes() > pool {
            self.files.clear();
        }
        self.order.clear();
    }

    /// Says whether that restarts the scroll.
    fn write(&mut self, command: u8, label: u8, data: &[u8]) -> bool {
        let file = self.files.get_mut(&label).filter(|(room, _)| room.command() == command);
        let Some((room, held)) = file else { return false };
        match *room {
            Room::Picture { .. } if self.priority.is_some() => return false,
            Room::Text(most) | Room::String(most) if data.len() > most => held.clear(),
            _ => *held = data.into(),
        }
        !matches!(room, Room::String(_))
    }

    pub fn used_bytes(&self) -> usize {
        Room::pool_bytes(self.files.values().map(|&(room, _)| room))
    }

    /// Empty for a file that is not there, or is of another sort than this command writes.
    pub fn file(&self, command: u8, label: u8) -> &[u8] {
        let file = self.files.get(&label).filter(|(room, _)| room.command() == command);
        file.map_or(&[], |(_, data)| data)
    }

    pub fn showing(&self) -> Showing {
        let (mut showing, stored) = (Showing::default(), self.order.iter());
        let texts = match &self.priority {
            Some(text) => vec![&text[..]],
            None => stored.map(|&label| self.file(b'A', label)).collect(),
        };
        let mut call = |item: &[u8]| match *item {
            [STRING, label] => text::decode(self.file(b'G', label), &mut |_| String::new()),
            [PICTURE, label] => {
                pixels(self.file(b'I', label)).map(|it| showing.picture(it)).unwrap_or_default()
            }
            _ => REPERTOIRE.clocks[usize::from(!self.has_24_hours)].name.into(),
        };
        showing.messages = texts.into_iter().map(|it| text::decode(it, &mut call)).collect();
        showing
    }
}

fn pixels(file: &[u8]) -> Option<Pixels> {
    let (size, lines) = file.split_at_checked(4)?;
    let mut pixels = Pixels::new(read_hex(&size[2..])?, read_hex(&size[..2])?);
    for (row, line) in lines.split(|&it| it == b'\r').enumerate() {
        for (column, &dot) in line.iter().enumerate().filter(|&(_, &dot)| dot != b'0') {
            let name = Code::name_at(REPERTOIRE.colours, &[dot]);
            pixels.light(column, row, name.and_then(colour::parse));
        }
    }
    Some(pixels)
}
