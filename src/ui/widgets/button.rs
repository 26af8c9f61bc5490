use super::form::check_form_of;
use crate::ui::prelude::*;

#[component]
pub fn Button(
    #[prop(into)] label: Prop<String>,
    #[prop(into)] on_press: Handler,
    #[prop(into, optional)] disabled: Prop<bool>,
    /// `primary`, `quiet` or `danger`.
    #[prop(optional)]
    class: &'static str,
    /// For screen readers and as a tooltip, where the label alone does not say enough.
    #[prop(into, optional)]
    name: Prop<String>,
    /// Each click of a double click counts, as on a counter.
    #[prop(optional)]
    repeats: bool,
    /// It uses its form's fields, and so does nothing while one of them is wrong.
    #[prop(optional)]
    needs_form: bool,
) -> impl IntoView {
    let name = move || Some(name.get()).filter(|name| !name.is_empty());
    view! {
        <button
            type="button"
            class=class
            aria-label=name
            title=name
            disabled=move || disabled.get()
            data-repeats=repeats
            on:click=move |event| {
                if !needs_form || check_form_of(&event_target(&event)) {
                    on_press.run();
                }
            }
        >
            {move || label.get()}
        </button>
    }
}
