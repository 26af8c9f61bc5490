//! 100,000 updates on a wire that loses, corrupts, delays and adds bytes, with restarts and unplugs.

use fastrand::Rng;

use super::super::driver::AlphaDriver;
use super::*;
use crate::device::soak::Soak;
use crate::link::{Noise, Pair};
use crate::testing::ms;

const RUNS: u64 = 20;
const STORMS: usize = 25;

struct Typing;

impl Soak<AlphaDriver, AlphaEmulator> for Typing {
    const UPDATES_IN_A_STORM: usize = 200;
    const FAULT_ODDS: u32 = 300;

    fn update(&mut self, pair: &mut Pair<AlphaDriver, AlphaEmulator>, random: &mut Rng) {
        pair.driver.text = format!("\x1B b{}", random.u64(..)).into();
    }

    fn wait(&mut self, pair: &mut Pair<AlphaDriver, AlphaEmulator>, random: &mut Rng) {
        pair.run_for(ms(random.u64(..600)));
    }
}

/// A write has no answer and is not repeated, so it takes a change to put a damaged one right.
#[test]
fn the_first_change_after_the_last_fault_shows_and_nothing_is_ever_erased() {
    for seed in 0..RUNS {
        let (mut random, mut rig) = (Rng::with_seed(seed), rig(&["Old"]));
        rig.save();
        let mut sign = AlphaEmulator::new(9600);
        (sign.memory, sign.answers) = (rig.wire.emulator.memory, seed % 4 != 0);
        let mut pair = Pair::new(AlphaDriver::new(9600), sign);
        for storm in 0..STORMS {
            let noise = Noise::new(random.u64(..), [20, 100, 500][storm % 3]);
            Typing.storm(&mut pair, &mut random, noise);
            pair.wire.noise = None;
            pair.run_for(ms(10_000));
            Typing.update(&mut pair, &mut random);
            pair.run_for(ms(5500));
            let (memory, place) =
                (&pair.wire.emulator.memory, format!("seed {seed}, storm {storm}"));
            assert_eq!(memory.priority.as_ref(), Some(&pair.driver.text), "{place}");
            assert!(memory.used_bytes() > 6, "{place}");
        }
    }
}
