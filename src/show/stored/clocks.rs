//! The time zones that a sign's fields and schedules use, as tables of their changes.

use jiff::Timestamp;

use super::formula::Source;
use super::{Chunk, ChunkLink, Writer};
use crate::firmware::sign::format::{QUARTER_HOUR, source};
use crate::show::TimeZones;
use crate::show::time::{DAY, SECOND, WallClock};

/// The start of 2000, in Unix milliseconds.
pub const EPOCH: i64 = 946_684_800 * SECOND;

const QUARTER: i64 = QUARTER_HOUR as i64 * SECOND;
/// No zone changes its clocks and back within this time.
const STRIDE: i64 = 21 * DAY;

#[derive(Default)]
pub struct Clocks {
    /// The local one comes first, if there are any.
    zones: Vec<Option<String>>,
}

impl Clocks {
    pub const YEARS: i64 = 25;

    pub fn are_needed(&self) -> bool {
        !self.zones.is_empty()
    }

    /// Also for a schedule, which goes by the local zone.
    pub fn utc(&mut self) -> Source {
        if self.zones.is_empty() {
            self.zones.push(None);
        }
        Source::new(source::UTC, 0)
    }

    /// A source that takes a time zone.
    pub fn of(&mut self, kind: u8, zone: Option<&str>) -> Source {
        self.utc();
        let known = self.zones.iter().position(|it| it.as_deref() == zone);
        let index = known.unwrap_or_else(|| {
            self.zones.push(zone.map(Into::into));
            self.zones.len() - 1
        });
        Source::new(kind, index as u8)
    }

    pub fn write(&self, now: Timestamp, rules: &dyn TimeZones, writer: &mut Writer) -> ChunkLink {
        if !self.are_needed() {
            return ChunkLink::default();
        }
        // A day early, so that a computer's clock may be a little ahead of the sign's.
        let start = (now.as_millisecond() - DAY) / DAY * DAY;
        let mut clocks = Chunk::default();
        clocks.number(((start - EPOCH) / SECOND) as i32);
        for zone in &self.zones {
            clocks.link(writer.add(&changes(start, zone.as_deref(), rules)));
        }
        writer.add(&clocks)
    }
}

fn changes(start: i64, zone: Option<&str>, rules: &dyn TimeZones) -> Chunk {
    let offset = |time: i64| {
        let clock =
            Timestamp::from_millisecond(time).ok().and_then(|it| WallClock::new(it, rules, zone));
        clock.map_or(0, |clock| ((clock.now() - time) / QUARTER) as i32)
    };
    let (mut changes, mut last, mut time) = (Vec::new(), (EPOCH, offset(start)), start);
    while time < start + Clocks::YEARS * 366 * DAY && changes.len() < u8::MAX.into() {
        let mut changed = time + STRIDE;
        if offset(changed) != last.1 {
            while changed - time > QUARTER {
                let middle = (time + changed) / 2 / QUARTER * QUARTER;
                *(if offset(middle) == last.1 { &mut time } else { &mut changed }) = middle;
            }
            changes.push([((changed - last.0) / QUARTER) as i32, offset(changed)]);
            last = (changed, offset(changed));
        }
        time = changed;
    }
    let mut chunk = Chunk::default();
    chunk.number(offset(start)).byte(changes.len() as u8);
    changes.as_flattened().iter().for_each(|&number| _ = chunk.number(number));
    chunk
}
