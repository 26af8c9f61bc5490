//! The host's side. Any receiver gets frames. One that says that it is WLED is also asked for its
//! size, and is sped up.

mod frames;
mod ladder;
mod search;
mod size;

use std::time::Duration;

pub use self::frames::Target;
use self::frames::{Frames, REFRESH};
use self::ladder::Ladder;
pub use self::ladder::STEPS;
use self::search::Search;
use self::size::Size;
use super::protocol::{
    self, ASK_FOR_INFO, HAND_BACK, IDENTIFY, READ_BACK, Reader, Reply, baud_command,
};
use crate::link::{
    Direction, Driver, Instant, LinkState, Traffic, TrafficLog, queue_raw, wire_time,
};

/// For a reply to begin.
const PATIENCE: Duration = Duration::from_millis(300);
/// More than WLED's state and info take.
const INFO_BYTES: usize = 8192;
/// A sketch is deaf for this long for each LED while it shows a frame, and this much is added.
const DEAF_FOR_AN_LED: Duration = Duration::from_micros(30);
const SKETCH_MARGIN: Duration = Duration::from_micros(2320);
/// Noise can look like the header of a frame of 64 KB. This many zeros a try end that within a round.
const LONG_FLUSH: usize = 4096;
const NO_ANSWER: &str = "WLED does not answer at any rate. Check its power and its cable. If this is \
    another receiver, say so under Panel.";

/// The rates that the user has set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bauds {
    /// That which the receiver starts with.
    pub first: u32,
    pub fastest: u32,
}

#[derive(Debug)]
enum Stage {
    /// It is asked who it is, and gets no frames meanwhile.
    Asking(Search),
    WriteOnly,
    /// With its build number.
    Wled(u32),
}

/// Nothing is sent until it is answered, or has timed out. WLED reads nothing while it writes.
#[derive(Debug)]
enum Question {
    Identity,
    Info,
    Baud(u32),
    /// With the levels that were sent.
    Leds(Vec<u8>),
}

#[derive(Debug)]
pub struct AdalightDriver {
    bauds: Bauds,
    baud: u32,
    is_open: bool,
    stage: Stage,
    question: Option<(Question, Instant)>,
    /// Whether the receiver is WLED, and so must answer, once that has come out on this port.
    pub is_wled: Option<bool>,
    /// The same from an earlier time.
    pub was_wled: bool,
    pub size: Size,
    ladder: Ladder,
    /// Between frames it is asked who it is: when next, and by when the last answer must come.
    next_heartbeat: Instant,
    answer_due: Option<Instant>,
    pub frames: Frames,
    /// When the wire is free, and the receiver listens.
    free_at: Instant,
    raw: Vec<u8>,
    reader: Reader,
    log: TrafficLog,
}

impl AdalightDriver {
    pub fn new(bauds: Bauds) -> Self {
        Self {
            bauds,
            baud: bauds.first,
            is_open: false,
            stage: Stage::Asking(Search::new(bauds.first, bauds.first)),
            question: None,
            is_wled: None,
            was_wled: false,
            size: Size::default(),
            ladder: Ladder::new(bauds.first, bauds.fastest),
            next_heartbeat: Instant::ZERO,
            answer_due: None,
            frames: Frames::default(),
            free_at: Instant::ZERO,
            raw: Vec::new(),
            reader: Reader::default(),
            log: TrafficLog::default(),
        }
    }

    pub fn set_bauds(&mut self, bauds: Bauds) {
        if bauds == self.bauds {
            return;
        }
        let old = std::mem::replace(&mut self.bauds, bauds);
        self.ladder = Ladder::new(bauds.first, bauds.fastest);
        if old.first != bauds.first && !self.is_wled_now() {
            self.search_from(bauds.first);
        }
    }

    /// The receiver may be another now. WLED that answers is taken at its word.
    pub fn forget_wled(&mut self) {
        if !self.is_wled_now() {
            (self.is_wled, self.was_wled, self.size) = Default::default();
            self.search_from(self.bauds.first);
        }
    }

    /// Queues bytes to go between two frames, or says why not.
    pub fn queue_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        queue_raw(&mut self.raw, bytes, self.is_open)
    }

    fn expects_wled(&self) -> bool {
        self.is_wled.unwrap_or(self.was_wled)
    }

    fn search_from(&mut self, baud: u32) {
        (self.baud, self.question) = (baud, None);
        self.stage = Stage::Asking(Search::new(baud, self.bauds.first));
    }

    fn handle_reply(&mut self, now: Instant, reply: Reply) {
        match (reply, &self.question) {
            (Reply::Wled(build), _) => {
                self.answer_due = None;
                if !self.is_wled_now() {
                    (self.stage, self.question) = (Stage::Wled(build), None);
                    (self.is_wled, self.size.questions) = (Some(true), 0);
                    self.ladder.handle_found(now, self.baud);
                    self.frames.start_afresh();
                }
            }
            (Reply::Sketch, _)
                if matches!(self.stage, Stage::Asking(_)) && self.baud == self.bauds.first =>
            {
                (self.stage, self.is_wled, self.question) = (Stage::WriteOnly, Some(false), None);
            }
            (Reply::Info(matrix), Some((Question::Info, _))) => {
                self.size.handle_answer(matrix);
                self.question = None;
            }
            (Reply::NewBaud, Some((Question::Baud(baud), _))) => self.search_from(*baud),
            (Reply::Leds(levels), Some((Question::Leds(sent), _))) => {
                self.ladder.handle_read_back(now, self.baud, sent, &levels);
                self.question = None;
            }
            _ => {}
        }
    }

    fn handle_silence(&mut self, question: Question) {
        self.reader.clear();
        let expects_wled = self.expects_wled();
        match (question, &mut self.stage) {
            (Question::Identity, Stage::Asking(search)) if expects_wled => {
                self.baud = search.next_baud()
            }
            (Question::Identity, _) => self.stage = Stage::WriteOnly,
            (Question::Info, _) => {}
            (Question::Baud(baud), _) => self.search_from(baud),
            (Question::Leds(_), _) => {
                self.ladder.handle_silence(self.baud);
                self.search_from(self.baud);
            }
        }
    }

    fn is_wled_now(&self) -> bool {
        matches!(self.stage, Stage::Wled(_))
    }

    fn wants_info(&self) -> bool {
        self.is_wled_now() && self.size.is_to_be_asked()
    }

    /// WLED would return to its own effect during a read-back and the frame after it.
    fn is_too_slow(&self) -> bool {
        wire_time(3 * self.frames.leds().len(), self.baud) > REFRESH
    }

    fn next_baud(&self) -> Option<u32> {
        self.ladder.next(self.baud, self.is_too_slow()).filter(|_| self.is_wled_now())
    }

    fn check_at(&self) -> Option<Instant> {
        self.ladder.check_at().filter(|_| self.is_wled_now() && !self.is_too_slow())
    }

    fn next_write(&self) -> Instant {
        let has_question = matches!(self.stage, Stage::Asking(_))
            || self.wants_info()
            || self.next_baud().is_some();
        let due =
            if has_question || !self.raw.is_empty() { Instant::ZERO } else { self.frames.due_at() };
        self.check_at().map_or(due, |check| check.min(due)).max(self.free_at)
    }

    /// The bytes, their meaning, and what they ask with the length of its answer.
    fn compose(&mut self, now: Instant) -> (Vec<u8>, String, Option<(Question, usize)>) {
        if let Stage::Asking(search) = &self.stage {
            // The zeros end any frame that the receiver is in the middle of.
            let least = if search.has_tried_all() { LONG_FLUSH } else { 0 };
            let mut bytes = vec![0; protocol::frame(self.frames.leds()).len().max(least)];
            bytes.push(IDENTIFY);
            (bytes, "Is it WLED?".into(), Some((Question::Identity, 0)))
        } else if !self.raw.is_empty() {
            (std::mem::take(&mut self.raw), "Raw bytes".into(), None)
        } else if self.wants_info() {
            self.size.questions += 1;
            (ASK_FOR_INFO.into(), "What is its size?".into(), Some((Question::Info, INFO_BYTES)))
        } else if let Some(baud) = self.next_baud() {
            self.ladder.handle_change(baud);
            let bytes = Vec::from_iter(baud_command(baud));
            (bytes, format!("Change to {baud} baud"), Some((Question::Baud(baud), 0)))
        } else {
            self.compose_frame(now)
        }
    }

    fn compose_frame(&mut self, now: Instant) -> (Vec<u8>, String, Option<(Question, usize)>) {
        let checks = !self.frames.is_at_first() && self.check_at().is_some_and(|at| at <= now);
        let routine = if self.frames.is_up_to_date() { Traffic::ROUTINE } else { "" };
        let leds = self.frames.take_next(now, checks && self.ladder.is_proving());
        let purpose = if checks { ", to be read back" } else { "" };
        let meaning = format!("{routine}{} LEDs{purpose}", leds.len());

        let mut bytes = protocol::frame(&leds);
        if now >= self.next_heartbeat {
            self.next_heartbeat = now + REFRESH;
            self.answer_due.get_or_insert(now + wire_time(bytes.len(), self.baud) + REFRESH / 2);
            bytes.push(IDENTIFY);
        }
        bytes.extend(checks.then_some(READ_BACK));
        let length = bytes.len();
        (bytes, meaning, checks.then(|| (Question::Leds(leds.into_flattened()), length)))
    }
}

impl Driver for AdalightDriver {
    fn baud(&self) -> u32 {
        self.baud
    }

    fn handle_open(&mut self, now: Instant) {
        (self.is_open, self.free_at, self.question) = (true, now, None);
        self.reader.clear();
    }

    fn handle_close(&mut self, _now: Instant) {
        let (mut frames, log) = (std::mem::take(&mut self.frames), std::mem::take(&mut self.log));
        frames.start_afresh();
        frames.sent = None;
        *self = Self { frames, log, was_wled: self.was_wled, ..Self::new(self.bauds) };
    }

    fn handle_bytes(&mut self, now: Instant, bytes: &[u8]) {
        self.reader.push(bytes);
        while let Some((reply, bytes)) = self.reader.pop() {
            let is_routine = self.is_wled_now() && matches!(reply, Reply::Wled(_) | Reply::Leds(_));
            let routine = if is_routine { Traffic::ROUTINE } else { "" };
            self.log.record(
                now,
                Direction::Received,
                &bytes,
                routine.to_owned() + &reply.meaning(),
            );
            self.handle_reply(now, reply);
        }
    }

    /// It may have restarted, at another rate, where frames would be noise to it.
    fn handle_line_error(&mut self, _now: Instant) {
        if self.is_wled_now() && !matches!(self.question, Some((Question::Baud(_), _))) {
            self.search_from(self.baud);
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        if let Some((question, _)) = self.question.take_if(|(_, deadline)| *deadline <= now) {
            self.handle_silence(question);
        }
    }

    fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>> {
        if !self.is_open || self.question.is_some() || now < self.next_write() {
            return None;
        }
        if self.is_wled_now() && self.answer_due.is_some_and(|due| due <= now) {
            self.reader.clear();
            self.search_from(self.baud);
        }
        let (bytes, meaning, question) = self.compose(now);
        let sent_at = now + wire_time(bytes.len(), self.baud);
        self.free_at = match self.stage {
            Stage::WriteOnly => {
                sent_at + DEAF_FOR_AN_LED * self.frames.leds().len() as u32 + SKETCH_MARGIN
            }
            _ => sent_at,
        };
        self.question =
            question.map(|(it, length)| (it, sent_at + PATIENCE + wire_time(length, self.baud)));
        self.log.record(now, Direction::Sent, &bytes, meaning);
        Some(bytes)
    }

    fn poll_timeout(&self) -> Option<Instant> {
        self.is_open.then(|| self.question.as_ref().map_or_else(|| self.next_write(), |it| it.1))
    }

    fn state(&self) -> LinkState {
        match &self.stage {
            _ if !self.is_open => LinkState::Closed,
            Stage::Wled(build) => {
                LinkState::Connected(format!("WLED, build {build}, at {} baud", self.baud))
            }
            Stage::WriteOnly => LinkState::Searching(format!("Sending at {} baud.", self.baud)),
            Stage::Asking(search) if search.has_tried_all() => LinkState::Trouble(NO_ANSWER.into()),
            Stage::Asking(_) => {
                LinkState::Searching(format!("Looking for WLED at {} baud…", self.baud))
            }
        }
    }

    fn can_answer(&self) -> bool {
        !matches!(self.stage, Stage::WriteOnly)
    }

    fn parting_bytes(&self) -> Vec<u8> {
        let first_baud = baud_command(self.bauds.first).filter(|_| self.baud != self.bauds.first);
        HAND_BACK.iter().copied().chain(first_baud).filter(|_| self.is_wled_now()).collect()
    }

    fn log(&self) -> &TrafficLog {
        &self.log
    }
}
