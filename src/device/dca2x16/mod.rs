//! The DCA2X16 LED controller.

mod controller;
mod display;
pub(crate) mod generator;
mod learning;
mod wiring;
pub(crate) mod zones;

pub use controller::*;
pub(crate) use display::{Plan, Setup, Task, Unit};
pub(crate) use learning::Inquiry;
pub use wiring::{CellRun, Wiring, restyled};
pub(crate) use wiring::{Learned, WiringFile};
