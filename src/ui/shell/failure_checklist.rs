use super::tab_list::tabs_of;
use crate::studio::hardware;
use crate::ui::hookup::{Checklist, TAB};
use crate::ui::prelude::*;
use crate::ui::report::ReportButton;
use crate::ui::tab::Navigation;
use crate::ui::widgets::Button;

/// Stands under the connection's status while that, or the installer, tells of a failure.
#[component]
pub fn FailureChecklist() -> impl IntoView {
    let (app, navigation) = (App::get(), Navigation::get());
    let has_failed = app.watch(|studio| hardware::has_failed(studio.selected()));
    let kind = app.watch(|studio| studio.display().device.kind());
    let is_just_below = move || {
        let tabs = tabs_of(kind.get());
        !navigation.asks_hardware.get() && tabs[navigation.open_among(&tabs)].name == TAB.name
    };
    view! {
        <Show when=move || has_failed.get() && !is_just_below()>
            <div class="card row" role="group" aria-label="What to check">
                <Checklist asks_of_picture=false />
                <Button label="Show the hook-up" on_press=move || navigation.go_to(TAB.name) />
                <Button label="I have something else…" on_press=move || navigation.ask_hardware() />
                <ReportButton />
            </div>
        </Show>
    }
}
