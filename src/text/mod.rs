//! Text as people really save and paste it.

mod decode;

pub use decode::decode;
