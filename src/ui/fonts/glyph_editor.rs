use super::editor::Editor;
use super::fields::{CharacterField, SizeField};
use super::gallery::{Exhibits, Gallery};
use super::sketchpad::Sketchpad;
use crate::font::MatrixFont;
use crate::font::editing::caption;
use crate::frame::Pixels;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Preview, TextField};

const PAGE: usize = 96;

/// Draws the glyphs of one of the library's fonts, over a live sample line.
#[component]
pub fn GlyphEditor(
    font: Watched<MatrixFont>,
    #[prop(optional)] max_width: Option<usize>,
) -> impl IntoView {
    let editor = Editor::open();
    let character = editor.chosen(|choice| choice.character);
    let select = move |character: char| editor.choose(&|choice| choice.character = character);
    let select_at =
        move |at: usize| font.with(|font| Some(font.glyphs().nth(at)?.0)).map_or((), select);
    let edit = move |label: &str, change: &dyn Fn(&mut MatrixFont)| {
        let mut font = font.get();
        change(&mut font);
        editor.edit(label, &|library| library.set_font(font.clone()));
    };

    let is_missing = Watched::new(move || font.with(|font| font.glyph(character.get()).is_none()));
    let drawing = Watched::new(move || {
        font.with(|font| {
            let blank = || Pixels::new(5.max(font.rows() * 5 / 8), font.rows());
            font.drawing(character.get()).unwrap_or_else(blank)
        })
    });
    let width = Watched::new(move || drawing.with(Pixels::width));
    let most = Watched::new(move || max_width.unwrap_or(font.with(MatrixFont::max_width)));
    let draw = move |drawn: Pixels| {
        let drawn = drawn.resized(drawn.width().min(most.get().max(width.get())), drawn.rows());
        edit("drawing", &|font| font.set_drawing(character.get(), &drawn));
    };
    let resize = move |width| {
        let (glyph, resize) = ((character.get(), drawing.get()), |it: &mut (char, Pixels)| {
            it.1 = it.1.resized(width, it.1.rows())
        });
        let (_, resized) = editor
            .choose(&|it| it.uncut_glyph.resized(glyph.clone(), &resize, |it| it.1.lit().count()));
        edit("changing a glyph's width", &|font| font.set_drawing(character.get(), &resized));
    };
    let remove = move || edit("removing a glyph", &|font| font.remove_glyph(character.get()));

    let count = Watched::new(move || font.with(MatrixFont::len));
    // The page on which the character is, or would be.
    let first = Watched::new(move || {
        let character = character.get();
        let place = font.with(|font| font.glyphs().take_while(|glyph| glyph.0 < character).count());
        place.min(count.get().saturating_sub(1)) / PAGE * PAGE
    });
    let exhibits = Watched::new(move || {
        font.with(|font| {
            let page = || font.glyphs().skip(first.get()).take(PAGE);
            let exhibit = |(c, _)| (caption(c), font.drawing(c).unwrap_or_default());
            let chosen = page().position(|glyph| glyph.0 == character.get());
            Exhibits { drawings: page().map(exhibit).collect(), chosen }
        })
    });
    let range = move || match count.get() {
        0 => "No glyphs yet".into(),
        count => format!("{} to {} of {count}", first.get() + 1, count.min(first.get() + PAGE)),
    };

    let sample = editor.chosen(|choice| choice.sample.clone());
    let set_sample = move |text: String| editor.choose(&|choice| choice.sample.clone_from(&text));
    view! {
        <div class="columns">
            <div class="stack">
                <div class="row">
                    <CharacterField label="Character" character on_change=select />
                    {afresh(move || view! { <SizeField label="Width" value=width min=0 max=most.get() on_change=resize /> })}
                    <Button label="Remove glyph" disabled=is_missing on_press=remove />
                </div>
                <Sketchpad editor drawing on_change=draw />
            </div>
            <div class="stack">
                <TextField label="Sample line" value=sample on_change=set_sample />
                <div class="sample">
                    <Preview
                        view=move || font.with(|font| editor.sample_view(font, &sample.get()))
                        label=move || format!("Sample: {}", sample.get())
                    />
                </div>
                <Gallery label="Glyphs" exhibits on_choose=move |at: usize| select_at(first.get() + at) />
                <div class="row tight">
                    <Button
                        label="Previous"
                        repeats=true
                        disabled=move || first.get() == 0
                        on_press=move || select_at(first.get().saturating_sub(PAGE))
                    />
                    <Button
                        label="Next"
                        repeats=true
                        disabled=move || { first.get() + PAGE >= count.get() }
                        on_press=move || select_at(first.get() + PAGE)
                    />
                    <span class="muted">{live(range)}</span>
                </div>
            </div>
        </div>
    }
    .into_any()
}
