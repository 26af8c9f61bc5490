//! One connection to a broker, over TCP, TLS or WebSocket.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use rumqttc::{
    Client, ConnectReturnCode, Connection, ConnectionError, Event, LastWill, MqttOptions, Outgoing,
    Packet, QoS, StateError, SubscribeReasonCode, TlsConfiguration, Transport,
};
use rustls::{ClientConfig, RootCertStore};
use ureq::http::Uri;

use super::locale::decode_as;
use super::tls::{TRUSTED, cryptography};
use crate::project::MAX_VALUES;
use crate::studio::{FeedEvent, FeedFailure, Login, Publication, Session, to_unicode};

/// As large as MQTT allows. The client would hang up at a larger one, and a retained message would
/// then silence the broker for good.
const MOST_PACKET_BYTES: usize = (1 << 28) - 1;
/// Requests that find this many unsent are refused.
const MOST_WAITING: usize = 16 * MAX_VALUES;

/// Dropping it ends the connection. Each request says whether there was room for it.
pub struct Broker {
    client: Client,
    /// The filters, in the order in which they are subscribed to.
    filters: Sender<String>,
}

impl Broker {
    /// `report` says whether anyone still listens.
    pub fn connect(
        login: &Login,
        session: Option<Session>,
        report: impl Fn(FeedEvent) -> bool + Send + 'static,
    ) -> Result<Self, FeedFailure> {
        let name = session.as_ref().map_or_else(random_name, |session| session.name.clone());
        let mut options = options(&login.url, name)
            .ok_or(FeedFailure::Network("the address is not valid".into()))?;
        options.set_keep_alive(Login::KEEP_ALIVE);
        if let Some(Session { will, .. }) = session {
            options.set_last_will(LastWill::new(
                will.topic,
                will.payload,
                QoS::AtMostOnce,
                will.retain,
            ));
        }
        options.set_max_packet_size(MOST_PACKET_BYTES, MOST_PACKET_BYTES);
        if !login.username.is_empty() {
            options.set_credentials(&login.username, &login.password);
        }
        let ((client, mut connection), (filters, asked)) =
            (Client::new(options, MOST_WAITING), channel());
        connection.eventloop.network_options.set_tcp_nodelay(true);
        thread::spawn(move || listen(connection, &asked, report));
        Ok(Self { client, filters })
    }

    pub fn subscribe(&self, filter: &str) -> bool {
        // It goes ahead, as the other thread may need it at once.
        self.filters.send(filter.into()).ok();
        self.client.try_subscribe(filter, QoS::AtMostOnce).is_ok()
    }

    pub fn unsubscribe(&self, filter: &str) -> bool {
        self.client.try_unsubscribe(filter).is_ok()
    }

    pub fn publish(&self, Publication { topic, payload, retain }: &Publication) -> bool {
        self.client.try_publish(topic, QoS::AtMostOnce, *retain, payload.as_str()).is_ok()
    }
}

impl Drop for Broker {
    fn drop(&mut self) {
        self.client.try_disconnect().ok();
    }
}

/// Brokers drop a client when another comes with the same name.
fn random_name() -> String {
    let random = RandomState::new().hash_one(std::process::id());
    format!("glowline_{:012x}", random >> 16)
}

fn options(url: &str, name: String) -> Option<MqttOptions> {
    let uri: Uri = url.parse().ok()?;
    let (host, usual_port, transport) = match uri.scheme_str()? {
        "mqtt" => (uri.host()?, 1883, Transport::Tcp),
        "mqtts" => (uri.host()?, 8883, Transport::Tls(tls()?)),
        "ws" => (url, 80, Transport::Ws),
        _ => (url, 443, Transport::Wss(tls()?)),
    };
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
            Ok(Event::Incoming(Packet::Publish(it))) => {
                let payload = &it.payload[..it.payload.len().min(FeedEvent::MOST_PAYLOAD_BYTES)];
                let payload = to_unicode(payload.into(), "", decode_as);
                FeedEvent::Message { topic: it.topic, payload, retained: it.retain }
            }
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
        ConnectionError::NetworkTimeout
        | ConnectionError::FlushTimeout
        | ConnectionError::MqttState(StateError::AwaitPingResp) => FeedFailure::TimedOut,
        // It would quote the address.
        ConnectionError::InvalidUrl(_) => FeedFailure::BrokerLost,
        other => FeedFailure::Network(other.to_string()),
    }
}
