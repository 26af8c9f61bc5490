//! The screens under the preview, and which of them is open.

use super::devices::Screens;
use super::{console, display, examples, fonts, hookup, messages, project, values};
use crate::browser::files::OpenedFile;
use crate::device::Kind;
use crate::ui::prelude::*;

#[derive(Clone, Copy)]
pub struct Tab {
    pub group: Group,
    pub name: &'static str,
    /// A page of the manual and any heading, as `page#heading`. With no page, it is the device's own.
    help: &'static str,
    pub view: fn() -> AnyView,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Content,
    Hardware,
    Project,
    /// Out of sight until it is asked for.
    Expert,
}

impl Group {
    pub const ALL: [Self; 4] = [Self::Content, Self::Hardware, Self::Project, Self::Expert];

    pub fn name(self) -> &'static str {
        ["Content", "Hardware", "Project", "Expert"][self as usize]
    }

    pub const fn tab(self, name: &'static str, help: &'static str, view: fn() -> AnyView) -> Tab {
        Tab { group: self, name, help, view }
    }
}

impl Tab {
    /// Within a group they stand in this order, and the very first is open for a start.
    pub fn all(kind: Kind) -> Vec<Self> {
        let (device, own) = (kind.description(), Screens::of(kind).tabs);
        let (can, has_port) = (device.capabilities, device.has_port);
        let only = |is_wanted: bool, tab: Self| Some(tab).filter(|_| is_wanted);
        let before = [
            only(has_port, hookup::TAB),
            only(can.plays_content && can.effects, messages::EFFECTS),
            only(can.plays_content, messages::PLAYLIST),
        ];
        let after = [values::TAB, fonts::TAB, display::TAB, examples::TAB, project::TAB];
        let tabs = before.into_iter().flatten().chain(own.iter().copied()).chain(after);
        tabs.chain(only(has_port, console::TAB)).collect()
    }

    pub fn help_address(self, kind: Kind) -> String {
        let (page, heading) = self.help.split_once('#').unwrap_or((self.help, ""));
        format!("manual/{}.html#{heading}", if page.is_empty() { kind.slug() } else { page })
    }
}

/// What the page shows under the controls. Any component can take it from the context.
#[derive(Clone, Copy)]
pub struct Navigation {
    /// A name, which the selected display may have no tab of.
    tab: State<String>,
    pub asks_hardware: State<bool>,
    /// A file that waits for the Fonts tab to take it.
    pub dropped: State<Option<OpenedFile>>,
}

impl Navigation {
    pub fn provide(app: App) {
        let tab = app.read(|studio| studio.persistence.store().place().tab.clone());
        let asks_hardware = State::new(app.read(|studio| studio.is_first_visit()));
        provide_context(Self { tab: State::new(tab), asks_hardware, dropped: State::new(None) });
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// The place of the open tab.
    pub fn open_among(self, tabs: &[Tab]) -> usize {
        let name = self.tab.get();
        tabs.iter().position(|tab| tab.name == name).unwrap_or(0)
    }

    pub fn open(self, name: &str) {
        self.tab.set(name.into());
        App::get().act(|studio| studio.persistence.remember_tab(name));
    }

    /// For a control that opens a tab, and may go away with that.
    pub fn go_to(self, name: &str) {
        self.open(name);
        super::widgets::focus_soon("[role=tab][aria-selected=true]");
    }
}
