//! Playlists in the [form that a sign stores](crate::firmware::sign::format), to play by itself.
//!
//! Text is stored as glyphs, which the sign lays out and scrolls with the code that the preview
//! uses. Effects are recorded. A field becomes a [`Formula`], if the sign can know its value.
//!
//! Recording takes long, so it goes in [steps](crate::steps), and stops once the sign's room is exceeded.

mod band;
mod choices;
mod clocks;
mod effect;
mod fields;
mod fit;
mod formula;
mod marquee;
mod track;
mod writer;

use std::collections::BTreeMap;

pub use band::Band;
pub use clocks::{Clocks, EPOCH};
pub use formula::{Formula, Scale, Source};
pub use marquee::Marquee;
pub use writer::{Chunk, ChunkLink, Writer, flags};

use super::field::Field;
use super::layout::{CodedFont, Geometry};
use super::track::Position;
use super::{BarRange, Content, Period, Surroundings, Value};
use crate::firmware::Edition;
use crate::frame::{MissingPoints, Shape};

/// A named value that a sign reads by itself.
#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Analog {
        channel: u8,
        /// What each reading stands for.
        values: Vec<Value>,
        /// Turns a reading into a whole number, of which that value is a linear function.
        scale: Scale,
    },
    /// Four hex digits.
    Signals,
}

/// Something on a sign that differs from the preview.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Loss {
    #[error("“{0}” comes through the computer, so the sign shows dashes in its place.")]
    Value(String),
    #[error("There is no value named “{0}”, so the sign shows a question mark in its place.")]
    Unknown(String),
    #[error("A sign cannot {0}, so that field shows as dashes.")]
    Field(&'static str),
    #[error("A bar or lamps can follow only one sensor on a sign, so other live fields stay dark.")]
    Gauge,
    #[error("A sign does not pad a stopwatch to a width, so it shows without the spaces.")]
    Padding,
    #[error(
        "On a sign, a field that fills a page does not follow the width of another live field."
    )]
    Fill,
    #[error("A sign cannot play an effect over a live field, so that page comes and goes without.")]
    EffectOverField,
    #[error(
        "On a sign, a page of several lines lasts as long as now, however a live line changes."
    )]
    LiveLine,
    #[error("A page is too long or too slow for a sign, so its message is left out.")]
    TooLong,
    #[error(
        "A sign cannot test conditions or choose pictures. Each stays as it comes out now, and one \
         on live data or a sensor as if there were no reading."
    )]
    Choice,
    #[error("A sign plays its messages only in turn, so none interrupts when a value changes.")]
    Interruption,
    #[error("A sign counts down to a yearly date only once. Save again after that day.")]
    Yearly,
}

pub struct Recorder<'a> {
    pub writer: Writer,
    pub clocks: Clocks,
    pub losses: Vec<Loss>,
    pub reads_signals: bool,
    /// Without them, a record is much smaller.
    pub keeps_effects: bool,
    /// What the next zone is of its shape.
    pub band: Band,
    /// The last zone has left lines of its band to another layer.
    pub needs_layer: bool,
    /// Any value that is stale in these is taken to come through the computer.
    around: Surroundings<'a>,
    inputs: &'a BTreeMap<String, Input>,
    coded_fonts: Vec<CodedFont>,
    /// Plain fields of sensors, whose formulas take long to find.
    fitted: Vec<(Field, Option<Formula>)>,
}

impl<'a> Recorder<'a> {
    pub fn new(
        edition: Edition,
        around: Surroundings<'a>,
        inputs: &'a BTreeMap<String, Input>,
    ) -> Self {
        let (clocks, losses, coded_fonts, fitted) = Default::default();
        Self {
            writer: Writer::new(edition),
            clocks,
            losses,
            reads_signals: false,
            keeps_effects: true,
            band: Band::default(),
            needs_layer: false,
            around,
            inputs,
            coded_fonts,
            fitted,
        }
    }

    /// A zone of no more than `MOST_SLICES`, with the links to its wiring and its inverted bits.
    pub async fn zone(
        &mut self,
        shape: Shape,
        missing_points: MissingPoints,
        content: &Content,
        leds: [ChunkLink; 2],
    ) -> ChunkLink {
        self.needs_layer = false;
        let geometry = Geometry { missing_points, range: content.range, ..Self::geometry(shape) };
        let mut zone = geometry.store(&mut self.writer);
        let entries = self.entries_that_play(content);
        zone.link(leds[0]).link(leds[1]).byte(entries.len() as u8);
        let always = entries.iter().filter(|entry| entry.when.is_none()).count();
        let mut elapsed = 0;
        for entry in &entries {
            if self.writer.is_full() {
                break;
            }
            let period = entry.when.as_ref().map(|period| self.period(period));
            zone.link(period.unwrap_or_default());
            let message = self.message(&entry.message, geometry).await;
            zone.link(match always == usize::from(period.is_none()) {
                true => self.track(&message, Position::Alone, &mut 0).await,
                false => ChunkLink::default(),
            });
            let slot = entry.turn().map_or(Position::Through, Position::Timed);
            zone.link(match entries.len() > 1 {
                true => self.track(&message, slot, &mut elapsed).await,
                false => ChunkLink::default(),
            });
        }
        self.writer.add(&zone)
    }

    /// One message, for a zone that has no playlist.
    pub async fn lone_track(&mut self, message: &str, shape: Shape) -> ChunkLink {
        let message = self.message(message, Self::geometry(shape)).await;
        self.track(&message, Position::Alone, &mut 0).await
    }

    /// Stores a whole font, in which text is from now on stored as its codes.
    pub fn coded_font(
        &mut self,
        name: &str,
        character: &dyn Fn(u8) -> Option<char>,
        shape: Shape,
    ) -> ChunkLink {
        let font = CodedFont::store(
            name,
            character,
            &Self::geometry(shape),
            self.around.fonts,
            &mut self.writer,
        );
        let link = font.link;
        self.coded_fonts.push(font);
        link
    }

    pub fn period(&mut self, period: &Period) -> ChunkLink {
        self.clocks.utc();
        let (days, from, length) = period.in_minutes();
        self.writer.add(Chunk::of(&[days]).number(from).number(length))
    }

    /// The whole record, and its fingerprint.
    pub fn finish(mut self, root: &Chunk) -> (Vec<u8>, u32) {
        let root = self.writer.add(root);
        let fingerprint = self.writer.fingerprint();
        let clocks = self.clocks.write(self.around.time, self.around.time_zones, &mut self.writer);
        (self.writer.finish(fingerprint, root, clocks), fingerprint)
    }

    fn geometry(shape: Shape) -> Geometry {
        Geometry {
            shape,
            missing_points: MissingPoints::NONE,
            range: BarRange::default(),
            has_colours: false,
        }
    }

    fn lose(&mut self, loss: Loss) {
        if !self.losses.contains(&loss) {
            self.losses.push(loss);
        }
    }
}
