use super::MessageBox;
use crate::frame::Shape;
use crate::show::BarRange;
use crate::studio::playlist;
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Chip, NumberField};

/// The selected zone's message.
#[component]
pub fn ZoneMessage() -> impl IntoView {
    let app = App::get();
    let shape = app.watch(|studio| studio.selected().selected_zone().map(|zone| zone.shape));
    let value = app.watch(|studio| studio.selected().entry(studio.displays.chosen_entry()).message);
    let on_change = move |text: String| {
        app.act(|studio| playlist::type_message(studio, studio.displays.chosen_entry(), &text));
    };
    let remark = app.watch(|studio| playlist::entry_remark(studio, studio.displays.chosen_entry()));
    let hint = move || match shape.get() {
        Some(Shape::Bar { .. }) => "A bar shows a number or a value.",
        Some(Shape::Lamps { .. }) => {
            "One word for each lamp: 1 or on lights it, 0 or off does not."
        }
        _ => "",
    };

    let count = app.watch(|studio| studio.selected().entries().len());
    let chosen = app.watch(|studio| studio.displays.chosen_entry());
    let chip = move |index: usize| {
        view! {
            <Chip
                label=(index + 1).to_string()
                name=format!("Edit entry {}", index + 1)
                pressed=move || chosen.get() == index
                on_press=move || app.act(|studio| studio.displays.choose_entry(index))
            />
        }
    };
    view! {
        <Show when=move || shape.get().is_some()>
            <MessageBox label="Message" value on_change remark=move |_| Ok(remark.get().unwrap_or_else(hint).to_owned()) />
        </Show>
        <Show when=move || { count.get() > 1 }>
            <div class="row tight" role="group" aria-label="Playlist entry">
                <span class="muted">"Playlist entry"</span>
                {live(move || (0..count.get()).map(chip).collect_views())}
            </div>
        </Show>
        <Show when=move || matches!(shape.get(), Some(Shape::Bar { .. }))><RangeFields /></Show>
    }
    .into_any()
}

#[component]
fn RangeFields() -> impl IntoView {
    let app = App::get();
    let saved =
        app.watch(|studio| studio.selected().content().map(|it| it.range).unwrap_or_default());
    let set = move |range| {
        app.act(|studio| studio.edit_content("changing the bar's range", |it| it.range = range));
    };
    let field = |label: &'static str, end: fn(&mut BarRange) -> &mut f64| {
        let on_change = move |number| {
            let mut range = saved.get();
            *end(&mut range) = number;
            set(range);
        };
        let value = move || *end(&mut saved.get());
        view! { <NumberField label fractions=true min=-1e9 max=1e9 value on_change /> }
    };
    // Typed one by one, the two would be equal on the way.
    let swap = move || set(saved.with(|&BarRange { low, high }| BarRange { low: high, high: low }));
    view! {
        <div class="row">
            {field("Empty at", |range| &mut range.low)}
            {field("Full at", |range| &mut range.high)}
            <Button label="Swap the two" class="quiet" on_press=swap />
        </div>
    }
    .into_any()
}
