//! Examples to start from.

use super::{Model, Setup};
use crate::device::{Example, ExampleValue, Kind, LedColour, Preset, ZoneId};
use crate::show::{Content, Entry};

pub const EXAMPLES: &[Example] = &[
    Example {
        name: "Desk clock",
        about: "The time with a blinking colon, on the common four-digit module.",
        kind: Kind::Tm1637,
        colour: LedColour::Red,
        values: &[],
        job: None,
        preset: || Preset::new(Setup::default()).playing(vec![Entry::new("{time blink}")]),
    },
    Example {
        name: "Lap counter",
        about: "A stopwatch on six digits, and the laps on four. Keys L and K change them.",
        kind: Kind::Tm1637,
        colour: LedColour::Green,
        values: &[
            ("stopwatch", ExampleValue::Stopwatch),
            ("laps", ExampleValue::Counter { count: 0.0, step: 1.0, keys: ['l', 'k'] }),
        ],
        job: None,
        preset: || {
            let mut setup = Setup::default();
            setup.add_module(&|_| true);
            setup.modules[0].model = Model::SixDigits;
            let mut preset = Preset::new(setup).playing(vec![Entry::new("{stopwatch mm:ss.ff}")]);
            preset.contents.push((ZoneId(1), Content::message("L{laps 3}")));
            preset
        },
    },
];
