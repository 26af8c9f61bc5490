//! The engine from the outside: a message and a time go in, a picture comes out.

mod clocks;
mod colours;
mod conditions;
mod editing;
mod effects;
mod lines;
mod motion;
mod numbers;
mod playlists;
mod points;
mod properties;
mod readings;
mod scripts;
mod syntax;
mod text;
mod timestamps;

use std::sync::Arc;
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};

use super::*;
use crate::font::Library;
use crate::frame::{CellKind, Frame, Pixels, Segments, Shape};

const DIGITS: Shape = Shape::cells(CellKind::Seven, 4);
const LETTERS: Shape = Shape::cells(CellKind::Fourteen, 4);
const LINE: Shape = Shape::cells(CellKind::Fourteen, 8);
const WIDE: Shape = Shape::cells(CellKind::Fourteen, 40);
const SIGN: Shape = Shape::Matrix { columns: 40, rows: 7 };

const TALL: Shape = Shape::Matrix { columns: 32, rows: 16 };

/// Central Europe, whose clocks go forward at 01:00 UTC on 31 March 2030, Tokyo, and
/// Berlin with its summer time. Of the languages, a little German.
struct Zones;

impl TimeZones for Zones {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        match zone {
            None if at < Timestamp::constant(1_901_149_200, 0) => Some(Offset::constant(1)),
            None => Some(Offset::constant(2)),
            Some("Asia/Tokyo") => Some(Offset::constant(9)),
            Some("Europe/Berlin") => {
                Some(TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").ok()?.to_offset(at))
            }
            Some(_) => None,
        }
    }

    fn language(&self, tag: Option<&str>) -> Option<Arc<Language>> {
        let Some(tag) = tag else { return Some(Language::english()) };
        let mut german =
            Language { decimal_separator: ',', group_separator: '.', ..Language::default() };
        german.days.long[1] = "Dienstag".into();
        german.months.long[0] = "Januar".into();
        german.months_in_dates.long[0] = "des Januars".into();
        (tag == "de").then(|| german.into())
    }
}

/// A player and its surroundings, which start on Monday 7 January 2030 at 15:04:05 local time.
struct Rig {
    player: Player,
    start: Timestamp,
    values: Values,
    fonts: Library,
}

impl Rig {
    fn new(shape: Shape, message: &str) -> Self {
        assert_eq!(Message::parse(message).mistakes(), [], "{message}");
        Self::playing(shape, &Content::message(message))
    }

    fn playing(shape: Shape, content: &Content) -> Self {
        let mut player = Player::new(shape);
        player.set_content(content);
        let start = "2030-01-07T14:04:05Z".parse().unwrap();
        Self { player, start, values: Values::new(), fonts: Library::default() }
    }

    fn starting(mut self, time: &str) -> Self {
        self.start = time.parse().unwrap();
        self
    }

    fn with(mut self, name: &str, value: Value) -> Self {
        self.values.insert(name.into(), value);
        self
    }

    fn at(&mut self, milliseconds: u64) -> Shown {
        let elapsed = Duration::from_millis(milliseconds);
        let (time, values, fonts) = (self.start + elapsed, &self.values, &self.fonts);
        self.player.render(elapsed, &Surroundings { time, time_zones: &Zones, values, fonts })
    }

    fn art(&mut self, milliseconds: u64) -> String {
        art(&self.at(milliseconds).frame)
    }

    fn pixels(&mut self, milliseconds: u64) -> Pixels {
        let Frame::Matrix(pixels) = self.at(milliseconds).frame else { panic!("no matrix") };
        pixels
    }

    /// The first frames that it asks to show, each with its time.
    fn film(&mut self, frames: usize) -> Vec<(u64, Frame)> {
        let mut next = Some(0);
        let film = std::iter::from_fn(|| {
            let (now, shown) = (next?, self.at(next?));
            next = shown.next_change.map(|wait| now + wait.as_millis() as u64);
            Some((now, shown.frame))
        });
        film.take(frames).collect()
    }

    /// The same, as `0 AB__|200 B___`.
    fn story(&mut self, frames: usize) -> String {
        let tell = |(time, frame): (u64, Frame)| format!("{time} {}", art(&frame).replace(',', ""));
        self.film(frames).into_iter().map(tell).collect::<Vec<_>>().join("|")
    }
}

/// Cells as `1,9.,_,~` with `~` for a free shape; pixels and lamps as `#` and `.`.
fn art(frame: &Frame) -> String {
    match frame {
        Frame::Cells(cells) => {
            let cells = cells.iter().map(|cell| {
                let mark = |segment, mark| if cell.segments.contains(segment) { mark } else { "" };
                let symbol = cell.symbol.unwrap_or('~').to_string().replace(' ', "_");
                symbol + mark(Segments::DP, ".") + mark(Segments::COLON, ":")
            });
            cells.collect::<Vec<_>>().join(",")
        }
        Frame::Matrix(pixels) => pixels.to_string(),
        Frame::Lamps(lamps) => lamps.iter().map(|&lit| if lit { '#' } else { '.' }).collect(),
    }
}

/// The first picture of a message.
fn first(shape: Shape, message: &str) -> String {
    Rig::new(shape, message).art(0)
}

fn is_dark(frame: &Frame, shape: Shape) -> bool {
    !shape.spots().into_iter().any(|spot| frame.is_lit(spot))
}
