//! The host's side. It writes only what it is told to save, one frame at a time, and checks each answer.

use std::time::Duration;

use jiff::civil::DateTime;

use super::protocol::{BAUD, describe, frame, probe, set_clock};
use crate::device::JobState;
use crate::link::{Direction, Driver, Instant, LinkState, TrafficLog, queue_raw, wire_time};

const PATIENCE: Duration = Duration::from_millis(1500);
const TRIES: u8 = 3;
/// The manual asks for none. It lets the rest of an answer pass.
const BETWEEN_FRAMES: Duration = Duration::from_millis(20);
const BETWEEN_SEARCHES: Duration = Duration::from_secs(5);
const UNFINISHED: &str = "The sign may hold only a part. Save again.";

#[derive(Debug)]
struct Saving {
    /// The time follows them.
    payloads: Vec<Vec<u8>>,
    fingerprint: u32,
    /// How many the sign has acknowledged.
    done: usize,
}

#[derive(Debug, Default)]
pub struct Am03127Driver {
    id: u8,
    /// The local time at some moment.
    pub clock: (Instant, DateTime),
    /// The fingerprint of what the sign has last acknowledged in full.
    pub saved: Option<u32>,
    pub failure: Option<String>,
    is_open: bool,
    answers: bool,
    saving: Option<Saving>,
    /// Of the frame that is out or next.
    failed_tries: u8,
    give_up_at: Option<Instant>,
    quiet_until: Instant,
    received: Vec<u8>,
    raw: Vec<u8>,
    log: TrafficLog,
}

impl Am03127Driver {
    pub fn new(id: u8) -> Self {
        Self { id, ..Self::default() }
    }

    pub fn set_id(&mut self, id: u8) {
        if std::mem::replace(&mut self.id, id) != id {
            self.search("The sign’s ID was changed.");
        }
    }

    pub fn is_saving(&self) -> bool {
        self.saving.is_some()
    }

    /// Whether no answer is awaited, which could be taken for that to another frame.
    pub fn is_idle(&self) -> bool {
        self.answers && self.give_up_at.is_none() && self.saving.is_none()
    }

    pub fn save(&mut self, payloads: Vec<Vec<u8>>, fingerprint: u32) {
        self.saving = Some(Saving { payloads, fingerprint, done: 0 });
        (self.saved, self.failure, self.failed_tries) = (None, None, 0);
    }

    pub fn stop_saving(&mut self, cause: &str) {
        if self.saving.take().is_some() {
            self.failure = Some(format!("{cause} {UNFINISHED}"));
        }
    }

    pub fn job(&self) -> JobState {
        let Some(Saving { payloads, done, .. }) = &self.saving else {
            return self.failure.clone().map_or(JobState::Idle, JobState::Failed);
        };
        JobState::Running {
            doing: "Saving to the sign…".into(),
            done: *done as f32 / (payloads.len() + 1) as f32,
        }
    }

    pub fn queue_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        queue_raw(&mut self.raw, bytes, self.is_open)
    }

    fn search(&mut self, cause: &str) {
        self.stop_saving(cause);
        (self.answers, self.failed_tries, self.give_up_at, self.quiet_until) = Default::default();
    }

    fn next_payload(&self, now: Instant) -> Option<Vec<u8>> {
        let Saving { payloads, done, .. } = self.saving.as_ref()?;
        let time = || set_clock(self.clock.1.saturating_add(now - self.clock.0));
        Some(payloads.get(*done).cloned().unwrap_or_else(time))
    }

    fn handle_answer(&mut self, now: Instant, is_taken: bool) {
        if self.give_up_at.take().is_none() {
            return;
        }
        (self.answers, self.quiet_until) = (true, now + BETWEEN_FRAMES);
        let Some(saving) = &mut self.saving else { return self.failed_tries = 0 };
        if !is_taken {
            return self.handle_failed_try(now, "refuses");
        }
        (saving.done, self.failed_tries) = (saving.done + 1, 0);
        if saving.done > saving.payloads.len() {
            (self.saved, self.saving) = (Some(saving.fingerprint), None);
        }
    }

    fn handle_failed_try(&mut self, now: Instant, how: &str) {
        self.failed_tries = self.failed_tries.saturating_add(1);
        match self.next_payload(now) {
            _ if self.failed_tries < TRIES => {}
            Some(payload) => {
                self.search(&format!("The sign {how} “{}”. Check its cable.", describe(&payload)))
            }
            None => self.quiet_until = now + BETWEEN_SEARCHES,
        }
    }

    fn has_more(&self) -> bool {
        self.is_open && (!self.answers || self.saving.is_some() || !self.raw.is_empty())
    }
}

impl Driver for Am03127Driver {
    fn baud(&self) -> u32 {
        BAUD
    }

    fn handle_open(&mut self, now: Instant) {
        self.handle_close(now);
        self.is_open = true;
    }

    fn handle_close(&mut self, _now: Instant) {
        self.search("The port was closed while saving.");
        (self.is_open, self.received, self.raw) = Default::default();
    }

    fn handle_bytes(&mut self, now: Instant, bytes: &[u8]) {
        for &byte in bytes {
            self.received.push(byte);
            let answer = self.received.ends_with(b"ACK").then(|| !self.received.ends_with(b"NACK"));
            if answer.is_some() || self.received.len() >= 64 {
                let meaning = answer.map_or("Not understood", |it| {
                    if it { "Taken" } else { "Refused, for its sum" }
                });
                self.log.record(
                    now,
                    Direction::Received,
                    &std::mem::take(&mut self.received),
                    meaning.into(),
                );
                answer.into_iter().for_each(|is_taken| self.handle_answer(now, is_taken));
            }
        }
    }

    fn handle_line_error(&mut self, _now: Instant) {}

    fn handle_timeout(&mut self, now: Instant) {
        if self.give_up_at.take_if(|deadline| *deadline <= now).is_some() {
            self.handle_failed_try(now, "does not answer");
        }
    }

    fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>> {
        if !self.has_more() || self.give_up_at.is_some() || now < self.quiet_until {
            return None;
        }
        let (bytes, meaning) = match self.next_payload(now) {
            Some(payload) => (frame(self.id, &payload), describe(&payload)),
            None if !self.raw.is_empty() => {
                (std::mem::take(&mut self.raw), "Typed in the console".into())
            }
            None => (probe(self.id), "Look for the sign, with a frame that it must refuse".into()),
        };
        self.received.clear();
        self.give_up_at = Some(now + wire_time(bytes.len(), BAUD) + PATIENCE);
        self.log.record(now, Direction::Sent, &bytes, meaning);
        Some(bytes)
    }

    fn poll_timeout(&self) -> Option<Instant> {
        self.give_up_at.or(self.has_more().then_some(self.quiet_until))
    }

    fn state(&self) -> LinkState {
        match self.id {
            _ if !self.is_open => LinkState::Closed,
            id if self.answers => LinkState::Connected(format!("an AM03127 with the ID {id}")),
            _ if self.failed_tries < TRIES => LinkState::Searching("Looking for the sign…".into()),
            id => LinkState::Trouble(format!(
                "No sign with the ID {id} answers. It may have another ID, which you set on the Sign \
                 tab, or be another make of sign. Check its power and the cable too."
            )),
        }
    }

    fn log(&self) -> &TrafficLog {
        &self.log
    }
}
