//! The board's own inputs: analog pins and the signal monitor.

use std::time::Duration;

use super::ROUND;
use super::monitor::Monitor;
use super::outbox::{Outbox, Purpose};
use crate::device::ht16k33::Sensor;
use crate::device::ht16k33::firmata::Request;
use crate::link::{Instant, earliest};

const ANALOG_INTERVAL_MS: u16 = 250;
const STALE_AFTER: Duration = Duration::from_secs(2);

#[derive(Debug)]
struct AnalogPin {
    pin: u8,
    reading: Option<(Instant, u16)>,
}

#[derive(Debug, Default)]
pub struct Pins {
    analog: Vec<AnalogPin>,
    monitor: Option<Monitor>,
    /// When the pins were last set up. That is repeated, since noise can undo it unheard.
    set_up_at: Option<Instant>,
}

impl Pins {
    pub fn want(&mut self, analog: &[u8], monitor: bool) {
        if !self.analog.iter().map(|wanted| &wanted.pin).eq(analog) {
            self.analog = analog.iter().map(|&pin| AnalogPin { pin, reading: None }).collect();
            self.set_up_again();
        }
        // When the monitor stops its pins stay inputs, for the circuit may still be there.
        if monitor != self.monitor.is_some() {
            self.monitor = monitor.then(Monitor::default);
            self.set_up_again();
        }
    }

    pub fn set_up_again(&mut self) {
        self.set_up_at = None;
    }

    pub fn forget(&mut self) {
        self.analog.iter_mut().for_each(|wanted| wanted.reading = None);
        self.monitor.iter_mut().for_each(|monitor| *monitor = Monitor::default());
        self.set_up_again();
    }

    pub fn analog(&self, now: Instant, pin: u8) -> Option<u16> {
        let (at, value) = self.analog.iter().find(|wanted| wanted.pin == pin)?.reading?;
        (now - at < STALE_AFTER).then_some(value)
    }

    pub fn signals(&self, now: Instant) -> Option<u16> {
        let monitor = self.monitor.as_ref()?;
        monitor.trace.back().copied().filter(|_| now - monitor.sampled_at < STALE_AFTER)
    }

    pub fn trace(&self) -> Vec<u16> {
        self.monitor.iter().flat_map(|monitor| &monitor.trace).copied().collect()
    }

    pub fn due_at(&self) -> Option<Instant> {
        earliest([self.set_up_due_at(), self.monitor.as_ref().map(Monitor::due_at)])
    }

    pub fn plan(&mut self, now: Instant, outbox: &mut Outbox) {
        if self.set_up_due_at().is_some_and(|due| due <= now) {
            let purpose = self.set_up_at.replace(now).map_or(Purpose::Change, |_| Purpose::Check);
            if self.monitor.is_some() {
                Monitor::set_up_pins(outbox, purpose);
            }
            if !self.analog.is_empty() {
                outbox.push(purpose, Request::SamplingInterval { ms: ANALOG_INTERVAL_MS });
            }
            for &AnalogPin { pin, .. } in &self.analog {
                outbox.push(purpose, Request::ReportAnalog { pin, on: true });
            }
        }
        self.monitor.iter_mut().for_each(|monitor| monitor.plan(now, outbox));
    }

    pub fn handle_analog(&mut self, now: Instant, pin: u8, value: u16, outbox: &mut Outbox) {
        match self.analog.iter_mut().find(|wanted| wanted.pin == pin) {
            Some(wanted) if value <= Sensor::FULL_SCALE => wanted.reading = Some((now, value)),
            // Only with nothing else to send, so that a flood cannot fill the outbox.
            None if outbox.is_empty() => {
                outbox.push(Purpose::Change, Request::ReportAnalog { pin, on: false });
            }
            _ => {}
        }
    }

    pub fn handle_port(&mut self, now: Instant, port: u8, levels: u8) {
        self.monitor.iter_mut().for_each(|monitor| monitor.handle_port(now, port, levels));
    }

    fn set_up_due_at(&self) -> Option<Instant> {
        let in_use = self.monitor.is_some() || !self.analog.is_empty();
        in_use.then(|| self.set_up_at.map_or(Instant::ZERO, |at| at + ROUND))
    }
}
