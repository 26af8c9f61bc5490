//! What the editor and the operator's screen both show of the selected display's link.

use super::widgets::Button;
use crate::project::Action;
use crate::studio::actions;
use crate::ui::prelude::*;

#[component]
pub fn ConnectionStatus() -> impl IntoView {
    let status = App::get().watch(|studio| studio.selected().status());
    view! {
        <p role="status" aria-label="Connection">
            <i class=move || format!("light {}", status.get().tone.name()) />
            {move || status.get().text}
        </p>
    }
}

/// Shows while an action has taken over the brightness.
#[component]
pub fn UsualBrightness() -> impl IntoView {
    let app = App::get();
    let is_overruled = app.watch(|studio| studio.running.overrules_brightness());
    let give_back = move || {
        app.act(|it| _ = actions::operate(it, "Usual brightness", &[Action::Brightness(None)]))
    };
    view! { <Show when=is_overruled><Button label="Usual brightness" on_press=give_back /></Show> }
}
