use std::fmt::Write;

use super::draft::set_draft;
use super::watch;
use crate::device::dca2x16::Unit;
use crate::device::dca2x16::generator::Generator;
use crate::frame::{Cell, CellKind, Frame, Segments, Shape, Spot};
use crate::preview::{Led, Tile, View};
use crate::studio::Studio;
use crate::ui::fonts::{Drawing, Exhibits, Gallery};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Note, Preview, SelectField};

const EDITING: &str = "editing a glyph";

/// Every glyph of a font, and the chosen one to edit.
#[component]
pub fn Glyphs(generator: Watched<Option<Generator>>) -> impl IntoView {
    let app = App::get();
    let fonts = watch(Unit::fonts);
    let (font_index, code) = (State::new(0), State::new(b'A'));
    let font = move || fonts.with(|fonts| fonts.get(font_index.get()).or(fonts.first()).cloned());
    let exhibits = Watched::new(move || {
        let Some((font, generator)) = font().zip(generator.get()) else {
            return Exhibits { drawings: Vec::new(), chosen: None };
        };
        let exhibit = |code| (caption(code), Glyph(font.kind, font.glyph(&generator, code)));
        Exhibits {
            drawings: font.codes().map(exhibit).collect(),
            chosen: font.codes().position(|c| c == code.get()),
        }
    });
    let choose = move |index| {
        font().and_then(|font| font.codes().nth(index)).map_or((), |new| code.set(new))
    };

    let colour = app.watch(|studio| studio.display().colour);
    let cell = move || {
        let Some((font, generator)) = font().zip(generator.get()) else { return View::default() };
        let frame = Frame::Cells(vec![Cell::drawn(font.glyph(&generator, code.get()))]);
        View::of(Shape::cells(font.kind, 1), frame, colour.get())
    };
    let flip = move |(_, spot): (usize, Spot)| {
        if let (Some(font), Some(mut edited), Spot::Segment { segment, .. }) =
            (font(), generator.get(), spot)
        {
            font.toggle(&mut edited, code.get(), segment);
            app.act(|studio| set_draft(studio, EDITING, Some(edited)));
        }
    };
    let can_undo = app.watch(|studio| studio.history().undo_label() == Some(EDITING));
    let names = move || {
        fonts
            .get()
            .iter()
            .map(|font| format!("{} segments", font.kind.segment_count()))
            .collect::<Vec<_>>()
    };
    let unknown = || {
        view! {
            <Note text="Where the glyphs lie in this generator is not known. To edit them, learn the wiring of a 14-, 16- \
                        or 17-segment zone. Saving, uploading and restoring work without that." />
        }
    };
    view! {
        <Show when=move || font().is_some() fallback=move || unknown().into_any()>
            <div class="glyph-desk">
                <div class="stack">
                    <SelectField label="Font" options=names selected=font_index on_change=move |at| font_index.set(at) />
                    <Preview
                        view=Prop::new(cell)
                        label=move || format!("The glyph of {}", caption(code.get()))
                        on_pick=flip
                    />
                    <div class="row">
                        <small class="muted spacer">
                            {move || format!("Code {:02X} in hex. Click a segment to flip it.", code.get())}
                        </small>
                        <Button label="Undo the edit" repeats=true disabled=move || !can_undo.get() on_press=move || app.act(Studio::undo) />
                    </div>
                </div>
                <Gallery label="Glyphs" exhibits on_choose=choose />
            </div>
        </Show>
    }
    .into_any()
}

/// The maker names no code page, so codes past ASCII go by their numbers.
fn caption(code: u8) -> String {
    match code {
        b' ' => "space".into(),
        b'!'..=b'~' => char::from(code).into(),
        _ => format!("{code:02X}h"),
    }
}

#[derive(Clone, PartialEq)]
struct Glyph(CellKind, Segments);

impl Drawing for Glyph {
    fn draw(&self) -> AnyView {
        let Self(kind, segments) = *self;
        let (mut dark, mut lit) = (String::new(), String::new());
        for &segment in kind.leds() {
            let path = if segments.intersects(segment) { &mut lit } else { &mut dark };
            for outline in (Tile::Cell { kind, lacks_point: false, colon: false })
                .outlines(Spot::Segment { cell: 0, segment })
            {
                let corners = match outline {
                    Led::Polygon(corners) => corners,
                    Led::Dot { centre: [x, y], radius: r } => {
                        vec![[x - r, y], [x, y - r], [x + r, y], [x, y + r]]
                    }
                };
                path.push('M');
                for [x, y] in corners {
                    _ = write!(path, "{} {} ", (x * 100.0) as i32, (y * 100.0) as i32);
                }
            }
        }
        view! {
            <svg class="glyph" aria-hidden="true" viewBox="0 0 500 700">
                <path class="unlit" d=dark />
                <path d=lit />
            </svg>
        }
        .into_any()
    }
}
