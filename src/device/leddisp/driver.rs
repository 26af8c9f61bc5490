//! Streams text to a sign at the pace of its reports.

use std::collections::VecDeque;
use std::time::Duration;

use super::pacer::Pacer;
use super::protocol::{BAUD, encode};
use crate::link::{Direction, Driver, Instant, LinkState, TrafficLog};
use crate::text::CodePage;

/// A sign never stops reporting, so this much silence means that it is gone.
const SILENCE: Duration = Duration::from_secs(1);
/// Enough for a sign to finish the text that it was last sent.
const LISTEN_FOR: Duration = Duration::from_secs(5);
const MAX_REMEMBERED: usize = 64;

/// The host's side of a LedDisp. It sends nothing until it has heard an idle sign.
#[derive(Debug, Default)]
pub struct LedDispDriver {
    phase: Phase,
    /// When the port opened, or last had something to read.
    heard_at: Instant,
    pacer: Pacer,
    code_page: CodePage,
    /// Kept whole until all of it is sent, so that it can start again on a sign that was away.
    text: Vec<u8>,
    sent: usize,
    /// The latest bytes that were sent, of which the sign has taken all but those underway.
    recent: VecDeque<u8>,
    log: TrafficLog,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Phase {
    #[default]
    Closed,
    HearingSince(Instant),
    Silent,
}

impl LedDispDriver {
    /// A driver that sends only printable ASCII.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows a code page in text from now on. The sign may take one of its bytes for a command.
    pub fn set_code_page(&mut self, code_page: CodePage) {
        self.code_page = code_page;
    }

    /// Queues text to be shown once. A character outside the code page is spelt in others, and
    /// then the result is a notice that says so.
    pub fn send_text(&mut self, text: &str) -> Option<String> {
        let encoded = encode(text, self.code_page);
        self.text.drain(..std::mem::take(&mut self.sent));
        self.text.extend(encoded.bytes);
        encoded.notice
    }

    /// How many bytes are yet to be sent.
    pub fn waiting(&self) -> usize {
        self.text.len() - self.sent
    }

    /// Drops what is yet to be sent.
    pub fn cancel(&mut self) {
        (self.text, self.sent) = (Vec::new(), 0);
    }

    /// The size of the sign's buffer, for as long as the sign answers.
    pub fn buffer_size(&self) -> Option<u8> {
        self.pacer.size()
    }

    /// Puts bytes ahead of the text that waits, unless one is outside the code page.
    pub(super) fn send_first(&mut self, bytes: &[u8]) -> Result<(), String> {
        if let Some(byte) = bytes.iter().find(|&&byte| self.code_page.character(byte).is_none()) {
            return Err(format!(
                "{byte:02X} is not text in {}. The sign might take it for a command that \
                 overwrites its font, so nothing was sent.",
                self.code_page.name()
            ));
        }
        self.text.splice(self.sent..self.sent, bytes.iter().copied());
        Ok(())
    }

    fn start_over(&mut self, now: Instant, phase: Phase) {
        (self.phase, self.heard_at, self.sent) = (phase, now, 0);
        self.pacer.reset();
        self.recent.clear();
    }

    fn hear(&mut self, now: Instant) {
        self.heard_at = now;
        if self.phase == Phase::Silent {
            self.phase = Phase::HearingSince(now);
        }
    }

    /// Learns the buffer afresh, and need not wait if it has this size.
    pub(super) fn expect_buffer(&mut self, size: u8) {
        self.pacer = Pacer::expecting(Some(size));
    }

    /// The next byte that the sign has started to show, going by its reports.
    pub(super) fn poll_taken(&mut self) -> Option<u8> {
        (self.recent.len() > self.pacer.underway()).then(|| self.recent.pop_front())?
    }

    /// Whether the sign has text that it has not started to show.
    pub(super) fn is_sign_busy(&self) -> bool {
        self.pacer.underway() > 0
    }
}

impl Driver for LedDispDriver {
    fn baud(&self) -> u32 {
        BAUD
    }

    fn handle_open(&mut self, now: Instant) {
        self.start_over(now, Phase::HearingSince(now));
    }

    fn handle_close(&mut self, now: Instant) {
        self.start_over(now, Phase::Closed);
    }

    fn handle_bytes(&mut self, now: Instant, bytes: &[u8]) {
        if self.phase == Phase::Closed {
            return;
        }
        self.hear(now);
        // Repeats come hundreds of times a second, and would push all else out of the log.
        let mut last = self.pacer.last_report();
        for &free in bytes.iter().filter(|&&free| last.replace(free) != Some(free)) {
            self.log.record(
                now,
                Direction::Received,
                &[free],
                format!("Free in the buffer: {free}"),
            );
        }
        self.pacer.handle_reports(now, bytes);
    }

    fn handle_line_error(&mut self, now: Instant) {
        self.hear(now);
        self.log.record(now, Direction::Received, &[], "Line error: reports were lost".into());
    }

    fn handle_timeout(&mut self, now: Instant) {
        if self.poll_timeout().is_some_and(|deadline| deadline <= now) {
            self.start_over(now, Phase::Silent);
        }
    }

    fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>> {
        let count = self.pacer.admit(now, self.waiting());
        if count == 0 {
            return None;
        }
        let bytes = self.text[self.sent..][..count].to_vec();
        self.sent += count;
        if self.waiting() == 0 {
            self.cancel();
        }
        self.recent.extend(&bytes);
        self.recent.drain(..self.recent.len().saturating_sub(MAX_REMEMBERED));
        let text: String =
            bytes.iter().filter_map(|&byte| self.code_page.character(byte)).collect();
        self.log.record(now, Direction::Sent, &bytes, format!("Text “{text}”"));
        Some(bytes)
    }

    fn poll_timeout(&self) -> Option<Instant> {
        matches!(self.phase, Phase::HearingSince(_)).then(|| self.heard_at + SILENCE)
    }

    fn state(&self) -> LinkState {
        match (self.phase, self.pacer.size()) {
            (Phase::Closed, _) => LinkState::Closed,
            (Phase::Silent, _) => LinkState::Trouble(
                "The port is silent, and a LedDisp never is. Most scrolling signs are of another make, \
                 so look at its label. If it is a LedDisp, check its power and the cable, which must \
                 carry data both ways."
                    .into(),
            ),
            (_, Some(size)) => LinkState::Connected(format!("LedDisp with a {size}-byte buffer")),
            (Phase::HearingSince(start), None) if self.heard_at - start > LISTEN_FOR => {
                LinkState::Trouble(
                    "This port does not sound like an idle LedDisp at 9600 baud, so nothing is \
                     sent. Check that it is the sign's port."
                        .into(),
                )
            }
            _ => LinkState::Searching("Listening for the sign's reports".into()),
        }
    }

    fn log(&self) -> &TrafficLog {
        &self.log
    }
}
