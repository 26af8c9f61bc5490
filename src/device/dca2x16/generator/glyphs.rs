//! The glyphs inside a generator.

use super::Generator;
use crate::device::dca2x16::wiring::{BitOrder, GlyphTable, Learned, own_leds};
use crate::frame::{CellKind, Segments};

/// Where one font lies in a generator, and what its bits light.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FontLayout {
    pub kind: CellKind,
    table: GlyphTable,
    order: BitOrder,
}

impl FontLayout {
    /// The layout for these cells, if it is known. Seventeen segments use the font of sixteen.
    pub fn of(learned: &Learned, kind: CellKind) -> Option<Self> {
        let (table, order) = (learned.glyphs(kind)?, learned.cells(kind)?.order.clone());
        Some(Self { kind, table, order })
    }

    /// The two bytes that a character leaves in a cell.
    pub fn bytes(&self, generator: &Generator, code: u8) -> Option<[u8; 2]> {
        self.table.read(generator.body(), code).map(u16::to_le_bytes)
    }

    pub fn glyph(&self, generator: &Generator, code: u8) -> Segments {
        let value = self.table.read(generator.body(), code);
        value.map_or(Segments::empty(), |value| self.order.decode(own_leds(self.kind), value))
    }

    pub fn codes(&self) -> impl Iterator<Item = u8> + use<> {
        self.table.codes()
    }

    /// Flips one segment of one glyph, which is one bit of the generator.
    pub fn toggle(&self, generator: &mut Generator, code: u8, segment: Segments) {
        let led = own_leds(self.kind).iter().position(|&led| led == segment);
        if let Some((led, value)) = led.zip(self.table.read(generator.body(), code)) {
            self.table.write(&mut generator.0, code, value ^ self.order.mask(led));
        }
    }
}
