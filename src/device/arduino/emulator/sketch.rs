//! What runs on a simulated board, and what is wired to it.

use std::time::Duration;

use crate::firmware::scan::Scan;

/// Nine clocks at 100 kHz.
const I2C_BYTE: Duration = Duration::from_micros(90);

/// Sets of pins have a bit for each.
pub trait Circuit {
    /// Says whether the address was acknowledged.
    fn i2c_write(&mut self, _address: u8, _bytes: &[u8]) -> bool {
        false
    }

    fn i2c_read(&mut self, _address: u8, _count: usize) -> Option<Vec<u8>> {
        None
    }

    fn spi_write(&mut self, _byte: u8) {}

    /// An output has gone from low to high.
    fn handle_rising_edge(&mut self, _pin: u8) {}

    /// The board pulls these pins low, and no others.
    fn handle_low_outputs(&mut self, _low: u128) {}

    /// One row of a matrix that the board scans has changed.
    fn scan(&mut self, _settings: Scan, _row: u8, _lit: &[u8]) {}

    fn stop_scan(&mut self) {}

    /// The pins that it drives high, while the board drives these high.
    fn levels(&self, _high_outputs: u128) -> u128 {
        0
    }

    fn power_cycle(&mut self);
}

pub trait Sketch {
    /// How many bytes wait for the sketch, and how many it can say without waiting itself.
    const RECEIVE_BYTES: usize;
    const TRANSMIT_BYTES: usize;

    fn restart(&mut self, io: &mut Io<'_>);
    fn handle_byte(&mut self, byte: u8, io: &mut Io<'_>);
    /// `None` while there is nothing to sample.
    fn sampling_interval(&self) -> Option<Duration>;
    fn sample(&mut self, io: &mut Io<'_>);
}

/// The board, during one step of its sketch.
pub struct Io<'a> {
    pub circuit: &'a mut dyn Circuit,
    pub analog: &'a [u16; 16],
    pub said: Vec<u8>,
    /// How long the buses have held the sketch up.
    pub took: Duration,
}

impl<'a> Io<'a> {
    pub fn new(circuit: &'a mut dyn Circuit, analog: &'a [u16; 16]) -> Self {
        Self { circuit, analog, said: Vec::new(), took: Duration::ZERO }
    }

    pub fn i2c_write(&mut self, address: u8, bytes: &[u8]) -> bool {
        self.took += I2C_BYTE * (bytes.len() as u32 + 2);
        self.circuit.i2c_write(address, bytes)
    }

    pub fn i2c_read(&mut self, address: u8, count: usize) -> Option<Vec<u8>> {
        let data = self.circuit.i2c_read(address, count)?;
        self.took += I2C_BYTE * data.len() as u32;
        Some(data)
    }
}
