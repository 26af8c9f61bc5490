//! What an installation writes, and what it replaces.

use crate::device::arduino::image::Image;
use crate::firmware::{Edition, VERSION};

/// What is to be written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// To begin a sentence with.
    pub name: String,
    pub(super) image: Image,
    /// Whether what lies beyond the image is erased.
    pub(super) is_whole_flash: bool,
}

impl Program {
    pub fn ours(edition: Edition) -> Self {
        let name = format!("{}'s firmware {}.{}", edition.name(), VERSION[0], VERSION[1]);
        Self { name, image: Image::ours(edition), is_whole_flash: false }
    }

    pub fn from_file(name: &str, bytes: &[u8]) -> Result<Self, String> {
        match Image::from_file(bytes) {
            Ok(image) => Ok(Self { name: format!("“{name}”"), image, is_whole_flash: false }),
            Err(cause) => Err(format!("“{name}” cannot be installed: {cause}.")),
        }
    }

    pub fn backup(image: Image) -> Self {
        Self { name: "The backup".into(), image, is_whole_flash: true }
    }
}

/// A board's flash as it was before an installation.
#[derive(Debug)]
pub struct OldFlash {
    pub image: Image,
    pub(super) replaced_by: Image,
    /// From the first on. What lies beyond, such as a sign's messages, stays on the board.
    pub(super) pages_replaced: usize,
}

impl OldFlash {
    /// Whether anything is lost that is neither in one of these backups, nor from an installation.
    pub fn is_worth_keeping<'a>(&self, backups: impl IntoIterator<Item = &'a Image>) -> bool {
        let [general, label] = Edition::ALL.map(Image::ours);
        let is_covered = |backup: &Image| {
            self.image
                .is_made_of(self.pages_replaced, &[backup, &general, &label, &self.replaced_by])
        };
        !is_covered(&Image::default()) && !backups.into_iter().any(is_covered)
    }
}
