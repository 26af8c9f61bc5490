//! A thread for what may block, so that the loop never does.

use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread;
use std::time::Instant;

pub struct Worker<T> {
    queue: SyncSender<T>,
    /// Nothing is sent on it. It closes when the thread ends.
    ended: Receiver<()>,
}

impl<T: Send + 'static> Worker<T> {
    /// Up to `room` jobs wait while `work` does one.
    pub fn spawn(room: usize, work: impl FnMut(T) + Send + 'static) -> Self {
        let ((queue, jobs), (running, ended)) = (sync_channel(room), channel());
        thread::spawn(move || {
            jobs.into_iter().for_each(work);
            drop(running);
        });
        Self { queue, ended }
    }

    /// Says whether there was room for it.
    #[must_use]
    pub fn offer(&self, job: T) -> bool {
        self.queue.try_send(job).is_ok()
    }

    /// Gives the jobs that wait until the deadline to be done.
    pub fn finish(self, deadline: Instant) {
        drop(self.queue);
        self.ended.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok();
    }
}
