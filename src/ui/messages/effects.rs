use std::time::Duration;

use gloo_timers::callback::Interval;
use leptos::ev::KeyboardEvent;

use super::effect_tile::{EffectTile, FRAME_MS};
use crate::frame::Shape;
use crate::preview::LedColour;
use crate::show::{Effect as Transition, Message, Passage};
use crate::studio::playlist;
use crate::ui::prelude::*;
use crate::ui::widgets::{Checkbox, Chip, Section, focus_soon, prefers_reduced_motion};

#[component]
pub fn EffectsTab() -> impl IntoView {
    let app = App::get();
    let passage = State::new(Passage::Entry);
    let side = move |label: &'static str, side: Passage| {
        view! { <Chip label pressed=move || passage.get() == side on_press=move || passage.set(side) /> }
    };

    let has_exits =
        app.read(|studio| studio.selected().repertoire().is_none_or(|it| !it.exits.is_empty()));

    let plays = State::new(!prefers_reduced_motion());
    let clock = State::new(None::<Duration>);
    // The effect holds the timer, and drops it when it runs again or ends.
    effect(move || {
        clock.set(None);
        let started = crate::browser::now();
        let tick = move || clock.set(Some(crate::browser::now() - started));
        plays.get().then(|| Interval::new(FRAME_MS, tick))
    });

    let look = app
        .watch(|studio| Some((studio.selected().selected_zone()?.shape, studio.display().colour)));
    let chosen_passage = Watched::new(move || passage.get());
    let gallery = move || {
        let (shape, colour) = look.get()?;
        Some(view! { <Gallery shape colour passage=chosen_passage.get() clock /> })
    };
    view! {
        <Section title="Effects" about=if has_exits { "Choose how the message comes and goes." } else { "Choose how the message comes." }>
            <div class="row tight">
                {has_exits.then(|| (side("Entry", Passage::Entry), side("Exit", Passage::Exit)).into_any())}
                <span class="spacer" />
                <Checkbox label="Play the previews" checked=plays on_change=move |on| plays.set(on) />
            </div>
            {afresh(gallery)}
        </Section>
    }
    .into_any()
}

/// One stop for the Tab key. The arrow keys go from effect to effect.
#[component]
fn Gallery(
    shape: Shape,
    colour: LedColour,
    passage: Passage,
    clock: State<Option<Duration>>,
) -> impl IntoView {
    let app = App::get();
    let offered =
        Transition::offered(shape, app.read(|studio| studio.selected().repertoire()), passage);
    let names = StoredValue::new([vec!["none"], offered].concat());
    let chosen = app.watch(move |studio| {
        let name = Message::setting(
            &studio.selected().entry(studio.displays.chosen_entry()).message,
            passage.keyword(),
        );
        names.read_value().iter().position(|&other| other == name.as_deref().unwrap_or("none"))
    });
    let choose = move |index: usize| {
        let name = names.read_value()[index];
        app.act(|studio| {
            playlist::edit_entry(
                studio,
                studio.displays.chosen_entry(),
                "choosing an effect",
                &|entry| {
                    entry.message = Message::with_setting(
                        &entry.message,
                        passage.keyword(),
                        (index > 0).then_some(name),
                    );
                },
            );
        });
    };
    let on_key = move |event: KeyboardEvent| {
        let (at, count) = (chosen.get().unwrap_or(0), names.read_value().len());
        let next = match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => (at + 1) % count,
            "ArrowLeft" | "ArrowUp" => (at + count - 1) % count,
            _ => return,
        };
        event.prevent_default();
        choose(next);
        focus_soon(format!(".effects > :nth-child({})", next + 1));
    };
    let tile = move |(index, name): (usize, &'static str)| {
        view! {
            <button
                type="button"
                role="radio"
                aria-checked=move || (chosen.get() == Some(index)).to_string()
                tabindex=move || if chosen.get().unwrap_or(0) == index { "0" } else { "-1" }
                on:click=move |_| choose(index)
            >
                <EffectTile name shape colour passage clock />
            </button>
        }
    };
    let label = if passage == Passage::Entry { "Entry effect" } else { "Exit effect" };
    view! {
        <div class="effects" role="radiogroup" aria-label=label on:keydown=on_key>
            {names.get_value().into_iter().enumerate().map(tile).collect_views()}
        </div>
    }
    .into_any()
}
