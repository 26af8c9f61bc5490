//! Saving to a sign that stores pages and plays them by itself.

use super::job::Job;
use crate::device::paged::{PagedSign, Standing};
use crate::studio::paged;
use crate::ui::prelude::*;
use crate::ui::widgets::ConfirmButton;

#[component]
pub fn SavePages() -> impl IntoView {
    let app = App::get();
    let standing = app.watch(|studio| {
        studio.selected().device().paged().map(PagedSign::standing).unwrap_or_default()
    });
    let state = app.watch(|studio| paged::state(studio.selected()));
    let warning = app.read(|studio| studio.selected().device().paged().map(PagedSign::warning));
    let act = move |action: fn(&mut dyn PagedSign)| {
        app.act(|studio| studio.selected_mut().device_mut().paged_mut().map_or((), action));
    };
    let size = Watched::new(move || standing.with(|it| it.size));
    let gauge = move || {
        let (used, room, unit) = size.get();
        format!("{used} of {room} {unit}")
    };
    let losses = move || {
        let Standing { obstacle, losses, .. } = standing.get();
        let obstacle = obstacle.map(|it| format!("This cannot be saved yet. {it}"));
        Vec::from_iter(obstacle.into_iter().chain(losses))
    };
    let losses = Watched::new(losses);
    let job = Watched::new(move || standing.with(|it| it.job.clone()));
    view! {
        <div class="sign" role="group" aria-label="Without a computer">
            <ConfirmButton
                label="Save to the sign"
                question=warning.unwrap_or_default()
                confirm="Erase and save"
                disabled=move || !standing.with(Standing::can_be_saved)
                on_confirm=move || act(|sign| sign.save())
            />
            <label class="muted">
                <meter max=move || size.get().1.to_string() value=move || size.get().0.to_string() />
                {gauge}
            </label>
            <p aria-live="polite" class=move || state.get().1.name()>{move || state.get().0.to_owned()}</p>
            <ul>{live(move || losses.get().into_iter().map(|loss| view! { <li>{loss}</li> }).collect_views())}</ul>
        </div>
        <Job state=job on_cancel=move || act(|sign| sign.cancel()) />
    }
}
