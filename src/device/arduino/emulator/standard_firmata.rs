//! What StandardFirmata does with each message, its faults included.

use std::time::Duration;

use super::sketch::{Io, Sketch};
use crate::device::arduino::firmata::{
    ANALOG, BUFFER_BYTES, I2C, INPUT, OUTPUT, Pinout, Report, Request, RequestReader, Version,
};

const I2C_BUFFER_BYTES: usize = 32;
const MAX_STANDING_READS: usize = 8;
const SHORTEST_SAMPLING_MS: u16 = 10;

/// Every set of pins or ports here has a bit for each.
#[derive(Debug)]
pub struct StandardFirmata {
    pub version: Version,
    pinout: Pinout,
    pub inputs: u128,
    pub analog_pins: u128,
    sampling_interval: Duration,
    outputs: u128,
    levels: u128,
    /// The levels last reported, for each port that is being reported.
    reported_ports: [Option<u8>; 3],
    reported_analog: u16,
    i2c_started: bool,
    /// Address, register and count.
    standing_reads: Vec<[u8; 3]>,
    last_read: Vec<u8>,
    reader: RequestReader,
}

impl StandardFirmata {
    pub fn new(version: Version, pinout: Pinout) -> Self {
        let all_with = |mode| pinout.pins_with(mode).fold(0, |all, pin| all | 1 << pin);
        Self {
            version,
            inputs: 0,
            analog_pins: all_with(ANALOG),
            sampling_interval: Duration::from_millis(19),
            outputs: all_with(OUTPUT) & !all_with(ANALOG),
            levels: 0,
            reported_ports: [None; 3],
            reported_analog: 0,
            i2c_started: false,
            standing_reads: Vec::new(),
            last_read: Vec::new(),
            reader: RequestReader::default(),
            pinout,
        }
    }

    fn restarted(&self) -> Self {
        Self::new(self.version, self.pinout.clone())
    }

    fn obey(&mut self, byte: u8, io: &mut Io<'_>) {
        let Some(message) = self.reader.push(byte) else { return };
        match Request::decode(&message) {
            Request::Version => say(io, Report::Version(self.version)),
            Request::Firmware => self.say_name(io),
            Request::Capabilities => say(io, Report::Capabilities(self.pinout.modes.clone())),
            Request::AnalogMap => say(io, Report::AnalogMap(self.pinout.channels.clone())),
            Request::Reset => *self = Self { i2c_started: self.i2c_started, ..self.restarted() },
            Request::EnableI2c => self.i2c_started = true,
            Request::Write { address, bytes } if self.i2c_started => {
                io.i2c_write(address, &bytes);
            }
            Request::Read { address, register, count } => {
                self.read([address, register, count], io);
            }
            Request::KeepReading { address, register, count } => {
                self.standing_reads.push([address, register, count]);
                self.standing_reads.truncate(MAX_STANDING_READS);
            }
            Request::StopReading { address } if !self.standing_reads.is_empty() => {
                let place = self.standing_reads.iter().position(|read| read[0] == address);
                self.standing_reads.remove(place.unwrap_or(0));
            }
            Request::PinMode { pin, mode } if self.pinout.has(pin, mode) => {
                self.i2c_started &= mode == I2C || !self.pinout.has(pin, I2C);
                let only_if = |wanted| u128::from(mode == wanted) << pin;
                self.inputs = self.inputs & !(1 << pin) | only_if(INPUT);
                self.outputs = self.outputs & !(1 << pin) | only_if(OUTPUT);
                self.analog_pins = self.analog_pins & !(1 << pin) | only_if(ANALOG);
                self.levels &= !(1 << pin);
            }
            Request::WritePort { port: port @ 0..3, levels } => {
                self.levels =
                    self.levels & !(0xFF << (8 * port)) | u128::from(levels) << (8 * port);
            }
            Request::ReportPort { port: port @ 0..3, on: true } => self.say_port(port, io),
            Request::ReportPort { port: port @ 0..3, on: false } => {
                self.reported_ports[usize::from(port)] = None;
            }
            Request::ReportAnalog { pin, on } => {
                self.reported_analog = self.reported_analog & !(1 << pin) | u16::from(on) << pin;
                self.say_analog(pin, io);
            }
            Request::SamplingInterval { ms } => {
                self.sampling_interval = Duration::from_millis(ms.max(SHORTEST_SAMPLING_MS).into());
            }
            _ => {}
        }
    }

    fn report_changed_ports(&mut self, io: &mut Io<'_>) {
        for (port, reported) in (0..).zip(self.reported_ports) {
            if reported.is_some_and(|levels| levels != self.port_levels(port, io)) {
                self.say_port(port, io);
            }
        }
    }

    /// A read that fails brings a complaint, and then a full reply of whatever was read before.
    fn read(&mut self, [address, register, count]: [u8; 3], io: &mut Io<'_>) {
        let count = usize::from(count);
        let mut data = Vec::new();
        if self.i2c_started && io.i2c_write(address, &[register]) {
            data = io.i2c_read(address, count.min(I2C_BUFFER_BYTES)).unwrap_or_default();
        }
        if data.len() < count {
            say(io, Report::Text("I2C: Too few bytes received".into()));
            data.clone_from(&self.last_read);
            data.resize(count, 0);
        }
        self.last_read.clone_from(&data);
        say(io, Report::I2c { address, register, data });
    }

    fn port_levels(&self, port: u8, io: &mut Io<'_>) -> u8 {
        ((io.circuit.levels(self.levels & self.outputs) & self.inputs) >> (8 * port)) as u8
    }

    fn say_port(&mut self, port: u8, io: &mut Io<'_>) {
        let levels = self.port_levels(port, io);
        self.reported_ports[usize::from(port)] = Some(levels);
        say(io, Report::Port { port, levels });
    }

    fn say_analog(&mut self, pin: u8, io: &mut Io<'_>) {
        let reported =
            self.reported_analog >> pin & 1 == 1 && self.pinout.channels.contains(&Some(pin));
        if let Some(&value) = io.analog.get(usize::from(pin)).filter(|_| reported) {
            say(io, Report::Analog { pin, value });
        }
    }

    fn say_name(&self, io: &mut Io<'_>) {
        say(io, Report::Firmware(self.version, "StandardFirmata.ino".into()));
    }
}

impl Sketch for StandardFirmata {
    /// A ring buffer keeps one place empty.
    const RECEIVE_BYTES: usize = BUFFER_BYTES - 1;
    const TRANSMIT_BYTES: usize = BUFFER_BYTES;

    fn restart(&mut self, io: &mut Io<'_>) {
        *self = self.restarted();
        say(io, Report::Version(self.version));
        self.say_name(io);
    }

    fn handle_byte(&mut self, byte: u8, io: &mut Io<'_>) {
        self.obey(byte, io);
        io.circuit.handle_low_outputs(self.outputs & !self.levels);
        self.report_changed_ports(io);
    }

    fn sampling_interval(&self) -> Option<Duration> {
        (self.reported_analog != 0 || !self.standing_reads.is_empty())
            .then_some(self.sampling_interval)
    }

    fn sample(&mut self, io: &mut Io<'_>) {
        for pin in 0..0x80 {
            if let Some(channel @ ..16) = self.pinout.channel_of(pin)
                && self.analog_pins >> pin & 1 == 1
            {
                self.say_analog(channel, io);
            }
        }
        self.standing_reads.clone().into_iter().for_each(|read| self.read(read, io));
    }
}

fn say(io: &mut Io<'_>, report: Report) {
    io.said.extend(report.encode());
}
