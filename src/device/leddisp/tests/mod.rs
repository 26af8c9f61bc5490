mod emulator;
mod pacing;
mod soak;
mod unit;

use std::time::Duration;

use super::{LedDispDriver, LedDispEmulator};
use crate::link::Pair;

type Bench = Pair<LedDispDriver, LedDispEmulator>;

fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

fn bench(emulator: LedDispEmulator) -> Bench {
    Pair::new(LedDispDriver::new(), emulator)
}
