//! The whole sign, but for its commands.

use std::collections::VecDeque;
use std::time::Duration;

use super::marquee::Marquee;
use super::protocol::BAUD;
use super::{COLUMNS, Memory};
use crate::font::MatrixFont;
use crate::frame::Pixels;
use crate::link::{Emulator, Instant, wire_time};
use crate::text::CodePage;

const MAX_LIVE_TEXT: usize = 4096;

/// A LedDisp with the standard font.
///
/// The buffer's size, the speed and the rate of reports are not documented, so they can be set.
#[derive(Debug)]
pub struct LedDispEmulator {
    memory: Memory,
    buffer: VecDeque<u8>,
    buffer_size: u8,
    column_time: Duration,
    report_interval: Duration,
    marquee: Marquee,
    source: Source,
    /// `None` until it has power.
    timers: Option<Timers>,
    report: Option<u8>,
    live_text: VecDeque<u8>,
    dropped: u64,
    dry_columns: u64,
}

#[derive(Clone, Copy, Debug)]
enum Source {
    Static { next: usize },
    Live { dark_columns: usize },
}

#[derive(Clone, Copy, Debug)]
struct Timers {
    column: Instant,
    report: Instant,
}

/// In whole milliseconds, as a sign with our firmware counts.
pub(super) fn column_ms(columns_a_second: u8) -> u16 {
    let rate = u16::from(columns_a_second.max(1));
    (1000 + rate / 2) / rate
}

impl Default for LedDispEmulator {
    fn default() -> Self {
        Self::new()
    }
}

impl LedDispEmulator {
    pub(super) const USUAL_BUFFER: u8 = 16;
    pub(super) const USUAL_SPEED: u8 = 25;

    /// A sign with a 16-byte buffer that scrolls 25 columns a second and reports every 10 ms.
    pub fn new() -> Self {
        Self {
            memory: Memory::new(MatrixFont::standard(), CodePage::Ascii, true, &[]),
            buffer: VecDeque::new(),
            buffer_size: Self::USUAL_BUFFER,
            column_time: Duration::from_secs(1) / Self::USUAL_SPEED.into(),
            report_interval: Duration::from_millis(10),
            marquee: Marquee::default(),
            source: Source::Static { next: 0 },
            timers: None,
            report: None,
            live_text: VecDeque::new(),
            dropped: 0,
            dry_columns: 0,
        }
    }

    /// Gives it a buffer of this many bytes.
    pub fn with_buffer(mut self, bytes: u8) -> Self {
        self.set_buffer(bytes);
        self
    }

    /// Makes it scroll this many columns a second.
    pub fn with_speed(mut self, columns_a_second: u8) -> Self {
        self.set_speed(columns_a_second);
        self
    }

    /// Makes it report this often, or else as often as the wire allows.
    pub fn with_report_interval(mut self, interval: Duration) -> Self {
        self.report_interval = interval.max(wire_time(1, BAUD));
        self
    }

    /// What is lit.
    pub fn picture(&self) -> Pixels {
        self.marquee.picture()
    }

    /// The bytes that it has taken from its buffer to show: the last 4,096.
    pub fn live_text(&self) -> Vec<u8> {
        self.live_text.iter().copied().collect()
    }

    /// How many bytes have come while the buffer was full.
    pub fn dropped(&self) -> u64 {
        self.dropped
    }

    /// How many columns it has left dark because live text ran out.
    pub fn dry_columns(&self) -> u64 {
        self.dry_columns
    }

    pub(super) fn set_buffer(&mut self, bytes: u8) {
        self.buffer_size = bytes.max(1);
        self.buffer.truncate(self.buffer_size.into());
    }

    pub(super) fn set_speed(&mut self, columns_a_second: u8) {
        self.column_time = Duration::from_millis(column_ms(columns_a_second).into());
    }

    pub(super) fn shows_static_text(&self) -> bool {
        matches!(self.source, Source::Static { .. }) && !self.memory.static_text().is_empty()
    }

    fn scroll(&mut self) {
        // Characters of no width take no time, and the static text may have no others.
        for _ in 0..Memory::MAX_TEXT {
            if self.marquee.has_more() {
                break;
            }
            let Some(code) = self.next_code() else { break };
            self.marquee.push(self.memory.columns(code));
        }
        if let (Source::Live { dark_columns }, false) = (&mut self.source, self.marquee.has_more())
        {
            self.dry_columns += 1;
            *dark_columns += 1;
            if *dark_columns == COLUMNS {
                self.source = Source::Static { next: 0 };
            }
        }
        self.marquee.step();
    }

    fn next_code(&mut self) -> Option<u8> {
        if let Some(code) = self.buffer.pop_front() {
            self.source = Source::Live { dark_columns: 0 };
            if self.live_text.len() == MAX_LIVE_TEXT {
                self.live_text.pop_front();
            }
            self.live_text.push_back(code);
            return Some(code);
        }
        let Source::Static { next } = &mut self.source else { return None };
        let text = self.memory.static_text();
        let at = next.checked_rem(text.len())?;
        *next = at + 1;
        Some(text[at])
    }

    pub(super) fn memory(&self) -> &Memory {
        &self.memory
    }

    pub(super) fn next_column(&self) -> Option<Instant> {
        self.timers.map(|timers| timers.column)
    }

    pub(super) fn set_memory(&mut self, memory: Memory) {
        self.memory = memory;
    }
}

impl Emulator for LedDispEmulator {
    fn baud(&self) -> u32 {
        BAUD
    }

    fn handle_open(&mut self, now: Instant) {
        self.timers.get_or_insert(Timers { column: now, report: now });
    }

    fn handle_byte(&mut self, _now: Instant, byte: u8) {
        if self.buffer.len() < self.buffer_size.into() {
            self.buffer.push_back(byte);
        } else {
            self.dropped += 1;
        }
    }

    fn handle_timeout(&mut self, now: Instant) {
        let Some(mut timers) = self.timers else { return };
        if timers.column <= now {
            self.scroll();
            timers.column = now + self.column_time;
        }
        if timers.report <= now {
            self.report = Some(self.buffer_size - self.buffer.len() as u8);
            timers.report = now + self.report_interval;
        }
        self.timers = Some(timers);
    }

    fn poll_transmit(&mut self) -> Option<Vec<u8>> {
        self.report.take().map(|free| vec![free])
    }

    fn poll_timeout(&self) -> Option<Instant> {
        self.timers.map(|timers| timers.column.min(timers.report))
    }

    fn power_cycle(&mut self, now: Instant) {
        self.buffer.clear();
        (self.marquee, self.source) = (Marquee::default(), Source::Static { next: 0 });
        (self.timers, self.report) = (Some(Timers { column: now, report: now }), None);
    }
}
