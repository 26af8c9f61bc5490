//! Examples to start from.

use super::{Form, Setup};
use crate::device::{Example, Job, Kind, LedColour, Preset};
use crate::show::Entry;

pub const EXAMPLES: &[Example] = &[
    Example {
        name: "Shelf ticker",
        about: "The time and a greeting in turn, on the common four-in-one matrix.",
        kind: Kind::Max7219,
        colour: LedColour::Red,
        values: &[],
        job: None,
        preset: || {
            let message =
                "{align center}{pause 3}{time blink}{page}Good to see you {icon heartbeat}";
            Preset::new(Setup::default()).playing(vec![Entry::new(message)])
        },
    },
    Example {
        name: "Two-row board",
        about: "A large clock, and then two lines, on eight matrices in two rows.",
        kind: Kind::Max7219,
        colour: LedColour::Red,
        values: &[],
        job: None,
        preset: || {
            let mut setup = Setup::default();
            setup.zones[0].rows.down = 2;
            let message = "{align center}{pause 4}{font clock}{time blink}{page}\
                {font standard}{pause auto}OPEN{new line}{scroll through}Come in {icon heartbeat}";
            Preset::new(setup).playing(vec![Entry::new(message)])
        },
    },
    Example {
        name: "Eight-digit clock",
        about: "Hours, minutes and seconds, on one board of 7-segment digits.",
        kind: Kind::Max7219,
        colour: LedColour::Red,
        values: &[],
        job: None,
        preset: || {
            Preset::new(Setup::chain(Form::Digits, 1)).playing(vec![Entry::new("{time hh-mm-ss}")])
        },
    },
    Example {
        name: "Queue",
        about: "Space calls the next number, which shows at once, whatever else is playing.",
        kind: Kind::Max7219,
        colour: LedColour::Red,
        values: &[],
        job: Some(Job::Queue),
        preset: || {
            let number = "{play when ticket changes}{align center}{icon bell} {ticket}";
            Preset::new(Setup::default()).playing(vec![
                Entry { seconds: Some(12.0), ..Entry::new(number) },
                Entry::new("{scroll through}Please take a number"),
            ])
        },
    },
    Example {
        name: "Speaker timer",
        about: "Space starts and stops it. At zero it blinks, and counts the over-time.",
        kind: Kind::Max7219,
        colour: LedColour::Amber,
        values: &[],
        job: Some(Job::Talk),
        preset: || Preset::new(Setup::default()).playing(Job::Talk.in_brief()),
    },
];
