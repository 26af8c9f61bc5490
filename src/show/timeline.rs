//! Where a page stands at each moment: its entry, the movement of each of its lines, and its exit.

use std::ops::Range;

use super::Effect;
use super::effect::{Canvas, Timing};
use super::layout::{Brush, Geometry, PlacedLine, Strip, Window};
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

#[derive(Default)]
pub struct Timeline {
    pub lines: Vec<MovingLine>,
    /// The longest of their motions. A shorter one repeats meanwhile.
    between: i64,
    entry: Option<TimedEffect>,
    exit: Option<TimedEffect>,
}

pub struct MovingLine {
    pub strip: Strip,
    pub course: Course,
    pub motion: Motion,
}

impl MovingLine {
    /// With `is_endless`, nothing waits for the text to finish, so it may run round and round.
    pub fn new(
        strip: Strip,
        line: &PlacedLine,
        page: &Settings,
        geometry: &Geometry,
        is_endless: bool,
    ) -> Self {
        let settings = Settings { entry: page.entry, exit: page.exit, ..line.text.settings };
        let course = course(&strip, &settings, geometry, is_endless);
        let motion =
            Motion::new(&course, strip.width as i64, strip.left as i64, geometry.width() as i64);
        Self { strip, course, motion }
    }

    fn position(&self, time: i64, alarm: &mut Alarm) -> i64 {
        let (position, wait) = self.motion.position(time);
        wait.inspect(|&wait| alarm.ring_in(wait));
        position
    }

    fn paint(&self, position: i64, brush: &mut Brush<'_>) -> Window {
        let mut window = Window::dark(brush.geometry);
        match self.motion.lap {
            Some(lap) => {
                self.strip.paint(position.rem_euclid(lap), &mut window, brush);
                self.strip.paint(position.rem_euclid(lap) - lap, &mut window, brush);
            }
            None => self.strip.paint(position, &mut window, brush),
        }
        brush.blink(&mut window.slices);
        window
    }

    /// The slices of the zone that the text covers.
    fn span(&self, position: i64, zone: usize) -> Range<usize> {
        if self.motion.lap.is_some() && position != self.motion.rest {
            return 0..zone;
        }
        let within = |slice: i64| (slice - position).clamp(0, zone as i64) as usize;
        within(0)..within(self.strip.width as i64)
    }
}

fn course(strip: &Strip, settings: &Settings, geometry: &Geometry, is_endless: bool) -> Course {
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
    pub fn new(lines: Vec<MovingLine>, settings: &Settings, geometry: &Geometry) -> Self {
        let between = lines.iter().map(|line| line.motion.length()).max().unwrap_or(1);
        let step = lines.last().map_or(1, |line| line.course.step);
        let mut timeline = Self { lines, between, entry: None, exit: None };
        let fit = |transition: Option<Transition>, is_exit: bool| {
            let Transition { effect, length } = transition?;
            let (effect, zone) = (effect.on(geometry.shape), geometry.width());
            let (effect, span) = match is_exit {
                true => (effect.opposite(), timeline.span(&|line| line.motion.end(), zone)),
                false => (effect, timeline.span(&|line| line.motion.start(), zone)),
            };
            let timing = effect.timing(geometry.shape, zone, &span, step, length)?;
            Some(TimedEffect { effect, timing })
        };
        (timeline.entry, timeline.exit) = (fit(settings.entry, false), fit(settings.exit, true));
        timeline
    }

    /// How long it takes to play through once. Never zero.
    pub fn length(&self) -> i64 {
        self.between + self.effect_lengths().iter().sum::<i64>()
    }

    /// How long its entry and its exit take.
    pub fn effect_lengths(&self) -> [i64; 2] {
        [self.entry, self.exit].map(|effect| effect.map_or(0, |effect| effect.timing.length))
    }

    /// Whether it looks the same from start to end.
    pub fn is_still(&self) -> bool {
        self.entry.is_none()
            && self.exit.is_none()
            && !self.lines.iter().any(|it| it.motion.moves())
    }

    /// The page at a `time` into its turn. In a `turn` of another [length](Self::length) than its
    /// own, the movement between entry and exit is cut short or repeated.
    pub fn paint(&self, time: i64, turn: i64, brush: &mut Brush<'_>) -> Window {
        let [entry, exit] = self.effect_lengths();
        let between = (turn - entry - exit).max(0);
        match (self.entry, self.exit) {
            (Some(passage), _) if time < entry => {
                let progress = passage.timing.progress(time, brush.alarm);
                self.paint_effect(passage.effect, progress, &|line| line.motion.start(), brush)
            }
            (_, Some(passage)) if time >= entry + between => {
                let end = |line: &MovingLine| match between == line.motion.length() {
                    true => line.motion.end(),
                    false => line.position((between - 1).max(0), &mut Alarm::default()),
                };
                let progress = passage.timing.progress(time - entry - between, brush.alarm);
                self.paint_effect(passage.effect, 1.0 - progress, &end, brush)
            }
            _ => {
                if !self.is_still() {
                    brush.alarm.ring_in(entry + between - time);
                }
                self.paint_moving(time - entry, brush)
            }
        }
    }

    /// The page once its lines have moved for so long, each at its own pace and without end.
    pub fn paint_moving(&self, time: i64, brush: &mut Brush<'_>) -> Window {
        self.paint_lines(|line| line.paint(line.position(time, brush.alarm), brush))
    }

    /// The page once all its repeats are over.
    pub fn paint_finished(&self, brush: &mut Brush<'_>) -> Window {
        match self.exit {
            Some(_) => Window::dark(brush.geometry),
            None => self.paint_lines(|line| line.paint(line.motion.rest, brush)),
        }
    }

    /// An effect spans the whole page, but is applied line by line so that it can tell the letters.
    fn paint_effect(
        &self,
        effect: Effect,
        progress: f32,
        position: &dyn Fn(&MovingLine) -> i64,
        brush: &mut Brush<'_>,
    ) -> Window {
        let (shape, span) = (brush.geometry.shape, self.span(position, brush.geometry.width()));
        self.paint_lines(|line| {
            let mut window = line.paint(position(line), brush);
            effect.apply(Canvas { window: &mut window, span: span.clone(), shape }, progress);
            window
        })
    }

    fn paint_lines(&self, mut paint: impl FnMut(&MovingLine) -> Window) -> Window {
        match &self.lines[..] {
            [only] => paint(only),
            lines => lines.iter().map(paint).reduce(Window::overlaid).unwrap_or_default(),
        }
    }

    /// The slices of the zone that any of the text covers.
    fn span(&self, position: &dyn Fn(&MovingLine) -> i64, zone: usize) -> Range<usize> {
        let spans = self.lines.iter().map(|line| line.span(position(line), zone));
        let join = |one: Range<usize>, other: Range<usize>| match (one.is_empty(), other.is_empty())
        {
            (true, _) => other,
            (_, true) => one,
            _ => one.start.min(other.start)..one.end.max(other.end),
        };
        spans.reduce(join).unwrap_or_default()
    }
}
