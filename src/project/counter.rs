//! A number that is counted up and down.

use serde::{Deserialize, Serialize};

use super::Operation;
use crate::text::typed_number;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Counter {
    pub count: f64,
    pub step: f64,
    /// Each has a button that adds it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_steps: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lowest: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub highest: Option<f64>,
    /// A step past one limit leads to the other, as on a roll of tickets.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub wraps: bool,
    /// The keys of the buttons for `step`.
    pub up_key: Option<char>,
    pub down_key: Option<char>,
}

impl Default for Counter {
    fn default() -> Self {
        let (count, more_steps, lowest, highest, wraps, up_key, down_key) = Default::default();
        Self { count, step: 1.0, more_steps, lowest, highest, wraps, up_key, down_key }
    }
}

impl Counter {
    pub const LIMIT: f64 = 1e9;
    pub const MOST_STEPS: usize = 8;

    /// A refusal finishes a sentence that starts with the counter's name.
    pub(super) fn obey(&mut self, operation: &Operation) -> Result<(), String> {
        let number = |text: &str| {
            let refusal = |cause| format!("is a counter, and cannot take “{text:.32}”. {cause}");
            typed_number(text).map_err(refusal)
        };
        let (lowest, highest) = self.limits();
        match operation {
            Operation::Set(text) => match number(text)? {
                count if (lowest..=highest).contains(&count) => self.set(count),
                _ => return Err(format!("goes from {lowest} to {highest}.")),
            },
            Operation::Add(amount) => self.add(number(amount)?),
            Operation::Reset => self.set(0.0),
            _ => return Err("is a counter, which neither starts nor stops.".into()),
        }
        Ok(())
    }

    fn add(&mut self, amount: f64) {
        let ((lowest, highest), sum) = (self.limits(), rounded(self.count + amount));
        self.set(match self.wraps && !(lowest..=highest).contains(&sum) {
            true => lowest + (sum - lowest).rem_euclid(highest - lowest + self.step),
            false => sum,
        });
    }

    /// To the nearest count within its limits.
    pub fn set(&mut self, count: f64) {
        let (lowest, highest) = self.limits();
        // Adding zero turns a negative zero into a plain one.
        self.count = rounded(count).min(highest).max(lowest) + 0.0;
    }

    pub fn limits(&self) -> (f64, f64) {
        (self.lowest.unwrap_or(-Self::LIMIT), self.highest.unwrap_or(Self::LIMIT))
    }

    pub(super) fn check(&self) -> Result<(), &'static str> {
        let (lowest, highest) = self.limits();
        let is_step = |step: &f64| (1e-6..=Self::LIMIT).contains(step);
        let keys = self.up_key.zip(self.down_key);
        if ![self.count, lowest, highest].iter().all(|it| it.abs() <= Self::LIMIT) {
            Err("A counter goes up to a billion.")
        } else if lowest >= highest {
            Err("The lowest count must be below the highest.")
        } else if self.wraps && self.lowest.and(self.highest).is_none() {
            Err("A counter that starts over needs a lowest and a highest count.")
        } else if !is_step(&self.step) || !self.more_steps.iter().all(|it| is_step(&it.abs())) {
            Err("The step is from a millionth to a billion.")
        } else if self.more_steps.len() > Self::MOST_STEPS {
            Err("A counter has at most 8 more steps.")
        } else if keys.is_some_and(|(up, down)| up.to_lowercase().eq(down.to_lowercase())) {
            Err("Plus and minus need different keys.")
        } else {
            Ok(())
        }
    }
}

/// So that ten steps of 0.1 come to 1.
fn rounded(count: f64) -> f64 {
    (count * 1e6).round() / 1e6
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_counter_needs_a_step_and_two_different_keys() {
        let keyed =
            |down| Counter { up_key: Some('q'), down_key: Some(down), ..Counter::default() };
        assert!(keyed('Q').check().unwrap_err().contains("different keys"));
        assert!(Counter { step: 0.0, ..keyed('a') }.check().unwrap_err().contains("step"));
    }

    #[test]
    fn small_steps_add_up_exactly() {
        let mut counter = Counter::default();
        (0..10).for_each(|_| counter.add(0.1));
        assert_eq!(counter.count, 1.0);
    }

    #[test]
    fn it_stops_at_a_limit_or_starts_over() {
        let after = |count, amount, wraps| {
            let (lowest, highest) = (Some(1.0), Some(99.0));
            let mut counter = Counter { count, lowest, highest, wraps, ..Counter::default() };
            counter.add(amount);
            counter.count
        };
        assert_eq!([after(98.0, 3.0, false), after(1.0, -1.0, false)], [99.0, 1.0]);
        assert_eq!([after(99.0, 1.0, true), after(1.0, -1.0, true)], [1.0, 99.0]);
    }
}
