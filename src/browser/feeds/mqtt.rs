use serde_json::json;
use wasm_bindgen::prelude::*;
use web_sys::AbortSignal;

use crate::browser::files::decode_as;
use crate::studio::{FeedEvent, FeedFailure, Login, Session, to_unicode};

#[wasm_bindgen(module = "/src/browser/feeds/mqtt.js")]
extern "C" {
    #[wasm_bindgen(js_name = connect, catch)]
    async fn connect_until_lost(
        url: &str,
        options: &str,
        most_bytes: usize,
        ended: &AbortSignal,
        on_connected: &Closure<dyn Fn()>,
        on_subscribed: &Closure<dyn Fn(String, bool)>,
        on_message: &Closure<dyn Fn(String, Vec<u8>, bool)>,
    ) -> Result<JsValue, JsValue>;

    /// A connection goes by the signal that ends it.
    pub fn subscribe(connection: &AbortSignal, filter: &str);

    pub fn unsubscribe(connection: &AbortSignal, filter: &str);

    pub fn publish(connection: &AbortSignal, topic: &str, payload: &str, retain: bool);
}

/// Passes on what a broker says for as long as it can, and then says why it cannot.
pub async fn connect(
    Login { url, username, password }: &Login,
    session: Option<Session>,
    ended: &AbortSignal,
    on_event: impl Fn(FeedEvent) + Clone + 'static,
) -> FeedFailure {
    if url.starts_with("mqtt") {
        return FeedFailure::PlainMqtt;
    }
    let (first, second) = (on_event.clone(), on_event.clone());
    let connected = Closure::new(move || first(FeedEvent::Connected));
    let subscribed =
        Closure::new(move |filter, granted| second(FeedEvent::Subscribed { filter, granted }));
    let message = Closure::new(move |topic, payload, retained| {
        let payload = to_unicode(payload, "", decode_as);
        on_event(FeedEvent::Message { topic, payload, retained });
    });
    let mut options = json!({ "keepalive": Login::KEEP_ALIVE.as_secs() });
    if !username.is_empty() {
        (options["username"], options["password"]) = (json!(username), json!(password));
    }
    if let Some(Session { name, will }) = session {
        options["clientId"] = json!(name);
        options["will"] =
            json!({ "topic": will.topic, "payload": will.payload, "retain": will.retain });
    }
    let (options, most_bytes) = (options.to_string(), FeedEvent::MOST_PAYLOAD_BYTES);
    match connect_until_lost(url, &options, most_bytes, ended, &connected, &subscribed, &message)
        .await
    {
        Ok(refusal) => refusal.as_string().map_or(FeedFailure::BrokerLost, FeedFailure::Refused),
        Err(_) => FeedFailure::NoClient,
    }
}
