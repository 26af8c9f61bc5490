//! Clocks and counts as formulas for a sign.

use super::pattern::{Code, Pattern, Purpose, Unit};
use super::{Deadline, Field, Reader, Source as From, USUAL_LENGTHS};
use crate::firmware::sign::format::{date, source};
use crate::show::stored::{Clocks, EPOCH, Formula, Scale, Source};
use crate::show::time::{Alarm, DAY, HOUR, MINUTE, SECOND, WallClock};
use crate::show::{Language, Surroundings};
use crate::text;

/// As far ahead as a sign's time zones reach.
const YEARS_AHEAD: i64 = Clocks::YEARS * 366 * DAY;

impl Field {
    pub fn is_plain(&self) -> bool {
        let Self { calendar, length, scale, number, language, .. } = self;
        (calendar, length, scale, language) == (&None, &None, &None, &None)
            && !number.is_set()
            && !matches!(self.source, From::Distance { .. })
    }

    pub fn only_trims_decimals(&self) -> bool {
        self.number.only_trims() && self.length.is_none() && self.calendar.is_none()
    }

    pub fn is_padded(&self) -> bool {
        self.width().is_some() || self.fills_zone()
    }

    pub fn is_yearly(&self) -> bool {
        matches!(self.source, From::Countdown(Deadline::Yearly(..)))
    }

    /// Whether time alone changes it.
    pub fn follows_time(&self, around: &Surroundings<'_>) -> bool {
        match &self.source {
            From::Value { name, .. } => name == "stopwatch" && !around.values.contains_key(name),
            _ => true,
        }
    }

    /// For a field that [follows time](Self::follows_time): its parts from the first on, or what
    /// about it a sign cannot do.
    pub fn formulas(
        &self,
        around: &Surroundings<'_>,
        clocks: &mut Clocks,
    ) -> Result<Vec<Formula>, &'static str> {
        let step =
            self.calendar.as_ref().map_or(SECOND, Pattern::resolution).min(self.resolution());
        let (limit, far) = (|it: i64| i32::try_from(it).ok(), "count that far");
        let scale = |times, plus, divisor: i64| {
            limit(plus)
                .map(|plus| Scale { times, plus, divisor: divisor as i32, modulus: 0 })
                .ok_or(far)
        };
        let count = self.resolution();
        let played = Source::new(source::PLAYED, 0);
        match self.source {
            From::Countdown(Deadline::After(length)) | From::Value { from: Some(length), .. } => {
                return Ok(self.counted(played, scale(-1, length + count - 1, count)?));
            }
            From::Value { .. } => return Ok(self.counted(played, scale(1, 0, count)?)),
            From::Distance { .. } => return Err("count to or from the time in a value"),
            _ if step < SECOND => return Err("show the clock's fractions of a second"),
            _ => {}
        }

        let zone = self.zone.as_deref();
        let clock = WallClock::new(around.time, around.time_zones, zone).ok_or("know that zone")?;
        let now = around.time.as_millisecond();
        let in_utc = |time| (now + clock.until(time) - EPOCH) / SECOND;
        let midnight = |time: i64| (time - EPOCH).div_euclid(DAY);
        let (count, counts_days) = (count / SECOND, self.counts_days());
        let (utc, wall) = (clocks.utc(), source::WALL_CLOCK);
        let by_days = |clocks: &mut Clocks, scale| {
            let days = self.length_formulas().into_iter().map(|it| match it {
                Formula::Text(_) => it,
                _ => it.scaled(scale).divided((DAY / SECOND) as i32, 0),
            });
            read(days.collect(), clocks.of(wall, zone))
        };
        let source = match self.source {
            From::Countdown(Deadline::Yearly(day, time)) => {
                From::Countdown(Deadline::Once(day.next(clock.now()).ok_or(far)? + time))
            }
            ref other => other.clone(),
        };
        Ok(match source {
            From::Countdown(Deadline::Once(time)) if counts_days => {
                by_days(clocks, scale(-1, midnight(time), 1)?)
            }
            From::Since(time) if counts_days => by_days(clocks, scale(1, -midnight(time), 1)?),
            From::Countdown(Deadline::Once(time)) => {
                self.counted(utc, scale(-1, (in_utc(time) + count - 1).max(0), count)?)
            }
            From::Since(time) => {
                limit((now + YEARS_AHEAD - time) / SECOND).ok_or(far)?;
                self.counted(utc, scale(1, -in_utc(time), count)?)
            }
            From::Countdown(Deadline::Daily(time)) => {
                let number = (time / SECOND) as i32;
                let source = Source { number, ..clocks.of(source::UNTIL_DAILY, zone) };
                self.counted(source, scale(1, count - 1, count)?)
            }
            _ => {
                let language = self.language(&mut Reader::new(0, around, &mut Alarm::default()));
                let formulas = self.calendar.iter().flat_map(|it| it.time_formulas(&language));
                read(formulas.collect(), clocks.of(wall, zone))
            }
        })
    }

    /// With a scale that gives a count of its [resolution](Self::resolution).
    fn counted(&self, source: Source, scale: Scale) -> Vec<Formula> {
        let scaled =
            |it: Formula| if matches!(it, Formula::Text(_)) { it } else { it.scaled(scale) };
        read(self.length_formulas().into_iter().map(scaled).collect(), source)
    }

    fn length_formulas(&self) -> Vec<Formula> {
        if let Some(pattern) = &self.length {
            return pattern.length_formulas();
        }
        let usual = USUAL_LENGTHS.iter().filter_map(|&(from, usual)| {
            let formulas = Pattern::parse(usual, Purpose::Length).ok()?.length_formulas();
            Some(((from / SECOND) as i32, Formula::List(formulas)))
        });
        vec![Formula::Range(usual.collect())]
    }
}

fn read(formulas: Vec<Formula>, source: Source) -> Vec<Formula> {
    let read = |it: Formula| if matches!(it, Formula::Text(_)) { it } else { it.of(source, 2) };
    formulas.into_iter().map(read).collect()
}

impl Pattern {
    /// Of a time in seconds.
    fn time_formulas(&self, language: &Language) -> Vec<Formula> {
        let seconds = |length: i64| (length / SECOND) as i32;
        self.formulas(&|unit, letters| {
            let (number, date) =
                (Formula::Number(letters), |part, it| Formula::Date(part, Box::new(it)));
            let names = self.names(unit, letters, language).iter();
            let names = Formula::Pick(names.map(|name| Formula::Text(text::clean(name))).collect());
            match (unit, letters) {
                (Unit::Month, 3..) => date(date::MONTH, names),
                (Unit::Day, 3..) => date(date::WEEKDAY, names),
                (Unit::Year, 2) => date(date::YEAR, number.divided(1, 100)),
                (Unit::Year, _) => date(date::YEAR, number),
                (Unit::Month, _) => date(date::MONTH, number.plus(1)),
                (Unit::Week, _) => date(date::WEEK, number),
                (Unit::Day, _) => date(date::DAY, number),
                (Unit::Hour, _) if self.is_twelve_hour => {
                    number.plus(1).divided(seconds(HOUR), 12).plus(-seconds(HOUR))
                }
                (Unit::Hour, _) => number.divided(seconds(HOUR), 24),
                (Unit::Minute, _) => number.divided(seconds(MINUTE), 60),
                (Unit::Second | Unit::Fraction, _) => number.divided(1, 60),
            }
        })
    }

    /// Of a count of its [resolution](Self::resolution).
    fn length_formulas(&self) -> Vec<Formula> {
        self.formulas(&|unit, letters| {
            let size = unit.length(letters);
            let modulus = self.next_larger(size).map_or(0, |larger| larger / size);
            Formula::Number(letters).divided((size / self.resolution()) as i32, modulus as i32)
        })
    }

    fn formulas(&self, of_unit: &dyn Fn(Unit, usize) -> Formula) -> Vec<Formula> {
        let formula = |&code: &Code| match code {
            Code::Literal(character) => Formula::Text(character.into()),
            Code::Unit(unit, letters) => of_unit(unit, letters),
            Code::HalfOfDay { capitals } => {
                let halves = if capitals { ["AM", "PM"] } else { ["am", "pm"] };
                Formula::Pick(halves.map(Formula::text).into())
                    .divided((DAY / 2 / SECOND) as i32, 0)
            }
        };
        self.codes.iter().map(formula).collect()
    }
}
