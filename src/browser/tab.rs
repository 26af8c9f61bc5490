//! Keeps the tab open while it drives a sign.

use std::cell::Cell;

use web_sys::Window;

thread_local! {
    static RELOAD_CONFIRMED: Cell<bool> = const { Cell::new(false) };
}

pub(super) struct Tab {
    window: Window,
    /// The page's own title, while another stands in its place.
    usual_title: Option<String>,
}

impl Tab {
    pub fn new(window: &Window) -> Self {
        Self { window: window.clone(), usual_title: None }
    }

    /// Chrome's Memory Saver discards a tab in spite of an open port, but spares one that has
    /// changed its title while hidden.
    pub fn prevent_discarding(&mut self, prevent: bool) {
        let Some(document) = self.window.document() else { return };
        let retitle = prevent && document.hidden();
        if retitle && self.usual_title.is_none() {
            let usual = self.usual_title.insert(document.title());
            document.set_title(&format!("Keep open – {usual}"));
        } else if !retitle && let Some(usual) = self.usual_title.take() {
            document.set_title(&usual);
        }
    }
}

pub(super) fn may_interrupt_signs() -> bool {
    RELOAD_CONFIRMED.get()
}

/// Reloads for a user who has already agreed to interrupt the signs.
pub(super) fn reload_without_asking() {
    RELOAD_CONFIRMED.set(true);
    web_sys::window().map(|window| window.location().reload());
}
