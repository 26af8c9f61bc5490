use leptos::ev::KeyboardEvent;

use crate::playback::Notification;
use crate::project::Action;
use crate::studio::actions;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Checkbox, Form, TextField, focus_soon};

/// Sends notifications, and tells of the one that shows.
#[component]
pub fn Announcements() -> impl IntoView {
    let app = App::get();
    let (text, holds) = (State::new(String::new()), State::new(false));
    let send = move || {
        let notification = Notification { hold: holds.get(), ..Notification::new(&text.read()) };
        let mut is_sent = false;
        app.act(|it| is_sent = actions::operate(it, "Notify", &[Action::Notify(notification)]));
        if is_sent {
            text.set(String::new());
            leave_box();
        }
    };
    let showing = app.watch(|studio| {
        let mut notifications = studio.displays.notifications();
        let text = &notifications.next()?.text;
        Some(match notifications.count() {
            0 => format!("Showing “{text}”"),
            waiting => format!("Showing “{text}”, with {waiting} more to come"),
        })
    });
    let dismiss = move || {
        app.act(|studio| _ = actions::operate(studio, "Dismiss", &[Action::Dismiss]));
        leave_box();
    };
    let on_key = |event: KeyboardEvent| (event.key() == "Escape").then(leave_box).unwrap_or(());
    view! {
        <section class="card announcements" aria-label="Announce" on:keydown=on_key>
            <h2>"Announce"</h2>
            <Form class="send" on_submit=send>
                <TextField label="Notification" class="bare" placeholder="Text that interrupts the sign" value=text on_change=move |it| text.set(it) />
                <button type="submit" class:primary=move || !text.read().is_empty() aria-label="Send the notification">"Send"</button>
            </Form>
            <Checkbox label="Keep it up until it is dismissed" checked=holds on_change=move |it| holds.set(it) />
            <Show when=move || showing.read().is_some()>
                <div class="row">
                    <p class="spacer">{move || showing.get()}</p>
                    <Button label="Dismiss" name="Dismiss the notification" on_press=dismiss />
                </div>
            </Show>
        </section>
    }
}

/// Outside it, the keys work again.
fn leave_box() {
    focus_soon(".announcements [type=submit]");
}
