//! What importing a font would do, before it is done.

use std::sync::Arc;

use super::editor::{Editor, Page};
use super::fields::{CharacterField, read_name};
use crate::browser::files::{decode_as, download};
use crate::font::editing::caption;
use crate::font::import::ibm437::{IBM437, ibm437_upper_half};
use crate::font::{Fit, Fitted, Format, MatrixFont, SourceFont};
use crate::studio::Tone;
use crate::ui::prelude::*;
use crate::ui::widgets::{
    Button, Checkbox, Form, Note, Notes, NumberField, Preview, SelectField, TextField, options,
};

/// Drawing thousands of characters from fallback fonts would freeze the page.
const MOST_LISTED: usize = 400;
const CODE_PAGES: [&str; 8] = [
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "iso-8859-2",
    "koi8-r",
    "ibm866",
    IBM437,
];
/// A wrong code page shows only past ASCII.
const SAMPLE: &str = "ABC gjy 21°C üéñ";

#[component]
pub fn FontReview(
    editor: Editor,
    source: Arc<SourceFont>,
    name: String,
    on_close: Handler,
) -> impl IntoView {
    let name = editor
        .app
        .read(|studio| studio.project().fonts.free_font_name(source.name().unwrap_or(&name)));
    let (name, error) = (State::new(name), State::new(String::new()));
    let summary =
        format!("{}, {} rows high. Characters: {}.", source.format(), source.rows(), source.len());
    let notes = source.notes().to_vec();
    let code_page = source.code_page().and_then(upper_half);
    let fit = State::new(Fit { code_page, ..source.usual_fit(editor.matrix_rows()) });
    let choices = (source.format() != Format::Outline)
        .then(|| view! { <FitChoices source=source.clone() fit /> }.into_any());
    let frames = source.clone();
    let picture = Watched::new(move || frames.picture(&fit.read()));
    let fitted = Watched::new(move || source.fit(&fit.read()));

    let add = move || {
        let mut font = fitted.with(|fitted| fitted.font.clone());
        font.set_name(&name.get());
        editor.start_step();
        match editor.try_edit("importing a font", &|library| library.set_font(font.clone())) {
            Err(cause) => error.set(format!("The font does not fit: {cause}.")),
            Ok(()) => {
                let usage = format!(
                    "Imported. To use the font, write {{font {}}} in a message.",
                    font.name()
                );
                editor.app.act(|studio| studio.tell(usage));
                editor.choose(&|choice| {
                    (choice.page, choice.font) = (Some(Page::Fonts), font.name().into())
                });
                on_close.run();
            }
        }
    };
    let add_picture = move || {
        if let Some(mut picture) = picture.get() {
            picture
                .set_name(&editor.library.with(|library| library.free_picture_name(&name.get())));
            editor.import_picture(&picture);
            on_close.run();
        }
    };
    let replaces = move || editor.library.with(|library| library.font(&name.get()).is_some());
    let sample = Watched::new(move || fitted.with(|fitted| sample_of(&fitted.font)));
    let legend = move || {
        let sample = sample.get();
        let lacks = |&c: &char| c != ' ' && fitted.with(|fitted| fitted.font.glyph(c).is_none());
        match String::from_iter(sample.chars().filter(lacks).flat_map(|c| [' ', c])).as_str() {
            "" => format!("Sample: “{sample}”."),
            lacking => format!("Sample: “{sample}”. The font lacks{lacking}."),
        }
    };
    view! {
        <p>{summary}</p>
        <Notes texts=notes />
        <div class="sample">
            <Preview
                view=move || fitted.with(|fitted| editor.sample_view(&fitted.font, &sample.get()))
                label=move || format!("The imported font: {}", sample.get())
            />
        </div>
        <p class="muted">{live(legend)}</p>
        <Form class="stack" on_submit=add>
            {choices}
            <Losses fitted />
            <TextField label="Name of the new font" value=name read=read_name on_change=move |text| name.set(text) />
            <Note text=error tone=Tone::Bad />
            <div class="row end">
                <Button label="Cancel" on_press=on_close />
                <Show when=move || picture.with(Option::is_some)>
                    <Button label="Add as a picture" needs_form=true on_press=add_picture />
                </Show>
                <button type="submit" class="primary" disabled=move || fitted.with(|fitted| fitted.font.is_empty())>
                    {move || if replaces() { "Replace the font of that name" } else { "Add the font" }}
                </button>
            </div>
        </Form>
    }
    .into_any()
}

/// A piece of a font may have none of the usual sample's characters.
pub fn sample_of(font: &MatrixFont) -> String {
    match (font.glyph('A').and(font.glyph('1')), font.glyph('Ж')) {
        (Some(_), Some(_)) => format!("{SAMPLE} Жя"),
        (Some(_), None) => SAMPLE.into(),
        (None, _) => font.glyphs().map(|glyph| glyph.0).take(12).collect(),
    }
}

#[component]
fn FitChoices(source: Arc<SourceFont>, fit: State<Fit>) -> impl IntoView {
    let height = source.rows();
    let first = source.guessed_first().map(|guess| {
        let character = Watched::new(move || fit.read().first.unwrap_or(guess));
        view! {
            <CharacterField label="First character" character on_change=move |c| fit.write().first = Some(c) />
            <Checkbox
                label="Turn upside down"
                checked=move || fit.read().is_upside_down
                on_change=move |turned| fit.write().is_upside_down = turned
            />
        }
        .into_any()
    });
    let code_page = source.code_page().map(|guess| {
        let labels = options(
            [guess].into_iter().chain(CODE_PAGES.into_iter().filter(|&page| page != guess)),
        );
        let (selected, options) = (State::new(0_usize), labels.clone());
        let on_change = move |at: usize| {
            selected.set(at);
            fit.write().code_page = upper_half(&labels[at]);
        };
        view! { <SelectField label="Codes 128 to 255 are in" options selected on_change /> }
            .into_any()
    });
    let keep_rows = move |rows: f64| {
        let Fit { rows, skipped_rows, .. } = source.best_fit(rows as usize);
        fit.update(|fit| (fit.rows, fit.skipped_rows) = (rows, skipped_rows));
    };
    view! {
        <div class="row">
            <NumberField
                label="Rows to keep"
                value=move || fit.read().rows as f64
                min=1
                max=height as f64
                on_change=keep_rows
            />
            <NumberField
                label="Rows to skip above"
                value=move || fit.read().skipped_rows as f64
                min=0
                max={(height - 1) as f64}
                on_change=move |rows: f64| fit.write().skipped_rows = rows as usize
            />
            {code_page}
            {first}
        </div>
    }
    .into_any()
}

#[component]
fn Losses(fitted: Watched<Fitted>) -> impl IntoView {
    let cropped = move || fitted.with(|fitted| fitted.cropped.len());
    let list = move |most: usize| {
        fitted.with(|fitted| {
            fitted.cropped.iter().take(most).map(|&c| caption(c) + " ").collect::<String>()
        })
    };
    let verdict = move || match cropped() {
        0 => "No character loses a pixel.".into(),
        count => format!("Characters that lose pixels: {count}."),
    };
    let left_out = move || match fitted.with(|fitted| fitted.left_out) {
        0 => String::new(),
        count => format!(
            "Glyphs that are left out, since their code is no character or is used twice: {count}."
        ),
    };
    let save = move || download("cropped.txt", "text/plain", list(usize::MAX).as_bytes());
    view! {
        <p aria-live="polite">{live(verdict)}</p>
        <div
            class="scroll cropped"
            tabindex="0"
            role="group"
            aria-label="Characters that lose pixels"
            hidden=move || cropped() == 0
        >
            {move || list(MOST_LISTED)}
            <Show when=move || { cropped() > MOST_LISTED }>
                <Button label="Save the whole list" on_press=save />
            </Show>
        </div>
        <Note text=left_out />
    }
    .into_any()
}

/// The characters of the codes 128 to 255.
fn upper_half(label: &str) -> Option<Vec<char>> {
    match label {
        IBM437 => Some(ibm437_upper_half()),
        _ => Some(decode_as(label, &Vec::from_iter(128..=255))?.chars().collect()),
    }
}
