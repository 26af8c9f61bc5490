use leptos::html::{Canvas, Div};

use super::record_button::RecordButton;
use crate::browser::files::download_url;
use crate::studio::{Moment, Runner};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Chip, Preview, selected_view};

/// The selected display, large and always in view.
#[component]
pub fn Hero() -> impl IntoView {
    let app = App::get();
    let (frame, canvas) = (NodeRef::<Div>::new(), NodeRef::<Canvas>::new());
    let label = app.watch(|studio| studio.selected().label());
    let paused = app.watch(|studio| studio.selected().is_paused());
    let takes_frames = app.watch(|studio| studio.display().device.capabilities().frames);
    let is_likeness = app.watch(|studio| studio.selected().repertoire().is_some());

    let (view, is_calm) = selected_view();

    // A tool, so that a stray click cannot leave an LED flipped. It is put down with its display.
    let flips_on = State::new(None);
    let display = app.watch(|studio| (studio.opened(), studio.display().id));
    let flips = move || takes_frames.get() && flips_on.get() == Some(display.get());
    let on_pick = move |(zone, spot)| {
        if document().fullscreen_element().is_none() {
            app.act(|studio| studio.toggle(zone, spot));
        }
    };
    let on_runner = move |action: fn(&mut Runner, Moment)| {
        app.act(|studio| {
            let moment = studio.moment();
            action(studio.selected_mut(), moment);
        });
    };
    let has_zones = app.watch(|studio| {
        studio.selected().zones().nth(1).is_some() || studio.display().labels_zones
    });
    let labels_zones = app.watch(|studio| studio.display().labels_zones);
    let label_zones = move || {
        app.act(|studio| studio.edit_display("labelling the zones", |it| it.labels_zones ^= true));
    };
    let is_tall = app.watch(|studio| {
        let runner = studio.selected();
        runner.rows() > 2 && studio.display().labels_zones
            || runner.zones().any(|it| it.shape.is_tall())
    });
    let save_png = move || {
        let url = canvas.get().and_then(|canvas| canvas.to_data_url().ok());
        url.inspect(|url| download_url("glowline.png", url));
    };
    let full_screen = move || {
        if frame.get().is_none_or(|frame| frame.request_fullscreen().is_err()) {
            app.act(|studio| studio.warn("This browser does not let the preview fill the screen."));
        }
    };
    view! {
        <div node_ref=frame class="hero" class:tall=move || is_tall.get()>
            <Preview view label canvas on_pick disabled=move || !flips() />
        </div>
        <div class="hero-tools">
            <Button
                label=move || if paused.get() { "Play" } else { "Pause" }
                class="quiet"
                on_press=move || on_runner(Runner::play_or_pause)
            />
            <Show when=takes_frames>
                <Button label="Step" class="quiet" repeats=true on_press=move || on_runner(Runner::step) />
                <Chip label="Flip LEDs" pressed=flips on_press=move || flips_on.set((!flips()).then(|| display.get())) />
            </Show>
            <Show when=has_zones><Chip label="Labels" name="Labels of the zones" pressed=labels_zones on_press=label_zones /></Show>
            <Show when=move || is_calm.get()>
                <Button label="Animate" name="Animate the preview" class="quiet" on_press=move || is_calm.set(false) />
            </Show>
            <span class="spacer" />
            <Button label="PNG" name="Save as PNG" class="quiet" on_press=save_png />
            <RecordButton canvas />
            <Button label="Full screen" class="quiet" on_press=full_screen />
        </div>
        <Show when=is_likeness>
            <p class="likeness muted">"The sign’s own font and effects will look a little different."</p>
        </Show>
    }
}
