use super::edit;
use crate::device::ht16k33::{Address, Colour, Model, Module, Setup, Unit};
use crate::ui::prelude::*;
use crate::ui::widgets::{Button, SelectField, options, place_of};

/// By quarter turns clockwise.
const MOUNTINGS: [&str; 4] = ["Upright", "Turned right", "Upside down", "Turned left"];

/// The module at one place in a zone's chain.
#[component]
pub fn ModuleRow(setup: Watched<Setup>, zone: usize, place: usize) -> impl IntoView {
    let app = App::get();
    let at = move |place| setup.with(|setup| setup.zones.get(zone)?.modules.get(place).cloned());
    let module = Watched::new(move || at(place).unwrap_or_default());
    let address = move || module.with(|module| module.address);
    let edit_at = move |label, change: &dyn Fn(&mut Setup, Address)| {
        let address = address();
        edit(app, label, &|setup| change(setup, address));
    };
    let edit_module = move |label, change: &dyn Fn(&mut Module)| {
        edit_at(label, &|setup, address| setup.module_mut(address).map_or((), change));
    };

    let models = move || setup.with(Setup::models);
    let choose_model = move |index: usize| {
        let Some(model) = models().into_iter().nth(index) else { return };
        edit_at("changing a board", &|setup, address| setup.set_model(address, &model));
    };
    let readdress = move |index: usize| {
        edit_at("changing an address", &|setup, old| {
            setup.swap_addresses(old, Address::ALL[index])
        });
    };
    let turns = move || module.with(Module::possible_turns);
    let mount = move |index: usize| {
        let turns = turns().get(index).copied().unwrap_or(0);
        edit_module("turning a module", &|module| module.turns = turns);
    };
    let recolour = move |index: usize| {
        edit_module("changing the colour", &|module| module.colour = Colour::ALL[index]);
    };
    let swap_with_next = move |left: usize| {
        edit(app, "moving a module", &|setup| {
            setup.zones.get_mut(zone).map_or((), |chain| chain.swap_with_next(left))
        });
    };
    let light_up = move || {
        let address = address();
        app.act_unit::<Unit>(|unit| unit.light_up(address));
    };
    let named = move |before: &'static str, after: &'static str| {
        move || format!("{before} module {}{after}", address())
    };
    view! {
        <div class="row module" role="group" aria-label=format!("Place {}", place + 1)>
            <SelectField
                label="Address"
                hint="Hex"
                options=options(Address::ALL)
                selected=move || address().index()
                on_change=readdress
            />
            <SelectField
                label="Board"
                options=move || names_of(&models())
                selected=move || module.with(|module| place_of(&module.model, &models()))
                on_change=choose_model
            />
            <Show when=move || { turns().len() > 1 }>
                <SelectField
                    label="Mounted"
                    options=move || options(turns().iter().map(|&turns| MOUNTINGS[usize::from(turns)]))
                    selected=move || place_of(&module.get().turns, turns())
                    on_change=mount
                />
            </Show>
            <Show when=move || module.with(|module| module.model.has_colours())>
                <SelectField
                    label="Lights in"
                    options=options(Colour::ALL.map(Colour::name))
                    selected=move || module.get().colour as usize
                    on_change=recolour
                />
            </Show>
            <div class="row tight actions">
                <Button label="Light up" name=named("Light up", "") on_press=light_up />
                <Button
                    label="←"
                    name=named("Move", " left")
                    disabled={place == 0}
                    on_press=move || swap_with_next(place.saturating_sub(1))
                />
                <Button
                    label="→"
                    name=named("Move", " right")
                    disabled=move || at(place + 1).is_none()
                    on_press=move || swap_with_next(place)
                />
                <Button
                    label="Remove"
                    name=named("Remove", "")
                    class="quiet"
                    disabled=move || setup.with(|setup| setup.modules().count() == 1)
                    on_press=move || edit_at("removing a module", &Setup::remove)
                />
            </div>
        </div>
    }
}

/// Two learned boards of one shape are told apart by a number.
fn names_of(models: &[Model]) -> Vec<String> {
    let names = options(models.iter().map(Model::name));
    let numbered =
        |(at, name): (usize, &String)| match names[..at].iter().filter(|it| *it == name).count() {
            0 => name.clone(),
            earlier => format!("{name} ({})", earlier + 1),
        };
    names.iter().enumerate().map(numbered).collect()
}
