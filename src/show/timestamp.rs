//! Moments and lengths of time as feeds write them.

use super::time::{DAY, HOUR, MINUTE, SECOND, parse_clock_length, parse_date, parse_time_of_day};

const MONTHS: &str =
    "january february march april may june july august september october november december";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
/// Those of RFC 822, and Europe's. Others, such as IST and BST, stand for several zones.
const ZONES: &str = "z+0 ut+0 utc+0 gmt+0 est-5 edt-4 cst-6 cdt-5 mst-7 mdt-6 pst-8 pdt-7 \
    wet+0 west+1 cet+1 cest+2 eet+2 eest+3 msk+3 jst+9";
/// A small number is a length of time. This one would be three years, and as Unix time is in 1973.
const DATES_FROM: f64 = 1e8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stamp {
    /// Unix time.
    Utc(i64),
    /// A wall-clock time, which does not say where.
    Wall(i64),
}

/// Why something is not read as a moment. Each finishes the sentence “The value …”.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Doubt {
    #[error("is no timestamp")]
    NoStamp,
    #[error("could have its day or its month first, so it is not read as a date")]
    Order,
    #[error("could be a date or Unix time, so it is read as neither")]
    Digits,
}

impl Stamp {
    fn new(wall: i64, offset: Option<i64>) -> Self {
        offset.map_or(Self::Wall(wall), |offset| Self::Utc(wall - offset))
    }

    pub fn parse(text: &str) -> Result<Self, Doubt> {
        let text = text.trim();
        let (digits, rest) =
            text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(text.len()));
        // XMLTV, and Microsoft's JSON.
        let compact = || {
            (digits.len() == 14).then(|| iso(&[&digits[..8], "T", &digits[8..], rest].concat()))?
        };
        let wrapped = || {
            text.strip_prefix("/Date(")?
                .split(['+', '-', ')'])
                .next()?
                .parse()
                .ok()
                .filter(|&it| it < 1 << 48)
        };
        let found = iso(text).or_else(compact).or_else(|| wrapped().map(Self::Utc));
        found.map_or_else(
            || Parts::of(&text.to_ascii_lowercase()).ok_or(Doubt::NoStamp)?.stamp(),
            Ok,
        )
    }

    /// Unix time in seconds or a fraction of them, or a date's digits as in 20301224180000.
    pub fn of_number(number: f64) -> Result<Self, Doubt> {
        let digits = (number as u64).to_string();
        let is_near = ("197".."22").contains(&&*digits) && number.fract() == 0.0;
        let as_date = || iso(&[digits.get(..8)?, "T", &format!("{:0<6.6}", &digits[8..])].concat());
        match (digits.len(), as_date().filter(|_| is_near)) {
            // As Unix time these would be in 1970, or in 2600.
            (8 | 14 | 17, Some(date)) => Ok(date),
            (12, Some(_)) => Err(Doubt::Digits),
            _ if number.abs() < DATES_FROM => Err(Doubt::NoStamp),
            _ => {
                let mut milliseconds = [1e3, 1.0, 1e-3, 1e-6].into_iter().map(|unit| number * unit);
                let time = milliseconds.find(|time| time.abs() < DATES_FROM * 1e6);
                time.map(|time| Self::Utc(time.round() as i64)).ok_or(Doubt::NoStamp)
            }
        }
    }
}

/// The time since midnight of `17:05`, `17:05:30` or `5:05 PM`.
pub fn time_of_day(text: &str) -> Option<i64> {
    let text = text.to_ascii_lowercase();
    let parts = Parts::of(&text)?;
    parts
        .time
        .filter(|_| parts.numbers.is_empty() && parts.month.is_none() && parts.offset.is_none())
}

/// Reads `0:05:30`, `PT5M30S`, `5 min 30 s`, and days before a clock as in `1 day, 2:03:04` or
/// `1T02:03:04`. `5:30` could be hours or minutes, and a month has no fixed length.
pub fn length(text: &str) -> Option<i64> {
    let text = text.trim().to_ascii_lowercase();
    let (mut rest, mut total) = (text.strip_prefix('p').unwrap_or(&text), None);
    let mut is_iso_date = rest.len() < text.len();
    loop {
        is_iso_date &= !rest.starts_with('t');
        rest = rest.trim_start_matches([' ', ',', 't']);
        let is_digit = |it: char| it.is_ascii_digit() || ".:".contains(it);
        let (number, after) = rest.split_at(rest.find(|it| !is_digit(it)).unwrap_or(rest.len()));
        let after = after.trim_start();
        // In ISO 8601 a T follows the days at once.
        let letters = if after.starts_with("dt") {
            1
        } else {
            after.bytes().take_while(u8::is_ascii_alphabetic).count()
        };
        let term = match &after[..letters] {
            "" if rest.is_empty() => return total,
            "" if number.matches(':').count() == 2 => {
                // .NET writes the days before a point.
                let (days, clock) = number
                    .split_once('.')
                    .filter(|it| !it.0.contains(':'))
                    .unwrap_or(("0", number));
                i64::from(days.parse::<u16>().ok()?) * DAY + parse_clock_length(clock)?
            }
            unit => {
                let count = number.parse().ok().filter(|&count: &f64| count < 1e9)?;
                (count * unit_length(unit, is_iso_date)? as f64).round() as i64
            }
        };
        (rest, total) = (&after[letters..], Some(total.unwrap_or(0_i64).checked_add(term)?));
    }
}

fn unit_length(unit: &str, is_iso_date: bool) -> Option<i64> {
    match unit.strip_suffix('s').filter(|it| it.len() > 1).unwrap_or(unit) {
        "w" | "week" => Some(7 * DAY),
        "d" | "day" | "t" => Some(DAY),
        "h" | "hr" | "hour" => Some(HOUR),
        "m" | "min" | "minute" if !is_iso_date => Some(MINUTE),
        "s" | "sec" | "second" => Some(SECOND),
        _ => None,
    }
}

/// What a date in words or in a country's order is made of.
#[derive(Default)]
struct Parts<'a> {
    numbers: Vec<&'a str>,
    month: Option<usize>,
    has_points: bool,
    time: Option<i64>,
    offset: Option<i64>,
}

impl<'a> Parts<'a> {
    /// `None` if any word is unknown, since that may be a zone.
    fn of(text: &'a str) -> Option<Self> {
        let mut parts = Self::default();
        // JavaScript names the zone once more, in brackets.
        for mut word in text.split('(').next()?.split([' ', ',', '\u{A0}', '\u{202F}']) {
            if word.starts_with(|it: char| it.is_ascii_digit()) && word.contains(':') {
                let end = word
                    .find(|it: char| !it.is_ascii_digit() && !".:".contains(it))
                    .unwrap_or(word.len());
                parts.time = Some(parse_time_of_day(word[..end].split('.').next()?)?);
                word = &word[end..];
            }
            match (word, offset(word)) {
                ("" | "at" | "of" | "uhr" | "-", _) => {}
                ("am" | "a.m." | "pm" | "p.m.", _) => {
                    let time = parts.time.filter(|time| (HOUR..13 * HOUR).contains(time))?;
                    parts.time = Some(
                        time % (12 * HOUR) + if word.starts_with('p') { 12 * HOUR } else { 0 },
                    );
                }
                (_, Some(offset)) => parts.offset = Some(offset),
                _ => word
                    .split(['-', '/', '.'])
                    .filter(|it| !it.is_empty())
                    .try_for_each(|it| parts.add(it))?,
            }
            parts.has_points |=
                word.contains('.') && word.starts_with(|it: char| it.is_ascii_digit());
        }
        Some(parts)
    }

    fn add(&mut self, word: &'a str) -> Option<()> {
        let place = |names: &str| {
            names.split(' ').position(|name| word.len() >= 3 && name.starts_with(word))
        };
        let number =
            ["st", "nd", "rd", "th"].iter().find_map(|it| word.strip_suffix(it)).unwrap_or(word);
        if number.parse::<u16>().is_ok() {
            self.numbers.push(number);
        } else if place(WEEKDAYS).is_none() {
            self.month = Some(place(MONTHS)? + 1);
        }
        Some(())
    }

    fn stamp(&self) -> Result<Stamp, Doubt> {
        let is_month = |number: &str| number.parse().is_ok_and(|it: u8| it <= 12);
        let date = match (&self.numbers[..], self.month) {
            (&[year, day] | &[day, year], Some(month)) if year.len() == 4 => {
                format!("{year}-{month}-{day}")
            }
            // RFC 822
            (&[day, year], Some(month)) if self.offset.is_some() => {
                format!("20{year}-{month}-{day}")
            }
            (&[year, month, day], None) if year.len() == 4 => format!("{year}-{month}-{day}"),
            (&[one, other, year], None) if year.len() == 4 => match [one, other].map(is_month) {
                // Only countries that put the day first write points.
                [true, true] if !self.has_points && one.parse::<u8>() != other.parse() => {
                    return Err(Doubt::Order);
                }
                [_, true] => format!("{year}-{other}-{one}"),
                [_, false] => format!("{year}-{one}-{other}"),
            },
            ([_, _, _], None) => return Err(Doubt::Order),
            _ => return Err(Doubt::NoStamp),
        };
        Ok(Stamp::new(
            parse_date(&date).ok_or(Doubt::NoStamp)? + self.time.unwrap_or(0),
            self.offset,
        ))
    }
}

/// How far `+0100`, `-05:00`, `GMT+1` or `EST` is ahead of UTC.
fn offset(zone: &str) -> Option<i64> {
    let zone = zone.to_ascii_lowercase();
    let (name, shift) = zone.split_at(zone.find(['+', '-']).unwrap_or(zone.len()));
    let named = || {
        ZONES
            .split(' ')
            .find_map(|it| it.strip_prefix(name).filter(|it| it.starts_with(['+', '-'])))
    };
    let shift = match (name, shift) {
        ("" | "gmt" | "utc", shift) if !shift.is_empty() => shift,
        (_, "") => named()?,
        _ => return None,
    };
    let length =
        parse_digit_pairs(&format!("{:0>2}", shift.get(1..).filter(|it| !it.is_empty())?))?;
    Some(if shift.starts_with('-') { -length } else { length })
}

/// As in `2022-08-30T06:36:27.5+02:00` or `20220830T0436Z`. The time of day may be left out.
fn iso(text: &str) -> Option<Stamp> {
    // A zone's name in brackets only repeats the offset.
    let text = text.split('[').next()?;
    let (date, rest) = text.split_once(['T', 't', ' ']).unwrap_or((text, "00"));
    let date = match date.len() {
        8 if !date.contains('-') => {
            parse_date(&[date.get(..4)?, date.get(4..6)?, date.get(6..)?].join("-"))
        }
        _ => parse_date(date),
    };
    let (time, zone) =
        rest.split_at(rest.find(['Z', 'z', 'U', '+', '-', ' ']).unwrap_or(rest.len()));
    let (time, fraction) = time.split_once(['.', ',']).unwrap_or((time, ""));
    let mut digits = fraction.chars().chain(['0'; 3]).take(3);
    let milliseconds = digits.try_fold(0, |sum, digit| Some(sum * 10 + digit.to_digit(10)?))?;
    let ahead = match zone.trim_start() {
        "" => None,
        zone => Some(offset(zone)?),
    };
    Some(Stamp::new(date? + parse_digit_pairs(time)? + i64::from(milliseconds), ahead))
}

/// Reads a time of day whose colons may be left out, as may all but its hours.
fn parse_digit_pairs(text: &str) -> Option<i64> {
    if text.contains(':') {
        return parse_time_of_day(text);
    }
    let pair = |at: usize| if at < text.len() { text.get(at..at + 2) } else { Some("0") };
    parse_time_of_day(&[text.get(..2)?, pair(2)?, pair(4)?].join(":")).filter(|_| text.len() <= 6)
}
