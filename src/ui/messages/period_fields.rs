use crate::show::{Day, Period, TimeOfDay};
use crate::ui::prelude::*;
use crate::ui::widgets::{Chip, Pace, TextField};

/// Some hours on some days of the week.
#[component]
pub fn PeriodFields(
    period: Watched<Period>,
    #[prop(into)] on_change: HandlerOf<Period>,
) -> impl IntoView {
    let day = move |day: Day| {
        let toggle = move || {
            let old = period.get();
            let days =
                Day::ALL.into_iter().filter(|other| old.days.contains(other) != (*other == day));
            on_change.run(Period { days: days.collect(), ..old });
        };
        let pressed = move || period.with(|period| period.days.contains(&day));
        view! { <Chip label=&day.name()[..3] pressed on_press=toggle /> }
    };
    let time = |label: &'static str, edge: fn(&mut Period) -> &mut TimeOfDay| {
        let value = Watched::new(move || edge(&mut period.get()).to_string());
        let on_change = move |text: String| {
            if let Some(time) = TimeOfDay::parse(&text) {
                let mut changed = period.get();
                *edge(&mut changed) = time;
                on_change.run(changed);
            }
        };
        let read = |text: String| {
            TimeOfDay::parse(&text)
                .map(|it| it.to_string())
                .ok_or("Give a time, such as 09:00.".into())
        };
        view! { <TextField label kind="time" pace=Pace::AfterPause value read on_change /> }
    };
    view! {
        <div class="row period">
            {time("From", |period| &mut period.from)}
            {time("Until", |period| &mut period.until)}
            <div class="row tight" role="group" aria-label="Days">{Day::ALL.map(day).into_iter().collect_views()}</div>
            <small class="muted">{move || period.with(Period::remark)}</small>
        </div>
    }
    .into_any()
}
