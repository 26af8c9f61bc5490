//! One connection to a broker, over TCP, TLS or WebSocket.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use rumqttc::{
    Client, ConnectReturnCode, Connection, ConnectionError, Event, MqttOptions, Outgoing, Packet,
    QoS, SubscribeReasonCode, TlsConfiguration, Transport,
};
use rustls::{ClientConfig, RootCertStore};
use ureq::http::Uri;

use super::tls::{TRUSTED, cryptography};
use crate::project::MAX_VALUES;
use crate::studio::{FeedEvent, FeedFailure, Login};

/// Well above the studio's own limit, which refuses a message without ending the connection.
const MOST_PACKET_BYTES: usize = 1024 * 1024;

/// Dropping it ends the connection.
pub struct Broker {
    client: Client,
    /// The filters, in the order in which they are subscribed to.
    filters: Sender<String>,
}

impl Broker {
    /// `report` says whether anyone still listens.
    pub fn connect(
        login: &Login,
        report: impl Fn(FeedEvent) -> bool + Send + 'static,
    ) -> Result<Self, FeedFailure> {
        let mut options =
            options(&login.url).ok_or(FeedFailure::Network("the address is not valid".into()))?;
        options.set_max_packet_size(MOST_PACKET_BYTES, MOST_PACKET_BYTES);
        if !login.username.is_empty() {
            options.set_credentials(&login.username, &login.password);
        }
        let ((client, connection), (filters, asked)) =
            (Client::new(options, 4 * MAX_VALUES), channel());
        thread::spawn(move || listen(connection, &asked, report));
        Ok(Self { client, filters })
    }

    pub fn subscribe(&self, filter: String) {
        // It goes ahead, as the other thread may need it at once.
        self.filters.send(filter.clone()).ok();
        self.client.try_subscribe(filter, QoS::AtMostOnce).ok();
    }

    pub fn unsubscribe(&self, filter: String) {
        self.client.try_unsubscribe(filter).ok();
    }
}

impl Drop for Broker {
    fn drop(&mut self) {
        self.client.try_disconnect().ok();
    }
}

fn options(url: &str) -> Option<MqttOptions> {
    let uri: Uri = url.parse().ok()?;
    let (host, usual_port, transport) = match uri.scheme_str()? {
        "mqtt" => (uri.host()?, 1883, Transport::Tcp),
        "mqtts" => (uri.host()?, 8883, Transport::Tls(tls()?)),
        "ws" => (url, 80, Transport::Ws),
        _ => (url, 443, Transport::Wss(tls()?)),
    };
    // Brokers drop a client when another comes with the same name.
    let name = format!(
        "glowline_{:012x}",
        std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), std::process::id()) >> 16
    );
    let mut options = MqttOptions::new(name, host, uri.port_u16().unwrap_or(usual_port));
    options.set_transport(transport);
    Some(options)
}

fn tls() -> Option<TlsConfiguration> {
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(TRUSTED.iter().cloned());
    let config = ClientConfig::builder_with_provider(cryptography());
    let config = config.with_safe_default_protocol_versions().ok()?.with_root_certificates(roots);
    Some(TlsConfiguration::Rustls(Arc::new(config.with_no_client_auth())))
}

/// It ends at the first failure: the studio decides when to try again.
fn listen(
    mut connection: Connection,
    asked: &Receiver<String>,
    report: impl Fn(FeedEvent) -> bool,
) {
    let mut unanswered = BTreeMap::new();
    for event in connection.iter() {
        let event = match event {
            Ok(Event::Incoming(Packet::ConnAck(_))) => FeedEvent::Connected,
            Ok(Event::Outgoing(Outgoing::Subscribe(id))) => {
                unanswered.extend(asked.try_recv().map(|filter| (id, filter)));
                continue;
            }
            Ok(Event::Incoming(Packet::SubAck(answer))) => FeedEvent::Subscribed {
                filter: unanswered.remove(&answer.pkid).unwrap_or_default(),
                granted: !answer.return_codes.contains(&SubscribeReasonCode::Failure),
            },
            Ok(Event::Incoming(Packet::Publish(it))) => FeedEvent::Message {
                topic: it.topic,
                payload: it.payload.into(),
                retained: it.retain,
            },
            Ok(Event::Outgoing(Outgoing::Disconnect)) => return,
            Ok(_) => continue,
            Err(error) => {
                report(FeedEvent::Failed(failure(&error)));
                return;
            }
        };
        if !report(event) {
            return;
        }
    }
}

fn failure(error: &ConnectionError) -> FeedFailure {
    match error {
        ConnectionError::ConnectionRefused(code) => FeedFailure::Refused(
            match code {
                ConnectReturnCode::BadUserNamePassword | ConnectReturnCode::NotAuthorized => {
                    "check the user name and the password"
                }
                ConnectReturnCode::ServiceUnavailable => "it is unavailable",
                _ => "it does not take this client",
            }
            .into(),
        ),
        ConnectionError::NetworkTimeout | ConnectionError::FlushTimeout => FeedFailure::TimedOut,
        // It would quote the address.
        ConnectionError::InvalidUrl(_) => FeedFailure::BrokerLost,
        other => FeedFailure::Network(other.to_string()),
    }
}
