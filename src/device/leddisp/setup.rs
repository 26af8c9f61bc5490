//! What is saved with a LedDisp.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::protocol::encode;
use super::{GAP, LedDispEmulator, Memory};
use crate::font::{Library, MatrixFont};
use crate::text::CodePage;

/// Leaves room for accents and marks that cleaning takes out.
const MAX_TYPED_BYTES: usize = 8 * Memory::MAX_TEXT;

/// Only the first three fields reach a real sign. The rest describe the simulated one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Setup {
    /// Lines are sent once as they are entered, and the zone's content is not sent.
    pub ticker: bool,
    pub code_page: CodePage,
    /// The code page came with a file or a link, and this user has yet to allow it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub awaits_consent: bool,
    /// The name of a font in the project's library.
    pub font: String,
    pub blank_column: bool,
    pub static_text: String,
    /// In bytes.
    pub buffer: u8,
    /// In columns a second.
    pub speed: u8,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            ticker: false,
            code_page: CodePage::Ascii,
            awaits_consent: false,
            font: MatrixFont::STANDARD.into(),
            blank_column: true,
            static_text: String::new(),
            buffer: LedDispEmulator::USUAL_BUFFER,
            speed: LedDispEmulator::USUAL_SPEED,
        }
    }
}

impl Setup {
    pub const BUFFER: RangeInclusive<u8> = 4..=64;
    pub const SPEED: RangeInclusive<u8> = 5..=60;

    pub fn check(&self) -> Result<(), String> {
        let within = |what: &str, value: u8, range: RangeInclusive<u8>, unit: &str| {
            let problem = || format!("The {what} is {} to {} {unit}.", range.start(), range.end());
            range.contains(&value).then_some(()).ok_or_else(problem)
        };
        within("buffer", self.buffer, Self::BUFFER, "bytes")?;
        within("speed", self.speed, Self::SPEED, "columns a second")?;
        if self.static_text.len() > MAX_TYPED_BYTES || self.static_bytes() > Memory::MAX_TEXT {
            return Err(format!("The static text holds at most {} characters.", Memory::MAX_TEXT));
        }
        if !MatrixFont::is_name(&self.font) {
            return Err("The sign's font has a name that no font can have.".into());
        }
        Ok(())
    }

    /// The code page whose bytes may go to a sign.
    pub fn allowed_page(&self) -> CodePage {
        if self.awaits_consent { CodePage::Ascii } else { self.code_page }
    }

    /// How much of the sign's memory the static text takes.
    pub fn static_bytes(&self) -> usize {
        encode(&self.static_text, self.code_page).bytes.len()
    }

    /// The default font stands in for one that has been removed.
    pub fn font_in<'a>(&self, library: &'a Library) -> &'a MatrixFont {
        library.font(&self.font).unwrap_or(library.default_font())
    }

    /// The simulated sign's memory, and what the user should know about it.
    pub(super) fn memory(&self, library: &Library) -> (Memory, Vec<String>) {
        let (font, text) = (self.font_in(library), encode(&self.static_text, self.code_page));
        let mut notices = Vec::from_iter(text.notice);
        if library.font(&self.font).is_none() {
            notices.push(format!("There is no font named “{}”.", self.font));
        }
        notices.extend(self.lacking_letters(&self.static_text, library));
        // The text runs round and round, so its end must stand apart from its start.
        let gap = if text.bytes.is_empty() { "" } else { GAP };
        let round = [text.bytes.trim_ascii_end(), gap.as_bytes()].concat();
        let round = if round.len() > text.bytes.len() { round } else { text.bytes };
        (Memory::new(font, self.code_page, self.blank_column, &round), notices)
    }

    /// A notice of the characters in a text that the simulated sign's font has no glyph for.
    pub(super) fn lacking_letters(&self, text: &str, library: &Library) -> Option<String> {
        let (font, page) = (self.font_in(library), self.code_page);
        let codes = BTreeSet::from_iter(encode(text, page).bytes);
        let letters = codes.into_iter().map(|code| page.character(code).unwrap_or(code.into()));
        let lacking =
            letters.filter(|&it| it != ' ' && font.glyph(it).is_none_or(<[u8]>::is_empty));
        let lacking = String::from_iter(lacking.flat_map(|letter| [' ', letter]));
        let name = font.name();
        (!lacking.is_empty()).then(|| {
            format!(
                "The sign's font “{name}” has no glyph for these, so they are left out:{lacking}"
            )
        })
    }

    pub fn allow(&mut self, page: CodePage) {
        (self.code_page, self.awaits_consent) = (page, false);
    }

    /// The code page stays, because the simulated sign's static text may not fit without it.
    pub fn withdraw_consent(&mut self) {
        self.awaits_consent = self.code_page != CodePage::Ascii;
    }
}
