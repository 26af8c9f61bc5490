//! Reading the memory back piece by piece, since damage can go unanswered.

use std::time::Duration;

use super::super::protocol::{LINE_LENGTH, Line};
use super::chores::Slot;
use crate::link::{Instant, wire_time};

const ALL_BYTES: usize = 2 * LINE_LENGTH;
/// How long a sweep takes when no damage is suspected.
const LEISURELY_SWEEP: Duration = Duration::from_millis(1600);
/// Between pieces that go into the gaps of a moving picture.
const BETWEEN_FRAMES: Duration = Duration::from_millis(150);
/// A picture that leaves no gaps still gives way to a piece this often.
const LONGEST_WITHOUT: Duration = Duration::from_secs(2);
/// After this many findings in a row, mending evidently does not help.
const HOPELESS: u8 = 24;

#[derive(Debug, Default)]
pub(super) struct Audit {
    /// The next byte to read, counted through both lines.
    position: usize,
    /// How many bytes have not been read since the last write or finding.
    unverified: usize,
    /// The lines that must be read before anything more is drawn, the next one last.
    urgent: Vec<Line>,
    /// Whether the next of them has shown damage past the part that is in use.
    spilled: bool,
    findings: u8,
    last: Instant,
}

impl Audit {
    /// Something has been written, and may have landed anywhere.
    pub fn suspect(&mut self) {
        self.unverified = ALL_BYTES;
    }

    /// The shadow cannot be planned from until both lines have been read.
    pub fn demand(&mut self) {
        self.reset(self.last);
        (self.unverified, self.urgent) = (ALL_BYTES, vec![Line::Two, Line::One]);
    }

    /// Nothing is believed about the memory, so there is nothing to check yet.
    pub fn reset(&mut self, now: Instant) {
        *self = Self { last: now, ..Self::default() };
    }

    pub fn picture_changed(&mut self) {
        self.findings = 0;
    }

    /// The line and length of an urgent read. It stops one byte after the `used` part, since at
    /// 9600 baud the rest would hold the picture up; the sweep comes to that afterwards.
    pub fn urgent_piece(&self, used: impl Fn(Line) -> usize) -> Option<(Line, u8)> {
        let line = *self.urgent.last()?;
        let count = if self.spilled { LINE_LENGTH } else { LINE_LENGTH.min(used(line) + 1) };
        Some((line, count as u8))
    }

    pub fn is_clean(&self) -> bool {
        self.unverified == 0
    }

    pub fn is_hopeless(&self) -> bool {
        self.findings >= HOPELESS
    }

    /// The line, first address and length of the next read. It is short, so that a keystroke
    /// does not wait long behind it.
    pub fn piece(&self, baud: u32) -> (Line, u8, u8) {
        let start = self.position % LINE_LENGTH;
        let count = LINE_LENGTH / if baud >= 38_400 { 2 } else { 4 };
        let line = Line::BOTH[self.position / LINE_LENGTH];
        (line, start as u8, count.min(LINE_LENGTH - start) as u8)
    }

    /// `still_at` is when the picture counts as standing still.
    pub fn slot(&self, baud: u32, turn_around: Duration, still_at: Instant) -> Slot {
        let count = self.piece(baud).2;
        let earliest = match self.is_clean() || self.is_hopeless() {
            true => self.last + LEISURELY_SWEEP * count.into() / ALL_BYTES as u32,
            false => still_at.min(self.last + BETWEEN_FRAMES),
        };
        // The read, with a selection before and after it.
        let takes = wire_time(usize::from(count) + 12, baud) + 3 * turn_around;
        Slot { earliest, takes, latest: self.last + LONGEST_WITHOUT }
    }

    pub fn handle_urgent_read(&mut self, now: Instant, bytes: &[u8]) {
        self.spilled = bytes.len() < LINE_LENGTH && bytes.last() != Some(&0);
        if !self.spilled {
            self.urgent.pop();
        }
        self.last = now;
    }

    pub fn handle_read(&mut self, now: Instant, count: usize, damaged: bool) {
        self.position = (self.position + count) % ALL_BYTES;
        self.unverified = if damaged { ALL_BYTES } else { self.unverified.saturating_sub(count) };
        self.findings =
            if self.is_clean() { 0 } else { self.findings.saturating_add(damaged.into()) };
        self.last = now;
    }
}
