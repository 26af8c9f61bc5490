//! Asking the user about the bits that reading back cannot settle.

use super::matching::Evidence;
use super::probe::lead;
use crate::device::dca2x16::wiring::{BitOrder, Placement, own_leds};
use crate::device::dca2x16::zones::{Makeup, PlacedZone, Scan};
use crate::device::dca2x16::{Command, Dca2x16Driver, Failure, Ticket};
use crate::device::learn::Quiz;
use crate::frame::{CellKind, Shape, Spot};

const MOST_TRIES: u8 = 3;

/// The questions about the LEDs of one cell or one byte. Every cell or byte of the zone is lit
/// alike, so it does not matter which way round the zone is.
pub(crate) struct ZoneQuiz {
    zone: PlacedZone,
    /// For a character area.
    placement: Option<Placement>,
    /// In the order that the wiring lists them, each with its bit if that is known.
    leds: Vec<(Spot, Option<u8>)>,
    /// The value from which each question differs in one bit.
    base: u16,
    /// What is lit at `base`. `None` until the user has said.
    lit_at_base: Option<Vec<Spot>>,
    bits: Quiz,
    lighting: Option<Lighting>,
}

struct Lighting {
    value: u16,
    ticket: Ticket,
    /// The driver's count of them when the value was seen to have arrived.
    arrived_at_disturbances: Option<u64>,
    tries: u8,
}

impl ZoneQuiz {
    pub(super) fn about_cell(
        zone: PlacedZone,
        kind: CellKind,
        placement: Option<Placement>,
        Evidence { dark, bits }: Evidence,
    ) -> Self {
        let kind = if kind == CellKind::Seventeen { CellKind::Sixteen } else { kind };
        let spots = own_leds(kind).iter().map(|&segment| Spot::Segment { cell: 0, segment });
        let leds: Vec<_> = spots.zip(bits.iter().copied()).collect();
        let width = if placement.is_some() { 16 } else { 8 };
        let open = (0..width).filter(|&bit| !bits.contains(&Some(bit))).map(usize::from);
        let known = leds.iter().filter_map(|&(spot, bit)| bit.and(Some(spot))).collect();
        let quiz = Quiz::about(Shape::cells(kind, 1), open.collect()).knowing(known);
        let lit_at_base = Some(Vec::new());
        Self { zone, placement, leds, base: dark, lit_at_base, bits: quiz, lighting: None }
    }

    /// For a matrix, a bar or lamps. The LEDs in its top left corner have every bit among them.
    pub(super) fn about_byte(zone: PlacedZone) -> Self {
        let count = zone.leds_per_byte();
        let shape = match zone.makeup {
            Makeup::Matrix { scan: Scan::Columns, .. } => Shape::Matrix { columns: 1, rows: count },
            Makeup::Matrix { .. } => Shape::Matrix { columns: count, rows: 1 },
            makeup => makeup.with_width(count as u8).shape(),
        };
        let place_in_byte = |spot| zone.locate(spot).map(|(_, led)| led);
        let nth = |led| shape.spots().into_iter().find(|&spot| place_in_byte(spot) == Some(led));
        let leds = (0..count).filter_map(nth).map(|spot| (spot, None)).collect();
        let quiz = Quiz::new(shape, 8);
        Self { zone, placement: None, leds, base: 0, lit_at_base: None, bits: quiz, lighting: None }
    }

    pub fn bits(&self) -> &Quiz {
        &self.bits
    }

    /// What was lit before any bit was tried. `None` while that is the question.
    pub fn lit_at_base(&self) -> Option<&[Spot]> {
        self.lit_at_base.as_deref()
    }

    /// Whether the display is known to show what is being asked about.
    pub fn is_lit(&self) -> bool {
        self.lighting.as_ref().is_some_and(|lighting| {
            Some(lighting.value) == self.value() && lighting.arrived_at_disturbances.is_some()
        })
    }

    pub fn prompt(&self) -> String {
        let place = match self.zone.makeup {
            Makeup::Cells { .. } => "any cell",
            Makeup::Matrix { scan: Scan::Columns, .. } => "the leftmost column",
            Makeup::Matrix { .. } => "the left end of the top row",
            Makeup::Bar { .. } | Makeup::Lamps { .. } => "the first LEDs",
        };
        let task = match self.lit_at_base() {
            None => "Which LEDs are lit?",
            Some([]) => "Which LED is lit? Click it here.",
            Some(_) => "Which one LED differs from this picture? Click it here.",
        };
        format!("Look at {place} of “{}” on the display. {task}", self.zone.name)
    }

    /// Answers the first question. LEDs that are lit while their bits are 0 are inverted.
    pub fn say_lit(&mut self, lit: Vec<Spot>) {
        if self.lit_at_base.is_none() {
            let are_all_lit = self.leds.iter().all(|(spot, _)| lit.contains(spot));
            (self.base, self.lit_at_base) =
                if are_all_lit { (0xFF, Some(Vec::new())) } else { (0, Some(lit)) };
        }
    }

    /// A contradiction stays with the [bits](Self::bits), whose quiz shows it.
    pub fn answer(&mut self, lit: Option<Spot>) {
        if self.lit_at_base.is_some() {
            _ = self.bits.answer(lit);
        }
    }

    pub fn back(&mut self) {
        self.bits.undo();
    }

    pub(super) fn is_over(&self) -> bool {
        self.value().is_none()
    }

    /// Each LED's bit, or an LED that no bit lit.
    pub(super) fn order(&self) -> Result<BitOrder, Spot> {
        let mut order = BitOrder { bits: Vec::new(), inverted: self.base };
        for &(spot, known) in &self.leds {
            let answered =
                self.bits.found().find(|&(_, lit)| lit == spot).map(|(bit, _)| bit as u8);
            let bit = known.or(answered).ok_or(spot)?;
            order.bits.push(bit);
            order.inverted |=
                u16::from(self.lit_at_base().is_some_and(|lit| lit.contains(&spot))) << bit;
        }
        Ok(order)
    }

    /// Keeps the question on the display, through noise and restarts.
    pub(super) fn light(&mut self, driver: &mut Dca2x16Driver) -> Result<(), Failure> {
        let Some(value) = self.value() else { return Ok(()) };
        let bytes = self.bytes(value);
        let mut tries = 0;
        if let Some(lighting) = &mut self.lighting {
            if lighting.value != value {
                driver.cancel(lighting.ticket);
            } else if let Some(disturbances) = lighting.arrived_at_disturbances {
                if disturbances == driver.disturbances() {
                    return Ok(());
                }
            } else {
                let Some(replies) = driver.outcome(lighting.ticket).cloned().transpose()? else {
                    return Ok(());
                };
                if replies.last().is_some_and(|read| read.data().ends_with(&bytes)) {
                    lighting.arrived_at_disturbances = Some(driver.disturbances());
                    return Ok(());
                }
                tries = lighting.tries + 1;
            }
        }
        if tries == MOST_TRIES {
            return Err(Failure::Garbled);
        }
        let start = self.zone.start - lead(self.zone.start);
        let before = &driver.memory(self.zone.line())[start.into()..self.zone.start.into()];
        let bytes: Vec<u8> = before.iter().map(|byte| byte.unwrap_or(0)).chain(bytes).collect();
        let count = bytes.len() as u8;
        let commands =
            vec![Command::WriteBlock { start, bytes }, Command::ReadBlock { start, count }];
        let ticket = driver.request(self.zone.line().into(), commands);
        self.lighting = Some(Lighting { value, ticket, arrived_at_disturbances: None, tries });
        Ok(())
    }

    pub(super) fn ticket(&self) -> Option<Ticket> {
        self.lighting.as_ref().map(|lighting| lighting.ticket)
    }

    /// What each cell or byte should hold for the present question.
    fn value(&self) -> Option<u16> {
        match self.lit_at_base {
            None => Some(self.base),
            Some(_) => self.bits.asking().map(|bit| self.base ^ 1 << bit),
        }
    }

    fn bytes(&self, value: u16) -> Vec<u8> {
        let Some((run, placement)) = self.zone.area().zip(self.placement) else {
            return vec![value as u8; self.zone.makeup.bytes()];
        };
        let mut line = vec![0; run.start + 2 * run.cells];
        (0..run.cells).for_each(|cell| placement.write(&mut line, run, cell, value));
        line.split_off(run.start)
    }
}
