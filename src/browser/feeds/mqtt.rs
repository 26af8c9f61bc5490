use wasm_bindgen::prelude::*;
use web_sys::AbortSignal;

use crate::project::MqttFeed;
use crate::studio::{FeedEvent, FeedFailure};

#[wasm_bindgen(module = "/src/browser/feeds/mqtt.js")]
extern "C" {
    #[wasm_bindgen(js_name = subscribe, catch)]
    async fn subscribe_until_lost(
        url: &str,
        topic: &str,
        username: &str,
        password: &str,
        ended: &AbortSignal,
        on_subscribed: &Closure<dyn Fn()>,
        on_payload: &Closure<dyn Fn(Vec<u8>)>,
    ) -> Result<JsValue, JsValue>;
}

/// Passes on a topic's messages for as long as it can, and then says why it cannot.
pub async fn subscribe(
    feed: &MqttFeed,
    password: &str,
    ended: &AbortSignal,
    on_event: impl Fn(FeedEvent) + Clone + 'static,
) -> FeedFailure {
    let on_subscribed = Closure::new({
        let on_event = on_event.clone();
        move || on_event(FeedEvent::Subscribed)
    });
    let on_payload = Closure::new(move |payload| on_event(FeedEvent::Payload(payload)));
    let MqttFeed { url, topic, username, .. } = feed;
    match subscribe_until_lost(url, topic, username, password, ended, &on_subscribed, &on_payload)
        .await
    {
        Ok(refusal) => refusal.as_string().map_or(FeedFailure::BrokerLost, FeedFailure::Refused),
        Err(_) => FeedFailure::NoClient,
    }
}
