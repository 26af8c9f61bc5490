//! 100,000 updates on a wire that loses, corrupts, delays and adds bytes, with restarts and unplugs.

use fastrand::Rng;

use super::*;
use crate::device::arduino::emulator::Circuit;
use crate::device::soak::Soak;
use crate::link::{Driver, Emulator, LinkState, Noise};
use crate::testing::ms;

const RUNS: u64 = 20;
const STORMS: usize = 25;

#[test]
fn two_seconds_after_the_last_fault_every_chip_is_right() {
    for seed in 0..RUNS {
        let mut random = Rng::with_seed(seed);
        let chips = [1, 4, 8, 16][seed as usize % 4];
        let board = ArduinoEmulator::simulated_unit(Chain::new(chips)).with_start_time(ms(300));
        let mut rig = Pair::new(driver(chips), board);
        rig.wire.latency = ms(random.u64(1..=16));
        rig.driver.session.pins.want(if seed % 5 == 0 { &[0] } else { &[] }, false);

        for storm in 0..STORMS {
            let noise = Noise::new(random.u64(..), [20, 100, 500][storm % 3]);
            Chips.storm(&mut rig, &mut random, noise);
            // The picture stands still meanwhile, so only the repeats are hit.
            rig.run_for(ms(random.u64(..500)));
            rig.wire.noise = None;
            // A delayed byte holds up those behind it, so the last fault lasts until that queue is gone.
            assert!(rig.run_until(ms(30_000), |rig| rig.wire.drained_at() - rig.now() < ms(20)));
            rig.run_for(ms(2000));

            let (chain, place) =
                (&rig.wire.emulator.circuit, format!("seed {seed}, storm {storm}"));
            let Picture { chips, intensity } = &rig.driver.bus.target;
            let lit = Vec::from_iter(chips.iter().map(|&rows| intensity.map_or([0; 8], |_| rows)));
            assert_eq!(chain.lit(), lit, "{place}");
            assert!(chain.chips.iter().all(|it| it[0x0A] == intensity.unwrap_or(0)), "{place}");
            assert!(matches!(rig.driver.state(), LinkState::Connected(_)), "{place}");
        }
    }
}

struct Chips;

impl Soak<Max7219Driver, ArduinoEmulator<Glowline, Chain>> for Chips {
    const UPDATES_IN_A_STORM: usize = 200;
    const FAULT_ODDS: u32 = 1500;

    fn update(&mut self, rig: &mut Rig, random: &mut Rng) {
        let Picture { chips, intensity } = &mut rig.driver.bus.target;
        let chip = random.usize(..chips.len());
        match random.u8(..20) {
            0 => random.fill(chips.as_flattened_mut()),
            1 => *intensity = random.u8(..=16).checked_sub(1),
            _ => chips[chip][random.usize(..8)] = random.u8(..),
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
            3..6 => random.fill(&mut board.circuit.chips[0]),
            _ => {}
        }
    }
}
