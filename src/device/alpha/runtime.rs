//! An Alpha sign, running.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::Setup;
use super::driver::{AlphaDriver, SUSTAINED_SECONDS};
use super::emulator::AlphaEmulator;
use super::memory::Memory;
use super::plan::{self, Plan};
use super::protocol::{USUAL_POOL, payloads_in};
use super::text::REPERTOIRE;
use crate::device::paged::{self, Holds, PagedSign, Playlist, Preview, Standing};
use crate::device::{self, Device, DeviceSetup, JobState, LedColour, Scene, Zone, ZoneOutput};
use crate::frame::Brightness;
use crate::link::{Connection, Instant, Link, earliest};
use crate::show::script::{Repertoire, Script};
use crate::show::{Content, local_time};

const LARGEST_CLOCK_ERROR_MINUTES: i64 = 2;
/// How often the progress of saving moves on.
const PROGRESS_STEP: Duration = Duration::from_millis(250);
const IS_SILENT: &str = "The sign does not answer, and with some cables it cannot. If it does not show \
    your text either, try 7E1 or another rate on the Sign tab.";

pub struct Unit {
    link: Link<AlphaDriver, AlphaEmulator>,
    setup: Setup,
    playlist: Playlist,
    /// What the driver's plan was made with, and its text made from. `None` if they are out of date.
    planned: Option<(LedColour, usize)>,
    written: Option<Option<Script>>,
    text_losses: Vec<String>,
    wants_to_save: bool,
    was_simulated: bool,
    preview: Preview,
    previewed: Option<Memory>,
    now: Instant,
}

impl Unit {
    pub fn new(now: Instant, setup: &Setup) -> Self {
        let mut link = Link::new(now, AlphaDriver::new(setup.baud), AlphaEmulator::new(setup.baud));
        link.framing = setup.framing;
        let (playlist, preview) = (Playlist::new(setup.shape()), Preview::new(setup.shape()));
        let (planned, written, text_losses, wants_to_save, previewed) = Default::default();
        let setup = setup.clone();
        Self {
            link,
            setup,
            playlist,
            planned,
            written,
            text_losses,
            wants_to_save,
            was_simulated: true,
            preview,
            previewed,
            now,
        }
    }

    /// Gives the driver the plan and the text that are due.
    fn translate(&mut self, now: Instant, scene: &Scene<'_>) {
        let driver = self.link.driver_mut();
        let basis = (scene.colour, driver.about().map_or(USUAL_POOL, |about| about.pool));
        if self.playlist.follow(now, &scene.surroundings)
            | (self.planned.replace(basis) != Some(basis))
        {
            driver.plan = Rc::new(Plan::new(&self.playlist, &self.setup, scene, basis.1));
            self.written = None;
        }
        let zone = scene.zones.first().filter(|_| scene.brightness != Brightness::OFF);
        driver.is_interrupted = zone.is_none_or(|zone| zone.interruption.is_some());
        let script = zone.and_then(|zone| zone.script.as_ref());
        if self.written.as_ref().map(Option::as_ref) != Some(script) {
            (driver.text, self.text_losses) = plan::priority(script, &self.setup, scene);
            self.written = Some(script.cloned());
        }
    }

    fn memory(&self) -> &Memory {
        match self.link.is_simulated() {
            true => &self.link.emulator().memory,
            false => &self.link.driver().memory,
        }
    }

    fn is_preview_behind(&self) -> bool {
        self.previewed.as_ref() != Some(self.memory())
    }

    fn follow_memory(&mut self, now: Instant, scene: &Scene<'_>) {
        if self.is_preview_behind() {
            let memory = self.memory().clone();
            let restarts = self.previewed.as_ref().is_none_or(|it| it.restarts != memory.restarts);
            self.preview.show(memory.showing(), restarts.then_some(now));
            self.previewed = Some(memory);
        }
        self.preview.update(now, scene.surroundings);
    }

    /// What was saved to the simulated sign says nothing of a real one.
    fn follow_saved(&mut self) {
        let (is_simulated, driver) = (self.link.is_simulated(), self.link.driver_mut());
        let was_simulated = std::mem::replace(&mut self.was_simulated, is_simulated);
        if is_simulated || was_simulated {
            driver.remembered = self.setup.saved;
            driver.failure.take_if(|_| !is_simulated);
        }
        self.setup.saved = driver.remembered;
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
        vec![paged::zone(self.setup.shape())]
    }

    fn update(&mut self, now: Instant, scene: &Scene<'_>) {
        self.now = now;
        self.follow_saved();
        self.translate(now, scene);
        let (time, driver) = (scene.surroundings.time, self.link.driver_mut());
        let of_day = local_time(scene.surroundings.time_zones, time).time();
        driver.clock = (now, of_day.duration_since(jiff::civil::Time::MIN).as_secs() as u64);
        if driver.is_settled() && std::mem::take(&mut self.wants_to_save) {
            match &driver.plan.obstacle {
                Some(obstacle) => driver.failure = Some(format!("Nothing is saved. {obstacle}")),
                None => driver.save(now),
            }
        }
        self.follow_memory(now, scene);
    }

    fn poll_timeout(&self) -> Option<Instant> {
        let is_saving = matches!(self.link.driver().job(self.now), JobState::Running { .. });
        let progress = is_saving.then(|| self.now + PROGRESS_STEP);
        // A write goes out after the update, and no answer follows it.
        let written = self.is_preview_behind().then_some(self.now);
        earliest([self.playlist.next_change, self.preview.next_change, progress, written])
    }

    fn notices(&self) -> Vec<String> {
        let driver = self.link.driver();
        let mut notices = if driver.plays_plan() { Vec::new() } else { self.text_losses.clone() };
        notices.extend((!self.link.can_answer()).then(|| IS_SILENT.into()));
        notices.extend((driver.is_rationed(self.now) && !self.link.is_simulated()).then(|| {
            format!(
                "The sign’s memory may wear, so text that changes this often is sent only every \
                 {SUSTAINED_SECONDS} seconds. Once it is saved to the sign, it keeps up."
            )
        }));
        notices
    }

    fn facts(&self) -> Vec<String> {
        let about = self.link.driver().about();
        Vec::from_iter(about.map(|about| format!("The sign has a pool of {} bytes", about.pool)))
    }

    fn configure(&mut self, setup: &device::Setup) {
        let Some(setup) = Setup::of(setup).filter(|&it| *it != self.setup) else { return };
        if setup.shape() != self.setup.shape() {
            self.playlist = Playlist::new(setup.shape());
            (self.preview, self.previewed) = (Preview::new(setup.shape()), None);
        }
        // A sign that cannot answer may have heard nothing at the other rate.
        let saved = setup.saved.filter(|_| setup.baud == self.setup.baud);
        self.setup = Setup { saved, ..setup.clone() };
        (self.planned, self.link.framing) = (None, setup.framing);
        self.link.emulator_mut().baud = setup.baud;
        let driver = self.link.driver_mut();
        (driver.baud, driver.remembered) = (setup.baud, saved);
    }

    fn findings(&self, saved: &device::Setup) -> Vec<device::Finding> {
        device::findings!(Setup, saved, self.setup; saved)
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        let driver = self.link.driver();
        let is_stored = self.previewed.as_ref().is_some_and(|memory| memory.priority.is_none());
        vec![self.preview.output(if is_stored { &driver.plan.texts } else { &[] })]
    }

    fn paged(&self) -> Option<&dyn PagedSign> {
        Some(self)
    }

    fn paged_mut(&mut self) -> Option<&mut dyn PagedSign> {
        Some(self)
    }

    fn raw_warning(&self, bytes: &[u8]) -> Option<String> {
        let writes =
            payloads_in(bytes).any(|it| !matches!(it, [] | [b'B' | b'F' | b'H' | b'J', ..]));
        writes.then(|| "This writes to the sign, and may erase what it holds.".into())
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.link.driver_mut().queue_raw(bytes)
    }
}

impl PagedSign for Unit {
    fn repertoire(&self) -> &'static Repertoire {
        &REPERTOIRE
    }

    fn shows_only_saved(&self) -> bool {
        false
    }

    fn warning(&self) -> &'static str {
        "This erases all the old messages on the sign, and they cannot be brought back. The sign \
         then restarts, so saving takes a quarter of a minute or more."
    }

    fn follow_playlist(&mut self, now: Instant, content: &Arc<Content>) {
        self.playlist.set_content(now, content);
    }

    fn save(&mut self) {
        self.wants_to_save = true;
    }

    fn cancel(&mut self) {
        self.wants_to_save = false;
        self.link.driver_mut().cancel();
    }

    fn standing(&self) -> Standing {
        let driver = self.link.driver();
        let plan = &driver.plan;
        let is_wrong = driver.clock_error().is_some_and(|it| it > LARGEST_CLOCK_ERROR_MINUTES);
        let holds = match driver.holds_plan() && self.playlist.mistake.is_none() {
            _ if !driver.is_settled() => Holds::Unknown,
            true if is_wrong && plan.clock.is_some() => Holds::WrongTime,
            true => Holds::Playlist,
            false => Holds::Other,
        };
        let unconfirmed = (!self.link.can_answer()).then(|| {
            "A sign that does not answer cannot confirm what it holds, so look at it.".into()
        });
        Standing {
            job: if self.wants_to_save { paged::waiting() } else { driver.job(self.now) },
            holds,
            obstacle: plan.obstacle.clone(),
            size: (plan.needed_bytes, plan.pool, "bytes"),
            losses: plan.losses.iter().cloned().chain(unconfirmed).collect(),
        }
    }
}
