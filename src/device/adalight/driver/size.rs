//! WLED's size. Its answer has no checksum, so it is asked until two agree.

const MOST_QUESTIONS: u8 = 4;

/// Columns and rows, or `None` for WLED that has not been set up as a matrix.
pub type Matrix = Option<[usize; 2]>;

#[derive(Debug, Default)]
pub struct Size {
    pub known: Option<Matrix>,
    last_answer: Option<Matrix>,
    /// Since it was last found.
    pub(super) questions: u8,
}

impl Size {
    pub(super) fn is_to_be_asked(&self) -> bool {
        self.known.is_none() && self.questions < MOST_QUESTIONS
    }

    pub(super) fn handle_answer(&mut self, matrix: Matrix) {
        self.known = self.last_answer.replace(matrix).filter(|&last| last == matrix);
    }
}
