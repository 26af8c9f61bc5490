//! The DCA2X16 LED controller.

mod controller;
mod display;
mod wiring;

pub use controller::*;
pub(crate) use display::*;
pub use wiring::{CellRun, Wiring, restyled};
