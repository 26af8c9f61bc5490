//! Live values from the network. Each fetch and each broker has a thread.

use std::collections::BTreeMap;
use std::io::Read;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use ureq::Agent;
use ureq::tls::{Certificate, RootCerts, TlsConfig};

use super::event::{Event, Events};
use super::locale::decode_as;
use super::mqtt::Broker;
use super::tls::{TRUSTED, cryptography};
use crate::studio::{FeedEvent, FeedFailure, FeedId, FeedRequest, to_unicode};

const MOST_REDIRECTS: u32 = 10;

pub struct Feeds {
    events: Events,
    brokers: BTreeMap<FeedId, Broker>,
}

impl Feeds {
    pub fn new(events: Events) -> Self {
        Self { events, brokers: BTreeMap::new() }
    }

    /// Gives what has failed at once.
    pub fn request(&mut self, request: FeedRequest) -> Result<(), (FeedId, FeedFailure)> {
        let events = self.events.clone();
        let report = move |id, event| events.send(Event::Feed(id, event)).is_ok();
        let ask = |id, ask: &dyn Fn(&Broker) -> bool| match self.brokers.get(&id).is_none_or(ask) {
            true => Ok(()),
            false => Err((id, FeedFailure::Network("it takes no more messages".into()))),
        };
        match request {
            FeedRequest::Fetch { id, url, headers, limit_bytes, timeout } => {
                thread::spawn(move || {
                    let body = get(&url, &headers, limit_bytes, timeout);
                    report(id, body.map_or_else(FeedEvent::Failed, FeedEvent::Payload))
                });
            }
            FeedRequest::Connect { id, login, session } => {
                let broker = Broker::connect(&login, session, move |event| report(id, event));
                self.brokers.insert(id, broker.map_err(|why| (id, why))?);
            }
            FeedRequest::Subscribe { id, filter } => ask(id, &|it| it.subscribe(&filter))?,
            FeedRequest::Unsubscribe { id, filter } => ask(id, &|it| it.unsubscribe(&filter))?,
            FeedRequest::Publish(id, publication) => ask(id, &|it| it.publish(&publication))?,
            FeedRequest::End(id) => _ = self.brokers.remove(&id),
        }
        Ok(())
    }
}

fn get(
    url: &str,
    headers: &[(String, String)],
    limit: usize,
    timeout: Duration,
) -> Result<Vec<u8>, FeedFailure> {
    let roots = TRUSTED.iter().map(|it| Certificate::from_der(it.as_ref()));
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::Specific(Arc::new(roots.collect())))
        .unversioned_rustls_crypto_provider(cryptography());
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .user_agent(concat!("glowline/", env!("CARGO_PKG_VERSION")))
        .http_status_as_error(false)
        .max_redirects(if headers.is_empty() { MOST_REDIRECTS } else { 0 })
        .timeout_global(Some(timeout));
    let request = Agent::from(config.build()).get(url);
    let request =
        headers.iter().fold(request, |request, (name, value)| request.header(name, value));
    let response = request.call().map_err(|error| match error {
        ureq::Error::Timeout(_) => FeedFailure::TimedOut,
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
    let content_type = response.headers().get("content-type").and_then(|it| it.to_str().ok());
    let (content_type, mut body) = (content_type.unwrap_or_default().to_owned(), Vec::new());
    let read = response.into_body().into_reader().take(limit as u64 + 1).read_to_end(&mut body);
    read.map_err(|cause| FeedFailure::Network(cause.to_string()))?;
    match body.len() > limit {
        true => Err(FeedFailure::TooLarge(limit / 1024)),
        false => Ok(to_unicode(body, &content_type, decode_as)),
    }
}
