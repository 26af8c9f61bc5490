//! The playlist that a sign would store, which is read again only when something may have changed it.

use std::sync::Arc;
use std::time::Duration;

use crate::device::sequencer::Sequencer;
use crate::font::Library;
use crate::frame::Shape;
use crate::link::Instant;
use crate::show::script::Script;
use crate::show::{Content, Entry, Message, Surroundings, Values};

/// The time of day can jump, as after the computer's sleep, so a wait for it is kept short.
const LONGEST_WAIT: Duration = Duration::from_secs(10);
const AS_IT_IS_NOW: &str =
    "Conditions and hours need the computer. The sign stores what plays just now.";
const NO_GAPS: &str = "An empty message is left out, so the sign does not go dark for it.";

/// An entry's script, and how long its turn lasts if it says.
pub type Turn = (Script, Option<Duration>);

pub struct Playlist {
    sequencer: Sequencer,
    content: Arc<Content>,
    /// What `turns` were read with. `None` once the content has changed.
    read_with: Option<(Values, Library)>,
    pub next_change: Option<Instant>,
    pub turns: Vec<Turn>,
    pub mistake: Option<String>,
    pub losses: Vec<&'static str>,
}

impl Playlist {
    pub fn new(shape: Shape) -> Self {
        let (content, read_with, next_change, turns, mistake, losses) = Default::default();
        Self {
            sequencer: Sequencer::new(shape),
            content,
            read_with,
            next_change,
            turns,
            mistake,
            losses,
        }
    }

    pub fn set_content(&mut self, now: Instant, content: &Arc<Content>) {
        if self.content == *content {
            return;
        }
        self.sequencer.set_content(now, content);
        (self.content, self.read_with) = (Arc::clone(content), None);
        self.mistake = content.entries.iter().zip(1..).find_map(|(entry, number)| {
            let mistake = Message::first_mistake(&entry.message)?;
            Some(format!("Message {number} has a mistake. {mistake}"))
        });
        let reacts = |entry: &Entry| entry.when.is_some() || Message::reacts(&entry.message);
        let is_gap = |entry: &Entry| entry.seconds.is_some() && entry.message.trim().is_empty();
        self.losses.clear();
        self.losses.extend(content.entries.iter().any(reacts).then_some(AS_IT_IS_NOW));
        self.losses.extend(content.entries.iter().any(is_gap).then_some(NO_GAPS));
    }

    /// Says whether the turns, or anything that they are drawn with, may have changed.
    pub fn follow(&mut self, now: Instant, around: &Surroundings<'_>) -> bool {
        let is_due = self.next_change.is_some_and(|due| due <= now);
        let has_new_fonts = self.read_with.as_ref().is_none_or(|(_, fonts)| fonts != around.fonts);
        let has_new_values = self.read_with.as_ref().is_none_or(|(it, _)| it != around.values);
        if !(is_due || has_new_fonts || has_new_values) {
            return false;
        }
        let (turns, next_change) = self.sequencer.read_all(now, around);
        self.next_change = next_change.map(|due| due.min(now + LONGEST_WAIT));
        self.read_with = Some((around.values.clone(), around.fonts.clone()));
        std::mem::replace(&mut self.turns, turns) != self.turns || has_new_fonts
    }

    /// Why it cannot be saved, whatever the sign.
    pub fn obstacle(&self) -> Option<String> {
        let is_empty =
            self.turns.is_empty().then(|| "There is no message to save just now.".into());
        self.mistake.clone().or(is_empty)
    }
}
