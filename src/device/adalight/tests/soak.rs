//! 100,000 updates on a wire that loses, corrupts, delays and adds bytes, with restarts and unplugs.

use fastrand::Rng;

use super::super::protocol::frame;
use super::sketch::Sketch;
use super::*;
use crate::device::soak::Soak;
use crate::link::Noise;

const RUNS: u64 = 10;
const STORMS: usize = 25;

struct Leds(Vec<Rgb>);

impl<E: Emulator> Soak<AdalightDriver, E> for Leds {
    const UPDATES_IN_A_STORM: usize = 200;
    const FAULT_ODDS: u32 = 1500;

    fn update(&mut self, pair: &mut Pair<AdalightDriver, E>, random: &mut Rng) {
        random.fill(self.0.as_flattened_mut());
        show(pair, &self.0);
    }

    fn wait(&mut self, pair: &mut Pair<AdalightDriver, E>, random: &mut Rng) {
        pair.run_for(ms(random.u64(..8)));
    }

    fn fault(&mut self, number: u32, pair: &mut Pair<AdalightDriver, E>, _random: &mut Rng) {
        if number == 0 {
            pair.driver.handle_line_error(pair.now());
        }
    }
}

/// After each storm, the LEDs must come right within `limit_ms`.
fn soak<E: Emulator>(start: fn(usize) -> E, shown: fn(&E) -> &[u8], is_wled: bool, limit_ms: u64) {
    for seed in 0..RUNS {
        let (mut random, count) = (Rng::with_seed(seed), [64, 180, 256][seed as usize % 3]);
        let (mut pair, mut leds) = (rig(start(count), &ramp(count, 0)), Leds(ramp(count, 0)));
        pair.driver.was_wled = is_wled;
        pair.wire.latency = ms(random.u64(1..=16));
        for storm in 0..STORMS {
            let noise = Noise::new(random.u64(..), [200, 1000, 5000][storm % 3]);
            leds.storm(&mut pair, &mut random, noise);
            pair.wire.noise = None;
            let expected = &frame(&leds.0)[6..][..3 * count];
            let is_right = |pair: &mut Pair<_, E>| {
                shown(&pair.wire.emulator) == expected && is_connected(pair) == is_wled
            };
            let mut tenths = 0..limit_ms / 100;
            let comes_right = tenths.any(|_| {
                pair.run_for(ms(100));
                is_right(&mut pair)
            });
            assert!(comes_right, "seed {seed}, storm {storm}: {:?}", pair.driver.state());
        }
    }
}

#[test]
fn wled_comes_right_after_the_last_fault() {
    soak(|count| Wled::new(count, 115_200), |wled| &wled.shown, true, 30_000);
}

#[test]
fn so_does_a_sketch() {
    soak(Sketch::new, |sketch| &sketch.shown, false, 5000);
}

/// With 180 LEDs, the count in a plain header would itself be the command for another rate.
#[test]
fn no_lost_byte_changes_the_rate_of_wled() {
    for seed in 0..RUNS {
        let (mut random, count) = (Rng::with_seed(seed), [64, 180, 256][seed as usize % 3]);
        let (mut pair, mut leds) = (rig(Wled::new(count, 115_200), &[]), Leds(ramp(count, 0)));
        pair.driver.set_bauds(Bauds { fastest: 115_200, ..USUAL });
        pair.run_for(ms(500));
        pair.wire.noise =
            Some(Noise::new(seed, [20, 100, 1000][seed as usize / 3 % 3]).only_losing());
        for _ in 0..2000 {
            leds.update(&mut pair, &mut random);
            pair.run_for(ms(20));
            assert_eq!(pair.wire.emulator.baud(), 115_200, "seed {seed}");
        }
    }
}
