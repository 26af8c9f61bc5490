//! Resizing that gives back what it has cut off.

use crate::ui::prelude::*;

const CUT: &str = "Some pixels no longer fit. They come back if you make it larger again next, and \
    with Undo.";

/// A drawing as it was before a run of resizes, and as the last of them left it.
pub struct Uncut<T>(Option<(T, T)>);

impl<T> Default for Uncut<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Clone + PartialEq> Uncut<T> {
    /// `lit` counts a drawing's pixels.
    pub fn resized(&mut self, drawing: T, resize: &dyn Fn(&mut T), lit: fn(&T) -> usize) -> T {
        let lit_before = lit(&drawing);
        let whole = self.0.take().filter(|(_, cut)| *cut == drawing).map_or(drawing, |it| it.0);
        let mut resized = whole.clone();
        resize(&mut resized);
        if lit(&resized) < lit_before {
            App::get().act(|studio| studio.tell(CUT));
        }
        self.0 = Some((whole, resized.clone()));
        resized
    }
}
