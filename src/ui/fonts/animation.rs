use gloo_timers::callback::Interval;

use crate::font::Picture;
use crate::frame::Pixels;
use crate::ui::prelude::*;

/// The frame that shows now.
pub fn playing(picture: Watched<Picture>, plays: State<bool>) -> Watched<Pixels> {
    let frame_ms = Watched::new(move || picture.with(Picture::frame_ms) as usize);
    let ticks = State::new(0_usize);
    // The effect holds the timer, and drops it when it runs again or ends.
    effect(move || {
        plays.get().then(|| {
            Interval::new(frame_ms.get() as u32, move || ticks.update(|ticks| *ticks += 1))
        })
    });
    Watched::new(move || {
        picture.with(|picture| picture.frames()[ticks.get() % picture.frames().len()].clone())
    })
}
