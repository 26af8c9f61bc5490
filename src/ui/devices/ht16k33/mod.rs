//! The HT16K33's tabs: Modules, Chip, Inputs and Firmware.

mod bus;
mod chip;
mod learning;
mod module_choice;
mod module_row;
mod monitor;
mod raw_words;
mod trace;
mod zones;

use super::Screens;
use super::arduino::{self, Analog};
use crate::device::DeviceSetup;
use crate::device::ht16k33::Setup;
use crate::ui::prelude::*;
use crate::ui::tab::Group;

pub(super) const SCREENS: Screens = Screens {
    tabs: &[
        Group::Hardware.tab("Modules", "#boards", || {
            view! { <zones::Zones /> <bus::Bus /> <learning::Learning /> }.into_any()
        }),
        Group::Expert.tab("Chip", "#commands", || {
            view! { <chip::Commands /> <raw_words::RawWords /> }.into_any()
        }),
        Group::Hardware.tab("Inputs", "arduino#analog-pins", inputs),
        arduino::FIRMWARE,
    ],
    ..Screens::NONE
};

fn inputs() -> AnyView {
    let app = App::get();
    let setup = app.watch_setup(Setup::analog);
    let store = |(mut setup, analog)| {
        if let Some(own) = Setup::of_mut(&mut setup) {
            own.set_analog(analog);
        }
        setup
    };
    view! { <monitor::Monitor /> <Analog setup store /> }.into_any()
}

fn watch_setup(app: App) -> Watched<Setup> {
    app.watch_setup(Setup::clone)
}

fn edit(app: App, label: &str, change: &dyn Fn(&mut Setup)) {
    app.act(|studio| studio.edit_setup(label, |setup: &mut Setup| setup.change_modules(change)));
}
