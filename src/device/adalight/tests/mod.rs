mod driver;
mod levels;
mod protocol;
mod setup;
mod sketch;
mod soak;
mod wiring;

use super::driver::{AdalightDriver, Bauds, Target};
use super::emulator::Wled;
use crate::frame::Rgb;
use crate::link::{Driver, Emulator, LinkState, Pair};
use crate::testing::ms;

const USUAL: Bauds = Bauds { first: 115_200, fastest: 921_600 };

fn rig<E: Emulator>(emulator: E, leds: &[Rgb]) -> Pair<AdalightDriver, E> {
    let mut pair = Pair::new(AdalightDriver::new(USUAL), emulator);
    show(&mut pair, leds);
    pair
}

fn show<E: Emulator>(pair: &mut Pair<AdalightDriver, E>, leds: &[Rgb]) {
    pair.driver.frames.show(Target { leds: leds.into(), ..Target::default() });
}

/// Levels that are sent as they are.
fn ramp(count: usize, start: usize) -> Vec<Rgb> {
    (start..start + count).map(|at| [at % 64, 0x80 + at % 32, 0xFF].map(|it| it as u8)).collect()
}

fn is_connected<E: Emulator>(pair: &Pair<AdalightDriver, E>) -> bool {
    matches!(pair.driver.state(), LinkState::Connected(_))
}
