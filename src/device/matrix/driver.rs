use std::time::Duration;

use super::WriteOnlyMatrix;
use crate::frame::{Brightness, Pixels};
use crate::link::{
    Direction, Driver, Instant, LinkState, Traffic, TrafficLog, queue_raw, wire_time,
};

/// Nothing tells of a lost byte or a restart, so a picture that stands is sent again this often.
const REFRESH: Duration = Duration::from_secs(1);

/// The host's side of any [`WriteOnlyMatrix`].
#[derive(Debug)]
pub struct MatrixDriver<M> {
    matrix: M,
    is_open: bool,
    wanted: (Pixels, Brightness),
    /// The last picture that was sent, until it has crossed the wire and is `shown`.
    underway: Option<Drawn>,
    pub(super) shown: Option<Drawn>,
    raw: Vec<u8>,
    /// When the last byte that was sent will have left.
    free_at: Instant,
    log: TrafficLog,
}

#[derive(Debug)]
pub(super) struct Drawn {
    pub picture: (Pixels, Brightness),
    pub bytes: usize,
}

impl<M: WriteOnlyMatrix> MatrixDriver<M> {
    /// A driver that keeps the matrix dark until it is given a picture.
    pub fn new(matrix: M) -> Self {
        let (columns, rows) = matrix.size();
        Self {
            matrix,
            is_open: false,
            wanted: (Pixels::new(columns, rows), Brightness::OFF),
            underway: None,
            shown: None,
            raw: Vec::new(),
            free_at: Instant::ZERO,
            log: TrafficLog::default(),
        }
    }

    /// The matrix that is drawn on.
    pub fn matrix(&self) -> &M {
        &self.matrix
    }

    /// Takes a matrix of another size or wiring, and draws the picture again.
    pub fn set_matrix(&mut self, matrix: M) {
        (self.matrix, self.underway, self.shown) = (matrix, None, None);
        let (picture, brightness) = self.wanted.clone();
        self.show(&picture, brightness);
    }

    /// Shows a picture, cut or padded to the matrix, as soon as the wire is free.
    pub fn show(&mut self, picture: &Pixels, brightness: Brightness) {
        let (width, rows) = self.matrix.size();
        self.wanted = (picture.resized(width, rows), brightness);
    }

    /// Queues bytes to go between two pictures, or says why not.
    pub(super) fn queue_raw(&mut self, bytes: &[u8]) -> Result<(), String> {
        queue_raw(&mut self.raw, bytes, self.is_open)
    }

    fn is_up_to_date(&self) -> bool {
        self.shown.as_ref().is_some_and(|shown| shown.picture == self.wanted)
    }

    fn next_write(&self) -> Instant {
        let is_idle = self.raw.is_empty() && self.underway.is_none() && self.is_up_to_date();
        if is_idle { self.free_at + REFRESH } else { self.free_at }
    }

    fn draw(&mut self) -> (Vec<u8>, String) {
        let (picture, brightness) = &self.wanted;
        let bytes = self.matrix.draw(picture, *brightness);
        let meaning = match self.is_up_to_date() {
            true => format!("{}the same picture again", Traffic::ROUTINE),
            false => format!("A picture at {} % brightness", brightness.percent()),
        };
        self.underway = Some(Drawn { picture: self.wanted.clone(), bytes: bytes.len() });
        (bytes, meaning)
    }
}

impl<M: WriteOnlyMatrix> Driver for MatrixDriver<M> {
    fn baud(&self) -> u32 {
        M::BAUD
    }

    fn handle_open(&mut self, now: Instant) {
        self.handle_close(now);
        (self.is_open, self.free_at) = (true, now);
    }

    fn handle_close(&mut self, _now: Instant) {
        (self.is_open, self.underway, self.shown) = (false, None, None);
        self.raw.clear();
    }

    fn handle_bytes(&mut self, now: Instant, bytes: &[u8]) {
        self.log.record(now, Direction::Received, bytes, "Unexpected bytes".into());
    }

    fn handle_line_error(&mut self, _now: Instant) {}

    fn handle_timeout(&mut self, now: Instant) {
        if let Some(arrived) = self.underway.take_if(|_| self.free_at <= now) {
            self.shown = Some(arrived);
        }
    }

    fn poll_transmit(&mut self, now: Instant) -> Option<Vec<u8>> {
        self.handle_timeout(now);
        if !self.is_open || now < self.next_write() {
            return None;
        }
        let (bytes, meaning) = match self.raw.is_empty() {
            true => self.draw(),
            false => (std::mem::take(&mut self.raw), "Raw bytes".into()),
        };
        self.free_at = now + wire_time(bytes.len(), M::BAUD);
        self.log.record(now, Direction::Sent, &bytes, meaning);
        Some(bytes)
    }

    fn poll_timeout(&self) -> Option<Instant> {
        self.is_open.then(|| self.next_write())
    }

    /// Never [`LinkState::Connected`], which is for a device that answers.
    fn state(&self) -> LinkState {
        let sending = || format!("Sending at {} baud. This device cannot answer.", M::BAUD);
        if self.is_open { LinkState::Searching(sending()) } else { LinkState::Closed }
    }

    fn can_answer(&self) -> bool {
        false
    }

    fn log(&self) -> &TrafficLog {
        &self.log
    }
}
