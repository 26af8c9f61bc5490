//! The parts of a unit's wiring that are known, and the file that carries them.

use serde::{Deserialize, Serialize};

use super::{BitOrder, CellWiring, GlyphTable, PointWiring, Wiring};
use crate::frame::CellKind;
use crate::text::json;

/// What learning has found out about one unit. The rest is assumed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Learned {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digits: Option<BitOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fourteen: Option<CellWiring>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sixteen: Option<CellWiring>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub points: Option<PointWiring>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matrix: Option<BitOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bars: Option<BitOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lamps: Option<BitOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fourteen_glyphs: Option<GlyphTable>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sixteen_glyphs: Option<GlyphTable>,
}

impl Learned {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn cells(&self, kind: CellKind) -> Option<&CellWiring> {
        if kind == CellKind::Fourteen { &self.fourteen } else { &self.sixteen }.as_ref()
    }

    pub fn glyphs(&self, kind: CellKind) -> Option<GlyphTable> {
        if kind == CellKind::Fourteen { self.fourteen_glyphs } else { self.sixteen_glyphs }
    }

    /// A whole wiring to draw with: this one, and our assumption for the rest.
    pub fn or_assumed(&self) -> Wiring {
        let (known, assumed) = (self.clone(), Wiring::default());
        let whole_byte =
            |order: Option<BitOrder>| order.unwrap_or(BitOrder::straight(8)).filled_up();
        let points = known.points.unwrap_or(assumed.points);
        Wiring {
            digits: whole_byte(known.digits),
            fourteen: known.fourteen.unwrap_or(assumed.fourteen),
            sixteen: known.sixteen.unwrap_or(assumed.sixteen),
            points: PointWiring { packing: points.packing, order: points.order.filled_up() },
            matrix: whole_byte(known.matrix),
            bars: whole_byte(known.bars),
            lamps: whole_byte(known.lamps),
            ..assumed
        }
    }

    pub fn check(&self) -> Result<(), String> {
        let orders = [
            ("7-segment digits", self.digits.as_ref(), 8..=8, 8),
            ("14-segment cells", self.fourteen.as_ref().map(|cells| &cells.order), 15..=15, 16),
            ("16-segment cells", self.sixteen.as_ref().map(|cells| &cells.order), 16..=16, 16),
            ("17-segment points", self.points.as_ref().map(|points| &points.order), 1..=8, 8),
            ("dot matrices", self.matrix.as_ref(), 1..=8, 8),
            ("bars", self.bars.as_ref(), 1..=8, 8),
            ("lamps", self.lamps.as_ref(), 1..=8, 8),
        ];
        for (part, order, leds, width) in orders {
            let checked = order.map_or(Ok(()), |order| order.check(leds, width));
            checked.map_err(|why| format!("The wiring of the {part} is impossible: {why}."))?;
        }
        for (segments, table) in [(14, self.fourteen_glyphs), (16, self.sixteen_glyphs)] {
            let checked = table.map_or(Ok(()), GlyphTable::check);
            checked.map_err(|why| format!("The {segments}-segment font is impossible: {why}."))?;
        }
        Ok(())
    }

    pub fn cells_mut(&mut self, kind: CellKind) -> &mut Option<CellWiring> {
        if kind == CellKind::Fourteen { &mut self.fourteen } else { &mut self.sixteen }
    }

    pub fn glyphs_mut(&mut self, kind: CellKind) -> &mut Option<GlyphTable> {
        if kind == CellKind::Fourteen {
            &mut self.fourteen_glyphs
        } else {
            &mut self.sixteen_glyphs
        }
    }

    /// These findings, with older ones where they have nothing to say. A font's place belongs
    /// with the cells that it was found through.
    pub fn or(self, older: Self) -> Self {
        let glyphs = |kind| if self.cells(kind).is_some() { &self } else { &older }.glyphs(kind);
        Self {
            fourteen_glyphs: glyphs(CellKind::Fourteen),
            sixteen_glyphs: glyphs(CellKind::Sixteen),
            digits: self.digits.or(older.digits),
            fourteen: self.fourteen.or(older.fourteen),
            sixteen: self.sixteen.or(older.sixteen),
            points: self.points.or(older.points),
            matrix: self.matrix.or(older.matrix),
            bars: self.bars.or(older.bars),
            lamps: self.lamps.or(older.lamps),
        }
    }

    /// A wiring's cells and fonts, as if they had been learned.
    pub fn fonts_of(wiring: &Wiring) -> Self {
        Self {
            fourteen: Some(wiring.fourteen.clone()),
            sixteen: Some(wiring.sixteen.clone()),
            fourteen_glyphs: Some(wiring.fourteen_glyphs),
            sixteen_glyphs: Some(wiring.sixteen_glyphs),
            ..Self::default()
        }
    }
}

/// A wiring as it is exported.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct WiringFile {
    format: String,
    version: u32,
    /// Learned on the simulated unit, and so of no use for a real one.
    #[serde(default)]
    pub simulated: bool,
    pub wiring: Learned,
}

impl WiringFile {
    const FORMAT: &str = "glowline-dca2x16-wiring";
    const VERSION: u32 = 1;
    pub const MOST_BYTES: usize = 64 * 1024;

    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        if bytes.len() > Self::MOST_BYTES {
            return Err(format!("This file has {} bytes: too many for a wiring.", bytes.len()));
        }
        let text = crate::text::decode(bytes, |legacy| String::from_utf8_lossy(legacy).into());
        let head =
            json::parse(&text).map_err(|error| format!("This is not a wiring file: {error}."))?;
        if head["format"] != Self::FORMAT {
            return Err("This is not a DCA2X16 wiring file.".into());
        }
        if head["version"] != Self::VERSION {
            return Err(format!(
                "This wiring file has version {}, and this Glowline reads version {}.",
                head["version"],
                Self::VERSION
            ));
        }
        let file: Self =
            json::read(&head).map_err(|error| format!("This wiring file is damaged: {error}."))?;
        if file.wiring.is_empty() {
            return Err("This wiring file holds no wiring.".into());
        }
        file.wiring.check()?;
        Ok(file)
    }

    pub fn read_for_real_unit(bytes: &[u8]) -> Result<Learned, String> {
        let why = match Self::read(bytes) {
            Ok(Self { simulated: false, wiring, .. }) => return Ok(wiring),
            Ok(_) => "This wiring was learned on the simulated unit.".into(),
            Err(why) => why,
        };
        Err(format!("{why} Export it from the app's Wiring tab, with the real unit connected."))
    }

    pub fn new(wiring: Learned, simulated: bool) -> Self {
        Self { format: Self::FORMAT.into(), version: Self::VERSION, simulated, wiring }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::dca2x16::wiring::Placement;

    const SAMPLE: &str = include_str!("../../../../tests/samples/dca2x16-wiring-v1.json");

    #[test]
    fn the_first_version_still_reads() {
        let file = WiringFile::read(SAMPLE.as_bytes()).unwrap();
        let wiring = file.wiring.or_assumed();
        assert!(!file.simulated);
        assert_eq!(wiring.digit(1), 0b1001_1111);
        assert_eq!(wiring.fourteen.placement, Placement::TenApart);
        assert_eq!(wiring.matrix.bits, [6, 5, 4, 3, 2, 1, 0, 7]);
        assert_eq!(file.wiring.fourteen_glyphs.unwrap().places(b'!'), Some([31, 287]));
        assert_eq!(WiringFile::read(file.to_json().as_bytes()), Ok(file));
    }

    #[test]
    fn a_file_saved_by_notepad_reads_like_a_clean_one() {
        let text = format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n"));
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(WiringFile::read(&utf16).unwrap(), WiringFile::read(SAMPLE.as_bytes()).unwrap());
    }

    #[test]
    fn a_bad_file_is_refused_with_its_cause() {
        for (from, to, cause) in [
            ("\"version\": 1", "\"version\": 2", "version 2"),
            ("dca2x16-wiring", "project", "not a DCA2X16 wiring file"),
            ("[7, 6,", "[6, 6,", "bit 6 is given to two LEDs"),
            ("[7, 6,", "[70, 6,", "no bit 70"),
            ("[7, 6,", "[6,", "7 bits for 8 LEDs"),
            ("[30, 286]", "[30, 1000]", "past the generator's end"),
            ("[30, 286]", "[30, 31]", "byte 31 twice"),
            ("ten-apart", "sideways", "sideways"),
            ("}", "", "not a wiring file"),
        ] {
            let error = WiringFile::read(SAMPLE.replace(from, to).as_bytes()).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}
