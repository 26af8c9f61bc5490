//! Live values from the network.

mod http;
mod mqtt;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use web_sys::{AbortController, AbortSignal, Url};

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
        let on_event = self.on_event.clone();
        match request {
            FeedRequest::Fetch { id, url, limit_bytes } => {
                let Some(ended) = self.begin(id) else { return };
                spawn_local(async move {
                    let answer = http::get(&url, limit_bytes, &ended).await;
                    on_event(id, answer.map_or_else(|why| failed(&url, why), FeedEvent::Payload));
                });
            }
            FeedRequest::Subscribe { id, feed, password } => {
                let Some(ended) = self.begin(id) else { return };
                let report = move |event| on_event(id, event);
                spawn_local(async move {
                    let why = mqtt::subscribe(&feed, &password, &ended, report.clone()).await;
                    report(failed(&feed.url, why));
                });
            }
            FeedRequest::End(id) => {
                self.running.borrow_mut().remove(&id).inspect(|running| running.abort());
            }
        }
    }

    /// The signal says when the studio has ended the request.
    fn begin(&self, id: FeedId) -> Option<AbortSignal> {
        let controller = AbortController::new().ok()?;
        let ended = controller.signal();
        self.running.borrow_mut().insert(id, controller);
        Some(ended)
    }
}

/// To a page, mixed content that was blocked looks like a server that is not there.
fn failed(url: &str, why: FeedFailure) -> FeedEvent {
    let is_unreached = matches!(why, FeedFailure::Unreachable | FeedFailure::BrokerLost);
    let is_blocked = is_unreached && page_is_on_https() && is_insecure(url);
    FeedEvent::Failed(if is_blocked { FeedFailure::MixedContent } else { why })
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
