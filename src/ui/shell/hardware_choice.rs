use super::tab_list::tabs_of;
use crate::device::{Family, Kind};
use crate::studio::hardware;
use crate::ui::examples;
use crate::ui::prelude::*;
use crate::ui::tab::{Navigation, Tab};
use crate::ui::widgets::{Button, Section};

/// The first question to a newcomer.
#[component]
pub fn HardwareChoice() -> impl IntoView {
    let (app, navigation) = (App::get(), Navigation::get());
    let go_on = move |tab: Tab| {
        navigation.asks_hardware.set(false);
        navigation.go_to(tab.name);
    };
    let card = move |&kind: &Kind| {
        let choose = move |_| {
            app.act(|studio| hardware::choose(studio, kind));
            go_on(tabs_of(kind)[0]);
            navigation.ask_purpose();
        };
        view! {
            <button type="button" on:click=choose>
                <img src=format!("hardware/{}.svg", kind.slug()) alt="" />
                <span>{kind.description().looks_like}</span>
                " "
                <small class="muted">{kind.name()}</small>
            </button>
        }
    };
    let group = move |family: Family| {
        let kinds = Kind::ALL.iter().filter(|kind| kind.description().family == family);
        view! {
            <h3>{family.name()}</h3>
            <div class="hardware" role="group" aria-label=family.name()>{kinds.map(card).collect_views()}</div>
        }
    };
    view! {
        <Section title="What do you have?">
            {Family::ALL.into_iter().map(group).collect_views()}
            <div class="row">
                <Button label="Mine is not here" on_press=move || navigation.tells_of_others.set(true) />
                <Button label="Nothing yet" on_press=move || go_on(examples::TAB) />
                <span class="muted">"With nothing yet, you can see examples on a simulated unit, and what to buy."</span>
            </div>
        </Section>
    }
}
