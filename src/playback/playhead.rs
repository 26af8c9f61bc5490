use std::time::Duration;

use jiff::Timestamp;

use crate::link::Instant;

/// The steady clock and the time of day, read together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub now: Instant,
    pub time: Timestamp,
}

/// A display's own time, which can be paused and stepped.
#[derive(Clone, Copy, Debug)]
pub(super) enum Playhead {
    Playing { since: Instant, position: Duration },
    Paused { position: Duration, time: Timestamp },
}

impl Playhead {
    pub fn new(now: Instant) -> Self {
        Self::Playing { since: now, position: Duration::ZERO }
    }

    pub fn is_paused(self) -> bool {
        matches!(self, Self::Paused { .. })
    }

    /// How long the display has played, and its time of day.
    pub fn at(self, moment: Moment) -> (Duration, Timestamp) {
        match self {
            Self::Playing { since, position } => (position + (moment.now - since), moment.time),
            Self::Paused { position, time } => (position, time),
        }
    }

    pub fn play_or_pause(&mut self, moment: Moment) {
        let (position, time) = self.at(moment);
        *self = match self {
            Self::Playing { .. } => Self::Paused { position, time },
            Self::Paused { .. } => Self::Playing { since: moment.now, position },
        };
    }

    /// Pauses at a position that is not before the present one.
    pub fn step_to(&mut self, moment: Moment, target: Duration) {
        let (position, time) = self.at(moment);
        let step = target.saturating_sub(position);
        *self = Self::Paused {
            position: position + step,
            time: time.checked_add(step).unwrap_or(time),
        };
    }
}
