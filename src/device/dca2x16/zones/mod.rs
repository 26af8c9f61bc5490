//! What is wired to the controller's two lines, and where.

mod layout;
mod memory;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub(crate) use layout::{MOST_ZONES, new_zone, problems, wanted_area};

use super::Line;
use super::wiring::{BLOCK, CellRun};
use crate::device::{Zone, ZoneId};
use crate::frame::{CellKind, Shape};

/// The size of a line's memory.
pub(crate) const LINE_BYTES: usize = 160;
pub(crate) const LONGEST_NAME: usize = 40;

/// A zone as it is saved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct PlacedZone {
    pub id: ZoneId,
    pub name: String,
    /// 1 or 2.
    pub line: u8,
    /// The first address.
    pub start: u8,
    #[serde(rename = "part")]
    pub makeup: Makeup,
    /// The first address is at the right-hand end.
    #[serde(default)]
    pub mirrored: bool,
    /// Its row in the preview.
    #[serde(default)]
    pub row: u8,
}

/// What a zone is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", rename_all_fields = "kebab-case")]
pub(crate) enum Makeup {
    /// 7-segment digits, or the line's character area.
    Cells {
        kind: CellKind,
        count: u8,
    },
    Matrix {
        columns: u8,
        rows: u8,
        #[serde(default)]
        scan: Scan,
        #[serde(default)]
        upside_down: bool,
    },
    Bar {
        count: u8,
    },
    Lamps {
        count: u8,
    },
}

/// What one byte of a matrix holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scan {
    #[default]
    Columns,
    /// Eight pixels of a row. All rows of the first eight columns come first.
    Rows,
}

impl Makeup {
    pub const fn digits(count: u8) -> Self {
        Self::Cells { kind: CellKind::Seven, count }
    }

    pub fn shape(self) -> Shape {
        match self {
            Self::Cells { kind, count } => Shape::cells(kind, count.into()),
            Self::Matrix { columns, rows, .. } => {
                Shape::Matrix { columns: columns.into(), rows: rows.into() }
            }
            Self::Bar { count } => Shape::Bar { count: count.into() },
            Self::Lamps { count } => Shape::Lamps { count: count.into() },
        }
    }

    /// How many cells, columns or LEDs it has.
    pub fn width(self) -> u8 {
        match self {
            Self::Cells { count, .. } | Self::Bar { count } | Self::Lamps { count } => count,
            Self::Matrix { columns, .. } => columns,
        }
    }

    pub fn with_width(mut self, width: u8) -> Self {
        match &mut self {
            Self::Cells { count, .. } | Self::Bar { count } | Self::Lamps { count } => {
                *count = width
            }
            Self::Matrix { columns, .. } => *columns = width,
        }
        self
    }

    pub fn is_area(self) -> bool {
        matches!(self, Self::Cells { kind, .. } if kind != CellKind::Seven)
    }

    /// How much memory it takes. A character area grows ten cells at a time.
    pub fn bytes(self) -> usize {
        let width = usize::from(self.width());
        match self {
            Self::Cells { kind: CellKind::Seven, .. } => width,
            Self::Cells { kind: CellKind::Seventeen, .. } => {
                2 * width.next_multiple_of(BLOCK) + BLOCK
            }
            Self::Cells { .. } => 2 * width.next_multiple_of(BLOCK),
            Self::Matrix { scan: Scan::Columns, .. } => width,
            Self::Matrix { rows, .. } => width.div_ceil(8) * usize::from(rows),
            Self::Bar { .. } | Self::Lamps { .. } => width.div_ceil(8),
        }
    }

    /// Every sort of part with its name, at the size of a new zone.
    pub const SORTS: [(&str, Self); 7] = [
        ("7-segment digits", Self::digits(4)),
        ("14-segment characters", Self::Cells { kind: CellKind::Fourteen, count: 10 }),
        ("16-segment characters", Self::Cells { kind: CellKind::Sixteen, count: 10 }),
        ("17-segment characters", Self::Cells { kind: CellKind::Seventeen, count: 10 }),
        ("Dot matrix", Self::matrix(40, 7)),
        ("LED bar", Self::Bar { count: 16 }),
        ("Single lamps", Self::Lamps { count: 4 }),
    ];

    pub const fn matrix(columns: u8, rows: u8) -> Self {
        Self::Matrix { columns, rows, scan: Scan::Columns, upside_down: false }
    }

    /// Its place in [`SORTS`](Self::SORTS).
    pub fn sort(self) -> usize {
        match self {
            Self::Cells { kind, .. } => kind as usize,
            Self::Matrix { .. } => 4,
            Self::Bar { .. } => 5,
            Self::Lamps { .. } => 6,
        }
    }

    /// A name and a message for a new zone.
    pub fn starter(self) -> (&'static str, &'static str) {
        match self {
            Self::Cells { kind: CellKind::Seven, .. } => ("Digits", "1234"),
            Self::Cells { .. } => ("Text", "TEXT"),
            Self::Matrix { .. } => ("Matrix", "Text"),
            Self::Bar { .. } => ("Bar", "60"),
            Self::Lamps { .. } => ("Lamps", "on off on"),
        }
    }
}

impl PlacedZone {
    /// A zone that stands in the preview's row for its line.
    pub fn new(id: ZoneId, name: &str, line: u8, start: u8, makeup: Makeup) -> Self {
        let row = line.saturating_sub(1);
        Self { id, name: name.into(), line, start, makeup, mirrored: false, row }
    }

    /// The zone of a display that has not been laid out: LINE1's character area or, without one,
    /// eight digits.
    pub fn automatic(area: Option<CellRun>) -> Self {
        match area {
            Some(run) => Self::new(ZoneId(0), "Text", 1, run.start as u8, run.makeup()),
            None => Self::new(ZoneId(0), "Digits", 1, 0, Makeup::digits(8)),
        }
    }

    pub fn zone(&self) -> Zone {
        Zone::new(self.id, self.name.clone(), self.makeup.shape(), self.row)
    }

    pub fn line(&self) -> Line {
        if self.line == 2 { Line::Two } else { Line::One }
    }

    pub fn addresses(&self) -> Range<usize> {
        usize::from(self.start)..usize::from(self.start) + self.makeup.bytes()
    }

    /// The character area that the zone needs, if it is of that sort.
    pub fn area(&self) -> Option<CellRun> {
        let Makeup::Cells { kind, count } = self.makeup else { return None };
        let cells = usize::from(count).next_multiple_of(BLOCK);
        self.makeup.is_area().then_some(CellRun { kind, start: self.start.into(), cells })
    }

    /// Refuses what no editing could have made. A zone that merely does not fit is one of the
    /// [`problems`].
    pub fn check(&self) -> Result<(), String> {
        let name = &self.name;
        if name.chars().count() > LONGEST_NAME {
            Err(format!("A zone's name is longer than {LONGEST_NAME} characters."))
        } else if !matches!(self.line, 1 | 2) {
            Err(format!("“{name}” is on line {}, but the controller has lines 1 and 2.", self.line))
        } else if self.makeup.width() == 0 {
            Err(format!("“{name}” has no LEDs."))
        } else if matches!(self.makeup, Makeup::Matrix { rows: 0 | 9.., .. }) {
            Err(format!("“{name}” must have 1 to 8 rows."))
        } else {
            Ok(())
        }
    }
}

/// Addresses as in `bytes 10–29`.
pub(crate) fn span(addresses: &Range<usize>) -> String {
    match addresses.len() {
        0 | 1 => format!("byte {}", addresses.start),
        _ => format!("bytes {}–{}", addresses.start, addresses.end - 1),
    }
}
