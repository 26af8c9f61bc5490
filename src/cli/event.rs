//! What the command's threads send to its loop.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use super::port_worker::PortNews;
use super::serve::Request;
use crate::project::{Action, Project};
use crate::studio::{FeedEvent, FeedId};

/// A thread that finds the queue full waits, and so holds back whoever writes to it.
const MOST_WAITING: usize = 32;

pub type Events = SyncSender<Event>;

pub enum Event {
    /// With the number of the opening that it belongs to.
    Port(u64, PortNews),
    Feed(FeedId, FeedEvent),
    Served(Request),
    /// From standard input.
    Line(Result<Action, String>),
    /// The project's file has changed.
    Project(Result<Box<Project>, String>),
    Stop,
}

pub fn queue() -> (Events, Receiver<Event>) {
    sync_channel(MOST_WAITING)
}
