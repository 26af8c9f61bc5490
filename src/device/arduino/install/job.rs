//! One installation, a command at a time: find and identify the bootloader, back up, write and verify.

use std::collections::VecDeque;
use std::mem::take;
use std::time::Duration;

use super::bootloader::{Bootloader, check_chip};
use super::failure::Failure;
use super::stk500::{BAUDS, Command, IN_SYNC, OK};
use super::{OldFlash, Program, Saving};
use crate::device::arduino::firmata::Version;
use crate::device::arduino::image::{
    IDLE_PAGE, Image, OurImages, PAGE_BYTES, Page, WRITABLE_BYTES,
};
use crate::link::{Direction, Instant, PortRequest, TrafficLog};

/// Each rate is tried twice.
const RESETS: usize = 2 * BAUDS.len();
/// Optiboot blinks for 0.4 s after a reset, and quits if more than one command arrives meanwhile,
/// or half of one. After that it waits for a second.
const WAIT_AFTER_RESET: Duration = Duration::from_millis(250);
const WAIT_FOR_SYNC: Duration = Duration::from_millis(750);
const SYNCS_AFTER_RESET: u8 = 2;
/// For the answer to the other sync, if both were heard.
const WAIT_AFTER_SYNC: Duration = Duration::from_millis(50);
const PATIENCE: Duration = Duration::from_secs(2);
/// For each page. A bootloader quits when the computer is busy for a second, and only a reset brings it back.
const RESUMES: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Searching,
    AskingVersion,
    /// Reading the page where the code of a bootloader of that version would begin.
    FindingCode(Version),
    BackingUp,
    Writing,
    Verifying,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wire {
    ToReset,
    Resetting,
    SendAt(Instant),
    AnswerBy(Instant),
}

#[derive(Debug)]
pub enum Task {
    Install(Program),
    /// It leaves the program as it is, and so needs no backup.
    Store(Saving),
}

#[derive(Debug)]
pub struct Job {
    pub task: Task,
    /// An installation does not begin without them.
    pub ours: Option<OurImages>,
    phase: Phase,
    wire: Wire,
    resets: usize,
    resumes: u8,
    syncs: u8,
    /// The rest of this phase. The first is being asked.
    commands: VecDeque<Command>,
    commands_in_phase: usize,
    page: usize,
    reply: Vec<u8>,
    /// The data of this phase's answers.
    told: Vec<u8>,
    /// What is to be written, once that is known. At least one.
    pages: Vec<(usize, Page)>,
    /// The board's sketch, from when it has been read until it is taken.
    pub backup: Option<OldFlash>,
    pub has_written: bool,
}

impl Job {
    pub fn new(task: Task) -> Self {
        Self {
            task,
            ours: None,
            phase: Phase::Searching,
            wire: Wire::ToReset,
            resets: 0,
            resumes: 0,
            syncs: 0,
            commands: VecDeque::new(),
            commands_in_phase: 0,
            page: 0,
            reply: Vec::new(),
            told: Vec::new(),
            pages: Vec::new(),
            backup: None,
            has_written: false,
        }
    }

    pub fn lacks_images(&self) -> bool {
        self.ours.is_none() && matches!(self.task, Task::Install(_))
    }

    pub fn has_had_port(&self) -> bool {
        self.resets > 0 || !self.commands.is_empty()
    }

    pub fn is_done(&self) -> bool {
        self.phase == Phase::Verifying && self.commands.is_empty()
    }

    /// What is being done, and how far that is, from 0 to 1.
    pub fn progress(&self) -> (&'static str, f32) {
        let done = self.commands_in_phase.saturating_sub(self.commands.len()) as f32
            / self.commands_in_phase.max(1) as f32;
        match self.phase {
            _ if self.lacks_images() => ("Fetching the firmware", 0.0),
            Phase::Searching if !self.has_had_port() => ("Waiting for the port", 0.0),
            Phase::Searching => ("Looking for the bootloader", self.resets as f32 / RESETS as f32),
            Phase::AskingVersion | Phase::FindingCode(_) => ("Checking the bootloader", 0.0),
            Phase::BackingUp => ("Saving the board's sketch", done),
            Phase::Writing => ("Writing", done),
            Phase::Verifying => ("Verifying", done),
        }
    }

    pub fn handle_open(&mut self, now: Instant) {
        if self.wire != Wire::Resetting {
            return;
        }
        if self.phase == Phase::Searching {
            self.begin(Phase::Searching, [Command::Sync, Command::Signature]);
        } else if self.commands.front() != Some(&Command::Sync) {
            for command in [Command::GoToPage(self.page), Command::Enter, Command::Sync] {
                self.commands.push_front(command);
            }
        }
        (self.wire, self.syncs) = (Wire::SendAt(now + WAIT_AFTER_RESET), 0);
    }

    pub fn handle_bytes(
        &mut self,
        now: Instant,
        bytes: &[u8],
        log: &mut TrafficLog,
    ) -> Result<(), Failure> {
        let (Wire::AnswerBy(_), Some(command)) = (self.wire, self.commands.front()) else {
            return Ok(());
        };
        self.reply.extend(bytes);
        if *command == Command::Sync {
            // The old sketch may have had its last say before the answer.
            let start = self.reply.windows(2).position(|pair| pair == [IN_SYNC, OK]);
            self.reply.drain(..start.unwrap_or(self.reply.len().saturating_sub(1)));
            self.reply.truncate(2);
        }
        if self.reply.len() < command.reply_length() {
            return Ok(());
        }
        let reply = take(&mut self.reply);
        let is_own_code = matches!(self.phase, Phase::FindingCode(_));
        let logged = if is_own_code { &reply } else { without_page(&reply, 1) };
        log.record(now, Direction::Received, logged, "The bootloader's answer".into());
        match reply[..] {
            [IN_SYNC, ref data @ .., OK] if reply.len() == command.reply_length() => {
                self.handle_answer(now, data)
            }
            _ => self.fail_or_reset(Failure::Garbled),
        }
    }

    pub fn handle_timeout(&mut self, now: Instant) -> Result<(), Failure> {
        match self.wire {
            Wire::AnswerBy(deadline) if deadline <= now => {
                if self.commands.front() != Some(&Command::Sync) || self.syncs == SYNCS_AFTER_RESET
                {
                    return self.fail_or_reset(Failure::Silent);
                }
                self.wire = Wire::SendAt(now);
            }
            _ => {}
        }
        Ok(())
    }

    pub fn poll_request(&mut self, now: Instant, log: &mut TrafficLog) -> Option<PortRequest> {
        match self.wire {
            Wire::ToReset => {
                self.wire = Wire::Resetting;
                Some(PortRequest::Reset(BAUDS[self.resets % BAUDS.len()]))
            }
            Wire::SendAt(time) if time <= now => {
                let command = self.commands.front()?;
                let is_sync = *command == Command::Sync;
                self.syncs += u8::from(is_sync);
                self.has_written |= matches!(command, Command::Write(_));
                self.wire = Wire::AnswerBy(now + if is_sync { WAIT_FOR_SYNC } else { PATIENCE });
                self.reply.clear();
                let bytes = command.encode();
                log.record(now, Direction::Sent, without_page(&bytes, 4), command.to_string());
                Some(PortRequest::Write(bytes))
            }
            _ => None,
        }
    }

    pub fn poll_timeout(&self) -> Option<Instant> {
        match self.wire {
            Wire::SendAt(time) | Wire::AnswerBy(time) => Some(time),
            Wire::ToReset | Wire::Resetting => None,
        }
    }

    /// Until the chip has named itself, a fault only means that this is not its bootloader's rate.
    fn fail_or_reset(&mut self, failure: Failure) -> Result<(), Failure> {
        self.wire = Wire::ToReset;
        if self.phase == Phase::Searching {
            self.resets += 1;
            return if self.resets < RESETS { Ok(()) } else { Err(Failure::NoBootloader) };
        }
        self.resumes += 1;
        match self.phase {
            _ if self.resumes <= RESUMES => Ok(()),
            Phase::AskingVersion => Err(Failure::UnknownBootloader(None)),
            _ => Err(failure),
        }
    }

    fn handle_answer(&mut self, now: Instant, data: &[u8]) -> Result<(), Failure> {
        self.wire = Wire::SendAt(now);
        let command = self.commands.pop_front();
        if !data.is_empty() || matches!(command, Some(Command::Write(_))) {
            self.resumes = 0;
        }
        match command {
            Some(Command::Sync) => self.wire = Wire::SendAt(now + WAIT_AFTER_SYNC),
            Some(Command::GoToPage(page)) => self.page = page,
            Some(Command::Verify(page)) if page[..] != *data => {
                return Err(Failure::Differs(self.page));
            }
            _ => self.told.extend(data),
        }
        if self.commands.is_empty() { self.begin_next_phase() } else { Ok(()) }
    }

    fn begin_next_phase(&mut self) -> Result<(), Failure> {
        let told = take(&mut self.told);
        match self.phase {
            Phase::Searching => {
                check_chip(&told)?;
                self.begin(Phase::AskingVersion, [Command::MajorVersion, Command::MinorVersion]);
            }
            Phase::AskingVersion => {
                let [major, minor] = told[..] else { return Err(Failure::Garbled) };
                let version = Version(major, minor);
                let code = at(Bootloader::claimed_by(version)?.first_page(), Command::Read);
                self.begin(Phase::FindingCode(version), [Command::Enter].into_iter().chain(code));
            }
            Phase::FindingCode(version) => {
                let bootloader = Bootloader::claimed_by(version)?;
                if !bootloader.begins_with(&told) {
                    return Err(Failure::UnknownBootloader(Some(version)));
                }
                match &self.task {
                    Task::Store(saving) => self.begin_writing(None, saving.pages.clone())?,
                    Task::Install(_) => {
                        let sketch = 0..bootloader.first_page();
                        self.begin(Phase::BackingUp, sketch.flat_map(|it| at(it, Command::Read)));
                    }
                }
            }
            Phase::BackingUp => {
                let (Task::Install(program), Some(ours)) = (&mut self.task, self.ours.clone())
                else {
                    return Ok(());
                };
                let image = Image::new(&told);
                program.suit(&image, &ours);
                let (mut pages, replaced_by) = (program.pages_over(&image), program.image.clone());
                let pages_replaced = pages.len();
                pages.rotate_left(1);
                self.begin_writing(Some((0, IDLE_PAGE)), pages)
                    .map_err(|_| Failure::TooLarge(replaced_by.size()))?;
                self.backup = Some(OldFlash { image, replaced_by, ours, pages_replaced });
            }
            Phase::Writing => {
                self.pages.sort_by_key(|&(number, _)| number);
                let verify = |(number, page)| at(number, Command::Verify(Box::new(page)));
                let verifies = take(&mut self.pages).into_iter().flat_map(verify);
                self.begin(Phase::Verifying, verifies.chain([Command::Leave]));
            }
            Phase::Verifying => {}
        }
        Ok(())
    }

    /// The only way to a write.
    fn begin_writing(
        &mut self,
        first: Option<(usize, Page)>,
        pages: Vec<(usize, Page)>,
    ) -> Result<(), Failure> {
        let end = pages.iter().map(|(number, _)| (number + 1) * PAGE_BYTES).max().unwrap_or(0);
        if end > WRITABLE_BYTES {
            return Err(Failure::TooLarge(end));
        }
        let write = |(number, page)| at(number, Command::Write(Box::new(page)));
        self.begin(Phase::Writing, first.into_iter().chain(pages.clone()).flat_map(write));
        self.pages = pages;
        Ok(())
    }

    fn begin(&mut self, phase: Phase, commands: impl IntoIterator<Item = Command>) {
        (self.phase, self.commands) = (phase, commands.into_iter().collect());
        self.commands_in_phase = self.commands.len();
    }
}

/// Optiboot does not move on by itself after a write.
fn at(page: usize, command: Command) -> [Command; 2] {
    [Command::GoToPage(page), command]
}

/// The log goes into reports, and a sketch may hold passwords. The page begins at `start`.
fn without_page(message: &[u8], start: usize) -> &[u8] {
    if message.len() > PAGE_BYTES { &message[..start] } else { message }
}
