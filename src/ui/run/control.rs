//! One value with its buttons, or a button of the owner's own.

use std::mem::discriminant;

use leptos::ev::{FocusEvent, KeyboardEvent};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use crate::project::{self, Action, Control, Key, Operation, Source};
use crate::studio::{actions, controls, values};
use crate::ui::controls::watch_project;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, ConfirmButton, Form, TextField, focus_soon, unique_id};

/// `title` is its group's, which it need not repeat.
#[component]
pub fn ControlRow(control: Control, title: String, is_main: bool) -> impl IntoView {
    let app = App::get();
    let caption = control.label.strip_prefix(&format!("{title} ")).unwrap_or(&control.label);
    let caption = (control.value.is_some() && control.label != title).then(|| caption.to_owned());
    let buttons = control
        .buttons
        .iter()
        .map(|it| view! { <Pad control=control.clone() button=it.clone() /> });
    let (buttons, label) = (buttons.collect_views(), control.label.clone());
    let value = control.value.map(|name| {
        let key = name.clone();
        let kind = app.watch(move |it| it.project().value(&key).map(|it| discriminant(&it.source)));
        live(move || {
            let (name, label) = (name.clone(), label.clone());
            match kind.get().and(app.read(|studio| values::source(studio, &name))) {
                Some(Source::Typed(_)) => view! { <Text name label /> }.into_any(),
                Some(source) => {
                    view! { <Readout name label is_live=source.address().is_some() /> }.into_any()
                }
                None => ().into_any(),
            }
        })
    });
    view! {
        <div class="control" class:main=is_main>
            <div class="value">{caption.map(|caption| view! { <h3>{caption}</h3> })} {value}</div>
            <div class="pads">{buttons}</div>
        </div>
    }
    .into_any()
}

/// The buttons that throw counts and times away, apart from those that count.
#[component]
pub fn Resets() -> impl IntoView {
    let app = App::get();
    let resets = watch_project(|studio| controls::resets(studio.project()));
    let buttons = move |(control, button): (Control, project::Button)| {
        let name = app.read(|studio| controls::name(studio, &control, &button));
        let question = format!("{name}? “Take back” undoes it until the next action.");
        let press = move || app.act(|studio| controls::press(studio, &control, &button));
        view! { <ConfirmButton label=name class="danger" question confirm="Yes" on_confirm=press /> }
    };
    view! {
        <Show when=move || !resets.read().is_empty()>
            <section class="card resets" aria-label="Start over">
                <h2>"Start over"</h2>
                <div class="row">{afresh(move || resets.get().into_iter().map(buttons).collect_views())}</div>
            </section>
        </Show>
    }
}

#[component]
fn Pad(control: Control, button: project::Button) -> impl IntoView {
    let app = App::get();
    let key = button.key.as_ref().map(Key::to_string);
    let counts = matches!(button.operation(), Some(Operation::Add(_)));
    let class = controls::look(&button);
    let pressed = StoredValue::new((control, button));
    let words = app.watch(move |studio| {
        let (control, button) = &*pressed.read_value();
        [controls::label, controls::name].map(|words| words(studio, control, button))
    });
    let press = move |_| {
        let (control, button) = pressed.get_value();
        app.act(|studio| controls::press(studio, &control, &button));
    };
    view! {
        <button type="button" class=class data-repeats=counts data-key=key aria-label=move || words.read()[1].clone() on:click=press>
            {move || words.read()[0].clone()}
        </button>
    }
    .into_any()
}

/// A count or a time. A press on it opens a box to correct it in.
#[component]
fn Readout(name: String, label: String, is_live: bool) -> impl IntoView {
    let (app, id) = (App::get(), StoredValue::new(unique_id()));
    let (name, label) = (StoredValue::new(name), StoredValue::new(label));
    let text = app.watch(move |studio| values::text(studio, &name.read_value()));
    if is_live {
        return view! { <p class="readout live">{move || text.get()}</p> }.into_any();
    }
    let runs =
        app.watch(move |it| values::source(it, &name.read_value()).is_some_and(|it| it.runs()));
    let draft = State::new(None::<String>);
    let open = move |_| {
        draft.set(Some(text.get()));
        focus_soon(format!("#{} input", id.read_value()));
    };
    let close = move || {
        draft.set(None);
        focus_soon(format!("#{} .readout", id.read_value()));
    };
    let submit = move || {
        if set(app, &name.read_value(), &label.read_value(), draft.get().unwrap_or_default()) {
            close();
        }
    };
    let readout = move || {
        view! {
            <button
                type="button"
                class="readout"
                class:runs=move || runs.get()
                class:over=move || text.read().starts_with('-')
                aria-label=move || format!("Set {}, now {}", label.read_value(), text.read())
                title="Press to correct it"
                on:click=open
            >
                {move || text.get()}
            </button>
        }
        .into_any()
    };
    let on_key = move |event: KeyboardEvent| (event.key() == "Escape").then(close).unwrap_or(());
    view! {
        <div id=id.get_value() on:keydown=on_key on:focusin=select_text>
            <Show when=move || draft.read().is_some() fallback=readout>
                <Form class="send" on_submit=submit>
                    <TextField label=label.get_value() class="bare" value=move || draft.get().unwrap_or_default() on_change=move |it| draft.set(Some(it)) />
                    <button type="submit" class="primary">"Set"</button>
                    <Button label="Cancel" class="quiet" on_press=close />
                </Form>
            </Show>
        </div>
    }
    .into_any()
}

/// Text that goes to the sign only once it is whole.
#[component]
fn Text(name: String, label: String) -> impl IntoView {
    let (app, id) = (App::get(), StoredValue::new(unique_id()));
    let (name, label) = (StoredValue::new(name), StoredValue::new(label));
    let sent = app.watch(move |studio| match values::source(studio, &name.read_value()) {
        Some(Source::Typed(text)) => text,
        _ => String::new(),
    });
    let draft = State::new(None::<String>);
    let text = move || draft.get().unwrap_or_else(|| sent.get());
    let leave = move || {
        draft.set(None);
        // Out of the box, where the keys work again.
        focus_soon(format!("#{} button", id.read_value()));
    };
    let submit =
        move || set(app, &name.read_value(), &label.read_value(), text()).then(leave).unwrap_or(());
    let on_key = move |event: KeyboardEvent| (event.key() == "Escape").then(leave).unwrap_or(());
    view! {
        <div id=id.get_value() class="text" on:keydown=on_key>
            <Form class="send" on_submit=submit>
                <TextField label=label.get_value() class="bare" value=text on_change=move |it| draft.set(Some(it)) />
                <button type="submit" class:primary=move || text() != sent.get() aria-label=format!("Send {}", label.read_value())>
                    "Send"
                </button>
            </Form>
        </div>
    }
    .into_any()
}

/// Says whether the value has taken it.
fn set(app: App, name: &str, label: &str, text: String) -> bool {
    let (action, mut is_done) = (Action::Value(name.into(), Operation::Set(text)), false);
    app.act(|it| is_done = actions::operate(it, &format!("Set {label}"), &[action]));
    is_done
}

/// So that typing replaces it.
fn select_text(event: FocusEvent) {
    event.target().and_then(|it| it.dyn_into().ok()).inspect(|it: &HtmlInputElement| it.select());
}
