use std::mem::discriminant;

use crate::project::{Counter, Source, Stopwatch};
use crate::show::{Value, keyword_like};
use crate::studio::{FeedStatus, Studio, names, values};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, NumberField, Pace, TextField, focus_soon};

/// The everyday controls of one value, whatever its source.
#[component]
pub fn ValueControls(name: String) -> impl IntoView {
    let app = App::get();
    let key = StoredValue::new(name);
    let source =
        move |studio: &Studio| studio.project().value(&key.read_value()).map(|v| v.source.clone());
    let kind = app.watch(move |studio| source(studio).as_ref().map(discriminant));
    move || {
        kind.get();
        let name = key.get_value();
        match app.read(source) {
            None => view! { <Undefined name /> }.into_any(),
            Some(Source::Typed(_)) => view! { <Typed name /> }.into_any(),
            Some(Source::Counter(_)) => view! { <Count name /> }.into_any(),
            Some(Source::Stopwatch(_)) => view! { <Timed name /> }.into_any(),
            Some(Source::Json(_) | Source::Mqtt(_)) => view! { <Live name /> }.into_any(),
        }
    }
}

#[component]
fn Undefined(name: String) -> impl IntoView {
    let app = App::get();
    let choice = |label: &'static str, source: Source| {
        let (name, full_name) = (name.clone(), format!("{label} for {name}"));
        let define = move || {
            app.act(|studio| values::change(studio, &name, source.clone(), |_| {}));
            focus_soon(format!(
                ".quick-value :is([aria-label='{name}'], [aria-label='Start {name}'])"
            ));
        };
        view! { <Button label name=full_name on_press=define /> }
    };
    if name == "stopwatch" {
        return view! {
            <span class="muted">"runs from the start of the message."</span>
            {choice("Add buttons", Source::Stopwatch(Stopwatch::default()))}
        }
        .into_any();
    }
    let plays_content = app.read(|studio| studio.display().device.capabilities().plays_content);
    let guess = keyword_like(&name).filter(|_| plays_content).map(|keyword| {
        let name = name.clone();
        let respell = move || app.act(|studio| names::respell(studio, &name, keyword));
        view! { <Button label=format!("Change to “{keyword}”") class="primary" on_press=respell /> }
    });
    let words = if guess.is_some() { "Or make it a value:" } else { "is new. Make it:" };
    view! {
        {guess}
        <span class="muted">{words}</span>
        {choice("Text", Source::Typed(String::new()))}
        {choice("Counter", Source::Counter(Counter::default()))}
        {choice("Stopwatch", Source::Stopwatch(Stopwatch::default()))}
        <span class="muted">"or live data, on the Values tab."</span>
    }
    .into_any()
}

#[component]
fn Typed(name: String) -> impl IntoView {
    let app = App::get();
    let key = StoredValue::new(name.clone());
    let text = app.watch(move |studio| {
        match studio.project().value(&key.read_value()).map(|v| &v.source) {
            Some(Source::Typed(text)) => text.clone(),
            _ => String::new(),
        }
    });
    let on_change = move |text| {
        let typed = Source::Typed(text);
        app.act(|studio| {
            values::change(studio, &key.read_value(), typed.clone(), |source| *source = typed)
        });
    };
    view! { <TextField label=name class="bare" value=text on_change /> }
}

#[component]
fn Count(name: String) -> impl IntoView {
    let app = App::get();
    let key = StoredValue::new(name.clone());
    let counter = app.watch(move |studio| {
        match studio.project().value(&key.read_value()).map(|v| &v.source) {
            Some(Source::Counter(counter)) => counter.clone(),
            _ => Counter::default(),
        }
    });
    let step = move |steps| app.act(|studio| values::count(studio, &key.read_value(), steps));
    let set = move |count: f64| {
        let counter = Source::Counter(Counter { count, ..counter.get() });
        app.act(|studio| {
            studio.end_gesture();
            values::change(studio, &key.read_value(), counter.clone(), |source| *source = counter);
        });
    };
    let keys = move || {
        let Counter { up_key, down_key, .. } = counter.get();
        let keys = [(down_key, '−'), (up_key, '+')].into_iter();
        let keys =
            keys.filter_map(|(key, sign)| Some(format!("{} for {sign}", key?.to_uppercase())));
        keys.collect::<Vec<_>>().join(", ")
    };
    view! {
        <Button label="−" name=format!("Decrease {name}") repeats=true on_press=move || step(-1.0) />
        <NumberField
            label=name.clone()
            class="short bare"
            fractions=true
            pace=Pace::WhenDone
            min={-Counter::LIMIT}
            max=Counter::LIMIT
            value=move || counter.get().count
            on_change=set
        />
        <Button label="+" name=format!("Increase {name}") repeats=true on_press=move || step(1.0) />
        <Button label="Reset" name=format!("Reset {name}") class="quiet" on_press=move || set(0.0) />
        <small class="muted">{live(keys)}</small>
    }
}

#[component]
fn Timed(name: String) -> impl IntoView {
    let app = App::get();
    let key = StoredValue::new(name.clone());
    let watch = app.watch(move |studio| {
        match studio.project().value(&key.read_value()).map(|v| &v.source) {
            Some(Source::Stopwatch(watch)) => *watch,
            _ => Stopwatch::default(),
        }
    });
    let set = move |mut watch: Stopwatch, start_or_stop: bool| {
        app.act(|studio| {
            if start_or_stop {
                watch.start_or_stop(studio.moment().time);
            }
            let watch = Source::Stopwatch(watch);
            studio.end_gesture();
            values::change(studio, &key.read_value(), watch.clone(), |source| *source = watch);
        });
    };
    let start_or_stop = move || set(watch.get(), true);
    let reset = move || set(Stopwatch::default(), false);
    let verb = move || if watch.get().running_since_ms.is_some() { "Stop" } else { "Start" };
    view! {
        <Button label=verb name=move || format!("{} {}", verb(), key.get_value()) on_press=start_or_stop />
        <Button label="Reset" name=format!("Reset {name}") class="quiet" on_press=reset />
    }
}

#[component]
fn Live(name: String) -> impl IntoView {
    let app = App::get();
    let key = StoredValue::new(name.clone());
    let source =
        move |studio: &Studio| studio.project().value(&key.read_value()).map(|v| v.source.clone());
    let state = app.watch(move |studio| {
        let name = key.read_value();
        let value = match values::available(studio).remove(&*name) {
            Some(Value::Number(number)) => number.to_string(),
            Some(Value::Text(text)) => text,
            _ => "Stale".into(),
        };
        match studio.feeds.status(studio.moment().now, &name) {
            Some(FeedStatus::Unapproved) => {
                let address =
                    source(studio).and_then(|source| source.address()).unwrap_or_default();
                ("plain", format!("Wants to contact {address}"))
            }
            Some(FeedStatus::Failing(problem)) => ("bad", format!("{value}. {problem}")),
            Some(FeedStatus::NoReading(why)) => ("bad", format!("No reading. {why}")),
            Some(FeedStatus::Stale) => ("bad", value),
            Some(FeedStatus::Live) => ("good", value),
            Some(FeedStatus::Waiting) | None => ("busy", "Waiting for a value…".into()),
        }
    });
    let unapproved = app.watch(move |studio| {
        studio.feeds.status(studio.moment().now, &key.read_value()) == Some(FeedStatus::Unapproved)
    });
    let has_failed = app.watch(move |studio| studio.feeds.can_retry(&key.read_value()));
    let retry = move || app.act(|studio| values::retry(studio, &key.read_value()));
    let approve = move || {
        app.act(|studio| source(studio).map_or((), |source| values::approve(studio, &source)))
    };
    view! {
        <span class="feed">
            <i class=move || format!("light {}", state.get().0) />
            {move || state.get().1}
        </span>
        <Show when=has_failed>
            <Button label="Retry" name=move || format!("Retry {}", key.get_value()) on_press=retry />
        </Show>
        <Show when=unapproved>
            <Button label="Allow" name=format!("Allow {name}") on_press=approve />
        </Show>
    }
}
