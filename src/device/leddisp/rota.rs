//! Whose turn it is in a playlist. The sign sets the pace, so a turn is counted in whole rounds.

use std::sync::Arc;
use std::time::Duration;

use super::SHAPE;
use crate::link::Instant;
use crate::show::{Content, Entry, Player, Surroundings};

#[derive(Default)]
pub struct Rota {
    /// A player for each entry alone, and for how long the entry is repeated.
    entries: Vec<(Player, Duration)>,
    started: Instant,
    /// The entry whose turn it is, and since when.
    turn: Option<(usize, Instant)>,
}

impl Rota {
    /// Takes new content, and says whether it starts afresh.
    pub fn set_content(&mut self, now: Instant, content: &Content) -> bool {
        let mut restarts = self.entries.len() != content.entries.len();
        self.entries.resize_with(content.entries.len(), || (Player::new(SHAPE), Duration::ZERO));
        for ((player, length), entry) in self.entries.iter_mut().zip(&content.entries) {
            let entries = vec![Entry { seconds: None, ..entry.clone() }];
            restarts |= player.set_content(&Content { entries, ..Content::default() });
            *length = Duration::try_from_secs_f64(entry.seconds.unwrap_or(0.0)).unwrap_or_default();
        }
        if restarts {
            (self.started, self.turn) = (now, None);
        }
        restarts
    }

    /// The text of the next round with its fields as they are now, unless no entry has any.
    pub fn next_round(&mut self, now: Instant, around: &Surroundings<'_>) -> Option<Arc<str>> {
        let count = self.entries.len();
        let unfinished = self.turn.filter(|&(at, since)| now - since < self.entries[at].1);
        let next = self.turn.map_or(0, |(at, _)| at + 1);
        let others = (next..next + count).map(|at| (at % count, now));
        for (at, since) in unfinished.into_iter().chain(others) {
            let text = self.entries[at].0.render(now - self.started, around).text;
            if !text.trim().is_empty() {
                self.turn = Some((at, since));
                return Some(text);
            }
        }
        None
    }
}
