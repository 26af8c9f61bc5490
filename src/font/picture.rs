//! Icons and frame-by-frame animations.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::name;
use super::saved::SavedPicture;
use crate::frame::Pixels;

/// An icon or, with more than one frame, an animation. Its frames are all of one size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "SavedPicture", into = "SavedPicture")]
pub struct Picture {
    name: String,
    frame_ms: u32,
    frames: Vec<Pixels>,
}

impl Picture {
    /// The most columns in a picture.
    pub const MAX_WIDTH: usize = 160;
    /// The most frames in an animation.
    pub const MAX_FRAMES: usize = 64;
    /// How long a frame may last, in milliseconds.
    pub const FRAME_MS: RangeInclusive<u32> = 20..=10_000;
    pub(super) const USUAL_FRAME_MS: u32 = 200;

    /// A picture of the first frame's size. The name is tidied; what is past a limit is cut off.
    pub fn new(name: &str, frames: Vec<Pixels>) -> Self {
        let mut picture =
            Self { name: name::tidy(name), frame_ms: Self::USUAL_FRAME_MS, frames: Vec::new() };
        picture.set_frames(frames);
        picture
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Renames it. Anything but letters, digits, `-` and `_` becomes `-`.
    pub fn set_name(&mut self, name: &str) {
        self.name = name::tidy(name);
    }

    /// Its height.
    pub fn rows(&self) -> usize {
        self.frames[0].rows()
    }

    /// Its width.
    pub fn width(&self) -> usize {
        self.frames[0].width()
    }

    /// Its frames: at least one.
    pub fn frames(&self) -> &[Pixels] {
        &self.frames
    }

    /// Replaces the frames, and gives all of them the size of the first.
    pub fn set_frames(&mut self, frames: Vec<Pixels>) {
        self.frames = frames;
        self.frames.resize(self.frames.len().clamp(1, Self::MAX_FRAMES), Pixels::default());
        self.resize(self.width(), self.rows());
    }

    /// Adds or cuts columns at the right and rows at the bottom.
    pub fn resize(&mut self, width: usize, rows: usize) {
        for frame in &mut self.frames {
            let mut columns = frame.columns().to_vec();
            columns.resize(width.clamp(1, Self::MAX_WIDTH), 0);
            *frame = Pixels::from_columns(columns, rows.max(1));
        }
    }

    /// How long each frame lasts, in milliseconds.
    pub fn frame_ms(&self) -> u32 {
        self.frame_ms
    }

    /// Sets how long each frame lasts, within [`Self::FRAME_MS`].
    pub fn set_frame_ms(&mut self, milliseconds: u32) {
        self.frame_ms = milliseconds.clamp(*Self::FRAME_MS.start(), *Self::FRAME_MS.end());
    }

    /// The frame that shows this long after the start. An animation loops.
    pub fn frame_at(&self, elapsed_ms: u64) -> &Pixels {
        &self.frames[(elapsed_ms / u64::from(self.frame_ms) % self.frames.len() as u64) as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_animation_loops_through_frames_of_one_size() {
        let picture = Picture::new("blink", ["#. .#", "###"].map(Pixels::from_art).into());
        let at = |elapsed| picture.frame_at(elapsed).to_string();
        assert_eq!([at(199), at(200), at(400)], ["#.\n.#", "##\n..", "#.\n.#"]);
    }

    #[test]
    fn a_picture_is_never_empty() {
        assert_eq!(Picture::new("", Vec::new()).frame_at(u64::MAX).to_string(), ".");
    }
}
