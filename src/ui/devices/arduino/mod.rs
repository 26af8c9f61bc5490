//! The screens that the devices behind an Arduino share.

mod analog;
mod backups;
mod install;
mod sign;

pub use analog::{Analog, show_value};
pub use install::{InstallButton, Installation};
pub use sign::SaveToSign;

use crate::device::DeviceSetup;
use crate::device::arduino::{AnalogSetup, Arduino};
use crate::project::DisplayId;
use crate::studio::sign::{arduino, arduino_mut};
use crate::ui::prelude::*;
use crate::ui::tab::{Group, Tab};

pub(super) const FIRMWARE: Tab = Group::Expert.tab("Firmware", "arduino#backups", || {
    view! { <sign::Erase /> <backups::Backups /> <install::OwnFile /> }.into_any()
});

/// The Inputs tab of a device that has none but the analog pins.
pub(super) fn analog_inputs<S: DeviceSetup + Clone + 'static>(
    field: fn(&mut S) -> &mut AnalogSetup,
) -> AnyView {
    let app = App::get();
    let setup = app.watch_setup(move |setup: &S| field(&mut setup.clone()).clone());
    let store = move |(mut setup, analog)| {
        if let Some(own) = S::of_mut(&mut setup) {
            *field(own) = analog;
        }
        setup
    };
    view! { <Analog setup store /> }.into_any()
}

/// A tab is made afresh for each display, so this holds for as long as it lasts.
fn selected(app: App) -> DisplayId {
    app.read(|studio| studio.display().id)
}

fn watch<T: Default + PartialEq + Send + Sync + 'static>(
    app: App,
    display: DisplayId,
    look: impl Fn(&dyn Arduino) -> T + Send + Sync + 'static,
) -> Watched<T> {
    app.watch(move |studio| arduino(studio, display).map(&look).unwrap_or_default())
}

fn act(app: App, display: DisplayId, action: &dyn Fn(&mut dyn Arduino)) {
    app.act(|studio| arduino_mut(studio, display).map_or((), action));
}
