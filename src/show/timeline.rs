//! Where a page stands at each moment: its entry, its movement and its exit.

use std::ops::Range;

use super::Effect;
use super::effect::{Canvas, Timing};
use super::layout::{Brush, Geometry, Slice, Strip};
use super::message::{Settings, Speed, Transition};
use super::time::Alarm;
use crate::firmware::layout::{Course, Motion};
use crate::frame::Shape;

/// An entry or an exit, fitted to its page.
#[derive(Clone, Copy)]
struct TimedEffect {
    effect: Effect,
    timing: Timing,
}

pub struct Timeline {
    motion: Motion,
    entry: Option<TimedEffect>,
    exit: Option<TimedEffect>,
}

/// With `is_endless`, nothing waits for the text to finish, so it may run round and round.
pub fn course(strip: &Strip, settings: &Settings, geometry: &Geometry, is_endless: bool) -> Course {
    let (usual_step, gap) = match geometry.shape {
        Shape::Matrix { .. } => (50, 12),
        _ => (200, 3),
    };
    Course {
        scroll: settings.scroll,
        step: match settings.speed {
            Speed::Slow => usual_step * 2,
            Speed::Normal => usual_step,
            Speed::Fast => usual_step / 2,
            Speed::Step(step) => step,
        },
        pause: settings.pause,
        // A gap narrower than the zone keeps some of the text in view.
        gap: gap.min(geometry.width() as i64 / 2),
        is_rightwards: settings.rightwards.unwrap_or(strip.starts_at_the_right),
        starts_at_the_right: strip.starts_at_the_right,
        is_endless,
        has_entry: settings.entry.is_some(),
        has_exit: settings.exit.is_some(),
    }
}

impl Timeline {
    pub fn new(strip: &Strip, settings: &Settings, geometry: &Geometry, is_endless: bool) -> Self {
        let (course, zone) =
            (course(strip, settings, geometry, is_endless), geometry.width() as i64);
        let motion = Motion::new(&course, strip.width as i64, strip.left as i64, zone);
        let mut timeline = Self { motion, entry: None, exit: None };
        let fit = |transition: Option<Transition>, is_exit: bool| {
            let Transition { effect, length } = transition?;
            let (effect, position) = match effect.on(geometry.shape) {
                effect if is_exit => (effect.opposite(), timeline.motion.end()),
                effect => (effect, timeline.motion.start()),
            };
            let span = timeline.span(strip, position, zone);
            let timing =
                effect.timing(geometry.shape, geometry.width(), &span, course.step, length)?;
            Some(TimedEffect { effect, timing })
        };
        (timeline.entry, timeline.exit) = (fit(settings.entry, false), fit(settings.exit, true));
        timeline
    }

    /// How long it takes to play through once. Never zero.
    pub fn length(&self) -> i64 {
        self.motion.length() + self.effect_lengths().iter().sum::<i64>()
    }

    /// How long its entry and its exit take.
    pub fn effect_lengths(&self) -> [i64; 2] {
        [self.entry, self.exit].map(|effect| effect.map_or(0, |effect| effect.timing.length))
    }

    /// Whether it looks the same from start to end.
    pub fn is_still(&self) -> bool {
        !self.motion.moves() && self.entry.is_none() && self.exit.is_none()
    }

    /// The page at a `time` into its turn. In a `turn` of another [length](Self::length) than its
    /// own, the movement between entry and exit is cut short or repeated.
    pub fn paint(&self, strip: &Strip, time: i64, turn: i64, sheet: &mut Sheet<'_, '_>) {
        let [entry, exit] = self.effect_lengths();
        let between = (turn - entry - exit).max(0);
        let alarm = &mut *sheet.brush.alarm;
        let (position, passage) = match (self.entry, self.exit) {
            (Some(passage), _) if time < entry => {
                (self.motion.start(), Some((passage.effect, passage.timing.progress(time, alarm))))
            }
            (_, Some(passage)) if time >= entry + between => {
                let position = match between == self.motion.length() {
                    true => self.motion.end(),
                    false => self.position((between - 1).max(0), &mut Alarm::default()),
                };
                let progress = passage.timing.progress(time - entry - between, alarm);
                (position, Some((passage.effect, 1.0 - progress)))
            }
            _ if self.is_still() => (self.motion.rest, None),
            _ => {
                alarm.ring_in(entry + between - time);
                (self.position(time - entry, alarm), None)
            }
        };
        self.paint_at(strip, position, sheet);
        if let Some((effect, progress)) = passage {
            let span = self.span(strip, position, sheet.window.len() as i64);
            let shape = sheet.brush.geometry.shape;
            effect.apply(Canvas { slices: sheet.window, span, shape }, progress);
        }
    }

    /// The page once all its repeats are over.
    pub fn paint_finished(&self, strip: &Strip, sheet: &mut Sheet<'_, '_>) {
        if self.exit.is_none() {
            self.paint_at(strip, self.motion.rest, sheet);
        }
    }

    fn position(&self, time: i64, alarm: &mut Alarm) -> i64 {
        let (position, wait) = self.motion.position(time);
        wait.inspect(|&wait| alarm.ring_in(wait));
        position
    }

    fn paint_at(&self, strip: &Strip, position: i64, Sheet { window, brush }: &mut Sheet<'_, '_>) {
        match self.motion.lap {
            Some(lap) => {
                strip.paint(position.rem_euclid(lap), window, brush);
                strip.paint(position.rem_euclid(lap) - lap, window, brush);
            }
            None => strip.paint(position, window, brush),
        }
        brush.blink(window);
    }

    /// The slices of the zone that the text covers.
    fn span(&self, strip: &Strip, position: i64, zone: i64) -> Range<usize> {
        if self.motion.lap.is_some() && position != self.motion.rest {
            return 0..zone as usize;
        }
        let within = |slice: i64| (slice - position).clamp(0, zone) as usize;
        within(0)..within(strip.width as i64)
    }
}

/// A frame in the making.
pub struct Sheet<'a, 'b> {
    pub window: &'a mut [Slice],
    pub brush: Brush<'b>,
}
