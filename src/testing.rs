//! What the native tests share.

use std::io::Read;
use std::time::Duration;

use proptest::test_runner::{Config, RngSeed};
use serialport::SerialPort;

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

/// Runs a script of the simulated Arduino, which takes JSON and gives JSON.
pub fn run_node<T: serde::de::DeserializeOwned>(script: &str, case: &serde_json::Value) -> T {
    use std::process::{Command, Stdio};

    let mut node = Command::new("node");
    node.arg(format!("{}/tests/e2e/arduino/{script}", env!("CARGO_MANIFEST_DIR")));
    let mut node = node.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    serde_json::to_writer(std::io::BufWriter::new(node.stdin.take().unwrap()), case).unwrap();
    serde_json::from_slice(&node.wait_with_output().unwrap().stdout)
        .expect("scripts/test installs avr8js")
}

/// The far end of a pseudo-terminal, which never answers.
#[cfg(unix)]
pub struct SilentPort {
    cable: serialport::TTYPort,
    /// What has been sent is kept for as long as this is open.
    terminal: serialport::TTYPort,
}

#[cfg(unix)]
impl SilentPort {
    pub fn new() -> Self {
        let (cable, terminal) = serialport::TTYPort::pair().unwrap();
        Self { cable, terminal }
    }

    pub fn name(&self) -> String {
        self.terminal.name().unwrap()
    }

    pub fn assert_receives(&mut self, expected: &[u8]) {
        let mut received = vec![0; expected.len()];
        self.cable.set_timeout(Duration::from_secs(30)).unwrap();
        self.cable.read_exact(&mut received).unwrap();
        assert_eq!(received, expected);
    }
}
