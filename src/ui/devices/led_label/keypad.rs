use super::{keyboard, send};
use crate::device::led_label::{Input, Key, Unit};
use crate::ui::prelude::*;
use crate::ui::widgets::Button;

/// The three buttons and the remote control.
#[component]
pub fn Keypad() -> impl IntoView {
    let app = App::get();
    keyboard::listen(app);
    let guide = app.watch_unit(Unit::guide);
    let key = move |(key, shortcut): (Key, &'static str)| {
        view! {
            <button type="button" on:click=move |_| send(app, Input::Press(key))>
                {key.name()}
                <kbd aria-hidden="true">{shortcut}</kbd>
            </button>
        }
    };
    let buttons = [(Key::Up, "↑"), (Key::Down, "↓"), (Key::Set, "S")];
    let digits = (0..10).map(|digit| (Key::Digit(digit), ""));
    let others = [
        (Key::ProgUp, "+"),
        (Key::ProgDown, "−"),
        (Key::VolumeDown, "←"),
        (Key::VolumeUp, "→"),
        (Key::Menu, "M"),
        (Key::Mute, "U"),
        (Key::Power, "P"),
    ];
    view! {
        <div class="keypad" data-repeats>
            <fieldset class="buttons">
                <legend>"Buttons"</legend>
                {buttons.into_iter().map(key).collect_views()}
                <Button label="Hold UP + SET: service" on_press=move || send(app, Input::OpenService) />
            </fieldset>
            <fieldset>
                <legend>"Remote control"</legend>
                <div class="digits">{digits.map(key).collect_views()}</div>
                <div class="others">{others.into_iter().map(key).collect_views()}</div>
            </fieldset>
            <p class="muted" aria-live="polite">{move || guide.get()}</p>
        </div>
    }
}
