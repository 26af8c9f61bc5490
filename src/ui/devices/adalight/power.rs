use super::edit;
use crate::device::adalight::{MILLIAMPS, Setup, Unit};
use crate::studio::Tone;
use crate::ui::prelude::*;
use crate::ui::widgets::{Checkbox, Note, NumberField, Section};

#[component]
pub fn Power(setup: Watched<Setup>) -> impl IntoView {
    let app = App::get();
    let load = app.watch_unit(|unit: &Unit| unit.load);
    let estimate = move || match load.get() {
        (milliamps, 100) => format!("This picture draws about {milliamps} mA."),
        (milliamps, percent) => {
            format!("This picture draws about {milliamps} mA. The limit dims it to {percent}%.")
        }
    };
    let warning = move || {
        let is_on_usb = setup.with(Setup::is_on_usb);
        if is_on_usb { "" } else { "This is more than USB gives. The panel needs a supply of its own, as the Hook-up tab shows." }.to_owned()
    };

    view! {
        <Section title="Light and power">
            <div class="row">
                <Checkbox
                    label="Limit the current"
                    checked=move || setup.get().limits_current
                    on_change=move |limits| edit(app, "changing the current limit", &|it| it.limits_current = limits)
                />
                <Show when=move || setup.get().limits_current>
                    <NumberField
                        label="Most mA for the light"
                        min=*MILLIAMPS.start()
                        max=*MILLIAMPS.end()
                        value=move || f64::from(setup.get().most_milliamps)
                        on_change=move |most: f64| edit(app, "changing the current limit", &|it| it.most_milliamps = most as u32)
                    />
                </Show>
            </div>
            <p class="muted">{live(estimate)}</p>
            <Note text=warning tone=Tone::Busy />
            <Checkbox
                label="Correct the colours for the eye (gamma)"
                checked=move || setup.get().gamma
                on_change=move |gamma| edit(app, "changing the gamma", &|it| it.gamma = gamma)
            />
        </Section>
    }
    .into_any()
}
