//! The time until or since the moment that a value holds.

use super::{Field, Reader, Reading, day_of};
use crate::show::Value;
use crate::show::time::{DAY, MINUTE, WallClock};
use crate::show::timestamp::{self, Doubt, Stamp};
use crate::text;

impl Field {
    pub(super) fn read_distance(
        &self,
        value: &Value,
        is_since: bool,
        clock: &WallClock<'_>,
        reader: &mut Reader<'_>,
    ) -> Reading {
        let stamp = match value {
            Value::Stale => return Reading::Stale,
            Value::Text(text) if text::means_no_reading(text) => return Reading::Missing,
            Value::Text(text) => match (text::number(text, false), timestamp::time_of_day(text)) {
                (Some(number), _) => Stamp::of_number(number.value),
                (_, Some(time)) => Ok(Stamp::Wall(nearest(time, clock, reader))),
                _ => Stamp::parse(text),
            },
            Value::Number(number) => Stamp::of_number(*number),
            Value::Stopwatch { .. } => Err(Doubt::NoStamp),
        };
        let (wall, ahead) = match stamp {
            Ok(Stamp::Wall(time)) => (time, clock.until(time)),
            Ok(Stamp::Utc(time)) => {
                (clock.reading_at(time), time - reader.around.time.as_millisecond())
            }
            Err(doubt) => {
                self.notify(reader, &doubt.to_string());
                return Reading::Text("--".into());
            }
        };
        match self.resolution() {
            _ if is_since => self.since(clock, wall, ahead, reader.alarm),
            _ if self.counts_days() => self.until(clock, wall, reader.alarm),
            // Whole minutes, as on a platform: whoever is told of five must have five.
            step @ MINUTE.. if ahead >= step => {
                reader.alarm.ring_in(ahead % step + 1);
                Reading::Length(ahead - ahead % step)
            }
            MINUTE.. => Reading::Length(0),
            _ => self.counting_down(ahead, reader.alarm),
        }
    }
}

/// A time of day without a date is within twelve hours of now.
fn nearest(time: i64, clock: &WallClock<'_>, reader: &mut Reader<'_>) -> i64 {
    let nearest = day_of(clock.now() - time + DAY / 2) + time;
    reader.alarm.ring_in((nearest + DAY / 2 - clock.now()).max(1));
    nearest
}
