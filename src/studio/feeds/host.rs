//! What the studio asks of the network, and what its host reports back. A host keeps no state but
//! its open requests, and never tries again by itself.

use std::time::Duration;

/// Names one fetch or one connection to a broker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FeedId(pub(super) u64);

/// Values with equal logins share a connection.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Login {
    pub url: String,
    /// Empty for none.
    pub username: String,
    pub password: String,
}

impl Login {
    /// A broker that has gone silent is given up after twice this at most.
    pub const KEEP_ALIVE: Duration = Duration::from_secs(20);
}

/// A connection of which a broker allows one: it hangs up on any other of the same name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Session {
    pub name: String,
    /// What the broker publishes if the connection breaks.
    pub will: Publication,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Publication {
    pub topic: String,
    pub payload: String,
    pub retain: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FeedRequest {
    Fetch {
        id: FeedId,
        url: String,
        /// Names and values. They are secrets, so a fetch that has any follows no redirect.
        headers: Vec<(String, String)>,
        limit_bytes: usize,
        /// When [`End`](Self::End) comes at the latest, for a host that cannot break a fetch off.
        timeout: Duration,
    },
    /// With a clean session, which has a random name unless it is given.
    Connect {
        id: FeedId,
        login: Login,
        session: Option<Session>,
    },
    /// Comes only after [`FeedEvent::Connected`]. It must be sent even if the filter is subscribed
    /// to already, since that makes the broker repeat its retained messages.
    Subscribe {
        id: FeedId,
        filter: String,
    },
    Unsubscribe {
        id: FeedId,
        filter: String,
    },
    Publish(FeedId, Publication),
    /// Every fetch and connection ends with this, however it went. What was published goes first.
    End(FeedId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FeedEvent {
    /// The browser may hold the request while it asks the user for the local network.
    MayPrompt,
    /// The body that a fetch got. Like a message, it has been through [`to_unicode`](super::to_unicode).
    Payload(Vec<u8>),
    Connected,
    Subscribed {
        filter: String,
        granted: bool,
    },
    Message {
        topic: String,
        /// A host cuts it off at [`MOST_PAYLOAD_BYTES`](Self::MOST_PAYLOAD_BYTES).
        payload: Vec<u8>,
        retained: bool,
    },
    Failed(FeedFailure),
}

impl FeedEvent {
    /// More than any message that the studio takes.
    pub const MOST_PAYLOAD_BYTES: usize = 256 * 1024;
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FeedFailure {
    #[error(
        "The server could not be reached. Check the address, that it is switched on and, for \
         https://, that its certificate is trusted."
    )]
    Unreachable,
    #[error(
        "The server answers, but the page may not read the answer. Either it is an error, such as \
         502 from a server that is down, or the server does not let web pages read it (CORS), as \
         many news sites do not. For that it must send the header Access-Control-Allow-Origin. The \
         glowline command can read it all the same."
    )]
    Cors,
    #[error(
        "The server answers, but the page may not read the answer. Either it is an error, such as \
         502 from a server that is down, or the server does not let web pages send it headers (the \
         CORS preflight failed). For that it must answer OPTIONS, which carries no key, with \
         Access-Control-Allow-Headers: {0}. Every answer needs Access-Control-Allow-Origin."
    )]
    Preflight(String),
    #[error(
        "The server redirects. A request with headers does not follow, since that could give them \
         to another site. Enter the address that it leads to."
    )]
    Redirected,
    #[error(
        "This page is on HTTPS, so the browser blocks plain http:// and ws:// addresses (mixed \
         content). Use https:// or wss://, or run Glowline from localhost. Chrome also takes a \
         local device's IP address or .local name."
    )]
    MixedContent,
    #[error(
        "The browser does not let this page reach your local network or this computer. Allow that \
         in the site's settings, beside the address bar."
    )]
    PermissionDenied,
    #[error(
        "The browser needs your permission to reach your local network or this computer. Allow it \
         when asked. If you are not asked, check that the device is switched on."
    )]
    PermissionUnanswered,
    #[error(
        "The server is off, or it is on your local network, which this page may not reach. For \
         that, open Glowline over HTTPS and allow it in the site's settings."
    )]
    OffOrDenied,
    #[error("The server answered with status {0}.")]
    Status(u16),
    #[error("There was no answer in time.")]
    TimedOut,
    #[error("The answer is larger than the limit of {0} KB.")]
    TooLarge(usize),
    #[error(
        "The broker could not be reached. Check that it is running, that the address is its \
         WebSocket listener's and, for wss://, that its certificate is trusted."
    )]
    BrokerLost,
    #[error(
        "The connection has ended. Either the broker has gone, or another tab or computer has taken the sign over."
    )]
    HungUp,
    #[error("The broker refused: {0}.")]
    Refused(String),
    #[error("The MQTT client did not load. Reload the page when you are online.")]
    NoClient,
    #[error(
        "A browser cannot speak plain MQTT, so only the glowline command can use this address. For the \
         page too, use the broker's ws:// or wss:// address."
    )]
    PlainMqtt,
    #[allow(dead_code, reason = "only the command learns the cause")]
    #[error("The server could not be reached: {0}. Check the address, and that it is running.")]
    Network(String),
}

impl FeedFailure {
    pub(in crate::studio) fn refused_topic(filter: &str) -> Self {
        Self::Refused(format!("the topic “{filter}” is not allowed"))
    }
}
