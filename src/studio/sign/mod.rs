//! Saving a display to its sign, which then runs without a computer.

mod plan;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use plan::planning;

use super::{Moment, Studio, Tone};
use crate::device::Setup;
use crate::device::arduino::Arduino;
use crate::device::arduino::firmata::Holds;
use crate::device::arduino::install::Saving;
use crate::device::arduino::sign::{Plan, Records};
use crate::firmware::Edition;
use crate::project::DisplayId;
use crate::steps::Steps;

/// A sign's clock that is further out than this is worth a word.
const LARGEST_DRIFT_MS: i64 = 90_000;

/// What a display's sign has told of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sign {
    pub edition: Edition,
    holds: Holds,
    /// Those of a sign with keys.
    settings: Option<[u8; 5]>,
    has_clock: bool,
    may_be_unset: bool,
    /// Of the computer's, in whole seconds.
    clock_ahead_ms: Option<i64>,
}

impl Sign {
    /// `None` unless our firmware answers on a real port.
    pub fn of(studio: &Studio, display: DisplayId) -> Option<Self> {
        let session = arduino(studio, display)?.session();
        let (told_at, status) = session.sign?;
        let Moment { now, time } = studio.moment();
        let right_ms = time.as_millisecond() - (now - told_at).as_millis() as i64;
        Some(Self {
            edition: session.edition()?,
            holds: status.holds,
            settings: status.settings,
            has_clock: status.clock.is_some(),
            may_be_unset: status.may_be_unset,
            clock_ahead_ms: status.clock_ahead_ms(right_ms / 1000 * 1000),
        })
    }

    pub fn is_empty(self) -> bool {
        self.holds == Holds::Nothing
    }

    /// Whether the plan needs a clock, and the sign has a chip that only its owner can call one.
    pub fn may_set_clock(self, plan: &Plan) -> bool {
        self.may_be_unset && plan.records.clock_ahead_ms.is_some()
    }

    /// How what it holds compares with the project.
    pub fn state(self, plan: &Plan) -> (&'static str, Tone) {
        let Records { fingerprint, clock_ahead_ms, settings, .. } = plan.records;
        let is_wrong = |wanted: i64| {
            self.clock_ahead_ms.is_none_or(|it| (it - wanted).abs() > LARGEST_DRIFT_MS)
        };
        match self.holds {
            Holds::Nothing => ("The sign holds nothing.", Tone::Plain),
            Holds::Damaged => {
                ("What the sign holds is damaged or unfinished. Save again.", Tone::Bad)
            }
            Holds::Whole(held) if held != fingerprint || plan.mistake.is_some() => {
                ("The sign holds something other than this project.", Tone::Busy)
            }
            _ if settings.is_some() && settings != self.settings => (
                "The sign’s slot, brightness or other settings differ from this project’s.",
                Tone::Busy,
            ),
            _ if self.has_clock && clock_ahead_ms.is_some_and(is_wrong) => {
                ("The sign’s clock is wrong. Save again to set it.", Tone::Busy)
            }
            _ => ("Saved on the sign.", Tone::Good),
        }
    }

    /// What stands in the way of saving, and what would differ from the preview on this sign.
    pub fn losses(self, plan: &Plan) -> Vec<String> {
        let Records { edition, clock_ahead_ms, .. } = plan.records;
        let other_firmware = (edition != self.edition).then(|| {
            format!(
                "Saving first installs the firmware “{}”, in place of “{}”.",
                edition.name(),
                self.edition.name()
            )
        });
        let no_clock = (clock_ahead_ms.is_some() && !self.has_clock).then(|| {
            let cause = match self.may_be_unset {
                true => "A chip on the sign may be a clock, but it has not been set",
                false => "The sign has no clock chip",
            };
            format!(
                "{cause}, so times and dates show as dashes, every message plays at all hours, and \
                 the brightness follows no schedule."
            )
        });
        let mistake = plan.mistake.as_ref().map(|it| format!("This cannot be saved yet. {it}"));
        [mistake, other_firmware, no_clock]
            .into_iter()
            .flatten()
            .chain(plan.losses.clone())
            .collect()
    }
}

fn plan(studio: &Studio, display: DisplayId, source: Option<&Setup>) -> Option<Plan> {
    planning(studio, display, source).map(Steps::finish)
}

pub fn arduino(studio: &Studio, display: DisplayId) -> Option<&dyn Arduino> {
    studio.displays.get(display)?.device().arduino()
}

pub fn arduino_mut(studio: &mut Studio, display: DisplayId) -> Option<&mut dyn Arduino> {
    studio.displays.get_mut(display)?.device_mut().arduino_mut()
}

pub fn save(studio: &mut Studio, display: DisplayId) {
    save_project(studio, display, false);
}

/// For a user who has said that the chip which holds no date is a clock.
pub fn save_and_set_clock(studio: &mut Studio, display: DisplayId) {
    save_project(studio, display, true);
}

fn save_project(studio: &mut Studio, display: DisplayId, has_unset_clock: bool) {
    match plan(studio, display, None) {
        Some(Plan { mistake: Some(mistake), .. }) => refuse(studio, &mistake),
        Some(plan) => store(studio, display, &plan.records, has_unset_clock),
        None => {}
    }
}

/// Saves the messages of `source` in place of the mirrored display's. The sign keeps its settings
/// and its time. Gives what is lost. The caller has checked the message that is new.
pub fn save_messages(studio: &mut Studio, display: DisplayId, source: &Setup) -> Vec<String> {
    let Some(Plan { records, losses, .. }) = plan(studio, display, Some(source)) else {
        return Vec::new();
    };
    match plan::pin_fault(studio, display) {
        Some(fault) => refuse(studio, &fault),
        None => {
            let messages = Records { clock_ahead_ms: None, settings: None, ..records };
            store(studio, display, &messages, false);
        }
    }
    losses
}

pub fn erase(studio: &mut Studio, display: DisplayId) {
    if let Some(sign) = Sign::of(studio, display) {
        start(studio, display, Saving::erasing(sign.edition));
    }
}

fn refuse(studio: &mut Studio, mistake: &str) {
    studio.warn(format!("Nothing is saved, so the sign keeps what it holds. {mistake}"));
}

fn store(studio: &mut Studio, display: DisplayId, records: &Records, has_unset_clock: bool) {
    let Moment { now, time } = studio.moment();
    match Saving::new(records, now, time) {
        Some(mut saving) => {
            saving.has_unset_clock = has_unset_clock;
            start(studio, display, saving);
        }
        None => studio.warn("This is too much for the sign, so it keeps what it holds."),
    }
}

fn start(studio: &mut Studio, display: DisplayId, saving: Saving) {
    match Sign::of(studio, display).zip(arduino_mut(studio, display)) {
        Some((sign, arduino)) => arduino.installer_mut().store(saving, sign.edition),
        None => studio.warn("The sign did not answer just now, so it keeps what it holds."),
    }
}
