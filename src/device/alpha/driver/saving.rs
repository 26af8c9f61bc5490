//! Erasing the sign and storing the plan, on the user's word.

use std::time::Duration;

use super::super::protocol::{AFTER_LAYOUT, BETWEEN_PACKETS, CLEAR, RELEASE, is_layout};
use super::{AlphaDriver, PATIENCE, Question, Step, time_for};
use crate::device::JobState;
use crate::link::Instant;

#[derive(Debug)]
pub struct Saving {
    fingerprint: u32,
    started: Instant,
    length: Duration,
}

impl AlphaDriver {
    /// Erases the sign, and stores the plan.
    pub fn save(&mut self, now: Instant) {
        let Some(sign) = &mut self.sign else { return };
        // The sign takes no picture while its priority file plays.
        let mut payloads = vec![RELEASE.into(), CLEAR.into(), self.plan.layout()];
        payloads.extend(self.plan.contents());
        let length = payloads.iter().map(|it| time_for(it, self.baud)).sum::<Duration>() + PATIENCE;
        sign.steps = payloads.into_iter().map(Step::Write).collect();
        sign.steps.insert(sign.steps.len() - 1, Step::SetClock);
        sign.steps.extend(sign.about.as_ref().map(|_| Step::Ask(Question::About, 0)));
        sign.saving = Some(Saving { fingerprint: self.plan.fingerprint, started: now, length });
        (sign.awaited, sign.followed, self.failure) = (None, Some(self.plan.fingerprint), None);
    }

    pub fn cancel(&mut self) {
        self.stop_saving("Saving was cancelled.");
    }

    pub(super) fn stop_saving(&mut self, cause: &str) {
        if let Some(sign) = self.sign.as_mut().filter(|sign| sign.saving.is_some()) {
            (sign.saving, sign.awaited, sign.followed) = (None, None, None);
            // Erasing has restarted it, and it would hear nothing but the layout for a while.
            if matches!(sign.steps.front(), Some(Step::Write(next)) if is_layout(next)) {
                self.quiet_until += AFTER_LAYOUT;
            }
            sign.steps.clear();
            self.failure =
                Some(format!("{cause} The sign may hold nothing, or a part. Save again."));
        }
    }

    pub fn job(&self, now: Instant) -> JobState {
        let Some(Saving { started, length, .. }) =
            self.sign.as_ref().and_then(|it| it.saving.as_ref())
        else {
            return self.failure.clone().map_or(JobState::Idle, JobState::Failed);
        };
        let is_restarting = self.quiet_until - now > BETWEEN_PACKETS + PATIENCE;
        let doing =
            if is_restarting { "The sign is restarting…" } else { "Saving to the sign…" };
        JobState::Running {
            doing: doing.into(),
            done: (now - *started).div_duration_f32(*length).min(1.0),
        }
    }

    pub(super) fn finish_steps(&mut self) {
        let Some(sign) =
            self.sign.as_mut().filter(|it| it.steps.is_empty() && it.awaited.is_none())
        else {
            return;
        };
        sign.is_settled = true;
        match &sign.saving {
            Some(saving) if sign.about.is_some() && sign.mark != Some(saving.fingerprint) => {
                self.stop_saving("The sign has not confirmed that it took everything.");
            }
            Some(saving) => (self.remembered, sign.saving) = (Some(saving.fingerprint), None),
            None => {}
        }
    }
}
