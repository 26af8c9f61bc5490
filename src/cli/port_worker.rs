//! The threads of one port: one opens, writes and closes in order, and one reads.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::event::{Event, Events};
use super::worker::Worker;
use crate::link::{Framing, PortRequest};
use crate::serial::{Error, Port};

/// Drivers keep to the wire's pace, so more than this wait only for a port that is stuck.
const MOST_WAITING: usize = 256;
/// How soon a reader sees that its port is to be closed.
const READ_WAIT: Duration = Duration::from_millis(100);
/// Lets a long reply gather, as a USB adapter would, so that the studio does not wake for each byte.
const PAUSE_AFTER_READ: Duration = Duration::from_millis(2);

pub enum PortNews {
    Opened,
    Bytes(Vec<u8>),
    Failed(Error),
}

/// What the threads need of a [`Port`], so that a test can play another system's.
pub trait Line: Sized + Send + 'static {
    /// Whether a read that waits for bytes keeps a write on a clone waiting too.
    const HAS_ONE_LOCK: bool;

    fn open(&mut self, baud: u32, framing: Framing) -> Result<(), Error>;
    fn close(&mut self);
    fn try_clone(&self) -> Result<Self, Error>;
    fn has_bytes(&self) -> Result<bool, Error>;
    fn read(&mut self, wait: Duration) -> Result<Vec<u8>, Error>;
    fn write(&mut self, bytes: &[u8]) -> Result<(), Error>;
    fn write_at_close(&mut self, _bytes: Vec<u8>) {}
}

/// The number of an opening, and a request. `None` closes the port.
type Job = (u64, Option<PortRequest>);

pub struct PortWorker {
    jobs: Worker<Job>,
    /// The jobs of this opening and earlier ones are skipped.
    given_up: Arc<AtomicU64>,
}

impl PortWorker {
    pub fn spawn(mut line: impl Line, events: Events) -> Self {
        let given_up = Arc::new(AtomicU64::new(0));
        let (skipped, mut reader) = (given_up.clone(), None);
        let jobs = Worker::spawn(MOST_WAITING, move |(opening, request): Job| {
            let tell = |news| _ = events.send(Event::Port(opening, news));
            let outcome = match request.filter(|_| opening > skipped.load(Ordering::Relaxed)) {
                Some(PortRequest::Write(bytes)) => line.write(&bytes),
                Some(PortRequest::WriteAtClose(bytes)) => return line.write_at_close(bytes),
                Some(request @ (PortRequest::Open(baud, _) | PortRequest::Reset(baud))) => {
                    // The last reader holds the port until it has ended.
                    reader = None;
                    line.open(baud, request.framing()).and_then(|()| line.try_clone()).map(
                        |clone| {
                            tell(PortNews::Opened);
                            reader = Some(Reader::spawn(clone, opening, events.clone()));
                        },
                    )
                }
                None => {
                    drop(reader.take());
                    return line.close();
                }
            };
            outcome.unwrap_or_else(|error| tell(PortNews::Failed(error)));
        });
        Self { jobs, given_up }
    }

    /// Says whether the port keeps up.
    #[must_use]
    pub fn request(&self, opening: u64, request: PortRequest) -> bool {
        self.jobs.offer((opening, Some(request)))
    }

    /// Closes the port, and drops what has not been written.
    pub fn give_up(&self, opening: u64) {
        self.given_up.store(opening, Ordering::Relaxed);
        // If there is no room, the first job that is skipped does the same.
        _ = self.jobs.offer((opening, None));
    }

    pub fn finish(self, deadline: Instant) {
        self.jobs.finish(deadline);
    }
}

/// Dropping it waits for its end.
struct Reader {
    stops: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Reader {
    fn spawn(mut line: impl Line, opening: u64, events: Events) -> Self {
        let stops = Arc::new(AtomicBool::new(false));
        let has_stopped = stops.clone();
        let thread = thread::spawn(move || {
            while !has_stopped.load(Ordering::Relaxed) {
                let news = read(&mut line).map_or_else(PortNews::Failed, PortNews::Bytes);
                has_stopped.fetch_or(matches!(news, PortNews::Failed(_)), Ordering::Relaxed);
                if !matches!(&news, PortNews::Bytes(bytes) if bytes.is_empty()) {
                    events.send(Event::Port(opening, news)).ok();
                }
                thread::sleep(PAUSE_AFTER_READ);
            }
        });
        Self { stops, thread: Some(thread) }
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        self.stops.store(true, Ordering::Relaxed);
        self.thread.take().map(JoinHandle::join);
    }
}

fn read<L: Line>(line: &mut L) -> Result<Vec<u8>, Error> {
    if L::HAS_ONE_LOCK && !line.has_bytes()? { Ok(Vec::new()) } else { line.read(READ_WAIT) }
}

impl Line for Port {
    /// The `serialport` crate does not open a port for overlapped transfers there.
    const HAS_ONE_LOCK: bool = cfg!(windows);

    fn open(&mut self, baud: u32, framing: Framing) -> Result<(), Error> {
        self.open(baud, framing)
    }

    fn close(&mut self) {
        self.abandon();
    }

    fn try_clone(&self) -> Result<Self, Error> {
        self.try_clone()
    }

    fn has_bytes(&self) -> Result<bool, Error> {
        self.has_bytes()
    }

    fn read(&mut self, wait: Duration) -> Result<Vec<u8>, Error> {
        self.read(wait)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write(bytes)
    }

    fn write_at_close(&mut self, bytes: Vec<u8>) {
        self.write_at_close(bytes);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::cli::event;

    /// A plug that gives back what it is sent.
    #[derive(Clone, Default)]
    struct OneLock(Arc<Mutex<Vec<u8>>>);

    impl Line for OneLock {
        const HAS_ONE_LOCK: bool = true;

        fn open(&mut self, _: u32, _: Framing) -> Result<(), Error> {
            Ok(())
        }

        fn close(&mut self) {}

        fn try_clone(&self) -> Result<Self, Error> {
            Ok(self.clone())
        }

        fn has_bytes(&self) -> Result<bool, Error> {
            Ok(!self.0.lock().unwrap().is_empty())
        }

        fn read(&mut self, _: Duration) -> Result<Vec<u8>, Error> {
            let mut bytes = self.0.lock().unwrap();
            assert!(!bytes.is_empty(), "this read would keep the lock while it waits");
            Ok(std::mem::take(&mut bytes))
        }

        fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
            self.0.lock().unwrap().extend(bytes);
            Ok(())
        }
    }

    #[test]
    fn on_a_port_with_one_lock_no_read_waits() {
        let (sender, events) = event::queue();
        let worker = PortWorker::spawn(OneLock::default(), sender);
        let next = || events.recv_timeout(Duration::from_secs(60)).unwrap();
        assert!(worker.request(1, PortRequest::Open(9600, Default::default())));
        assert!(matches!(next(), Event::Port(1, PortNews::Opened)));
        for byte in 0..20 {
            thread::sleep(2 * PAUSE_AFTER_READ);
            assert!(worker.request(1, PortRequest::Write(vec![byte])));
            assert!(matches!(next(), Event::Port(1, PortNews::Bytes(it)) if it == [byte]));
        }
    }
}
