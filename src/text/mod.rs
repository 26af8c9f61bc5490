//! Text as people really save and paste it.

mod accents;
mod clean;
mod decode;
mod plain;

pub use clean::clean;
pub use decode::decode;
pub use plain::{plain, spell};
