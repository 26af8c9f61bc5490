//! Undo and redo.

use std::collections::VecDeque;
use std::time::Duration;

use super::Project;
use crate::link::Instant;

const MAX_STEPS: usize = 200;
/// Edits of one kind that follow each other this closely are undone together.
const ONE_GESTURE: Duration = Duration::from_millis(1000);

struct Step {
    label: String,
    project: Project,
}

/// The project, with what it was and what undoing took back.
pub struct History {
    project: Project,
    undo: VecDeque<Step>,
    redo: Vec<Step>,
    last_edit: Option<Instant>,
}

impl History {
    pub fn new(project: Project) -> Self {
        Self { project, undo: VecDeque::new(), redo: Vec::new(), last_edit: None }
    }

    pub fn project(&self) -> &Project {
        &self.project
    }

    /// Makes `edited` the project. The label finishes the words "Undo …".
    pub fn record(&mut self, now: Instant, label: &str, edited: Project) {
        let project = std::mem::replace(&mut self.project, edited);
        let soon_after = self.last_edit.replace(now).is_some_and(|last| now - last < ONE_GESTURE);
        if !(soon_after && self.undo_label() == Some(label)) {
            self.undo.push_back(Step { label: label.into(), project });
        }
        if self.undo.len() > MAX_STEPS {
            self.undo.pop_front();
        }
        self.redo.clear();
    }

    /// Makes the next edit a step of its own, however soon it comes.
    pub fn end_gesture(&mut self) {
        self.last_edit = None;
    }

    /// Changes the project in every step, for what was found out rather than decided.
    pub fn rewrite(&mut self, mut change: impl FnMut(&mut Project)) {
        change(&mut self.project);
        self.undo.iter_mut().chain(&mut self.redo).for_each(|step| change(&mut step.project));
    }

    pub fn undo(&mut self) {
        if let Some(step) = self.undo.pop_back() {
            let undone = self.restore(step);
            self.redo.push(undone);
        }
    }

    pub fn redo(&mut self) {
        if let Some(step) = self.redo.pop() {
            let redone = self.restore(step);
            self.undo.push_back(redone);
        }
    }

    pub fn undo_label(&self) -> Option<&str> {
        self.undo.back().map(|step| step.label.as_str())
    }

    pub fn redo_label(&self) -> Option<&str> {
        self.redo.last().map(|step| step.label.as_str())
    }

    fn restore(&mut self, mut step: Step) -> Step {
        self.end_gesture();
        std::mem::swap(&mut self.project, &mut step.project);
        step
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::Kind;

    #[test]
    fn a_run_of_typing_is_one_step_and_a_new_edit_ends_redo() {
        let named = |name: &str| Project { name: name.into(), ..Project::new(Kind::Dca2x16) };
        let mut history = History::new(named(""));
        for (ms, name) in [(0, "a"), (300, "ab"), (5000, "abc")] {
            history.record(Instant::ZERO + Duration::from_millis(ms), "typing", named(name));
        }
        history.undo();
        assert_eq!(history.project().name, "ab");
        history.undo();
        assert_eq!((history.project().name.as_str(), history.undo_label()), ("", None));
        history.redo();
        history.record(Instant::ZERO + Duration::from_millis(5100), "typing", named("x"));
        assert_eq!(history.redo_label(), None);
        history.undo();
        assert_eq!(history.project().name, "ab");
    }
}
