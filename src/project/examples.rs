//! Ready projects, to learn from and to start with.

use super::{Counter, Display, NamedValue, Project, Source, Stopwatch};
use crate::device::dca2x16::zones::{Part, PlacedZone};
use crate::device::ht16k33::Board;
use crate::device::led_label::Slot;
use crate::device::{Kind, Setup, ZoneId, dca2x16, ht16k33, led_label};
use crate::frame::CellKind;
use crate::preview::LedColour;
use crate::show::{BrightnessPeriod, Content, Day, Entry, Period, TimeOfDay};

pub struct Example {
    pub name: &'static str,
    pub about: &'static str,
    pub kind: Kind,
    colour: LedColour,
    set_up: fn(&mut Display, &mut Vec<NamedValue>),
}

const WORDS: Part = Part::Cells { kind: CellKind::Fourteen, count: 10 };

pub static EXAMPLES: &[Example] = &[
    Example {
        name: "Scoreboard",
        about: "Keys Q and A count for the home side, P and L for the guests. The game clock runs down.",
        kind: Kind::Dca2x16,
        colour: LedColour::Red,
        set_up: |display, values| {
            place_zones(
                display,
                &[
                    ("Teams", 1, 0, WORDS, "HOME GUEST"),
                    ("Home", 2, 0, Part::digits(2), "{home 2}"),
                    ("Game clock", 2, 2, Part::digits(4), "{game from=12m mm.ss}"),
                    ("Guest", 2, 6, Part::digits(2), "{guest 2}"),
                ],
            );
            values.extend([
                counter("home", 21.0, 1.0, ['q', 'a']),
                counter("guest", 18.0, 1.0, ['p', 'l']),
                named("game", Source::Stopwatch(Stopwatch::default())),
            ]);
        },
    },
    Example {
        name: "Fuel prices",
        about: "Each price has a box of its own. The Values tab can fetch it from a URL or a broker.",
        kind: Kind::Dca2x16,
        colour: LedColour::Green,
        set_up: |display, values| {
            place_zones(
                display,
                &[
                    ("Product 1", 1, 0, WORDS, "PETROL"),
                    ("Price 1", 1, 20, Part::digits(4), "{petrol fill}"),
                    ("Product 2", 2, 0, WORDS, "DIESEL"),
                    ("Price 2", 2, 20, Part::digits(4), "{diesel fill}"),
                ],
            );
            let prices = [("petrol", "1.849"), ("diesel", "1.72")];
            values.extend(prices.map(|(name, price)| named(name, Source::Typed(price.into()))));
        },
    },
    Example {
        name: "Shop sign",
        about: "A playlist that knows the opening hours, and dims at night.",
        kind: Kind::Dca2x16,
        colour: LedColour::Amber,
        set_up: |display, _| {
            display.device = Setup::Dca2x16(Box::new(dca2x16::Setup::sign(40, 7)));
            let during = |when, message| Entry { when: Some(when), ..Entry::new(message) };
            play(
                display,
                vec![
                    Entry {
                        seconds: Some(4.0),
                        ..Entry::new("{align center}{in curtain-open}Bakery")
                    },
                    during(
                        hours(&Day::ALL[..6], 7, 18),
                        "{scroll through}Open! Fresh bread {icon heart}",
                    ),
                    during(hours(&Day::ALL, 18, 7), "{scroll through}Closed {icon moon}"),
                    during(hours(&[Day::Sunday], 7, 18), "{scroll through}See you on Monday"),
                    Entry::new("{align center}{in scroll-up}{out scroll-up}{time blink}"),
                ],
            );
            let night = BrightnessPeriod { when: hours(&Day::ALL, 22, 6), brightness: 25.into() };
            display.brightness_schedule.periods.push(night);
        },
    },
    Example {
        name: "Desk clock",
        about: "Four digits with a blinking colon, on one 7-segment module.",
        kind: Kind::Ht16k33,
        colour: LedColour::Blue,
        set_up: |display, _| chain(display, Board::Adafruit7, 1, "{time blink}"),
    },
    Example {
        name: "World clock",
        about: "Three cities in turn, on a chain of three 14-segment modules.",
        kind: Kind::Ht16k33,
        colour: LedColour::Amber,
        set_up: |display, _| {
            let message = "{pause 3}{in wipe-right}LONDON  {time hh.mm zone=Europe/London}{page}\
                           TOKYO   {time hh.mm zone=Asia/Tokyo}{page}\
                           LIMA    {time hh.mm zone=America/Lima}";
            chain(display, Board::Ef4058, 3, message);
        },
    },
    Example {
        name: "Level meter",
        about: "A bar that follows a value. Keys U and D move it.",
        kind: Kind::Ht16k33,
        colour: LedColour::Red,
        set_up: |display, values| {
            chain(display, Board::Bar24, 1, "{level}");
            values.push(counter("level", 65.0, 5.0, ['u', 'd']));
        },
    },
    Example {
        name: "Effects reel",
        about: "Entries, exits and animations, on two 16 × 8 matrices.",
        kind: Kind::Ht16k33,
        colour: LedColour::White,
        set_up: |display, _| {
            let message = "{align center}{pause 1}{in drop}{out dissolve}Drop{page}\
                           {in rain}{out iris-close}Rain{page}{in wave}{out weave}Wave{page}\
                           {in sparkle}{out zoom}{icon heartbeat} {icon spinner} {icon walk}";
            chain(display, Board::Matrix16x8, 2, message);
        },
    },
    Example {
        name: "Queue ticker",
        about: "Notices in turn, with the time and the next number. Keys N and B change it.",
        kind: Kind::LedDisp,
        colour: LedColour::Red,
        set_up: |display, values| {
            let lines = ["Next: {ticket}", "It is {time} on {weekday}", "Thank you for waiting"];
            play(display, lines.map(Entry::new).into());
            values.push(counter("ticket", 42.0, 1.0, ['n', 'b']));
        },
    },
    Example {
        name: "Door label",
        about: "Three messages of your own in slots 0 to 2. The other slots show clock and thermometer.",
        kind: Kind::LedLabel,
        colour: LedColour::Green,
        set_up: |display, _| {
            let mut setup = led_label::Setup::default();
            let messages = [
                "{align center}{in typewriter}{out scroll-up}Hello {icon smile}{page}{time}",
                "{align center}{blink slow}On air",
                "{align center}Back in{page}{countdown 15m}",
            ];
            setup.slots.iter_mut().zip(messages).for_each(|(slot, text)| *slot = Slot::new(text));
            display.device = Setup::LedLabel(Box::new(setup));
        },
    },
];

impl Example {
    pub fn project(&self) -> Project {
        let mut project = Project { name: self.name.into(), ..Project::new(self.kind) };
        project.displays[0].colour = self.colour;
        (self.set_up)(&mut project.displays[0], &mut project.values);
        project
    }
}

/// Each zone is its name, line, first address, part and message.
fn place_zones(display: &mut Display, zones: &[(&str, u8, u8, Part, &str)]) {
    let mut setup = dca2x16::Setup::default();
    for (&(name, line, start, part, message), id) in zones.iter().zip((0..).map(ZoneId)) {
        setup.zones.push(PlacedZone::new(id, name, line, start, part));
        display.contents.insert(id, Content::message(message));
    }
    display.device = Setup::Dca2x16(Box::new(setup));
}

fn chain(display: &mut Display, board: Board, count: usize, message: &str) {
    display.device = Setup::Ht16k33(Box::new(ht16k33::Setup::chain(board, count)));
    play(display, vec![Entry::new(message)]);
}

fn play(display: &mut Display, entries: Vec<Entry>) {
    display.contents.insert(ZoneId(0), Content { entries, ..Content::default() });
}

fn hours(days: &[Day], from: u8, until: u8) -> Period {
    Period { days: days.to_vec(), from: TimeOfDay::hour(from), until: TimeOfDay::hour(until) }
}

fn counter(name: &str, count: f64, step: f64, [up, down]: [char; 2]) -> NamedValue {
    named(name, Source::Counter(Counter { count, step, up_key: Some(up), down_key: Some(down) }))
}

fn named(name: &str, source: Source) -> NamedValue {
    NamedValue { name: name.into(), source }
}
