//! Keys that work anywhere outside a text box.

use leptos::ev::{KeyboardEvent, keydown};
use web_sys::Element;

use crate::studio::values;
use crate::ui::prelude::*;
use crate::ui::widgets::history_step;

const TAKES_TYPING: &str = "textarea, select, dialog, input:not([type=range], [type=checkbox])";

pub fn listen(app: App) {
    let listener = window_event_listener(keydown, move |event| {
        let typing = event_target::<Element>(&event)
            .closest(TAKES_TYPING)
            .is_ok_and(|found| found.is_some());
        if !typing && !event.default_prevented() && !event.alt_key() && handle(app, &event) {
            event.prevent_default();
        }
    });
    on_cleanup(|| listener.remove());
}

fn handle(app: App, event: &KeyboardEvent) -> bool {
    let mut handled = true;
    match (history_step(event), event.key().to_lowercase().parse()) {
        (Some(step), _) => app.act(step),
        (None, Ok(key)) if !(event.repeat() || event.ctrl_key() || event.meta_key()) => {
            app.act(|studio| handled = values::press_counter_key(studio, key))
        }
        _ => handled = false,
    }
    handled
}
