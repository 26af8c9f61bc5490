//! An AM03127, running. A real one is written only on the user's word, and the simulated one at
//! every change.

use std::sync::Arc;

use super::Setup;
use super::driver::Am03127Driver;
use super::emulator::Am03127Emulator;
use super::memory::Memory;
use super::plan::{MOST_PAGES, Plan};
use super::protocol::{END, REPERTOIRE, probe};
use crate::device::paged::{self, Holds, PagedSign, Playlist, Preview, Standing};
use crate::device::{self, Device, DeviceSetup, JobState, LedColour, Scene, Zone, ZoneOutput};
use crate::frame::Brightness;
use crate::link::{Connection, Instant, Link, earliest};
use crate::show::script::Repertoire;
use crate::show::{Content, local_time};

const UNSAVED: &str =
    "This sign shows only what is saved to it, and so does not follow the preview.";
const REPLACES: &str = "Saving replaces the sign’s schedules, and its pages from A on.";

pub struct Unit {
    link: Link<Am03127Driver, Am03127Emulator>,
    setup: Setup,
    playlist: Playlist,
    plan: Plan,
    /// What the plan was made with. `None` if it is out of date.
    planned: Option<(LedColour, Brightness)>,
    /// What the simulated sign was last sent. `None` while there is a real port.
    simulated: Option<Vec<Vec<u8>>>,
    wants_to_save: bool,
    preview: Preview,
    previewed: Option<Memory>,
    /// What a real sign will hold, once it is saved to.
    planned_memory: Memory,
}

impl Unit {
    pub fn new(now: Instant, setup: &Setup) -> Self {
        let mut link = Link::new(now, Am03127Driver::new(setup.id), Am03127Emulator::new(setup.id));
        link.driver_mut().saved = setup.saved;
        let (playlist, preview) = (Playlist::new(setup.shape()), Preview::new(setup.shape()));
        let (plan, planned, simulated, wants_to_save, previewed, planned_memory) =
            Default::default();
        let setup = setup.clone();
        Self {
            link,
            setup,
            playlist,
            plan,
            planned,
            simulated,
            wants_to_save,
            preview,
            previewed,
            planned_memory,
        }
    }

    fn write_simulated_sign(&mut self) {
        self.wants_to_save = false;
        let (sent, driver) = (self.simulated.get_or_insert_default(), self.link.driver_mut());
        if driver.failure.take().is_some() {
            sent.clear();
        }
        if driver.is_idle() && *sent != self.plan.payloads {
            let changed = self.plan.payloads.iter().filter(|it| !sent.contains(it)).cloned();
            driver.save(changed.collect(), self.plan.fingerprint);
            sent.clone_from(&self.plan.payloads);
        }
    }

    fn write_real_sign(&mut self) {
        let driver = self.link.driver_mut();
        // What became of the simulated sign says nothing of this one.
        if self.simulated.take().is_some() {
            (driver.saved, driver.failure) = (self.setup.saved, None);
        }
        if driver.is_idle() && std::mem::take(&mut self.wants_to_save) {
            match &self.plan.obstacle {
                Some(obstacle) => driver.failure = Some(format!("Nothing is saved. {obstacle}")),
                None => driver.save(self.plan.payloads.clone(), self.plan.fingerprint),
            }
        }
        self.setup.saved = driver.saved;
    }

    fn holds(&self) -> Holds {
        match self.setup.saved == Some(self.plan.fingerprint) && self.playlist.mistake.is_none() {
            _ if self.link.is_simulated() || !self.link.is_ready() => Holds::Unknown,
            true => Holds::Playlist,
            false => Holds::Other,
        }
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
        let (around, basis) = (scene.surroundings, (scene.colour, scene.brightness));
        if self.playlist.follow(now, &around) | (self.planned.replace(basis) != Some(basis)) {
            self.plan = Plan::new(&self.playlist, &self.setup, scene);
            self.planned_memory = Memory::holding(&self.plan.payloads);
        }
        self.link.driver_mut().clock = (now, local_time(around.time_zones, around.time));
        let memory = if self.link.is_simulated() {
            self.write_simulated_sign();
            &self.link.emulator().memory
        } else {
            self.write_real_sign();
            &self.planned_memory
        };
        if self.previewed.as_ref() != Some(memory) {
            self.previewed = Some(memory.clone());
            self.preview.show(memory.showing(self.setup.columns.into()), Some(now));
        }
        self.preview.update(now, around);
    }

    fn poll_timeout(&self) -> Option<Instant> {
        earliest([self.playlist.next_change, self.preview.next_change])
    }

    fn notices(&self) -> Vec<String> {
        let is_saving = self.wants_to_save || self.link.driver().is_saving();
        Vec::from_iter((self.holds() == Holds::Other && !is_saving).then(|| UNSAVED.into()))
    }

    fn configure(&mut self, setup: &device::Setup) {
        let Some(setup) = Setup::of(setup).filter(|&it| *it != self.setup) else { return };
        if setup.shape() != self.setup.shape() {
            self.playlist = Playlist::new(setup.shape());
            (self.preview, self.previewed) = (Preview::new(setup.shape()), None);
        }
        (self.setup, self.planned, self.simulated) = (setup.clone(), None, None);
        self.link.emulator_mut().id = setup.id;
        self.link.driver_mut().set_id(setup.id);
        self.link.driver_mut().saved = setup.saved;
    }

    fn findings(&self, saved: &device::Setup) -> Vec<device::Finding> {
        device::findings!(Setup, saved, self.setup; saved)
    }

    fn outputs(&self) -> Vec<ZoneOutput> {
        vec![self.preview.output(&self.plan.texts)]
    }

    fn paged(&self) -> Option<&dyn PagedSign> {
        Some(self)
    }

    fn paged_mut(&mut self) -> Option<&mut dyn PagedSign> {
        Some(self)
    }

    fn raw_warning(&self, bytes: &[u8]) -> Option<String> {
        let writes = bytes.windows(END.len()).any(|it| it == END) && bytes != probe(1);
        writes.then(|| "The sign stores what it is sent, and may erase what it holds.".into())
    }

    fn send_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.link.driver_mut().queue_raw(bytes)?;
        if self.raw_warning(bytes).is_some() {
            self.link.driver_mut().saved = None;
        }
        Ok(())
    }
}

impl PagedSign for Unit {
    fn repertoire(&self) -> &'static Repertoire {
        &REPERTOIRE
    }

    fn shows_only_saved(&self) -> bool {
        true
    }

    fn warning(&self) -> &'static str {
        ""
    }

    fn follow_playlist(&mut self, now: Instant, content: &Arc<Content>) {
        self.playlist.set_content(now, content);
    }

    fn save(&mut self) {
        self.wants_to_save = !self.link.is_simulated();
    }

    fn cancel(&mut self) {
        self.wants_to_save = false;
        self.link.driver_mut().stop_saving("Saving was cancelled.");
    }

    fn standing(&self) -> Standing {
        let (holds, plan) = (self.holds(), &self.plan);
        let replaces = (holds == Holds::Other).then(|| REPLACES.into());
        Standing {
            job: match self.wants_to_save {
                _ if self.link.is_simulated() => JobState::Idle,
                true => paged::waiting(),
                false => self.link.driver().job(),
            },
            holds,
            obstacle: plan.obstacle.clone(),
            size: (plan.texts.len(), MOST_PAGES, "pages"),
            losses: plan.losses.iter().cloned().chain(replaces).collect(),
        }
    }
}
