//! Our own firmware's logic, on a simulated board.

use std::time::Duration;

use super::ArduinoEmulator;
use super::sketch::{Circuit, Io, Sketch};
use crate::firmware::scan::Scan;
use crate::firmware::{BAUD, Drive, Firmware, Hardware, I2cFailed, Layout, SpiSettings};

/// 21.5 °C from an LM35.
const USUAL_READING: u16 = 44;

#[derive(Debug, Default)]
pub struct Glowline {
    firmware: Firmware,
    registers: Registers,
}

/// Sets of pins have a bit for each.
#[derive(Debug, Default)]
struct Registers {
    high: u128,
    low: u128,
    spi: Option<SpiSettings>,
}

struct Simulated<'a, 'b>(&'a mut Registers, &'a mut Io<'b>);

impl<C: Circuit> ArduinoEmulator<Glowline, C> {
    /// What a display drives while it has no port.
    pub fn simulated_unit(circuit: C) -> Self {
        Self { analog: [USUAL_READING; 16], ..Self::new(Glowline::default(), circuit, BAUD) }
    }
}

impl Sketch for Glowline {
    const RECEIVE_BYTES: usize = 255;
    const TRANSMIT_BYTES: usize = 2;

    fn restart(&mut self, io: &mut Io<'_>) {
        *self = Self::default();
        self.firmware.start(&mut Simulated(&mut self.registers, io));
    }

    fn handle_byte(&mut self, byte: u8, io: &mut Io<'_>) {
        let hardware = &mut Simulated(&mut self.registers, io);
        self.firmware.handle_byte(byte, hardware);
        self.firmware.report_changed_ports(hardware);
    }

    fn sampling_interval(&self) -> Option<Duration> {
        self.firmware.sampling_ms().map(|ms| Duration::from_millis(ms.into()))
    }

    fn sample(&mut self, io: &mut Io<'_>) {
        self.firmware.sample(&mut Simulated(&mut self.registers, io));
    }
}

impl Hardware for Simulated<'_, '_> {
    /// An Uno's pins, but with all 16 analog ones to spare, so that a Mega's setup works too.
    const LAYOUT: Layout = Layout { digital: 2..32, analog: 14..30, i2c: 30..32, spi: 11..14 };

    fn send(&mut self, byte: u8) {
        self.1.said.push(byte);
    }

    fn wait(&mut self, microseconds: u16) {
        self.1.took += Duration::from_micros(microseconds.into());
    }

    /// Nothing is saved on a simulated unit, which its computer never leaves.
    fn flash(&self, _address: u16) -> u8 {
        0xFF
    }

    fn drive(&mut self, pin: u8, drive: Drive) {
        let Registers { high, low, .. } = self.0;
        if *low >> pin & 1 == 1 && drive == Drive::High {
            self.1.circuit.handle_rising_edge(pin);
        }
        *high =
            *high & !(1 << pin) | u128::from(matches!(drive, Drive::High | Drive::PulledUp)) << pin;
        *low = *low & !(1 << pin) | u128::from(drive == Drive::Low) << pin;
        self.1.circuit.handle_low_outputs(*low);
    }

    fn is_high(&mut self, pin: u8) -> bool {
        (self.0.high | self.1.circuit.levels(self.0.high)) >> pin & 1 == 1
    }

    fn read_analog(&mut self, channel: u8) -> u16 {
        self.1.analog[usize::from(channel)]
    }

    fn enable_i2c(&mut self, _on: bool) {}

    fn i2c_write(&mut self, address: u8, bytes: &[u8], _stop: bool) -> Result<(), I2cFailed> {
        self.1.i2c_write(address, bytes).then_some(()).ok_or(I2cFailed)
    }

    fn i2c_read(&mut self, address: u8, bytes: &mut [u8]) -> Result<(), I2cFailed> {
        bytes.copy_from_slice(&self.1.i2c_read(address, bytes.len()).ok_or(I2cFailed)?);
        Ok(())
    }

    fn set_spi(&mut self, settings: Option<SpiSettings>) {
        self.0.spi = settings;
        self.1.circuit.stop_scan();
    }

    fn scan(&mut self, settings: Scan, row: u8, lit: &[u8]) {
        self.1.circuit.scan(settings, row, lit);
    }

    /// The circuit takes the high bit first, on the rising edge, and has no output.
    fn spi_transfer(&mut self, byte: u8) -> u8 {
        if let Some(SpiSettings { mode, is_msb_first, most_hertz }) = self.0.spi {
            let byte = if is_msb_first { byte } else { byte.reverse_bits() };
            self.1.circuit.spi_write(if matches!(mode, 0 | 3) { byte } else { byte >> 1 });
            self.1.took += Duration::from_secs(8) / most_hertz.clamp(125_000, 4_000_000);
        }
        0
    }
}
