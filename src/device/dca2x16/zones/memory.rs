//! From a zone's frame to its line's memory, and back.

use super::{Makeup, PlacedZone, Scan};
use crate::device::dca2x16::wiring::{BitOrder, Learned, Wiring};
use crate::frame::{Cell, CellKind, Frame, Segments, Spot};

impl PlacedZone {
    /// Turns a position from the left into one from the first address, or back.
    pub fn position(&self, index: usize) -> usize {
        let last = usize::from(self.makeup.width()).saturating_sub(1);
        if self.mirrored { last.saturating_sub(index) } else { index }
    }

    /// The address of a pixel or a lamp, and which of that byte's LEDs it is.
    pub fn locate(&self, spot: Spot) -> Option<(usize, usize)> {
        let (offset, led) = match (self.makeup, spot) {
            (Makeup::Matrix { rows, scan, upside_down, .. }, Spot::Pixel { column, row }) => {
                let (rows, column) = (usize::from(rows), self.position(column));
                let row = if upside_down { rows.checked_sub(row + 1)? } else { row };
                match scan {
                    Scan::Columns => (column, row),
                    Scan::Rows => (column / 8 * rows + row, column % 8),
                }
            }
            (Makeup::Bar { .. } | Makeup::Lamps { .. }, Spot::Lamp(index)) => {
                (self.position(index) / 8, self.position(index) % 8)
            }
            _ => return None,
        };
        Some((usize::from(self.start) + offset, led))
    }

    /// How many of a byte's bits a matrix, a bar or lamps use.
    pub fn leds_per_byte(&self) -> usize {
        match self.makeup {
            Makeup::Matrix { rows, scan: Scan::Columns, .. } => rows.into(),
            makeup => makeup.width().min(8).into(),
        }
    }

    /// Whether every LED of the zone has a known bit.
    pub fn is_learned(&self, learned: &Learned) -> bool {
        let covers = |order: &Option<BitOrder>| {
            order.as_ref().is_some_and(|order| order.bits.len() >= self.leds_per_byte())
        };
        match self.makeup {
            Makeup::Cells { kind: CellKind::Seven, .. } => learned.digits.is_some(),
            Makeup::Cells { kind: CellKind::Seventeen, count } => {
                learned.sixteen.is_some()
                    && learned.points.as_ref().is_some_and(|points| {
                        points.order.bits.len() >= points.packing.leds_per_byte(count.into())
                    })
            }
            Makeup::Cells { kind, .. } => learned.cells(kind).is_some(),
            Makeup::Matrix { .. } => covers(&learned.matrix),
            Makeup::Bar { .. } => covers(&learned.bars),
            Makeup::Lamps { .. } => covers(&learned.lamps),
        }
    }

    /// Writes all of the zone's bytes.
    pub fn write(&self, frame: &Frame, wiring: &Wiring, line: &mut [u8]) {
        let dark = self.byte_order(wiring);
        line.iter_mut().take(self.addresses().end).skip(self.start.into()).for_each(|byte| {
            *byte = dark.inverted as u8;
        });
        if let Frame::Cells(cells) = frame {
            for cell in 0..self.area().map_or(0, |run| run.cells) {
                self.write_cell(cell, Segments::empty(), wiring, line);
            }
            for (index, cell) in cells.iter().enumerate().take(self.makeup.width().into()) {
                self.write_cell(self.position(index), cell.segments, wiring, line);
            }
            return;
        }
        let lit = self.makeup.shape().spots().into_iter().filter(|&spot| frame.is_lit(spot));
        for (address, led) in lit.filter_map(|spot| self.locate(spot)) {
            if let Some(byte) = line.get_mut(address) {
                *byte = dark.with((*byte).into(), led, true) as u8;
            }
        }
    }

    /// Writes one cell, counted from the first address.
    pub fn write_cell(&self, cell: usize, lit: Segments, wiring: &Wiring, line: &mut [u8]) {
        if let Some(run) = self.area() {
            wiring.write_cell(line, run, cell, wiring.encode(run.kind, lit));
            if lit.contains(Segments::DP) {
                wiring.light_point(line, run, cell);
            }
        } else if let Some(byte) = line.get_mut(usize::from(self.start) + cell) {
            *byte = wiring.digits.encode(CellKind::Seven.leds(), lit) as u8;
        }
    }

    /// What a line's memory lights in this zone.
    pub fn read(&self, wiring: &Wiring, line: &[u8]) -> Frame {
        let byte = |address: usize| line.get(address).copied().unwrap_or(0);
        if let Makeup::Cells { count, .. } = self.makeup {
            let lit = |cell| match self.area() {
                Some(run) => wiring.read_cell(line, run, cell),
                None => wiring.read_digit(byte(usize::from(self.start) + cell)),
            };
            let cells = (0..count.into()).map(|index| Cell::drawn(lit(self.position(index))));
            return Frame::Cells(cells.collect());
        }
        let (shape, order) = (self.makeup.shape(), self.byte_order(wiring));
        let mut frame = Frame::blank(shape);
        for spot in shape.spots() {
            let is_lit = |(address, led)| order.is_lit(byte(address).into(), led);
            frame.set(spot, self.locate(spot).is_some_and(is_lit));
        }
        frame
    }

    /// The order within a single byte, which in a character area only the points have.
    fn byte_order<'a>(&self, wiring: &'a Wiring) -> &'a BitOrder {
        match self.makeup {
            Makeup::Cells { kind: CellKind::Seven, .. } => &wiring.digits,
            Makeup::Cells { .. } => &wiring.points.order,
            Makeup::Matrix { .. } => &wiring.matrix,
            Makeup::Bar { .. } => &wiring.bars,
            Makeup::Lamps { .. } => &wiring.lamps,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::ZoneId;
    use crate::frame::Pixels;

    fn placed(makeup: Makeup, mirrored: bool) -> PlacedZone {
        PlacedZone { mirrored, ..PlacedZone::new(ZoneId(0), "", 1, 10, makeup) }
    }

    #[test]
    fn a_matrix_runs_either_way_and_flips() {
        let frame = Frame::Matrix(Pixels::from_art("##. #.."));
        for (scan, mirrored, upside_down, expected) in [
            (Scan::Columns, false, false, &[0b11, 0b01, 0b00][..]),
            (Scan::Columns, true, false, &[0b00, 0b01, 0b11]),
            (Scan::Columns, false, true, &[0b11, 0b10, 0b00]),
            (Scan::Rows, false, false, &[0b011, 0b001]),
            (Scan::Rows, true, true, &[0b100, 0b110]),
        ] {
            let zone = placed(Makeup::Matrix { columns: 3, rows: 2, scan, upside_down }, mirrored);
            let mut line = [0xEE; 160];
            zone.write(&frame, &Wiring::default(), &mut line);
            assert_eq!(&line[zone.addresses()], expected);
        }
    }

    #[test]
    fn any_frame_reads_back_on_any_wiring_and_stays_in_its_zone() {
        let kinds = [CellKind::Seven, CellKind::Fourteen, CellKind::Sixteen, CellKind::Seventeen];
        let dots = [
            Makeup::matrix(13, 7),
            Makeup::Matrix { columns: 13, rows: 5, scan: Scan::Rows, upside_down: true },
            Makeup::Bar { count: 20 },
            Makeup::Lamps { count: 3 },
        ];
        for seed in 0..20 {
            let (wiring, mut rng) = (Wiring::random(seed), fastrand::Rng::with_seed(seed));
            for makeup in
                kinds.map(|kind| Makeup::Cells { kind, count: 12 }).into_iter().chain(dots)
            {
                let (zone, mut frame) = (placed(makeup, rng.bool()), Frame::blank(makeup.shape()));
                makeup.shape().spots().into_iter().for_each(|spot| frame.set(spot, rng.bool()));
                let mut line = [0xEE; 160];
                zone.write(&frame, &wiring, &mut line);
                assert_eq!(zone.read(&wiring, &line), frame);
                line[zone.addresses()].fill(0xEE);
                assert_eq!(line, [0xEE; 160]);
            }
        }
    }
}
