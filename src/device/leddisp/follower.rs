//! A real sign's picture, as far as its reports give it away.

use std::time::Duration;

use super::marquee::Marquee;
use crate::frame::Pixels;
use crate::link::Instant;

const FASTEST_COLUMN: Duration = Duration::from_millis(4);
/// A longer wait for the next character was a pause, and says nothing about the speed.
const SLOWEST_CHARACTER: Duration = Duration::from_secs(1);

/// Brings in each character as the sign takes it, at the speed that the last ones went by.
pub struct Follower {
    marquee: Marquee,
    column_time: Duration,
    next_column: Instant,
    /// When the last character was taken, and its width.
    last_taken: (Instant, u32),
}

impl Default for Follower {
    fn default() -> Self {
        Self {
            marquee: Marquee::default(),
            column_time: Duration::from_millis(40),
            next_column: Instant::ZERO,
            last_taken: (Instant::ZERO, 0),
        }
    }
}

impl Follower {
    pub fn handle_taken(&mut self, now: Instant, columns: &[u8]) {
        let (then, width) = std::mem::replace(&mut self.last_taken, (now, columns.len() as u32));
        if let Some(measured) = (now - then).checked_div(width)
            && now - then < SLOWEST_CHARACTER
        {
            self.column_time = ((self.column_time * 3 + measured) / 4).max(FASTEST_COLUMN);
        }
        while self.marquee.has_more() {
            self.marquee.step();
        }
        self.marquee.push(columns);
        self.next_column = now;
    }

    /// While the sign `is_busy`, its next character is about to come, so no gap opens before it.
    pub fn advance(&mut self, now: Instant, is_busy: bool) {
        if now - self.next_column > SLOWEST_CHARACTER {
            self.next_column = now;
        }
        while self.next_column <= now {
            if self.marquee.has_more() || !is_busy {
                self.marquee.step();
            }
            self.next_column += self.column_time;
        }
    }

    pub fn next_column(&self) -> Instant {
        self.next_column
    }

    pub fn picture(&self) -> Pixels {
        self.marquee.picture()
    }
}
