//! Entry and exit effects.
//!
//! Each is written once, as an entry. An exit is the opposite entry played backwards.

mod canvas;
mod draw;
mod sample;

use std::ops::Range;

pub use canvas::Canvas;
pub use sample::Sample;

use super::Passage;
use super::script::Repertoire;
use super::time::Alarm;
use crate::frame::Shape;

const USUAL_LENGTH: i64 = 800;
const LETTER_LENGTH: i64 = 150;
const FRAME_LENGTH: i64 = 25;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Scroll,
    Wipe,
    Scan,
    Blinds,
    Diagonal,
    Curtain,
    Shutter,
    Iris,
    Sweep,
    Checker,
    Dissolve,
    Sparkle,
    Typewriter,
    Stack,
    Split,
    Stretch,
    Unfold,
    Drop,
    Bounce,
    Rain,
    Wave,
    Zip,
    Weave,
    Flash,
}

/// The way that an effect travels. Those that go every way, or none, go `Out`.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Left,
    Right,
    Up,
    Down,
    Out,
    In,
}

/// The zones on which an effect reads well.
#[derive(Clone, Copy, PartialEq)]
enum Suits {
    All,
    Matrix,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Effect {
    name: &'static str,
    kind: Kind,
    way: Way,
    suits: Suits,
}

const fn effect(name: &'static str, kind: Kind, way: Way, suits: Suits) -> Effect {
    Effect { name, kind, way, suits }
}

const DISSOLVE: Effect = effect("dissolve", Kind::Dissolve, Way::Out, Suits::All);

static EFFECTS: &[Effect] = &[
    effect("scroll-left", Kind::Scroll, Way::Left, Suits::All),
    effect("scroll-right", Kind::Scroll, Way::Right, Suits::All),
    effect("scroll-up", Kind::Scroll, Way::Up, Suits::All),
    effect("scroll-down", Kind::Scroll, Way::Down, Suits::All),
    effect("wipe-left", Kind::Wipe, Way::Left, Suits::All),
    effect("wipe-right", Kind::Wipe, Way::Right, Suits::All),
    effect("wipe-up", Kind::Wipe, Way::Up, Suits::All),
    effect("wipe-down", Kind::Wipe, Way::Down, Suits::All),
    effect("curtain-open", Kind::Curtain, Way::Out, Suits::All),
    effect("curtain-close", Kind::Curtain, Way::In, Suits::All),
    effect("shutter-open", Kind::Shutter, Way::Out, Suits::All),
    effect("shutter-close", Kind::Shutter, Way::In, Suits::All),
    effect("iris-open", Kind::Iris, Way::Out, Suits::Matrix),
    effect("iris-close", Kind::Iris, Way::In, Suits::Matrix),
    effect("blinds-right", Kind::Blinds, Way::Right, Suits::Matrix),
    effect("blinds-down", Kind::Blinds, Way::Down, Suits::Matrix),
    effect("diagonal-left", Kind::Diagonal, Way::Left, Suits::Matrix),
    effect("diagonal-right", Kind::Diagonal, Way::Right, Suits::Matrix),
    effect("scan-left", Kind::Scan, Way::Left, Suits::Matrix),
    effect("scan-right", Kind::Scan, Way::Right, Suits::Matrix),
    effect("sweep", Kind::Sweep, Way::Right, Suits::Matrix),
    effect("checker", Kind::Checker, Way::Right, Suits::Matrix),
    DISSOLVE,
    effect("sparkle", Kind::Sparkle, Way::Out, Suits::All),
    effect("typewriter", Kind::Typewriter, Way::Out, Suits::All),
    effect("stack-left", Kind::Stack, Way::Left, Suits::All),
    effect("stack-right", Kind::Stack, Way::Right, Suits::All),
    effect("split", Kind::Split, Way::In, Suits::All),
    effect("stretch-left", Kind::Stretch, Way::Left, Suits::Matrix),
    effect("stretch-right", Kind::Stretch, Way::Right, Suits::Matrix),
    effect("zoom", Kind::Stretch, Way::Out, Suits::Matrix),
    effect("unfold", Kind::Unfold, Way::Out, Suits::Matrix),
    effect("drop", Kind::Drop, Way::Down, Suits::All),
    effect("rise", Kind::Drop, Way::Up, Suits::All),
    effect("bounce", Kind::Bounce, Way::Down, Suits::Matrix),
    effect("rain", Kind::Rain, Way::Down, Suits::Matrix),
    effect("wave", Kind::Wave, Way::Down, Suits::Matrix),
    effect("zip", Kind::Zip, Way::Down, Suits::All),
    effect("weave", Kind::Weave, Way::Left, Suits::Matrix),
    effect("flash", Kind::Flash, Way::Out, Suits::All),
];

impl Effect {
    pub fn all() -> impl Iterator<Item = Self> {
        EFFECTS.iter().copied()
    }

    /// The names of those that suit a zone, and that its sign has if it has only some.
    pub fn offered(
        shape: Shape,
        repertoire: Option<&Repertoire>,
        passage: Passage,
    ) -> Vec<&'static str> {
        let has = |effect| repertoire.is_none_or(|own| own.effect(passage, effect).is_some());
        Self::all().filter(|&effect| effect.suits(shape) && has(effect)).map(Self::name).collect()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|effect| effect.name == name)
    }

    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether it reads well on this kind of zone.
    pub fn suits(self, shape: Shape) -> bool {
        match shape {
            Shape::Matrix { .. } => true,
            Shape::Cells { .. } => self.suits == Suits::All,
            Shape::Bar { .. } | Shape::Lamps { .. } => {
                let is_upright = matches!(self.way, Way::Up | Way::Down);
                self.suits == Suits::All && !is_upright && self.kind != Kind::Shutter
            }
        }
    }

    /// Itself, or what stands in for it on a zone that it does not suit.
    pub(super) fn on(self, shape: Shape) -> Self {
        if self.suits(shape) { self } else { DISSOLVE }
    }

    /// The entry that, played backwards, is this effect as an exit.
    pub(super) fn opposite(self) -> Self {
        let way = match self.way {
            Way::Left => Way::Right,
            Way::Right => Way::Left,
            Way::Up => Way::Down,
            Way::Down => Way::Up,
            Way::Out => Way::In,
            Way::In => Way::Out,
        };
        Self { way, ..self }
    }

    /// How it paces itself for text that covers `span` of a zone and scrolls a slice each `step`.
    /// `None` if it has no frames to show.
    pub(super) fn timing(
        self,
        shape: Shape,
        zone: usize,
        span: &Range<usize>,
        step: i64,
        length: Option<i64>,
    ) -> Option<Timing> {
        let letter_width = if matches!(shape, Shape::Matrix { .. }) { 6 } else { 1 };
        let letters = span.len().div_ceil(letter_width).max(1) as i64;
        // A scroll has a frame for each place between out of sight and at rest.
        let between = |distance: usize| distance.saturating_sub(1) as i64;
        let sideways = |distance| (Some(between(distance)), between(distance) * step);
        let (frames, usual) = match (self.kind, self.way) {
            (Kind::Scroll, Way::Left) => sideways(zone - span.start),
            (Kind::Scroll, Way::Right) => sideways(span.end),
            (Kind::Scroll, _) => (Some(between(canvas::height_in_steps(shape))), USUAL_LENGTH / 2),
            (Kind::Typewriter, _) => (None, letters * LETTER_LENGTH),
            (Kind::Drop | Kind::Stack, _) => (None, letters * 2 * LETTER_LENGTH),
            (Kind::Bounce | Kind::Wave | Kind::Rain, _) => (None, USUAL_LENGTH * 3 / 2),
            _ => (None, USUAL_LENGTH),
        };
        let length = length.unwrap_or(usual);
        let frames = frames.unwrap_or(length / FRAME_LENGTH).min(length / 10);
        (frames > 0).then_some(Timing { length, frames })
    }

    /// Turns a finished picture into the entry at `progress`, which lies between 0 and 1.
    pub(super) fn apply(self, mut canvas: Canvas<'_>, progress: f32) {
        draw::draw(self.kind, self.way, &mut canvas, progress);
    }
}

/// Frames spread evenly over a time.
#[derive(Clone, Copy)]
pub struct Timing {
    pub length: i64,
    frames: i64,
}

impl Timing {
    /// Never quite 0 or 1: the dark zone and the finished text are not part of an effect.
    pub fn progress(self, time: i64, alarm: &mut Alarm) -> f32 {
        let frame = time * self.frames / self.length;
        alarm.ring_in(((frame + 1) * self.length + self.frames - 1) / self.frames - time);
        (frame + 1) as f32 / (self.frames + 1) as f32
    }
}
