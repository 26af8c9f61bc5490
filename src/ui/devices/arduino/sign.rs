use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use gloo_timers::future::TimeoutFuture;
use leptos::task::spawn_local;

use super::install::watch_busy;
use crate::browser::now;
use crate::device::arduino::sign::Plan;
use crate::project::DisplayId;
use crate::studio::Tone;
use crate::studio::sign::{self, Sign};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, ConfirmButton, Section};

const NO_SIGN: &str =
    "With Glowline’s firmware, an Uno or a Nano plays this with the computer off.";
const NEEDS_COMPUTER: &str =
    "This display does not run alone. It needs this page, or the glowline command.";
const IS_IT_A_CLOCK: &str = "The chip at I2C address 68 (hex) holds no date. Is it a DS1307 or a DS3231 \
    clock? Other chips have that address too, such as the MPU-6050 motion sensor, and the time would \
    overwrite their settings.";
/// A plan is begun once the keys have paused for this long.
const PAUSE_MS: u32 = 250;
/// How long to plan before the page, and any running sign, get a turn.
const BURST: Duration = Duration::from_millis(5);

#[component]
pub fn SaveToSign(display: DisplayId) -> impl IntoView {
    match App::get().read(|studio| sign::arduino(studio, display).and_then(|it| it.panel())) {
        Some(_) => view! { <Saving display /> }.into_any(),
        None => view! { <p class="muted">{NEEDS_COMPUTER}</p> }.into_any(),
    }
}

#[component]
fn Saving(display: DisplayId) -> impl IntoView {
    let app = App::get();
    let (sign, busy) =
        (app.watch(move |studio| Sign::of(studio, display)), watch_busy(app, display));
    // The readings that a plan knows of come and go with the sign.
    let basis = app.watch(move |studio| (studio.revision(), Sign::of(studio, display).is_some()));
    let latest = State::new(None::<((u32, bool), Rc<Plan>)>);
    effect(move || {
        let (basis, is_wanted) = (basis.get(), Rc::new(()));
        let still_wanted = Rc::downgrade(&is_wanted);
        spawn_local(async move {
            if let Some(plan) =
                plan_in_bursts(app, display, || still_wanted.strong_count() > 0).await
            {
                latest.set(Some((basis, plan.into())));
            }
        });
        is_wanted
    });
    // The gauge may lag behind the keys, but nothing is called saved by a plan that is out of date.
    let last_plan = move || latest.get().map(|(_, plan)| plan);
    let plan = move || latest.get().filter(|it| it.0 == basis.get()).map(|(_, plan)| plan);

    let size = move || last_plan().map_or(0, |plan| plan.records.size());
    let room = move || last_plan().map_or(0, |plan| plan.records.room());
    let gauge = move || match last_plan() {
        Some(plan) if plan.fits() => format!("{} of {} bytes", size(), room()),
        Some(_) => format!("Over {} bytes", room()),
        None => "Measuring…".into(),
    };
    let state = move || match (sign.get(), plan()) {
        _ if busy.get() => ("", Tone::Plain),
        (Some(sign), Some(plan)) => sign.state(&plan),
        (Some(_), None) => ("Comparing with the sign…", Tone::Plain),
        (None, _) => (NO_SIGN, Tone::Plain),
    };
    let losses = move || {
        let losses = sign.get().zip(last_plan()).map(|(sign, plan)| sign.losses(&plan));
        losses.into_iter().flatten().map(|loss| view! { <li>{loss}</li> }).collect_views()
    };
    let cannot_save =
        move || busy.get() || sign.get().is_none() || plan().is_some_and(|it| !it.fits());
    let may_set_clock =
        move || sign.get().zip(last_plan()).is_some_and(|(sign, plan)| sign.may_set_clock(&plan));
    view! {
        <div class="sign" role="group" aria-label="Without a computer">
            <Button label="Save to the sign" disabled=cannot_save on_press=move || app.act(|studio| sign::save(studio, display)) />
            <Show when=may_set_clock>
                <ConfirmButton
                    label="Set the sign’s clock…"
                    question=IS_IT_A_CLOCK
                    confirm="Save, and set the clock"
                    disabled=cannot_save
                    on_confirm=move || app.act(|studio| sign::save_and_set_clock(studio, display))
                />
            </Show>
            <label class="muted">
                <meter max=move || room().to_string() value=move || size().to_string() />
                {gauge}
            </label>
            <p aria-live="polite" class=move || state().1.name()>{move || state().0.to_owned()}</p>
            <ul>{live(losses)}</ul>
        </div>
    }
}

/// `None` if it is no longer wanted.
async fn plan_in_bursts(
    app: App,
    display: DisplayId,
    is_wanted: impl Fn() -> bool,
) -> Option<Plan> {
    TimeoutFuture::new(PAUSE_MS).await;
    let mut planning =
        is_wanted().then(|| app.read(|studio| sign::planning(studio, display, None)))??;
    while is_wanted() {
        let started = now();
        while now() - started < BURST {
            if let Poll::Ready(plan) = planning.advance() {
                return Some(plan);
            }
        }
        TimeoutFuture::new(0).await;
    }
    None
}

#[component]
pub fn Erase() -> impl IntoView {
    let app = App::get();
    let display = super::selected(app);
    let (sign, busy) =
        (app.watch(move |studio| Sign::of(studio, display)), watch_busy(app, display));
    view! {
        <Section
            title="What the sign holds"
            about="It plays from power-up, and whenever no computer is sending. Installing Glowline’s firmware again keeps it."
        >
            <div class="row">
                <ConfirmButton
                    label="Erase the sign…"
                    question="Erase the messages on the sign? Without a computer it then stays dark."
                    confirm="Erase"
                    disabled=move || busy.get() || sign.get().is_none_or(Sign::is_empty)
                    on_confirm=move || app.act(|studio| sign::erase(studio, display))
                />
            </div>
        </Section>
    }
}
