use std::time::Duration;

use gloo_timers::future::TimeoutFuture;
use web_sys::HtmlCanvasElement;

use super::canvas::{context_of, new_canvas, pixels_of};
use super::now;
use crate::preview::Recording;

const LONGEST: Duration = Duration::from_secs(30);
const WIDEST: u32 = 960;
const SAMPLE_MS: u32 = 20;

/// Records a canvas for as long as `go_on`, which gets the seconds so far, says so.
pub async fn record_gif(
    source: &HtmlCanvasElement,
    go_on: impl Fn(u64) -> bool,
) -> Result<Vec<u8>, String> {
    let shrink = source.width().div_ceil(WIDEST).max(1);
    let size = [source.width(), source.height()].map(|side| (side / shrink).max(1));
    let copy = new_canvas(size);
    let take_picture = || {
        let [width, height] = size.map(f64::from);
        let copy = copy.as_ref()?;
        let context = context_of(copy)?;
        context
            .draw_image_with_html_canvas_element_and_dw_and_dh(source, 0.0, 0.0, width, height)
            .ok()?;
        pixels_of(copy)
    };

    let mut recording = Recording::new(size.map(|side| side as u16)).map_err(|e| e.to_string())?;
    let (started, mut last) = (now(), Vec::new());
    loop {
        let elapsed = now() - started;
        let picture = take_picture().ok_or("The browser does not let the preview be read.")?;
        if picture != last {
            recording.add(elapsed, &picture).map_err(|error| error.to_string())?;
            last = picture;
        }
        if elapsed >= LONGEST || !go_on(elapsed.as_secs()) {
            return recording.finish(elapsed).map_err(|error| error.to_string());
        }
        TimeoutFuture::new(SAMPLE_MS).await;
    }
}
