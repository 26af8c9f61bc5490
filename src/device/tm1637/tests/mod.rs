mod driver;
mod setup;
mod soak;

use super::driver::Tm1637Driver;
use super::emulator::{Modules, Tm1637, lines_of};
use super::protocol::Picture;
use crate::device::arduino::emulator::{ArduinoEmulator, Glowline, Sketch};
use crate::link::{Driver, LinkState, Pair};
use crate::testing::ms;

type Rig<S = Glowline> = Pair<Tm1637Driver, ArduinoEmulator<S, Modules>>;

/// 12:34
const DIGITS: [u8; 4] = [0x06, 0xDB, 0x4F, 0x66];

fn driver(modules: usize) -> Tm1637Driver {
    let (mut driver, picture) =
        (Tm1637Driver::default(), Picture { digits: DIGITS.into(), level: Some(7) });
    driver.bus.show((0..modules).map(|index| (lines_of(index), picture.clone())));
    driver
}

fn modules(count: usize) -> Modules {
    Modules(vec![Tm1637::default(); count])
}

fn is_right<S: Sketch>(rig: &Rig<S>) -> bool {
    rig.wire.emulator.circuit.0.iter().zip(&rig.driver.bus.chips).all(|(module, chip)| {
        let Picture { digits, level } = module.picture();
        digits.starts_with(&chip.target.digits) && level == chip.target.level
    })
}

fn is_connected<S: Sketch>(rig: &Rig<S>) -> bool {
    matches!(rig.driver.state(), LinkState::Connected(_))
}
