use super::led::Led;
use super::segment_shapes;
use crate::frame::{CellKind, MissingPoints, Segments, Shape, Spot};

pub const DOT_RADIUS: f64 = 0.39;

/// The piece that a zone repeats from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tile {
    Cell { kind: CellKind, lacks_point: bool, colon: bool },
    Column { rows: usize },
    BarLed,
    Lamp,
}

impl Tile {
    pub fn all_of(shape: Shape, missing_points: MissingPoints) -> Vec<Self> {
        match shape {
            Shape::Cells { kind, count, .. } => (0..count)
                .map(|cell| Self::Cell {
                    kind,
                    lacks_point: missing_points.contains(cell),
                    colon: shape.has_colon_after(cell),
                })
                .collect(),
            Shape::Matrix { columns, rows } => vec![Self::Column { rows }; columns],
            Shape::Bar { count } => vec![Self::BarLed; count],
            Shape::Lamps { count } => vec![Self::Lamp; count],
        }
    }

    /// Width and height.
    pub fn size(self) -> [usize; 2] {
        match self {
            Self::Cell { colon, .. } => [if colon { 7 } else { 5 }, 7],
            Self::Column { rows } => [1, rows],
            Self::BarLed => [2, 4],
            Self::Lamp => [3, 3],
        }
    }

    /// The LEDs of the tile that stands at `index` in its zone.
    pub fn spots(self, index: usize) -> impl Iterator<Item = Spot> {
        let count = match self {
            Self::Cell { kind, colon, .. } => kind.leds().len() + usize::from(colon),
            Self::Column { rows } => rows,
            Self::BarLed | Self::Lamp => 1,
        };
        let all = (0..count).map(move |led| match self {
            Self::Cell { kind, .. } => {
                let segment = kind.leds().get(led).copied().unwrap_or(Segments::COLON);
                Spot::Segment { cell: index, segment }
            }
            Self::Column { .. } => Spot::Pixel { column: index, row: led },
            Self::BarLed | Self::Lamp => Spot::Lamp(index),
        });
        let lacks_point = matches!(self, Self::Cell { lacks_point: true, .. });
        let missing = lacks_point.then_some(Spot::Segment { cell: index, segment: Segments::DP });
        all.filter(move |&spot| Some(spot) != missing)
    }

    /// What one of [`spots`](Self::spots) looks like. A colon has two outlines.
    pub fn outlines(self, spot: Spot) -> Vec<Led> {
        match (self, spot) {
            (Self::Cell { kind, .. }, Spot::Segment { segment, .. }) => {
                segment_shapes::outlines(kind, segment)
            }
            (_, Spot::Pixel { row, .. }) => {
                vec![Led::Dot { centre: [0.5, row as f64 + 0.5], radius: DOT_RADIUS }]
            }
            (Self::BarLed, _) => {
                vec![Led::Polygon(vec![[0.3, 0.3], [1.7, 0.3], [1.7, 3.7], [0.3, 3.7]])]
            }
            _ => vec![Led::Dot { centre: [1.5, 1.5], radius: 1.0 }],
        }
    }
}
