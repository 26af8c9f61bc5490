use super::zoning;
use crate::device::ZoneId;
use crate::device::dca2x16::zones::{LINE_BYTES, Makeup, PlacedZone, Scan, span};
use crate::device::dca2x16::{Line, Plan};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Checkbox, NumberField, SelectField, TextField, options};

/// The selected zone's settings.
#[component]
pub fn ZoneForm(plan: Watched<Plan>, selected: Watched<Option<ZoneId>>) -> impl IntoView {
    let app = App::get();
    let zone = Watched::new(move || {
        let found = plan.get().zones.into_iter().find(|zone| Some(zone.id) == selected.get());
        found.unwrap_or_else(|| PlacedZone::automatic(None))
    });
    let edit = move |change: &dyn Fn(&mut PlacedZone)| {
        let id = zone.get().id;
        app.act(|studio| zoning::edit_zone(studio, id, change));
    };
    let matrix = move || match zone.get().makeup {
        Makeup::Matrix { rows, scan, upside_down, .. } => Some((rows, scan, upside_down)),
        _ => None,
    };
    let edit_matrix = move |change: &dyn Fn(&mut u8, &mut Scan, &mut bool)| {
        edit(&|zone| {
            if let Makeup::Matrix { rows, scan, upside_down, .. } = &mut zone.makeup {
                change(rows, scan, upside_down);
            }
        });
    };
    let remove = move || {
        let id = zone.get().id;
        app.act(|studio| zoning::remove_zone(studio, id));
    };
    let unit = move || match zone.get().makeup {
        Makeup::Cells { .. } => "Cells",
        Makeup::Matrix { .. } => "Columns",
        Makeup::Bar { .. } | Makeup::Lamps { .. } => "LEDs",
    };
    view! {
        <div class="card stack" role="group" aria-label="Selected zone">
            <div class="row">
                <TextField
                    label="Zone name"
                    value=move || zone.get().name
                    on_change=move |name: String| edit(&|zone| zone.name.clone_from(&name))
                />
                <SelectField
                    label="Made of"
                    options=options(Makeup::SORTS.map(|(name, _)| name))
                    selected=move || zone.get().makeup.sort()
                    on_change=move |sort: usize| edit(&|zone| zone.makeup = Makeup::SORTS[sort].1.with_width(zone.makeup.width()))
                />
                <NumberField
                    label="Width"
                    hint=move || unit().to_owned()
                    value=move || f64::from(zone.get().makeup.width())
                    min=1
                    max=u8::MAX
                    on_change=move |width: f64| edit(&|zone| zone.makeup = zone.makeup.with_width(width as u8))
                />
                <SelectField
                    label="Line"
                    options=options(Line::BOTH)
                    selected=move || zone.get().line().index()
                    on_change=move |index: usize| edit(&|zone| zone.line = index as u8 + 1)
                />
                <NumberField
                    label="First byte"
                    hint=move || format!("Takes {}", span(&zone.get().addresses()))
                    value=move || f64::from(zone.get().start)
                    min=0
                    max=LINE_BYTES as f64 - 1.0
                    on_change=move |start: f64| edit(&|zone| zone.start = start as u8)
                />
                <NumberField
                    label="Preview row"
                    value=move || f64::from(zone.get().row) + 1.0
                    min=1
                    max=8
                    on_change=move |row: f64| edit(&|zone| zone.row = row as u8 - 1)
                />
            </div>
            <Show when=move || matrix().is_some()>
                <div class="row">
                    <NumberField
                        label="Rows"
                        value=move || matrix().map_or(1.0, |(rows, ..)| rows.into())
                        min=1
                        max=8
                        on_change=move |new: f64| edit_matrix(&|rows, _, _| *rows = new as u8)
                    />
                    <SelectField
                        label="A byte holds"
                        options=options(["One column", "Eight dots of a row"])
                        selected=move || matrix().map_or(0, |(_, scan, _)| scan as usize)
                        on_change=move |at: usize| edit_matrix(&|_, scan, _| *scan = [Scan::Columns, Scan::Rows][at])
                    />
                    <Checkbox
                        label="Upside down"
                        checked=move || matrix().is_some_and(|(.., flipped)| flipped)
                        on_change=move |new| edit_matrix(&|_, _, flipped| *flipped = new)
                    />
                </div>
            </Show>
            <div class="row">
                <Checkbox
                    label="Wired from right to left"
                    checked=move || zone.get().mirrored
                    on_change=move |mirrored| edit(&|zone| zone.mirrored = mirrored)
                />
                <span class="spacer" />
                <Button
                    label="Remove this zone"
                    class="danger"
                    disabled=move || plan.with(|plan| plan.zones.len() == 1)
                    on_press=remove
                />
            </div>
        </div>
    }
    .into_any()
}
