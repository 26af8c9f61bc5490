use crate::studio::Tone;
use crate::ui::prelude::*;

/// A remark that stands out, and takes no room while its text is empty.
#[component]
pub fn Note(#[prop(into)] text: Prop<String>, #[prop(optional)] tone: Tone) -> impl IntoView {
    let texts = move || Vec::from_iter(Some(text.get()).filter(|text| !text.is_empty()));
    view! { <Notes texts tone /> }
}

/// Remarks that come and go. A screen reader announces new ones.
#[component]
pub fn Notes(
    #[prop(into)] texts: Prop<Vec<String>>,
    #[prop(optional)] tone: Tone,
) -> impl IntoView {
    let note = move |text: String| view! { <p class=format!("note {}", tone.name())>{text}</p> };
    view! {
        <div class="notes" aria-live="polite">
            {live(move || texts.get().into_iter().map(note).collect_views())}
        </div>
    }
}
