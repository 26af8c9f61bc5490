use leptos::ev::KeyboardEvent;
use leptos::html::Select;
use wasm_bindgen::prelude::*;
use web_sys::HtmlSelectElement;

use crate::device::Kind;
use crate::project::DisplayId;
use crate::ui::prelude::*;
use crate::ui::widgets::tone_class;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["HTMLSelectElement", "prototype", "showPicker"], js_name = call)]
    fn show_picker(select: &HtmlSelectElement) -> Result<(), JsValue>;
}

/// The project's displays, each with a light for its connection, and the way to another.
#[component]
pub fn DisplayPicker() -> impl IntoView {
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
                <i class=move || format!("light {}", tone_class(status.get().tone)) />
                {if name.trim().is_empty() { "Unnamed".into() } else { name }}
            </button>
        }
        .into_any()
    };
    let adder = NodeRef::<Select>::new();
    let add = move |_| {
        let Some(adder) = adder.get() else { return };
        Kind::from_slug(&adder.value()).inspect(|&kind| app.act(|studio| studio.add_display(kind)));
        adder.set_selected_index(0);
    };
    // On a closed list these keys would choose, and so add a display at every press.
    let open_by_key = move |event: KeyboardEvent| {
        let key = event.key();
        let moves = ["Arrow", "Page", "Home", "End"].iter().any(|start| key.starts_with(start));
        let seeks = key.trim().chars().count() == 1 && !(event.ctrl_key() || event.meta_key());
        let is_closed = |adder: &HtmlSelectElement| !adder.matches(":open").unwrap_or(false);
        if let Some(adder) =
            adder.get().filter(|it| (moves || seeks) && !event.alt_key() && is_closed(it))
        {
            event.prevent_default();
            show_picker(&adder).ok();
        }
    };
    let option = |kind: &Kind| view! { <option value=kind.slug()>{kind.name()}</option> };
    view! {
        <nav class="displays" aria-label="Displays">
            {live(move || displays.get().into_iter().map(chip).collect_views())}
            <select node_ref=adder class="chip" aria-label="Add a display" on:change=add on:keydown=open_by_key>
                <option value="">"Add a display…"</option>
                {Kind::ALL.iter().map(option).collect_views()}
            </select>
        </nav>
    }
}
