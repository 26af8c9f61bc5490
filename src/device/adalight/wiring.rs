//! Which LED of the chain is where.

use serde::{Deserialize, Serialize};

/// Like panels in a grid, of which each is one stretch of the chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Wiring {
    /// Those of one panel.
    pub leds: Grid,
    pub panels: Grid,
}

/// Places in rows and columns, and the way in which the chain runs through them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Grid {
    pub across: usize,
    pub down: usize,
    pub from_right: bool,
    pub from_below: bool,
    pub by_columns: bool,
    /// Every other row or column runs back.
    pub zigzags: bool,
}

impl Default for Wiring {
    /// The common flexible panel.
    fn default() -> Self {
        let leds = Grid { by_columns: true, zigzags: true, ..Grid::in_rows([32, 8]) };
        Self { leds, panels: Grid::default() }
    }
}

impl Default for Grid {
    fn default() -> Self {
        Self::in_rows([1, 1])
    }
}

impl Wiring {
    /// Row by row from the top left, as WLED takes a matrix.
    pub fn in_rows(size: [usize; 2]) -> Self {
        Self { leds: Grid::in_rows(size), panels: Grid::default() }
    }

    /// The columns and rows of all the panels together.
    pub fn size(self) -> [usize; 2] {
        let Self { leds, panels } = self;
        [leds.across.saturating_mul(panels.across), leds.down.saturating_mul(panels.down)]
    }

    /// The column and the row of each LED, in the order of the chain.
    pub fn places(self) -> impl Iterator<Item = [usize; 2]> {
        let Self { leds, panels } = self;
        panels.places().flat_map(move |[left, top]| {
            leds.places().map(move |[x, y]| [left * leds.across + x, top * leds.down + y])
        })
    }
}

impl Grid {
    fn in_rows([across, down]: [usize; 2]) -> Self {
        Self {
            across,
            down,
            from_right: false,
            from_below: false,
            by_columns: false,
            zigzags: false,
        }
    }

    pub fn count(self) -> usize {
        self.across * self.down
    }

    /// How many places the chain passes before it turns.
    pub fn line_length(self) -> usize {
        if self.by_columns { self.down } else { self.across }
    }

    fn places(self) -> impl Iterator<Item = [usize; 2]> {
        let reverse =
            |at, length: usize, is_reversed| if is_reversed { length - 1 - at } else { at };
        (0..self.count()).map(move |index| {
            let (length, line) = (self.line_length(), index / self.line_length());
            let along = reverse(index % length, length, self.zigzags && line % 2 == 1);
            let [x, y] = if self.by_columns { [line, along] } else { [along, line] };
            [reverse(x, self.across, self.from_right), reverse(y, self.down, self.from_below)]
        })
    }
}
