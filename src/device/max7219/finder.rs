//! Finds a zone's module type and the way of its chain, by showing a test picture and asking how it looks.

use super::protocol::Digits;
use super::wiring::{Chaining, Form, Rows, Run};
use crate::device::learn::distinct;
use crate::frame::Frame;

/// An F, which looks different in each of the eight ways to turn and mirror it.
const LETTER: Digits = [0x7E, 0x60, 0x60, 0x7C, 0x60, 0x60, 0x60, 0x00];
/// 1 to 8, from the right.
const NUMBERS: Digits = [0x7F, 0x70, 0x5F, 0x5B, 0x33, 0x79, 0x6D, 0x30];
/// Where the data may come in, and whether that is at the left and at the bottom.
const ENDS: [(&str, bool, bool); 2] =
    [("At the left end", true, false), ("At the right end", false, false)];
const CORNERS: [(&str, bool, bool); 4] = [
    ("Top left", true, false),
    ("Top right", false, false),
    ("Bottom left", true, true),
    ("Bottom right", false, true),
];
/// More would only make the drawings smaller.
const MOST_DRAWN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    ModuleType,
    Direction,
    Chaining,
}

/// One way that the test picture may look.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub look: &'static str,
    /// The modules of the drawing, and what they show.
    pub drawn: Run,
    pub frame: Frame,
    /// The zone, if it looks so.
    pub run: Run,
}

impl Question {
    pub fn test_picture(self, run: Run) -> Vec<Digits> {
        let usual = if run.form == Form::Matrix { LETTER } else { NUMBERS };
        let one = Run { across: 1, rows: Rows::ONE, ..run };
        let upright = Run { module_type: Default::default(), ..one }.decode(&[usual]);
        let mut chips = vec![[0; 8]; run.chips()];
        match self {
            // Further rows may be upside down.
            Self::ModuleType => chips[..run.across].fill(usual),
            Self::Direction | Self::Chaining => {
                let lit = if self == Self::Direction { 0 } else { run.across };
                chips
                    .iter_mut()
                    .skip(lit)
                    .zip(one.encode(&upright))
                    .for_each(|(chip, it)| *chip = it);
            }
        }
        chips
    }

    pub fn choices(self, run: Run) -> Vec<Choice> {
        let choice = |look, run: Run| {
            let (across, down) = if self == Self::ModuleType { (1, 1) } else { (MOST_DRAWN, 2) };
            let rows = Rows { down: run.rows.down.min(down), ..run.rows };
            let drawn = Run { across: run.across.min(across), rows, ..run };
            Choice { look, drawn, frame: drawn.decode(&self.test_picture(drawn)), run }
        };
        let fed = |&(look, fed_from_left, fed_from_below)| {
            choice(look, Run { fed_from_left, rows: Rows { fed_from_below, ..run.rows }, ..run })
        };
        let choices: Vec<Choice> = match self {
            Self::ModuleType => (run.form.module_types().into_iter())
                .map(|(module_type, _, look)| choice(look, Run { module_type, ..run }))
                .collect(),
            Self::Direction if run.rows.down == 1 => ENDS.iter().map(fed).collect(),
            Self::Direction => CORNERS.iter().map(fed).collect(),
            Self::Chaining => Vec::from(Chaining::ALL.map(|chaining| {
                choice(chaining.name(), Run { rows: Rows { chaining, ..run.rows }, ..run })
            })),
        };
        // In a single column of modules, left and right are the same.
        distinct(choices, |choice| &choice.frame)
    }

    pub fn next(self, run: Run) -> Option<Self> {
        match self {
            Self::ModuleType if run.chips() > 1 => Some(Self::Direction),
            Self::Direction if run.rows.down > 1 => Some(Self::Chaining),
            _ => None,
        }
    }
}
