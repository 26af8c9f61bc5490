use std::fmt;

use serde::{Deserialize, Serialize};

use super::{CellKind, Pixels, Segments};

/// What a zone is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A run of segment cells.
    Cells {
        /// Which segments each has.
        kind: CellKind,
        /// How many cells there are.
        count: usize,
        /// Bit `n` is set where a colon follows cell `n`.
        colons: u32,
    },
    /// A dot matrix.
    Matrix {
        /// Its width.
        columns: usize,
        /// Its height, at most 64.
        rows: usize,
    },
    /// A bar graph.
    Bar {
        /// How many LEDs it has.
        count: usize,
    },
    /// Single lamps.
    Lamps {
        /// How many there are.
        count: usize,
    },
}

/// One LED of a zone, counted from zero at the left and the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Spot {
    /// A segment, point or colon.
    Segment {
        /// The cell that has it.
        cell: usize,
        /// One of [`CellKind::leds`], or the colon.
        segment: Segments,
    },
    /// A pixel of a matrix.
    Pixel {
        /// Its column.
        column: usize,
        /// Its row.
        row: usize,
    },
    /// A lamp, or one LED of a bar.
    Lamp(usize),
}

impl Shape {
    /// A run of cells without colons.
    pub const fn cells(kind: CellKind, count: usize) -> Self {
        Self::Cells { kind, count, colons: 0 }
    }

    /// How many cells, columns or lamps it has.
    pub(crate) fn length(self) -> usize {
        match self {
            Self::Cells { count, .. } | Self::Bar { count } | Self::Lamps { count } => count,
            Self::Matrix { columns, .. } => columns,
        }
    }

    /// How many rows of pixels it has. Anything but a matrix has one.
    pub(crate) fn rows(self) -> usize {
        match self {
            Self::Matrix { rows, .. } => rows.min(Pixels::MAX_HEIGHT),
            _ => 1,
        }
    }

    /// Whether it has more rows than one band.
    pub(crate) fn is_tall(self) -> bool {
        self.rows() > Pixels::MAX_ROWS
    }

    /// Whether it shows a level or a state, and no text.
    pub(crate) fn is_gauge(self) -> bool {
        matches!(self, Self::Bar { .. } | Self::Lamps { .. })
    }

    /// Whether it can show any letter, and not only digits.
    pub(crate) fn has_letters(self) -> bool {
        !self.is_gauge() && !matches!(self, Self::Cells { kind: CellKind::Seven, .. })
    }

    /// About how many characters it shows at once.
    pub(crate) fn characters(self) -> usize {
        const COLUMNS_TO_A_CHARACTER: usize = 6;
        match self {
            Self::Cells { count, .. } => count,
            Self::Matrix { columns, .. } => (columns + 1) / COLUMNS_TO_A_CHARACTER,
            Self::Bar { .. } | Self::Lamps { .. } => 0,
        }
    }

    /// Whether a colon follows this cell.
    pub fn has_colon_after(self, cell: usize) -> bool {
        matches!(self, Self::Cells { colons, .. } if cell < 32 && colons >> cell & 1 == 1)
    }

    /// Every LED, from the left.
    pub fn spots(self) -> Vec<Spot> {
        match self {
            Self::Cells { kind, count, .. } => (0..count)
                .flat_map(|cell| {
                    let colon = self.has_colon_after(cell).then_some(Segments::COLON);
                    let leds = kind.leds().iter().copied().chain(colon);
                    leds.map(move |segment| Spot::Segment { cell, segment })
                })
                .collect(),
            Self::Matrix { columns, rows } => (0..columns)
                .flat_map(|column| (0..rows).map(move |row| Spot::Pixel { column, row }))
                .collect(),
            Self::Bar { count } | Self::Lamps { count } => (0..count).map(Spot::Lamp).collect(),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Cells { kind, count, .. } => {
                write!(f, "{count} × {}-segment", kind.segment_count())
            }
            Self::Matrix { columns, rows } => write!(f, "{columns} × {rows} matrix"),
            Self::Bar { count } => write!(f, "bar of {count}"),
            Self::Lamps { count: 1 } => f.write_str("1 lamp"),
            Self::Lamps { count } => write!(f, "{count} lamps"),
        }
    }
}

/// Says where the LED is, counting from one.
impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Segment { cell, segment } => {
                let name = segment.iter_names().next().map_or("?", |(name, _)| name);
                write!(f, "cell {}, segment {name}", cell + 1)
            }
            Self::Pixel { column, row } => write!(f, "column {}, row {}", column + 1, row + 1),
            Self::Lamp(index) => write!(f, "lamp {}", index + 1),
        }
    }
}
