use super::question::Question;
use super::watch;
use super::work::Work;
use crate::browser::files::{OpenedFile, download};
use crate::device::dca2x16::zones::PlacedZone;
use crate::device::dca2x16::{Learned, Setup, Task, Unit, WiringFile};
use crate::studio::Studio;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Checkbox, FileButton, Note, Section};

#[component]
pub fn WiringTab() -> impl IntoView {
    let app = App::get();
    let (can_start, is_learning) = (watch(Unit::can_start), watch(Unit::is_learning));
    let asks_all = State::new(false);
    let learn = move || {
        let asks_all = asks_all.get();
        app.act_unit(|unit: &mut Unit| unit.learn(asks_all));
    };
    let practice = watch(|unit| match unit.is_simulated() {
        true => "This is the simulated unit. What it teaches is never used for a real controller."
            .to_owned(),
        false => String::new(),
    });
    let states = watch(|unit| {
        let zones = unit.plan().zones.iter().zip(unit.plan().sent());
        let state = |(zone, sent): (&PlacedZone, Option<_>)| {
            let state = match sent {
                _ if zone.is_learned(unit.learned()) => "learned",
                Some(_) => "not learned",
                None => "cannot be learned until it is sent; see the Zones tab",
            };
            format!("{} ({}): {state}", zone.name, zone.makeup.shape())
        };
        zones.map(state).collect::<Vec<_>>()
    });
    let has_practised = app.watch_setup(|setup: &Setup| !setup.wiring.simulated.is_empty());
    view! {
        <Section
            title="Learn the wiring"
            about="Once Glowline knows which bit lights which LED, it can draw any shape on any zone. It shows test \
                   patterns, reads them back, and asks you what is left. Nothing is stored in the controller."
        >
            <Note text=practice />
            <Show when=move || !is_learning.get()>
                <ul class="list">
                    {live(move || states.get().into_iter().map(|state| view! { <li>{state}</li> }).collect_views())}
                </ul>
                <div class="row">
                    <Button label="Learn the wiring" class="primary" disabled=move || !can_start.get() on_press=learn />
                    <Checkbox label="Ask me about every segment" checked=asks_all on_change=move |all| asks_all.set(all) />
                </div>
            </Show>
            <Work task=Task::Learning />
            <Question />
        </Section>
        <Known simulated=false />
        <Show when=has_practised>
            <Known simulated=true />
        </Show>
    }
    .into_any()
}

/// What is known of the real unit or of the simulated one.
#[component]
fn Known(simulated: bool) -> impl IntoView {
    let app = App::get();
    let learned = app.watch_setup(move |setup: &Setup| setup.wiring.of(simulated).clone());
    let is_empty = move || learned.with(Learned::is_empty);
    let export = move || {
        let name = if simulated { "dca2x16-simulated-wiring.json" } else { "dca2x16-wiring.json" };
        download(
            name,
            "application/json",
            WiringFile::new(learned.get(), simulated).to_json().as_bytes(),
        );
    };
    let import = move |file: OpenedFile| {
        app.act(|studio| match WiringFile::read(&file.bytes) {
            Ok(WiringFile { simulated, wiring, .. }) => {
                set_wiring(studio, "importing a wiring", simulated, wiring);
                studio.tell(match simulated {
                    true => {
                        "This wiring was learned on the simulated unit, and is used only there."
                    }
                    false => "The wiring is imported.",
                });
            }
            Err(why) => studio.warn(format!("{}: {why}", file.name)),
        });
    };
    let forget = move || {
        app.act(|studio| set_wiring(studio, "forgetting the wiring", simulated, Learned::default()))
    };
    let row = |(makeup, known): (&'static str, String)| view! { <dt>{makeup}</dt><dd>{known}</dd> };
    view! {
        <Section title=if simulated { "The simulated unit's wiring" } else { "Your controller's wiring" }>
            <Show when=is_empty>
                <p class="muted">"Not known yet. Text goes through the controller's own codes meanwhile."</p>
            </Show>
            <dl class="wiring-facts">{live(move || learned.with(Learned::summary).into_iter().map(row).collect_views())}</dl>
            <div class="row">
                <Button label="Export" disabled=is_empty on_press=export />
                {(!simulated).then(|| view! {
                    <FileButton label="Import" accept=".json" limit=WiringFile::MOST_BYTES on_open=import />
                })}
                <Button label="Forget" class="danger" disabled=is_empty on_press=forget />
            </div>
        </Section>
    }
    .into_any()
}

fn set_wiring(studio: &mut Studio, label: &str, simulated: bool, wiring: Learned) {
    studio.end_gesture();
    studio.edit_setup(label, |setup: &mut Setup| *setup.wiring.of_mut(simulated) = wiring);
}
