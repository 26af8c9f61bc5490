//! The board's own inputs: analog pins and the signal monitor. No pin is touched before the board
//! has said what it is good for.

use std::time::Duration;

use super::ROUND;
use super::monitor::Monitor;
use super::outbox::{Outbox, Purpose};
use super::survey::Survey;
use super::trouble::Refusal;
use crate::device::arduino::AnalogSetup;
use crate::device::arduino::firmata::{ANALOG, ANALOG_CHANNELS, AnalogInput, I2C, Pinout, Request};
use crate::link::{Instant, earliest};

const ANALOG_INTERVAL_MS: u16 = 250;
const STALE_AFTER: Duration = Duration::from_secs(2);

#[derive(Debug)]
struct Channel {
    number: u8,
    input: AnalogInput,
    reading: Option<(Instant, u16)>,
}

#[derive(Debug, Default)]
pub struct Pins {
    pub(super) survey: Survey,
    wanted_channels: Vec<u8>,
    pub(super) wants_monitor: bool,
    pub(super) setup: AnalogSetup,
    /// These two are what is wanted, as far as the board can do it.
    channels: Vec<Channel>,
    monitor: Option<Monitor>,
    /// When the pins were last set up. That is repeated, since noise can undo it unheard.
    set_up_at: Option<Instant>,
}

impl Pins {
    pub fn set_up_again(&mut self) {
        self.set_up_at = None;
    }

    pub fn forget(&mut self) {
        self.survey.forget();
        self.follow_pinout();
    }

    pub fn pinout(&self) -> Option<&Pinout> {
        self.survey.pinout.as_ref()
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
            if !self.channels.is_empty() {
                outbox.push(purpose, Request::SamplingInterval { ms: ANALOG_INTERVAL_MS });
            }
            for &Channel { number, input, .. } in &self.channels {
                // Only a pin in this mode is sampled, and an ESP32 starts with none.
                outbox.push(purpose, Request::PinMode { pin: input.pin, mode: ANALOG });
                outbox.push(purpose, Request::ReportAnalog { pin: number, on: true });
            }
        }
        self.monitor.iter_mut().for_each(|monitor| monitor.plan(now, outbox));
    }

    pub fn handle_analog_map(&mut self, now: Instant, channels: &[Option<u8>]) {
        self.survey.handle_channels(now, channels);
        self.follow_pinout();
    }

    pub fn handle_analog(&mut self, now: Instant, channel: u8, value: u16, outbox: &mut Outbox) {
        match self.channels.iter_mut().find(|it| it.number == channel) {
            Some(it) if value <= it.input.full_scale() => it.reading = Some((now, value)),
            // Only with nothing else to send, so that a flood cannot fill the outbox.
            None if outbox.is_empty() => {
                outbox.push(Purpose::Change, Request::ReportAnalog { pin: channel, on: false });
            }
            _ => {}
        }
    }

    pub fn handle_port(&mut self, now: Instant, port: u8, levels: u8) {
        self.monitor.iter_mut().for_each(|monitor| monitor.handle_port(now, port, levels));
    }

    pub fn is_wanted(&self) -> bool {
        self.wants_monitor || !self.wanted_channels.is_empty()
    }

    fn follow_pinout(&mut self) {
        // When the monitor stops its pins stay inputs, for the circuit may still be there.
        let runs = self.wants_monitor && self.pinout().is_some_and(|it| Monitor::check(it).is_ok());
        self.monitor = runs.then(|| self.monitor.take().unwrap_or_default());
        let channel = |&number: &u8| {
            let input = self.input(self.pinout()?, number).ok()?;
            let before = self.channels.iter().find(|it| it.number == number);
            Some(Channel { number, input, reading: before.and_then(|it| it.reading) })
        };
        self.channels = self.wanted_channels.iter().filter_map(channel).collect();
        self.set_up_again();
    }

    fn input(&self, pinout: &Pinout, channel: u8) -> Result<AnalogInput, Refusal> {
        match pinout.analog_input(channel) {
            None => Err(Refusal::NoChannel(channel)),
            Some(input) if pinout.has(input.pin, I2C) => Err(Refusal::ChannelOnBus(channel)),
            Some(input) if self.monitor.is_some() && Monitor::PINS.contains(&input.pin) => {
                Err(Refusal::ChannelOnMonitor(channel))
            }
            Some(input) => Ok(input),
        }
    }

    fn set_up_due_at(&self) -> Option<Instant> {
        let in_use = self.monitor.is_some() || !self.channels.is_empty();
        in_use.then(|| self.set_up_at.map_or(Instant::ZERO, |at| at + ROUND))
    }

    pub fn want(&mut self, channels: &[u8], monitor: bool) {
        if (&self.wanted_channels[..], self.wants_monitor) != (channels, monitor) {
            (self.wanted_channels, self.wants_monitor) = (channels.into(), monitor);
            self.follow_pinout();
        }
    }

    /// Why some of what is wanted is not being done.
    pub fn refusals(&self) -> Vec<Refusal> {
        let Some(pinout) = self.pinout() else {
            let is_refused = self.is_wanted() && self.survey.has_failed();
            return Vec::from_iter(is_refused.then_some(Refusal::NoPinout));
        };
        let monitor = Monitor::check(pinout).err().filter(|_| self.wants_monitor);
        let sensors = self.wanted_channels.iter().filter_map(|&it| self.input(pinout, it).err());
        monitor.into_iter().chain(sensors).collect()
    }

    /// A reading, and the full scale that it is part of.
    pub fn analog(&self, now: Instant, channel: u8) -> Option<(u16, u16)> {
        let Channel { input, reading, .. } =
            self.channels.iter().find(|it| it.number == channel)?;
        let (at, value) = (*reading)?;
        (now - at < STALE_AFTER).then_some((value, input.full_scale()))
    }

    pub fn signals(&self, now: Instant) -> Option<u16> {
        let monitor = self.monitor.as_ref()?;
        monitor.trace.back().copied().filter(|_| now - monitor.sampled_at < STALE_AFTER)
    }

    /// The channels that a sensor can have: all of them, until the board has said.
    pub fn usable_channels(&self) -> Vec<u8> {
        let is_usable = |&it: &u8| self.pinout().is_none_or(|pins| self.input(pins, it).is_ok());
        (0..ANALOG_CHANNELS).filter(is_usable).collect()
    }

    /// What the board has said of the pin of the sensor at this place in the setup.
    pub fn sensor_input(&self, index: usize) -> Option<AnalogInput> {
        self.pinout()?.analog_input(self.setup.sensors.get(index)?.pin)
    }

    /// The latest samples, oldest first.
    pub fn trace(&self) -> Vec<u16> {
        self.monitor.iter().flat_map(|monitor| &monitor.trace).copied().collect()
    }
}
