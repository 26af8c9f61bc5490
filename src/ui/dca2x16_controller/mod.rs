//! The DCA2X16's Controller tab, and its form in the console.

mod command_form;
mod controls;
mod gauge;
mod report;
mod sensors;

use leptos::prelude::*;

pub use self::command_form::CommandForm;
use self::controls::Controls;
use self::sensors::Sensors;
use super::watched::Watched;
use super::{App, Tab};
use crate::device::dca2x16::{Dca2x16Driver, Unit};

pub(super) const TABS: &[Tab] =
    &[Tab { name: "Controller", view: || view! { <Controls /> <Sensors /> }.into_any() }];

fn watch_driver<T: Default + PartialEq + Send + Sync + 'static>(
    app: App,
    look: impl Fn(&Dca2x16Driver) -> T + Send + Sync + 'static,
) -> Watched<T> {
    app.watch_unit(move |unit: &Unit| look(unit.driver()))
}

fn act_on_driver(app: App, action: impl FnOnce(&mut Dca2x16Driver)) {
    app.act_unit(|unit: &mut Unit| action(unit.driver_mut()));
}
