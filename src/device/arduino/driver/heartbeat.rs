//! For a bus that cannot be read: only the board's own answers tell that it is still there.

use super::{Outbox, PATIENCE, Purpose, ROUND, Trouble, UNANSWERED_QUESTIONS_BORNE};
use crate::device::arduino::firmata::{Report, Request};
use crate::link::Instant;

#[derive(Debug, Default)]
pub struct Heartbeat {
    next_round: Instant,
    pub give_up_at: Option<Instant>,
    unanswered: u8,
}

impl Heartbeat {
    pub fn is_new_round(&self, now: Instant) -> bool {
        self.next_round <= now
    }

    /// Gives the report's line for the log, if it is the answer.
    pub fn handle_report(&mut self, report: &Report) -> Option<String> {
        self.give_up_at.take_if(|_| matches!(report, Report::Version(_)))?;
        self.unanswered = 0;
        Some(Purpose::Check.label(report))
    }

    pub fn handle_timeout(&mut self, now: Instant) -> Option<Trouble> {
        self.give_up_at.take_if(|deadline| *deadline <= now)?;
        self.unanswered += 1;
        (self.unanswered > UNANSWERED_QUESTIONS_BORNE).then_some(Trouble::Silent)
    }

    /// Whether [`plan`](Self::plan) would send its question.
    pub fn asks_now(&self, now: Instant) -> bool {
        self.give_up_at.is_none() && self.due_at() <= now
    }

    pub fn plan(&mut self, now: Instant, outbox: &mut Outbox) {
        if self.asks_now(now) {
            outbox.push(Purpose::Check, Request::Version);
            self.give_up_at = Some(outbox.delivered_at(now) + PATIENCE);
        }
        if self.is_new_round(now) {
            self.next_round = now + ROUND;
        }
    }

    pub fn due_at(&self) -> Instant {
        if self.unanswered > 0 && self.give_up_at.is_none() {
            Instant::ZERO
        } else {
            self.next_round
        }
    }
}
