//! One installation, a command at a time: find the bootloader, back up, write and verify.

use std::collections::VecDeque;
use std::mem::take;
use std::time::Duration;

use super::stk500::{BOOTLOADERS, Bootloader, Command, IN_SYNC, OK, SIGNATURES};
use super::{OldFlash, Program, Saving};
use crate::device::arduino::driver::OTHER_BOARDS;
use crate::device::arduino::image::{IDLE_PAGE, Image, PAGE_BYTES, Page};
use crate::link::{Direction, Instant, PortRequest, TrafficLog, hex};

/// Each bootloader is tried twice.
const RESETS: usize = 2 * BOOTLOADERS.len();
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

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error(
        "No bootloader of an Uno or a Nano answers, at 115200 or 57600 baud. Check the port, and \
         that nothing is wired to pins 0 and 1. {OTHER_BOARDS}"
    )]
    NoBootloader,
    #[error("The chip is no ATmega328P: its signature is {0}. {OTHER_BOARDS}")]
    OtherChip(String),
    #[error("The program has {size} bytes, and this board has room for {room}.")]
    TooLarge { size: usize, room: usize },
    #[error("The bootloader stopped answering. Check the cable.")]
    Silent,
    #[error("The bootloader's answer was damaged. Check the cable.")]
    Garbled,
    #[error("Page {0} of the flash reads back other than it was written.")]
    Differs(usize),
    #[error("The board was unplugged or disconnected.")]
    Unplugged,
    #[error("No port was opened.")]
    NoPort,
    #[error("Cancelled.")]
    Cancelled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Searching,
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
    old_flash: Vec<u8>,
    /// The board's sketch, from when it has been read until it is taken.
    pub backup: Option<OldFlash>,
    pub has_written: bool,
}

impl Job {
    pub fn new(task: Task) -> Self {
        Self {
            task,
            phase: Phase::Searching,
            wire: Wire::ToReset,
            resets: 0,
            resumes: 0,
            syncs: 0,
            commands: VecDeque::new(),
            commands_in_phase: 0,
            page: 0,
            reply: Vec::new(),
            old_flash: Vec::new(),
            backup: None,
            has_written: false,
        }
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
            Phase::Searching if !self.has_had_port() => ("Waiting for the port", 0.0),
            Phase::Searching => ("Looking for the bootloader", self.resets as f32 / RESETS as f32),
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
        log.record(now, Direction::Received, &reply, "The bootloader's answer".into());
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
                Some(PortRequest::Reset(self.bootloader().baud))
            }
            Wire::SendAt(time) if time <= now => {
                let command = self.commands.front()?;
                let is_sync = *command == Command::Sync;
                self.syncs += u8::from(is_sync);
                self.has_written |= matches!(command, Command::Write(_));
                self.wire = Wire::AnswerBy(now + if is_sync { WAIT_FOR_SYNC } else { PATIENCE });
                self.reply.clear();
                let bytes = command.encode();
                log.record(now, Direction::Sent, &bytes, command.to_string());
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

    fn bootloader(&self) -> Bootloader {
        BOOTLOADERS[self.resets % BOOTLOADERS.len()]
    }

    /// Until the chip has named itself, a fault only means that this is not its bootloader.
    fn fail_or_reset(&mut self, failure: Failure) -> Result<(), Failure> {
        self.wire = Wire::ToReset;
        if self.phase != Phase::Searching {
            self.resumes += 1;
            return if self.resumes <= RESUMES { Ok(()) } else { Err(failure) };
        }
        self.resets += 1;
        if self.resets < RESETS { Ok(()) } else { Err(Failure::NoBootloader) }
    }

    fn handle_answer(&mut self, now: Instant, data: &[u8]) -> Result<(), Failure> {
        let size = if let Task::Install(program) = &self.task { program.image.size() } else { 0 };
        let room = self.bootloader().room;
        self.wire = Wire::SendAt(now);
        let command = self.commands.pop_front();
        if matches!(command, Some(Command::Read | Command::Write(_) | Command::Verify(_))) {
            self.resumes = 0;
        }
        match command {
            Some(Command::Sync) => self.wire = Wire::SendAt(now + WAIT_AFTER_SYNC),
            Some(Command::Signature) if !SIGNATURES.iter().any(|known| known == data) => {
                return Err(Failure::OtherChip(hex(data)));
            }
            Some(Command::Signature) if size > room => {
                return Err(Failure::TooLarge { size, room });
            }
            Some(Command::GoToPage(page)) => self.page = page,
            Some(Command::Read) => self.old_flash.extend(data),
            Some(Command::Verify(page)) if page[..] != *data => {
                return Err(Failure::Differs(self.page));
            }
            _ => {}
        }
        if self.commands.is_empty() {
            self.begin_next_phase();
        }
        Ok(())
    }

    fn begin_next_phase(&mut self) {
        // Optiboot does not move on by itself after a write.
        let at = |page, command| [Command::GoToPage(page), command];
        let write = |(number, page)| at(number, Command::Write(Box::new(page)));
        let mut commands = Vec::new();
        let phase = match (self.phase, &self.task) {
            (Phase::Searching, Task::Install(_)) => {
                commands.push(Command::Enter);
                commands.extend(
                    (0..self.bootloader().room / PAGE_BYTES).flat_map(|it| at(it, Command::Read)),
                );
                Phase::BackingUp
            }
            (Phase::Searching, Task::Store(_)) => {
                commands.push(Command::Enter);
                commands.extend(self.pages().into_iter().flat_map(write));
                Phase::Writing
            }
            (Phase::BackingUp, Task::Install(program)) => {
                let mut pages = self.pages();
                let pages_replaced = pages.len();
                pages.rotate_left(1);
                commands.extend([(0, IDLE_PAGE)].into_iter().chain(pages).flat_map(write));
                let (image, replaced_by) = (Image::new(&self.old_flash), program.image.clone());
                self.backup = Some(OldFlash { image, replaced_by, pages_replaced });
                Phase::Writing
            }
            (Phase::Writing, _) => {
                let verify = |(number, page)| at(number, Command::Verify(Box::new(page)));
                commands.extend(self.pages().into_iter().flat_map(verify));
                commands.push(Command::Leave);
                Phase::Verifying
            }
            _ => return,
        };
        self.begin(phase, commands);
    }

    /// At least one.
    fn pages(&self) -> Vec<(usize, Page)> {
        match &self.task {
            Task::Store(saving) => saving.pages.clone(),
            Task::Install(Program { image, is_whole_flash, .. }) => {
                let old =
                    if *is_whole_flash { Image::new(&self.old_flash).page_count() } else { 0 };
                (0..image.page_count().max(old).max(1)).map(|it| (it, image.page(it))).collect()
            }
        }
    }

    fn begin(&mut self, phase: Phase, commands: impl Into<VecDeque<Command>>) {
        (self.phase, self.commands) = (phase, commands.into());
        self.commands_in_phase = self.commands.len();
    }
}
