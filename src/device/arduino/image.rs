//! A program as the flash holds it, and as an Intel HEX file.

use std::rc::Rc;

use ihex::{ReaderError, Record};

use crate::firmware::Edition;

pub const PAGE_BYTES: usize = 128;
/// What the smallest bootloader leaves of the flash.
pub const MOST_BYTES: usize = 32_256;
/// Nothing is written from here on. An Uno has room up to its Optiboot, but a new Nano, which
/// answers just the same, starts here after a reset and would no longer reach its own.
pub const WRITABLE_BYTES: usize = 0x7800;
/// Room for the largest program, even a byte to a line in UTF-16.
pub const MOST_FILE_BYTES: usize = 1024 * 1024;
const ERASED: u8 = 0xFF;
const BYTES_TO_A_LINE: usize = 16;

pub type Page = [u8; PAGE_BYTES];

/// A first page that only jumps to itself. It stands there while the others are written, so that a
/// board that is unplugged meanwhile runs no half of a program.
pub const IDLE_PAGE: Page = {
    let mut page = [ERASED; PAGE_BYTES];
    page[1] = 0xCF;
    page
};

/// The flash from address 0, without the erased bytes at its end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image(Rc<[u8]>);

/// Our firmware, in the order of [`Edition::ALL`]. A host fetches it when it is first needed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OurImages(pub [Image; 2]);

impl OurImages {
    /// Beside the page.
    pub const FILES: [&str; 2] = ["general.hex", "label.hex"];

    pub fn of(&self, edition: Edition) -> &Image {
        &self.0[edition as usize]
    }

    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub fn shipped() -> Self {
        let files = [
            include_str!("../../../firmware/general.hex"),
            include_str!("../../../firmware/label.hex"),
        ];
        Self(files.map(|file| Image::from_hex(file).unwrap()))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum HexError {
    #[error("line {0} does not start with a colon, so this is no Intel HEX file")]
    NotHex(usize),
    #[error("line {0} has the wrong checksum")]
    Checksum(usize),
    #[error("line {0} is damaged")]
    Damaged(usize),
    #[error("line {0} gives an address other bytes than an earlier line does")]
    Overlap(usize),
    #[error(
        "line {0} lies past the {MOST_BYTES} bytes that an Uno or a Nano has room for. If there \
         are two files, take the one without the bootloader"
    )]
    TooLarge(usize),
    #[error("line {0} comes after the line that ends the file")]
    AfterEnd(usize),
    #[error("its last line is missing, so it may be cut short")]
    CutShort,
    #[error("it has no program at address 0")]
    NoProgram,
}

impl Image {
    pub fn new(flash: &[u8]) -> Self {
        let length = flash.iter().rposition(|&byte| byte != ERASED).map_or(0, |last| last + 1);
        Self(flash[..length].into())
    }

    /// Reads a file that the user has chosen.
    pub fn from_file(bytes: &[u8]) -> Result<Self, HexError> {
        let image = Self::from_hex(&crate::text::decode(bytes, |bytes| {
            String::from_utf8_lossy(bytes).into()
        }))?;
        if image.page(0)[..2] == [ERASED; 2] { Err(HexError::NoProgram) } else { Ok(image) }
    }

    pub fn from_hex(text: &str) -> Result<Self, HexError> {
        let mut flash = vec![None; MOST_BYTES];
        let mut base = 0;
        let mut lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
        loop {
            let (line, number) = lines.next().ok_or(HexError::CutShort)?;
            let record = Record::from_record_string(line).map_err(|error| match error {
                ReaderError::MissingStartCode => HexError::NotHex(number),
                ReaderError::ChecksumMismatch(..) => HexError::Checksum(number),
                _ => HexError::Damaged(number),
            })?;
            match record {
                Record::Data { offset, value } => {
                    for (byte, index) in value.into_iter().zip(usize::from(offset)..) {
                        let place = flash.get_mut(index.saturating_add(base));
                        if *place.ok_or(HexError::TooLarge(number))?.get_or_insert(byte) != byte {
                            return Err(HexError::Overlap(number));
                        }
                    }
                }
                Record::ExtendedSegmentAddress(segment) => base = usize::from(segment) << 4,
                Record::ExtendedLinearAddress(upper) => base = usize::from(upper) << 16,
                Record::StartSegmentAddress { .. } | Record::StartLinearAddress(_) => {}
                Record::EndOfFile => break,
            }
        }
        match lines.next() {
            Some((_, number)) => Err(HexError::AfterEnd(number)),
            None => Ok(Self::new(&Vec::from_iter(flash.iter().map(|byte| byte.unwrap_or(ERASED))))),
        }
    }

    pub fn to_hex(&self) -> String {
        let line = |(index, bytes): (usize, &[u8])| Record::Data {
            offset: (index * BYTES_TO_A_LINE) as u16,
            value: bytes.into(),
        };
        let records =
            self.0.chunks(BYTES_TO_A_LINE).enumerate().map(line).chain([Record::EndOfFile]);
        records.flat_map(|record| record.to_record_string()).map(|line| line + "\n").collect()
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn page_count(&self) -> usize {
        self.size().div_ceil(PAGE_BYTES)
    }

    pub fn page(&self, number: usize) -> Page {
        std::array::from_fn(|at| self.0.get(number * PAGE_BYTES + at).copied().unwrap_or(ERASED))
    }

    /// Whether it is some release of the label edition, or an installation cut short over one.
    pub fn is_label(&self, ours: &OurImages) -> bool {
        let label = Edition::Label;
        // A small sketch from the Arduino IDE leaves the name and the records where they were.
        let is_in_charge =
            [ours.of(label).page(0), IDLE_PAGE].iter().any(|page| self.0.starts_with(&page[..2]));
        let has_name = self.0.windows(label.name().len()).any(|it| it == label.name().as_bytes());
        let room = self.0.get(label.room().start.into()..).unwrap_or_default();
        is_in_charge && (has_name || room.starts_with(&label.magic().to_le_bytes()))
    }

    /// Whether its first pages hold nothing but what installing these, whole or in part, can leave behind.
    pub fn is_made_of(&self, pages: usize, images: &[&Self]) -> bool {
        (0..pages).all(|number| {
            let page = self.page(number);
            [[ERASED; PAGE_BYTES], IDLE_PAGE].contains(&page)
                || images.iter().any(|image| image.page(number) == page)
        })
    }
}

/// These bytes from an address on, as pages with their numbers.
pub fn pages_at(address: usize, bytes: &[u8]) -> impl Iterator<Item = (usize, Page)> {
    let page = |bytes: &[u8]| std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0xFF));
    (address / PAGE_BYTES..).zip(bytes.chunks(PAGE_BYTES).map(page))
}
