use super::editor::Editor;
use crate::frame::{Rgb, colour};
use crate::ui::prelude::*;
use crate::ui::widgets::Chip;

/// The colour that a picture is drawn in.
#[component]
pub fn PenChoice(editor: Editor) -> impl IntoView {
    let pen = editor.chosen(|choice| choice.pen);
    let choose = move |pen: Option<Rgb>| editor.choose(&|choice| choice.pen = pen);
    let swatch = move |(name, rgb): (&'static str, Rgb)| {
        view! {
            <button
                type="button"
                aria-label=name
                aria-pressed=move || (pen.get() == Some(rgb)).to_string()
                style:background=colour::hex(rgb)
                on:click=move |_| choose(Some(rgb))
            />
        }
    };

    view! {
        <div class="row tight pens" role="group" aria-label="Pen">
            <Chip label="As the text" pressed=move || pen.get().is_none() on_press=move || choose(None) />
            {Vec::from(colour::NAMED.map(swatch))}
            <input
                type="color"
                aria-label="Another colour"
                prop:value=move || colour::hex(pen.get().unwrap_or([128; 3]))
                on:input=move |event| choose(colour::parse(&event_target_value(&event)))
            />
        </div>
    }
    .into_any()
}
