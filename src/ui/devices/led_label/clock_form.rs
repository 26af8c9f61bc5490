use jiff::civil::DateTime;

use super::edit;
use crate::device::led_label::{Clock, Setup};
use crate::studio::Studio;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Checkbox, Form, NumberField, Pace, Section, TextField};

fn clock(studio: &Studio) -> Option<Clock<'_>> {
    Some(Clock::new(studio.moment().time, studio.time_zones(), studio.setup()?))
}

/// Reads what a `datetime-local` input holds, within the years that the unit knows.
fn date_and_time(text: &str) -> Option<DateTime> {
    let (year, rest) = text.split_once('-')?;
    let year = year.parse().ok().filter(|year| (2000..2100).contains(year))?;
    let mut numbers = rest.split(['-', 'T', ':']).map(|number| number.parse().ok());
    let mut next = || numbers.next().flatten();
    DateTime::new(year, next()?, next()?, next()?, next()?, 0, 0).ok()
}

#[component]
pub fn ClockForm() -> impl IntoView {
    let app = App::get();
    let difference = app.watch_setup(Setup::clock_difference);
    let (wanted, refusal) = (State::new(String::new()), State::new(String::new()));
    let on_typing = move |text| {
        wanted.set(text);
        refusal.set(String::new());
    };
    let set_clock = move || {
        let time = date_and_time(&wanted.get());
        match app.read(|studio| Some(clock(studio)?.ahead_to_read(time?))) {
            Some(ahead) => edit(app, "setting the clock", |setup| setup.set_clock(ahead)),
            None => refusal.set("Give a date from 2000 to 2099, and a time.".into()),
        }
    };
    let follow_computer = move || edit(app, "resetting the clock", |setup| setup.set_clock(0));

    let saved_zone = app.watch_setup(|setup: &Setup| setup.time_zone.clone());
    let read_zone = move |text: String| {
        let name = text.trim();
        let is_known = |it: &Studio| it.time_zones().offset(Some(name), it.moment().time).is_some();
        let is_fit = name.is_empty() || app.read(is_known);
        is_fit.then(|| name.into()).ok_or("Not a zone yet. Write one such as Europe/Sofia.".into())
    };
    let set_zone = move |name| edit(app, "changing the time zone", |setup| setup.time_zone = name);
    let daylight_saving = app.watch_setup(|setup: &Setup| setup.daylight_saving);
    let correction = app.watch_setup(|setup: &Setup| f64::from(setup.correction));
    view! {
        <Section title="Clock">
            <Form class="row" on_submit=set_clock>
                <TextField label="Date and time" kind="datetime-local" value=wanted error=refusal on_change=on_typing />
                <button type="submit">"Set the clock"</button>
                <Button label="Use the computer's time" on_press=follow_computer />
            </Form>
            <p class="muted">{move || difference.get()}</p>
            <div class="row">
                <TextField
                    label="Time zone"
                    placeholder="The computer's"
                    pace=Pace::AfterPause
                    value=saved_zone
                    read=read_zone
                    on_change=set_zone
                />
                <Checkbox
                    label="Automatic daylight saving"
                    checked=daylight_saving
                    on_change=move |on| edit(app, "changing daylight saving", |setup| setup.daylight_saving = on)
                />
                <NumberField
                    label="Daily correction"
                    hint="Seconds, added at 04:30"
                    min=*Setup::CORRECTIONS.start()
                    max=*Setup::CORRECTIONS.end()
                    value=correction
                    on_change=move |seconds: f64| {
                        edit(app, "changing the correction", |setup| setup.correction = seconds as i8)
                    }
                />
            </div>
        </Section>
    }
}
