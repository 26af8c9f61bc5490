//! Downloading a generator, and uploading one between a backup and a check.

use super::{Copies, Generator};
use crate::device::dca2x16::{Command, Dca2x16Driver, Failure, Lines, Reply, Ticket};

pub(crate) struct Transfer {
    step: Step,
    ticket: Ticket,
}

enum Step {
    Downloading,
    BackingUp(Generator),
    Writing(Generator),
    Verifying(Generator),
}

impl Transfer {
    pub fn download(driver: &mut Dca2x16Driver) -> Self {
        Self::start(driver, Step::Downloading)
    }

    pub fn upload(driver: &mut Dca2x16Driver, generator: Generator) -> Self {
        Self::start(driver, Step::BackingUp(generator))
    }

    fn start(driver: &mut Dca2x16Driver, step: Step) -> Self {
        let command = match &step {
            Step::Writing(generator) => Command::UploadGenerator(generator.body().to_vec()),
            _ => Command::DownloadGenerator,
        };
        Self { step, ticket: driver.request(Lines::One, vec![command]) }
    }

    /// Carries on, and keeps `copies` true. At the end it says what happened.
    pub fn advance(
        &mut self,
        driver: &mut Dca2x16Driver,
        copies: &mut Copies,
    ) -> Option<Result<String, String>> {
        let replies = match driver.outcome(self.ticket)? {
            Ok(replies) => replies,
            Err(failure) => return Some(Err(self.explain(failure))),
        };
        let read = replies.first().map(Reply::data).and_then(Generator::from_download);
        copies.held.clone_from(&read);
        let next = match (&self.step, read) {
            (Step::Writing(new), _) => Step::Verifying(new.clone()),
            (_, None) => return Some(Err(self.explain(&Failure::Garbled))),
            (Step::Downloading, _) => return Some(Ok("The generator is downloaded.".into())),
            (Step::BackingUp(new), Some(old)) if old == *new => {
                return Some(Ok(
                    "The controller already has this generator: nothing was written.".into()
                ));
            }
            (Step::BackingUp(new), Some(old)) => {
                copies.back_up(old);
                copies.held = None;
                Step::Writing(new.clone())
            }
            (Step::Verifying(new), Some(read)) => {
                return Some(match read.differences(new) {
                    0 => Ok("The generator is uploaded, and reads back the same.".into()),
                    wrong => Err(format!(
                        "The generator reads back with {wrong} of its bytes wrong. Check the \
                         cable, then upload it again or restore a backup."
                    )),
                });
            }
        };
        *self = Self::start(driver, next);
        None
    }

    /// Says whether it could: a write that has begun runs to its end.
    pub fn cancel(&self, driver: &mut Dca2x16Driver) -> bool {
        driver.cancel(self.ticket)
    }

    /// What it is doing, and how far it has got in all, from 0 to 1.
    pub fn progress(&self, driver: &Dca2x16Driver) -> (&'static str, f32) {
        // A download is made twice, so it takes twice as long as the write.
        let (doing, before, share) = match self.step {
            Step::Downloading => ("Downloading the generator", 0.0, 1.0),
            Step::BackingUp(_) => ("Backing up the generator", 0.0, 0.4),
            Step::Writing(_) => ("Writing the generator", 0.4, 0.2),
            Step::Verifying(_) => ("Reading it back", 0.6, 0.4),
        };
        (doing, before + share * driver.progress(self.ticket))
    }

    /// What a failure at this step means.
    pub fn explain(&self, failure: &Failure) -> String {
        let meaning = match (&self.step, failure) {
            (Step::Downloading, _) => "The generator was not downloaded.",
            (Step::BackingUp(_), _) | (Step::Writing(_), Failure::Cancelled) => {
                "The upload stopped before anything was written."
            }
            (Step::Writing(_), _) => {
                "The upload failed, and the controller may hold part of it. Your edits and the \
                 backup are kept."
            }
            (Step::Verifying(_), _) => "The generator was written, but not verified.",
        };
        format!("{meaning} {failure}")
    }
}
