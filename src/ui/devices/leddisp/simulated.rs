use super::edit;
use crate::device::leddisp::{Memory, Setup};
use crate::font::MatrixFont;
use crate::font::editing::caption;
use crate::ui::fonts::GlyphEditor;
use crate::ui::prelude::*;
use crate::ui::widgets::{
    Button, Checkbox, Note, NumberField, Section, SelectField, TextField, options,
};

/// The simulated sign's memory and habits.
#[component]
pub fn Simulated() -> impl IntoView {
    let app = App::get();
    let setup = app.watch_setup(Setup::clone);
    let static_text = Watched::new(move || setup.get().static_text);
    let set_text = move |text: String| edit(app, "typing", &|it| it.static_text.clone_from(&text));
    let set_buffer =
        move |bytes: f64| edit(app, "changing the buffer", &|setup| setup.buffer = bytes as u8);
    let set_speed =
        move |speed: f64| edit(app, "changing the speed", &|setup| setup.speed = speed as u8);
    let text_bytes = Watched::new(move || setup.with(Setup::static_bytes));
    let used = move || Memory::FONT_BYTES + text_bytes.get();
    view! {
        <Section
            title="The simulated sign"
            about="It shows its static text whenever no live text comes: clear the message, or use the ticker. \
                   The maker gives no buffer size or speed, so choose your own."
        >
            <TextField label="Static text" value=static_text on_change=set_text />
            <div class="memory">
                <meter aria-label="Memory" max=Memory::BYTES.to_string() value=move || used().to_string() />
                <span class="muted">
                    {move || format!(
                        "{} of {} bytes: {} of font, and {} of {} characters",
                        used(), Memory::BYTES, Memory::FONT_BYTES, text_bytes.get(), Memory::MAX_TEXT,
                    )}
                </span>
            </div>
            <div class="row">
                <NumberField
                    label="Buffer, bytes"
                    value=move || f64::from(setup.get().buffer)
                    min={*Setup::BUFFER.start()}
                    max={*Setup::BUFFER.end()}
                    on_change=set_buffer
                />
                <NumberField
                    label="Columns a second"
                    value=move || f64::from(setup.get().speed)
                    min={*Setup::SPEED.start()}
                    max={*Setup::SPEED.end()}
                    on_change=set_speed
                />
            </div>
        </Section>
        <SignFont setup />
    }
    .into_any()
}

#[component]
fn SignFont(setup: Watched<Setup>) -> impl IntoView {
    let app = App::get();
    let library = app.watch(|studio| studio.project().fonts.clone());
    let names = Watched::new(move || {
        library.with(|all| options(all.fonts().into_iter().map(MatrixFont::name)))
    });
    let font = Watched::new(move || library.with(|library| setup.get().font_in(library).clone()));
    let use_font =
        move |name: &str| edit(app, "choosing the sign's font", &|setup| setup.font = name.into());
    let selected =
        move || names.get().iter().position(|name| font.with(|f| f.name() == name)).unwrap_or(0);
    let set_blank =
        move |blank| edit(app, "switching the blank column", &|setup| setup.blank_column = blank);
    let make_own = move || {
        let name = library.with(|library| library.free_font_name("leddisp"));
        let copy = font.with(|font| Memory::copy_font(font, setup.get().code_page, &name));
        app.act(|studio| {
            studio.end_gesture();
            // With one label, the two edits are undone together.
            match studio.try_edit("copying a font", |project| project.fonts.set_font(copy)) {
                Ok(()) => {
                    studio.edit_setup("copying a font", |setup: &mut Setup| setup.font = name)
                }
                Err(cause) => studio.warn(cause),
            }
        });
    };
    let cut = move || {
        let cut: String = font
            .with(|font| Memory::cut(font, setup.get().code_page))
            .chars()
            .map(|c| caption(c) + " ")
            .collect();
        if cut.is_empty() { cut } else { format!("The sign cuts these to 5 × 7: {cut}") }
    };
    view! {
        <Section
            title="The simulated sign's font"
            about="It holds 256 glyphs of 0 to 5 columns, one for each byte of the code page. An edit also shows \
                   wherever else the font is used, unless the sign has a copy of its own."
        >
            <div class="row">
                <SelectField
                    label="Font"
                    options=names
                    selected
                    on_change=move |at: usize| names.get().get(at).map_or((), |name| use_font(name))
                />
                <Button label="Give the sign a copy" on_press=make_own />
                <Checkbox
                    label="Blank column between characters"
                    checked=move || setup.get().blank_column
                    on_change=set_blank
                />
            </div>
            <Note text=cut />
            <GlyphEditor font max_width=Memory::GLYPH_WIDTH />
        </Section>
    }
    .into_any()
}
