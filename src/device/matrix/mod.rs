//! Dot matrices that are only ever written to.
//!
//! Such a device says how a picture becomes bytes. [`MatrixDriver`] does the rest: it keeps to the
//! pace of the wire, skips pictures that are overtaken, and keeps the log.
//!
//! ```
//! use std::time::Duration;
//!
//! use glowline::device::matrix::{MatrixDriver, MatrixEmulator, WriteOnlyMatrix};
//! use glowline::frame::{Brightness, Pixels};
//! use glowline::link::{Driver, Pair};
//!
//! /// An imaginary badge that takes its brightness, then a byte for each column.
//! struct Badge;
//!
//! impl WriteOnlyMatrix for Badge {
//!     const BAUD: u32 = 9600;
//!
//!     fn size(&self) -> (usize, usize) {
//!         (3, 2)
//!     }
//!
//!     fn draw(&self, picture: &Pixels, brightness: Brightness) -> Vec<u8> {
//!         [&[brightness.percent()], picture.columns()].concat()
//!     }
//! }
//!
//! let mut pair = Pair::new(MatrixDriver::new(Badge), MatrixEmulator::new(Badge::BAUD));
//! pair.driver.show(&Pixels::from_art("#.# .##"), Brightness::MOST);
//! pair.run_for(Duration::from_millis(10));
//! assert_eq!(pair.driver.log().entries().next().unwrap().bytes, [100, 1, 2, 3]);
//! ```

mod driver;
mod emulator;
mod runtime;

pub use driver::MatrixDriver;
pub use emulator::MatrixEmulator;

use crate::frame::{Brightness, Pixels};

/// A dot matrix that takes whole pictures and never answers.
pub trait WriteOnlyMatrix {
    /// The rate that it listens at.
    const BAUD: u32;

    /// Its columns and rows, of which there are at most [`Pixels::MAX_HEIGHT`].
    fn size(&self) -> (usize, usize);

    /// The bytes that make it show a picture of its own size, whatever state it was in.
    fn draw(&self, picture: &Pixels, brightness: Brightness) -> Vec<u8>;
}
