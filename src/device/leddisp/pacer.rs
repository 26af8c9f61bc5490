//! How many bytes the sign can take, judging by reports that are already old when they arrive.
//!
//! A byte counts against the reported room until the reports must include it. Each fall in the
//! room proves that so many bytes have arrived, however old the report is. Only a byte that arrives
//! just as another is taken leaves no trace, and that one is written off by time.

use std::collections::VecDeque;
use std::time::Duration;

use crate::link::Instant;

/// The most bytes to keep waiting in the sign. More would only delay edits and fields.
const LEAD: u8 = 8;
/// A report has no checksum, so it is believed only if it is this close to the one before.
const LIKELY_CHANGE: u8 = 2;
/// By then a report includes a byte: 50 ms of staleness, and the rest for its way to the sign.
const REPORTED_WITHIN: Duration = Duration::from_millis(120);
/// The same while the reports stand still, which is also what a held-up write looks like.
const REPORTED_AT_THE_LATEST: Duration = Duration::from_secs(1);
/// A sign that has taken nothing for this long is idle, so its room is its whole buffer.
const IDLE_AFTER: Duration = Duration::from_millis(500);
/// The same for a sign that is thought to hold text, which may just be scrolling slowly.
const DOUBT_SIZE_AFTER: Duration = Duration::from_millis(1500);

#[derive(Debug, Default)]
pub struct Pacer {
    size: Option<u8>,
    /// A sign that reports this much is taken to be idle, without the wait.
    expected_size: Option<u8>,
    last_report: Option<u8>,
    changed_at: Instant,
    /// The last report that was believed.
    free: u8,
    /// When each byte was sent that `free` may not include.
    unseen: VecDeque<Instant>,
}

impl Pacer {
    pub fn expecting(size: Option<u8>) -> Self {
        Self { expected_size: size, ..Self::default() }
    }

    /// Starts over, with a sign that is probably the same one.
    pub fn reset(&mut self) {
        *self = Self::expecting(self.size.or(self.expected_size));
    }

    /// The buffer's size, once it has been learned.
    pub fn size(&self) -> Option<u8> {
        self.size
    }

    pub fn last_report(&self) -> Option<u8> {
        self.last_report
    }

    /// Takes reports that arrived together. Only the last of them is known to be recent.
    pub fn handle_reports(&mut self, now: Instant, reports: &[u8]) {
        let mut is_believed = false;
        for &report in reports {
            is_believed = self.handle_report(now, report);
        }
        if !is_believed {
            return;
        }
        let changed_at = self.changed_at;
        self.unseen.retain(|&sent| {
            now - sent < if sent < changed_at { REPORTED_WITHIN } else { REPORTED_AT_THE_LATEST }
        });
        let patience = if self.size.is_none() { IDLE_AFTER } else { DOUBT_SIZE_AFTER };
        if now - changed_at >= patience && self.free > 0 && self.unseen.is_empty() {
            self.size = Some(self.free);
        }
    }

    /// Says whether the report is believed.
    fn handle_report(&mut self, now: Instant, report: u8) -> bool {
        let before = self.last_report.replace(report);
        if before != Some(report) {
            self.changed_at = now;
        } else if self.size.map_or(self.expected_size == Some(report), |size| report > size) {
            self.size = Some(report);
        }
        if before.is_none_or(|before| before.abs_diff(report) > LIKELY_CHANGE) {
            return false;
        }
        let arrived = usize::from(self.free.saturating_sub(report));
        self.unseen.drain(..arrived.min(self.unseen.len()));
        self.free = report;
        true
    }

    /// The most bytes that are in the sign's buffer or on their way there.
    pub fn underway(&self) -> usize {
        usize::from(self.size.unwrap_or(0).saturating_sub(self.free)) + self.unseen.len()
    }

    /// How many of `wanted` bytes may be sent now. They count as sent.
    pub fn admit(&mut self, now: Instant, wanted: usize) -> usize {
        let target = usize::from(self.size.unwrap_or(0).min(LEAD));
        let count = target.saturating_sub(self.underway()).min(wanted);
        self.unseen.extend(std::iter::repeat_n(now, count));
        count
    }
}
