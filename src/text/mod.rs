//! Text as people really save and paste it.

mod accents;
pub(crate) mod bidi;
mod clean;
mod code_page;
mod decode;
pub(crate) mod json;
mod number;
mod plain;
mod shaping;

pub use clean::clean;
pub use code_page::CodePage;
pub use decode::decode;
pub use plain::{plain, spell};

pub(crate) use accents::compose;
pub(crate) use clean::clean_keeping_direction_marks;
pub(crate) use decode::decode_or_western;
pub(crate) use number::{
    first_number, means_no_reading, means_on, number, typed_number, without_unit,
};
pub(crate) use shaping::script_to_shape;
