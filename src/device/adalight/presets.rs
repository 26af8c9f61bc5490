//! Examples to start from.

use super::Setup;
use crate::device::{Example, Kind, LedColour, Preset};
use crate::show::Entry;

pub const EXAMPLES: &[Example] = &[
    Example {
        name: "Colour clock",
        about: "The time in a rainbow, and a greeting with a beating heart, on a 32 × 8 panel.",
        kind: Kind::Adalight,
        colour: LedColour::White,
        values: &[],
        job: None,
        preset: || {
            let message = "{align center}{pause 4}{colour rainbow}{time blink}{page}{pause auto}\
                {colour red}{icon heartbeat} {colour default}Good to see {colour cyan}you";
            Preset::new(Setup::default()).playing(vec![Entry::new(message)])
        },
    },
    Example {
        name: "Shop window",
        about: "Two lines in colour, on two 16 × 16 panels side by side.",
        kind: Kind::Adalight,
        colour: LedColour::White,
        values: &[],
        job: None,
        preset: || {
            let mut setup = Setup::default();
            (setup.wiring.leds.across, setup.wiring.leds.down, setup.wiring.panels.across) =
                (16, 16, 2);
            let message = "{align center}{font bold}{colour green}OPEN{new line}\
                {font standard}{colour amber}Fresh bread and coffee {colour red}{icon heart}";
            Preset::new(setup).playing(vec![Entry::new(message)])
        },
    },
];
