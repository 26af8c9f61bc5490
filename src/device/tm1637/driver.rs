//! The host's side. The digits that have changed are sent at once. Each round asks every module for
//! its acknowledgement, and repeats one module's picture in case noise or a loss of power has upset it.

use std::collections::{BTreeMap, BTreeSet};

use super::protocol::{Lines, OFF, ON, POSITION, Picture, WRITE, Waveform};
use crate::device::arduino::driver::{
    Bus, Heartbeat, Identity, Outbox, Purpose, Session, Trouble, impl_driver,
};
use crate::device::arduino::firmata::{OUTPUT, Report, Request};
use crate::firmware::BAUD;
use crate::link::{Instant, LinkState, hex};

/// Twelve edges. Any Firmata's buffer has room for that while the last are still on the wire.
const BYTES_TO_A_WRITE: usize = 36;

#[derive(Debug)]
pub struct Tm1637Driver {
    pub session: Session,
    pub bus: DigitBus,
}

impl_driver!(Tm1637Driver);

impl Default for Tm1637Driver {
    fn default() -> Self {
        Self { session: Session::starting_at(BAUD), bus: DigitBus::default() }
    }
}

#[derive(Debug)]
pub struct Chip {
    pub lines: Lines,
    pub target: Picture,
    /// What it holds, if all has gone well.
    pub sent: Option<Picture>,
    /// `None` until it has been asked.
    pub acknowledges: Option<bool>,
    /// One miss may be noise, so it takes a second to count.
    has_missed: bool,
}

#[derive(Debug, Default)]
pub struct DigitBus {
    pub chips: Vec<Chip>,
    heartbeat: Heartbeat,
    rounds: usize,
    /// By port, the levels that have been reported for the question that is out.
    readings: Option<BTreeMap<u8, [u8; 2]>>,
}

impl Chip {
    fn new(lines: Lines, target: Picture) -> Self {
        Self { lines, target, sent: None, acknowledges: None, has_missed: false }
    }

    fn is_behind(&self) -> bool {
        self.sent.as_ref() != Some(&self.target)
    }

    fn write(&mut self, repeats_all: bool, outbox: &mut Outbox) {
        let purpose = if self.is_behind() { Purpose::Change } else { Purpose::Check };
        let sent = self.sent.replace(self.target.clone()).filter(|_| !repeats_all);
        let (Picture { digits, level }, mut wave) = (&self.target, Waveform::on(self.lines));
        let is_new = |at| sent.as_ref().is_none_or(|sent| sent.digits.get(at) != digits.get(at));
        if sent.is_none() {
            wave.release();
        }
        let mut transfer = |bytes: &[u8], meaning: &str| {
            wave.transfer(bytes);
            queue(&mut wave, self.lines, purpose, meaning, outbox);
        };

        let changed = Vec::from_iter((0..digits.len()).filter(|&at| is_new(at)));
        if !changed.is_empty() {
            transfer(&[WRITE], "write digits");
        }
        for run in changed.chunk_by(|one, next| one + 1 == *next) {
            let (first, segments) = (run[0], &digits[run[0]..][..run.len()]);
            let meaning = format!("{} from position {first}", hex(segments));
            transfer(&[&[POSITION | first as u8], segments].concat(), &meaning);
        }
        match level {
            Some(level) => transfer(&[ON | level], &format!("on, at level {level}")),
            None => transfer(&[OFF], "off"),
        }
    }

    /// A pin with nothing on it can read either way, but does not follow the chip from low to high.
    fn handle_readings(&mut self, readings: &BTreeMap<u8, [u8; 2]>) {
        let dio = self.lines.dio;
        let levels = readings.get(&(dio / 8)).map(|both| both.map(|port| port >> (dio % 8) & 1));
        let acknowledges = levels == Some([0, 1]);
        if acknowledges && self.acknowledges == Some(false) {
            self.sent = None;
        }
        if acknowledges || self.has_missed {
            self.acknowledges = Some(acknowledges);
        }
        self.has_missed = !acknowledges;
    }
}

impl DigitBus {
    /// A module that keeps its pins keeps what is known of it.
    pub fn show(&mut self, pictures: impl IntoIterator<Item = (Lines, Picture)>) {
        let mut known = std::mem::take(&mut self.chips);
        let chip = |(lines, target)| match known.iter().position(|chip| chip.lines == lines) {
            Some(at) => Chip { target, ..known.swap_remove(at) },
            None => Chip::new(lines, target),
        };
        self.chips = pictures.into_iter().map(chip).collect();
    }

    /// The first pin that the board cannot drive. `None` until it has told its pins.
    fn check_pins(&self, identity: Identity<'_>) -> Option<Result<(), u8>> {
        let pinout = if identity.firmware.is_ours() { None } else { Some(identity.pinout?) };
        let mut pins = self.chips.iter().flat_map(|chip| [chip.lines.clk, chip.lines.dio]);
        Some(pins.find(|&pin| pinout.is_some_and(|it| !it.has(pin, OUTPUT))).map_or(Ok(()), Err))
    }

    /// Reads every DIO while its chip acknowledges a command, and again once it has let go.
    fn ask(&mut self, outbox: &mut Outbox) {
        let ports = BTreeSet::from_iter(self.chips.iter().map(|chip| chip.lines.dio / 8));
        let mut waves =
            Vec::from_iter(self.chips.iter().map(|it| (it.lines, Waveform::on(it.lines))));
        let mut step = |meaning, edges: fn(&mut Waveform)| {
            for (lines, wave) in &mut waves {
                edges(wave);
                queue(wave, *lines, Purpose::Check, meaning, outbox);
            }
            for &port in &ports {
                outbox.push(Purpose::Check, Request::ReportPort { port, on: true });
                outbox.push(Purpose::Check, Request::ReportPort { port, on: false });
            }
        };
        step("acknowledge", |wave| {
            wave.release();
            wave.start();
            wave.write(WRITE);
        });
        step("let go", |wave| {
            wave.end_acknowledgement();
            wave.stop();
        });
        self.readings = Some(BTreeMap::new());
    }

    /// What to check on the modules that give no acknowledgement.
    pub fn complaint(&self) -> Option<String> {
        let silent = self.chips.iter().filter(|chip| chip.acknowledges == Some(false));
        let places =
            silent.map(|it| format!("CLK on pin {} and DIO on pin {}", it.lines.clk, it.lines.dio));
        let places = Some(Vec::from_iter(places).join(", or with ")).filter(|it| !it.is_empty())?;
        Some(format!(
            "No TM1637 answers with {places}. Check its power, and that those two are not swapped."
        ))
    }
}

fn queue(wave: &mut Waveform, lines: Lines, purpose: Purpose, meaning: &str, outbox: &mut Outbox) {
    let meaning = purpose.label(&format_args!("Pins {} and {}: {meaning}", lines.clk, lines.dio));
    for edges in wave.take().chunks(BYTES_TO_A_WRITE) {
        outbox.push_bytes(edges.into(), meaning.clone());
    }
}

impl Bus for DigitBus {
    fn forget(&mut self) {
        let chips = self.chips.drain(..).map(|chip| Chip::new(chip.lines, chip.target)).collect();
        *self = Self { chips, ..Self::default() };
    }

    fn handle_report(&mut self, report: &Report, _outbox: &mut Outbox) -> Option<String> {
        if let (&Report::Port { port, levels }, Some(readings)) = (report, &mut self.readings) {
            // Another pin of the port may cause a report in between, so the first and last count.
            readings.entry(port).or_insert([levels; 2])[1] = levels;
            return Some(Purpose::Check.label(report));
        }
        let line = self.heartbeat.handle_report(report)?;
        if let Some(readings) = self.readings.take() {
            self.chips.iter_mut().for_each(|chip| chip.handle_readings(&readings));
        }
        Some(line)
    }

    fn handle_timeout(&mut self, now: Instant) -> Option<Trouble> {
        self.heartbeat.handle_timeout(now)
    }

    fn plan(&mut self, now: Instant, identity: Identity<'_>, outbox: &mut Outbox) {
        if self.check_pins(identity) == Some(Ok(())) {
            let is_new_round = self.heartbeat.is_new_round(now);
            self.rounds += usize::from(is_new_round);
            let repeated = self.rounds.checked_rem(self.chips.len()).filter(|_| is_new_round);
            for (index, chip) in self.chips.iter_mut().enumerate() {
                if chip.is_behind() || repeated == Some(index) {
                    chip.write(repeated == Some(index), outbox);
                }
            }
            if self.heartbeat.asks_now(now) {
                self.ask(outbox);
            }
        }
        self.heartbeat.plan(now, outbox);
    }

    fn due_at(&self, identity: Identity<'_>) -> Option<Instant> {
        let can_write = self.check_pins(identity) == Some(Ok(()));
        let is_behind = can_write && self.chips.iter().any(Chip::is_behind);
        Some(if is_behind { Instant::ZERO } else { self.heartbeat.due_at() })
    }

    fn give_up_at(&self) -> Option<Instant> {
        self.heartbeat.give_up_at
    }

    fn state(&self, identity: Identity<'_>) -> LinkState {
        let firmware = identity.firmware;
        let found = self.chips.iter().filter(|chip| chip.acknowledges == Some(true)).count();
        match (self.check_pins(identity), found, self.complaint()) {
            (None, ..) => LinkState::Searching(format!("Asking {firmware} for its pins…")),
            (Some(Err(pin)), ..) => LinkState::Trouble(format!(
                "{firmware} cannot drive pin {pin}. Choose another under Modules."
            )),
            (_, 1.., _) => LinkState::Connected(format!("{found} × TM1637, through {firmware}")),
            (.., Some(complaint)) => LinkState::Trouble(complaint),
            (.., None) => LinkState::Searching("Looking for the modules…".into()),
        }
    }

    fn needs_pinout(&self) -> bool {
        self.chips.iter().any(|chip| chip.sent.is_none())
    }
}
