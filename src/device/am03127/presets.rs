//! Examples to start from.

use super::Setup;
use crate::device::{Example, Kind, LedColour, Preset};
use crate::show::Entry;

pub const EXAMPLES: &[Example] = &[Example {
    name: "Café door",
    about: "Three messages with the sign’s own effects and clock, to save once and leave.",
    kind: Kind::Am03127,
    colour: LedColour::Amber,
    values: &[],
    job: None,
    preset: || {
        let messages = [
            "{align center}{in iris-open}{colour green}Café {colour red}{icon heart}",
            "{align center}{in scroll-up}{out scroll-up}{time}",
            "Coffee and cake, every day from eight",
        ];
        Preset::new(Setup::default()).playing(messages.map(Entry::new).into())
    },
}];
