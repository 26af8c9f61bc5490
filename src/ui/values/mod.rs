//! The Values tab, and the controls for values under the message.

mod answer_tree;
mod controls;
mod counting_fields;
mod form;
mod last_answer;
mod quick_values;
mod secrets;
mod source_fields;

use self::controls::ValueControls;
use self::form::ValueForm;
pub use self::quick_values::QuickValues;
pub use self::secrets::Secrets;
use super::widgets::{Button, ConfirmButton, Section, focus_soon, question_before_deleting};
use crate::project::{NamedValue, Source};
use crate::show::{Message, Named};
use crate::studio::values;
use crate::ui::prelude::*;
use crate::ui::tab::{Group, Tab};

pub(super) const TAB: Tab =
    Group::Content.tab("Values", "live-data", || view! { <ValuesTab /> }.into_any());

#[component]
fn ValuesTab() -> impl IntoView {
    let app = App::get();
    let names = app
        .watch(|studio| studio.project().values.iter().map(|v| v.name.clone()).collect::<Vec<_>>());
    // The value in the form. A new one has no name yet.
    let editing = State::new(None::<NamedValue>);

    let row = move |name: String| {
        let key = StoredValue::new(name.clone());
        let edit = move || {
            editing.set(app.read(|studio| studio.project().value(&key.read_value()).cloned()))
        };
        let delete = move || {
            app.act(|studio| values::remove(studio, &key.read_value()));
            focus_soon(".add-value");
        };
        view! {
            <li class="row">
                <code>{Message::value_field(&name)}</code>
                <ValueControls name=name.clone() />
                <div class="row tight end spacer value-actions">
                    <Button label="Edit" name=format!("Edit {name}") class="quiet" on_press=edit />
                    <ConfirmButton
                        label="Delete"
                        name=format!("Delete {name}")
                        class="quiet"
                        question=move || question_before_deleting(Named::Value(&key.read_value()))
                        confirm="Delete it"
                        on_confirm=delete
                    />
                </div>
            </li>
        }
        .into_any()
    };
    let add = move || {
        editing.set(Some(NamedValue { name: String::new(), source: Source::Typed(String::new()) }))
    };
    let close = move || {
        editing.set(None);
        focus_soon(".add-value");
    };
    let edited_name = Watched::new(move || editing.get().map(|value| value.name));
    let form = move || {
        let value = edited_name.get().and(editing.get_untracked())?;
        Some(view! { <ValueForm value on_close=close /> })
    };
    view! {
        <Section
            title="Named values"
            about="A message shows a value by its name in braces. It is typed in, counted, timed or live."
        >
            <ul class="list"><List names item=row /></ul>
            {afresh(form)}
            <div class="row" hidden=move || editing.read().is_some()>
                <Button label="Add a value" class="add-value" on_press=add />
            </div>
        </Section>
    }
}
