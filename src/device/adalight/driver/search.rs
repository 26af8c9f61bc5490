//! The rates at which a WLED that has gone silent is looked for.

use super::super::protocol::BAUDS;

/// At a rate.
const TRIES: usize = 2;
/// At the rate that it starts with, since opening the port may have restarted it.
const TRIES_AT_START: usize = 10;

#[derive(Debug)]
pub struct Search {
    /// The rate for each try of a round.
    bauds: Vec<u32>,
    tries: usize,
}

impl Search {
    pub fn new(likeliest: u32, at_start: u32) -> Self {
        let others = BAUDS.into_iter().rev().filter(|&it| it != at_start);
        let mut bauds = [vec![likeliest; TRIES], vec![at_start; TRIES_AT_START]].concat();
        bauds.extend(others.flat_map(|baud| [baud; TRIES]));
        Self { bauds, tries: 0 }
    }

    /// After a try without an answer: the rate for the next.
    pub fn next_baud(&mut self) -> u32 {
        self.tries += 1;
        self.bauds[self.tries % self.bauds.len()]
    }

    pub fn has_tried_all(&self) -> bool {
        self.tries >= self.bauds.len()
    }
}
