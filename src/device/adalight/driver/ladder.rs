//! How fast WLED is talked to. The rate goes up step by step, for as long as read-backs are right.

use std::time::Duration;

use crate::link::Instant;

/// Of WLED's rates, those that common USB adapters have.
pub const STEPS: [u32; 4] = [115_200, 230_400, 460_800, 921_600];
/// So many right ones in a row prove a rate.
const PROOF: u8 = 3;
const RECHECK: Duration = Duration::from_secs(10);

#[derive(Debug)]
pub struct Ladder {
    lowest: u32,
    /// It comes down with every rate that fails.
    highest: u32,
    right: u8,
    /// One wrong read-back is forgiven at a rate that has been proved.
    forgives: bool,
    last_check: Instant,
}

impl Ladder {
    pub fn new(lowest: u32, highest: u32) -> Self {
        Self {
            lowest,
            highest: highest.max(lowest),
            right: 0,
            forgives: true,
            last_check: Instant::ZERO,
        }
    }

    /// The rate to change to, if any.
    pub fn next(&self, baud: u32) -> Option<u32> {
        let higher =
            STEPS.into_iter().find(|&it| baud < it && it <= self.highest && !self.is_proving());
        (baud > self.highest).then_some(self.highest).or(higher)
    }

    pub fn is_proving(&self) -> bool {
        self.right < PROOF
    }

    /// When the next read-back is due. There is none where it could change nothing.
    pub fn check_at(&self) -> Option<Instant> {
        let wait = if self.is_proving() { Duration::ZERO } else { RECHECK };
        (self.highest > self.lowest).then_some(self.last_check + wait)
    }

    pub fn handle_change(&mut self) {
        (self.right, self.forgives) = (0, false);
    }

    pub fn handle_check(&mut self, now: Instant, baud: u32, is_right: bool) {
        self.last_check = now;
        if is_right {
            self.right = PROOF.min(self.right + 1);
            self.forgives |= !self.is_proving();
        } else if std::mem::take(&mut self.forgives) {
            self.right = 0;
        } else {
            self.rule_out(baud);
        }
    }

    pub fn rule_out(&mut self, baud: u32) {
        let lower = STEPS.into_iter().rfind(|&it| it < baud).unwrap_or(0);
        self.highest = lower.clamp(self.lowest, self.highest);
    }
}
