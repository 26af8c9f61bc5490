//! Plays what a sign holds, with our own font and effects in place of the sign's.

use std::sync::Arc;

use crate::device::ZoneOutput;
use crate::font::{Library, MatrixFont, Picture};
use crate::frame::{Frame, Pixels, Shape};
use crate::link::Instant;
use crate::show::{Content, Entry, Player, Shown, Surroundings};

/// A font without spacing, so that a picture's pieces join up.
const TIGHT: &str = "tight";

/// A sign's memory, read back into our messages.
#[derive(Default)]
pub struct Showing {
    pub messages: Vec<String>,
    fonts: Library,
    pictures: usize,
}

impl Showing {
    /// The commands that show this picture.
    pub fn picture(&mut self, pixels: Pixels) -> String {
        self.pictures += 1;
        let name = format!("picture-{}", self.pictures);
        self.fonts.set_picture(Picture::new(&name, vec![pixels]));
        format!("{{font {TIGHT}}}{{icon {name}}}{{font {}}}", MatrixFont::STANDARD)
    }
}

pub struct Preview {
    player: Player,
    fonts: Library,
    started: Instant,
    shown: Option<Shown>,
    pub next_change: Option<Instant>,
}

impl Preview {
    pub fn new(shape: Shape) -> Self {
        let (fonts, started, shown, next_change) = Default::default();
        Self { player: Player::new(shape).in_colour(true), fonts, started, shown, next_change }
    }

    /// It starts afresh at `restart`, or else carries on from where it is.
    pub fn show(&mut self, Showing { messages, mut fonts, .. }: Showing, restart: Option<Instant>) {
        fonts.set_font(MatrixFont::new(TIGHT, 1, 0));
        let entries = messages.iter().map(|message| Entry::new(message)).collect();
        self.player.set_content(&Content { entries, ..Content::default() });
        (self.fonts, self.shown, self.started) = (fonts, None, restart.unwrap_or(self.started));
    }

    pub fn update(&mut self, now: Instant, around: Surroundings<'_>) {
        if self.shown.is_none() || self.next_change.is_some_and(|due| due <= now) {
            let around = Surroundings { fonts: &self.fonts, ..around };
            let shown = self.shown.insert(self.player.render(now - self.started, &around));
            self.next_change = shown.next_change.map(|wait| now + wait);
        }
    }

    /// `texts` are what the messages read as, since their pictures may be letters.
    pub fn output(&self, texts: &[Arc<str>]) -> ZoneOutput {
        let Some(Shown { frame, text, entry, .. }) = &self.shown else {
            return ZoneOutput {
                frame: Frame::blank(self.player.shape()),
                text: Some(String::new()),
            };
        };
        let text = entry.and_then(|entry| texts.get(entry)).unwrap_or(text);
        ZoneOutput { frame: frame.clone(), text: Some(text.to_string()) }
    }
}
