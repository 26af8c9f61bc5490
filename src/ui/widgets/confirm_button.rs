use leptos::html::Dialog;

use super::Button;
use crate::show::Named;
use crate::studio::names;
use crate::ui::prelude::*;

/// A button for what cannot be undone or reaches far: it asks first.
#[component]
pub fn ConfirmButton(
    #[prop(into)] label: Prop<String>,
    /// What will happen. It is worked out at the press, and if it is empty, nothing is asked.
    #[prop(into)]
    question: Prop<String>,
    /// The label of the button that goes ahead.
    #[prop(into)]
    confirm: String,
    #[prop(into)] on_confirm: Handler,
    #[prop(into, optional)] disabled: Prop<bool>,
    #[prop(into, optional)] name: Prop<String>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let dialog = NodeRef::<Dialog>::new();
    let asked = State::new(String::new());
    let open = move || {
        asked.set(question.get());
        match dialog.get().filter(|_| !asked.read().is_empty()) {
            Some(dialog) => drop(dialog.show_modal()),
            None => on_confirm.run(),
        }
    };
    let close = move || dialog.get().iter().for_each(|dialog| dialog.close());
    let go_ahead = move || {
        close();
        on_confirm.run();
    };
    view! {
        <Button label name class disabled on_press=open />
        <dialog node_ref=dialog aria-label=move || label.get()>
            <p>{move || asked.get()}</p>
            <div class="row end">
                <Button label="Cancel" on_press=close />
                <Button label=confirm class="primary" on_press=go_ahead />
            </div>
        </dialog>
    }
}

/// Names what uses it. Empty if nothing does.
pub fn question_before_deleting(named: Named<'_>) -> String {
    App::get().read(|studio| names::question_before_deleting(studio, named)).unwrap_or_default()
}
