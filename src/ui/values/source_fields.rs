//! The fields of the feeds.

use super::secrets::Secrets;
use crate::project::{JsonFeed, MqttFeed};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, NumberField, TextField, focus_soon, trimmed};

#[component]
pub fn JsonFields(feed: State<JsonFeed>, secrets: Secrets) -> impl IntoView {
    let number = |label: &'static str,
                  hint: &'static str,
                  max: u32,
                  field: fn(&mut JsonFeed) -> &mut u32| {
        let value = move || f64::from(*field(&mut feed.get()));
        let on_change = move |number: f64| *field(&mut feed.write()) = number as u32;
        view! { <NumberField label hint min=1 max value on_change /> }
    };
    view! {
        <div class="row">
            <TextField
                label="URL"
                class="wide"
                input_mode="url"
                read=trimmed
                placeholder="https://"
                hint="Of JSON, a news feed, CSV or plain text. Exports and links include it, with any key that is in it."
                value=move || feed.get().url
                on_change=move |url| feed.write().url = url
            />
            <TextField
                label="JSON Pointer"
                placeholder="/current/temperature"
                value=move || feed.get().pointer
                on_change=move |pointer| feed.write().pointer = pointer
            />
        </div>
        <div class="row">
            {number("Interval", "Seconds", JsonFeed::MAX_INTERVAL_SECONDS, |feed| &mut feed.interval_seconds)}
            {number("Time-out", "Seconds", JsonFeed::MAX_TIMEOUT_SECONDS, |feed| &mut feed.timeout_seconds)}
            {number("Size limit", "KB", JsonFeed::MAX_LIMIT_KB, |feed| &mut feed.limit_kb)}
        </div>
        <HeaderFields feed secrets />
    }
}

#[component]
fn HeaderFields(feed: State<JsonFeed>, secrets: Secrets) -> impl IntoView {
    let count = Watched::new(move || feed.read().headers.len());
    let row = move |at: usize| {
        let rename = move |name: String| {
            if let Some(header) = feed.write().headers.get_mut(at) {
                *header = name;
            }
        };
        let remove = move || {
            feed.write().headers.remove(at);
            secrets.remove(at);
            focus_soon(".add-header");
        };
        let number = at + 1;
        view! {
            <div class="row header">
                <TextField
                    label=format!("Header {number}")
                    placeholder="Authorization"
                    value=move || feed.read().headers.get(at).cloned().unwrap_or_default()
                    read=trimmed
                    on_change=rename
                />
                <TextField
                    label=format!("Value of header {number}")
                    class="wide"
                    kind="password"
                    placeholder="Bearer …"
                    hint="Stays in this browser, and goes only to this address"
                    value=move || secrets.get(at)
                    on_change=move |typed| secrets.set(at, typed)
                />
                <Button label="Remove" name=format!("Remove header {number}") class="quiet" on_press=remove />
            </div>
        }
    };
    let add = move || {
        feed.write().headers.push(String::new());
        focus_soon(".header:not(:has(+ .header)) input");
    };
    view! {
        {live(move || (0..count.get()).map(row).collect_views())}
        <div class="row">
            <Button
                label="Add a header"
                class="add-header"
                disabled=move || count.get() == JsonFeed::MAX_HEADERS
                on_press=add
            />
            <small class="muted">"For an API key or a token"</small>
        </div>
    }
}

#[component]
pub fn MqttFields(feed: State<MqttFeed>, secrets: Secrets) -> impl IntoView {
    let text = |label: &'static str, placeholder, field: fn(&mut MqttFeed) -> &mut String| {
        let value = move || field(&mut feed.get()).clone();
        let on_change = move |text| *field(&mut feed.write()) = text;
        view! { <TextField label placeholder value on_change /> }
    };
    view! {
        <div class="row">
            <TextField
                label="Broker"
                class="wide"
                input_mode="url"
                read=trimmed
                placeholder="wss://"
                hint="The address of its WebSocket listener"
                value=move || feed.get().url
                on_change=move |url| feed.write().url = url
            />
            {text("Topic", "shop/price", |feed| &mut feed.topic)}
            {text("JSON Pointer", "None for plain text", |feed| &mut feed.pointer)}
        </div>
        <div class="row">
            {text("User name", "", |feed| &mut feed.username)}
            <TextField
                label="Password"
                kind="password"
                hint="Stays in this browser"
                value=move || secrets.get(0)
                on_change=move |typed| secrets.set(0, typed)
            />
            <NumberField
                label="Stale after"
                hint="Seconds, or 0"
                min=0
                max=MqttFeed::MAX_STALE_SECONDS
                value=move || f64::from(feed.read().stale_after_seconds)
                on_change=move |seconds: f64| feed.write().stale_after_seconds = seconds as u32
            />
        </div>
    }
}
