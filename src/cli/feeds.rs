//! Live values from the network. Each fetch and each broker has a thread.

use std::collections::BTreeMap;
use std::io::Read;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use ureq::Agent;
use ureq::tls::{Certificate, RootCerts, TlsConfig};

use super::event::Event;
use super::mqtt::Broker;
use super::tls::{TRUSTED, cryptography};
use crate::project::JsonFeed;
use crate::studio::{FeedEvent, FeedFailure, FeedId, FeedRequest};

const MOST_REDIRECTS: u32 = 10;

pub struct Feeds {
    sender: Sender<Event>,
    brokers: BTreeMap<FeedId, Broker>,
}

impl Feeds {
    pub fn new(sender: Sender<Event>) -> Self {
        Self { sender, brokers: BTreeMap::new() }
    }

    pub fn request(&mut self, request: FeedRequest) {
        let sender = self.sender.clone();
        let report = move |id, event| sender.send(Event::Feed(id, event)).is_ok();
        match request {
            // The studio has its own time-out, and ignores what comes after it.
            FeedRequest::Fetch { id, url, headers, limit_bytes } => {
                thread::spawn(move || {
                    report(
                        id,
                        get(&url, &headers, limit_bytes)
                            .map_or_else(FeedEvent::Failed, FeedEvent::Payload),
                    )
                });
            }
            FeedRequest::Connect { id, login } => {
                let failed = report.clone();
                match Broker::connect(&login, move |event| report(id, event)) {
                    Ok(broker) => _ = self.brokers.insert(id, broker),
                    Err(why) => _ = failed(id, FeedEvent::Failed(why)),
                }
            }
            FeedRequest::Subscribe { id, filter } => {
                _ = self.brokers.get(&id).map(|it| it.subscribe(filter))
            }
            FeedRequest::Unsubscribe { id, filter } => {
                _ = self.brokers.get(&id).map(|it| it.unsubscribe(filter))
            }
            FeedRequest::End(id) => _ = self.brokers.remove(&id),
        }
    }
}

fn get(url: &str, headers: &[(String, String)], limit: usize) -> Result<Vec<u8>, FeedFailure> {
    let roots = TRUSTED.iter().map(|it| Certificate::from_der(it.as_ref()));
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::Specific(Arc::new(roots.collect())))
        .unversioned_rustls_crypto_provider(cryptography());
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .user_agent(concat!("glowline/", env!("CARGO_PKG_VERSION")))
        .http_status_as_error(false)
        .max_redirects(if headers.is_empty() { MOST_REDIRECTS } else { 0 })
        .timeout_global(Some(Duration::from_secs(JsonFeed::MAX_TIMEOUT_SECONDS.into())));
    let request = Agent::from(config.build()).get(url);
    let request =
        headers.iter().fold(request, |request, (name, value)| request.header(name, value));
    let response = request.call().map_err(|error| match error {
        // The others may quote the address, which may hold a key.
        ureq::Error::Io(cause) => FeedFailure::Network(cause.to_string()),
        ureq::Error::Rustls(cause) => FeedFailure::Network(cause.to_string()),
        _ => FeedFailure::Unreachable,
    })?;
    match response.status().as_u16() {
        200..300 => {}
        300..400 if !headers.is_empty() => return Err(FeedFailure::Redirected),
        status => return Err(FeedFailure::Status(status)),
    }
    let mut body = Vec::new();
    let read = response.into_body().into_reader().take(limit as u64 + 1).read_to_end(&mut body);
    read.map_err(|cause| FeedFailure::Network(cause.to_string()))?;
    if body.len() > limit { Err(FeedFailure::TooLarge(limit / 1024)) } else { Ok(body) }
}
