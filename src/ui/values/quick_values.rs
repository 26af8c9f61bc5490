use leptos::prelude::*;

use super::controls::ValueControls;
use crate::ui::App;

/// The values in the selected display's messages, within reach: a scoreboard's buttons.
#[component]
pub fn QuickValues() -> impl IntoView {
    let app = App::get();
    let names = app.watch(|studio| {
        let known = studio.values();
        let is_reading =
            |name: &String| known.contains_key(name) && studio.project().value(name).is_none();
        studio
            .selected()
            .value_names()
            .into_iter()
            .filter(|name| !is_reading(name))
            .collect::<Vec<_>>()
    });
    let item = |name: String| {
        view! { <div class="quick-value"><b>{name.clone()}</b><ValueControls name /></div> }
    };
    view! {
        <div class="quick-values" role="group" aria-label="Values in use">
            <For each=move || names.get() key=String::clone children=item />
        </div>
    }
}
