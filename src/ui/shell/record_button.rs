use leptos::html::Canvas;
use leptos::task::spawn_local;

use crate::browser::files::download;
use crate::browser::recorder::record_gif;
use crate::ui::prelude::*;
use crate::ui::widgets::Button;

/// Records the preview until it is pressed again.
#[component]
pub fn RecordButton(canvas: NodeRef<Canvas>) -> impl IntoView {
    let app = App::get();
    let seconds = State::new(None::<u64>);
    let stop = StoredValue::new(false);
    let press = move || {
        stop.set_value(seconds.get().is_some());
        let Some(canvas) = canvas.get().filter(|_| !stop.get_value()) else { return };
        seconds.set(Some(0));
        spawn_local(async move {
            let go_on = |elapsed: u64| {
                seconds.set(Some(elapsed));
                !stop.get_value()
            };
            match record_gif(&canvas, go_on).await {
                Ok(gif) => download("glowline.gif", "image/gif", &gif),
                Err(cause) => app.act(|studio| studio.warn(cause)),
            }
            seconds.set(None);
        });
    };
    let label = move || seconds.get().map_or("GIF".into(), |seconds| format!("Stop ({seconds} s)"));
    let name =
        move || if seconds.get().is_some() { "Stop and save the GIF" } else { "Record a GIF" };
    view! { <Button label name class="quiet" on_press=press /> }
}
