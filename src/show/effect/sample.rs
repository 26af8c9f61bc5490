//! An effect on a word of its own, for the gallery.

use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::Offset;

use crate::font::Library;
use crate::frame::{CellKind, Frame, Shape};
use crate::show::{Content, Passage, Player, Surroundings, Values};

const PAUSE_SECONDS: f32 = 0.9;
const EFFECT_SECONDS: f32 = 1.5;

pub struct Sample {
    player: Player,
    half_way: Duration,
}

impl Sample {
    /// On a small zone of the same kind as `like`.
    pub fn new(like: Shape, passage: Passage, effect: &str) -> Self {
        let (shape, text) = match like {
            Shape::Cells { kind: CellKind::Seven, .. } => {
                (Shape::cells(CellKind::Seven, 4), "2068")
            }
            Shape::Cells { kind, .. } => (Shape::cells(kind, 4), "GLOW"),
            Shape::Matrix { .. } => (Shape::Matrix { columns: 25, rows: 7 }, "GLOW"),
            Shape::Bar { .. } => (Shape::Bar { count: 10 }, "100"),
            Shape::Lamps { .. } => (Shape::Lamps { count: 6 }, "1 1 1 1 1 1"),
        };
        let keyword = passage.keyword();
        let effect = match effect {
            "none" => String::new(),
            name => format!("{{{keyword} {name} {EFFECT_SECONDS}}}"),
        };
        let mut player = Player::new(shape);
        player.set_content(&Content::message(&format!(
            "{{align center}}{{pause {PAUSE_SECONDS}}}{effect}{text}"
        )));
        let start = if passage == Passage::Entry { 0.0 } else { PAUSE_SECONDS };
        Self { player, half_way: Duration::from_secs_f32(start + EFFECT_SECONDS * 0.45) }
    }

    pub fn shape(&self) -> Shape {
        self.player.shape()
    }

    /// The picture after playing for so long, or else one from the middle of the effect.
    pub fn frame(&mut self, elapsed: Option<Duration>) -> Frame {
        let (values, fonts) = (&Values::new(), &Library::default());
        let around =
            Surroundings { time: Timestamp::UNIX_EPOCH, time_zones: &Offset::UTC, values, fonts };
        self.player.render(elapsed.unwrap_or(self.half_way), &around).frame
    }
}
