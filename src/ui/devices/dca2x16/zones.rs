use super::line_map::LineMap;
use super::zone_form::ZoneForm;
use super::{watch, zoning};
use crate::device::dca2x16::Line;
use crate::device::dca2x16::zones::Makeup;
use crate::studio::Tone;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Notes, Section, SelectField, options};

#[component]
pub fn Zones() -> impl IntoView {
    let app = App::get();
    let plan = watch(|unit| unit.plan().clone());
    let selected = app.watch(|studio| studio.selected().selected_zone().map(|zone| zone.id));
    let problems = move || plan.get().problems.into_iter().flatten().collect::<Vec<_>>();
    let sort = State::new(0);
    let add = move || {
        let (_, makeup) = Makeup::SORTS[sort.get()];
        app.act(|studio| zoning::add_zone(studio, makeup));
    };
    view! {
        <Section
            title="Zones"
            about="Say what is wired to each line's 160 bytes, which are numbered in decimal from 0. Click a zone to change it, or drag it along its line."
        >
            {Line::BOTH.map(|line| view! { <LineMap line plan selected /> })}
            <Notes texts=problems tone=Tone::Bad />
            <ZoneForm plan selected />
            <div class="row">
                <SelectField
                    label="New zone"
                    options=options(Makeup::SORTS.map(|(name, _)| name))
                    selected=sort
                    on_change=move |index| sort.set(index)
                />
                <Button label="Add the zone" on_press=add />
            </div>
        </Section>
    }
    .into_any()
}
