//! Where the glyphs lie in the character generator.

use serde::{Deserialize, Serialize};

use crate::frame::{CellKind, Segments};

/// The generator's size without the two command bytes that begin its file.
pub(crate) const GENERATOR_BODY: usize = 1022;
/// The first code that the controller takes for a character.
pub(crate) const FIRST_CODE: u8 = 0x20;
/// Codes 20 to FF.
pub(crate) const ALL_CODES: usize = 224;

/// One font's place in the generator's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GlyphTable {
    /// Where the first and the second byte of the space lie.
    pub offsets: [u16; 2],
    /// From one glyph to the next: 2 if the bytes are interleaved, 1 if they lie in two planes.
    pub stride: u8,
    /// How many glyphs there are, from the space on.
    pub glyphs: u8,
}

impl GlyphTable {
    pub fn interleaved(offset: u16) -> Self {
        Self { offsets: [offset, offset + 1], stride: 2, glyphs: ALL_CODES as u8 }
    }

    /// A table somewhere in the half of the body that begins at `half`.
    pub fn random(rng: &mut fastrand::Rng, half: u16) -> Self {
        let mut table = Self::interleaved(half + rng.u16(..32));
        if rng.bool() {
            table.stride = 1;
            table.offsets[1] = table.offsets[0] + rng.u16(224..=256);
        }
        if rng.bool() {
            table.offsets.reverse();
        }
        table
    }

    pub fn codes(self) -> impl Iterator<Item = u8> {
        (FIRST_CODE..=u8::MAX).take(self.glyphs.into())
    }

    pub fn places(self, code: u8) -> Option<[usize; 2]> {
        let index = code.checked_sub(FIRST_CODE).filter(|&index| index < self.glyphs)?;
        let step = usize::from(index) * usize::from(self.stride);
        Some(self.offsets.map(|offset| usize::from(offset) + step))
    }

    pub fn read(self, body: &[u8], code: u8) -> Option<u16> {
        let [first, second] = self.places(code)?;
        Some(u16::from_le_bytes([*body.get(first)?, *body.get(second)?]))
    }

    pub fn write(self, body: &mut [u8], code: u8, value: u16) {
        for (place, byte) in self.places(code).into_iter().flatten().zip(value.to_le_bytes()) {
            if let Some(held) = body.get_mut(place) {
                *held = byte;
            }
        }
    }

    pub fn check(self) -> Result<(), String> {
        if !(1..=ALL_CODES).contains(&self.glyphs.into()) {
            return Err(format!("it has {} glyphs, not 1 to {ALL_CODES}", self.glyphs));
        }
        let mut taken = [false; GENERATOR_BODY];
        for place in self.codes().filter_map(|code| self.places(code)).flatten() {
            match taken.get_mut(place) {
                None => return Err("it runs past the generator's end".into()),
                Some(true) => return Err(format!("it uses byte {place} twice")),
                Some(taken) => *taken = true,
            }
        }
        Ok(())
    }
}

/// Another designer's take on a font, for an emulator whose generator is not to look like ours:
/// about one glyph in three gains or loses a stroke or two.
pub fn restyled(
    seed: u64,
    glyph: impl Fn(CellKind, char) -> Option<Segments>,
) -> impl Fn(CellKind, char) -> Option<Segments> {
    move |kind, character| {
        let mut segments = glyph(kind, character)?;
        let mut rng = fastrand::Rng::with_seed(seed ^ (u64::from(character) << 32));
        if character != ' ' && rng.u8(..3) == 0 {
            let strokes = &kind.leds()[..usize::from(kind.segment_count().min(16))];
            for _ in 0..rng.u8(1..=2) {
                segments.toggle(strokes[usize::from(rng.u8(..strokes.len() as u8))]);
            }
        }
        Some(segments)
    }
}
