//! The DCA2X16 LED controller.

mod controller;
mod display;

pub use controller::*;
pub(crate) use display::*;
