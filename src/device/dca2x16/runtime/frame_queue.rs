//! The picture on its way to the controller.

use std::collections::VecDeque;

use super::painter::{Painted, Painter};
use crate::device::ZoneScene;
use crate::device::dca2x16::Target;
use crate::device::dca2x16::zones::PlacedZone;

/// How many pictures may be waiting or dropped while one is being sent.
const MOST_DRAWINGS: usize = 64;
const MOST_NAMED: usize = 12;

struct Drawing {
    target: Target,
    /// One for each zone; `None` for one that is not sent.
    zones: Vec<Option<Painted>>,
}

/// Where a zone has fallen short for want of a learned wiring. It is gathered over all the frames
/// of a message, so that the notice does not flicker as the text moves.
#[derive(Clone, Default)]
pub(super) struct Shortfall {
    pub is_assumed: bool,
    pub codeless: Vec<char>,
}

#[derive(Default)]
pub(super) struct FrameQueue {
    /// What the newest drawing was made from.
    scenes: Vec<ZoneScene>,
    /// From the last one that was sent in full to the newest.
    drawings: VecDeque<Drawing>,
    has_shown: bool,
    pub shortfalls: Vec<Shortfall>,
}

impl FrameQueue {
    /// Has the next scene drawn even if it is the same, and its shortfalls gathered anew.
    pub fn redraw(&mut self) {
        self.scenes.clear();
        self.shortfalls.clear();
    }

    /// Draws the scenes, if they are new, on the zones that are sent.
    pub fn draw<'a>(
        &mut self,
        painter: &Painter<'_>,
        zones: impl Iterator<Item = Option<&'a PlacedZone>>,
        scenes: &[ZoneScene],
    ) -> Option<Target> {
        if self.scenes == scenes {
            return None;
        }
        let mut target = Target::default();
        let zones: Vec<_> = (zones.zip(scenes))
            .map(|(zone, scene)| Some(painter.paint(zone?, &scene.frame, &mut target)))
            .collect();
        self.shortfalls.resize(zones.len(), Shortfall::default());
        for (index, shortfall) in self.shortfalls.iter_mut().enumerate() {
            if self.scenes.get(index).is_some_and(|before| before.text != scenes[index].text) {
                *shortfall = Shortfall::default();
            }
            zones[index].iter().for_each(|painted| shortfall.add(painted));
        }
        scenes.clone_into(&mut self.scenes);
        if self.drawings.len() >= MOST_DRAWINGS {
            self.drawings.remove(1);
        }
        self.drawings.push_back(Drawing { target: target.clone(), zones });
        Some(target)
    }

    /// Takes the last picture that the driver has sent in full, or `None` while it cannot send.
    pub fn follow(&mut self, shown: Option<&Target>) {
        let sent = self.drawings.iter().rposition(|drawing| Some(&drawing.target) == shown);
        self.has_shown = shown.is_some() && (self.has_shown || sent.is_some());
        self.drawings.drain(..sent.unwrap_or(0));
    }

    /// Whether the controller has been given any of these pictures.
    pub fn has_shown(&self) -> bool {
        self.has_shown
    }

    /// A zone as it was last sent or, before that, as it is about to be.
    pub fn painted(&self, zone: usize) -> Option<&Painted> {
        let drawing = if self.has_shown { self.drawings.front() } else { self.drawings.back() };
        drawing?.zones.get(zone)?.as_ref()
    }
}

impl Shortfall {
    fn add(&mut self, painted: &Painted) {
        self.is_assumed |= painted.is_assumed;
        for &character in &painted.codeless {
            if self.codeless.len() < MOST_NAMED && !self.codeless.contains(&character) {
                self.codeless.push(character);
            }
        }
    }

    /// What to tell the user about the zone of this name.
    pub fn notices(&self, name: &str, simulated: bool) -> impl Iterator<Item = String> {
        let named: Vec<String> = self.codeless.iter().map(|c| format!("“{c}”")).collect();
        let codeless = (!named.is_empty()).then(|| {
            let unit = if simulated { "A real controller" } else { "The controller" };
            format!(
                "{unit} cannot show {} on “{name}” until its wiring is learned, in the Wiring tab.",
                named.join(", ")
            )
        });
        let assumed = self.is_assumed.then(|| {
            format!(
                "“{name}” uses an assumed wiring, so a real display may light other LEDs. Learn \
                 the wiring in the Wiring tab."
            )
        });
        codeless.into_iter().chain(assumed)
    }
}
