//! How fast WLED is talked to. The rate goes up step by step, for as long as read-backs are right.

use std::time::Duration;

use crate::link::Instant;

/// Of WLED's rates, those that common USB adapters have.
pub const STEPS: [u32; 4] = [115_200, 230_400, 460_800, 921_600];
/// So many right ones in a row prove a rate.
const PROOF: u8 = 3;
/// Before WLED 16, a read-back is off by the rounding of its brightness.
const ROUNDING: u8 = 12;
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
    /// Until WLED is heard again: the rate that it was told to take, and the one at which a
    /// read-back has not come.
    told: Option<u32>,
    silent_at: Option<u32>,
}

impl Ladder {
    pub fn new(lowest: u32, highest: u32) -> Self {
        Self {
            lowest,
            highest: highest.max(lowest),
            right: 0,
            forgives: true,
            last_check: Instant::ZERO,
            told: None,
            silent_at: None,
        }
    }

    /// The rate to change to, if any. One that `is_too_slow` for a read-back is left unproved.
    pub fn next(&self, baud: u32, is_too_slow: bool) -> Option<u32> {
        let higher = STEPS.into_iter().find(|&it| baud < it && it <= self.highest);
        (baud > self.highest)
            .then_some(self.highest)
            .or(higher.filter(|_| is_too_slow || !self.is_proving()))
    }

    pub fn is_proving(&self) -> bool {
        self.right < PROOF
    }

    /// When the next read-back is due. There is none where it could change nothing.
    pub fn check_at(&self) -> Option<Instant> {
        let wait = if self.is_proving() { Duration::ZERO } else { RECHECK };
        (self.highest > self.lowest).then_some(self.last_check + wait)
    }

    pub fn handle_change(&mut self, baud: u32) {
        (self.told, self.right, self.forgives) = (Some(baud), 0, false);
    }

    pub fn handle_read_back(&mut self, now: Instant, baud: u32, sent: &[u8], read: &[u8]) {
        let is_near = |(sent, read): (&u8, &u8)| sent.abs_diff(*read) <= ROUNDING;
        self.count_check(now, baud, !read.is_empty() && sent.iter().zip(read).all(is_near));
    }

    pub fn handle_silence(&mut self, baud: u32) {
        self.silent_at = Some(baud);
    }

    /// WLED has answered a search.
    pub fn handle_found(&mut self, now: Instant, baud: u32) {
        // It has not taken the rate, or opening the port has restarted it.
        if let Some(told) = self.told.take().filter(|&it| it != baud) {
            self.rule_out(told);
        }
        // A silence is blamed on the rate only if WLED is still at that.
        if self.silent_at.take() == Some(baud) {
            self.count_check(now, baud, false);
        }
    }

    fn count_check(&mut self, now: Instant, baud: u32, is_right: bool) {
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

    fn rule_out(&mut self, baud: u32) {
        let lower = STEPS.into_iter().rfind(|&it| it < baud).unwrap_or(0);
        self.highest = lower.clamp(self.lowest, self.highest);
    }
}
