//! Leptos components. They hold no logic: they watch the studio and pass it the user's intents.

mod app;
mod connection;
mod console;
mod controls;
mod devices;
mod display;
mod display_window;
mod examples;
mod fonts;
mod hookup;
mod learn;
mod messages;
mod prelude;
mod project;
mod reactive;
mod remote;
mod report;
mod run;
mod shell;
mod tab;
mod values;
mod widgets;

use crate::ui::prelude::*;

/// Starts the app in the page.
pub fn start() {
    std::panic::set_hook(Box::new(crate::browser::report_panic));
    if crate::browser::address::asks_for_rescue(&window()) {
        return;
    }
    mount_to_body(|| {
        App::start();
        while let Ok(Some(placeholder)) = document().query_selector(".loading") {
            placeholder.remove();
        }
        match crate::browser::address::is_display_window(&window()) {
            true => view! { <display_window::DisplayWindow /> }.into_any(),
            false => view! { <shell::Page /> }.into_any(),
        }
    });
}
