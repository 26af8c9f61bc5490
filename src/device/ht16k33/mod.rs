//! The ht16k33 device.

use serde::{Deserialize, Serialize};

use crate::device::{self, Device, Picture, Scene, Zone};
use crate::link::{Connection, Instant};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Setup {}

impl Setup {
    pub fn check(&self) -> Result<(), String> {
        Ok(())
    }
}

pub(crate) struct Unit;

impl Unit {
    pub fn new(_now: Instant, _setup: &Setup) -> Self {
        Self
    }
}

impl Device for Unit {
    fn configure(&mut self, _setup: &device::Setup) {}
    fn connection(&self) -> Option<&dyn Connection> {
        None
    }
    fn connection_mut(&mut self) -> Option<&mut dyn Connection> {
        None
    }
    fn zones(&self) -> Vec<Zone> {
        Vec::new()
    }
    fn update(&mut self, _now: Instant, _scene: &Scene<'_>) {}
    fn pictures(&self) -> Vec<Picture> {
        Vec::new()
    }
}
