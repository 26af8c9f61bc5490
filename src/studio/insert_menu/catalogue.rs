//! Every field and command, in plain words.

use jiff::Timestamp;
use jiff::tz::Offset;

use super::AnswerKind::{self, Date, Day, Length, Number, Text, Time};
use super::{Answers, Insertable as Item, Question};
use crate::font::Library;
use crate::frame::{Shape, colour};
use crate::project::{Counter, Source, Stopwatch, Timer};
use crate::show::script::Repertoire;
use crate::show::{Comparison, Effect, Message, Passage};

// A list of choices is `name>answer`, or one word for both, with `|` between them.
const TIME_FORMATS: &str = "14:05>|14:05:09>hh:mm:ss|2:05>12h|2:05 PM>h:mm AM/PM|\
    2:05:09 pm>h:mm:ss am/pm";
const TIMESTAMP_FORMATS: &str = "14:05>hh:mm|14:05:09>hh:mm:ss|2:05>12h|2:05 PM>h:mm AM/PM|\
    2030-12-24>yyyy-mm-dd|24.12. 14:05>dd.mm. hh:mm|Tue 14:05>ddd hh:mm|24 December>d mmmm";
const DATE_FORMATS: &str = "2030-12-24>|24.12.2030>dd.mm.yyyy|24.12.>dd.mm.|24/12/30>dd/mm/yy|\
    12/24/2030>m/d/yyyy|Tue 24 Dec>ddd d mmm|24 December 2030>d mmmm yyyy|\
    December 24, 2030>mmmm d, yyyy|Week 52>\"Week\" w";
const LENGTH_FORMATS: &str = "As needed>|Minutes and seconds>mm:ss|With tenths>m:ss.f|\
    Hours and minutes>h:mm|Hours, minutes, seconds>hh:mm:ss|Seconds>s|Days>d";
const DISTANCE_FORMATS: &str =
    "Minutes>m|Minutes and seconds>m:ss|Hours and minutes>h:mm|Days>d|As needed>";
const WIDTHS: &str = "As needed>|Fill the zone>fill|1>width=1|2>width=2|3>width=3|4>width=4|\
    5>width=5|6>width=6|8>width=8";
const PADDINGS: &str = "Spaces before>|Zeros>zeros|Spaces after>after";

pub fn times(now: Timestamp, zones: &[String]) -> Vec<Item> {
    let zone = || zone_choice(zones);
    let length = || choice("Format", "…", LENGTH_FORMATS);
    let year = Offset::UTC.to_datetime(now).year();
    let [this_year, new_year] = [year, year + 1].map(|year| format!("{year}-01-01"));
    vec![
        Item::new(
            "Time",
            "{time …}",
            "The time of day.",
            &[
                choice("Format", "…", TIME_FORMATS),
                choice("Colon", "…", "Steady>|Blinking>blink"),
                zone(),
            ],
        ),
        Item::new(
            "Date",
            "{date …}",
            "Today's date.",
            &[choice("Format", "…", DATE_FORMATS), zone(), language()],
        ),
        Item::new(
            "Weekday",
            "{weekday …}",
            "The day of the week.",
            &[choice("Format", "…", "Tuesday>|Tue>short"), zone(), language()],
        ),
        Item::new(
            "Countdown",
            "{countdown …}",
            "The time left until a date. It stays at zero.",
            &[
                typed("Day", "…", Date, &new_year),
                typed("Hour", "…", Time, "00:00"),
                length(),
                zone(),
            ],
        ),
        Item::new(
            "Yearly countdown",
            "{countdown …}",
            "The time left until a day that comes round every year.",
            &[
                typed("Month and day", "…", Day, "12-25"),
                typed("Hour", "…", Time, ""),
                choice("Format", "…", "Days>d|Days and the time>|Hours and minutes>h:mm"),
                zone(),
            ],
        ),
        Item::new(
            "Time since",
            "{since …}",
            "The days or the time since a date.",
            &[
                typed("Day", "…", Date, &this_year),
                typed("Hour", "…", Time, ""),
                choice("Format", "…", "Days>d|Days and the time>|Hours and minutes>h:mm"),
                zone(),
            ],
        ),
        Item::new(
            "Daily countdown",
            "{countdown …}",
            "The time left until this hour comes round.",
            &[typed("Hour", "…", Time, "18:00"), length(), zone()],
        ),
        Item::new(
            "Short countdown",
            "{countdown …}",
            "Counts down from when the message starts.",
            &[typed("Minutes", "…m", Number, "5"), length()],
        ),
    ]
}

pub fn values(known: impl Iterator<Item = String>, zones: &[String]) -> Vec<Item> {
    let name = |usual| typed("Name", "…", Text, usual);
    let (width, padding) = (choice("Digits", "…", WIDTHS), choice("Padding", "pad=…", PADDINGS));
    let defining = |source, item| Item { defines: Some(source), ..item };
    let mut items = vec![
        defining(
            Source::Counter(Counter::default()),
            Item::new(
                "Counter",
                "{…}",
                "A number with plus and minus buttons, as on a scoreboard.",
                &[name("score"), width.clone(), padding.clone()],
            ),
        ),
        defining(
            Source::Timer(Timer::default()),
            Item::new(
                "Timer",
                "{…}",
                "It counts down, and has buttons. The Values tab gives it presets, tenths and a horn.",
                &[
                    name("timer"),
                    choice("Format", "…", LENGTH_FORMATS),
                    typed("Length", "", Length, "5:00"),
                ],
            ),
        ),
        defining(
            Source::Stopwatch(Stopwatch::default()),
            Item::new(
                "Stopwatch",
                "{…}",
                "It has buttons to start, stop and reset it.",
                &[
                    name("stopwatch"),
                    choice("Format", "…", LENGTH_FORMATS),
                    typed("Count down from (minutes)", "from=…m", Number, ""),
                ],
            ),
        ),
        defining(
            Source::Typed(String::new()),
            Item::new(
                "Typed value",
                "{…}",
                "A price or a word with a text box of its own.",
                &[name("price")],
            ),
        ),
    ];
    let field = |name: &str| Message::value_field(name).trim_matches(['{', '}']).to_owned();
    let names = Vec::from_iter(known);
    if !names.is_empty() {
        let about = "A sensor's reading or one of your values. The Values tab sets up live data.";
        let value =
            choice_of("Value", "…", &mut names.iter().map(|name| (name.clone(), field(name))));
        items.push(Item::new(
            "Reading or value",
            "{…}",
            about,
            &[
                value.clone(),
                width,
                choice("Decimals", "decimals=…", "As needed>|0|1|2|3|4"),
                padding,
                choice("Sign", "sign=…", "Minus only>|Plus and minus>always"),
                typed("If it does not fit", "overflow=\"…\"", Text, ""),
                typed("Multiply by", "scale=…", Number, ""),
                typed("Then add", "offset=…", Number, ""),
                choice("Thousands", "…", "Together>|Separated>thousands|Short, as in 104k>short"),
                choice("Decimal sign", "…", "As in the language>|Comma>comma"),
                language(),
            ],
        ));
        items.push(Item::new(
            "Timestamp",
            "{…}",
            "A value that holds a moment, as a time or a date.",
            &[value, choice("Format", "…", TIMESTAMP_FORMATS), zone_choice(zones), language()],
        ));
        let escaped = |name: &String| {
            let is_clear =
                Message::parse(&format!("{{since {name} m}}")).value_names().contains(name);
            (name.clone(), if is_clear { name.clone() } else { format!("value {name}") })
        };
        let questions = [
            choice_of("Value", "…", &mut names.iter().map(escaped)),
            choice("Format", "…", DISTANCE_FORMATS),
        ];
        let about = "The time left until the moment that a value holds, such as a departure.";
        items.push(Item::new("Time until a value", "{countdown …}", about, &questions));
        let about = "The time since the moment that a value holds, such as a reading's age.";
        items.push(Item::new("Time since a value", "{since …}", about, &questions));
    }
    items
}

pub fn conditions(known: &[String], shape: Shape) -> Vec<Item> {
    let value = || choice_of("Value", "…", &mut known.iter().map(|name| as_it_is(name)));
    let tests = Comparison::ALL.map(|it| (it.words().into(), it.sign().into()));
    let tests =
        choice_of("Test", "…", &mut [("is on".into(), String::new())].into_iter().chain(tests));
    let enclosing = |item| Item { closing: Message::END, ..item };
    let mut items = Vec::new();
    if !known.is_empty() {
        items.push(enclosing(Item::new(
            "Condition",
            "{if …}",
            "The text up to {end} shows only while this holds.",
            &[value(), tests, typed("Compared with", "…", Text, "")],
        )));
        let about = "The text up to {end} shows only while this value is off.";
        items.push(enclosing(Item::new("Unless", "{if not …}", about, &[value()])));
    }
    items.push(enclosing(Item::new(
        "Between dates",
        "{if date …}",
        "The text up to {end} shows only on these days. With years, write them as 2030-12-01.",
        &[typed("First day", "…", Text, "12-01"), typed("Last day", "..…", Text, "12-26")],
    )));
    items.push(Item::new("Otherwise", "{else}", "", &[]));
    if !known.is_empty() && matches!(shape, Shape::Matrix { .. }) {
        let about = "The picture that a value names, or that fits the weather that it tells of.";
        items.push(Item::new("Picture by a value", "{icon for …}", about, &[value()]));
    }
    items
}

/// The fields that a sign fills in by itself.
pub fn own_clock(repertoire: &Repertoire) -> Item {
    let mut fields = repertoire.clocks.iter().map(|it| as_it_is(it.name.trim_matches(['{', '}'])));
    let about = "Once it is saved to the sign, this runs without the computer.";
    Item::new("The sign’s clock", "{…}", about, &[choice_of("Field", "…", &mut fields)])
}

/// A sign with a `repertoire` is offered only what it has.
pub fn movements(shape: Shape, repertoire: Option<&Repertoire>) -> Vec<Item> {
    let is_free = repertoire.is_none();
    let speed = match shape {
        _ if !is_free => choice("Speed", "…", "Slow>slow|Fast>fast|Normal>normal"),
        Shape::Matrix { .. } => typed("Columns a second", "…", Number, "20"),
        _ => typed("Cells a second", "…", Number, "5"),
    };
    let effect = |name, template, about, passage| {
        let effects = Effect::offered(shape, repertoire, passage);
        let mut names = effects.iter().copied().chain(["none"]).map(as_it_is);
        let questions = [choice_of("Effect", "…", &mut names), typed("Seconds", "…", Number, "")];
        let questions = &questions[..if is_free { 2 } else { 1 }];
        (!effects.is_empty()).then(|| Item::new(name, template, about, questions))
    };
    let scrolls = match is_free {
        true => {
            "Round and round>loop|In and out again>through|To and fro>bounce|\
            Only if it does not fit>auto"
        }
        false => "In and out again>through|Only if it does not fit>auto",
    };
    let items = [
        Some(Item::new(
            "Scrolling",
            "{scroll …}",
            "How the text moves.",
            &[choice("Way", "…", scrolls)],
        )),
        Some(Item::new("Speed", "{speed …}", "How fast the text scrolls.", &[speed])),
        is_free.then(|| {
            Item::new(
                "Direction",
                "{direction …}",
                "Which way the text scrolls.",
                &[choice("Towards", "…", "The right>right|The left>left|As the text is read>auto")],
            )
        }),
        repertoire.is_none_or(|it| it.places_and_pauses).then(|| {
            Item::new(
                "Pause",
                "{pause …}",
                "How long the text stands before it moves on.",
                &[typed("Seconds", "…", Number, "3")],
            )
        }),
        is_free.then(repeat),
        Some(Item::new("New page", "{page}", "", &[])),
        effect("Entry effect", "{in …}", "How this page and later ones appear.", Passage::Entry),
        effect("Exit effect", "{out …}", "How this page and later ones leave.", Passage::Exit),
    ];
    items.into_iter().flatten().collect()
}

pub fn repeat() -> Item {
    Item::new(
        "Repeat",
        "{repeat …}",
        "How often the message plays before it rests or makes way.",
        &[typed("Times", "…", Number, "2")],
    )
}

pub fn looks(
    shape: Shape,
    has_colours: bool,
    repertoire: Option<&Repertoire>,
    library: &Library,
) -> Vec<Item> {
    let mut items = Vec::new();
    if repertoire.is_none_or(|it| it.places_and_pauses) {
        let places = [choice("Place", "…", "Centre>center|Right>right|Left>left")];
        items.push(Item::new("Alignment", "{align …}", "Where text that fits stands.", &places));
    }
    let paces = match repertoire {
        None => "Normal>|Slow>slow|Fast>fast|Stop blinking>off",
        Some(_) => "Normal>|Stop blinking>off",
    };
    let about = "For the text after it, until it is stopped.";
    items.push(Item::new("Blinking", "{blink …}", about, &[choice("Pace", "…", paces)]));
    if let Shape::Matrix { .. } = shape {
        let mut fonts = library.fonts().into_iter().map(|font| as_it_is(font.name()));
        let mut pictures = library.pictures().into_iter().map(|picture| as_it_is(picture.name()));
        items.extend([
            Item::new(
                "Font",
                "{font …}",
                "For the text after it.",
                &[choice_of("Font", "…", &mut fonts)],
            ),
            Item::new(
                "Picture",
                "{icon …}",
                "An icon or an animation, in the line of text.",
                &[choice_of("Picture", "…", &mut pictures)],
            ),
        ]);
    }
    if has_colours {
        let (names, about): (Vec<_>, _) = match repertoire {
            Some(own) => (own.colours.iter().map(|it| it.name).collect(), "For the text after it."),
            None => (
                colour::NAMED.iter().map(|it| it.0).chain(["rainbow"]).collect(),
                "For the text after it. You can also write a colour as #ff8800.",
            ),
        };
        let names = names.into_iter().chain(["default"]);
        items.insert(
            0,
            Item::new(
                "Colour",
                "{colour …}",
                about,
                &[choice_of("Colour", "…", &mut names.map(as_it_is))],
            ),
        );
    }
    if shape.is_tall() {
        let places = [choice("Place", "…", "Top>top|Bottom>bottom|Middle>middle")];
        items.push(Item::new("New line", "{new line}", "", &[]));
        if repertoire.is_none() {
            items.push(Item::new(
                "Vertical alignment",
                "{align …}",
                "Where a page's lines stand.",
                &places,
            ));
        }
    }
    items.push(Item::new("The { sign", "{{", "", &[]));
    items
}

fn zone_choice(zones: &[String]) -> Question {
    let zones = zones.iter().map(|zone| (zone.replace('_', " "), zone.clone()));
    let own =
        [("This computer's", ""), ("UTC", "UTC")].map(|(name, zone)| (name.into(), zone.into()));
    choice_of("Time zone", "zone=…", &mut own.into_iter().chain(zones))
}

fn language() -> Question {
    typed("Language code, such as de", "lang=…", Text, "")
}

fn typed(label: &'static str, template: &'static str, kind: AnswerKind, usual: &str) -> Question {
    Question { label, template, answers: Answers::Typed { kind, usual: usual.into() } }
}

fn choice(label: &'static str, template: &'static str, list: &str) -> Question {
    let choices = list.split('|').map(|choice| choice.split_once('>').unwrap_or((choice, choice)));
    choice_of(label, template, &mut choices.map(|(name, answer)| (name.into(), answer.into())))
}

fn choice_of(
    label: &'static str,
    template: &'static str,
    choices: &mut dyn Iterator<Item = (String, String)>,
) -> Question {
    Question { label, template, answers: Answers::Choice(choices.collect()) }
}

fn as_it_is(name: &str) -> (String, String) {
    (name.into(), name.into())
}
