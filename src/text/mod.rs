//! Text as people really save and paste it.

mod accents;
mod clean;
mod code_page;
mod decode;
mod plain;

pub use clean::clean;
pub use code_page::CodePage;
pub use decode::decode;
pub use plain::{plain, spell};
