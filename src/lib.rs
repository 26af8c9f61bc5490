//! Drives LED displays over a serial port.

// The app's own modules build natively for their tests, but only the browser build calls them.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

pub mod device;
pub mod font;
pub mod frame;
pub mod link;
pub mod show;
pub mod text;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
