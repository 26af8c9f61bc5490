//! "Click what lit": a device lights one bit at a time, and its owner says which LED that was.

use crate::frame::{Frame, Shape, Spot};

/// The questions about one zone, and the answers so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quiz {
    shape: Shape,
    bits: Vec<usize>,
    /// One for each of the first `bits`; `None` where nothing lit.
    answers: Vec<Option<Spot>>,
    /// LEDs whose bits were found without asking.
    known: Vec<Spot>,
    refusal: Option<Contradiction>,
}

/// Why an answer cannot be right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Contradiction {
    #[error(
        "You already chose {spot} in step {step}, and an LED has only one bit. \
         Look again, or go back if that answer was wrong."
    )]
    Taken { spot: Spot, step: usize },
    #[error(
        "Reading back gave {0} another bit. Look again, or cancel and have every bit asked about."
    )]
    Known(Spot),
    #[error("This display has no {0}.")]
    NoSuchLed(Spot),
}

impl Quiz {
    /// Asks about the bits from 0 up to `bits`.
    pub fn new(shape: Shape, bits: usize) -> Self {
        Self::about(shape, (0..bits).collect())
    }

    /// Asks about these bits, in this order.
    pub fn about(shape: Shape, bits: Vec<usize>) -> Self {
        Self { shape, bits, answers: Vec::new(), known: Vec::new(), refusal: None }
    }

    /// Leaves out LEDs whose bits were found without asking.
    pub fn knowing(self, known: Vec<Spot>) -> Self {
        Self { known, ..self }
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The bit to light now. `None` once every bit is answered or every LED is found.
    pub fn asking(&self) -> Option<usize> {
        let leds_remain = self.known.len() + self.found().count() < self.shape.spots().len();
        self.bits.get(self.answers.len()).copied().filter(|_| leds_remain)
    }

    /// Takes the LED that lit, or `None` if nothing did. After a contradiction the question stands.
    pub fn answer(&mut self, lit: Option<Spot>) -> Result<(), Contradiction> {
        self.refusal = lit.and_then(|spot| self.contradiction(spot));
        if self.refusal.is_none() && self.asking().is_some() {
            self.answers.push(lit);
        }
        self.refusal.map_or(Ok(()), Err)
    }

    /// Why the last answer was refused, if it was.
    pub fn refusal(&self) -> Option<Contradiction> {
        self.refusal
    }

    /// Takes back the last answer. Says whether there was one.
    pub fn undo(&mut self) -> bool {
        self.refusal = None;
        self.answers.pop().is_some()
    }

    /// How many questions are answered, and how many there are at most.
    pub fn progress(&self) -> (usize, usize) {
        (self.answers.len(), self.bits.len())
    }

    /// Each bit that lit something, with its LED.
    pub fn found(&self) -> impl Iterator<Item = (usize, Spot)> + '_ {
        self.bits.iter().zip(&self.answers).filter_map(|(&bit, &lit)| Some((bit, lit?)))
    }

    fn contradiction(&self, spot: Spot) -> Option<Contradiction> {
        if !self.shape.spots().contains(&spot) {
            return Some(Contradiction::NoSuchLed(spot));
        }
        if self.known.contains(&spot) {
            return Some(Contradiction::Known(spot));
        }
        let earlier = self.answers.iter().position(|&lit| lit == Some(spot))?;
        Some(Contradiction::Taken { spot, step: earlier + 1 })
    }
}

/// The first of the choices that look alike, since no answer could tell those apart.
pub fn distinct<T>(choices: Vec<T>, look: fn(&T) -> &Frame) -> Vec<T> {
    let mut kept: Vec<T> = Vec::new();
    for choice in choices {
        if kept.iter().all(|other| look(other) != look(&choice)) {
            kept.push(choice);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_ends_when_every_led_is_found() {
        let mut quiz = Quiz::new(Shape::Lamps { count: 2 }, 8);
        for lit in [Some(Spot::Lamp(1)), None, Some(Spot::Lamp(0))] {
            quiz.answer(lit).unwrap();
        }
        assert_eq!(quiz.asking(), None);
        assert_eq!(quiz.found().collect::<Vec<_>>(), [(0, Spot::Lamp(1)), (2, Spot::Lamp(0))]);
    }

    #[test]
    fn a_contradiction_leaves_the_question_open_until_the_mistake_is_undone() {
        let mut quiz = Quiz::about(Shape::Lamps { count: 3 }, vec![4, 6]);
        let lamp = Spot::Lamp(0);
        quiz.answer(Some(lamp)).unwrap();
        assert_eq!(quiz.answer(Some(lamp)), Err(Contradiction::Taken { spot: lamp, step: 1 }));
        assert_eq!(quiz.answer(Some(Spot::Lamp(3))), Err(Contradiction::NoSuchLed(Spot::Lamp(3))));
        assert_eq!((quiz.asking(), quiz.progress()), (Some(6), (1, 2)));
        assert!(quiz.undo());
        assert_eq!((quiz.asking(), quiz.refusal()), (Some(4), None));
        assert!(!quiz.undo());
    }
}
