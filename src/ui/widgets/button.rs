use leptos::prelude::*;

#[component]
pub fn Button(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] on_press: Callback<()>,
    #[prop(into, optional)] disabled: Signal<bool>,
    /// `primary`, `quiet` or `danger`.
    #[prop(optional)]
    class: &'static str,
    /// For screen readers and as a tooltip, where the label alone does not say enough.
    #[prop(into, optional)]
    name: Signal<String>,
) -> impl IntoView {
    let name = move || Some(name.get()).filter(|name| !name.is_empty());
    view! {
        <button
            type="button"
            class=class
            aria-label=name
            title=name
            disabled=move || disabled.get()
            on:click=move |_| on_press.run(())
        >
            {move || label.get()}
        </button>
    }
}
