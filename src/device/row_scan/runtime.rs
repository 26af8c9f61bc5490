//! A scanned matrix, running.

use super::Setup;
use super::driver::{Picture, ScanDriver};
use super::emulator::Matrix;
use crate::device::arduino::emulator::Board;
use crate::device::arduino::sign::Panel;
use crate::device::arduino::{Arduino, ArduinoLink};
use crate::device::{
    self, Device, DeviceSetup, Interactive, Scene, Start, Zone, ZoneId, ZoneOutput,
};
use crate::firmware::scan::{FIRST_ROW_PIN, LATCH_PIN, ROWS, Scan};
use crate::firmware::sign::format::bus;
use crate::frame::{Brightness, Frame};
use crate::link::{Connection, Instant};
use crate::show::Values;

struct Unit {
    link: ArduinoLink<ScanDriver, Matrix>,
    setup: Setup,
    now: Instant,
}

impl Start for Setup {
    const NAME: &str = "Scanned matrix";

    fn start(&self, now: Instant) -> Box<dyn Device> {
        let mut driver = ScanDriver::default();
        driver.session.pins.follow(self.analog.clone(), false);
        let link = ArduinoLink::new(now, driver, Board::simulated_unit(Matrix::default()));
        Box::new(Unit { link, setup: self.clone(), now })
    }
}

impl Device for Unit {
    fn connection(&self) -> Option<&dyn Connection> {
        Some(&self.link)
    }

    fn connection_mut(&mut self) -> Option<&mut dyn Connection> {
        Some(&mut self.link)
    }

    fn zones(&self) -> Vec<Zone> {
        vec![Zone::new(ZoneId::default(), "Matrix".into(), self.setup.shape(), 0)]
    }

    fn update(&mut self, now: Instant, scene: &Scene<'_>) {
        let mut picture = Picture { scan: self.setup.scan(scene.brightness), ..Picture::default() };
        for (bit, spot) in self.setup.leds() {
            let is_lit = scene.zones.iter().any(|zone| zone.frame.is_lit(spot));
            let (row, register, mask) = place_of(bit);
            picture.rows[row][register] |= u8::from(is_lit) * mask;
        }
        (self.link.driver_mut().bus.target, self.now) = (picture, now);
    }

    fn notices(&self) -> Vec<String> {
        self.link.driver().session.notices(self.now)
    }

    fn readings(&self) -> Values {
        self.link.driver().session.pins.values(self.now)
    }
}

impl Interactive for Unit {
    fn configure(&mut self, setup: &device::Setup) {
        let Some(setup) = Setup::of(setup) else { return };
        self.setup = setup.clone();
        self.link.driver_mut().session.pins.follow(setup.analog.clone(), false);
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        let held = match self.link.is_simulated() {
            true => Some(self.link.emulator().circuit.0),
            false => self.link.driver().bus.sent,
        };
        let rows = held.filter(|it| it.scan.percent > 0).unwrap_or_default().rows;
        let mut frame = Frame::blank(self.setup.shape());
        for (bit, spot) in self.setup.leds() {
            let (row, register, mask) = place_of(bit);
            frame.set(spot, rows[row][register] & mask != 0);
        }
        vec![ZoneOutput { frame, text: None }]
    }

    fn arduino(&self) -> Option<&dyn Arduino> {
        Some(&self.link)
    }

    fn arduino_mut(&mut self) -> Option<&mut dyn Arduino> {
        Some(&mut self.link)
    }

    fn panel(&self) -> Option<Panel> {
        let Scan { flags, registers, .. } = self.setup.scan(Brightness::MOST);
        let (leds, analog) = (vec![self.setup.leds().collect()], self.setup.analog.clone());
        Some(Panel {
            bus: [bus::SCANNED, flags, registers, 0, 0],
            leds,
            analog,
            has_monitor: false,
            pins: (LATCH_PIN..FIRST_ROW_PIN + ROWS).collect(),
        })
    }

    fn lacks_firmware(&self) -> bool {
        self.link.driver().session.board().is_some_and(|board| board.firmware.edition().is_none())
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.link.driver_mut().session.send_typed(self.now, bytes)
    }
}

/// The row, the register and the mask of a bit from [`Setup::leds`].
fn place_of(bit: usize) -> (usize, usize, u8) {
    (bit / 8 % 8, bit / 64, 1 << (bit % 8))
}
