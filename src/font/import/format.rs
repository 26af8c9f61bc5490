use std::fmt;

/// A kind of font file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Adobe's Glyph Bitmap Distribution Format.
    Bdf,
    /// A table of the MD_MAX72XX and MD_Parola libraries.
    MdMax72xx,
    /// A header of the Adafruit GFX library.
    AdafruitGfx,
    /// A C array with the columns of each character.
    PlainColumns,
    /// The C table that [`Export::C`](crate::font::Export::C) writes.
    GlowlineTable,
    /// A C array with the rows of each character.
    PlainRows,
    /// A C array of `uint64_t`, each an image of 8 × 8.
    Images,
    /// A table with the six-byte header of GLCD FontCreator, as DMD and SSD1306Ascii use.
    FontCreator,
    /// TrueType or OpenType, which only the app reads, since a browser has to draw it.
    Outline,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bdf => "BDF font",
            Self::MdMax72xx => "MD_MAX72XX table",
            Self::AdafruitGfx => "Adafruit GFX font",
            Self::PlainColumns => "C array of columns",
            Self::GlowlineTable => "Glowline C table",
            Self::PlainRows => "C array of rows",
            Self::Images => "C array of 64-bit images",
            Self::Outline => "Outline font",
            Self::FontCreator => "DMD or SSD1306Ascii font",
        })
    }
}
