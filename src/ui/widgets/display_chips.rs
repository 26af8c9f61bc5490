use crate::project::DisplayId;
use crate::ui::prelude::*;

/// The project's displays, each with a light for its connection. A press selects one.
#[component]
pub fn DisplayChips() -> impl IntoView {
    let app = App::get();
    let displays = app.watch(|studio| {
        studio
            .project()
            .displays
            .iter()
            .map(|display| (display.id, display.name.clone()))
            .collect::<Vec<_>>()
    });
    let chip = move |(id, name): (DisplayId, String)| {
        let pressed = app.watch(move |studio| (studio.display().id == id).to_string());
        let status = app.watch(move |studio| {
            studio.displays.get(id).map(|runner| runner.status()).unwrap_or_default()
        });
        view! {
            <button
                type="button"
                class="chip"
                aria-pressed=move || pressed.get()
                title=move || status.get().text
                on:click=move |_| app.act(|studio| studio.select(id))
            >
                <i class=move || format!("light {}", status.get().tone.name()) />
                {if name.trim().is_empty() { "Unnamed".into() } else { name }}
            </button>
        }
        .into_any()
    };
    live(move || displays.get().into_iter().map(chip).collect_views())
}
