//! One zone's content, playing.

use std::sync::Arc;
use std::time::Duration;

use super::interruptions::Interruptions;
use super::stand_ins::{StandIn, stand_ins};
use crate::device::Zone;
use crate::link::{Instant, earliest};
use crate::show::script::Script;
use crate::show::{Content, Message, Player, Rule, Shown, Surroundings};

/// The time of day can jump, as after the computer's sleep, so a wait for it is kept short.
const LONGEST_WAIT: Duration = Duration::from_secs(10);
/// After the last key, an entry that its hours or rules rule out shows for this long.
const PREVIEW_LENGTH: Duration = Duration::from_secs(15);

pub struct ZonePlay {
    pub zone: Zone,
    /// As the project has it.
    pub content: Arc<Content>,
    /// The entries that never play.
    pub switched_off: Vec<usize>,
    /// One for each entry.
    stand_ins: Vec<Option<StandIn>>,
    /// The entry that was last typed into, and when.
    typed: Option<(usize, Instant)>,
    /// The content as it plays, with its stand-ins and with allowances for typing.
    pub(super) played: Arc<Content>,
    /// When one of those allowances ends.
    pub(super) played_until: Option<Instant>,
    pub(super) value_names: Vec<String>,
    /// The newest rendering, if there has been one.
    pub(super) shown: Option<Shown>,
    player: Player,
    pub(super) interruptions: Interruptions,
    /// These two are positions of the display's playhead.
    started: Duration,
    pub(super) next_change: Option<Duration>,
    rendered: Duration,
}

impl ZonePlay {
    pub(super) fn new(zone: Zone, position: Duration) -> Self {
        Self {
            player: zone.player(),
            zone,
            content: Arc::default(),
            switched_off: Vec::new(),
            stand_ins: vec![None],
            typed: None,
            played: Arc::default(),
            played_until: None,
            value_names: Vec::new(),
            shown: None,
            interruptions: Interruptions::default(),
            started: position,
            next_change: None,
            rendered: position,
        }
    }

    /// Which entry of its playlist is showing.
    pub fn playing_entry(&self) -> Option<usize> {
        self.shown.as_ref()?.entry
    }

    /// Of the newest rendering, unless that has no text.
    pub(super) fn script(&self) -> Option<Script> {
        self.shown.as_ref().filter(|shown| !shown.text.is_empty())?;
        self.interruptions.player().unwrap_or(&self.player).script()
    }

    /// Takes the next change of this entry for typing.
    pub(super) fn note_typing(&mut self, now: Instant, entry: usize) {
        self.typed = Some((entry, now));
    }

    pub(super) fn set_content(&mut self, now: Instant, content: Arc<Content>, position: Duration) {
        let mut pairs = content.entries.iter().zip(&self.content.entries);
        let changed = pairs.position(|(new, old)| new != old);
        let is_longer = content.entries.len() > self.content.entries.len();
        // A zone's very first content opens with its first entry.
        let added = (is_longer && self.shown.is_some()).then_some(self.content.entries.len());
        if content != self.content {
            // Any other edit ends the typing.
            self.typed.take_if(|(_, at)| *at != now);
            let is_off =
                |&at: &usize| Message::rules(&content.entries[at].message).contains(&Rule::Never);
            self.switched_off = (0..content.entries.len()).filter(is_off).collect();
        }
        self.stand_ins = stand_ins(&content, &self.content, &self.stand_ins);
        self.content = content;
        self.adapt_content(now);
        if self.player.share_content(Arc::clone(&self.played)) {
            self.started = position;
            self.interruptions.restart();
            // Whoever types into a playlist wants to see that entry now.
            let typed = self.typed.map(|(entry, _)| entry);
            self.player.open_with(changed.or(added).or(typed).unwrap_or(0));
        }
        self.value_names = self.player.value_names();
    }

    fn adapt_content(&mut self, now: Instant) {
        (self.played, self.played_until) = (Arc::clone(&self.content), None);
        for (index, stand_in) in self.stand_ins.iter().enumerate() {
            if let Some(StandIn { message, .. }) = stand_in {
                Arc::make_mut(&mut self.played).entries[index].message.clone_from(message);
            }
        }
        self.typed.take_if(|(_, at)| *at + PREVIEW_LENGTH <= now);
        let Some((index, at)) = self.typed else { return };
        let Some(entry) = Arc::make_mut(&mut self.played).entries.get_mut(index) else { return };
        let typing_ends = Some(at + Message::TYPING_PAUSE).filter(|&end| now < end);
        if typing_ends.is_some() {
            entry.message = Message::without_open_braces(&entry.message).into_owned();
        }
        (entry.message, entry.when) = (Message::with_rules(&entry.message, &[]), None);
        self.played_until = earliest([typing_ends, Some(at + PREVIEW_LENGTH)]);
    }

    /// Of the first entry with a mistake, unless its box is telling of that.
    pub(super) fn mistake_notice(&self) -> Option<String> {
        let is_typed = |index| self.typed.is_some_and(|(typed, _)| typed == index);
        let mut stand_ins = self.stand_ins.iter().enumerate();
        let (index, _) = stand_ins.find(|&(index, it)| it.is_some() && !is_typed(index))?;
        let (number, zone) = (index + 1, &self.zone.name);
        Some(format!("Message {number} of “{zone}” has a mistake, so it does not show as written."))
    }

    pub(super) fn is_due(&self, position: Duration) -> bool {
        self.due().is_some_and(|due| due <= position)
    }

    pub(super) fn due(&self) -> Option<Duration> {
        self.next_change.map(|change| change.min(self.rendered + LONGEST_WAIT))
    }

    pub(super) fn render(&mut self, position: Duration, surroundings: &Surroundings<'_>) -> &Shown {
        let Self { player, interruptions, .. } = self;
        let elapsed = position.saturating_sub(self.started);
        let shown = (interruptions.render(position, elapsed, player, surroundings))
            .unwrap_or_else(|| player.render_delayed(elapsed, interruptions.delay, surroundings));
        self.next_change = shown.next_change.map(|wait| position.saturating_add(wait));
        self.rendered = position;
        self.shown.insert(shown)
    }
}
