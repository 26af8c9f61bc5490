//! What the LEDs should show, and which frame goes next.

use std::time::Duration;

use crate::frame::{Pixels, Rgb};
use crate::link::Instant;

/// WLED goes back to its own effect after 2.5 s without a frame.
pub const REFRESH: Duration = Duration::from_secs(1);
const MARK: u8 = 48;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Target {
    /// As it looks.
    pub picture: Pixels,
    /// As it is sent, in the order of the chain.
    pub leds: Vec<Rgb>,
}

#[derive(Debug, Default)]
pub struct Frames {
    target: Target,
    is_up_to_date: bool,
    /// The picture of the last one.
    pub sent: Option<Pixels>,
    /// Since the receiver was found.
    count: usize,
    last_at: Instant,
}

impl Frames {
    pub fn show(&mut self, target: Target) {
        self.is_up_to_date &= target == self.target;
        self.target = target;
    }

    pub(super) fn leds(&self) -> &[Rgb] {
        &self.target.leds
    }

    pub(super) fn start_afresh(&mut self) {
        (self.count, self.is_up_to_date) = (0, false);
    }

    /// WLED shows its first frame as black, so that one is sent again and is not read back.
    pub(super) fn is_at_first(&self) -> bool {
        self.count == 0
    }

    pub(super) fn is_up_to_date(&self) -> bool {
        self.is_up_to_date
    }

    pub(super) fn due_at(&self) -> Instant {
        if self.is_up_to_date { self.last_at + REFRESH } else { Instant::ZERO }
    }

    /// In marked frames the first LED has one colour after another. Otherwise a frame that never
    /// arrived would read back as right, as long as the picture stood.
    pub(super) fn take_next(&mut self, now: Instant, is_marked: bool) -> Vec<Rgb> {
        let mut leds = self.target.leds.clone();
        if let Some(first) = leds.first_mut().filter(|_| is_marked) {
            *first = [0; 3];
            first[self.count % 3] = MARK;
        }
        self.is_up_to_date = !self.is_at_first() && !is_marked;
        (self.count, self.last_at, self.sent) =
            (self.count + 1, now, Some(self.target.picture.clone()));
        leds
    }
}
