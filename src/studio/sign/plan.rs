//! A display as the records that its sign would hold, and what those cannot keep.

use std::collections::BTreeMap;

use crate::device::arduino::sign::{Panel, Plan, Records, SAVE_AGAIN};
use crate::device::{Alone, Setup, Zone};
use crate::firmware::Edition;
use crate::firmware::sign::format::{LIGHT_STEP_MS, MOST_SLICES, READINGS_TO_A_LEVEL};
use crate::font::Library;
use crate::project::{AutoBrightness, Display, DisplayId, Source};
use crate::show::stored::{Input, Link, Marquee, Part, Recorder};
use crate::show::{Content, Surroundings, Value, Values};
use crate::studio::locale::Locale;
use crate::studio::runner::LIGHT;
use crate::studio::{Studio, values};

const FALLBACK_PERCENT: u8 = 20;

struct Planner<'a> {
    display: &'a Display,
    panel: Panel,
    zones: Vec<(&'a Zone, &'a Content)>,
    /// What the only zone shows in place of its content.
    marquee: Option<Marquee>,
    inputs: BTreeMap<String, Input>,
    around: Surroundings<'a>,
}

/// `None` for a device that our firmware does not drive. `source` stands in for the setup of the
/// display that this one mirrors.
pub fn plan(studio: &Studio, id: DisplayId, source: Option<&Setup>) -> Option<Plan> {
    let (runner, project) = (studio.displays.get(id)?, studio.project());
    let (display, panel) = (project.display(id)?, runner.device().panel()?);
    let mut inputs = panel.inputs();
    inputs.retain(|name, _| project.value(name).is_none());
    let zones = runner.zones().filter_map(|it| Some((it, runner.content_of(it.id)?))).collect();
    let locale = Locale { host: studio.time_zones(), project };
    let values = lasting_values(studio, id);
    let around = locale.surroundings(studio.moment().time, &values);
    let planner = Planner { display, panel, zones, marquee: None, inputs, around };

    let mirrored = runner.zones().enumerate().find_map(|(index, zone)| {
        let of = *display.mirrors.get(&zone.id)?;
        let shown = studio.displays.get(of)?.zones().next()?;
        let panel = runner.device().panel()?.mirroring(index, zone.shape, shown.shape);
        Some((source.unwrap_or(&project.display(of)?.device).alone(&panel, &around)?, panel, shown))
    });
    let Some((alone, panel, shown)) = mirrored else { return Some(planner.fit()) };
    let mut plan = match alone {
        Alone::Runs(plan) => plan,
        Alone::Scrolls(marquee) => {
            let zones = vec![(shown, planner.zones.first()?.1)];
            Planner { panel, zones, marquee: Some(marquee), ..planner }.fit()
        }
    };
    let has_others = runner.zones().count() > 1;
    plan.losses.extend(
        has_others.then(|| "Only the mirroring zone is saved, and the others stay dark.".into()),
    );
    Some(plan)
}

/// The project's values and all readings, of which those that would not hold are stale.
fn lasting_values(studio: &Studio, display: DisplayId) -> Values {
    let project = studio.project();
    let mut lasting = studio.displays.readings_for(display, project);
    lasting.values_mut().for_each(|reading| *reading = Value::Stale);
    for (name, value) in values::of_project(studio, project) {
        let holds = project.value(&name).is_some_and(|it| match it.source {
            Source::Typed(_) | Source::Counter(_) => true,
            Source::Stopwatch(stopwatch) => stopwatch.running_since_ms.is_none(),
            Source::Json(_) | Source::Mqtt(_) => false,
        });
        lasting.insert(name, if holds { value } else { Value::Stale });
    }
    lasting
}

impl Planner<'_> {
    /// Where there is too much, the effects go first, and then the playlists' last messages.
    fn fit(&self) -> Plan {
        let longest =
            self.zones.iter().map(|(_, content)| content.entries.len()).max().unwrap_or(1);
        let whole = self.plan(true, longest);
        if whole.fits() {
            return whole;
        }
        let counts = Vec::from_iter(1..=longest);
        let most = counts.partition_point(|&count| self.plan(false, count).fits());
        let mut plan = self.plan(false, most.max(1));
        let too_much = format!("All this takes {} bytes, which is too much", whole.records.size());
        plan.losses.push(match most {
            0 => format!("{too_much}. Shorten the first message, or use fewer different glyphs."),
            _ if most == longest => format!("{too_much}, so the sign plays it without effects."),
            _ => format!(
                "{too_much}, so the sign plays no effects, and of each playlist only the first {most}."
            ),
        });
        plan
    }

    fn plan(&self, keeps_effects: bool, most_entries: usize) -> Plan {
        let (mut recorder, mut losses) = (Recorder::new(self.around, &self.inputs), Vec::new());
        recorder.keeps_effects = keeps_effects;
        let mut zones = Vec::new();
        for (index, &(zone, content)) in self.zones.iter().enumerate() {
            if let Some(marquee) = &self.marquee {
                let leds = self.panel.store(index, zone.shape, &[], &mut recorder.writer);
                zones.push(recorder.marquee(zone.shape, marquee, leds));
                losses.extend(marquee.glyphs.is_empty().then(|| {
                    "There is no static text, so the sign stays dark without a computer.".into()
                }));
                continue;
            }
            let mut content = content.clone();
            content.entries.truncate(most_entries);
            zones.extend(self.zone(index, &content, &mut recorder));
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

        let Display { brightness, auto_brightness, brightness_schedule, .. } = self.display;
        let curve = match self.inputs.get(LIGHT).filter(|_| auto_brightness.enabled) {
            Some(Input::Analog { channel, values, .. }) => {
                recorder.writer.add(&light_curve(auto_brightness, *channel, values))
            }
            _ => Link::default(),
        };
        if auto_brightness.enabled && curve == Link::default() {
            losses
                .push("The sign has no light sensor, so it keeps the slider’s brightness.".into());
        }
        let mut lighting = Part::of(&[brightness.percent()]);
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
                fallback: self.fallback(),
                fingerprint,
                clock_ahead_ms,
                settings: None,
            },
            losses,
        }
    }

    /// What a sign shows after a save that was cut short.
    fn fallback(&self) -> Vec<u8> {
        let (fonts, inputs) = (&Library::default(), BTreeMap::new());
        let mut recorder = Recorder::new(Surroundings { fonts, ..self.around }, &inputs);
        let zone = self.zones.first().and_then(|(zone, _)| {
            let message = if zone.shape.is_gauge() { "{blink fast}100" } else { SAVE_AGAIN };
            self.zone(0, &Content::message(message), &mut recorder)
        });
        let mut lighting = Part::of(&[FALLBACK_PERCENT]);
        self.finish(recorder, lighting.link(Link::default()).links(&[]), zone.as_slice()).0
    }

    fn zone(&self, index: usize, content: &Content, recorder: &mut Recorder<'_>) -> Option<Link> {
        let Zone { shape, missing_points, .. } = *self.zones[index].0;
        (shape.length() <= MOST_SLICES).then(|| {
            let leds = self.panel.store(index, shape, &content.toggled, &mut recorder.writer);
            recorder.zone(shape, missing_points, content, leds)
        })
    }

    fn finish(
        &self,
        mut recorder: Recorder<'_>,
        lighting: &Part,
        zones: &[Link],
    ) -> (Vec<u8>, u32) {
        let mut root = Part::default();
        root.link(recorder.writer.add(&Part::of(&self.panel.bus)))
            .link(recorder.writer.add(lighting));
        root.byte(recorder.reads_signals.into()).links(zones);
        recorder.finish(Edition::General, &root)
    }
}

/// `lights` has the light that each reading stands for.
fn light_curve(auto: &AutoBrightness, channel: u8, lights: &[Value]) -> Part {
    let mut curve = Part::of(&[channel, auto.dead_band]);
    curve.number(1 + i32::from(auto.smoothing_seconds) * 1000 / i32::from(LIGHT_STEP_MS));
    for lights in lights.chunks(READINGS_TO_A_LEVEL.into()) {
        curve.byte(auto.percent_at(lights[lights.len() / 2].number("").unwrap_or(0.0)).round() as u8);
    }
    curve
}
