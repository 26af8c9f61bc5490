//! Plays a zone's content.

use std::sync::Arc;
use std::time::Duration;

use super::field::Reader;
use super::layout::Geometry;
use super::loaded::Loaded;
use super::script::Script;
use super::time::Alarm;
use super::track::{Position, Track};
use super::turn::Turn;
use super::{Content, Entry, Message, Surroundings};
use crate::font::Library;
use crate::frame::{Frame, MissingPoints, Shape};

/// How many steps that change nothing are looked past, as when a row of dashes scrolls.
const LOOK_AHEAD: usize = 64;
/// Of conditions, for one frame.
const MOST_NOTICES: usize = 24;
/// Thirty thousand years, which leaves room to add without overflow.
const LONGEST_RUN: Duration = Duration::from_secs(1 << 40);

/// Turns a zone's [`Content`] into frames.
///
/// What it shows depends only on the content, the time and the [`Surroundings`], and never on
/// which frames were asked for before.
pub struct Player {
    shape: Shape,
    missing_points: MissingPoints,
    has_colours: bool,
    content: Arc<Content>,
    /// One for each entry.
    playlist: Vec<Loaded>,
    /// The entry whose turn comes first.
    opening: usize,
    /// The entry that was last shown. No other is laid out, since a playlist can hold a book.
    playing: Option<(usize, Track)>,
    /// What that and the turns were drawn with.
    fonts: Library,
}

/// What a zone shows at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shown {
    /// What is lit.
    pub frame: Frame,
    /// The message as plain text, with its fields filled in. It is cut soon after 64 KB.
    pub text: Arc<str>,
    /// What the user should know, such as a missing character or a stale value.
    pub notices: Vec<String>,
    /// Whose turn it is in the playlist, unless no entry is scheduled just now.
    pub entry: Option<usize>,
    /// How long from now this holds, if the values stay as they are. `None` is for ever.
    pub next_change: Option<Duration>,
}

impl Player {
    /// A player with an empty message.
    pub fn new(shape: Shape) -> Self {
        let content = Arc::new(Content { entries: Vec::new(), ..Content::default() });
        let (missing_points, has_colours, playlist, opening, playing, fonts) = Default::default();
        let mut player =
            Self { shape, missing_points, has_colours, content, playlist, opening, playing, fonts };
        player.set_content(&Content::default());
        player
    }

    /// A new player for a board that lacks these points.
    pub(crate) fn without_points(self, missing_points: MissingPoints) -> Self {
        Self { missing_points, ..self }
    }

    /// A new player whose frames keep the colours of its messages, or do not.
    pub(crate) fn in_colour(self, has_colours: bool) -> Self {
        Self { has_colours, ..self }
    }

    /// A new player for the same zone.
    pub(crate) fn blank_like(&self) -> Self {
        Self::new(self.shape).without_points(self.missing_points).in_colour(self.has_colours)
    }

    /// The shape of its frames.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Takes new content, and says whether it should play from the start.
    ///
    /// A message that is edited into a mistake keeps showing its last good form. One that never
    /// had any shows its mistakes as text.
    pub fn set_content(&mut self, content: &Content) -> bool {
        *content != *self.content && self.share_content(Arc::new(content.clone()))
    }

    /// The same, without a copy.
    pub(crate) fn share_content(&mut self, content: Arc<Content>) -> bool {
        if content == self.content {
            return false;
        }
        let is_same_list = content.entries.len() == self.content.entries.len();
        let mut restarts = !is_same_list;
        let mut playlist = Vec::new();
        for (index, entry) in content.entries.iter().enumerate().take(Content::MAX_ENTRIES) {
            let before = is_same_list.then(|| self.source(index));
            let loaded = self.load(entry, before);
            let source = loaded.last_good_form.as_deref().unwrap_or(&entry.message);
            restarts |= before.is_some_and(|before| {
                before != source
                    && (loaded.template.is_some()
                        || Message::parse(before) != Message::parse(source))
            });
            playlist.push(loaded);
        }
        (self.playlist, self.content, self.playing) = (playlist, content, None);
        restarts
    }

    /// Makes the playlist's round begin with this entry.
    pub(crate) fn open_with(&mut self, entry: usize) {
        self.opening = entry;
    }

    fn geometry(&self) -> Geometry {
        Geometry {
            shape: self.shape,
            missing_points: self.missing_points,
            range: self.content.range,
            has_colours: self.has_colours,
        }
    }

    /// What an entry shows, once its choices are made.
    fn message(&self, entry: usize) -> Message {
        Message::parse(self.resolved(entry))
    }

    fn resolved(&self, entry: usize) -> &str {
        self.playlist[entry].resolved.as_deref().unwrap_or(self.source(entry))
    }

    /// The text that an entry plays.
    fn source(&self, entry: usize) -> &str {
        let written = &self.content.entries[entry].message;
        self.playlist[entry].last_good_form.as_ref().unwrap_or(written)
    }

    /// `before` is what played in the entry's place.
    fn load(&self, entry: &Entry, before: Option<&str>) -> Loaded {
        let mut known = self.content.entries.iter().zip(&self.playlist);
        let moved = known.find(|(old, _)| old.message == entry.message);
        moved.map_or_else(|| Loaded::new(&entry.message, before), |(_, moved)| moved.clone())
    }

    /// The names of the values that its messages use, in lower case and in order.
    pub fn value_names(&self) -> Vec<String> {
        let names = self.playlist.iter().flat_map(|loaded| &loaded.value_names).cloned();
        names.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// The entries that interrupt, each with the name of the value at whose change it does.
    pub(crate) fn triggers(&self) -> impl Iterator<Item = (usize, &str)> {
        let templates = self.playlist.iter().map(|loaded| &loaded.template).enumerate();
        templates.flat_map(|(entry, template)| {
            template.iter().flat_map(|it| it.triggers()).map(move |name| (entry, name))
        })
    }

    /// What the zone shows once its content has played for `elapsed`.
    pub fn render(&mut self, elapsed: Duration, surroundings: &Surroundings<'_>) -> Shown {
        self.render_delayed(elapsed, Duration::ZERO, surroundings)
    }

    /// The same, where the playlist has stood still for a part of that time. Its fields have not.
    pub(crate) fn render_delayed(
        &mut self,
        elapsed: Duration,
        delay: Duration,
        around: &Surroundings<'_>,
    ) -> Shown {
        let (now, mut alarm) = (milliseconds(elapsed), Alarm::default());
        let mut reader = Reader::new(now, around, &mut alarm);
        self.prepare(&mut reader);
        let count = self.playlist.len();
        let mut entries = Vec::from_iter((0..count).map(|place| (self.opening + place) % count));
        entries.retain(|&entry| {
            self.playlist[entry].takes_turns() && self.may_play(entry, &mut reader)
        });
        let shows = |&entry: &usize| !self.playlist[entry].comes_out_empty(&reader);
        if entries.iter().any(shows) {
            entries.retain(shows);
        }
        let played = milliseconds(elapsed.saturating_sub(delay));
        let place = self.locate(&entries, played, now, around, reader.alarm);
        self.show(place, reader)
    }

    /// How long an entry's turn would last, unless it has nothing to show just now.
    pub(crate) fn turn_length(
        &mut self,
        entry: usize,
        elapsed: Duration,
        around: &Surroundings<'_>,
    ) -> Option<Duration> {
        let (now, mut alarm) = (milliseconds(elapsed), Alarm::default());
        let mut reader = Reader::new(now, around, &mut alarm);
        self.prepare(&mut reader);
        let shows = !self.playlist.get(entry)?.comes_out_empty(&reader);
        (shows && self.may_play(entry, &mut reader))
            .then(|| Duration::from_millis(self.turn(entry, now, around, reader.alarm) as u64))
    }

    /// An entry out of its order, at a `time` into its turn.
    pub(crate) fn render_turn(
        &mut self,
        entry: usize,
        time: Duration,
        elapsed: Duration,
        around: &Surroundings<'_>,
    ) -> Shown {
        let mut alarm = Alarm::default();
        let mut reader = Reader::new(milliseconds(elapsed), around, &mut alarm);
        self.prepare(&mut reader);
        self.show(Some((entry, self.slot(entry), milliseconds(time))), reader)
    }

    /// What was last rendered or read, for a sign that draws it by itself.
    pub(crate) fn script(&self) -> Option<Script> {
        self.playing.as_ref().map(|(entry, track)| track.script(self.resolved(*entry)))
    }

    /// The script of its first entry, unless that takes no turn just now, and how long this holds.
    pub(crate) fn read(
        &mut self,
        elapsed: Duration,
        around: &Surroundings<'_>,
    ) -> (Option<Script>, Option<Duration>) {
        let (now, mut alarm) = (milliseconds(elapsed), Alarm::default());
        let mut reader = Reader::new(now, around, &mut alarm);
        self.prepare(&mut reader);
        if !self.playlist.first().is_some_and(Loaded::takes_turns) || !self.may_play(0, &mut reader)
        {
            return (None, alarm.wait());
        }
        self.lay_out(0, Position::Alone, around.fonts).update(now, around, &mut alarm);
        (self.script(), alarm.wait())
    }

    fn prepare(&mut self, reader: &mut Reader<'_>) {
        self.follow_fonts(reader.around.fonts);
        for (entry, loaded) in self.playlist.iter_mut().enumerate() {
            if loaded.resolve(reader) {
                self.playing.take_if(|(playing, _)| *playing == entry);
            }
        }
    }

    fn may_play(&self, entry: usize, reader: &mut Reader<'_>) -> bool {
        self.playlist[entry].may_play(&self.content.entries[entry], reader)
    }

    /// The place of an entry that is one among others.
    fn slot(&self, entry: usize) -> Position {
        self.content.entries[entry].turn().map_or(Position::Through, Position::Timed)
    }

    /// `place` is as [`locate`](Self::locate) gives it.
    fn show(&mut self, place: Option<(usize, Position, i64)>, reader: Reader<'_>) -> Shown {
        let Reader { elapsed: now, around, alarm, notices: of_choices, .. } = reader;
        let (mut frame, text, mut notices) = match place {
            Some((entry, slot, time)) => {
                let geometry = self.geometry();
                let track = self.lay_out(entry, slot, around.fonts);
                track.update(now, around, alarm);
                let frame = paint(track, geometry, time, now, around.fonts, alarm);
                (frame, Arc::clone(&track.text), track.notices.clone())
            }
            None => {
                let notice = "No message is scheduled at this time.".into();
                (Frame::blank(self.shape), Arc::default(), vec![notice])
            }
        };
        for &spot in &self.content.toggled {
            frame.set(spot, !frame.is_lit(spot));
        }
        for notice in of_choices.into_iter().take(MOST_NOTICES) {
            if !notices.contains(&notice) {
                notices.push(notice);
            }
        }
        Shown { frame, text, notices, entry: place.map(|it| it.0), next_change: alarm.wait() }
    }

    fn follow_fonts(&mut self, fonts: &Library) {
        if self.fonts != *fonts {
            self.playing = None;
            self.playlist.iter_mut().for_each(|loaded| loaded.turn = None);
        }
        // Even an equal library is taken over, because shared fonts are quick to compare.
        self.fonts.clone_from(fonts);
    }

    /// Whose turn it is once these entries have `played` for so long, its place in the playlist, and
    /// the time into that turn. The alarm is set for when it may be another's.
    fn locate(
        &mut self,
        entries: &[usize],
        played: i64,
        now: i64,
        around: &Surroundings<'_>,
        alarm: &mut Alarm,
    ) -> Option<(usize, Position, i64)> {
        if entries.len() < 2 {
            return Some((*entries.first()?, Position::Alone, played));
        }
        // In the first round, the turns that are yet to come need not be measured.
        let (mut ends, mut end) = (Vec::with_capacity(entries.len()), 0_i64);
        for &entry in entries {
            if end <= played {
                end = end.saturating_add(self.turn(entry, now, around, alarm));
                ends.push(end);
            }
        }
        let time = played % end;
        let place = ends.partition_point(|&end| end <= time);
        let (entry, start) = (entries[place], place.checked_sub(1).map_or(0, |it| ends[it]));
        alarm.ring_in(ends[place] - time);
        Some((entry, self.slot(entry), time - start))
    }

    /// How long an entry's turn lasts among others. The alarm is set for when that may change.
    fn turn(
        &mut self,
        entry: usize,
        now: i64,
        around: &Surroundings<'_>,
        alarm: &mut Alarm,
    ) -> i64 {
        if let Some(length) = self.content.entries[entry].turn() {
            return length;
        }
        if let Some((playing, track)) = &mut self.playing
            && (*playing, track.slot()) == (entry, Position::Through)
        {
            track.update(now, around, alarm);
            return track.turn();
        }
        let known =
            self.playlist[entry].turn.take().filter(|it| it.still_holds(now, around, alarm));
        let turn = known.unwrap_or_else(|| {
            Turn::measure(self.message(entry), self.geometry(), now, around, alarm)
        });
        self.playlist[entry].turn.insert(turn).length
    }

    fn lay_out(&mut self, entry: usize, slot: Position, fonts: &Library) -> &mut Track {
        let kept = self.playing.take().filter(|(at, track)| (*at, track.slot()) == (entry, slot));
        let playing = kept.unwrap_or_else(|| {
            (entry, Track::new(self.message(entry).into(), self.geometry(), slot, fonts))
        });
        &mut self.playing.insert(playing).1
    }
}

/// The frame at a `time` into a track's turn. The alarm is brought forward to its next change.
fn paint(
    track: &Track,
    geometry: Geometry,
    time: i64,
    now: i64,
    fonts: &Library,
    alarm: &mut Alarm,
) -> Frame {
    let picture = |wait: i64| {
        let mut moves = Alarm::default();
        let window = track.paint(time + wait, now + wait, fonts, &mut moves);
        (window.frame(&geometry), moves.0.map(|more| wait + more))
    };
    let (frame, mut moves) = picture(0);
    for _ in 0..LOOK_AHEAD {
        let is_first = |&wait: &i64| alarm.0.is_none_or(|other| wait < other);
        match moves.filter(is_first).map(picture) {
            Some((next, then)) if next == frame => moves = then,
            _ => break,
        }
    }
    moves.inspect(|&wait| alarm.ring_in(wait));
    frame
}

fn milliseconds(length: Duration) -> i64 {
    length.min(LONGEST_RUN).as_millis() as i64
}
