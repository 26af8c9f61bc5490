//! Drives LED displays over a serial port.
//!
//! With the `serialport` feature, this scrolls a message for a minute:
//!
//! ```no_run
//! use std::time::Duration;
//!
//! use glowline::serial::{Error, SerialDisplay};
//!
//! fn main() -> Result<(), Error> {
//!     // Or "ht16k33", "max7219", "alpha" or any other name of the app's `?device=` links.
//!     let mut display = SerialDisplay::open("dca2x16", "/dev/ttyUSB0")?;
//!     display.show("Hello, it is {time} and the doors are open")?;
//!     display.run_for(Duration::from_secs(60))
//! }
//! ```
//!
//! The rest needs no feature, and has neither IO nor a clock. [`show`] turns a message into a
//! [`frame`], each [`device`] has a driver and an emulator, and [`link`] says how to run them.

// Every build has the whole engine, and the app calls nearly all of it. So the app's build is the
// one that finds dead code.
#![cfg_attr(not(web_app), allow(dead_code, unused_imports))]

pub mod device;
#[allow(
    dead_code,
    unused_imports,
    reason = "the chip compiles this folder too, and needs the rest"
)]
#[path = "../firmware/logic/mod.rs"]
mod firmware;
pub mod font;
pub mod frame;
pub mod link;
mod playback;
mod preview;
mod project;
pub mod show;
mod steps;
mod studio;
pub mod text;

// The hosts.
#[cfg(web_app)]
mod browser;
#[cfg(feature = "cli")]
#[warn(dead_code, unused_imports)]
mod cli;
#[cfg(feature = "serialport")]
#[warn(dead_code, unused_imports)]
pub mod serial;
#[cfg(web_app)]
mod ui;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command;
#[cfg(web_app)]
#[doc(hidden)]
pub use ui::start;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
