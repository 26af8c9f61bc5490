use super::editor::Editor;
use super::pixel_grid::PixelGrid;
use crate::font::editing::Tool;
use crate::frame::Pixels;
use crate::studio::Studio;
use crate::ui::prelude::*;
use crate::ui::widgets::Button;

/// A label, a fuller name where that is a sign, and the tool.
const TOOLS: [(&str, &str, Tool); 8] = [
    ("←", "Shift left", Tool::Shift([-1, 0])),
    ("→", "Shift right", Tool::Shift([1, 0])),
    ("↑", "Shift up", Tool::Shift([0, -1])),
    ("↓", "Shift down", Tool::Shift([0, 1])),
    ("Flip ⇄", "Flip sideways", Tool::FlipSideways),
    ("Flip ⇅", "Flip upside down", Tool::FlipUpsideDown),
    ("Invert", "", Tool::Invert),
    ("Clear", "", Tool::Clear),
];

/// A drawing with its tools. What is pasted may have another size.
#[component]
pub fn Sketchpad(
    editor: Editor,
    drawing: Watched<Pixels>,
    /// It is drawn on with the chosen pen.
    #[prop(optional)]
    in_colour: bool,
    #[prop(into)] on_change: HandlerOf<Pixels>,
) -> impl IntoView {
    let replace = move |changed| {
        editor.start_step();
        on_change.run(changed);
    };
    let tool = move |(label, name, tool): (&'static str, &'static str, Tool)| {
        view! { <Button label name repeats=true on_press=move || replace(tool.apply(&drawing.get())) /> }
    };
    let pen = editor.chosen(if in_colour { |choice| choice.pen } else { |_| None });
    let copied = editor.chosen(|choice| choice.copied.clone());
    let copy = move || {
        let drawing = drawing.get();
        editor.choose(&|choice| choice.copied = Some(drawing.clone()));
    };
    let has_no_past = editor.app.watch(|studio| studio.history().undo_label().is_none());
    view! {
        <PixelGrid editor drawing pen on_change />
        <div class="row tight" role="group" aria-label="Tools">
            {Vec::from(TOOLS.map(tool))}
            <Button label="Copy" on_press=copy />
            <Button
                label="Paste"
                disabled=move || copied.with(Option::is_none)
                on_press=move || copied.get().map_or((), replace)
            />
            <Button label="Undo" repeats=true disabled=has_no_past on_press=move || editor.app.act(Studio::undo) />
        </div>
        <small class="muted">
            "Click or drag to draw. By keys: arrows move, Space flips a pixel, Shift and an arrow shift all."
        </small>
    }
    .into_any()
}
