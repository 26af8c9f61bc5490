//! What a sign plays, against what the engine renders.

mod board;
mod claims;
mod image;
mod losses;
mod marquee;
mod playing;

use fastrand::Rng;
use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};
use serde_json::{Value as Json, json};

use self::board::Sign;
use crate::device::arduino::sign::{Panel, Plan};
use crate::device::{Example, Kind};
use crate::link::Instant;
use crate::project::{Origin, Project, Store};
use crate::show::stored::Input;
use crate::show::{Content, Effect, Entry, Player, Surroundings, TimeZones, Value};
use crate::studio::{Launch, Moment, Studio, projects, values};
use crate::testing::ms;

/// A Friday.
const SAVED_AT: &str = "2030-03-29T11:58:57Z";

/// Central Europe, and an island whose clocks change by half an hour.
struct Zones;

impl TimeZones for Zones {
    fn offset(&self, zone: Option<&str>, at: Timestamp) -> Option<Offset> {
        let rule = match zone {
            None => "CET-1CEST,M3.5.0,M10.5.0/3",
            Some("Australia/Lord_Howe") => "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
            Some(_) => return None,
        };
        Some(TimeZone::posix(rule).unwrap().to_offset(at))
    }
}

/// What a sign senses.
#[derive(Clone, Copy)]
struct World {
    time: Timestamp,
    /// At every analog pin.
    reading: u16,
    signals: u16,
}

impl World {
    fn at(time: &str) -> Self {
        Self { time: time.parse().unwrap(), reading: 44, signals: 0xA1C3 }
    }
}

/// A project with one display, and its preview.
struct Preview {
    studio: Studio,
    panel: Panel,
    players: Vec<Player>,
}

impl Preview {
    fn of(project: Project) -> Self {
        let moment = Moment { now: Instant::ZERO, time: SAVED_AT.parse().unwrap() };
        let store = Store::nowhere();
        let mut studio = Studio::new(moment, Box::new(Zones), store, &Launch::default());
        project.displays[0].device.check().unwrap();
        projects::open_as_new(&mut studio, project, Origin::File);
        studio.settle();
        let runner = studio.selected();
        let players = runner.zones().map(|zone| {
            let mut player = zone.player();
            player.set_content(runner.content_of(zone.id).unwrap());
            player
        });
        Self {
            panel: runner.device().arduino().unwrap().panel().unwrap(),
            players: players.collect(),
            studio,
        }
    }

    fn showing(device: &Json, message: &str) -> Self {
        Self::of(project(device, vec![Entry::new(message)]))
    }

    fn plan(&self) -> Plan {
        super::plan(&self.studio, self.studio.display().id, None).unwrap()
    }

    /// The modules' memory, and the wait until that changes.
    fn render(&mut self, played: u64, world: World) -> (Vec<u8>, Option<u64>) {
        let project = self.studio.project();
        let mut values = values::of_project(&self.studio, project);
        values.extend(self.panel.inputs().into_iter().map(|(name, input)| match input {
            Input::Analog { values, .. } => (name, values[usize::from(world.reading)].clone()),
            Input::Signals => (name, Value::Text(format!("{:04X}", world.signals))),
        }));
        let around = Surroundings {
            time: world.time,
            time_zones: &Zones,
            values: &values,
            fonts: &project.fonts,
        };
        let (mut memory, mut waits) = (vec![0; 128], Vec::new());
        for (player, leds) in self.players.iter_mut().zip(&self.panel.leds) {
            let shown = player.render(ms(played), &around);
            let lit = leds.iter().filter(|&&(_, spot)| shown.frame.is_lit(spot));
            lit.for_each(|&(bit, _)| memory[bit / 8] |= 1 << (bit % 8));
            waits.extend(shown.next_change.map(|wait| wait.as_millis() as u64));
        }
        (memory, waits.into_iter().min())
    }
}

/// Each zone plays the same.
fn project(device: &Json, entries: Vec<Entry>) -> Project {
    let mut project = Project::new(Kind::FIRST);
    let display = &mut project.displays[0];
    display.device = serde_json::from_value(device.clone()).unwrap();
    for zone in display.device.start(Instant::ZERO).zones() {
        display
            .contents
            .insert(zone.id, Content { entries: entries.clone(), ..Content::default() }.into());
    }
    project
}

fn sensors() -> Json {
    json!([
        { "pin": 0, "name": "t", "conversion": "lm35" },
        { "pin": 1, "name": "v", "conversion": "volts" },
        { "pin": 2, "name": "light", "conversion": "light-rising" },
    ])
}

fn max7219(form: &str, chips: usize) -> Json {
    let zones = json!([{ "form": form, "chips": chips }]);
    json!({ "max7219": { "zones": zones, "analog": { "sensors": sensors() } } })
}

/// Four matrices across, chained as a snake.
fn grid(down: usize) -> Json {
    let zones = json!([{ "chips": 4, "rows": { "down": down, "chaining": "snake" } }]);
    json!({ "max7219": { "zones": zones, "analog": { "sensors": sensors() } } })
}

fn ht16k33(boards: &[&str]) -> Json {
    let module = |(board, at)| json!({ "address": format!("7{at}"), "model": { "stock": board } });
    let zones = json!([{ "id": 0, "modules": Vec::from_iter(boards.iter().zip(0..).map(module)) }]);
    json!({ "ht16k33": { "zones": zones, "sensors": sensors(), "monitor": true } })
}

/// The last lacks some points.
fn devices() -> [Json; 6] {
    [
        max7219("matrix", 4),
        max7219("digits", 1),
        ht16k33(&["16x8", "8x8-bicolour"]),
        ht16k33(&["7-segment", "7-segment"]),
        ht16k33(&["14-segment", "14-segment"]),
        ht16k33(&["ef4058", "14-segment"]),
    ]
}

/// Those that a sign can keep whole.
fn examples() -> Vec<Preview> {
    let has_panel = |it: &&Example| {
        it.kind
            .default_setup()
            .start(Instant::ZERO)
            .arduino()
            .is_some_and(|it| it.panel().is_some())
    };
    let previews = Example::all().filter(has_panel).map(|example| Preview::of(example.project()));
    previews.filter(|preview| preview.plan().losses.is_empty()).collect()
}

fn with_effect(effect: Effect, seconds: f32) -> String {
    format!("{{in {0} {seconds}}}{{out {0} {seconds}}}{{pause 0.1}}Glow", effect.name())
}

/// Parts of messages, apart by `|`.
const PHRASES: &str = "A|Wide text, and more of it|12|.|:|,| |é漢|Привет|אב|(|{font narrow}|{page}|\
    {page}|{repeat 2}|{pause 0}|{pause 0.3}|{speed 30}|{direction right}|{align center}|\
    {align right}|{scroll loop}|{scroll through}|{scroll bounce}|{icon heart}";
const LIVE_PHRASES: &str = "{t}|{t .1}|{v comma}|{light 04}|{time}|{time blink}|\
    {time h:mm:ss am/pm}|{weekday}|{date d mmm yy}|{stopwatch s.f}|{countdown 3}|{countdown 12:59}|\
    {since 2030-03-29 12:00}|{countdown 2030-04-08 d}|{icon spinner}|{blink}|{blink off}";

/// With effects or with what changes under them, but not both.
fn random_playlist(random: &mut Rng) -> Vec<Entry> {
    let effects = Vec::from_iter(Effect::all().map(Effect::name));
    let is_live = random.bool();
    let phrase = |random: &mut Rng| match random.u8(..3) {
        0 if is_live => random.choice(Vec::from_iter(LIVE_PHRASES.split('|'))).unwrap().into(),
        0 => format!(
            "{{{} {} 0.4}}",
            ["in", "out"][random.usize(..2)],
            random.choice(&effects).unwrap()
        ),
        _ => random.choice(Vec::from_iter(PHRASES.split('|'))).unwrap().to_owned(),
    };
    let entry = |random: &mut Rng| Entry {
        message: (0..random.u8(1..9)).map(|_| phrase(random)).collect(),
        seconds: random.bool().then(|| f64::from(random.u8(3..30)) / 10.0),
        when: None,
    };
    (0..random.u8(1..3)).map(|_| entry(random)).collect()
}
