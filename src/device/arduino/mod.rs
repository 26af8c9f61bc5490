//! What the devices behind an Arduino share: Firmata, the board's own pins, its simulation, and
//! the installing of our firmware.

pub mod driver;
pub mod emulator;
pub mod firmata;
mod hookup;
pub mod install;
mod link;
mod sensor;
pub mod sign;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use hookup::{OTHER_BOARDS, hookup, light_sensor};
pub use link::{Arduino, ArduinoLink};
pub use sensor::{AnalogSetup, Conversion, Sensor};
