//! What holds for a press of any button on the page.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, MouseEvent};

use crate::ui::prelude::*;

pub fn listen(app: App) {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    let listen = |name, handle: fn(App, &Event)| {
        EventListener::new_with_options(&window(), name, options, move |event| handle(app, event))
    };
    StoredValue::new_local([
        // After a first click, another thing's Remove may have moved under the pointer.
        listen("click", |_, event| {
            if event.dyn_ref().is_some_and(|click: &MouseEvent| click.detail() > 1) {
                stop_unless_it_repeats(event);
            }
        }),
        listen("keydown", |_, event| {
            if event
                .dyn_ref()
                .is_some_and(|key: &KeyboardEvent| key.repeat() && key.key() == "Enter")
            {
                stop_unless_it_repeats(event);
            }
        }),
        // What is done in another control is another step to undo, however soon it comes.
        listen("focusin", |app, _| app.end_gesture()),
    ]);
}

fn stop_unless_it_repeats(event: &Event) {
    let Some(target) = event.target().and_then(|it| it.dyn_into::<Element>().ok()) else { return };
    let is_in = |selector| target.closest(selector).is_ok_and(|found| found.is_some());
    if is_in("button") && !is_in("[data-repeats]") {
        event.prevent_default();
        event.stop_propagation();
    }
}
