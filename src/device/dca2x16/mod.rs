//! The DCA2X16 LED controller.

mod controller;
mod display;
pub(crate) mod generator;
mod wiring;
pub(crate) mod zones;

pub use controller::*;
pub(crate) use display::{Setup, Unit};
pub use wiring::{CellRun, Wiring, restyled};
pub(crate) use wiring::{Learned, WiringFile};
