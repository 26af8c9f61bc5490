use crate::ui::prelude::*;
use crate::ui::tab::Tab;

/// What a device adds to the page. The rest follows from its capabilities.
pub struct Screens {
    /// The first is where a wrong picture is put right.
    pub tabs: &'static [Tab],
    /// The parts of a first sign, for the one device that is recommended to a newcomer.
    pub to_buy: &'static [&'static str],
    /// What it adds at the top of the Fonts tab.
    pub font_tools: Option<fn() -> AnyView>,
    /// What stands under the preview. It is given the usual message area, to use or not.
    pub front: fn(fn() -> AnyView) -> AnyView,
    /// Sends commands by name, in the console.
    pub console_form: Option<fn() -> AnyView>,
}

impl Screens {
    pub(super) const NONE: Self = Self {
        tabs: &[],
        to_buy: &[],
        font_tools: None,
        front: |message_area| message_area(),
        console_form: None,
    };
}
