//! Puts messages and menu texts on the 40x7 matrix.

use crate::firmware::label::COLUMNS;
use crate::frame::{Frame, Shape};
use crate::link::Instant;
use crate::show::{Content, Message, Player, Shown, Surroundings};

pub const SHAPE: Shape = Shape::Matrix { columns: COLUMNS, rows: 7 };

/// Plays one message at a time.
pub struct Screen {
    message: String,
    player: Player,
    started: Instant,
    shown: Option<Shown>,
    pub value_names: Vec<String>,
    pub next_change: Option<Instant>,
}

impl Screen {
    pub fn new(now: Instant, message: &str) -> Self {
        let mut player = Player::new(SHAPE);
        player.set_content(&Content::message(&Message::without_mistakes(message)));
        Self {
            message: message.into(),
            value_names: player.value_names(),
            player,
            started: now,
            shown: None,
            next_change: None,
        }
    }

    /// Another message than the last plays from its start.
    pub fn show(&mut self, now: Instant, message: &str, surroundings: &Surroundings<'_>) {
        if message != self.message {
            *self = Self::new(now, message);
        }
        let shown = self.player.render(now - self.started, surroundings);
        self.next_change = shown.next_change.map(|wait| now + wait);
        self.shown = Some(shown);
    }

    pub fn frame(&self) -> Frame {
        self.shown.as_ref().map_or_else(|| Frame::blank(SHAPE), |shown| shown.frame.clone())
    }

    pub fn text(&self) -> &str {
        self.shown.as_ref().map_or("", |shown| &shown.text)
    }

    pub fn notices(&self) -> &[String] {
        self.shown.as_ref().map_or(&[], |shown| &shown.notices)
    }
}
