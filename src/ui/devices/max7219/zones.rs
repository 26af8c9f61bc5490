use super::edit;
use super::finder::Finder;
use crate::device::max7219::{
    Chaining, Form, MOST_CHIPS, MOST_ROWS, MOST_SELECT_PIN, Rows, Run, Setup,
};
use crate::studio::{Tone, hardware};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, Note, NumberField, Section, SelectField, options};

#[component]
pub fn Zones() -> impl IntoView {
    let app = App::get();
    let setup = app.watch_setup(Setup::clone);
    view! {
        <Section
            title="Zones"
            about="A zone shows one message on a row of modules, or on several rows. List them in the order of the chain, from the Arduino on."
        >
            <Repeat count=move || setup.get().zones.len() item=move |zone| view! { <ZoneCard setup zone /> }.into_any() />
            <div class="row">
                <Button
                    label="Add a zone"
                    disabled={move || setup.with(Setup::chips) >= MOST_CHIPS}
                    on_press=move || edit(app, "adding a zone", &Setup::add_zone)
                />
            </div>
        </Section>
    }
}

#[component]
fn ZoneCard(setup: Watched<Setup>, zone: usize) -> impl IntoView {
    let app = App::get();
    let run = Watched::new(move || setup.get().zones.get(zone).copied().unwrap_or_default());
    let set = move |run: Run| {
        edit(app, "changing modules", &|setup| {
            setup.zones.get_mut(zone).map_or((), |it| *it = run)
        });
    };
    let rows = move || run.get().rows;
    let set_rows = move |rows: Rows| {
        set(Run { rows: if rows.down == 1 { Rows::ONE } else { rows }, ..run.get() })
    };
    let types = move || run.get().form.module_types();
    let set_form = move |place: usize| {
        let form = [Form::Matrix, Form::Digits][place];
        set(Run { form, module_type: Default::default(), rows: Rows::ONE, ..run.get() });
    };
    view! {
        <div class="card stack" role="group" aria-label=format!("Zone {}", zone + 1)>
            <h3>{live(move || format!("Zone {}: {}", zone + 1, run.get().shape()))}</h3>
            <div class="row">
                <SelectField
                    label="Kind"
                    options=options(["8 × 8 matrices", "8-digit boards"])
                    selected=move || run.get().form as usize
                    on_change=set_form
                />
                <NumberField
                    label="Modules across"
                    min=1
                    max={MOST_CHIPS as f64}
                    value=move || run.get().across as f64
                    on_change=move |across: f64| set(Run { across: across as usize, ..run.get() })
                />
                <Show when=move || run.get().form == Form::Matrix>
                    <NumberField
                        label="Modules down"
                        min=1
                        max={MOST_ROWS as f64}
                        value=move || rows().down as f64
                        on_change=move |down: f64| set_rows(Rows { down: down as usize, ..rows() })
                    />
                </Show>
                <SelectField
                    label="Type"
                    options=move || options(types().iter().map(|(_, name, _)| name))
                    selected=move || types().iter().position(|it| it.0 == run.get().module_type).unwrap_or(0)
                    on_change=move |place: usize| set(Run { module_type: types()[place].0, ..run.get() })
                />
                <SelectField
                    label="Wires come in"
                    options=options(["At the right", "At the left"])
                    selected=move || usize::from(run.get().fed_from_left)
                    on_change=move |place: usize| set(Run { fed_from_left: place == 1, ..run.get() })
                />
                <Show when=move || { rows().down > 1 }>
                    <SelectField
                        label="The first row is"
                        options=options(["At the top", "At the bottom"])
                        selected=move || usize::from(rows().fed_from_below)
                        on_change=move |place: usize| set_rows(Rows { fed_from_below: place == 1, ..rows() })
                    />
                    <SelectField
                        label="Chained"
                        options=options(Chaining::ALL.map(Chaining::name))
                        selected=move || rows().chaining as usize
                        on_change=move |place: usize| set_rows(Rows { chaining: Chaining::ALL[place], ..rows() })
                    />
                </Show>
            </div>
            <Finder run on_choose=set />
            <Show when=move || { setup.get().zones.len() > 1 }>
                <div class="row">
                    <Button
                        label="Remove"
                        name=format!("Remove zone {}", zone + 1)
                        class="quiet"
                        on_press=move || {
                            let id = run.get().id;
                            edit(app, "removing a zone", &|setup| setup.zones.retain(|run| run.id != id));
                        }
                    />
                </div>
            </Show>
        </div>
    }
}

#[component]
pub fn Wires() -> impl IntoView {
    let app = App::get();
    let pin = app.watch(|studio| {
        let board = studio.project().hookup(studio.display()).board;
        studio.setup().map_or(0, |setup: &Setup| setup.select_pin_on(board))
    });
    let check = move |pin: f64| {
        app.read(|studio| {
            hardware::check_setup(studio, &|it: &mut Setup| it.select_pin = pin as u8)
        })
    };
    let warning = app.watch(|studio| {
        let (brightness, _) = studio.selected().brightness();
        studio.setup().and_then(|setup: &Setup| setup.power_warning(brightness)).unwrap_or_default()
    });
    view! {
        <Section
            title="Wires"
            about="The Hook-up tab draws them for your board. Only CS can go to a pin of your choice."
        >
            <NumberField
                label="CS pin"
                hint="2 to 10 on an Uno or a Nano."
                check
                min=0
                max=MOST_SELECT_PIN
                value=move || f64::from(pin.get())
                on_change=move |pin: f64| edit(app, "changing the CS pin", &|setup| setup.select_pin = pin as u8)
            />
            <Note text=warning tone=Tone::Busy />
        </Section>
    }
}
