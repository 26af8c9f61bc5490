//! Reading other programs' fonts.
//!
//! An [`Import`] reads text, a slice at a time, into a [`SourceFont`]: the glyphs at their own
//! size and under their own codes. Fitting that to a display is a second step, which says what it
//! would cut off.

mod bdf;
mod c_source;
mod code_page;
mod comment;
mod cuts;
mod double_height;
mod entry;
mod error;
mod expression;
mod foreign;
mod format;
mod gfx;
mod headers;
pub(crate) mod ibm437;
mod labels;
mod layout;
mod likeness;
mod lists;
mod numbering;
pub(crate) mod outline;
mod preprocessor;
mod reading;
mod source;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod table_tests;
mod tables;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use error::ImportError;
pub use format::Format;
pub(super) use source::BASELINE;
pub use source::{Fit, Fitted, SourceFont};

use self::c_source::File;
use self::error::quoted;

/// A font file that is being read. Its format is recognised from its content.
///
/// ```
/// use glowline::font::{Format, Import};
///
/// let source = Import::new("5, 127, 64, 64, 64, 64, // 76 - 'L'".into())?.finish()?;
/// assert_eq!(source.format(), Format::MdMax72xx);
/// let fitted = source.fit(&source.best_fit(7));
/// assert_eq!(fitted.font.glyph('L'), Some(&[127, 64, 64, 64, 64][..]));
/// assert!(fitted.cropped.is_empty());
/// # Ok::<(), glowline::font::ImportError>(())
/// ```
pub struct Import {
    text: String,
    position: usize,
    line: usize,
    reader: Reader,
    has_lists: bool,
    /// The reader that has read the file as a compiler would, while a second reads it again.
    first_pass: Option<c_source::Reader>,
}

enum Reader {
    Bdf(bdf::Reader),
    C(c_source::Reader),
}

impl Import {
    /// The largest file, in bytes.
    pub const MAX_BYTES: usize = 16 << 20;
    /// The longest line, in bytes. A slice is whole lines, so this bounds its time.
    pub const MAX_LINE_BYTES: usize = 256 << 10;
    const SLICE_BYTES: usize = 32 << 10;

    /// Refuses a file by its size, before it is loaded.
    pub fn check_size(bytes: usize) -> Result<(), ImportError> {
        if bytes > Self::MAX_BYTES {
            let limit = Self::MAX_BYTES >> 20;
            return Err(ImportError::new(format!("a font file may have at most {limit} MB")));
        }
        Ok(())
    }

    /// Starts on text from [`text::decode`](crate::text::decode).
    pub fn new(text: String) -> Result<Self, ImportError> {
        Self::check_size(text.len())?;
        if text.trim_start().is_empty() {
            return Err(ImportError::new("the file is empty"));
        }
        let head = text.char_indices().nth(4096).map_or(&*text, |(end, _)| &text[..end]);
        if head.contains('\0') {
            return Err(foreign::binary_refusal(head));
        }
        let reader = if bdf::starts(head) {
            Reader::Bdf(bdf::Reader::default())
        } else {
            Reader::C(c_source::Reader::default())
        };
        Ok(Self {
            has_lists: lists::are_in(&text),
            text,
            position: 0,
            line: 0,
            reader,
            first_pass: None,
        })
    }

    /// How much has been read, from 0 to 100.
    pub fn percent(&self) -> u8 {
        (self.position * 100).checked_div(self.text.len()).unwrap_or(100) as u8
    }

    /// Reads the next slice, and says whether any is left.
    pub fn advance(&mut self) -> Result<bool, ImportError> {
        match (self.read_slice(), &mut self.reader) {
            (Ok(false), Reader::C(reader)) if self.first_pass.is_none() => {
                let Some(second) = reader.with_switches_on() else { return Ok(false) };
                self.first_pass = Some(std::mem::replace(reader, second));
                (self.position, self.line) = (0, 0);
                Ok(true)
            }
            // Switches that exclude each other need not make sense when all are on.
            (Err(_), Reader::C(reader)) if self.first_pass.is_some() => {
                (*reader, self.position) = (c_source::Reader::default(), self.text.len());
                Ok(false)
            }
            (outcome, _) => outcome.map_err(|error| foreign::refusal(&self.text).unwrap_or(error)),
        }
    }

    fn read_slice(&mut self) -> Result<bool, ImportError> {
        let slice_end = self.position + Self::SLICE_BYTES;
        for line in self.text[self.position..].split_inclusive('\n') {
            if self.position >= slice_end {
                return Ok(true);
            }
            let number = self.line + 1;
            if line.len() > Self::MAX_LINE_BYTES {
                let limit = Self::MAX_LINE_BYTES >> 10;
                return Err(ImportError::at(number, format!("a line may have at most {limit} KB")));
            }
            match &mut self.reader {
                Reader::Bdf(reader) => reader.read(line.trim()),
                Reader::C(reader) if self.has_lists => {
                    reader.read(&lists::as_c(line.trim()), number)
                }
                Reader::C(reader) => reader.read(line.trim(), number),
            }
            .map_err(|cause| ImportError::at(number, cause))?;
            (self.position, self.line) = (self.position + line.len(), number);
        }
        Ok(false)
    }

    /// Reads whatever is left, and gives the first of [`Self::readings`]. Its notes say if there
    /// were others.
    pub fn finish(self) -> Result<SourceFont, ImportError> {
        let mut fonts = self.readings()?;
        let (has_others, has_rivals) = (fonts.len() > 1, fonts[0].len() > 1);
        let mut font = fonts.swap_remove(0).swap_remove(0);
        if has_others {
            font.notes
                .push(format!("The file has several arrays. This is {}.", quoted(&font.name)));
        }
        if has_rivals {
            font.notes.push(format!("The table fits several readings. This is {}.", font.layout));
        }
        Ok(font)
    }

    /// Reads whatever is left, and gives each font in the file with every reading that fits it.
    /// Neither list is empty, and both start with the likeliest.
    pub fn readings(mut self) -> Result<Vec<Vec<SourceFont>>, ImportError> {
        while self.advance()? {}
        let mut fonts = match self.reader {
            Reader::Bdf(reader) => {
                vec![vec![reader.finish().map_err(|cause| ImportError::at(self.line, cause))?]]
            }
            Reader::C(reader) => {
                let fonts = match self.first_pass {
                    Some(first) => fonts_of_both(first.finish(), reader.finish()),
                    None => reader.finish().and_then(|file| fonts_of(&file)),
                };
                // The numbers of another format make nonsense, if they make anything.
                let is_found = fonts.as_ref().is_ok_and(|fonts| fonts[0][0].is_legible);
                (!is_found).then(|| foreign::refusal(&self.text)).flatten().map_or(fonts, Err)?
            }
        };
        let format = fonts[0][0].format();
        fonts.retain(|readings| !readings[0].is_empty());
        if fonts.is_empty() {
            return Err(ImportError::new(format!("this {format} has no characters")));
        }
        Ok(fonts)
    }
}

fn fonts_of(file: &File) -> Result<Vec<Vec<SourceFont>>, ImportError> {
    let fonts = gfx::read(file)?;
    if fonts.is_empty() { tables::read(file) } else { Ok(fonts) }
}

/// Those that a compiler sees, and then any others that switches bring in.
fn fonts_of_both(
    compiled: Result<File, ImportError>,
    switched: Result<File, ImportError>,
) -> Result<Vec<Vec<SourceFont>>, ImportError> {
    let mut switched = switched.unwrap_or_default();
    for array in compiled.iter().flat_map(|file| &file.arrays).filter(|it| !it.numbers.is_empty()) {
        switched.arrays.retain(|other| other.name != array.name);
    }
    let mut others = fonts_of(&switched).unwrap_or_default();
    for font in others.iter_mut().flatten() {
        font.notes.push(
            "A compiler sees this array only with a switch that the file does not set.".into(),
        );
    }
    match compiled.and_then(|file| fonts_of(&file)) {
        Ok(fonts) if fonts[0][0].is_legible => Ok([fonts, others].concat()),
        Ok(fonts) => Ok([others, fonts].concat()),
        Err(error) => Some(others).filter(|others| !others.is_empty()).ok_or(error),
    }
}
