//! The writes that keep the picture up to date, and how often they may go.

use std::time::Duration;

use super::super::memory::Memory;
use super::super::protocol::RELEASE;
use super::{AlphaDriver, Sign, Step};
use crate::link::{Allowance, Instant};

/// Nobody knows whether the sign's memory wears, so these three limit its writes.
const BETWEEN_TEXTS: Duration = Duration::from_millis(500);
pub const SUSTAINED_SECONDS: u64 = 5;
pub const TEXTS: Allowance = Allowance::new(120, Duration::from_secs(SUSTAINED_SECONDS));
const BETWEEN_STRINGS: Duration = Duration::from_millis(900);

impl AlphaDriver {
    /// Whether the text has changed so often that it is now written only once in a while.
    pub fn is_rationed(&self, now: Instant) -> bool {
        !self.plays_plan() && self.texts.left_at() > now
    }

    /// The next write that brings the picture up to date, and from when it may go.
    pub(super) fn next_change(&self, sign: &Sign) -> Option<(Instant, Vec<Vec<u8>>)> {
        if !self.plays_plan() {
            let is_new = !sign.knows_priority || self.memory.priority.as_ref() != Some(&self.text);
            let write =
                || (self.next_text.max(self.texts.left_at()), vec![[RELEASE, &self.text].concat()]);
            return (is_new && !self.text.is_empty()).then(write);
        }
        let is_followed = sign.followed == Some(self.plan.fingerprint);
        let changed = self
            .plan
            .strings()
            .filter(|it| !is_followed || self.memory.file(b'G', it.label) != it.data);
        let mut payloads = Vec::from_iter(changed.map(|file| file.payload()));
        let due = if payloads.is_empty() { Instant::ZERO } else { self.next_strings };
        if !sign.knows_priority || self.memory.priority.is_some() || !is_followed {
            payloads.push(RELEASE.into());
        }
        (!payloads.is_empty()).then_some((due, payloads))
    }

    pub(super) fn plan_change(&mut self, now: Instant) -> Option<()> {
        let (_, payloads) = self.next_change(self.sign.as_ref()?).filter(|it| it.0 <= now)?;
        let (plays_plan, sign) = (self.plays_plan(), self.sign.as_mut()?);
        sign.steps.extend(payloads.into_iter().map(Step::Write));
        if !plays_plan {
            self.texts.take(now);
            self.next_text = now + BETWEEN_TEXTS;
        } else {
            self.next_strings = now + BETWEEN_STRINGS;
            if sign.followed.replace(self.plan.fingerprint) != Some(self.plan.fingerprint) {
                // It was saved on another day, and so has not passed through here.
                self.memory = Memory::default();
                let payloads = [self.plan.layout()].into_iter().chain(self.plan.contents());
                payloads.for_each(|payload| self.memory.obey(&payload, usize::MAX));
            }
        }
        Some(())
    }
}
