//! When a line's character area may be asked for, and what is drawn with meanwhile.
//!
//! The query is `1B 41` left open for half a second. By one reading of the document a stray 00
//! then clears the area for good, and by another the unit restarts after answering.

use std::time::Duration;

use super::super::protocol::{Command, Line};
use super::optional::Optional;
use super::survey::Trust;
use super::{Dca2x16Driver, Purpose};
use crate::device::dca2x16::CellRun;
use crate::link::Instant;

/// How long the link must have been free of faults. Plugs and noise make stray bytes.
const CALM: Duration = Duration::from_secs(5);
/// A restart this soon after a query is put down to it.
const RESTART_WINDOW: Duration = Duration::from_secs(3);
/// One restart may be chance. After this many, no picture is wiped for a query again.
const RESTARTS_TO_BELIEVE: u8 = 2;

#[derive(Debug, Default)]
pub(super) struct AreaQueries {
    pub not_before: Instant,
    /// When the last one ended, until a restart has been put down to it.
    pub ended_at: Option<Instant>,
    restarts: u8,
}

impl AreaQueries {
    pub fn wait_for_calm(&mut self, now: Instant) {
        self.not_before = now + CALM;
    }

    pub fn restart_the_unit(&self) -> bool {
        self.restarts >= RESTARTS_TO_BELIEVE
    }

    /// The banner has come with the answer, which is no chance.
    pub fn handle_banner(&mut self) {
        self.restarts = self.restarts.max(RESTARTS_TO_BELIEVE);
    }

    /// Says whether a query explains it.
    pub fn handle_restart(&mut self, now: Instant) -> bool {
        let is_cause = self.ended_at.take().is_some_and(|end| now - end < RESTART_WINDOW);
        self.restarts = self.restarts.saturating_add(is_cause.into());
        is_cause
    }
}

impl Dca2x16Driver {
    /// Whether the first picture still waits for an area.
    pub(super) fn is_opening(&self) -> bool {
        self.surveys.iter().any(|survey| survey.trust == Trust::Unasked)
    }

    /// Whether the area is worth a query, once the link is calm.
    pub(super) fn wants_area(&self, line: Line) -> bool {
        self.reliability.allows(Optional::QueryArea(line))
            && match self.surveys[line.index()].trust {
                Trust::Unasked => true,
                Trust::Presumed => !self.area_queries.restart_the_unit(),
                Trust::Confirmed => false,
            }
    }

    /// What must be sent before the line can be drawn on.
    pub(super) fn question(&self, line: Line) -> Option<Command> {
        let survey = &self.surveys[line.index()];
        match survey.trust {
            Trust::Unasked => Some(Command::QueryArea),
            _ if !self.reliability.allows(Optional::CharacterPointer(line)) => None,
            _ => survey.untested_pointer().map(Command::SetCharacterPointer),
        }
    }

    pub(super) fn survey_lines(&mut self) {
        for line in Line::BOTH {
            if !self.wants_area(line) || self.now < self.area_queries.not_before {
                self.surveys[line.index()].stop_waiting();
            }
        }
        self.follow_surveys();
        let question = |line: Line| Some((line, self.question(line)?));
        if let Some((line, question)) = Line::BOTH.into_iter().find_map(question) {
            self.address(Purpose::Survey(line), line, question);
        }
    }

    pub(super) fn follow_surveys(&mut self) {
        for (shadow, survey) in self.shadow.lines.iter_mut().zip(&self.surveys) {
            self.output.is_due |= shadow.set_area(survey.text_area());
        }
    }

    /// Says what to take the areas for where the controller does not tell.
    pub(crate) fn assume_areas(&mut self, areas: [Option<CellRun>; 2]) {
        self.surveys.iter_mut().zip(areas).for_each(|(survey, area)| survey.assume(area));
        self.follow_surveys();
    }

    /// Whether the controller has told this line's area.
    pub(crate) fn knows_area(&self, line: Line) -> bool {
        self.surveys[line.index()].is_told()
    }

    /// Whether the controller keeps digits out of a place, as it does inside an area.
    pub(crate) fn refuses_digits(&self, line: Line) -> bool {
        self.shadow.lines[line.index()].refused.contains(&true)
    }
}
