use super::editor::Editor;
use super::fields::{NameField, SizeField};
use super::font_import::PASTE_BOX;
use super::glyph_editor::GlyphEditor;
use super::imports::Imports;
use crate::browser::files::download;
use crate::font::{Export, Import, Library, MatrixFont};
use crate::frame::{Pixels, lit_rows};
use crate::show::Named;
use crate::ui::prelude::*;
use crate::ui::widgets::{
    Button, ConfirmButton, FileButton, Section, SelectField, options, question_before_deleting,
};

const EXPORTS: [(&str, Export); 4] = [
    ("BDF", Export::Bdf),
    ("C array", Export::C),
    ("Rust array", Export::Rust),
    ("MD_MAX72XX, up to U+00FF", Export::MdMax72xx),
];

#[component]
pub fn FontPage(editor: Editor, imports: Imports) -> impl IntoView {
    let font = editor.watch(|choice, library| choice.font_in(library).clone());
    view! {
        <FontSettings editor font />
        <Section title="Glyphs"><GlyphEditor font /></Section>
        <ImportForm imports />
        <ExportForm font />
    }
    .into_any()
}

#[component]
fn FontSettings(editor: Editor, font: Watched<MatrixFont>) -> impl IntoView {
    let names =
        editor.watch(|_, library| options(library.fonts().into_iter().map(MatrixFont::name)));
    let name = Watched::new(move || font.with(|font| font.name().to_owned()));
    let select = move |name: &str| editor.choose(&|choice| choice.font = name.into());
    let put = move |label: &str, font: MatrixFont| {
        editor.start_step();
        if editor.edit(label, &|library| library.set_font(font.clone())) {
            select(font.name());
        }
    };
    let changed = move |change: &dyn Fn(&mut MatrixFont)| {
        let mut font = font.get();
        change(&mut font);
        font
    };
    let free_name =
        move |wanted: &str| editor.library.with(|library| library.free_font_name(wanted));
    let add = move || {
        put("adding a font", MatrixFont::new(&free_name("my-font"), editor.matrix_rows().min(7), 1))
    };
    let duplicate =
        move || put("copying a font", changed(&|font| font.set_name(&free_name(&name.get()))));
    let make_default = move || {
        put("replacing the standard font", changed(&|font| font.set_name(MatrixFont::STANDARD)));
    };
    let remove = move || {
        let name = name.get();
        editor.start_step();
        editor.edit("removing a font", &|library| library.remove_font(&name));
    };
    let rename = move |new: String| {
        let (old, renamed) = (name.get(), changed(&|font| font.set_name(&new)));
        let change = |library: &mut Library| {
            library.remove_font(&old);
            library.set_font(renamed.clone());
        };
        if editor.rename("renaming a font", Named::Font(&old), &new, &change) {
            select(&new);
        }
    };
    let resize = move |rows| {
        let lit =
            |font: &MatrixFont| font.tall_glyphs().flat_map(|it| it.1).flat_map(lit_rows).count();
        let font = font.get();
        let resized =
            editor.choose(&|it| it.uncut_font.resized(font.clone(), &|it| it.set_rows(rows), lit));
        editor.edit("changing a font's rows", &|library| library.set_font(resized.clone()));
    };
    let is_built_in = Watched::new(move || Library::default().font(&name.get()).is_some());
    let is_untouched = move || font.with(|font| Library::default().font(font.name()) == Some(font));
    let is_default = move || name.get().eq_ignore_ascii_case(MatrixFont::STANDARD);
    let usage = move || match is_default() {
        true => "Messages use this font unless they name another.".into(),
        false => format!("To use this font, write {{font {}}} in a message.", name.get()),
    };
    view! {
        <Section title="Font">
            <div class="row">
                <SelectField
                    label="Font to edit"
                    options=names
                    selected=move || names.get().iter().position(|other| *other == name.get()).unwrap_or(0)
                    on_change=move |at: usize| names.get().get(at).map_or((), |name| select(name))
                />
                <Show when=move || !is_built_in.get()>
                    <NameField name is_taken=move |new: String| free_name(&new) != new on_change=rename />
                </Show>
                <SizeField
                    label="Rows"
                    value=Watched::new(move || font.with(MatrixFont::rows))
                    min=1
                    max=Pixels::MAX_HEIGHT
                    on_change=resize
                />
                <SizeField
                    label="Spacing"
                    value=Watched::new(move || font.with(MatrixFont::spacing))
                    min=0
                    max=MatrixFont::MAX_SPACING
                    on_change=move |gap| put("changing a font's spacing", changed(&|font| font.set_spacing(gap)))
                />
            </div>
            <p class="muted">{live(usage)}</p>
            <div class="row tight">
                <Button label="New font" on_press=add />
                <Button label="Duplicate" on_press=duplicate />
                <Button label="Copy over the standard font" disabled=is_default on_press=make_default />
                <ConfirmButton
                    label=move || if is_built_in.get() { "Restore the original" } else { "Remove font" }
                    class="danger"
                    disabled=is_untouched
                    question=move || if is_built_in.get() { String::new() } else { question_before_deleting(Named::Font(&name.get())) }
                    confirm="Delete it"
                    on_confirm=remove
                />
            </div>
        </Section>
    }
    .into_any()
}

#[component]
fn ImportForm(imports: Imports) -> impl IntoView {
    let pasted = State::new(String::new());
    view! {
        <Section
            title="Import"
            about="TTF, OTF, BDF, an MD_MAX72XX table, an Adafruit GFX header or a C array, up to \
                   16 MB. You can also drop a file on this page. Nothing changes until you have seen the result."
        >
            <div class="field">
                <label for=PASTE_BOX>"Paste a font"</label>
                <textarea
                    id=PASTE_BOX
                    class="mono"
                    rows="3"
                    spellcheck="false"
                    placeholder="5, 127, 64, 64, 64, 64, // L"
                    on:input=move |event| pasted.set(event_target_value(&event))
                />
            </div>
            <div class="row tight">
                <FileButton
                    label="Open a font file"
                    accept=""
                    limit=Import::MAX_BYTES
                    on_open=move |file| imports.read_file(file)
                />
                <Button
                    label="Read the pasted font"
                    disabled=move || pasted.get().trim().is_empty()
                    on_press=move || imports.fonts.read_pasted(pasted.get())
                />
            </div>
        </Section>
    }
    .into_any()
}

#[component]
fn ExportForm(font: Watched<MatrixFont>) -> impl IntoView {
    let format = State::new(0_usize);
    let fits = move || font.with(|font| EXPORTS[format.get()].1.holds(font));
    let hint = move || match (EXPORTS[format.get()].1, font.with(MatrixFont::rows)) {
        _ if !fits() => "This format holds at most 16 rows.",
        (Export::MdMax72xx, 9..) => "A double-height table holds only ASCII.",
        _ => "",
    };
    let export = move || {
        let (_, export) = EXPORTS[format.get()];
        let (name, text) = font.with(|font| (font.name().to_owned(), export.write(font)));
        download(
            &format!("{name}.{}", export.extension()),
            "application/octet-stream",
            text.as_bytes(),
        );
    };
    view! {
        <Section title="Export" about="BDF and the C array read back exactly as they were.">
            <div class="row">
                <SelectField
                    label="Format"
                    options=options(EXPORTS.map(|(name, _)| name))
                    selected=format
                    hint=move || hint().to_owned()
                    on_change=move |at| format.set(at)
                />
                <Button
                    label="Export the font"
                    disabled=move || font.with(MatrixFont::is_empty) || !fits()
                    on_press=export
                />
            </div>
        </Section>
    }
    .into_any()
}
