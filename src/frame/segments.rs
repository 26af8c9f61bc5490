use serde::{Deserialize, Deserializer, Serialize, Serializer};

bitflags::bitflags! {
    /// The lit segments of a cell.
    ///
    /// ```text
    ///    A1   A2
    ///  F  H  J  K  B
    ///    G1   G2        COLON
    ///  E  N  M  L  C
    ///    D1   D2        DP
    /// ```
    ///
    /// A cell with an undivided bar lights both of its halves.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub struct Segments: u32 {
        /// The whole top bar.
        const A = Self::A1.bits() | Self::A2.bits();
        /// The top bar's left half.
        const A1 = 1;
        /// The top bar's right half.
        const A2 = 1 << 1;
        /// Upper right.
        const B = 1 << 2;
        /// Lower right.
        const C = 1 << 3;
        /// The whole bottom bar.
        const D = Self::D1.bits() | Self::D2.bits();
        /// The bottom bar's left half.
        const D1 = 1 << 4;
        /// The bottom bar's right half.
        const D2 = 1 << 5;
        /// Lower left.
        const E = 1 << 6;
        /// Upper left.
        const F = 1 << 7;
        /// The whole middle bar.
        const G = Self::G1.bits() | Self::G2.bits();
        /// The middle bar's left half.
        const G1 = 1 << 8;
        /// The middle bar's right half.
        const G2 = 1 << 9;
        /// The upper-left diagonal.
        const H = 1 << 10;
        /// The upper centre stroke.
        const J = 1 << 11;
        /// The upper-right diagonal.
        const K = 1 << 12;
        /// The lower-right diagonal.
        const L = 1 << 13;
        /// The lower centre stroke.
        const M = 1 << 14;
        /// The lower-left diagonal.
        const N = 1 << 15;
        /// The decimal point.
        const DP = 1 << 16;
        /// The colon that follows the cell on a clock module.
        const COLON = 1 << 17;
    }
}

/// Stored by name, as in `A | B | DP`, so that no file depends on the bit values.
impl Serialize for Segments {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names: Vec<_> = self.iter_names().map(|(name, _)| name).collect();
        serializer.serialize_str(&names.join(" | "))
    }
}

impl<'de> Deserialize<'de> for Segments {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        bitflags::parser::from_str_strict(&String::deserialize(deserializer)?)
            .map_err(serde::de::Error::custom)
    }
}

/// Which segments a cell has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CellKind {
    /// Seven segments and a point.
    Seven,
    /// Fourteen segments and a point.
    Fourteen,
    /// Sixteen segments and no point.
    Sixteen,
    /// Sixteen segments and a point.
    Seventeen,
}

impl CellKind {
    /// The cell's LEDs, the point last.
    pub fn leds(self) -> &'static [Segments] {
        use Segments as S;
        #[rustfmt::skip]
        const SEVENTEEN: &[Segments] = &[
            S::A1, S::A2, S::B, S::C, S::D1, S::D2, S::E, S::F,
            S::G1, S::G2, S::H, S::J, S::K, S::L, S::M, S::N, S::DP,
        ];
        #[rustfmt::skip]
        const FOURTEEN: &[Segments] = &[
            S::A, S::B, S::C, S::D, S::E, S::F,
            S::G1, S::G2, S::H, S::J, S::K, S::L, S::M, S::N, S::DP,
        ];
        match self {
            Self::Seven => &[S::A, S::B, S::C, S::D, S::E, S::F, S::G, S::DP],
            Self::Fourteen => FOURTEEN,
            Self::Sixteen => &SEVENTEEN[..16],
            Self::Seventeen => SEVENTEEN,
        }
    }

    /// Whether the cell has a decimal point.
    pub fn has_point(self) -> bool {
        self != Self::Sixteen
    }

    /// The number that the kind is known by.
    pub fn segment_count(self) -> u8 {
        match self {
            Self::Seven => 7,
            Self::Fourteen => 14,
            Self::Sixteen => 16,
            Self::Seventeen => 17,
        }
    }
}

/// One segment cell of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// What is lit.
    pub segments: Segments,
    /// The character that the segments spell, point and colon aside, for a device that draws
    /// characters itself. `None` for a free shape.
    pub symbol: Option<char>,
}

impl Cell {
    /// A space.
    pub const BLANK: Self = Self { segments: Segments::empty(), symbol: Some(' ') };

    /// A free shape.
    pub fn drawn(segments: Segments) -> Self {
        let mut cell = Self::BLANK;
        cell.set(segments, true);
        cell
    }

    /// Lights or darkens segments. A character that loses its shape is no longer that character.
    pub fn set(&mut self, segments: Segments, lit: bool) {
        let shape = |segments: Segments| segments - Segments::DP - Segments::COLON;
        let before = shape(self.segments);
        self.segments.set(segments, lit);
        if shape(self.segments) != before {
            self.symbol = shape(self.segments).is_empty().then_some(' ');
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn segments_are_stored_by_name() {
        let segments = Segments::A | Segments::G1 | Segments::DP;
        assert_eq!(serde_json::to_string(&segments).unwrap(), r#""A | G1 | DP""#);
        assert_eq!(serde_json::from_str::<Segments>(r#""A | G1 | DP""#).unwrap(), segments);
        assert!(serde_json::from_str::<Segments>(r#""Q""#).is_err());
    }

    #[test]
    fn a_point_keeps_the_symbol_and_a_stroke_does_not() {
        let mut one = Cell { segments: Segments::B | Segments::C, symbol: Some('1') };
        one.set(Segments::DP, true);
        assert_eq!(one.symbol, Some('1'));
        one.set(Segments::B, false);
        assert_eq!(one.symbol, None);
        one.set(Segments::C, false);
        assert_eq!(one.symbol, Some(' '));
    }
}
