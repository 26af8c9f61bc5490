//! `--serve`: the phone's page, the picture for OBS, and the HTTP interface.
//!
//! The server has a thread of its own. This file is its side in the command's loop.

mod address;
mod listener;
mod picture;
mod routes;
mod token;

use std::net::{SocketAddr, TcpListener};
use std::time::Duration;

use hyper::body::Bytes;
use tokio::sync::{oneshot, watch};

pub use self::address::{Invitation, parse_address};
pub use self::token::{TOKEN_VARIABLE, Token};

use self::routes::Routes;
use super::Failure;
use super::event::Events;
use crate::link::Instant;
use crate::project::Action;
use crate::studio::remote::reports;
use crate::studio::{Studio, actions};

const SHORTEST_FRAME: Duration = Duration::from_millis(30);

/// What the server's thread asks of the loop.
pub enum Request {
    Actions(Vec<Action>, oneshot::Sender<Result<(), String>>),
    State(oneshot::Sender<String>),
    /// A stream has begun, and needs everything.
    Watch,
}

/// The latest server-sent event of each kind. A slow reader misses those between.
type Latest = [Bytes; 3];

pub struct Server {
    /// For the phones, and for the picture alone.
    streams: [watch::Sender<Latest>; 2],
    /// The event that holds the controls, and the studio's revision that it is of.
    controls: Option<(u32, Bytes)>,
    has_newcomer: bool,
    not_before: Instant,
}

impl Server {
    /// Gives the address that it has got, which has a port even if 0 was asked for.
    pub fn start(
        address: SocketAddr,
        token: Token,
        events: Events,
    ) -> Result<(Self, SocketAddr), Failure> {
        let streams: [watch::Sender<Latest>; 2] = Default::default();
        let started = TcpListener::bind(address).and_then(|socket| {
            let bound = socket.local_addr()?;
            listener::spawn(socket, Routes::new(token, events, streams.clone())).map(|()| bound)
        });
        let bound = started.map_err(|cause| {
            Failure::Port(format!(
                "Cannot serve on {address}: {cause}. Choose another port, or an address of this computer."
            ))
        })?;
        Ok((
            Self { streams, controls: None, has_newcomer: false, not_before: Instant::ZERO },
            bound,
        ))
    }

    pub fn handle(&mut self, request: Request, studio: &mut Studio) {
        match request {
            Request::Actions(all, answer) => _ = answer.send(actions::perform(studio, &all)),
            Request::State(answer) => {
                studio.settle();
                answer.send(state(studio)).ok();
            }
            Request::Watch => self.has_newcomer = true,
        }
    }

    /// Tells the streams what has changed. Gives the time to try again, if it is too soon.
    pub fn follow(&mut self, studio: &Studio) -> Option<Instant> {
        let now = studio.moment().now;
        let [has_phones, has_displays] = self.streams.each_ref().map(|it| it.receiver_count() > 0);
        if now < self.not_before || !(has_phones || has_displays) {
            return (has_phones || has_displays).then_some(self.not_before);
        }
        let pictures = |room| event("pictures", &picture::all(studio, room));
        let latest = [
            has_phones.then(|| {
                [self.controls(studio), event("state", &state(studio)), pictures(picture::PHONE)]
            }),
            has_displays.then(|| [Bytes::new(), Bytes::new(), pictures(picture::SCREEN)]),
        ];
        for (stream, latest) in self.streams.iter().zip(latest) {
            if let Some(latest) = latest.filter(|it| self.has_newcomer || *it != *stream.borrow()) {
                stream.send_replace(latest);
            }
        }
        (self.has_newcomer, self.not_before) = (false, now + SHORTEST_FRAME);
        None
    }

    fn controls(&mut self, studio: &Studio) -> Bytes {
        self.controls.take_if(|(revision, _)| *revision != studio.revision());
        let new = || (studio.revision(), event("controls", &reports::controls(studio)));
        self.controls.get_or_insert_with(new).1.clone()
    }
}

fn state(studio: &Studio) -> String {
    reports::state(studio, reports::sensors(studio))
}

fn event(name: &str, json: &str) -> Bytes {
    format!("event: {name}\ndata: {json}\n\n").into()
}
