//! Writing messages.

use leptos::prelude::*;

use super::widgets::TextField;
use super::{App, Tab};
use crate::show::Content;

pub(super) const TABS: &[Tab] = &[];

/// The selected zone's message.
#[component]
pub fn ZoneMessage() -> impl IntoView {
    let app = App::get();
    let value = app.watch(|studio| {
        let entry = studio.selected().content().and_then(|content| content.entries.first());
        entry.map(|entry| entry.message.clone()).unwrap_or_default()
    });
    let on_change = move |text: String| {
        app.act(|studio| {
            studio.edit_content("typing", |content| *content = Content::message(&text))
        });
    };
    view! { <TextField label="Message" class="wide" value on_change /> }
}
