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
    pub(crate) const USUAL_FRAME_MS: u32 = 200;

    /// A picture of the first frame's size. The name is tidied; what is past a limit is cut off.
    pub fn new(name: &str, frames: Vec<Pixels>) -> Self {
        let mut picture =
            Self { name: name::tidy(name), frame_ms: Self::USUAL_FRAME_MS, frames: Vec::new() };
        picture.set_frames(frames);
        picture
    }

    /// An animation whose frames last different times. All of a picture's last the same, so the
    /// longer ones are repeated. Also says whether that keeps the times exactly.
    pub(crate) fn timed(name: &str, mut frames: Vec<(Pixels, u32)>) -> (Self, bool) {
        frames.truncate(Self::MAX_FRAMES);
        let repeats = |ms: u32, step: u32| (ms.saturating_add(step / 2) / step).max(1);
        let error = |step: u32| {
            let (mut count, mut error) = (0, 0);
            for &(_, ms) in &frames {
                count += u64::from(repeats(ms, step));
                error += (u64::from(repeats(ms, step)) * u64::from(step)).abs_diff(ms.into());
            }
            if count <= Self::MAX_FRAMES as u64 { error } else { u64::MAX }
        };
        let longest = *Self::FRAME_MS.end();
        let steps = Self::FRAME_MS.rev().step_by(5);
        let step = steps.min_by_key(|&step| error(step)).unwrap_or(longest);
        let mut all = Vec::new();
        for (frame, ms) in &frames {
            let count = if error(step) == u64::MAX { 1 } else { repeats(*ms, step) };
            all.resize(all.len() + count as usize, frame.clone());
        }
        (Self { frame_ms: step, ..Self::new(name, all) }, error(step) == 0)
    }

    /// This and then the other, both whole and at their own pace. `None` if that takes too many frames.
    pub(crate) fn followed_by(&self, other: &Self) -> Option<Self> {
        let (width, rows) = (self.width().max(other.width()), self.rows().max(other.rows()));
        let mut frames = Vec::new();
        for (picture, neighbour) in [(self, other), (other, self)] {
            // A still picture has no pace of its own.
            let is_still =
                picture.frames.len() == 1 && (neighbour.frames.len() > 1 || !frames.is_empty());
            let ms = if is_still { neighbour.frame_ms } else { picture.frame_ms };
            let mut whole = picture.clone();
            whole.resize(width, rows);
            frames.extend(whole.frames.into_iter().map(|frame| (frame, ms)));
        }
        let (first_ms, count) = (frames[0].1, frames.len());
        let (joined, is_exact) = match frames.iter().all(|frame| frame.1 == first_ms) {
            true => (
                Self {
                    frame_ms: first_ms,
                    ..Self::new(&self.name, frames.into_iter().map(|it| it.0).collect())
                },
                true,
            ),
            false => Self::timed(&self.name, frames),
        };
        (is_exact && count <= Self::MAX_FRAMES).then_some(joined)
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

    pub(crate) fn has_colours(&self) -> bool {
        self.frames.iter().any(Pixels::has_colours)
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
            *frame = frame.resized(width.clamp(1, Self::MAX_WIDTH), rows.max(1));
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
    fn longer_frames_are_repeated() {
        let timed = |times: &[u32]| {
            let frames = times.iter().map(|&ms| (Pixels::new(1, 1), ms)).collect();
            let (picture, is_exact) = Picture::timed("", frames);
            (picture.frame_ms(), picture.frames().len(), is_exact)
        };
        assert_eq!(timed(&[120, 120]), (120, 2, true));
        assert_eq!(timed(&[100, 150, 1000]), (50, 25, true));
        assert_eq!(timed(&[30, 30, 5000]), (85, 61, false));
        assert_eq!(timed(&[u32::MAX, 20]), (10_000, 2, false));
    }

    #[test]
    fn added_frames_keep_their_size_and_their_pace() {
        let animation = |art: [&str; 2], ms| {
            Picture::timed("", art.map(|it| (Pixels::from_art(it), ms)).into()).0
        };
        let joined =
            animation(["#", "."], 100).followed_by(&animation([".. .#", "#. .."], 150)).unwrap();
        let at = |elapsed| joined.frame_at(elapsed).to_string().replace('\n', " ");
        assert_eq!(
            [99, 100, 200, 349, 350, 500].map(at),
            ["#. ..", ".. ..", ".. .#", ".. .#", "#. ..", "#. .."]
        );
        assert_eq!(animation(["#", "."], 20).followed_by(&animation(["#", "."], 5000)), None);
    }

    #[test]
    fn a_picture_is_never_empty() {
        assert_eq!(Picture::new("", Vec::new()).frame_at(u64::MAX).to_string(), ".");
    }
}
