//! The cheapest way to reach a row of places, by runs and by single writes.

use std::ops::Range;

/// Nanoseconds on the wire.
pub type Cost = u64;
/// More than any plan costs, yet small enough to be added up.
pub const NEVER: Cost = 1 << 50;

/// An address or a cell, by what each way of treating it costs.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// Outside any run: zero if it needs no write.
    pub alone: Cost,
    /// As the first of a run.
    pub opening: Cost,
    /// Further on in a run.
    pub joining: Cost,
}

impl Place {
    /// A place where a run takes `within`, if a run may touch it, and `open` more to begin.
    pub fn new(alone: Cost, within: Option<Cost>, open: Cost) -> Self {
        let joining = within.unwrap_or(NEVER);
        Self { alone, opening: open + joining, joining }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Run(Range<usize>),
    Alone(usize),
}

/// The cheapest pieces, in order, and their cost. One pass keeps the best cost of ending inside a
/// run and outside one; a second walks the choices back.
pub fn cover(places: &[Place]) -> (Cost, Vec<Piece>) {
    let (mut inside, mut outside) = (NEVER, 0);
    let mut choices = Vec::with_capacity(places.len());
    for place in places {
        let best = inside.min(outside);
        let (joined, opened) = (inside + place.joining, best + place.opening);
        (inside, outside) = (joined.min(opened), best + place.alone);
        choices.push(Choice { joins: joined <= opened, ends_run: inside < outside });
    }
    let (mut pieces, mut end) = (Vec::new(), places.len());
    while let Some(last) = end.checked_sub(1) {
        if choices[last].ends_run {
            let first = choices[..end].iter().rposition(|choice| !choice.joins).unwrap_or(0);
            pieces.push(Piece::Run(first..end));
            end = first;
        } else {
            pieces.extend((places[last].alone > 0).then_some(Piece::Alone(last)));
            end = last;
        }
    }
    pieces.reverse();
    (inside.min(outside), pieces)
}

struct Choice {
    /// The best run that holds this place began earlier.
    joins: bool,
    /// The best cover up to this place has it in a run.
    ends_run: bool,
}
