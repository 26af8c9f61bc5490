use crate::browser::updates::{self, Update};
use crate::studio::{Status, Tone};
use crate::ui::prelude::*;
use crate::ui::widgets::Button;

/// What the user should hear of wherever they are: results, failures, unsaved work, an update.
#[component]
pub fn Toasts() -> impl IntoView {
    let app = App::get();
    let latest = app.watch(|studio| studio.toasts.latest().cloned());
    let unsaved = app.watch(|studio| studio.persistence.problem());
    let is_deleted = app.watch(|studio| studio.persistence.is_deleted());
    let update = State::new(None::<Update>);
    updates::watch(move |ready| update.set(Some(ready)));

    let toast = |Status { tone, text }: Status, actions: AnyView| {
        let role = (tone == Tone::Bad).then_some("alert");
        view! { <div class=format!("toast {}", tone.name())><p role=role>{text}</p>{actions}</div> }
    };
    let latest = move || {
        let dismiss = view! { <Button label="Dismiss" class="quiet" on_press=move || app.act(|studio| studio.toasts.dismiss()) /> };
        Some(toast(latest.get()?, dismiss.into_any()))
    };
    let unsaved = move || {
        let status = Status { tone: Tone::Bad, text: unsaved.get()?.to_string() };
        let export = view! { <Button label="Export now" on_press=move || crate::ui::project::export(app) /> };
        Some(toast(status, export.into_any()))
    };
    let deleted = move || {
        let text = "This project has been deleted in another tab. It goes when this tab closes, \
            unless you keep it or change it.";
        let keep = move || app.act(|studio| studio.persistence.save_soon(studio.moment().now));
        let keep = view! { <Button label="Keep it" on_press=keep /> }.into_any();
        is_deleted.get().then(|| toast(Status { tone: Tone::Bad, text: text.into() }, keep))
    };
    let offer = move || {
        Option::as_ref(&update.read())?;
        let text =
            "A new version is ready. Updating reloads the page and interrupts running signs.";
        let actions = view! {
            <Button label="Update" on_press=move || update.read().iter().for_each(Update::install) />
            <Button label="Later" class="quiet" on_press=move || update.set(None) />
        };
        Some(toast(Status { tone: Tone::Plain, text: text.into() }, actions.into_any()))
    };
    view! { <aside class="toasts" aria-label="Notifications" aria-live="polite">{live(latest)} {live(unsaved)} {live(deleted)} {live(offer)}</aside> }
}
