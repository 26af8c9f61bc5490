//! What an installation writes, and what it replaces.

use crate::device::arduino::image::{Image, OurImages, PAGE_BYTES, Page, WRITABLE_BYTES};
use crate::firmware::{Edition, VERSION};

/// What is to be written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// To begin a sentence with.
    pub name: String,
    /// That of our firmware is filled in when it is [suited](Self::suit) to the board.
    pub(super) image: Image,
    source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    /// Our firmware, in an edition that waits for a look at the board.
    Newest,
    Ours(Edition),
    File,
    /// What lies beyond its image is erased.
    Backup,
}

impl Program {
    /// Our firmware, in the edition that the board turns out to have, or else the general one.
    pub fn newest() -> Self {
        Self { source: Source::Newest, ..Self::ours(Edition::General) }
    }

    pub fn ours(edition: Edition) -> Self {
        let name = format!("{}'s firmware {}.{}", edition.name(), VERSION[0], VERSION[1]);
        Self { name, image: Image::default(), source: Source::Ours(edition) }
    }

    pub fn from_file(name: &str, bytes: &[u8]) -> Result<Self, String> {
        match Image::from_file(bytes) {
            Ok(image) => Ok(Self { name: format!("“{name}”"), image, source: Source::File }),
            Err(cause) => Err(format!("“{name}” cannot be installed: {cause}.")),
        }
    }

    pub fn backup(image: Image) -> Self {
        Self { name: "The backup".into(), image, source: Source::Backup }
    }

    /// Settles what had to wait for the board's flash.
    pub(super) fn suit(&mut self, old: &Image, ours: &OurImages) {
        let edition = match self.source {
            Source::Newest if old.is_label(ours) => Edition::Label,
            Source::Newest => Edition::General,
            Source::Ours(edition) => edition,
            Source::File | Source::Backup => return,
        };
        *self = Self { image: ours.of(edition).clone(), ..Self::ours(edition) };
    }

    /// What must be written to put it over this flash, from page 0 on.
    pub(super) fn pages_over(&self, old: &Image) -> Vec<(usize, Page)> {
        let writable = WRITABLE_BYTES / PAGE_BYTES;
        let erased = if self.source == Source::Backup { old.page_count().min(writable) } else { 0 };
        // The end of an Uno's large sketch has outlasted our firmware, and so its backup still fits.
        let is_needed = |&(number, page): &_| number < writable || page != old.page(number);
        let numbers = 0..self.image.page_count().max(erased).max(1);
        numbers.map(|number| (number, self.image.page(number))).filter(is_needed).collect()
    }
}

/// A board's flash as it was before an installation.
#[derive(Debug)]
pub struct OldFlash {
    pub image: Image,
    pub(super) replaced_by: Image,
    pub(super) ours: OurImages,
    /// From the first on. What lies beyond, such as a sign's messages, stays on the board.
    pub(super) pages_replaced: usize,
}

impl OldFlash {
    /// Whether anything is lost that is neither in one of these backups, nor from an installation.
    pub fn is_worth_keeping<'a>(&self, backups: impl IntoIterator<Item = &'a Image>) -> bool {
        let [general, label] = &self.ours.0;
        let is_covered = |backup: &Image| {
            self.image.is_made_of(self.pages_replaced, &[backup, general, label, &self.replaced_by])
        };
        !is_covered(&Image::default()) && !backups.into_iter().any(is_covered)
    }
}
