//! The sign's 50 columns, and those that wait to their right.

use std::collections::VecDeque;

use super::{COLUMNS, ROWS};
use crate::frame::Pixels;

#[derive(Debug)]
pub struct Marquee(VecDeque<u8>);

impl Default for Marquee {
    fn default() -> Self {
        Self([0; COLUMNS].into())
    }
}

impl Marquee {
    pub fn push(&mut self, columns: &[u8]) {
        self.0.extend(columns);
    }

    /// Whether a column waits to come in.
    pub fn has_more(&self) -> bool {
        self.0.len() > COLUMNS
    }

    /// Moves left by one column. With nothing waiting, a dark one comes in.
    pub fn step(&mut self) {
        if !self.has_more() {
            self.0.push_back(0);
        }
        self.0.pop_front();
    }

    pub fn picture(&self) -> Pixels {
        Pixels::from_columns(self.0.iter().take(COLUMNS).copied().collect(), ROWS)
    }
}
