//! The host's side. A row that has changed is sent at once, and every row once a round.

use crate::device::arduino::driver::{
    Bus, Heartbeat, Identity, Outbox, Purpose, Session, Trouble, impl_driver,
};
use crate::device::arduino::firmata::{Report, sysex};
use crate::firmware::BAUD;
use crate::firmware::scan::{ROWS, Row, SCAN, Scan};
use crate::link::{Instant, LinkState, hex};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    pub scan: Scan,
    pub rows: [Row; ROWS as usize],
}

#[derive(Debug)]
pub struct ScanDriver {
    pub session: Session,
    pub bus: ScanBus,
}

impl_driver!(ScanDriver);

impl Default for ScanDriver {
    fn default() -> Self {
        Self { session: Session::starting_at(BAUD), bus: ScanBus::default() }
    }
}

#[derive(Debug, Default)]
pub struct ScanBus {
    pub target: Picture,
    /// What the firmware holds, if all has gone well.
    pub sent: Option<Picture>,
    heartbeat: Heartbeat,
}

impl Bus for ScanBus {
    fn forget(&mut self) {
        *self = Self { target: self.target, ..Self::default() };
    }

    fn handle_report(&mut self, report: &Report, _outbox: &mut Outbox) -> Option<String> {
        self.heartbeat.handle_report(report)
    }

    fn handle_timeout(&mut self, now: Instant) -> Option<Trouble> {
        self.heartbeat.handle_timeout(now)
    }

    fn plan(&mut self, now: Instant, identity: Identity<'_>, outbox: &mut Outbox) {
        // The message is our own, and could mean anything to another firmware.
        if identity.firmware.is_ours() {
            let (sent, Picture { scan, rows }) = (self.sent.replace(self.target), self.target);
            for (row, lit) in (0..).zip(&rows) {
                let purpose = match sent {
                    Some(sent) if sent.scan != scan || sent.rows[usize::from(row)] != *lit => {
                        Purpose::Change
                    }
                    Some(_) if self.heartbeat.is_new_round(now) => Purpose::Check,
                    Some(_) => continue,
                    None => Purpose::Change,
                };
                let lit = &lit[..scan.registers.into()];
                let bytes = [&[scan.flags, scan.registers, scan.percent, row], lit].concat();
                let meaning = format_args!("Row {} at {}%: {}", row + 1, scan.percent, hex(lit));
                outbox.push_bytes(sysex(&[SCAN], &bytes), purpose.label(&meaning));
            }
        }
        self.heartbeat.plan(now, outbox);
    }

    fn due_at(&self, identity: Identity<'_>) -> Option<Instant> {
        let is_behind = identity.firmware.is_ours() && self.sent != Some(self.target);
        Some(if is_behind { Instant::ZERO } else { self.heartbeat.due_at() })
    }

    fn give_up_at(&self) -> Option<Instant> {
        self.heartbeat.give_up_at
    }

    fn state(&self, Identity { firmware, .. }: Identity<'_>) -> LinkState {
        match firmware.is_ours() {
            true => LinkState::Connected(format!("a scanned matrix, through {firmware}")),
            false => LinkState::Trouble(format!(
                "{firmware} cannot scan a matrix. Press Install firmware to get one that can."
            )),
        }
    }
}
