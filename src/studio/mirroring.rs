//! Putting the selected display's picture on another display, in one step.

use super::Studio;
use crate::device::Kind;
use crate::frame::Shape;
use crate::project::DisplayId;

impl Studio {
    /// Adds a display that shows the selected one's picture. The selection stays.
    pub fn add_mirror(&mut self, kind: Kind) {
        let source = self.display().id;
        self.add_display(kind);
        let added = self.display().id;
        self.select(source);
        if added != source {
            let label = self.undo_label().unwrap_or_default().to_owned();
            self.mirror_on(added, &label);
        }
    }

    /// Makes a display one 40 × 7 matrix, which shows the selected display's picture.
    pub fn make_mirror(&mut self, display: DisplayId) {
        self.end_gesture();
        self.mirror_on(display, "laying out a matrix");
        self.tell("Its zones are replaced by one matrix. Undo brings them back.");
    }

    fn mirror_on(&mut self, display: DisplayId, label: &str) {
        let (source, now) = (self.display().id, self.moment.now);
        self.edit(label, |project| {
            let Some(display) = project.display_mut(display) else { return };
            display.device.lay_out_sign(40, 7);
            let mut zones = display.device.start(now).zones().into_iter();
            let matrix = zones.find(|zone| matches!(zone.shape, Shape::Matrix { .. }));
            display.mirrors = matrix.map(|zone| (zone.id, source)).into_iter().collect();
        });
    }
}
