//! Drives LED displays over a serial port.

// The app's own modules build natively for their tests, but only the browser build calls them.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

pub mod device;
pub mod font;
pub mod frame;
pub mod link;
pub mod show;
pub mod text;

mod preview;
mod project;
mod studio;

#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(target_arch = "wasm32")]
mod ui;

#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub use ui::start;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
