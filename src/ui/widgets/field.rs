use std::sync::atomic::{AtomicU32, Ordering};

use crate::ui::prelude::*;

/// An id that no other element has.
pub fn unique_id() -> String {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    format!("field-{}", NEXT.fetch_add(1, Ordering::Relaxed))
}

/// A label over the control that has this `id`, and a hint or an error under it.
#[component]
pub fn Field(
    id: String,
    label: String,
    hint: Prop<String>,
    #[prop(optional)] error: Prop<String>,
    #[prop(optional)] class: &'static str,
    children: Children,
) -> impl IntoView {
    let failed = move || !error.get().is_empty();
    view! {
        <div class=format!("field {class}")>
            {(!label.is_empty()).then(|| view! { <label for=id.clone()>{label}</label> })}
            {children()}
            <small id=format!("{id}-hint") class:bad=failed aria-live="polite">
                {move || if failed() { error.get() } else { hint.get() }}
            </small>
        </div>
    }
}
