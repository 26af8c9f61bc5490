//! What each path answers.

use std::convert::Infallible;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use futures_util::stream;
use http_body_util::combinators::UnsyncBoxBody;
use http_body_util::{BodyExt, Full, LengthLimitError, Limited, StreamBody};
use hyper::body::{Body, Bytes, Frame, Incoming};
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Method, StatusCode};
use tokio::sync::{oneshot, watch};
use tokio::time::timeout;

use super::{Latest, Request, Token};
use crate::cli::event::{Event, Events};
use crate::link::Allowance;
use crate::link::Instant;
use crate::studio::remote::{ACTIONS, MOST_BYTES, parse_actions};

/// For a request's head, for its body, and for the next request.
pub const LONGEST_WAIT: Duration = Duration::from_secs(10);
/// Fewer than there may be connections, so that actions always get through.
const MOST_STREAMS: usize = 32;
/// A page takes a stream that stays silent for longer as lost.
const HEARTBEAT: Duration = Duration::from_secs(3);

const TEXT: &str = "text/plain; charset=utf-8";
const SCRIPT: &str = "text/javascript";
const STYLE: &str = "text/css";
/// They hold nothing of the project, and so need no token.
const FILES: [(&str, &str, &str); 11] = [
    ("/", "text/html; charset=utf-8", include_str!("../../../public/remote.html")),
    ("/icon.svg", "image/svg+xml", include_str!("../../../public/icon.svg")),
    ("/remote/main.js", SCRIPT, include_str!("../../../public/remote/main.js")),
    ("/remote/controls.js", SCRIPT, include_str!("../../../public/remote/controls.js")),
    ("/remote/dom.js", SCRIPT, include_str!("../../../public/remote/dom.js")),
    ("/remote/http_link.js", SCRIPT, include_str!("../../../public/remote/http_link.js")),
    ("/remote/picture.js", SCRIPT, include_str!("../../../public/remote/picture.js")),
    ("/remote/remote.css", STYLE, include_str!("../../../style/remote.css")),
    ("/remote/base.css", STYLE, include_str!("../../../style/base.css")),
    ("/remote/widgets.css", STYLE, include_str!("../../../style/widgets.css")),
    ("/remote/run.css", STYLE, include_str!("../../../style/run.css")),
];

type Response = hyper::Response<UnsyncBoxBody<Bytes, Infallible>>;

struct Refusal(StatusCode, String);

pub struct Routes {
    token: Token,
    events: Events,
    streams: [watch::Sender<Latest>; 2],
    started: std::time::Instant,
    /// For requests that change something, and for those that read. Strangers use up neither.
    allowances: Mutex<[Allowance; 2]>,
}

impl Routes {
    pub fn new(token: Token, events: Events, streams: [watch::Sender<Latest>; 2]) -> Self {
        let (started, allowances) = (std::time::Instant::now(), Mutex::new([ACTIONS; 2]));
        Self { token, events, streams, started, allowances }
    }

    pub fn has_token(&self, request: &hyper::Request<Incoming>) -> bool {
        self.token.is_in(request.headers())
    }

    pub async fn answer(
        self: Arc<Self>,
        request: hyper::Request<Incoming>,
        has_token: bool,
    ) -> Response {
        let file = FILES.iter().find(|(path, ..)| *path == request.uri().path());
        let answer = match file.filter(|_| request.method() == Method::GET) {
            Some(&(_, kind, contents)) => Ok(response(kind, Full::from(contents))),
            None if has_token => self.route(request).await,
            None => Err(Refusal::new(
                StatusCode::UNAUTHORIZED,
                "Send the header Authorization: Bearer TOKEN, with the sign's token.",
            )),
        };
        answer.unwrap_or_else(Refusal::into_response)
    }

    async fn route(&self, request: hyper::Request<Incoming>) -> Result<Response, Refusal> {
        self.keep_to_rate(request.method() == Method::GET)?;
        match (request.method(), request.uri().path()) {
            (&Method::POST, "/actions") => {
                let wrong = |cause| Refusal(StatusCode::BAD_REQUEST, cause);
                let actions = parse_actions(&read(request.into_body()).await?).map_err(wrong)?;
                self.ask(|answer| Request::Actions(actions, answer)).await?.map_err(wrong)?;
                Ok(response(TEXT, Full::from("ok\n")))
            }
            (&Method::GET, "/state") => {
                Ok(response("application/json", Full::from(self.ask(Request::State).await? + "\n")))
            }
            (&Method::GET, "/events") => self.stream(request.uri().query() == Some("view=display")),
            _ => Err(Refusal::new(
                StatusCode::NOT_FOUND,
                "There are POST /actions, GET /state and GET /events.",
            )),
        }
    }

    fn keep_to_rate(&self, only_reads: bool) -> Result<(), Refusal> {
        let now = Instant::ZERO + self.started.elapsed();
        let is_allowed =
            self.allowances.lock().is_ok_and(|mut it| it[usize::from(only_reads)].take(now));
        is_allowed.then_some(()).ok_or_else(|| {
            Refusal::new(
                StatusCode::TOO_MANY_REQUESTS,
                "There are too many requests. Wait a second.",
            )
        })
    }

    async fn ask<T>(
        &self,
        request: impl FnOnce(oneshot::Sender<T>) -> Request,
    ) -> Result<T, Refusal> {
        let (answer, answered) = oneshot::channel();
        self.tell(request(answer));
        answered
            .await
            .map_err(|_| Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "The sign is stopping."))
    }

    /// This may wait for room, but not for long, as the loop itself waits for nothing.
    fn tell(&self, request: Request) {
        self.events.send(Event::Served(request)).ok();
    }

    fn stream(&self, is_picture_alone: bool) -> Result<Response, Refusal> {
        if self.streams.iter().map(watch::Sender::receiver_count).sum::<usize>() >= MOST_STREAMS {
            let cause = format!("{MOST_STREAMS} pages are watching already.");
            return Err(Refusal(StatusCode::SERVICE_UNAVAILABLE, cause));
        }
        let latest = self.streams[usize::from(is_picture_alone)].subscribe();
        self.tell(Request::Watch);
        let frames = stream::unfold((latest, Latest::default()), |(mut latest, mut sent)| async {
            let mut news = Vec::new();
            match timeout(HEARTBEAT, latest.changed()).await {
                Ok(changed) => {
                    changed.ok()?;
                    let before = std::mem::replace(&mut sent, latest.borrow_and_update().clone());
                    let fresh = sent.iter().zip(&before).filter(|(new, old)| new != old);
                    fresh.for_each(|(event, _)| news.extend_from_slice(event));
                }
                Err(_) => news.extend(b":\n\n"),
            }
            Some((Ok(Frame::data(news.into())), (latest, sent)))
        });
        Ok(response("text/event-stream", StreamBody::new(frames)))
    }
}

impl Refusal {
    fn new(status: StatusCode, cause: &str) -> Self {
        Self(status, cause.into())
    }

    fn into_response(self) -> Response {
        let mut response = response(TEXT, Full::from(self.1 + "\n"));
        *response.status_mut() = self.0;
        match self.0 {
            StatusCode::UNAUTHORIZED => set(&mut response, header::WWW_AUTHENTICATE, "Bearer"),
            StatusCode::TOO_MANY_REQUESTS => set(&mut response, header::RETRY_AFTER, "1"),
            _ => {}
        }
        response
    }
}

async fn read(body: Incoming) -> Result<Bytes, Refusal> {
    let too_large = || {
        Refusal(
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("Send at most {} KB at once.", MOST_BYTES / 1024),
        )
    };
    if body.size_hint().lower() > MOST_BYTES as u64 {
        return Err(too_large());
    }
    match timeout(LONGEST_WAIT, Limited::new(body, MOST_BYTES).collect()).await {
        Ok(Ok(whole)) => Ok(whole.to_bytes()),
        Ok(Err(cause)) if cause.is::<LengthLimitError>() => Err(too_large()),
        _ => Err(Refusal::new(StatusCode::REQUEST_TIMEOUT, "The body did not arrive whole.")),
    }
}

fn response(
    kind: &'static str,
    body: impl Body<Data = Bytes, Error = Infallible> + Send + 'static,
) -> Response {
    let mut response = Response::new(body.boxed_unsync());
    set(&mut response, header::CONTENT_TYPE, kind);
    set(&mut response, header::CACHE_CONTROL, "no-store");
    set(&mut response, header::X_CONTENT_TYPE_OPTIONS, "nosniff");
    response
}

fn set(response: &mut Response, name: HeaderName, value: &'static str) {
    response.headers_mut().insert(name, HeaderValue::from_static(value));
}
