//! A write-only matrix, running. Its `Setup` is the matrix, and its link is all that runs.

use super::{MatrixDriver, MatrixEmulator, WriteOnlyMatrix};
use crate::device::{Device, DeviceSetup, Scene, Setup, Zone, ZoneId, ZoneOutput};
use crate::frame::{Frame, Shape};
use crate::link::{Connection, Instant, Link};

impl<M> Device for Link<MatrixDriver<M>, MatrixEmulator>
where
    M: WriteOnlyMatrix + DeviceSetup + Clone + 'static,
{
    fn connection(&self) -> Option<&dyn Connection> {
        Some(self)
    }

    fn connection_mut(&mut self) -> Option<&mut dyn Connection> {
        Some(self)
    }

    fn zones(&self) -> Vec<Zone> {
        vec![Zone::new(ZoneId(0), "Sign".into(), shape(self.driver().matrix()), 0)]
    }

    fn update(&mut self, _now: Instant, scene: &Scene<'_>) {
        if let Some(Frame::Matrix(picture)) = scene.zones.first().map(|zone| &zone.frame) {
            self.driver_mut().show(picture, scene.brightness);
        }
    }

    fn configure(&mut self, setup: &Setup) {
        if let Some(matrix) = M::of(setup) {
            self.driver_mut().set_matrix(matrix.clone());
        }
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        // After a power cut the simulated unit is dark until it has had a whole picture.
        let has_had = |bytes| !self.is_simulated() || self.emulator().received() >= bytes;
        let frame = match self.driver().shown.as_ref().filter(|shown| has_had(shown.bytes)) {
            Some(shown) => Frame::Matrix(shown.picture.0.clone()),
            None => Frame::blank(shape(self.driver().matrix())),
        };
        vec![ZoneOutput { frame, text: None }]
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.driver_mut().queue_raw(bytes)
    }
}

fn shape(matrix: &impl WriteOnlyMatrix) -> Shape {
    let (columns, rows) = matrix.size();
    Shape::Matrix { columns, rows }
}
