use std::ops::Range;

use leptos::ev::PointerEvent;
use leptos::html::Div;

use super::zoning;
use crate::device::ZoneId;
use crate::device::dca2x16::zones::{LINE_BYTES, PlacedZone, span};
use crate::device::dca2x16::{Line, Plan};
use crate::ui::prelude::*;

/// As in the style sheet.
const COLUMNS: usize = 40;
const ROWS: usize = LINE_BYTES / COLUMNS;

/// A zone that is held by the pointer.
#[derive(Clone, Copy, PartialEq)]
struct Drag {
    zone: ZoneId,
    from: usize,
    to: usize,
}

impl Drag {
    fn moved(self, zone: &PlacedZone) -> PlacedZone {
        match zone.id == self.zone && self.from != self.to {
            true => zone.moved_near((usize::from(zone.start) + self.to).saturating_sub(self.from)),
            false => zone.clone(),
        }
    }
}

/// A line's memory, row by row, with the zones that lie in it.
#[component]
pub fn LineMap(
    line: Line,
    plan: Watched<Plan>,
    selected: Watched<Option<ZoneId>>,
) -> impl IntoView {
    let app = App::get();
    let map = NodeRef::<Div>::new();
    let drag = State::new(None::<Drag>);
    let zones = move || plan.get().zones.into_iter().filter(move |zone| zone.line() == line);
    let address_at = move |event: &PointerEvent| {
        let bounds = map.get()?.get_bounding_client_rect();
        let place = |offset: f64, size: f64, count: usize| {
            ((offset / size * count as f64) as usize).min(count - 1)
        };
        let row = place(event.client_y() - bounds.top(), bounds.height(), ROWS);
        Some(row * COLUMNS + place(event.client_x() - bounds.left(), bounds.width(), COLUMNS))
    };
    let grab = move |event: PointerEvent| {
        let Some(from) = address_at(&event).filter(|_| event.button() == 0) else { return };
        let Some(zone) = zones().rfind(|zone| zone.addresses().contains(&from)) else { return };
        map.get().map(|map| map.set_pointer_capture(event.pointer_id()));
        drag.set(Some(Drag { zone: zone.id, from, to: from }));
        app.act(|studio| studio.select_zone(zone.id));
    };
    let pull = move |event: PointerEvent| {
        if let Some((held, to)) =
            drag.get().zip(address_at(&event)).filter(|(held, to)| held.to != *to)
        {
            drag.set(Some(Drag { to, ..held }));
        }
    };
    let release = move |_| {
        if let Some(held) = drag.get().filter(|held| held.from != held.to) {
            app.act(|studio| {
                studio.end_gesture();
                zoning::edit_zone(studio, held.zone, &|zone| *zone = held.moved(zone));
            });
        }
        drag.set(None);
    };

    let blocks = move || {
        let Plan { zones, problems, areas, .. } = plan.get();
        let mut blocks = Vec::new();
        for (zone, problem) in zones.iter().zip(problems).filter(|(zone, _)| zone.line() == line) {
            let zone = drag.get().map_or_else(|| zone.clone(), |held| held.moved(zone));
            let chosen = if selected.get() == Some(zone.id) { " chosen" } else { "" };
            let clash = if problem.is_some() { " clash" } else { "" };
            let class = format!("zone sort-{}{chosen}{clash}", zone.makeup.sort());
            blocks.extend(pieces(zone.addresses(), &class, &zone.name));
        }
        blocks.extend(
            areas[line.index()].into_iter().flat_map(|run| pieces(run.addresses(), "area", "")),
        );
        blocks
    };
    let contents = move || {
        let zones: Vec<_> =
            zones().map(|zone| format!("{} at {}", zone.name, span(&zone.addresses()))).collect();
        if zones.is_empty() { "no zones".into() } else { zones.join(", ") }
    };
    let row_address = |row: usize| view! { <span>{(row * COLUMNS).to_string()}</span> };
    view! {
        <div class="line-map">
            <p><b>{line.to_string()}</b>" "<span class="muted">{live(contents)}</span></p>
            <div class="ruler mono muted" aria-hidden="true">{(0..ROWS).map(row_address).collect_views()}</div>
            <div
                node_ref=map
                class="bytes"
                aria-hidden="true"
                on:pointerdown=grab
                on:pointermove=pull
                on:pointerup=release
                on:pointercancel=move |_| drag.set(None)
            >
                {live(blocks)}
            </div>
        </div>
    }
    .into_any()
}

/// One block for each row that the addresses touch.
fn pieces(addresses: Range<usize>, class: &str, name: &str) -> Vec<AnyView> {
    let piece = |row: usize| {
        let first = addresses.start.saturating_sub(row * COLUMNS);
        let past = addresses.end.saturating_sub(row * COLUMNS).min(COLUMNS);
        let place = format!("{} / {} / auto / {}", row + 1, first + 1, past + 1);
        let (class, title, name) = (class.to_owned(), name.to_owned(), name.to_owned());
        (first < past).then(|| {
            view! { <div class=class title=title style:grid-area=place>{name}</div> }.into_any()
        })
    };
    (0..ROWS).filter_map(piece).collect()
}
