//! A frame as a function of message, time and readings.
//!
//! A [`Message`] is text with fields and commands in braces. A zone's [`Content`] is a playlist of
//! them, and a [`Player`] says what that looks like at any moment.
//!
//! ```
//! use std::time::Duration;
//!
//! use glowline::font::Library;
//! use glowline::frame::{CellKind, Shape};
//! use glowline::show::{Content, Player, Surroundings, Value, Values};
//!
//! let mut player = Player::new(Shape::cells(CellKind::Fourteen, 10));
//! player.set_content(&Content::message("{time} {outside .1}°"));
//!
//! let surroundings = Surroundings {
//!     time: "2030-06-01T12:34:45Z".parse()?,
//!     time_zones: &jiff::tz::Offset::UTC,
//!     values: &Values::from([("outside".into(), Value::Number(19.46))]),
//!     fonts: &Library::default(),
//! };
//! let shown = player.render(Duration::ZERO, &surroundings);
//! assert_eq!(&*shown.text, "12:34 19.5°");
//! assert_eq!(shown.next_change, Some(Duration::from_secs(15)));
//! # Ok::<(), jiff::Error>(())
//! ```

mod brightness;
mod condition;
mod content;
mod days;
mod effect;
mod field;
mod language;
mod layout;
mod loaded;
mod message;
mod player;
mod schedule;
pub(crate) mod script;
pub(crate) mod stored;
mod surroundings;
mod time;
mod timeline;
mod timer;
mod timestamp;
mod track;
mod turn;
mod values;
mod weather;
mod words;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use content::{BarRange, Content, ContentError, Entry};
pub use language::{Language, Names};
pub use message::{Message, Mistake};
pub use player::{Player, Shown};
pub use schedule::{Day, Period, TimeOfDay};
pub(crate) use surroundings::local_time;
pub use surroundings::{Surroundings, TimeZones};
pub use values::{Value, Values};

pub(crate) use brightness::{BrightnessPeriod, BrightnessSchedule};
pub(crate) use condition::{Comparison, Condition, Test};
pub(crate) use days::Days;
pub(crate) use effect::{Effect, Sample};
pub(crate) use field::{MAX_VALUE_CHARACTERS, plain_text};
pub(crate) use message::{Named, Passage, Rule, Span, keyword_like};
pub(crate) use time::{parse_clock_length, write_clock_length};
pub(crate) use timer::Countdown;
pub(crate) use words::Words;
