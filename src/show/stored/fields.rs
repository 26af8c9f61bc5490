//! Sorts a message's fields into those that a sign keeps live, and those that it cannot.

use std::sync::Arc;

use super::fit::fit;
use super::{ChunkLink, Formula, Input, Loss, Recorder, Scale, Source};
use crate::firmware::sign::format::source;
use crate::show::field::Field;
use crate::show::layout::{Geometry, PlacedLine, Typesetter};
use crate::show::message::{Item, Page};
use crate::show::time::Alarm;
use crate::show::track::{Position, Track};
use crate::show::{Message, Surroundings, Value, Values};
use crate::steps::end_step;

/// A message as a sign has it.
pub(super) struct Stored {
    pub message: Arc<Message>,
    pub geometry: Geometry,
    pub pages: Vec<StoredPage>,
}

pub(super) struct StoredPage {
    /// Which of its lines is in the band, if any is, and that line's text.
    pub line: Option<usize>,
    pub text: ChunkLink,
    /// For each of its lines, whether the sign works out any of it.
    pub are_live: Vec<bool>,
}

impl Recorder<'_> {
    pub(super) async fn message(&mut self, source: &str, geometry: Geometry) -> Stored {
        let mut message = self.resolve(source);
        if geometry.shape.is_gauge() {
            self.darken_what_a_gauge_cannot_follow(&mut message);
        }
        let mut track = self.lay_out(Arc::new(message.clone()), geometry, Position::Alone);
        let mut live = vec![None; message.elements.len()];
        for (element, field) in message.fields() {
            live[element] = self.field(field, element, &mut track, geometry).await;
            end_step().await;
        }

        let mut pages = Vec::new();
        for (index, page) in message.pages.iter().enumerate() {
            let lines = &track.pages[index].lines;
            let is_live =
                |line: &PlacedLine| line.text.elements.iter().any(|&it| live[it].is_some());
            let are_live = Vec::from_iter(lines.iter().map(is_live));
            let fills_beside_live = |line: &PlacedLine| {
                let all = || line.text.elements.iter().copied();
                let is_beside_live = |element| all().any(|it| it != element && live[it].is_some());
                all().any(|it| message.elements[it].fills_zone() && is_beside_live(it))
            };
            if lines.iter().any(fills_beside_live) {
                self.lose(Loss::Fill);
            }
            let (line, needs_layer) = self.band.line(lines);
            self.needs_layer |= needs_layer;
            let sensor = self.sensor_of(page, &message).filter(|_| geometry.shape.is_gauge());
            let text = match (line, sensor) {
                (None, _) => ChunkLink::default(),
                (_, Some(name)) => self.live_gauge(&name, index, &mut track, geometry).await,
                (Some(line), None) => {
                    let shift = lines[line].shift - self.band.top() as i32;
                    let Self { writer, around: Surroundings { fonts, .. }, coded_fonts, .. } = self;
                    let (geometry, elements, pieces) =
                        (&geometry, &message.elements, &track.pieces);
                    let mut typesetter = Typesetter {
                        writer,
                        geometry,
                        fonts,
                        coded_fonts,
                        elements,
                        pieces,
                        shift,
                    };
                    match geometry.shape.is_gauge() {
                        true => typesetter.gauge(&track.pages[index].timeline.lines[line].strip),
                        false => typesetter.page(&lines[line].text, &live),
                    }
                }
            };
            pages.push(StoredPage { line, text, are_live });
            end_step().await;
        }
        for (Page { settings, .. }, stored) in message.pages.iter_mut().zip(&pages) {
            let is_live = stored.are_live.contains(&true);
            if is_live && settings.entry.or(settings.exit).is_some() {
                self.lose(Loss::EffectOverField);
            }
            if is_live || !self.keeps_effects {
                (settings.entry, settings.exit) = (None, None);
            }
        }
        Stored { message: message.into(), geometry, pages }
    }

    pub(super) fn lay_out(
        &self,
        message: Arc<Message>,
        geometry: Geometry,
        slot: Position,
    ) -> Track {
        let mut track = Track::new(message, geometry, slot, self.around.fonts);
        track.update(0, &self.around, &mut Alarm::default());
        track
    }

    /// `None` for a field that stays as it is drawn now.
    async fn field(
        &mut self,
        field: &Field,
        element: usize,
        track: &mut Track,
        geometry: Geometry,
    ) -> Option<Vec<Formula>> {
        let name = field.value_name().unwrap_or_default();
        let formulas = match self.inputs.get(name) {
            _ if field.follows_time(&self.around) => {
                if field.is_padded() {
                    self.lose(Loss::Padding);
                }
                if field.is_yearly() {
                    self.lose(Loss::Yearly);
                }
                field.formulas(&self.around, &mut self.clocks)
            }
            Some(Input::Analog { .. }) if geometry.shape.is_gauge() => Ok(Vec::new()),
            Some(&Input::Analog { channel, scale, .. }) => {
                let formula = self.fit(field, element, scale, track, geometry).await;
                let formula = formula.ok_or("write a number that way");
                formula.map(|it| vec![it.scaled(scale).of(Source::new(source::ANALOG, channel), 2)])
            }
            Some(Input::Signals) if field.is_plain() => {
                self.reads_signals = true;
                let digit = |shift: u8| Formula::one_of("0123456789ABCDEF").divided(1 << shift, 0);
                let digits = Formula::List([12, 8, 4, 0].map(digit).into());
                let ranges = vec![(0, digits.clone()), (0xA000, Formula::Prose(digits.into()))];
                Ok(vec![Formula::Range(ranges).of(Source::new(source::SIGNALS, 0), 4)])
            }
            Some(Input::Signals) => Err("give the signals a format"),
            None => {
                match self.around.values.get(name) {
                    Some(Value::Stale) => self.lose(Loss::Value(name.into())),
                    None if !name.is_empty() => self.lose(Loss::Unknown(name.into())),
                    _ => {}
                }
                return None;
            }
        };
        Some(formulas.unwrap_or_else(|what| {
            self.lose(Loss::Field(what));
            vec![Formula::text("--")]
        }))
    }

    /// What writes the field of an analog input, from the scaled reading.
    async fn fit(
        &mut self,
        field: &Field,
        element: usize,
        scale: Scale,
        track: &mut Track,
        geometry: Geometry,
    ) -> Option<Formula> {
        if let Some((_, formula)) = self.fitted.iter().find(|(known, _)| known == field) {
            return formula.clone();
        }
        let (name, fonts, mut texts) = (field.value_name()?, self.around.fonts, Vec::new());
        sweep(name, self.inputs, self.around, track, &mut |reading, track| {
            texts.push((
                scale.apply(reading),
                geometry.as_drawn(&track.pieces[element].text, fonts),
            ));
        })
        .await;
        texts.dedup_by_key(|(value, _)| *value);
        let is_as_given =
            field.is_plain() && matches!(self.around.values.get(name), Some(Value::Text(_)));
        let formula = fit(&texts, field.only_trims_decimals() && !is_as_given);
        self.fitted.extend(is_as_given.then(|| (field.clone(), formula.clone())));
        formula
    }

    /// The name of the page's first analog input.
    fn sensor_of(&self, page: &Page, message: &Message) -> Option<String> {
        let mut names =
            page.elements.iter().filter_map(|&it| message.elements[it].field()?.value_name());
        names.find(|&it| matches!(self.inputs.get(it), Some(Input::Analog { .. }))).map(Into::into)
    }

    fn darken_what_a_gauge_cannot_follow(&mut self, message: &mut Message) {
        for page in message.pages.clone() {
            let sensor = self.sensor_of(&page, message);
            for element in page.elements {
                let Some(field) = message.elements[element].field() else { continue };
                let name = field.value_name();
                let is_input = name.is_some_and(|name| self.inputs.contains_key(name));
                if field.follows_time(&self.around) || is_input && name != sensor.as_deref() {
                    message.elements[element].item = Item::Text("-".into());
                    self.lose(Loss::Gauge);
                }
            }
        }
    }

    async fn live_gauge(
        &mut self,
        name: &str,
        page: usize,
        track: &mut Track,
        geometry: Geometry,
    ) -> ChunkLink {
        let Self { writer, around, inputs, .. } = self;
        let Some(&Input::Analog { channel, .. }) = inputs.get(name) else {
            return ChunkLink::default();
        };
        let mut typesetter = Typesetter {
            writer,
            geometry: &geometry,
            fonts: around.fonts,
            coded_fonts: &[],
            elements: &[],
            pieces: &[],
            shift: 0,
        };
        let mut ranges = Vec::new();
        sweep(name, inputs, *around, track, &mut |reading, track| {
            ranges.push((reading, typesetter.gauge(&track.pages[page].timeline.lines[0].strip)));
        })
        .await;
        ranges.dedup_by_key(|(_, link)| *link);
        let range = typesetter.range(&ranges);
        typesetter.read(Source::new(source::ANALOG, channel), range, ChunkLink::default())
    }
}

/// Shows `look` the track at each reading of an analog input, and leaves it as it was.
async fn sweep(
    name: &str,
    inputs: &std::collections::BTreeMap<String, Input>,
    around: Surroundings<'_>,
    track: &mut Track,
    look: &mut dyn FnMut(i32, &Track),
) {
    let Some(Input::Analog { values: readings, .. }) = inputs.get(name) else { return };
    let mut values: Values = around.values.clone();
    for (value, reading) in readings.iter().zip(0..) {
        values.insert(name.into(), value.clone());
        track.update(0, &Surroundings { values: &values, ..around }, &mut Alarm::default());
        look(reading, track);
        end_step().await;
    }
    track.update(0, &around, &mut Alarm::default());
}
