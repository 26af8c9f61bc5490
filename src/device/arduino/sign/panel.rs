//! What our firmware must know of a device in order to drive it alone.

use std::collections::BTreeMap;

use crate::device::arduino::{AnalogSetup, Conversion, SIGNALS, Sensor};
use crate::frame::{Segments, Shape, Spot};
use crate::show::Value;
use crate::show::stored::{Band, Chunk, ChunkLink, Input, Scale, Writer};

pub struct Panel {
    /// As a [record](crate::firmware::sign::format::bus) has it.
    pub bus: [u8; 5],
    /// For each zone, the bits of the panel's memory and the LEDs that they light.
    pub leds: Vec<Vec<(usize, Spot)>>,
    pub analog: AnalogSetup,
    pub has_monitor: bool,
}

impl Panel {
    /// Under the names that its readings have.
    pub fn inputs(&self) -> BTreeMap<String, Input> {
        let reference = self.analog.reference_millivolts;
        let sensors = self.analog.names().map(|(name, it)| (name.into(), input(it, reference)));
        let mut inputs = BTreeMap::from_iter(sensors);
        if self.has_monitor {
            inputs.insert(SIGNALS.into(), Input::Signals);
        }
        inputs
    }

    /// Only one zone, of which the middle shows a picture of another shape, as a mirror has it.
    pub fn mirroring(mut self, zone: usize, own: Shape, shown: Shape) -> Self {
        let margin = own.length().saturating_sub(shown.length()) / 2;
        let shift = |(bit, spot)| match spot {
            Spot::Pixel { column, row } => {
                Some((bit, Spot::Pixel { column: column.checked_sub(margin)?, row }))
            }
            _ => None,
        };
        self.leds = vec![self.leds.swap_remove(zone).into_iter().filter_map(shift).collect()];
        self
    }

    /// The wiring of a zone's band, and the bits of it that the user has toggled. At most 255 of those are kept.
    pub fn store(
        &self,
        zone: usize,
        shape: Shape,
        band: Band,
        toggled: &[Spot],
        writer: &mut Writer,
    ) -> [ChunkLink; 2] {
        let mut spots = shape.spots();
        spots.retain(|spot| !matches!(spot, Spot::Pixel { row, .. } if row / 8 != band.index));
        let leds = Vec::from_iter(self.leds[zone].iter().filter(|(_, spot)| spots.contains(spot)));
        let mut slices = vec![Vec::new(); shape.length()];
        for &&(bit, spot) in &leds {
            let (slice, lit) = place(spot, shape);
            slices[slice]
                .extend((0..32).filter(|from| lit >> from & 1 == 1).map(|from| (from, bit)));
        }
        let mut wiring = Chunk::default();
        for pairs in slices {
            // Counted from its own first byte, a slice is the same on every module.
            let first_byte = pairs.iter().map(|&(_, bit)| bit / 8).min().unwrap_or(0);
            let mut chunk = Chunk::of(&[pairs.len() as u8]);
            pairs
                .iter()
                .for_each(|&(from, bit)| _ = chunk.bytes(&[from, (bit - 8 * first_byte) as u8]));
            wiring.byte(first_byte as u8).link(writer.add(&chunk));
        }

        let toggled = leds.iter().filter(|(_, spot)| toggled.contains(spot)).take(u8::MAX.into());
        let mut inverted = Chunk::of(&[toggled.clone().count() as u8]);
        toggled.for_each(|&&(bit, _)| _ = inverted.number(bit as i32));
        [writer.add(&wiring), writer.add(&inverted)]
    }
}

/// An LED's slice, and the bits of that slice which light it.
fn place(spot: Spot, shape: Shape) -> (usize, u32) {
    match spot {
        Spot::Segment { cell, segment: Segments::DP } if !shape.has_colon_after(cell) => {
            (cell, (Segments::DP | Segments::COLON).bits())
        }
        Spot::Segment { cell, segment } => (cell, segment.bits()),
        Spot::Pixel { column, row } => (column, 1 << (row % 8)),
        Spot::Lamp(lamp) => (lamp, 1),
    }
}

fn input(sensor: &Sensor, reference_millivolts: u16) -> Input {
    let in_units_of = |millivolts: i32| {
        let divisor = millivolts * (i32::from(Sensor::FULL_SCALE) + 1);
        Scale { times: reference_millivolts.into(), plus: divisor / 2, divisor, modulus: 0 }
    };
    let scale = match sensor.conversion {
        Conversion::Lm35 => in_units_of(1),
        Conversion::Volts => in_units_of(10),
        Conversion::Raw | Conversion::LightRising | Conversion::LightFalling => Scale::ONE,
    };
    let convert =
        |reading| sensor.conversion.convert(reading, Sensor::FULL_SCALE, reference_millivolts);
    Input::Analog {
        channel: sensor.pin,
        values: (0..=Sensor::FULL_SCALE).map(convert).map(Value::Number).collect(),
        scale,
    }
}
