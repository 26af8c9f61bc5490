use leptos::ev::KeyboardEvent;
use leptos::html::Input;

use super::field::{Field, unique_id};
use super::typing::{Pace, Reader, Typing};
use crate::ui::prelude::*;

const UNFINISHED: &str = "This is not a whole date or time.";
const UNCHANGED: &str = "Nothing has changed.";

/// A box for a line of text, a date or a time, by the rules of [`Typing`]. In a [`Form`](super::Form)
/// it passes on every key, since the form saves nothing before it is submitted.
#[component]
pub fn TextField(
    #[prop(into)] label: String,
    #[prop(into)] value: Prop<String>,
    /// Gets what `read` has made of the text. If the studio refuses the edit, the field says why.
    #[prop(into)]
    on_change: HandlerOf<String>,
    #[prop(into, optional)] read: Option<Reader>,
    #[prop(optional)] pace: Pace,
    #[prop(into, optional)] hint: Prop<String>,
    /// Why the last attempt to use the value failed. It takes the hint's place.
    #[prop(into, optional)]
    error: Prop<String>,
    #[prop(optional)] placeholder: &'static str,
    /// The input's `type`.
    #[prop(default = "text")]
    kind: &'static str,
    /// `wide`, `short` or `mono`, or `bare` where the label already stands beside it.
    #[prop(optional)]
    class: &'static str,
    /// Makes it a box for a number, and gives the one that is a step up or down from another.
    #[prop(into, optional)]
    step: Option<HandlerOf<(String, f64), String>>,
    /// The keyboard that a phone shows.
    #[prop(optional)]
    input_mode: Option<&'static str>,
) -> impl IntoView {
    let (id, input) = (unique_id(), NodeRef::<Input>::new());
    let typing = Typing::new(value, read, on_change);
    // Writing even an equal value would wipe a half-typed date.
    effect(move || {
        let text = typing.text.read();
        input.get().filter(|input| input.value() != *text).map(|input| input.set_value(&text))
    });
    effect(move || input.get().map(|input| input.set_custom_validity(&typing.refusal.read())));

    let is_in_form = move || input.get_untracked().is_some_and(|input| input.form().is_some());
    let take = move || match input.get_untracked() {
        Some(input) if input.validity().bad_input() => {
            typing.text.set(String::new());
            typing.refuse(UNFINISHED.into());
        }
        Some(input) => typing.take(input.value(), if is_in_form() { Pace::EveryKey } else { pace }),
        None => {}
    };
    let take_step = move |way: f64| {
        if let Some(step) = step {
            typing.take(step.run((typing.meaning(), way)), Pace::EveryKey);
            typing.finish();
        }
    };
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" if !event.is_composing() => typing.finish(),
        "Escape" if !is_in_form() => typing.show_value(),
        key @ ("ArrowUp" | "ArrowDown") if step.is_some() => {
            event.prevent_default();
            take_step(if key == "ArrowUp" { 1.0 } else { -1.0 });
        }
        _ => {}
    };
    // A date or a time raises no `input` for as long as a part of it is missing.
    let has_parts = matches!(kind, "date" | "time" | "datetime-local");
    let on_key_up = move |event: KeyboardEvent| {
        if has_parts && !matches!(event.key().as_str(), "Tab" | "Shift" | "Enter" | "Escape") {
            take();
        }
    };
    let error = Prop::new(move || match typing.refusal.get() {
        refusal if refusal.is_empty() => error.get(),
        refusal if is_in_form() => refusal,
        refusal => format!("{refusal} {UNCHANGED}"),
    });
    // The keyboard has the arrow keys for these.
    let stepper = move |way: f64| {
        view! { <span on:click=move |_| take_step(way) /> }
    };
    let is_bare = class.contains("bare");
    let name = is_bare.then(|| label.clone());
    view! {
        <Field id=id.clone() label=if is_bare { String::new() } else { label } hint error class>
            <div class="box" class:waiting=move || pace == Pace::WhenDone && typing.is_waiting()>
                <input
                    node_ref=input
                    aria-label=name
                    aria-describedby=format!("{id}-hint")
                    id=id
                    type=kind
                    role=step.map(|_| "spinbutton")
                    aria-valuenow=move || step.map(|_| value.get())
                    inputmode=input_mode
                    // Without a limit, a year takes six digits.
                    max=match kind { "date" => Some("9999-12-31"), "datetime-local" => Some("9999-12-31T23:59"), _ => None }
                    placeholder=placeholder
                    autocomplete="off"
                    spellcheck="false"
                    aria-invalid=move || (!error.get().is_empty()).then_some("true")
                    on:input=move |_| take()
                    on:keydown=on_key
                    on:keyup=on_key_up
                    on:blur=move |_| typing.finish()
                />
                {(step.is_some() && !is_bare).then(|| view! {
                    <span class="steppers" aria-hidden="true">{stepper(1.0)} {stepper(-1.0)}</span>
                })}
            </div>
        </Field>
    }
}

/// For [`TextField`]'s `read`, where spaces around the text mean nothing.
pub fn trimmed(text: String) -> Result<String, String> {
    Ok(text.trim().into())
}
