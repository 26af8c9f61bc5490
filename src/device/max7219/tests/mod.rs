mod driver;
mod setup;
mod soak;
mod wiring;

use super::driver::Max7219Driver;
use super::emulator::Chain;
use super::protocol::{Digits, Picture};
use crate::device::arduino::emulator::{ArduinoEmulator, Glowline};
use crate::frame::Brightness;
use crate::link::Pair;

type Rig = Pair<Max7219Driver, ArduinoEmulator<Glowline, Chain>>;

const ROWS: Digits = [1, 2, 3, 4, 5, 6, 0xF0, 0xF7];

fn driver(chips: usize) -> Max7219Driver {
    let mut driver = Max7219Driver::new(10);
    driver.bus.target = Picture::new(vec![ROWS; chips], Brightness::MOST);
    driver
}

fn rig(chips: usize) -> Rig {
    Pair::new(driver(chips), ArduinoEmulator::simulated_unit(Chain::new(chips)))
}
