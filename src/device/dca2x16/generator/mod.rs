//! The character generator: its file, its glyphs, and moving it to and from the controller.

mod copies;
mod file;
mod glyphs;
mod transfer;

pub(crate) use copies::{Backup, Copies};
pub(crate) use file::Generator;
pub(crate) use glyphs::FontLayout;
pub(crate) use transfer::Transfer;
