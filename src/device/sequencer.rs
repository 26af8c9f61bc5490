//! A playlist as scripts, for a sign that sets its own pace: all at once for one that stores them,
//! or in turns, which are counted in whole rounds.

use std::sync::Arc;
use std::time::Duration;

use crate::frame::Shape;
use crate::link::{Instant, earliest};
use crate::show::script::Script;
use crate::show::{Content, Entry, Message, Player, Surroundings};

pub struct Sequencer {
    shape: Shape,
    items: Vec<Item>,
    started: Instant,
    turn: Option<Turn>,
    /// The last round did not go out whole.
    is_cut: bool,
}

/// One entry of the playlist, with a player to itself.
struct Item {
    player: Player,
    message: Message,
    length: Option<Duration>,
}

#[derive(Clone, Copy)]
struct Turn {
    item: usize,
    since: Instant,
    rounds: i64,
}

impl Item {
    fn new(shape: Shape) -> Self {
        Self { player: Player::new(shape), message: Message::default(), length: None }
    }

    /// No script if it has no text just now.
    fn read(
        &mut self,
        elapsed: Duration,
        around: &Surroundings<'_>,
    ) -> (Option<Script>, Option<Duration>) {
        let (script, wait) = self.player.read(elapsed, around);
        (script.filter(|script| !script.text.trim().is_empty()), wait)
    }

    fn wants_another_round(&self, turn: Turn, now: Instant) -> bool {
        let has_time = self.length.map(|length| now - turn.since < length);
        let has_rounds = self.message.repeats().map(|repeats| turn.rounds < repeats);
        has_time.or(has_rounds) == Some(true) && has_rounds != Some(false)
    }
}

impl Sequencer {
    pub fn new(shape: Shape) -> Self {
        Self { shape, items: Vec::new(), started: Instant::ZERO, turn: None, is_cut: false }
    }

    /// Takes new content, and says whether it starts afresh.
    pub fn set_content(&mut self, now: Instant, content: &Content) -> bool {
        let mut restarts = self.items.len() != content.entries.len();
        self.items.resize_with(content.entries.len(), || Item::new(self.shape));
        for (item, entry) in self.items.iter_mut().zip(&content.entries) {
            let entries = vec![Entry { seconds: None, ..entry.clone() }];
            if item.player.set_content(&Content { entries, ..Content::default() }) {
                (item.message, restarts) = (Message::parse(&entry.message), true);
            }
            item.length = entry.seconds.and_then(|s| Duration::try_from_secs_f64(s).ok());
        }
        if restarts {
            (self.started, self.turn) = (now, None);
        }
        restarts
    }

    /// Goes back to the first entry.
    pub fn rewind(&mut self) {
        self.turn = None;
    }

    /// Makes the next round the last one again.
    pub fn repeat_round(&mut self) {
        self.is_cut = true;
        self.turn.iter_mut().for_each(|turn| turn.rounds -= 1);
    }

    /// Whether the sign can show all that the messages ask for.
    pub fn is_plain(&self) -> bool {
        self.items.iter().all(|item| item.message.is_plain())
    }

    /// The entries that have text just now, each with the length of its turn if it has one, and when
    /// time alone may change that.
    pub fn read_all(
        &mut self,
        now: Instant,
        around: &Surroundings<'_>,
    ) -> (Vec<(Script, Option<Duration>)>, Option<Instant>) {
        let (mut scripts, mut next_change) = (Vec::new(), None);
        for item in &mut self.items {
            let (script, wait) = item.read(now - self.started, around);
            scripts.extend(script.map(|script| (script, item.length)));
            next_change = earliest([next_change, wait.map(|wait| now + wait)]);
        }
        (scripts, next_change)
    }

    /// The text of the next round with its fields as they are now, unless no entry has any.
    pub fn next_round(&mut self, now: Instant, around: &Surroundings<'_>) -> Option<Arc<str>> {
        let count = self.items.len();
        let is_cut = std::mem::take(&mut self.is_cut);
        let goes_on = |&turn: &Turn| is_cut || self.items[turn.item].wants_another_round(turn, now);
        let again = self.turn.filter(goes_on);
        // A message that is alone and says how often it plays ends there.
        let ends = count == 1 && self.turn.is_some() && self.items[0].message.repeats().is_some();
        let next = self.turn.map_or(0, |turn| turn.item + 1);
        let others =
            (next..next + count).map(|at| Turn { item: at % count, since: now, rounds: 0 });
        for turn in again.into_iter().chain(others.filter(|_| !ends)) {
            if let (Some(script), _) = self.items[turn.item].read(now - self.started, around) {
                self.turn = Some(Turn { rounds: turn.rounds + 1, ..turn });
                return Some(script.text);
            }
        }
        None
    }
}
