//! Byte writes, blocks and fills.

use super::super::protocol::{Command, ESC, LINE_LENGTH, spells_lasting_write};
use super::cover::{Cost, Piece, Place, cover};
use super::{Batch, Bytes, Costs, Draft};

/// A second: the price of putting a non-volatile command's two bytes next to each other in data,
/// where one lost byte or one pause would make the controller run them.
const HAZARD: Cost = 1_000_000_000;

/// The cheapest byte writes and blocks for the `needed` addresses. A block may bridge any address
/// that has a wanted value.
pub(super) fn writes(costs: &Costs, wanted: &Bytes, needed: &dyn Fn(usize) -> bool) -> Batch {
    let Some(first) = (0..LINE_LENGTH).find(|&at| needed(at)) else { return Batch::default() };
    let last = (first..LINE_LENGTH).rfind(|&at| needed(at)).unwrap_or(first);
    // A block may have to start one early to avoid a hazard.
    let start = first.saturating_sub(1);
    let place = |address: usize| {
        let hazard_after = |before: Option<u8>| match before.zip(wanted[address]) {
            Some((before, value)) if spells_lasting_write(before, value) => HAZARD,
            _ => 0,
        };
        let addressed = hazard_after(Some(address as u8));
        let alone = if needed(address) { costs.write + addressed } else { 0 };
        let within = wanted[address].map(|_| costs.byte);
        // If a block's command code is lost, its address takes that place.
        let exposed = if spells_lasting_write(ESC, address as u8) { HAZARD } else { 0 };
        let mut place = Place::new(alone, within, costs.block + addressed + exposed);
        place.joining += hazard_after(address.checked_sub(1).and_then(|before| wanted[before]));
        place
    };
    let (cost, pieces) = cover(&(start..=last).map(place).collect::<Vec<_>>());
    let value = |index: usize| wanted[start + index].unwrap_or_default();
    let command = |piece| match piece {
        Piece::Alone(at) => Command::WriteByte { address: (start + at) as u8, value: value(at) },
        Piece::Run(run) => Command::WriteBlock {
            start: (start + run.start) as u8,
            bytes: run.map(value).collect(),
        },
    };
    Batch { cost, steps: pieces.into_iter().map(|piece| command(piece).into()).collect() }
}

/// Carries out a batch of [`writes`].
pub(super) fn apply(writes: &Batch, held: &mut Bytes) {
    for step in &writes.steps {
        let (start, bytes) = match &step.command {
            Command::WriteByte { address, value } => (address, std::slice::from_ref(value)),
            Command::WriteBlock { start, bytes } => (start, bytes.as_slice()),
            _ => continue,
        };
        for (held, &byte) in held.iter_mut().skip((*start).into()).zip(bytes) {
            *held = Some(byte);
        }
    }
}

impl Draft<'_> {
    /// Whether nothing that we put on the line can be wiped: we have not drawn on it yet.
    fn is_untouched(&self) -> bool {
        self.held.iter().all(Option::is_none) && !self.shadow.holds_text()
    }

    /// The only values that [`may_fill`](Self::may_fill) can allow, or on an untouched line, the
    /// one that is wanted most often.
    pub(super) fn fill_values(&self) -> Vec<u8> {
        if self.is_untouched() {
            let mut counts = [0u8; 256];
            self.wanted.iter().flatten().for_each(|&value| counts[usize::from(value)] += 1);
            return (0..=u8::MAX).max_by_key(|&v| counts[usize::from(v)]).into_iter().collect();
        }
        let mut values: Vec<u8> = [self.wanted[0], self.held[0]].into_iter().flatten().collect();
        values.dedup();
        values
    }

    /// Whether a fill would leave every byte as it is or as it should be.
    pub(super) fn may_fill(&self, value: u8) -> bool {
        let is_spared = |(wanted, held): (&Option<u8>, &Option<u8>)| {
            wanted.is_some() && (*wanted == Some(value) || *held == Some(value))
        };
        self.wanted.iter().zip(&self.held).all(is_spared) || self.is_untouched()
    }
}
