//! Setting the clock, digit by digit.

use std::ops::RangeInclusive;

use jiff::civil::{Date, DateTime};

use super::Key;
use super::screen::flashing;
use crate::font::Library;

/// Hours, minutes, day, month and year.
const RANGES: [RangeInclusive<i8>; 5] = [0..=23, 0..=59, 1..=31, 1..=12, 0..=99];
const CENTURY: i16 = 2000;
/// The steps are the ten digits, and then the confirmation.
const FIRST_OF_DATE: usize = 4;
const LAST_DIGIT: usize = 9;
const CONFIRMATION: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub struct TimeEntry {
    numbers: [i8; 5],
    step: usize,
}

pub enum Outcome {
    Editing(TimeEntry),
    Discarded,
    Confirmed(DateTime),
}

impl TimeEntry {
    pub fn new(now: DateTime) -> Self {
        let year = now.year().rem_euclid(100) as i8;
        Self { numbers: [now.hour(), now.minute(), now.day(), now.month(), year], step: 0 }
    }

    pub fn after(mut self, key: Key) -> Outcome {
        match (self.step, key) {
            (0, Key::VolumeDown) | (CONFIRMATION, Key::Down) => return Outcome::Discarded,
            (_, Key::VolumeDown) => self.step -= 1,
            (CONFIRMATION, Key::Set) => {
                return self.entered().map_or(Outcome::Discarded, Outcome::Confirmed);
            }
            (CONFIRMATION, Key::Up) => self.step = 0,
            (CONFIRMATION, _) => {}
            // Only now are the month and the year known, and with them whether the day exists.
            (LAST_DIGIT, Key::Set) if self.entered().is_none() => self.step = FIRST_OF_DATE,
            (_, Key::Set) => self.step += 1,
            (_, Key::VolumeUp) => self.step = LAST_DIGIT.min(self.step + 1),
            (_, Key::Digit(digit)) => {
                if let Some(changed) = self.with_digit(digit.into()) {
                    self = Self { step: LAST_DIGIT.min(self.step + 1), ..changed };
                }
            }
            (_, Key::Up | Key::Down) => {
                let turn = |&digit: &usize| Some(key.turn(digit, 10));
                let others = std::iter::successors(Some(self.digit()), turn).skip(1).take(9);
                self = others.filter_map(|digit| self.with_digit(digit)).next().unwrap_or(self);
            }
            _ => {}
        }
        Outcome::Editing(self)
    }

    pub fn message(self, fonts: &Library) -> String {
        let [hours, minutes, day, month, year] = self.numbers;
        let time = format!("{hours:02}:{minutes:02}");
        let (text, digit) = match self.step {
            CONFIRMATION => return flashing([&format!("{time} "), "OK", ""], fonts),
            ..FIRST_OF_DATE => (time, self.step),
            _ => (format!("{day:02}.{month:02}.{year:02}"), self.step - FIRST_OF_DATE),
        };
        let at = digit + digit / 2;
        flashing([&text[..at], &text[at..=at], &text[at + 1..]], fonts)
    }

    pub fn guide(self) -> &'static str {
        match self.step {
            CONFIRMATION => "SET applies the new time. UP starts again, and DOWN discards it.",
            FIRST_OF_DATE if self.entered().is_none() => "That month has no such day. Correct it.",
            _ => "Type the flashing digit, or use UP, DOWN and SET. VOL+ and VOL- move.",
        }
    }

    fn entered(self) -> Option<DateTime> {
        let [hours, minutes, day, month, year] = self.numbers;
        Some(Date::new(CENTURY + i16::from(year), month, day).ok()?.at(hours, minutes, 0, 0))
    }

    fn is_on_tens(self) -> bool {
        self.step.is_multiple_of(2)
    }

    fn digit(self) -> usize {
        let number = self.numbers[self.step / 2] as usize;
        if self.is_on_tens() { number / 10 } else { number % 10 }
    }

    /// `None` if the digit cannot stand here. New tens pull the ones into range.
    fn with_digit(mut self, digit: usize) -> Option<Self> {
        let digit = i8::try_from(digit).ok().filter(|&digit| digit <= 9)?;
        let (old, range) = (self.numbers[self.step / 2], &RANGES[self.step / 2]);
        self.numbers[self.step / 2] = if self.is_on_tens() {
            let tens = Some(digit * 10).filter(|tens| tens <= range.end())?;
            (tens + old % 10).clamp(*range.start(), *range.end())
        } else {
            Some(old / 10 * 10 + digit).filter(|new| range.contains(new))?
        };
        Some(self)
    }
}
