use std::mem::discriminant;

use super::counting_fields::{CounterFields, TimerFields};
use super::last_answer::LastAnswer;
use super::secrets::Secrets;
use super::source_fields::{JsonFields, MqttFields};
use crate::project::{MqttFeed, NamedValue, Source};
use crate::studio::values;
use crate::ui::prelude::*;
use crate::ui::widgets::{Form, SaveOrCancel, SelectField, TextField, focus_soon, options};

const SOURCES: [&str; 6] = ["Typed in", "Counter", "Timer", "Stopwatch", "A web address", "MQTT"];

/// Sets up one value. Nothing changes before Save, and nothing is contacted before that or Try it.
#[component]
pub fn ValueForm(value: NamedValue, #[prop(into)] on_close: Handler) -> impl IntoView {
    let app = App::get();
    let name = State::new(value.name.clone());
    let (counter, timer, json, mqtt): (State<_>, State<_>, State<_>, State<_>) = Default::default();
    let saved_name = value.name.clone();
    let error = State::new(String::new());
    if let Some(broker) = app.read(|studio| studio.project().broker.clone()) {
        mqtt.set(MqttFeed { topic: String::new(), ..broker.as_feed() });
    }
    match &value.source {
        Source::Counter(saved) => counter.set(saved.clone()),
        Source::Timer(saved) => timer.set(saved.clone()),
        Source::Json(saved) => json.set(saved.clone()),
        Source::Mqtt(saved) => mqtt.set(saved.clone()),
        Source::Typed(_) | Source::Stopwatch(_) => {}
    }
    // In the order of `SOURCES`.
    let drafts = move || {
        let (text, watch) = Default::default();
        let (counter, json, mqtt) =
            (counter.get_untracked(), json.get_untracked(), mqtt.get_untracked());
        [
            Source::Typed(text),
            Source::Counter(counter),
            Source::Timer(timer.get_untracked()),
            Source::Stopwatch(watch),
            Source::Json(json),
            Source::Mqtt(mqtt),
        ]
    };
    let is_saved_kind = |draft: &Source| discriminant(draft) == discriminant(&value.source);
    let kind = State::new(drafts().iter().position(is_saved_kind).unwrap_or(0));
    let (polled, pushed) = (
        Watched::new(move || Source::Json(json.get())),
        Watched::new(move || Source::Mqtt(mqtt.get())),
    );
    let (headers, password) = (Secrets::of(polled), Secrets::of(pushed));
    focus_soon(".value-form input");

    let save = move || {
        let (source, secrets) = match drafts()[kind.get()].clone() {
            Source::Json(_) => headers.with_source(),
            Source::Mqtt(_) => password.with_source(),
            source => (source, Vec::new()),
        };
        let edited = NamedValue { name: name.get().trim().to_lowercase(), source };
        let mut result = Ok(());
        app.act(|studio| result = values::define(studio, &value.name, edited, &secrets));
        result.map_or_else(|cause| error.set(cause), |()| on_close.run());
    };
    view! {
        <Form class="value-form card stack" label="Value" on_submit=save>
            <div class="row">
                <TextField label="Value name" placeholder="price" value=name on_change=move |text| name.set(text) />
                <SelectField
                    label="Comes from"
                    options=options(SOURCES)
                    selected=kind
                    on_change=move |at| kind.set(at)
                />
            </div>
            {move || match drafts()[kind.get()] {
                Source::Counter(_) => view! { <CounterFields counter /> }.into_any(),
                Source::Timer(_) => view! { <TimerFields timer name=saved_name.clone() /> }.into_any(),
                Source::Json(_) => view! {
                    <JsonFields feed=json secrets=headers />
                    <LastAnswer source=polled secrets=headers on_choose=move |at| json.write().pointer = at />
                }.into_any(),
                Source::Mqtt(_) => view! {
                    <MqttFields feed=mqtt secrets=password />
                    <LastAnswer source=pushed secrets=password on_choose=move |at| mqtt.write().pointer = at />
                }.into_any(),
                Source::Typed(_) | Source::Stopwatch(_) => ().into_any(),
            }}
            <SaveOrCancel problem=error on_cancel=on_close />
        </Form>
    }
    .into_any()
}
