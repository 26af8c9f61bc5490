use super::keypad::Keypad;
use super::slot_box::SlotBox;
use super::{edit, send};
use crate::device::led_label::{Input, Setup, Slot, project_values_in};
use crate::ui::devices::real_leds::RealLeds;
use crate::ui::prelude::*;
use crate::ui::values::QuickValues;

/// What stands under the preview: the shown slot's message, the keys, and the way to real LEDs.
#[component]
pub fn Front() -> impl IntoView {
    let app = App::get();
    let saved = app.watch_setup(|it: &Setup| (it.selected, it.slots[it.selected].text.clone()));
    let on_change = move |typed: String| {
        // First, so that no half-typed command shows in between.
        send(app, Input::Typed);
        edit(app, "typing", |setup| setup.slots[setup.selected] = Slot::new(&typed));
    };
    let about = app.watch_setup(|setup: &Setup| {
        let slot = setup.selected;
        setup
            .fallback_note(slot)
            .unwrap_or_else(|| format!("This is slot {slot}. It is kept as you type."))
    });
    let names = Watched::new(move || saved.with(|(_, text)| project_values_in(text)));
    view! {
        <SlotBox label="Message" text=move || saved.get().1 is_strict=true on_change />
        <p class="slot-about muted">{move || about.get()}</p>
        <Keypad />
        <QuickValues of=names />
        <RealLeds about="Nothing is sent to an original Led Label: its PC protocol is unknown. Any matrix can show this one’s picture, and an Arduino with a chain of modules can be the whole unit, with the computer off." />
    }
}
