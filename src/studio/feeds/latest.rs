//! What is known of one live value, and for how long that holds.

use std::sync::Arc;

use super::FeedStatus;
use super::answer::{Answer, Outcome};
use crate::link::Instant;
use crate::show::Value;

#[derive(Default)]
pub(super) struct Latest {
    /// The newest value, or why the sender has none.
    reading: Option<Result<Value, String>>,
    /// None while it holds until further notice.
    stale_at: Option<Instant>,
    /// Why the newest answer left the reading as it was.
    passed_over: Option<Outcome>,
    pub answer: Option<Arc<Answer>>,
}

impl Latest {
    pub fn update(&mut self, now: Instant, outcome: Outcome, stale_at: Option<Instant>) {
        let reading = match outcome {
            Outcome::Value(value) => Ok(value),
            Outcome::NoReading(why) => Err(why),
            Outcome::Absent(_) | Outcome::Unreadable(_) => {
                if matches!(outcome, Outcome::Unreadable(_)) {
                    self.note_gap(now);
                }
                self.passed_over = Some(outcome);
                return;
            }
        };
        (self.reading, self.stale_at, self.passed_over) = (Some(reading), stale_at, None);
    }

    /// A value that holds until further notice does not hold once that notice may be missed.
    pub fn note_gap(&mut self, now: Instant) {
        self.stale_at.get_or_insert(now);
    }

    pub fn poll_timeout(&self, now: Instant) -> Option<Instant> {
        self.stale_at.filter(|&at| at > now)
    }

    pub fn value(&self, now: Instant) -> Option<&Value> {
        self.fresh(now)?.as_ref().ok()
    }

    pub fn status(&self, now: Instant) -> FeedStatus {
        match (self.fresh(now), &self.passed_over) {
            (_, Some(Outcome::Unreadable(why))) | (None, Some(Outcome::Absent(why))) => {
                FeedStatus::Failing(why.clone())
            }
            (Some(Ok(_)), _) => FeedStatus::Live,
            (Some(Err(why)), _) => FeedStatus::NoReading(why.clone()),
            (None, _) if self.reading.is_some() => FeedStatus::Stale,
            (None, _) => FeedStatus::Waiting,
        }
    }

    fn fresh(&self, now: Instant) -> Option<&Result<Value, String>> {
        self.reading.as_ref().filter(|_| self.stale_at.is_none_or(|stale_at| now < stale_at))
    }
}
