//! A display as the records that its sign would hold, and what those cannot keep.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use crate::device::arduino::sign::{Panel, Plan, Records, SAVE_AGAIN};
use crate::device::{Alone, Setup, Zone};
use crate::firmware::Edition;
use crate::firmware::sign::format::{LIGHT_STEP_MS, MOST_SLICES, MOST_ZONES, READINGS_TO_A_LEVEL};
use crate::font::Library;
use crate::frame::Pixels;
use crate::project::{AutoBrightness, Display, DisplayId};
use crate::show::stored::{Band, Chunk, ChunkLink, Input, Marquee, Recorder};
use crate::show::{Content, Message, Surroundings, Value, Values};
use crate::steps::Steps;
use crate::studio::lighting::LIGHT;
use crate::studio::locale::Locale;
use crate::studio::{Studio, values};

const FALLBACK_PERCENT: u8 = 20;

struct Planner<'a> {
    display: &'a Display,
    panel: &'a Panel,
    zones: &'a [(Zone, Arc<Content>)],
    /// What the only zone shows in place of its content.
    marquee: Option<Marquee>,
    inputs: &'a BTreeMap<String, Input>,
    around: Surroundings<'a>,
}

/// The making of the plan for the project as it is now. `None` for a device that our firmware does
/// not drive. `source` stands in for the setup of the display that this one mirrors.
pub fn planning(
    studio: &Studio,
    id: DisplayId,
    source: Option<&Setup>,
) -> Option<Steps<'static, Plan>> {
    let (runner, project) = (studio.displays.get(id)?, studio.project().clone());
    let (display, panel) = (project.display(id)?.clone(), runner.device().arduino()?.panel()?);
    let mut inputs = panel.inputs();
    inputs.retain(|name, _| project.value(name).is_none());
    let zones =
        runner.zones().filter_map(|it| Some((it.clone(), runner.content_of(it.id)?.clone())));
    let zones = Vec::from_iter(zones);
    let mirrored = runner.zones().enumerate().find_map(|(index, zone)| {
        let of = *display.mirrors.get(&zone.id)?;
        let shown = studio.displays.get(of)?.zones().next()?.clone();
        let panel = runner.device().arduino()?.panel()?.mirroring(index, zone.shape, shown.shape);
        Some((
            source.unwrap_or(&project.display(of)?.device).clone(),
            panel,
            [(shown, Arc::default())],
        ))
    });
    let (time, time_zones) = (studio.moment().time, Rc::clone(&studio.time_zones));
    let values = lasting_values(studio, id);
    let pin_fault = pin_fault(studio, id);

    Some(Steps::new(async move {
        let locale = Locale { host: &*time_zones, project: &project };
        let (around, inputs) = (locale.surroundings(time, &values), &inputs);
        let planner = Planner {
            display: &display,
            panel: &panel,
            zones: &zones,
            marquee: None,
            inputs,
            around,
        };
        let alone = mirrored
            .as_ref()
            .and_then(|(setup, panel, shown)| Some((setup.alone(panel, around)?, panel, shown)));
        let is_mirror = alone.is_some();
        let mut plan = match alone {
            None => planner.fit().await,
            Some((Alone::Runs(plan), ..)) => plan.await,
            Some((Alone::Scrolls(marquee), panel, zones)) => {
                Planner { panel, zones, marquee: Some(marquee), ..planner }.fit().await
            }
        };
        if is_mirror && zones.len() > 1 {
            plan.losses.push("Only the mirroring zone is saved, and the others stay dark.".into());
        }
        Plan { mistake: pin_fault.or(plan.mistake), ..plan }
    }))
}

/// Our firmware runs only on the usual board, whichever the user has chosen.
pub fn pin_fault(studio: &Studio, display: DisplayId) -> Option<String> {
    let project = studio.project();
    Some(project.hookup_on(project.display(display)?, None).faults().first()?.to_string())
}

/// The project's values and all readings, of which those that would not hold are stale.
fn lasting_values(studio: &Studio, display: DisplayId) -> Values {
    let project = studio.project();
    let mut lasting = studio.displays.readings_for(display, project);
    lasting.values_mut().for_each(|reading| *reading = Value::Stale);
    for (name, value) in values::of_project(studio, project) {
        let holds = match values::source(studio, &name) {
            Some(source) => !source.runs() && source.address().is_none(),
            // What has no name is a timer's countdown.
            None => !Message::is_value_name(&name),
        };
        lasting.insert(name, if holds { value } else { Value::Stale });
    }
    lasting
}

impl Planner<'_> {
    async fn fit(&self) -> Plan {
        Plan { mistake: self.mistake(), ..self.most_that_fits().await }
    }

    /// Where there is too much, the effects go first, and then the playlists' last messages.
    async fn most_that_fits(&self) -> Plan {
        let longest =
            self.zones.iter().map(|(_, content)| content.entries.len()).max().unwrap_or(1);
        let whole = self.plan(true, longest).await;
        if whole.fits() {
            return whole;
        }
        let (mut most, mut too_many) = (0, longest + 1);
        while most + 1 < too_many {
            let count = (most + too_many).div_ceil(2);
            if self.plan(false, count).await.fits() { most = count } else { too_many = count }
        }
        let mut plan = self.plan(false, most.max(1)).await;
        let too_much = "All this is too much for the sign";
        plan.losses.push(match most {
            0 => format!("{too_much}. Shorten the first message, or use fewer different glyphs."),
            _ if most == longest => format!("{too_much}, so it plays without effects."),
            _ => format!(
                "{too_much}, so it plays no effects, and of each playlist only the first {most}."
            ),
        });
        plan
    }

    fn mistake(&self) -> Option<String> {
        self.zones.iter().find_map(|(Zone { name, .. }, content)| {
            content.entries.iter().zip(1..).find_map(|(entry, number)| {
                let mistake = Message::first_mistake(&entry.message)?;
                Some(format!("Message {number} of “{name}” has a mistake. {mistake}"))
            })
        })
    }

    async fn plan(&self, keeps_effects: bool, most_entries: usize) -> Plan {
        let mut recorder = Recorder::new(Edition::General, self.around, self.inputs);
        let mut losses = Vec::new();
        recorder.keeps_effects = keeps_effects;
        let mut zones = Vec::new();
        for (index, (zone, content)) in self.zones.iter().enumerate() {
            if let Some(marquee) = &self.marquee {
                let leds =
                    self.panel.store(index, zone.shape, Band::default(), &[], &mut recorder.writer);
                zones.push(recorder.marquee(zone.shape, marquee, leds));
                losses.extend(marquee.glyphs.is_empty().then(|| {
                    "There is no static text, so the sign stays dark without a computer.".into()
                }));
                continue;
            }
            let mut content = Content::clone(content);
            content.entries.truncate(most_entries);
            for band in 0..Pixels::bands_for(zone.shape.rows()) {
                zones.extend(self.band(index, band, &content, &mut recorder).await);
            }
            let name = &zone.name;
            let of_zone = [
                (zone.shape.length() > MOST_SLICES, "is too long for a sign, and stays dark"),
                (
                    self.display.mirrors.contains_key(&zone.id),
                    "mirrors nothing on a sign, and plays its own messages",
                ),
                (content.toggled.len() > u8::MAX.into(), "keeps only 255 of its flipped LEDs"),
            ];
            losses.extend(
                of_zone.iter().filter(|it| it.0).map(|(_, loss)| format!("{name} {loss}.")),
            );
        }

        if zones.len() > MOST_ZONES.into() {
            losses
                .push("A sign cannot play this many lines at once, so the last stay dark.".into());
        }
        let Display { brightness, auto_brightness, brightness_schedule, .. } = self.display;
        let curve = match self.inputs.get(LIGHT).filter(|_| auto_brightness.enabled) {
            Some(Input::Analog { channel, values, .. }) => {
                recorder.writer.add(&light_curve(auto_brightness, *channel, values))
            }
            _ => ChunkLink::default(),
        };
        if auto_brightness.enabled && curve == ChunkLink::default() {
            losses
                .push("The sign has no light sensor, so it keeps the slider’s brightness.".into());
        }
        let mut lighting = Chunk::of(&[brightness.percent()]);
        lighting.link(curve).byte(brightness_schedule.periods.len() as u8);
        for period in &brightness_schedule.periods {
            lighting.link(recorder.period(&period.when)).byte(period.brightness.percent());
        }

        losses.extend(recorder.losses.iter().map(ToString::to_string));
        let clock_ahead_ms = recorder.clocks.are_needed().then_some(0);
        let (main, fingerprint) = self.finish(recorder, &lighting, &zones);
        Plan {
            records: Records {
                edition: Edition::General,
                main,
                fallback: self.fallback().await,
                fingerprint,
                clock_ahead_ms,
                settings: None,
            },
            losses,
            mistake: None,
        }
    }

    /// What a sign shows after a save that was cut short.
    async fn fallback(&self) -> Vec<u8> {
        let (fonts, inputs) = (&Library::default(), BTreeMap::new());
        let around = Surroundings { fonts, ..self.around };
        let (mut recorder, mut links) =
            (Recorder::new(Edition::General, around, &inputs), Vec::new());
        if let Some((zone, _)) = self.zones.first() {
            let message = if zone.shape.is_gauge() { "{blink fast}100" } else { SAVE_AGAIN };
            // At the top, it takes only one band.
            let place = if zone.shape.is_tall() { "{align top}" } else { "" };
            let content = Content::message(&[place, message].concat());
            links = self.band(0, 0, &content, &mut recorder).await;
        }
        let mut lighting = Chunk::of(&[FALLBACK_PERCENT]);
        self.finish(recorder, lighting.link(ChunkLink::default()).links(&[]), &links).0
    }

    /// The zones of the record that play eight rows of one of the display's.
    async fn band(
        &self,
        zone: usize,
        index: usize,
        content: &Content,
        recorder: &mut Recorder<'_>,
    ) -> Vec<ChunkLink> {
        let (Zone { shape, missing_points, .. }, mut layers) = (&self.zones[zone].0, Vec::new());
        while shape.length() <= MOST_SLICES && (layers.is_empty() || recorder.needs_layer) {
            recorder.band = Band { index, layer: layers.len() };
            // The first layer is played last, so that it flips what any of them has lit.
            let toggled = if layers.is_empty() { &content.toggled[..] } else { &[] };
            let leds = self.panel.store(zone, *shape, recorder.band, toggled, &mut recorder.writer);
            layers.insert(0, recorder.zone(*shape, *missing_points, content, leds).await);
        }
        layers
    }

    fn finish(
        &self,
        mut recorder: Recorder<'_>,
        lighting: &Chunk,
        zones: &[ChunkLink],
    ) -> (Vec<u8>, u32) {
        let mut root = Chunk::default();
        root.link(recorder.writer.add(&Chunk::of(&self.panel.bus)))
            .link(recorder.writer.add(lighting));
        root.byte(recorder.reads_signals.into()).links(zones);
        recorder.finish(&root)
    }
}

/// `lights` has the light that each reading stands for.
fn light_curve(auto: &AutoBrightness, channel: u8, lights: &[Value]) -> Chunk {
    let mut curve = Chunk::of(&[channel, auto.dead_band]);
    curve.number(1 + i32::from(auto.smoothing_seconds) * 1000 / i32::from(LIGHT_STEP_MS));
    for lights in lights.chunks(READINGS_TO_A_LEVEL.into()) {
        curve.byte(auto.percent_at(lights[lights.len() / 2].number("").unwrap_or(0.0)).round() as u8);
    }
    curve
}
