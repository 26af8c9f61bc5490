//! The TM1637's tabs.

use super::Screens;
use super::arduino;
use crate::device::Pin;
use crate::device::tm1637::{MOST_MODULES, MOST_PIN, Model, Module, Setup, Unit};
use crate::studio::{Tone, hardware};
use crate::ui::prelude::*;
use crate::ui::tab::Group;
use crate::ui::widgets::{Button, Note, NumberField, Section, SelectField, options, place_of};

pub(super) const SCREENS: Screens = Screens {
    tabs: &[
        Group::Hardware.tab("Modules", "#modules", modules),
        Group::Hardware.tab("Inputs", "arduino#analog-pins", || {
            arduino::analog_inputs(|setup: &mut Setup| &mut setup.analog)
        }),
        arduino::FIRMWARE,
    ],
    ..Screens::NONE
};

fn modules() -> AnyView {
    let app = App::get();
    let modules = app.watch(|studio| {
        let board = studio.project().hookup(studio.display()).board;
        let modules = studio.setup().into_iter().flat_map(|setup: &Setup| &setup.modules);
        Vec::from_iter(modules.map(|module| module.on(board.is_digital)))
    });
    let add = move || {
        app.act(|studio| {
            let hookup = hardware::hookup(studio, studio.display().id);
            let is_free = |pin| hookup.has_free(Pin::Digital(pin));
            studio.edit_setup("adding a module", |setup: &mut Setup| setup.add_module(&is_free));
        });
    };
    view! {
        <Section title="Modules" about="Each module shows a message of its own, and has two pins of its own.">
            <Repeat count=move || modules.with(Vec::len) item=move |place| view! { <ModuleCard modules place /> }.into_any() />
            <div class="row">
                <Button label="Add a module" disabled={move || modules.with(Vec::len) >= MOST_MODULES} on_press=add />
            </div>
        </Section>
    }
    .into_any()
}

#[component]
fn ModuleCard(modules: Watched<Vec<Module>>, place: usize) -> impl IntoView {
    let app = App::get();
    let module = move || modules.with(|it| it.get(place).copied().unwrap_or_default());
    let put = move |setup: &mut Setup, new: Module| {
        if let Some(module) = setup.modules.get_mut(place) {
            *module = new;
        }
    };
    let set = move |new: Module| {
        app.act(|studio| {
            studio.edit_setup("changing a module", |setup: &mut Setup| put(setup, new))
        });
    };
    let pin_field = move |label: &'static str, field: fn(&mut Module) -> &mut u8| {
        let with = move |pin: f64| {
            let mut new = module();
            *field(&mut new) = pin as u8;
            new
        };
        let check = move |pin: f64| {
            let new = with(pin);
            app.read(|studio| hardware::check_setup(studio, &|setup: &mut Setup| put(setup, new)))
        };
        let value = move || f64::from(*field(&mut module()));
        view! { <NumberField label check min=0 max=MOST_PIN value on_change=move |pin: f64| set(with(pin)) /> }
    };
    let swap =
        move || set(Module { clk_pin: module().dio_pin, dio_pin: module().clk_pin, ..module() });
    let remove = move || {
        let id = module().id;
        let remove = |setup: &mut Setup| setup.modules.retain(|module| module.id != id);
        app.act(|studio| studio.edit_setup("removing a module", remove));
    };
    let is_found = app.watch_unit(move |unit: &Unit| unit.finds(place));
    let says = move |found: bool, words: &'static str| {
        move || if is_found.get() == Some(found) { words } else { "" }.to_owned()
    };
    let name = format!("Module {}", place + 1);
    view! {
        <div class="card stack" role="group" aria-label=name.clone()>
            <h3>{name.clone()}</h3>
            <div class="row">
                <SelectField
                    label="Kind"
                    options=options(Model::ALL.map(Model::name))
                    selected=move || place_of(&module().model, &Model::ALL)
                    on_change=move |place: usize| set(Module { model: Model::ALL[place], ..module() })
                />
                {pin_field("CLK pin", |it| &mut it.clk_pin)}
                {pin_field("DIO pin", |it| &mut it.dio_pin)}
            </div>
            <Note text=says(true, "It answers.") tone=Tone::Good />
            <Note text=says(false, "It does not answer.") tone=Tone::Bad />
            <div class="row">
                <Button label="Swap CLK and DIO" on_press=swap />
                <Show when=move || { modules.with(Vec::len) > 1 }>
                    <Button label="Remove" name=format!("Remove module {}", place + 1) class="quiet" on_press=remove />
                </Show>
            </div>
        </div>
    }
}
