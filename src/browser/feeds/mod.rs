//! Live values from the network.

mod http;
mod mqtt;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use web_sys::{AbortController, Url};

use crate::studio::{FeedEvent, FeedFailure, FeedId, FeedRequest};

pub struct Feeds {
    on_event: Rc<dyn Fn(FeedId, FeedEvent)>,
    running: RefCell<BTreeMap<FeedId, AbortController>>,
}

impl Feeds {
    pub fn new(on_event: impl Fn(FeedId, FeedEvent) + 'static) -> Self {
        Self { on_event: Rc::new(on_event), running: RefCell::default() }
    }

    pub fn request(&self, request: FeedRequest) {
        let (FeedRequest::Fetch { id, .. }
        | FeedRequest::Subscribe { id, .. }
        | FeedRequest::End(id)) = request;
        if let Some(running) = self.running.borrow_mut().remove(&id) {
            return running.abort();
        }
        let Ok(controller) = AbortController::new() else { return };
        let ended = controller.signal();
        self.running.borrow_mut().insert(id, controller);
        let on_event = self.on_event.clone();
        spawn_local(async move {
            let (url, failure) = match &request {
                FeedRequest::Fetch { url, limit_bytes, .. } => {
                    match http::get(url, *limit_bytes, &ended).await {
                        Ok(body) => return on_event(id, FeedEvent::Payload(body)),
                        Err(failure) => (url, failure),
                    }
                }
                FeedRequest::Subscribe { feed, password, .. } => {
                    let on_event = on_event.clone();
                    (
                        &feed.url,
                        mqtt::subscribe(feed, password, &ended, move |event| on_event(id, event))
                            .await,
                    )
                }
                FeedRequest::End(_) => return,
            };
            let unreached = matches!(failure, FeedFailure::Unreachable | FeedFailure::BrokerLost);
            let blocked = unreached && page_is_on_https() && is_insecure(url);
            on_event(
                id,
                FeedEvent::Failed(if blocked { FeedFailure::MixedContent } else { failure }),
            );
        });
    }
}

fn page_is_on_https() -> bool {
    web_sys::window()
        .is_some_and(|window| window.location().protocol().is_ok_and(|p| p == "https:"))
}

/// Browsers trust this computer's own servers also without encryption.
fn is_insecure(url: &str) -> bool {
    Url::new(url).is_ok_and(|url| {
        let local = ["localhost", "127.0.0.1", "[::1]"].contains(&url.hostname().as_str());
        matches!(url.protocol().as_str(), "http:" | "ws:") && !local
    })
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    #[wasm_bindgen_test]
    fn only_unencrypted_addresses_of_other_computers_are_mixed_content() {
        let urls = [
            "http://sign.example",
            "ws://sign.example",
            "https://a.example",
            "wss://a.example",
            "ws://localhost:1",
        ];
        assert_eq!(urls.map(super::is_insecure), [true, true, false, false, false]);
    }
}
