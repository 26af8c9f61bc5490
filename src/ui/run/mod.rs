//! The operator's screen. Nothing on it edits the project.

mod announcements;
mod bar;
mod control;
mod light;

use leptos::ev::MouseEvent;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use self::announcements::Announcements;
use self::bar::{Bar, Link, Notices};
use self::control::{ControlRow, Resets};
use self::light::Light;
use super::controls::watch_project;
use super::remote::{BrokerStatus, PhoneCode, watch_broker};
use super::widgets::{Preview, selected_view};
use crate::browser::WakeLock;
use crate::studio::controls::{self, Group};
use crate::ui::prelude::*;

#[component]
pub fn RunScreen() -> impl IntoView {
    let app = App::get();
    StoredValue::new_local(WakeLock::new(&window()));
    // This screen has no Play button.
    app.act(|studio| studio.displays.play_all(studio.moment()));

    let (view, _) = selected_view();
    let label = app.watch(|studio| studio.selected().label());
    let rows = app.watch(|studio| studio.selected().rows().min(3).to_string());
    let groups = watch_project(|studio| controls::cards(studio.project()));
    let card = move |(group, is_half): (Group, bool)| {
        let main =
            group.controls.iter().position(|it| it.value.is_some() && !it.buttons.is_empty());
        let row = |(at, control)| view! { <ControlRow control title=group.title.clone() is_main=main == Some(at) /> };
        let rows = group.controls.iter().cloned().enumerate().map(row).collect_views();
        view! {
            <section class="card" class:half=is_half aria-label=group.title.clone()>
                <h2>{group.title.clone()}</h2>
                {rows}
            </section>
        }
    };
    view! {
        <main class="run" tabindex="-1" aria-label="Operator’s screen" on:click=give_keys_back>
            <Bar />
            <div class="hero" data-rows=move || rows.get()><Preview view label /></div>
            <Link />
            <div class="groups">{afresh(move || groups.get().into_iter().map(card).collect_views())}</div>
            <div class="extras"><Announcements /> <Light /> <Resets /> <Phone /></div>
            <Notices />
        </main>
    }
}

/// The code is folded away, since whoever sees it learns the broker and its user's name.
#[component]
fn Phone() -> impl IntoView {
    let broker = watch_broker();
    view! {
        <Show when=move || broker.read().is_some()>
            <section class="card" aria-label="Phone">
                <h2>"Phone"</h2>
                <BrokerStatus />
                <details><summary>"Show the QR code"</summary><PhoneCode /></details>
            </section>
        </Show>
    }
}

/// These would keep Space or the arrows for themselves, which only someone who has come to them by
/// keyboard expects.
fn give_keys_back(click: MouseEvent) {
    let takes_keys = event_target::<Element>(&click).closest(".check, [type=range], summary");
    if click.detail() > 0 && takes_keys.is_ok_and(|found| found.is_some()) {
        // After the click that a label passes on.
        request_animation_frame(|| {
            let focused =
                document().query_selector(":is([type=checkbox], [type=range], summary):focus");
            focused.ok().flatten().map(|it| it.unchecked_into::<HtmlElement>().blur());
        });
    }
}
