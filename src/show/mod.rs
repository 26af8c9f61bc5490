//! A frame as a function of message, time and readings.

mod surroundings;
mod values;

pub use surroundings::{Surroundings, TimeZones};
pub use values::{Value, Values};
