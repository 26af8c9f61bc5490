//! What a screen under the preview is, and which of them is open.

use crate::browser::address;
use crate::browser::files::OpenedFile;
use crate::device::Kind;
use crate::ui::prelude::*;

#[derive(Clone, Copy)]
pub struct Tab {
    pub group: Group,
    pub name: &'static str,
    /// A page of the manual and any heading, as `page#heading`. With no page, it is the device's own.
    pub help: &'static str,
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
    /// The operator's screen is in place of the editor.
    is_running: State<bool>,
    pub asks_hardware: State<bool>,
    pub asks_purpose: State<bool>,
    /// Of the hardware that Glowline does not drive.
    pub tells_of_others: State<bool>,
    /// A file that waits for the Fonts tab to take it.
    pub dropped: State<Option<OpenedFile>>,
    /// The text of a report, while the user reads it.
    pub report: State<Option<String>>,
}

impl Navigation {
    pub fn provide(app: App) {
        let tab = app.read(|studio| studio.persistence.store().place().tab.clone());
        let asks_hardware = State::new(app.read(|studio| studio.is_first_visit()));
        let view = address::parameter(&window(), "view");
        if let Some(unknown) = view.as_ref().filter(|&view| view != "run") {
            app.act(|it| it.warn(format!("There is no view “{unknown:.32}”. Try run or display.")));
        }
        let (tab, is_running) = (State::new(tab), State::new(view.as_deref() == Some("run")));
        let (asks_purpose, tells_of_others, dropped, report) = Default::default();
        provide_context(Self {
            tab,
            is_running,
            asks_hardware,
            asks_purpose,
            tells_of_others,
            dropped,
            report,
        });
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn is_running(self) -> bool {
        self.is_running.get()
    }

    /// The address follows, so that a reload or a bookmark comes back to the same screen.
    pub fn set_running(self, is_running: bool) {
        address::set_parameter(&window(), "view", is_running.then_some("run"));
        self.is_running.set(is_running);
        window().scroll_to_with_x_and_y(0.0, 0.0);
        super::widgets::focus_soon(if is_running { ".run" } else { "header .run-button" });
    }

    pub fn ask_hardware(self) {
        self.asks_hardware.set(true);
        super::widgets::focus_soon(".hardware > button");
    }

    /// Unless the display has a message already, or cannot follow a game or a queue.
    pub fn ask_purpose(self) {
        if App::get().read(|studio| {
            studio.display().contents.is_empty() && !studio.selected().shows_only_saved()
        }) {
            self.asks_purpose.set(true);
            super::widgets::focus_soon(".purposes button");
            // After the focus, which may have scrolled the question under the preview.
            request_animation_frame(|| window().scroll_to_with_x_and_y(0.0, 0.0));
        }
    }

    /// The user has found something to start from.
    pub fn stop_asking(self) {
        self.asks_hardware.set(false);
        self.asks_purpose.set(false);
    }

    pub fn is_open(self, tab: Tab) -> bool {
        *self.tab.read() == tab.name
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
