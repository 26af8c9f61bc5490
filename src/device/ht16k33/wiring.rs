//! From a zone's frame to the RAM of its modules, and back.

use super::board::{Led, encode};
use super::{Address, Chain, Module, Ram};
use crate::frame::{Frame, Shape, Spot};

/// A chain's LEDs at their places in its zone.
#[derive(Debug)]
pub struct Wiring {
    shape: Shape,
    modules: Vec<(Address, Vec<Led>)>,
}

impl Wiring {
    pub fn of(chain: &Chain) -> Self {
        let shape = chain.shape();
        let margin = (chain.whole_shape().length() - shape.length()) / 2;
        let mut start = 0;
        let place = |module: &Module| {
            let shape = module.model.shape();
            let leds = module.model.leds(module.colour).into_iter().filter_map(|Led(bit, spot)| {
                let spot = turned(spot, shape, module.turns);
                Some(Led(bit, moved(spot, |place| (start + place).checked_sub(margin))?))
            });
            let placed = (module.address, leds.collect());
            start += shape.length();
            placed
        };
        Self { shape, modules: chain.modules.iter().map(place).collect() }
    }

    pub fn encode(&self, frame: &Frame) -> impl Iterator<Item = (Address, Ram)> {
        self.modules.iter().map(|(address, leds)| (*address, encode(leds, frame)))
    }

    pub fn addresses(&self) -> impl Iterator<Item = Address> {
        self.modules.iter().map(|&(address, _)| address)
    }

    /// With the bits of all eight addresses counted through.
    pub fn leds(&self) -> Vec<(usize, Spot)> {
        let leds = self.modules.iter().flat_map(|(address, leds)| {
            leds.iter()
                .map(|&Led(bit, spot)| (128 * address.index() + usize::from(bit % 128), spot))
        });
        leds.collect()
    }

    pub fn decode(&self, ram_at: impl Fn(Address) -> Ram) -> Frame {
        let mut frame = Frame::blank(self.shape);
        for (address, leds) in &self.modules {
            let bits = u128::from_le_bytes(ram_at(*address));
            let lit = leds.iter().filter(|&&Led(bit, _)| bits >> (bit % 128) & 1 == 1);
            lit.for_each(|&Led(_, spot)| frame.set(spot, true));
        }
        frame
    }
}

/// Where an LED is once its board has been turned clockwise.
fn turned(spot: Spot, shape: Shape, quarter_turns: u8) -> Spot {
    let from_end = |place: usize| shape.length() - 1 - place;
    match (spot, shape, quarter_turns) {
        (Spot::Pixel { column, row }, _, 1) => Spot::Pixel { column: from_end(row), row: column },
        (Spot::Pixel { column, row }, Shape::Matrix { rows, .. }, 2) => {
            Spot::Pixel { column: from_end(column), row: rows - 1 - row }
        }
        (Spot::Pixel { column, row }, _, 3) => Spot::Pixel { column: row, row: from_end(column) },
        (Spot::Lamp(lamp), _, 2) => Spot::Lamp(from_end(lamp)),
        _ => spot,
    }
}

fn moved(spot: Spot, along: impl Fn(usize) -> Option<usize>) -> Option<Spot> {
    Some(match spot {
        Spot::Segment { cell, segment } => Spot::Segment { cell: along(cell)?, segment },
        Spot::Pixel { column, row } => Spot::Pixel { column: along(column)?, row },
        Spot::Lamp(lamp) => Spot::Lamp(along(lamp)?),
    })
}
