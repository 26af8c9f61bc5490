//! One display's picture on a zone of another.

use std::sync::Arc;

use crate::device::{Zone, ZoneScene};
use crate::frame::{Brightness, Frame, Pixels, Shape};
use crate::link::Instant;

/// A display's picture, as another display may show it.
pub(super) struct MirroredFrame {
    pub pixels: Pixels,
    pub text: Arc<str>,
    pub brightness: Option<Brightness>,
    pub next_change: Option<Instant>,
}

impl MirroredFrame {
    /// On a matrix zone: in the middle of a wider one, or cut by a smaller one, with a notice.
    pub fn on(&self, zone: &Zone) -> Option<(ZoneScene, Option<String>)> {
        let Zone { id, shape: shape @ Shape::Matrix { columns, rows }, .. } = *zone else {
            return None;
        };
        let (width, height) = (self.pixels.width(), self.pixels.rows());
        let margin = columns.saturating_sub(width) / 2;
        let fitted = self.pixels.mapped([columns, rows], &|x, y| [x.wrapping_sub(margin), y]);
        let notice = (width > columns || height > rows)
            .then(|| format!("The {width} × {height} picture is cut to this {shape}."));
        let frame = Frame::Matrix(fitted);
        let (text, next_change) = (self.text.clone(), self.next_change);
        Some((ZoneScene { id, frame, text, next_change, interruption: None, script: None }, notice))
    }
}
