//! Blocking reads and writes.

use std::io::{self, ErrorKind, Read, Write};
use std::time::Duration;

use serialport::{ClearBuffer, DataBits, Parity, SerialPort};

use super::Error;
use crate::link::Framing;

/// Some systems count whole milliseconds, and would not wait at all for less.
const SHORTEST_WAIT: Duration = Duration::from_millis(1);
const LONGEST_WAIT: Duration = Duration::from_secs(1);
const LONGEST_WRITE: Duration = Duration::from_secs(5);
/// As much as Linux keeps for a port, so that one read catches up after a pause.
const READ_BYTES: usize = 4096;

pub(crate) struct Port {
    name: String,
    handle: Option<Box<dyn SerialPort>>,
    parting_bytes: Vec<u8>,
}

impl Port {
    /// A port that is yet to be opened.
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), handle: None, parting_bytes: Vec::new() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn open(&mut self, baud: u32, framing: Framing) -> Result<(), Error> {
        self.close();
        let (bits, parity) = match framing {
            Framing::EightBits => (DataBits::Eight, Parity::None),
            Framing::SevenBitsEvenParity => (DataBits::Seven, Parity::Even),
        };
        let port = serialport::new(&self.name, baud).data_bits(bits).parity(parity);
        // A browser raises DTR too, and a board with USB of its own is silent without it.
        let opened = port.dtr_on_open(true).open();
        let refused =
            |cause: serialport::Error| Error::Open { port: self.name.clone(), cause: cause.into() };
        self.handle = Some(opened.map_err(refused)?);
        Ok(())
    }

    pub fn close(&mut self) {
        self.handle = None;
        self.parting_bytes.clear();
    }

    /// The bytes that have come in, as soon as there are any. It may give up before `wait` is over.
    pub fn read(&mut self, wait: Duration) -> Result<Vec<u8>, Error> {
        let mut buffer = [0; READ_BYTES];
        let mut count = 0;
        self.with_timeout(wait.clamp(SHORTEST_WAIT, LONGEST_WAIT), |handle| {
            match handle.read(&mut buffer) {
                Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
                Ok(read) => count = read,
                Err(why) if matches!(why.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {}
                Err(why) => return Err(why),
            }
            Ok(())
        })?;
        Ok(buffer[..count].to_vec())
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.with_timeout(LONGEST_WRITE, |handle| handle.write_all(bytes))
    }

    /// They are written when it is dropped, unless it has been closed or reopened by then.
    pub fn write_at_close(&mut self, bytes: Vec<u8>) {
        self.parting_bytes = bytes;
    }

    /// Does nothing while the port is closed.
    fn with_timeout(
        &mut self,
        timeout: Duration,
        transfer: impl FnOnce(&mut Box<dyn SerialPort>) -> io::Result<()>,
    ) -> Result<(), Error> {
        let Some(handle) = &mut self.handle else { return Ok(()) };
        (handle.set_timeout(timeout).map_err(io::Error::from))
            .and_then(|()| transfer(handle))
            .map_err(|cause| Error::Lost { port: self.name.clone(), cause })
    }
}

impl Drop for Port {
    fn drop(&mut self) {
        let bytes = std::mem::take(&mut self.parting_bytes);
        if !bytes.is_empty() {
            // Nobody is left to tell of a failure.
            _ = self
                .with_timeout(LONGEST_WAIT, |it| it.write_all(&bytes).and_then(|()| it.flush()));
        }
    }
}

#[allow(dead_code, reason = "only the command calls them")]
impl Port {
    /// Another handle to the open port, for a thread that reads.
    pub fn try_clone(&self) -> Result<Self, Error> {
        let handle = self.handle.as_ref().map(|handle| handle.try_clone()).transpose();
        let handle = handle.map_err(|cause| self.lost(cause))?;
        Ok(Self { name: self.name.clone(), handle, parting_bytes: Vec::new() })
    }

    pub fn has_bytes(&self) -> Result<bool, Error> {
        let count = self.handle.as_ref().map_or(Ok(0), |handle| handle.bytes_to_read());
        Ok(count.map_err(|cause| self.lost(cause))? > 0)
    }

    /// Closes it without waiting for bytes that it may never send.
    pub fn abandon(&mut self) {
        self.handle.take().map(|handle| handle.clear(ClearBuffer::Output));
    }

    fn lost(&self, cause: serialport::Error) -> Error {
        Error::Lost { port: self.name.clone(), cause: cause.into() }
    }
}
