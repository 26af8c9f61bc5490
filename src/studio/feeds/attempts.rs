//! When a fetch or a connection starts, times out and is tried again.

use std::collections::VecDeque;
use std::time::Duration;

use super::{FeedFailure, FeedId, FeedRequest};
use crate::link::Instant;

/// The requests that the host has yet to take.
#[derive(Default)]
pub(in crate::studio) struct Outbox {
    pub requests: VecDeque<FeedRequest>,
    started: u64,
}

#[derive(Clone, Copy)]
enum Phase {
    StartsAt(Instant),
    Asking { id: FeedId, until: Instant, may_prompt: bool },
    Connected(FeedId),
}

#[derive(Clone)]
pub(in crate::studio) struct Attempts {
    phase: Phase,
    failures: u32,
    failure: Option<FeedFailure>,
}

impl Attempts {
    pub fn new(now: Instant) -> Self {
        Self { phase: Phase::StartsAt(now), failures: 0, failure: None }
    }

    pub fn id(&self) -> Option<FeedId> {
        match self.phase {
            Phase::Asking { id, .. } | Phase::Connected(id) => Some(id),
            Phase::StartsAt(_) => None,
        }
    }

    pub fn connection(&self) -> Option<FeedId> {
        self.id().filter(|_| matches!(self.phase, Phase::Connected(_)))
    }

    pub fn failure(&self) -> Option<&FeedFailure> {
        self.failure.as_ref()
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        match self.phase {
            Phase::StartsAt(at) | Phase::Asking { until: at, .. } => Some(at),
            Phase::Connected(_) => None,
        }
    }

    /// Starts an attempt, if one is due.
    pub fn start(
        &mut self,
        now: Instant,
        timeout: Duration,
        outbox: &mut Outbox,
    ) -> Option<FeedId> {
        matches!(self.phase, Phase::StartsAt(start) if start <= now).then(|| {
            outbox.started += 1;
            let id = FeedId(outbox.started);
            self.phase = Phase::Asking { id, until: now + timeout, may_prompt: false };
            id
        })
    }

    pub fn overdue(&self, now: Instant) -> Option<(FeedId, FeedFailure)> {
        let Phase::Asking { id, until, may_prompt } = self.phase else { return None };
        let why =
            if may_prompt { FeedFailure::PermissionUnanswered } else { FeedFailure::TimedOut };
        (until <= now).then_some((id, why))
    }

    pub fn note_prompt(&mut self) {
        if let Phase::Asking { may_prompt, .. } = &mut self.phase {
            *may_prompt = true;
        }
    }

    pub fn note_connected(&mut self, id: FeedId) {
        (self.phase, self.failure) = (Phase::Connected(id), None);
    }

    pub fn note_success(&mut self) {
        (self.failures, self.failure) = (0, None);
    }

    pub fn end(&self, outbox: &mut Outbox) {
        outbox.requests.extend(self.id().map(FeedRequest::End));
    }

    pub fn start_again_at(&mut self, start: Instant, outbox: &mut Outbox) {
        self.end(outbox);
        self.phase = Phase::StartsAt(start);
    }

    pub fn is_backing_off(&self) -> bool {
        matches!(self.phase, Phase::StartsAt(_)) && self.failures > 0
    }

    /// Ends the wait after a failure.
    pub fn retry(&mut self, now: Instant) {
        if self.is_backing_off() {
            *self = Self::new(now);
        }
    }

    /// The wait doubles with each failure in a row.
    pub fn back_off(
        &mut self,
        now: Instant,
        failure: Option<FeedFailure>,
        [first, longest]: [Duration; 2],
        outbox: &mut Outbox,
    ) {
        let wait = (first * (1 << self.failures.min(10))).min(longest.max(first));
        self.start_again_at(now + wait, outbox);
        (self.failures, self.failure) = (self.failures.saturating_add(1), failure);
    }
}
