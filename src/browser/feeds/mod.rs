//! Live values from the network.

mod access;
mod http;
mod mqtt;

use std::cell::RefCell;
use std::rc::Rc;

use litemap::LiteMap;
use wasm_bindgen_futures::spawn_local;
use web_sys::{AbortController, AbortSignal};

use crate::studio::{FeedEvent, FeedId, FeedRequest, Publication};

pub struct Feeds {
    on_event: Rc<dyn Fn(FeedId, FeedEvent)>,
    running: RefCell<LiteMap<FeedId, AbortController>>,
}

impl Feeds {
    pub fn new(on_event: impl Fn(FeedId, FeedEvent) + 'static) -> Self {
        Self { on_event: Rc::new(on_event), running: RefCell::default() }
    }

    pub fn request(&self, request: FeedRequest) {
        let on_event = self.on_event.clone();
        match request {
            FeedRequest::Fetch { id, url, headers, limit_bytes, .. } => {
                let Some(ended) = self.begin(id, &url) else { return };
                spawn_local(async move {
                    let event = match http::get(&url, &headers, limit_bytes, &ended).await {
                        Ok(body) => FeedEvent::Payload(body),
                        Err(why) => FeedEvent::Failed(access::explain(&url, why).await),
                    };
                    on_event(id, event);
                });
            }
            FeedRequest::Connect { id, login, session } => {
                let Some(ended) = self.begin(id, &login.url) else { return };
                let report = move |event| on_event(id, event);
                spawn_local(async move {
                    let why = mqtt::connect(&login, session, &ended, report.clone()).await;
                    report(FeedEvent::Failed(access::explain(&login.url, why).await));
                });
            }
            FeedRequest::Subscribe { id, filter } => {
                self.running.borrow().get(&id).inspect(|it| mqtt::subscribe(&it.signal(), &filter));
            }
            FeedRequest::Unsubscribe { id, filter } => {
                self.running
                    .borrow()
                    .get(&id)
                    .inspect(|it| mqtt::unsubscribe(&it.signal(), &filter));
            }
            FeedRequest::Publish(id, Publication { topic, payload, retain }) => {
                if let Some(running) = self.running.borrow().get(&id) {
                    mqtt::publish(&running.signal(), &topic, &payload, retain);
                }
            }
            FeedRequest::End(id) => {
                self.running.borrow_mut().remove(&id).inspect(|running| running.abort());
            }
        }
    }

    /// The signal says when the studio has ended the request.
    fn begin(&self, id: FeedId, url: &str) -> Option<AbortSignal> {
        let controller = AbortController::new().ok()?;
        let ended = controller.signal();
        self.running.borrow_mut().insert(id, controller);
        let (on_event, url) = (self.on_event.clone(), url.to_owned());
        spawn_local(async move {
            if access::may_prompt(&url).await {
                on_event(id, FeedEvent::MayPrompt);
            }
        });
        Some(ended)
    }
}
