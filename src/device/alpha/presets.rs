//! Examples to start from.

use super::Setup;
use crate::device::{Example, ExampleValue, Kind, LedColour, Preset};
use crate::show::Entry;

pub const EXAMPLES: &[Example] = &[Example {
    name: "Takeaway counter",
    about: "A welcome, the time and the order that is ready. Keys N and B change it.",
    kind: Kind::Alpha,
    colour: LedColour::Amber,
    values: &[("order", ExampleValue::Counter { count: 42.0, step: 1.0, keys: ['n', 'b'] })],
    job: None,
    preset: || {
        let messages = [
            "{align center}{colour green}Order {colour red}{order}",
            "{align center}{in wipe-right}{time}",
            "Welcome! {colour rainbow}Fresh from the grill {colour default}until ten",
        ];
        Preset::new(Setup::default()).playing(messages.map(Entry::new).into())
    },
}];
