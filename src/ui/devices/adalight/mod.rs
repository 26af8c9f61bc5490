//! The tab of a WS2812 panel.

mod layout;
mod power;
mod receiver;

use super::Screens;
use crate::device::adalight::Setup;
use crate::ui::prelude::*;
use crate::ui::tab::Group;

pub(super) const SCREENS: Screens = Screens {
    tabs: &[Group::Hardware.tab("Panel", "#the-panels-layout", || {
        let setup = App::get().watch_setup(Setup::clone);
        view! { <layout::Layout setup /> <power::Power setup /> <receiver::Rates setup /> }
            .into_any()
    })],
    ..Screens::NONE
};

fn edit(app: App, label: &str, change: &dyn Fn(&mut Setup)) {
    app.act(|studio| studio.edit_setup(label, change));
}
