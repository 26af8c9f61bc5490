//! The unit as the records that an Arduino with its firmware holds.

use std::collections::BTreeMap;

use super::built_in::BUILT_IN;
use super::captions::character;
use super::fields::Field;
use super::{Clock, SHAPE, Setup, Slot, sources};
use crate::device::arduino::sign::{Panel, Plan, Records, SAVE_AGAIN};
use crate::firmware::Edition;
use crate::firmware::label::format::CHANNELS_TO_A_PLACE;
use crate::firmware::label::{Reading, TENTHS};
use crate::firmware::sign::format::checksum;
use crate::font::{Library, MatrixFont};
use crate::frame::MissingPoints;
use crate::show::stored::{Band, Chunk, ChunkLink, Input, Recorder, Scale};
use crate::show::{Content, Message, Surroundings};

const YEARS: std::ops::RangeInclusive<i16> = 2001..=2067;

/// What is given up where there is too much, in this order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum GivenUp {
    Nothing,
    GreetingEffects,
    HiddenBuiltIns,
    Effects,
}

const LOSSES: [(GivenUp, &str); 3] = [
    (GivenUp::GreetingEffects, "There is no room for the built-in greeting’s effects."),
    (
        GivenUp::HiddenBuiltIns,
        "There is no room for the built-in messages of the slots that you use. With extEEP off, those show the clock.",
    ),
    (GivenUp::Effects, "There is no room for the slots’ effects, so they play without."),
];

pub async fn plan(setup: &Setup, panel: &Panel, around: Surroundings<'_>) -> Plan {
    let inputs =
        BTreeMap::from_iter(Field::all().map(|field| (field.name.to_owned(), input(&field))));
    let mut values = around.values.clone();
    values.extend(Field::all().map(|field| (field.name.to_owned(), field.value(Reading(0)))));

    let clock = Clock::new(around.time, around.time_zones, setup);
    let has_year = YEARS.contains(&clock.reading().year());
    let time = if has_year { clock.time() } else { around.time };
    let own = Surroundings { time, time_zones: &clock, values: &values, ..around };
    let fallback = fallback(panel, own).await;
    let plan = async |given_up| {
        let mut recorder = Recorder::new(Edition::Label, own, &inputs);
        let root = root(setup, panel, given_up, &mut recorder).await;
        let losses = recorder.losses.iter().map(ToString::to_string).collect();
        let (main, fingerprint) = recorder.finish(&root);
        let records = Records {
            edition: Edition::Label,
            main,
            fallback: fallback.clone(),
            fingerprint,
            clock_ahead_ms: Some(if has_year { setup.clock_ahead_ms } else { 0 }),
            settings: Some(setup.settings().to_bytes()),
        };
        Plan { records, losses, mistake: None }
    };

    let (mut chosen, mut losses) = (plan(GivenUp::Nothing).await, Vec::new());
    for (given_up, loss) in LOSSES {
        if !chosen.fits() {
            let before = std::mem::replace(&mut chosen, plan(given_up).await);
            losses.extend((chosen.records != before.records).then_some(loss));
        }
    }
    if !chosen.fits() {
        losses =
            vec!["This is too much for the sign. Shorten a slot, or use fewer pictures and fonts."];
    }
    if !has_year {
        losses.push("A real unit’s clock runs from 2001 to 2067, so it gets the computer’s time.");
    }
    chosen.losses.extend(losses.into_iter().map(String::from));
    Plan { mistake: mistake(setup), ..chosen }
}

fn mistake(setup: &Setup) -> Option<String> {
    let mut active = setup.slots.iter().enumerate().filter(|(_, slot)| !slot.deleted);
    active.find_map(|(number, slot)| {
        Some(format!("Slot {number} has a mistake. {}", Message::first_mistake(&slot.text)?))
    })
}

fn input(field: &Field) -> Input {
    let readings = TENTHS.map(Reading).chain([Reading::NONE]);
    Input::Analog {
        channel: field.place as u8 * CHANNELS_TO_A_PLACE + field.which,
        values: readings.map(|tenths| field.value(tenths)).collect(),
        scale: Scale::ONE,
    }
}

async fn root(
    setup: &Setup,
    panel: &Panel,
    given_up: GivenUp,
    recorder: &mut Recorder<'_>,
) -> Chunk {
    add_sources(&sources::encode(&setup.slots), recorder);
    // The menus set their time zone even if no message has a clock.
    recorder.clocks.utc();
    let is_narrow = |code: u8| code.is_ascii() && code >= b' ' || character(code) == Some('°');
    let fonts = [
        recorder.coded_font(MatrixFont::STANDARD, &character, SHAPE),
        recorder.coded_font(
            MatrixFont::NARROW,
            &|code| character(code).filter(|_| is_narrow(code)),
            SHAPE,
        ),
    ];
    let is_used = |slot: &Slot| !slot.deleted && !slot.text.is_empty();
    recorder.keeps_effects = given_up < GivenUp::GreetingEffects;
    let mut built_in = Vec::new();
    for (number, slot) in setup.slots.iter().enumerate() {
        let is_kept = given_up < GivenUp::HiddenBuiltIns || !is_used(slot);
        let message = BUILT_IN[if is_kept { number } else { 0 }].message;
        built_in.push(recorder.lone_track(message, SHAPE).await);
    }
    recorder.keeps_effects = given_up < GivenUp::Effects;
    let mut own = built_in.clone();
    for (link, slot) in own.iter_mut().zip(&setup.slots).filter(|(_, slot)| is_used(slot)) {
        *link = recorder.lone_track(&slot.text, SHAPE).await;
    }
    root_with(panel, &[&fonts[..], &own, &built_in].concat(), recorder).await
}

fn add_sources(sources: &[u8], recorder: &mut Recorder<'_>) {
    let mut chunk = Chunk::of(&(sources.len() as u16).to_le_bytes());
    recorder
        .writer
        .add(chunk.bytes(&checksum(sources.iter().copied()).to_le_bytes()).bytes(sources));
}

async fn root_with(panel: &Panel, links: &[ChunkLink], recorder: &mut Recorder<'_>) -> Chunk {
    let leds = panel.store(0, SHAPE, Band::default(), &[], &mut recorder.writer);
    let empty = Content { entries: Vec::new(), ..Content::default() };
    let mut root = Chunk::of(&panel.analog.reference_millivolts.to_le_bytes());
    root.bytes(&panel.bus).link(recorder.zone(SHAPE, MissingPoints::NONE, &empty, leds).await);
    links.iter().fold(&mut root, |root, &link| root.link(link));
    root
}

/// It has no fonts, so the menus do not show.
async fn fallback(panel: &Panel, around: Surroundings<'_>) -> Vec<u8> {
    let (fonts, inputs) = (&Library::default(), BTreeMap::new());
    let mut recorder = Recorder::new(Edition::Label, Surroundings { fonts, ..around }, &inputs);
    let mut links = vec![ChunkLink::default(); 2];
    links.resize(2 + 2 * Setup::SLOTS, recorder.lone_track(SAVE_AGAIN, SHAPE).await);
    let root = root_with(panel, &links, &mut recorder).await;
    recorder.finish(&root).0
}
