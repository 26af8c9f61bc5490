//! Writes a program, or what a sign is to hold, to an Uno or a Nano through its bootloader.

mod bootloader;
mod failure;
mod job;
mod program;
mod saving;
mod stk500;

use std::mem::take;

pub use program::{OldFlash, Program};
pub use saving::Saving;

use self::failure::Failure;
use self::job::{Job, Task};
use super::driver::Session;
use super::image::OurImages;
use crate::device::JobState;
use crate::firmware::Edition;
use crate::link::{Instant, PortEvent, PortRequest, TrafficLog};

#[derive(Debug, Default)]
pub struct Installer {
    job: Option<Job>,
    /// A save that waits for its firmware to be installed.
    queued: Option<Saving>,
    /// A save that is written, and yet to be confirmed.
    saving: Option<Saving>,
    outcome: JobState,
    installed_ours: bool,
    /// The host is yet to be asked for our firmware. Every installation needs that, if only to tell
    /// whether the board's sketch is worth a backup.
    pub wants_images: bool,
}

impl Installer {
    /// It waits for a real port, if there is none.
    pub fn start(&mut self, program: Program) {
        self.begin(Task::Install(program));
    }

    /// A board that runs another edition than the save needs gets that first.
    pub fn store(&mut self, saving: Saving, running: Edition) {
        if saving.edition == running {
            self.begin(Task::Store(saving));
        } else if !self.is_running() {
            self.start(Program::ours(saving.edition));
            self.queued = Some(saving);
        }
    }

    fn begin(&mut self, task: Task) {
        if !self.is_running() {
            self.wants_images = self.job.insert(Job::new(task)).lacks_images();
        }
    }

    /// `None` if the host could not fetch them.
    pub fn handle_images(&mut self, images: Option<OurImages>) {
        self.step(|job| {
            if job.lacks_images() {
                job.ours = Some(images.ok_or(Failure::NoImages)?);
            }
            Ok(())
        });
    }

    pub fn cancel(&mut self) {
        self.step(|_| Err(Failure::Cancelled));
        self.saving = None;
    }

    pub fn is_running(&self) -> bool {
        self.job.is_some() || self.saving.is_some()
    }

    pub(super) fn needs_port(&self) -> bool {
        self.job.is_some()
    }

    pub fn state(&self) -> JobState {
        match self.job.as_ref().map(Job::progress) {
            Some((doing, done)) => JobState::Running { doing: doing.into(), done },
            None if self.saving.is_some() => {
                JobState::Running { doing: "Starting the sign".into(), done: 1.0 }
            }
            None => self.outcome.clone(),
        }
    }

    /// It is ready one exchange before the first write.
    pub fn take_old_flash(&mut self) -> Option<OldFlash> {
        self.job.as_mut()?.backup.take()
    }

    /// Carries on with a save that has given the port back.
    pub(super) fn confirm(&mut self, now: Instant, session: &mut Session) {
        if let Some(outcome) = self.saving.as_mut().and_then(|saving| saving.confirm(now, session))
        {
            // A word of success would outlast the next edit. The sign's own status does not.
            self.outcome =
                outcome.map_or_else(|it| JobState::Failed(it.into()), |()| JobState::Idle);
            self.saving = None;
        }
    }

    pub(super) fn take_installed_ours(&mut self) -> bool {
        take(&mut self.installed_ours)
    }

    pub(super) fn handle_port_event(
        &mut self,
        now: Instant,
        event: &PortEvent,
        log: &mut TrafficLog,
    ) {
        match event {
            PortEvent::Opened => self.job.iter_mut().for_each(|job| job.handle_open(now)),
            PortEvent::Bytes(bytes) => self.step(|job| job.handle_bytes(now, bytes, log)),
            // What was lost shows as an answer that is damaged or late.
            PortEvent::LineError => {}
            PortEvent::Closed => self.handle_lost_port(),
        }
    }

    pub(super) fn handle_lost_port(&mut self) {
        self.step(|job| Err(if job.has_had_port() { Failure::Unplugged } else { Failure::NoPort }));
    }

    pub(super) fn handle_timeout(&mut self, now: Instant) {
        self.step(|job| job.handle_timeout(now));
    }

    pub(super) fn poll_request(
        &mut self,
        now: Instant,
        log: &mut TrafficLog,
    ) -> Option<PortRequest> {
        self.job.as_mut().filter(|job| !job.lacks_images())?.poll_request(now, log)
    }

    pub(super) fn poll_timeout(&self) -> Option<Instant> {
        self.job.as_ref().map_or_else(|| self.saving.as_ref()?.poll_timeout(), Job::poll_timeout)
    }

    fn step(&mut self, step: impl FnOnce(&mut Job) -> Result<(), Failure>) {
        let Some(job) = &mut self.job else { return };
        let result = step(job);
        let Some(job) = self.job.take_if(|job| result.is_err() || job.is_done()) else { return };
        let queued = self.queued.take();
        self.outcome = match (result, job.task) {
            (Ok(()), Task::Install(Program { name, image, .. })) => {
                self.installed_ours = job.ours.is_some_and(|ours| ours.0.contains(&image));
                self.job = queued.map(|saving| Job::new(Task::Store(saving)));
                JobState::Done(format!("{name} is installed and verified."))
            }
            (Ok(()), Task::Store(saving)) => {
                (self.installed_ours, self.saving) = (true, Some(saving));
                JobState::Idle
            }
            (Err(failure), _) if !job.has_written => {
                JobState::Failed(format!("{failure} Nothing was written."))
            }
            (Err(failure), Task::Install(_)) => JobState::Failed(format!(
                "{failure} The program is not whole, but the bootloader is unharmed: install again."
            )),
            (Err(failure), Task::Store(_)) => JobState::Failed(format!(
                "{failure} What the sign holds is not whole, but its firmware is unharmed: try again."
            )),
        };
    }
}
