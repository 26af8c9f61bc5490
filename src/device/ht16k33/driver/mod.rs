//! The host's side: sends what has changed, and reads it back.

mod bus;
mod shadow;
mod trouble;

use self::bus::I2cBus;
use self::shadow::Shadow;
use super::protocol::{Chip, Registers, meaning};
use super::{Address, Ram};
use crate::device::arduino::driver::{Session, impl_driver};
use crate::device::arduino::firmata::Request;
use crate::frame::Brightness;
use crate::link::Instant;

/// Drives up to eight HT16K33 modules through an Arduino that runs Glowline's firmware, or Firmata
/// 2.4 or newer.
///
/// While nothing answers, its [`baud`](crate::link::Driver::baud) goes back and forth between
/// 57600 and 115200.
#[derive(Debug, Default)]
pub struct Ht16k33Driver {
    pub(super) session: Session,
    bus: I2cBus,
}

impl_driver!(Ht16k33Driver);

impl Ht16k33Driver {
    /// A driver that writes to no module yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Has a module show this from now on, also after a reset or a loss of power. Only what has
    /// changed is sent, and a picture that the wire has no time for gives way to the next.
    pub fn show(&mut self, address: Address, ram: Ram, brightness: Brightness) {
        self.set_target(address, Some(Chip { ram, registers: Registers::showing(brightness) }));
    }

    /// The addresses at which something answered when they were last read.
    pub fn answering(&self) -> Vec<Address> {
        self.bus.addresses(Shadow::answers)
    }

    /// Reads all eight addresses, as the driver does by itself on connecting.
    pub fn scan(&mut self) {
        self.bus.scan();
    }

    /// `None` switches the module off, and then leaves its address alone.
    pub(super) fn set_target(&mut self, address: Address, target: Option<Chip>) {
        self.bus.set_target(address, target);
    }

    pub(super) fn starting_at(baud: u32) -> Self {
        Self { session: Session::starting_at(baud), bus: I2cBus::default() }
    }

    /// The modules that have a target and do not answer.
    pub(super) fn missing(&self) -> Vec<Address> {
        self.bus.addresses(Shadow::is_missing)
    }

    /// What a module holds, as far as the driver knows.
    pub(super) fn sent(&self, address: Address) -> Option<Chip> {
        self.bus.shadow(address).sent
    }

    pub(super) fn is_scanning(&self) -> bool {
        self.session.identity().is_some() && self.bus.is_scanning()
    }

    pub(super) fn target(&self, address: Address) -> Option<Chip> {
        self.bus.shadow(address).target
    }

    /// Sends one whole message as it is. What it writes to a module becomes that module's target.
    pub(super) fn send_raw(&mut self, now: Instant, message: Vec<u8>) {
        let request = Request::decode(&message);
        if let Request::Write { address, bytes } = &request {
            Address::new(*address).into_iter().for_each(|at| self.bus.note_write(at, bytes));
        }
        self.session.send_raw(now, message, meaning(&request));
    }
}
