//! The signal monitor, and its simulated source.

use super::Unit;
use crate::device::arduino::Arduino;
use crate::link::Instant;

const COUNT_STEP_MS: u128 = 200;

impl Unit {
    pub(super) fn count_simulated_signals(&mut self) {
        if self.state.signals_count {
            let steps = (self.now - Instant::ZERO).as_millis() / COUNT_STEP_MS;
            self.link.emulator_mut().circuit.signals = steps as u16;
        }
    }

    /// The latest sample, with D0 in bit 0.
    pub fn signals(&self) -> Option<u16> {
        self.session().pins.signals(self.now)
    }

    /// The latest samples, oldest first.
    pub fn trace(&self) -> Vec<u16> {
        self.session().pins.trace()
    }

    /// `None` while they count up by themselves.
    pub fn simulated_signals(&self) -> Option<u16> {
        Some(self.link.emulator().circuit.signals).filter(|_| !self.state.signals_count)
    }

    pub fn simulate_signals(&mut self, signals: Option<u16>) {
        self.state.signals_count = signals.is_none();
        let circuit = &mut self.link.emulator_mut().circuit;
        circuit.signals = signals.unwrap_or(circuit.signals);
    }
}
