//! Finds how the chain runs, by lighting its start and asking how that looks.

use super::wiring::{Grid, Wiring};
use crate::device::learn::distinct;
use crate::frame::{Frame, Pixels};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    /// Otherwise it is about the LEDs within each.
    is_of_panels: bool,
    subject: Subject,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    Corner,
    Way,
    Turn,
}

/// One way that the test picture may look.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub look: &'static str,
    pub frame: Frame,
    /// The wiring, if it looks so.
    pub wiring: Wiring,
}

impl Question {
    /// The first one after `last` that has more than one answer.
    pub fn after(last: Option<Self>, wiring: Wiring) -> Option<Self> {
        let of = |is_of_panels| {
            [Subject::Corner, Subject::Way, Subject::Turn]
                .map(|subject| Self { is_of_panels, subject })
        };
        let all = [of(false), of(true)].concat();
        let first = all.iter().position(|&it| Some(it) == last).map_or(0, |at| at + 1);
        all[first..].iter().copied().find(|question| question.choices(wiring).len() > 1)
    }

    pub fn words(self) -> &'static str {
        match (self.is_of_panels, self.subject) {
            (false, Subject::Corner) => "Which corner of a panel is lit?",
            (false, Subject::Way) => "Which way do the lit LEDs run?",
            (false, Subject::Turn) => "Where does the second line of LEDs begin?",
            (true, Subject::Corner) => "Which panel is lit?",
            (true, Subject::Way) => "Which two panels are lit?",
            (true, Subject::Turn) => "Which panel is lit now?",
        }
    }

    /// How it looks with this wiring. The LEDs that it lights are the same for all its choices.
    pub fn test_picture(self, wiring: Wiring) -> Pixels {
        let Wiring { leds, panels } = wiring;
        let is_lit = |panel: usize, led: usize| match (self.is_of_panels, self.subject) {
            (false, Subject::Corner) => led == 0,
            (false, Subject::Way) => led < leds.across.min(leds.down).min(4),
            (false, Subject::Turn) => led < leds.line_length() + leds.line_length().div_ceil(4),
            (true, Subject::Corner) => panel == 0,
            (true, Subject::Way) => panel < 2,
            (true, Subject::Turn) => panel == panels.line_length(),
        };
        let [columns, rows] = wiring.size();
        let mut picture = Pixels::new(columns, rows);
        for (index, [x, y]) in wiring.places().enumerate() {
            picture.set(x, y, is_lit(index / leds.count(), index % leds.count()));
        }
        picture
    }

    pub fn choices(self, wiring: Wiring) -> Vec<Choice> {
        let grid = if self.is_of_panels { wiring.panels } else { wiring.leds };
        let grids: Vec<_> = match self.subject {
            Subject::Corner => (0..4).map(|at| (Grid::CORNERS[at], grid.starting_at(at))).collect(),
            Subject::Way => {
                (0..2).map(|at| (Grid::WAYS[at], Grid { by_columns: at == 1, ..grid })).collect()
            }
            Subject::Turn => {
                (0..2).map(|at| (Grid::TURNS[at], Grid { zigzags: at == 1, ..grid })).collect()
            }
        };
        let choice = |(look, grid)| {
            let wiring = if self.is_of_panels {
                Wiring { panels: grid, ..wiring }
            } else {
                Wiring { leds: grid, ..wiring }
            };
            Choice { look, frame: Frame::Matrix(self.test_picture(wiring)), wiring }
        };
        distinct(grids.into_iter().map(choice).collect(), |choice| &choice.frame)
    }
}

impl Grid {
    pub const CORNERS: [&str; 4] = ["Top left", "Top right", "Bottom left", "Bottom right"];
    pub const WAYS: [&str; 2] = ["In rows", "In columns"];
    pub const TURNS: [&str; 2] = ["Each from the same side", "In a zigzag"];

    /// The place of its start among the [`CORNERS`](Self::CORNERS).
    pub fn corner(self) -> usize {
        usize::from(self.from_right) + 2 * usize::from(self.from_below)
    }

    pub fn starting_at(self, corner: usize) -> Self {
        Self { from_right: corner % 2 == 1, from_below: corner >= 2, ..self }
    }
}
