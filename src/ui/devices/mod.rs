//! Each device's own screens, a folder each, and the list of them.

pub(super) mod arduino;
mod dca2x16;
mod ht16k33;
mod job;
mod led_label;
mod leddisp;
mod max7219;
mod real_leds;
mod row_scan;

use super::tab::Tab;
use crate::device::Kind;
use crate::ui::prelude::*;

/// What a device adds to the page. The rest follows from its capabilities.
pub(super) struct Screens {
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
    const NONE: Self = Self {
        tabs: &[],
        to_buy: &[],
        font_tools: None,
        front: |message_area| message_area(),
        console_form: None,
    };

    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Dca2x16 => dca2x16::SCREENS,
            Kind::Ht16k33 => ht16k33::SCREENS,
            Kind::LedDisp => leddisp::SCREENS,
            Kind::LedLabel => led_label::SCREENS,
            Kind::Max7219 => max7219::SCREENS,
            Kind::RowScan => row_scan::SCREENS,
            #[cfg(test)]
            Kind::ToyMatrix => Self::NONE,
        }
    }
}
