//! 100,000 updates through noise, restarts and unplugs.

use std::time::Duration;

use super::{Bench, LedDispEmulator, bench, ms};
use crate::font::MatrixFont;
use crate::link::{Direction, Driver, LinkState, Noise};

const STORMS: u64 = 100;
const UPDATES_IN_A_STORM: u64 = 1000;
/// A sign cannot take a damaged character back. At this speed one leaves the buffer and crosses
/// the display within the two seconds that are allowed.
const SPEED: u8 = 60;

/// Repeats `text` for a while, as the unit does.
fn stream(bench: &mut Bench, text: &str, duration: Duration) {
    bench.run_until(duration, |bench| {
        if bench.driver.waiting() == 0 {
            bench.driver.send_text(text);
        }
        false
    });
}

/// Whether the picture is a window on the repeated text, or on its coming in to a dark sign.
fn shows(bench: &Bench, text: &str) -> bool {
    let picture = bench.wire.emulator.picture();
    let start = picture.columns().iter().position(|&column| column != 0);
    let strip = MatrixFont::standard().render(&text.repeat(12));
    start.is_some_and(|start| {
        let lit = &picture.columns()[start..];
        strip.columns().windows(lit.len()).any(|window| window == lit)
    })
}

#[test]
fn the_picture_is_right_within_two_seconds_of_the_last_fault() {
    let mut random = fastrand::Rng::with_seed(5);
    for storm in 0..STORMS {
        let sign = LedDispEmulator::new().with_buffer(random.u8(4..=64)).with_speed(SPEED);
        let mut bench = bench(sign);
        bench.wire.latency = ms(random.u64(1..=50));
        stream(&mut bench, "ready ", ms(700));
        bench.wire.noise = Some(Noise::new(storm, random.u32(30..300)));
        let mut text = String::new();
        for update in 0..UPDATES_IN_A_STORM {
            text = format!("{} ", storm * UPDATES_IN_A_STORM + update);
            match random.u32(..600) {
                0 => bench.power_cycle(),
                1 => bench.replug(),
                2 => bench.driver.handle_line_error(bench.now()),
                _ => {}
            }
            stream(&mut bench, &text, ms(random.u64(1..10)));
        }
        bench.wire.noise = None;
        bench.driver.cancel();
        stream(&mut bench, &text, ms(2000));
        assert!(shows(&bench, &text), "storm {storm}: {:?}", bench.wire.emulator.picture());
        assert!(matches!(bench.driver.state(), LinkState::Connected(_)), "storm {storm}");

        // Any other byte might be a command that writes the sign's memory.
        let sent = bench.driver.log().entries().filter(|e| e.direction == Direction::Sent);
        assert!(sent.flat_map(|entry| &entry.bytes).all(|byte| (0x20..=0x7E).contains(byte)));
    }
}
