//! Plays a zone's content.

use std::sync::Arc;
use std::time::Duration;

use super::layout::Geometry;
use super::time::{Alarm, WallClock};
use super::track::{Position, Track};
use super::turn::Turn;
use super::{Content, Entry, Message, Surroundings};
use crate::font::Library;
use crate::frame::{Frame, MissingPoints, Shape};

/// How many steps that change nothing are looked past, as when a row of dashes scrolls.
const LOOK_AHEAD: usize = 64;
/// Thirty thousand years, which leaves room to add without overflow.
const LONGEST_RUN: Duration = Duration::from_secs(1 << 40);

/// Turns a zone's [`Content`] into frames.
///
/// What it shows depends only on the content, the time and the [`Surroundings`], and never on
/// which frames were asked for before.
pub struct Player {
    shape: Shape,
    missing_points: MissingPoints,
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

#[derive(Clone, Default)]
struct Loaded {
    /// What plays while the entry has a mistake.
    last_good_form: Option<String>,
    value_names: Vec<String>,
    /// Measured when it is first needed.
    turn: Option<Turn>,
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
        let (missing_points, playlist, opening, playing, fonts) = Default::default();
        let mut player = Self { shape, missing_points, content, playlist, opening, playing, fonts };
        player.set_content(&Content::default());
        player
    }

    /// A new player for a board that lacks these points.
    pub(crate) fn without_points(self, missing_points: MissingPoints) -> Self {
        Self { missing_points, ..self }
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
                before != source && Message::parse(before) != Message::parse(source)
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
        }
    }

    /// The text that an entry plays.
    fn source(&self, entry: usize) -> &str {
        let written = &self.content.entries[entry].message;
        self.playlist[entry].last_good_form.as_ref().unwrap_or(written)
    }

    /// `before` is what played in the entry's place.
    fn load(&self, entry: &Entry, before: Option<&str>) -> Loaded {
        let mut known = self.content.entries.iter().zip(&self.playlist);
        if let Some((_, moved)) = known.find(|(old, _)| old.message == entry.message) {
            return moved.clone();
        }
        let written = Message::parse(&entry.message);
        let before = before.filter(|_| !written.mistakes().is_empty());
        let good = before.map(|it| (it, Message::parse(it))).filter(|(_, it)| it.length() > 0);
        let fields = good.as_ref().map_or(&written, |(_, message)| message).fields();
        Loaded {
            value_names: fields.filter_map(|(_, it)| Some(it.value_name()?.to_owned())).collect(),
            last_good_form: good.as_ref().map(|&(source, _)| source.into()),
            turn: None,
        }
    }

    /// The names of the values that its messages use, in lower case and in order.
    pub fn value_names(&self) -> Vec<String> {
        let names = self.playlist.iter().flat_map(|loaded| &loaded.value_names).cloned();
        names.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// What the zone shows once its content has played for `elapsed`.
    pub fn render(&mut self, elapsed: Duration, surroundings: &Surroundings<'_>) -> Shown {
        let now = elapsed.min(LONGEST_RUN).as_millis() as i64;
        self.follow_fonts(surroundings.fonts);
        let mut alarm = Alarm::default();
        let (mut frame, entry) = match self.locate(now, surroundings, &mut alarm) {
            Some((entry, slot, time)) => {
                let geometry = self.geometry();
                let track = self.lay_out(entry, slot, surroundings.fonts);
                track.update(now, surroundings, &mut alarm);
                (paint(track, geometry, time, now, surroundings.fonts, &mut alarm), Some(entry))
            }
            None => (Frame::blank(self.shape), None),
        };
        for &spot in &self.content.toggled {
            frame.set(spot, !frame.is_lit(spot));
        }
        let track = entry.and(self.playing.as_ref()).map(|(_, track)| track);
        Shown {
            frame,
            text: track.map(|track| Arc::clone(&track.text)).unwrap_or_default(),
            notices: match track {
                Some(track) => track.notices.clone(),
                None => vec!["No message is scheduled at this time.".into()],
            },
            entry,
            next_change: alarm.0.map(|wait| Duration::from_millis(wait.unsigned_abs())),
        }
    }

    fn follow_fonts(&mut self, fonts: &Library) {
        if self.fonts != *fonts {
            self.playing = None;
            self.playlist.iter_mut().for_each(|loaded| loaded.turn = None);
        }
        // Even an equal library is taken over, because shared fonts are quick to compare.
        self.fonts.clone_from(fonts);
    }

    /// Whose turn it is, its place in the playlist, and the time into that turn. The alarm is set
    /// for when it may be another's.
    fn locate(
        &mut self,
        now: i64,
        around: &Surroundings<'_>,
        alarm: &mut Alarm,
    ) -> Option<(usize, Position, i64)> {
        let count = self.playlist.len();
        let scheduled: Vec<usize> = (0..count)
            .map(|place| (self.opening + place) % count)
            .filter(|&entry| is_scheduled(&self.content.entries[entry], around, alarm))
            .collect();
        if scheduled.len() < 2 {
            return Some((*scheduled.first()?, Position::Alone, now));
        }
        // In the first round, the turns that are yet to come need not be measured.
        let (mut ends, mut end) = (Vec::with_capacity(scheduled.len()), 0_i64);
        for &entry in &scheduled {
            if end <= now {
                end = end.saturating_add(self.turn(entry, now, around, alarm));
                ends.push(end);
            }
        }
        let time = now % end;
        let place = ends.partition_point(|&end| end <= time);
        let (entry, start) = (scheduled[place], place.checked_sub(1).map_or(0, |it| ends[it]));
        alarm.ring_in(ends[place] - time);
        let slot = self.content.entries[entry].turn().map_or(Position::Through, Position::Timed);
        Some((entry, slot, time - start))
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
            Turn::measure(Message::parse(self.source(entry)), self.geometry(), now, around, alarm)
        });
        self.playlist[entry].turn.insert(turn).length
    }

    fn lay_out(&mut self, entry: usize, slot: Position, fonts: &Library) -> &mut Track {
        let kept = self.playing.take().filter(|(at, track)| (*at, track.slot()) == (entry, slot));
        let playing = kept.unwrap_or_else(|| {
            let message = Arc::new(Message::parse(self.source(entry)));
            (entry, Track::new(message, self.geometry(), slot, fonts))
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
        let slices = track.paint(time + wait, now + wait, fonts, &mut moves);
        (geometry.frame(&slices), moves.0.map(|more| wait + more))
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

fn is_scheduled(entry: &Entry, around: &Surroundings<'_>, alarm: &mut Alarm) -> bool {
    let Some(period) = &entry.when else { return true };
    let Some(clock) = WallClock::new(around.time, around.time_zones, None) else { return true };
    if let Some(wait) = period.next_change(clock.now()) {
        alarm.ring_in(clock.steady_for(wait));
    }
    period.contains(clock.now())
}
