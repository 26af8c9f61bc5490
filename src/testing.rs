//! What the native tests share.

use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};

/// Property-test settings that try the same `cases` inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x610),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}
