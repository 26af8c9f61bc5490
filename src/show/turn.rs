//! How long a message takes to play through, which outlasts the layout that it was taken from.

use std::sync::Arc;

use super::field::{Field, Reader, Reading};
use super::layout::Geometry;
use super::time::Alarm;
use super::track::{Position, Track};
use super::{Message, Surroundings};

#[derive(Clone)]
pub struct Turn {
    pub length: i64,
    /// The length holds for as long as the message's fields read like this.
    readings: Vec<(Field, Reading)>,
    is_gauge: bool,
}

impl Turn {
    /// The alarm is set for when a field next changes.
    pub fn measure(
        message: Message,
        geometry: Geometry,
        elapsed: i64,
        around: &Surroundings<'_>,
        alarm: &mut Alarm,
    ) -> Self {
        let mut track = Track::new(Arc::new(message), geometry, Position::Through, around.fonts);
        track.update(elapsed, around, alarm);
        let readings = track.readings().map(|(field, reading)| (field.clone(), reading.clone()));
        Self {
            length: track.turn(),
            readings: readings.collect(),
            is_gauge: geometry.shape.is_gauge(),
        }
    }

    /// Sets the alarm as [`measure`](Self::measure) does.
    pub fn still_holds(&self, elapsed: i64, around: &Surroundings<'_>, alarm: &mut Alarm) -> bool {
        let (is_gauge, notices) = (self.is_gauge, Vec::new());
        let mut reader = Reader { elapsed, around, is_gauge, alarm, notices };
        self.readings.iter().all(|(field, last)| field.read(&mut reader) == *last)
    }
}
