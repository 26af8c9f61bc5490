//! 100,000 updates on a wire that loses, corrupts, delays and adds bytes, with restarts and unplugs.

use super::*;
use crate::link::{Emulator, Noise};

const RUNS: u64 = 20;
const STORMS: usize = 25;
const UPDATES: usize = 200;
const RECOVERY: Duration = Duration::from_secs(2);
/// The recovery time includes it.
const START_TIME: Duration = Duration::from_millis(300);

#[test]
fn two_seconds_after_the_last_fault_every_module_is_right() {
    for seed in 0..RUNS {
        let mut random = fastrand::Rng::with_seed(seed);
        let modules = &Address::ALL[..[1, 2, 4, 8][seed as usize % 4]];
        let mut rig = rig(Ht16k33Emulator::new(modules).with_start_time(START_TIME));
        rig.wire.latency = ms(random.u64(1..=16));
        let monitor = seed % 5 == 0;
        rig.driver.pins.want(if monitor { &[0] } else { &[] }, monitor);
        modules.iter().for_each(|&at| rig.driver.show(at, PICTURE, Brightness::MOST));

        for storm in 0..STORMS {
            rig.wire.noise = Some(Noise::new(random.u64(..), [20, 100, 500][storm % 3]));
            for _ in 0..UPDATES {
                update(&mut rig, &mut random, modules);
                disturb(&mut rig, &mut random, modules);
                rig.run_for(ms(random.u64(..8)));
            }
            // The picture stands still meanwhile, so only the checks are hit.
            rig.run_for(ms(random.u64(..500)));
            rig.wire.noise = None;
            // A delayed byte holds up those behind it, so the last fault lasts until that queue is gone.
            assert!(rig.run_until(ms(30_000), |rig| rig.wire.drained_at() - rig.now() < ms(20)));
            rig.wire.emulator.circuit.signals = random.u16(..);
            rig.run_for(RECOVERY);

            let (board, place) = (&rig.wire.emulator, format!("seed {seed}, storm {storm}"));
            for &address in modules {
                assert_eq!(board.chip(address), rig.driver.target(address), "{address}, {place}");
            }
            let signals = monitor.then_some(board.circuit.signals);
            assert_eq!(rig.driver.pins.signals(rig.now()), signals, "{place}");
            assert!(matches!(rig.driver.state(), LinkState::Connected(_)), "{place}");
        }
    }
}

fn update(rig: &mut Rig, random: &mut fastrand::Rng, modules: &[Address]) {
    let address = *random.choice(modules).unwrap();
    let mut chip = rig.driver.target(address).unwrap();
    match random.u8(..20) {
        0 => random.fill(&mut chip.ram),
        1 => chip.registers.level = random.u8(..16),
        2 => chip.registers.display = random.u8(..4) != 0,
        _ => chip.ram[random.usize(..16)] = random.u8(..),
    }
    rig.driver.set_target(address, Some(chip));
}

fn disturb(rig: &mut Rig, random: &mut fastrand::Rng, modules: &[Address]) {
    let now = rig.now();
    match random.u16(..1500) {
        0 => rig.power_cycle(),
        1 => rig.replug(),
        2 => rig.wire.emulator.handle_open(now),
        3 => rig.driver.handle_line_error(now),
        4..8 => rig.wire.emulator.circuit.power_up(*random.choice(modules).unwrap()),
        _ => {}
    }
}
