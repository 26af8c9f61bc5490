use super::edit;
use crate::device::adalight::{BAUDS, Receiver, STEPS, Setup};
use crate::studio::Tone;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Section, SelectField, options, place_of};

#[component]
pub fn Rates(setup: Watched<Setup>) -> impl IntoView {
    let app = App::get();
    let answers = app.watch(|studio| studio.selected().status().tone == Tone::Good);
    let was_wled = move || setup.get().receiver != Receiver::Unknown && !answers.get();

    view! {
        <Section title="Receiver" about="WLED is recognised and sped up. Any other receiver is only written to, at the rate that it starts with.">
            <div class="row">
                <SelectField
                    label="It starts at"
                    options=options(BAUDS)
                    selected=move || place_of(&setup.get().baud, &BAUDS)
                    on_change=move |place: usize| edit(app, "changing the rate", &|it| it.baud = BAUDS[place])
                />
                <SelectField
                    label="Speed WLED up to"
                    options=options(STEPS)
                    selected=move || place_of(&setup.get().fastest_baud, &STEPS)
                    on_change=move |place: usize| edit(app, "changing the rate", &|it| it.fastest_baud = STEPS[place])
                />
                <Show when=was_wled>
                    <Button
                        label="It is no longer WLED"
                        on_press=move || edit(app, "forgetting WLED", &|it| it.receiver = Receiver::Unknown)
                    />
                </Show>
            </div>
        </Section>
    }
    .into_any()
}
