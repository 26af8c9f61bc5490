//! The character generator: its file, its glyphs, and moving it to and from the controller.

mod file;
mod glyphs;
mod transfer;

pub(crate) use file::{Copies, Generator};
pub(crate) use glyphs::FontLayout;
pub(crate) use transfer::Transfer;
