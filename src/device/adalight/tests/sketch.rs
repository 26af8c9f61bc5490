//! A model of the Adalight-FastLED sketch.

use std::time::Duration;

use super::*;
use crate::link::Instant;

pub struct Sketch {
    pub shown: Vec<u8>,
    pub frames: usize,
    /// Of the frame that is coming in, from its `A` on.
    frame: Vec<u8>,
    /// It misses what comes while it starts, and while it sends a frame to its LEDs.
    deaf_until: Instant,
    greets_at: Instant,
    greets: bool,
}

impl Sketch {
    pub fn new(leds: usize) -> Self {
        let (frames, frame, deaf_until, greets_at, greets) = Default::default();
        Self { shown: vec![0; 3 * leds], frames, frame, deaf_until, greets_at, greets }
    }
}

impl Emulator for Sketch {
    fn baud(&self) -> u32 {
        115_200
    }

    fn handle_open(&mut self, now: Instant) {
        (self.deaf_until, self.greets_at) = (now + ms(1500), now + ms(1500));
        self.frame.clear();
    }

    fn handle_byte(&mut self, now: Instant, byte: u8) {
        if now < self.deaf_until {
            return;
        }
        self.greets_at = now + ms(1000);
        self.frame.push(byte);
        match self.frame[..] {
            [b'A', b'd', b'a', high, low, check, ref levels @ ..] if check == high ^ low ^ 0x55 => {
                if levels.len() == 3 * (usize::from(high) * 256 + usize::from(low) + 1) {
                    self.shown.fill(0);
                    self.shown.iter_mut().zip(levels).for_each(|(shown, level)| *shown = *level);
                    self.deaf_until = now + Duration::from_micros(10) * self.shown.len() as u32;
                    self.frames += 1;
                    self.frame.clear();
                }
            }
            [b'A']
            | [b'A', b'd']
            | [b'A', b'd', b'a']
            | [b'A', b'd', b'a', _]
            | [b'A', b'd', b'a', _, _] => {}
            _ => self.frame.clear(),
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        (self.greets, self.greets_at) = (true, now + ms(1000));
    }

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        std::mem::take(&mut self.greets).then(|| b"Ada\n".into())
    }

    fn poll_timeout(&self) -> Option<Instant> {
        Some(self.greets_at)
    }

    fn power_cycle(&mut self, now: Instant) {
        self.shown.fill(0);
        self.handle_open(now);
    }
}
