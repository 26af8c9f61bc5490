//! 100,000 updates on a wire that loses, corrupts, delays and adds bytes, with restarts and unplugs.

use fastrand::Rng;

use super::*;
use crate::device::arduino::emulator::Circuit;
use crate::device::soak::Soak;
use crate::link::{Emulator, Noise};

const RUNS: u64 = 20;
const STORMS: usize = 25;

#[test]
fn after_the_last_fault_every_module_is_right_within_a_round_for_each() {
    for seed in 0..RUNS {
        let (mut random, count) = (Rng::with_seed(seed), [1, 2, 3, 6][seed as usize % 4]);
        let board = ArduinoEmulator::simulated_unit(modules(count)).with_start_time(ms(300));
        let mut rig = Pair::new(driver(count), board);
        rig.wire.latency = ms(random.u64(1..=16));
        for storm in 0..STORMS {
            let noise = Noise::new(random.u64(..), [200, 1000, 5000][storm % 3]);
            Digits.storm(&mut rig, &mut random, noise);
            rig.wire.noise = None;
            // A delayed byte holds up those behind it, so the last fault lasts until that queue is gone.
            assert!(rig.run_until(ms(30_000), |rig| rig.wire.drained_at() - rig.now() < ms(20)));
            rig.run_for(ms(1500 + 800 * count as u64));
            assert!(is_right(&rig) && is_connected(&rig), "seed {seed}, storm {storm}");
        }
    }
}

struct Digits;

impl Soak<Tm1637Driver, ArduinoEmulator<Glowline, Modules>> for Digits {
    const UPDATES_IN_A_STORM: usize = 200;
    const FAULT_ODDS: u32 = 1500;

    fn update(&mut self, rig: &mut Rig, random: &mut Rng) {
        let Picture { digits, level } =
            &mut random.choice(&mut rig.driver.bus.chips).unwrap().target;
        match random.u8(..20) {
            0 => random.fill(digits),
            1 => *level = random.u8(..=8).checked_sub(1),
            _ => digits[random.usize(..4)] = random.u8(..),
        }
    }

    fn wait(&mut self, rig: &mut Rig, random: &mut Rng) {
        rig.run_for(ms(random.u64(..8)));
    }

    fn fault(&mut self, number: u32, rig: &mut Rig, random: &mut Rng) {
        let now = rig.now();
        let board = &mut rig.wire.emulator;
        match number {
            0 => board.handle_open(now),
            1 => rig.driver.handle_line_error(now),
            2 => board.circuit.power_cycle(),
            3..6 => random.fill(&mut board.circuit.0[0].digits),
            _ => {}
        }
    }
}
