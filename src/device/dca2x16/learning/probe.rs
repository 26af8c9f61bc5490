//! Writing through the controller's own codes, and reading back what they left.

use crate::device::dca2x16::{Command, Dca2x16Driver, Failure, Line, Reply, Ticket};

const MOST_RUNS: u8 = 5;

/// Commands that are run until two runs in a row read the same, as nothing has a checksum.
pub(super) struct Probe {
    line: Line,
    commands: Vec<Command>,
    pub ticket: Ticket,
    last: Option<Vec<Vec<u8>>>,
    runs: u8,
}

impl Probe {
    pub fn start(driver: &mut Dca2x16Driver, line: Line, commands: Vec<Command>) -> Self {
        let ticket = driver.request(line.into(), commands.clone());
        Self { line, commands, ticket, last: None, runs: 0 }
    }

    /// The data of each block that was read, once that is sure.
    pub fn poll(&mut self, driver: &mut Dca2x16Driver) -> Result<Option<Vec<Vec<u8>>>, Failure> {
        let Some(replies) = driver.outcome(self.ticket).cloned().transpose()? else {
            return Ok(None);
        };
        let is_read =
            |(command, _): &(&Command, Reply)| matches!(command, Command::ReadBlock { .. });
        let reads = self.commands.iter().zip(replies).filter(is_read);
        let reads: Vec<Vec<u8>> = reads.map(|(_, reply)| reply.data().to_vec()).collect();
        if self.last.as_ref() == Some(&reads) {
            return Ok(Some(reads));
        }
        (self.last, self.runs) = (Some(reads), self.runs + 1);
        if self.runs == MOST_RUNS {
            return Err(Failure::Garbled);
        }
        self.ticket = driver.request(self.line.into(), self.commands.clone());
        Ok(None)
    }

    pub fn progress(&self, driver: &Dca2x16Driver) -> f32 {
        (f32::from(self.runs.min(1)) + driver.progress(self.ticket)) / 2.0
    }
}
