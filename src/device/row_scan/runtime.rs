//! A scanned matrix, running.

use super::Setup;
use super::driver::{Picture, ScanDriver};
use super::emulator::Matrix;
use crate::device::arduino::emulator::ArduinoEmulator;
use crate::device::arduino::sign::Panel;
use crate::device::arduino::{ArduinoLink, ArduinoUnit, Peripheral};
use crate::device::{Scene, Zone, ZoneId, ZoneOutput};
use crate::firmware::scan::Scan;
use crate::firmware::sign::format::bus;
use crate::frame::{Brightness, Frame};
use crate::link::{Connection, Instant};

pub type Unit = ArduinoUnit<Setup>;

impl Peripheral for Setup {
    type Driver = ScanDriver;
    type Circuit = Matrix;
    type State = ();

    fn link(&self, now: Instant) -> ArduinoLink<ScanDriver, Matrix> {
        ArduinoLink::new(
            now,
            ScanDriver::default(),
            ArduinoEmulator::simulated_unit(Matrix::default()),
        )
    }

    fn zones(&self) -> Vec<Zone> {
        vec![Zone::new(ZoneId::default(), "Matrix".into(), self.shape(), 0)]
    }

    fn panel(&self) -> Option<Panel> {
        let Scan { flags, registers, .. } = self.scan(Brightness::MOST);
        Some(Panel {
            bus: [bus::SCANNED, flags, registers, 0, 0],
            leds: vec![self.leds().collect()],
            analog: self.analog.clone(),
            has_monitor: false,
        })
    }

    fn follow_setup(unit: &mut Unit) {
        unit.link.session_mut().pins.follow(unit.setup.analog.clone(), false);
    }

    fn update(unit: &mut Unit, scene: &Scene<'_>) {
        let mut picture = Picture { scan: unit.setup.scan(scene.brightness), ..Picture::default() };
        for (bit, spot) in unit.setup.leds() {
            let is_lit = scene.zones.iter().any(|zone| zone.frame.is_lit(spot));
            let (row, register, mask) = place_of(bit);
            picture.rows[row][register] |= u8::from(is_lit) * mask;
        }
        unit.link.driver_mut().bus.target = picture;
    }

    fn outputs(unit: &Unit) -> Vec<ZoneOutput> {
        let held = match unit.link.is_simulated() {
            true => Some(unit.link.emulator().circuit.0),
            false => unit.link.driver().bus.sent,
        };
        let rows = held.filter(|it| it.scan.percent > 0).unwrap_or_default().rows;
        let mut frame = Frame::blank(unit.setup.shape());
        for (bit, spot) in unit.setup.leds() {
            let (row, register, mask) = place_of(bit);
            frame.set(spot, rows[row][register] & mask != 0);
        }
        vec![ZoneOutput { frame, text: None }]
    }

    fn lacks_firmware(unit: &Unit) -> bool {
        unit.link.session().identity().is_some_and(|identity| identity.firmware.edition().is_none())
    }
}

/// The row, the register and the mask of a bit from [`Setup::leds`].
fn place_of(bit: usize) -> (usize, usize, u8) {
    (bit / 8 % 8, bit / 64, 1 << (bit % 8))
}
