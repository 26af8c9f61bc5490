//! 100,000 updates on a wire that loses, corrupts, delays and adds bytes, with restarts and unplugs.

use fastrand::Rng;

use super::super::driver::Am03127Driver;
use super::super::memory::Memory;
use super::*;
use crate::device::soak::Soak;
use crate::link::{Noise, Pair};
use crate::testing::ms;

type Sign = Pair<Am03127Driver, Am03127Emulator>;

const RUNS: u64 = 20;
const STORMS: usize = 25;

#[derive(Default)]
struct Savings {
    last: Vec<Vec<u8>>,
    /// Of those that the driver has called done, how many the sign held and how many it did not.
    right: u32,
    wrong: u32,
}

impl Soak<Am03127Driver, Am03127Emulator> for Savings {
    const UPDATES_IN_A_STORM: usize = 200;
    const FAULT_ODDS: u32 = 300;

    fn update(&mut self, pair: &mut Sign, random: &mut Rng) {
        if pair.driver.is_idle() {
            if pair.driver.saved.is_some() {
                let is_right = pair.wire.emulator.memory.showing(80).messages
                    == Memory::holding(&self.last).showing(80).messages;
                *if is_right { &mut self.right } else { &mut self.wrong } += 1;
            }
            let page = format!("<L1><PA><FA><MA><WC><FA>{}", random.u32(..));
            self.last = vec![page.into(), "<RPA>".into()];
            pair.driver.save(self.last.clone(), 0);
        }
    }

    fn wait(&mut self, pair: &mut Sign, random: &mut Rng) {
        pair.run_for(ms(random.u64(..400)));
    }
}

#[test]
fn a_saving_always_ends_and_what_is_called_saved_nearly_always_is() {
    let mut savings = Savings::default();
    for seed in 0..RUNS {
        let (mut random, mut pair) =
            (Rng::with_seed(seed), Pair::new(Am03127Driver::new(1), Am03127Emulator::new(1)));
        for storm in 0..STORMS {
            let noise = Noise::new(random.u64(..), [200, 1000, 5000][storm % 3]);
            savings.storm(&mut pair, &mut random, noise);
            pair.wire.noise = None;
            assert!(
                pair.run_until(ms(15_000), |pair| pair.driver.is_idle()),
                "seed {seed}, storm {storm}"
            );
            savings.update(&mut pair, &mut random);
            assert!(
                pair.run_until(ms(5000), |pair| pair.driver.saved.is_some()),
                "seed {seed}, storm {storm}"
            );
            assert_eq!(
                pair.wire.emulator.memory.showing(80).messages,
                Memory::holding(&savings.last).showing(80).messages
            );
        }
    }
    // Two faults in one exchange can fool it: the sum has one byte, and NACK without its N is ACK.
    let Savings { right, wrong, .. } = savings;
    assert!(right > 10_000 && wrong < right / 1000, "{wrong} wrong and {right} right");
}
