//! Finding out a line's character area, and how the controller counts its cells.

use super::super::planner::TextArea;
use super::super::protocol::{Area, Command, Reply};
use crate::device::dca2x16::CellRun;

/// One refusal may be noise.
const REFUSALS_TO_BELIEVE: u8 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Trust {
    /// Must be asked for before anything is drawn.
    #[default]
    Missing,
    /// From before a restart or a replug: good enough to draw with, and asked for later.
    Presumed,
    Confirmed,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    pub trust: Trust,
    last_answer: Option<[u8; 3]>,
    /// `Some(None)` once the line is known to have no area.
    area: Option<Option<Area>>,
    /// The ways of counting that the controller has not ruled out, the likeliest last.
    countings: Vec<Counting>,
    /// The pointer values that it has yet to accept for the likeliest.
    untested: Vec<u8>,
    refusals: u8,
}

#[derive(Clone, Copy, Debug)]
struct Counting {
    run: CellRun,
    first_pointer: u8,
}

impl Survey {
    pub fn is_known(&self) -> bool {
        self.area.is_some() && self.untested.is_empty()
    }

    pub fn text_area(&self) -> Option<TextArea> {
        let (area, counting) = (self.area??, self.countings.last());
        Some(TextArea {
            run: counting.map_or(area.run(), |counting| counting.run),
            addresses: area.addresses(),
            first_pointer: counting.map(|counting| counting.first_pointer),
        })
    }

    /// What must be sent before the line can be drawn on.
    pub fn question(&self) -> Option<Command> {
        match self.trust {
            Trust::Missing => Some(Command::QueryArea),
            _ => self.untested.last().map(|&pointer| Command::SetCharacterPointer(pointer)),
        }
    }

    pub fn presume(&mut self) {
        if self.trust == Trust::Confirmed {
            self.trust = Trust::Presumed;
        }
    }

    /// The controller has refused a pointer that should have been good.
    pub fn doubt(&mut self) {
        self.trust = Trust::Missing;
        self.list_countings();
    }

    /// The area has just been defined, so a new answer is no surprise.
    pub fn redefine(&mut self) {
        self.last_answer = None;
    }

    pub fn handle_reply(&mut self, command: &Command, reply: &Reply) {
        match (command, reply.data()) {
            (Command::QueryArea | Command::DefineArea(_), &[start, end, mode]) => {
                self.handle_answer([start, end, mode]);
            }
            (Command::SetCharacterPointer(_), [_]) => {
                self.untested.pop();
                self.refusals = 0;
            }
            (Command::SetCharacterPointer(_), _) => {
                self.refusals += 1;
                if self.refusals == REFUSALS_TO_BELIEVE {
                    self.countings.pop();
                    self.list_tests();
                }
            }
            _ => {}
        }
    }

    /// An answer is believed if it repeats the last, or if it is the first and looks regular.
    fn handle_answer(&mut self, answer: [u8; 3]) {
        let area = Area::from_reply(answer);
        let is_regular = answer == [0; 3] || area.is_some_and(|a| Area::holding(a.run()) == area);
        let is_believed =
            self.last_answer.replace(answer).map_or(is_regular, |last| last == answer);
        self.trust = if is_believed { Trust::Confirmed } else { Trust::Missing };
        if is_believed && self.area.replace(area) != Some(area) {
            self.list_countings();
        }
    }

    fn list_countings(&mut self) {
        self.countings.clear();
        if let Some(area) = self.area.flatten() {
            for run in area.other_run().into_iter().chain([area.run()]) {
                let firsts = (area.start > 0).then_some(area.start).into_iter().chain([0]);
                self.countings.extend(firsts.map(|first_pointer| Counting { run, first_pointer }));
            }
        }
        self.list_tests();
    }

    /// A counting is right if the controller accepts both its first and its last cell.
    fn list_tests(&mut self) {
        self.refusals = 0;
        self.untested = self.countings.last().map_or_else(Vec::new, |counting| {
            vec![counting.first_pointer + (counting.run.cells - 1) as u8, counting.first_pointer]
        });
    }
}
