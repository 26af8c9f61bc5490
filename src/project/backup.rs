//! A sketch that an installation has replaced. It belongs to the browser and not to a project, so
//! that no shared link carries it.

use serde::{Deserialize, Serialize};

use crate::device::arduino::image::Image;
use crate::text::json;

const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Backup {
    version: u32,
    /// Local time, as in `2026-12-24 09:05:30`.
    pub saved: String,
    /// An Intel HEX file.
    pub hex: String,
}

impl Backup {
    pub fn new(saved: jiff::civil::DateTime, image: &Image) -> Self {
        let (date, time) =
            ([saved.month(), saved.day()], [saved.hour(), saved.minute(), saved.second()]);
        let join = |parts: &[i8], mark| {
            Vec::from_iter(parts.iter().map(|it| format!("{it:02}"))).join(mark)
        };
        let saved = format!("{}-{} {}", saved.year(), join(&date, "-"), join(&time, ":"));
        Self { version: VERSION, saved, hex: image.to_hex() }
    }

    /// `None` if it has been damaged in storage.
    pub fn image(&self) -> Option<Image> {
        Image::from_hex(&self.hex).ok()
    }

    pub(super) fn from_json(text: &str) -> Option<Self> {
        json::read(&json::parse(text).ok()?).ok().filter(|it: &Self| it.version == VERSION)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frozen_sample_of_version_1_is_read_whole() {
        let saved = jiff::civil::date(2026, 12, 24).at(9, 5, 30, 0);
        let frozen = Backup::from_json(include_str!("../../tests/samples/backup-v1.json"));
        assert_eq!(frozen, Some(Backup::new(saved, &Image::new(&[0x0C, 0x94, 0x34, 0x00]))));
    }
}
