//! Digit strings and ASCII strings.

use super::super::protocol::Command;
use super::super::target::{Character, Digit, LineTarget, Spelling};
use super::cover::{Cost, NEVER, Piece, Place, cover};
use super::{Batch, Costs, Draft, Effect, Proof, Step, TextArea};
use crate::frame::CellKind;

impl LineTarget {
    /// The digits that the digit pointer can reach, by address.
    pub(super) fn digits_outside(
        &self,
        area: Option<&TextArea>,
    ) -> impl Iterator<Item = (usize, Digit)> {
        let area = area.map_or(0..0, |area| area.addresses.clone());
        let digits = self.digits.iter().enumerate();
        digits.filter_map(move |(at, digit)| Some((at, digit.filter(|_| !area.contains(&at))?)))
    }
}

pub(super) fn digits(costs: &Costs, draft: &Draft<'_>) -> Batch {
    let Draft { shadow, target, .. } = draft;
    let open = costs.pointer + costs.string;
    let mut places = vec![Place::new(0, None, open); target.digits.len()];
    for (address, digit) in target.digits_outside(shadow.area.as_ref()) {
        let needed = shadow.proof == Proof::Due || shadow.digits[address] != Some(digit);
        let within = costs.byte * digit.codes().count() as Cost;
        places[address] = Place::new(if needed { NEVER } else { 0 }, Some(within), open);
    }
    let (cost, pieces) = cover(&places);
    let mut steps = Vec::new();
    for piece in pieces {
        let Piece::Run(run) = piece else { continue };
        let digits: Vec<Digit> = target.digits[run.clone()].iter().flatten().copied().collect();
        let command = Command::Digits(digits.iter().flat_map(|digit| digit.codes()).collect());
        steps.push(Command::SetDigitPointer(run.start as u8).into());
        steps.push(Step { command, effect: Some(Effect::Digits(run.start, digits)) });
    }
    Batch { cost, steps }
}

/// Strings for an area whose bytes are unknown.
pub(super) fn characters(costs: &Costs, draft: &Draft<'_>, pointer: Option<usize>) -> Batch {
    let Draft { shadow, target, .. } = draft;
    let Some(area) = shadow.area.as_ref().filter(|_| !target.characters.is_empty()) else {
        return Batch::default();
    };
    let cell = |cell: usize| {
        let character = target.characters.get(cell).copied().unwrap_or(Character::BLANK);
        let needed = shadow.proof == Proof::Due || shadow.characters[cell] != Some(character);
        (Some(character), if needed { NEVER } else { 0 })
    };
    let cells: Vec<Cell> = (0..area.run.cells).map(cell).collect();
    strings(costs, area, &cells, pointer, &mut |first, characters| {
        Effect::Characters(first, characters)
    })
}

/// Strings in the place of raw bytes, where they are cheaper than single writes. What they write
/// is entered in `draft`.
pub(super) fn spelled(costs: &Costs, draft: &mut Draft<'_>, pointer: Option<usize>) -> Batch {
    let (shadow, target) = (draft.shadow, draft.target);
    let usable =
        |area: &&TextArea| target.characters.is_empty() && area.run.kind != CellKind::Seventeen;
    let Some(area) = shadow.area.as_ref().filter(usable) else { return Batch::default() };
    let spelling = |cell: usize| target.spellings.get(cell % area.run.cells).copied().flatten();
    let cell = |cell: usize| match spelling(cell) {
        Some(Spelling { character, addresses }) => {
            let changes = addresses.into_iter().filter(|&address| draft.needs(address)).count();
            (Some(character), costs.write * changes as Cost)
        }
        None => (None, 0),
    };
    let cells: Vec<Cell> = (0..area.run.cells).map(cell).collect();
    strings(costs, area, &cells, pointer, &mut |first, characters| {
        let past = first + characters.len();
        let addresses = (first..past).filter_map(spelling).flat_map(|spelling| spelling.addresses);
        let bytes: Vec<_> = addresses.map(|address| (address, target.bytes[address])).collect();
        bytes.iter().for_each(|&(address, value)| draft.held[address] = Some(value));
        Effect::Spelled(bytes, past % area.run.cells)
    })
}

/// The character that a string would put there, and the cost of doing without.
type Cell = (Option<Character>, Cost);

/// The cheapest strings. One that starts where the pointer already stands saves a command, even
/// if it has to run round the area's end to reach its cells.
fn strings(
    costs: &Costs,
    area: &TextArea,
    cells: &[Cell],
    pointer: Option<usize>,
    effect: &mut dyn FnMut(usize, Vec<Character>) -> Effect,
) -> Batch {
    let Some(first_pointer) = area.first_pointer else { return Batch::default() };
    let kind = area.run.kind;
    let cover_from = |origin: usize| {
        let place = |offset: usize| {
            let cell = (origin + offset) % cells.len();
            let (character, alone) = cells[cell];
            let within = character.map(|c| costs.byte * c.codes(kind).count() as Cost);
            let aiming = if offset == 0 && pointer == Some(cell) { 0 } else { costs.pointer };
            Place::new(alone, within, aiming + costs.string)
        };
        (origin, cover(&(0..cells.len()).map(place).collect::<Vec<_>>()))
    };
    let covers = [Some(0), pointer].into_iter().flatten().map(cover_from);
    let (origin, (_, pieces)) = covers.min_by_key(|(_, (cost, _))| *cost).unwrap_or_default();
    let mut batch = Batch::default();
    for piece in pieces {
        let Piece::Run(run) = piece else { continue };
        let first = (origin + run.start) % cells.len();
        if !batch.steps.is_empty() || pointer != Some(first) {
            let aim = Command::SetCharacterPointer(first_pointer + first as u8);
            batch = batch.then(Batch::of(costs.pointer, aim));
        }
        let characters: Vec<_> =
            run.filter_map(|at| cells[(origin + at) % cells.len()].0).collect();
        let codes: Vec<u8> = characters.iter().flat_map(|c| c.codes(kind)).collect();
        batch.cost += costs.string + costs.byte * codes.len() as Cost;
        let effect = Some(effect(first, characters));
        batch.steps.push(Step { command: Command::Text(codes), effect });
    }
    batch
}
