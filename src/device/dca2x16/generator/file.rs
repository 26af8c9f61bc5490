//! A generator's bytes, as a file and inside a project.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};

use crate::device::dca2x16::generator_body;
use crate::device::dca2x16::wiring::GENERATOR_BODY;

/// The command that uploads a generator, with which its file begins.
const HEADER: [u8; 2] = [0x1B, 0x3F];

/// The 1022 bytes of a character generator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Generator(pub(super) Vec<u8>);

impl Generator {
    pub const FILE_NAME: &str = "character16.bin";
    pub const FILE_BYTES: usize = HEADER.len() + GENERATOR_BODY;

    /// What the controller sent.
    pub fn from_download(download: &[u8]) -> Option<Self> {
        generator_body(download).map(|body| Self(body.to_vec()))
    }

    /// Reads the maker's file, or a bare body.
    pub fn from_file(file: &[u8]) -> Result<Self, String> {
        match (file.len(), file.strip_prefix(&HEADER)) {
            (Self::FILE_BYTES, Some(body)) => Ok(Self(body.to_vec())),
            (GENERATOR_BODY, None) => Ok(Self(file.to_vec())),
            (Self::FILE_BYTES, None) => Err("This file has 1024 bytes, but does not begin with \
                                             1B 3F as a character generator does."
                .into()),
            (GENERATOR_BODY, Some(_)) => Err("This file has 1022 bytes and begins with 1B 3F, \
                                              so its last two bytes are missing."
                .into()),
            (size, _) => Err(format!(
                "This file has {size} bytes. A character generator has 1024, or 1022 without \
                 its first two."
            )),
        }
    }

    pub fn to_file(&self) -> Vec<u8> {
        [&HEADER, self.body()].concat()
    }

    pub fn body(&self) -> &[u8] {
        &self.0
    }

    /// In how many bytes the two differ.
    pub fn differences(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).filter(|(own, other)| own != other).count()
    }

    /// The file, sixteen bytes to a line, each line after its offset.
    pub fn hex_view(&self) -> String {
        let line = |(row, bytes)| format!("{:03X}  {}\n", row * 16, crate::link::hex(bytes));
        self.to_file().chunks(16).enumerate().map(line).collect()
    }
}

impl From<Generator> for String {
    fn from(generator: Generator) -> Self {
        STANDARD.encode(generator.0)
    }
}

impl TryFrom<String> for Generator {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let body = STANDARD.decode(text).ok().filter(|body| body.len() == GENERATOR_BODY);
        body.map(Self).ok_or("a character generator is 1022 bytes in Base64")
    }
}

/// The generators that have been read from one unit.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Copies {
    /// What it held when last read. `None` after an upload that was not verified.
    pub held: Option<Generator>,
    /// What it held before each upload, oldest first.
    pub backups: Vec<Generator>,
}

impl Copies {
    pub const MOST_BACKUPS: usize = 5;

    /// The first backup is the unit's original, and is never dropped.
    pub fn back_up(&mut self, generator: Generator) {
        if !self.backups.contains(&generator) {
            if self.backups.len() >= Self::MOST_BACKUPS {
                self.backups.remove(1);
            }
            self.backups.push(generator);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_makers_file_and_a_bare_body_read_alike() {
        let body: Vec<u8> = (0..1022).map(|index| index as u8).collect();
        let file = [&[0x1B, 0x3F], &body[..]].concat();
        assert_eq!(Generator::from_file(&file).unwrap().to_file(), file);
        let bare = Generator::from_file(&body).unwrap();
        assert_eq!(bare.to_file(), file);
        assert!(bare.hex_view().starts_with("000  1B 3F 00 01 "));
    }

    #[test]
    fn any_other_file_is_refused_with_its_size() {
        let cut_short = [&[0x1B, 0x3F], &[0; 1020][..]].concat();
        for file in [vec![], vec![0; 1023], vec![0; 1024], vec![0; 1025], cut_short] {
            let error = Generator::from_file(&file).unwrap_err();
            assert!(error.contains(&format!("has {} bytes", file.len())), "{error}");
        }
    }

    #[test]
    fn the_original_outlasts_any_number_of_backups() {
        let mut copies = Copies::default();
        for fill in [0, 1, 2, 3, 4, 5, 6, 6, 0] {
            copies.back_up(Generator(vec![fill; 1022]));
        }
        assert!(copies.backups.iter().map(|backup| backup.0[0]).eq([0, 3, 4, 5, 6]));
    }
}
