//! The controls that every screen is made of.

mod button;
mod checkbox;
mod chip;
mod confirm_button;
mod display_chips;
mod field;
mod file_button;
mod focus;
mod form;
mod modal;
mod move_buttons;
mod note;
mod number_field;
mod preview;
mod progress;
mod section;
mod select_field;
mod slider;
mod take_back;
mod text_field;
mod typing;
mod wiring;

use web_sys::KeyboardEvent;

use crate::studio::Studio;

pub use button::Button;
pub use checkbox::Checkbox;
pub use chip::Chip;
pub use confirm_button::{ConfirmButton, question_before_deleting};
pub use display_chips::DisplayChips;
pub use field::unique_id;
pub use file_button::FileButton;
pub use focus::focus_soon;
pub use form::{Form, SaveOrCancel};
pub use modal::{Modal, failure};
pub use move_buttons::MoveButtons;
pub use note::{Note, Notes};
pub use number_field::NumberField;
pub use preview::{Preview, selected_view};
pub use progress::Progress;
pub use section::Section;
pub use select_field::SelectField;
pub use slider::Slider;
pub use take_back::TakeBack;
pub use text_field::{TextField, trimmed};
pub use typing::{Pace, Typing};
pub use wiring::Wiring;

/// Options for a [`SelectField`].
pub fn options<S: ToString>(names: impl IntoIterator<Item = S>) -> Vec<String> {
    names.into_iter().map(|name| name.to_string()).collect()
}

/// The place of a choice among its options.
pub fn place_of<T: PartialEq>(chosen: &T, options: &[T]) -> usize {
    options.iter().position(|option| option == chosen).unwrap_or(0)
}

pub fn prefers_reduced_motion() -> bool {
    let query = leptos::prelude::window().match_media("(prefers-reduced-motion: reduce)");
    query.ok().flatten().is_some_and(|query| query.matches())
}

/// Undo or redo, if the key stands for one.
pub fn history_step(event: &KeyboardEvent) -> Option<fn(&mut Studio)> {
    let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    match event.key().to_lowercase().as_str() {
        "z" if is_command && !event.shift_key() => Some(Studio::undo),
        "z" | "y" if is_command => Some(Studio::redo),
        _ => None,
    }
}
