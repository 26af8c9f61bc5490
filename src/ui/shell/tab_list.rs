//! Which tabs a device has.

use crate::device::Kind;
use crate::ui::devices::Screens;
use crate::ui::prelude::*;
use crate::ui::tab::Tab;
use crate::ui::{
    console, controls, display, examples, fonts, hookup, messages, project, remote, values,
};

/// The Fonts tab, under what the device adds to it.
const FONTS: Tab = Tab {
    view: || {
        let kind = App::get().read(|studio| studio.display().device.kind());
        (Screens::of(kind).font_tools.map(|view| view()), (fonts::TAB.view)()).into_any()
    },
    ..fonts::TAB
};

/// Within a group they stand in this order, and the very first is open for a start.
pub fn tabs_of(kind: Kind) -> Vec<Tab> {
    let (device, own) = (kind.description(), Screens::of(kind).tabs);
    let (can, has_port) = (device.capabilities, device.has_port);
    let only = |is_wanted: bool, tab: Tab| Some(tab).filter(|_| is_wanted);
    let before = [
        only(has_port, hookup::TAB),
        only(can.plays_content && can.effects, messages::EFFECTS),
        only(can.plays_content, messages::PLAYLIST),
    ];
    let after =
        [values::TAB, controls::TAB, FONTS, display::TAB, examples::TAB, project::TAB, remote::TAB];
    let tabs = before.into_iter().flatten().chain(own.iter().copied()).chain(after);
    tabs.chain(only(has_port, console::TAB)).collect()
}
