//! Fields that the editors share.

use crate::font::MatrixFont;
use crate::font::editing::{caption, typed_character};
use crate::ui::prelude::*;
use crate::ui::widgets::{NumberField, Pace, TextField};

/// For a name that can stand in a message.
pub fn read_name(text: String) -> Result<String, String> {
    let name = text.trim();
    MatrixFont::is_name(name)
        .then(|| name.into())
        .ok_or("Up to 32 letters, digits, - and _.".into())
}

#[component]
pub fn SizeField(
    label: &'static str,
    value: Watched<usize>,
    min: usize,
    max: usize,
    #[prop(into)] on_change: HandlerOf<usize>,
) -> impl IntoView {
    view! {
        <NumberField
            label
            value=move || value.get() as f64
            min=min as f64
            max=max as f64
            on_change=move |size| on_change.run(size as usize)
        />
    }
    .into_any()
}

#[component]
pub fn NameField(
    name: Watched<String>,
    #[prop(into)] is_taken: HandlerOf<String, bool>,
    #[prop(into)] on_change: HandlerOf<String>,
) -> impl IntoView {
    let read = move |text| match read_name(text)? {
        new if !new.eq_ignore_ascii_case(&name.get()) && is_taken.run(new.clone()) => {
            Err("That name is taken.".into())
        }
        new => Ok(new),
    };
    view! { <TextField label="Name" pace=Pace::WhenDone value=name read on_change /> }.into_any()
}

/// A character, typed as itself or by its number.
#[component]
pub fn CharacterField(
    label: &'static str,
    character: Watched<char>,
    #[prop(into)] on_change: HandlerOf<char>,
) -> impl IntoView {
    view! {
        <TextField
            label
            class="short"
            value=move || caption(character.get())
            hint=move || format!("U+{:04X}", u32::from(character.get()))
            read=|text: String| typed_character(&text).map(caption).ok_or("One, or U+00E9.".into())
            on_change=move |text: String| typed_character(&text).map_or((), |it| on_change.run(it))
        />
    }
    .into_any()
}
