//! What the signs that store pages and play them by themselves share.

mod playlist;
mod preview;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(super) mod rig;

use std::sync::Arc;

pub(super) use playlist::Playlist;
pub(super) use preview::{Preview, Showing};

use super::{JobState, Zone, ZoneId};
use crate::frame::Shape;
use crate::link::Instant;
use crate::show::Content;
use crate::show::script::Repertoire;

pub trait PagedSign {
    fn repertoire(&self) -> &'static Repertoire;

    /// Whether it shows nothing but what has been saved to it.
    fn shows_only_saved(&self) -> bool;

    /// What the user must agree to before it is saved to. Empty if nothing.
    fn warning(&self) -> &'static str;

    /// The playlist as the project has it, without the allowances that are made for typing.
    fn follow_playlist(&mut self, now: Instant, content: &Arc<Content>);

    /// Stores the playlist once, as soon as the sign is ready.
    fn save(&mut self);

    fn cancel(&mut self);

    fn standing(&self) -> Standing;
}

/// How the playlist stands with the sign.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Standing {
    /// The saving that runs, or that has failed. Only `holds` tells of success.
    pub job: JobState,
    pub holds: Holds,
    /// Why it cannot be saved.
    pub obstacle: Option<String>,
    /// How much it takes of how much there is, and of what.
    pub size: (usize, usize, &'static str),
    pub losses: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Holds {
    /// There is no sign to save to.
    #[default]
    Unknown,
    Other,
    /// The playlist, with a clock that is wrong.
    WrongTime,
    Playlist,
}

impl Standing {
    pub fn can_be_saved(&self) -> bool {
        self.holds != Holds::Unknown && self.obstacle.is_none() && !self.is_saving()
    }

    pub fn is_saving(&self) -> bool {
        matches!(self.job, JobState::Running { .. })
    }
}

pub(super) fn zone(shape: Shape) -> Zone {
    Zone { has_colours: true, ..Zone::new(ZoneId(0), "Sign".into(), shape, 0) }
}

/// For a saving that has been asked for, and waits for its sign.
pub(super) fn waiting() -> JobState {
    JobState::Running { doing: "Waiting for the sign…".into(), done: 0.0 }
}
