//! Each device's own screens, a folder each, and the list of them.

mod adalight;
mod alpha;
mod am03127;
pub(super) mod arduino;
mod dca2x16;
mod drawings;
mod ht16k33;
mod job;
mod led_label;
mod leddisp;
mod max7219;
pub(super) mod paged;
mod real_leds;
mod row_scan;
mod screens;
mod tm1637;

pub(super) use self::screens::Screens;
use crate::device::Kind;

impl Screens {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Dca2x16 => dca2x16::SCREENS,
            Kind::Ht16k33 => ht16k33::SCREENS,
            Kind::LedDisp => leddisp::SCREENS,
            Kind::LedLabel => led_label::SCREENS,
            Kind::Max7219 => max7219::SCREENS,
            Kind::RowScan => row_scan::SCREENS,
            Kind::Adalight => adalight::SCREENS,
            Kind::Alpha => alpha::SCREENS,
            Kind::Am03127 => am03127::SCREENS,
            Kind::Tm1637 => tm1637::SCREENS,
            #[cfg(test)]
            Kind::ToyMatrix => Self::NONE,
        }
    }
}
