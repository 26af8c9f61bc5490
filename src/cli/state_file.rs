//! What actions have set, kept for the next start.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::Failure;
use super::log::Log;
use super::project_file::read_text;
use super::worker::Worker;
use crate::link::Allowance;
use crate::project::NamedValue;
use crate::studio::Studio;
use crate::studio::actions::{self, Progress};
use crate::text::json;

const FORMAT: &str = "glowline-state";
const EXTENSION: &str = "state.json";
const VERSION: u32 = 1;
/// For the sake of an SD card. A change that comes alone is still written at once.
const WRITES: Allowance = Allowance::new(2, Duration::from_secs(30));
/// Longer than the command waits for anything else at its end, since counts are at stake.
const LAST_WAIT: Duration = Duration::from_secs(5);

#[derive(Serialize, Deserialize)]
struct Contents {
    format: String,
    version: u32,
    state: Progress,
}

pub struct StateFile {
    path: PathBuf,
    writer: Worker<String>,
    /// Why writes have failed.
    failures: Receiver<io::Error>,
    /// What the file holds, or is about to. `None` after a failure.
    written: Option<Progress>,
    allowance: Allowance,
}

impl StateFile {
    /// `Shop.glowline.json` has `Shop.glowline.state.json`.
    pub fn beside(project: &Path) -> PathBuf {
        project.with_extension(EXTENSION)
    }

    /// Lets the studio go on from what the file holds. One that cannot be read is set aside.
    pub fn open(path: PathBuf, studio: &mut Studio, log: &mut Log) -> Result<Self, Failure> {
        match read(&path)?.as_deref().map(parse) {
            None => {}
            Some(Ok(progress)) => {
                actions::resume(studio, &progress);
                log.say(&format!(
                    "Going on from the counts, texts and times in {}.",
                    path.display()
                ));
            }
            Some(Err(why)) => {
                let aside = sibling(&path, &format!("unread-{}", studio.moment().time.as_second()));
                let kept = if fs::rename(&path, &aside).is_ok() { &aside } else { &path };
                log.say(&format!(
                    "The state file did not open, so values start as the project has them. {why} \
                     It is kept as {}.",
                    kept.display()
                ));
            }
        }
        let ((failed, failures), target) = (channel(), path.clone());
        let writer = Worker::spawn(2, move |text: String| {
            replace(&target, &text).unwrap_or_else(|cause| _ = failed.send(cause));
        });
        let written = Some(actions::progress(studio));
        Ok(Self { path, writer, failures, written, allowance: WRITES })
    }

    pub fn follow(&mut self, studio: &Studio, log: &mut Log) {
        if let Some(cause) = self.failures.try_iter().last() {
            self.written = None;
            log.say_once("state", &complaint(&self.path, &cause));
        }
        let progress = actions::progress(studio);
        if self.written.as_ref() != Some(&progress) && self.allowance.take(studio.moment().now) {
            self.write(progress);
        }
    }

    pub fn finish(mut self, studio: &Studio, log: &mut Log) {
        self.allowance = WRITES;
        self.follow(studio, log);
        self.writer.finish(Instant::now() + LAST_WAIT);
        if let Some(cause) = self.failures.try_iter().last() {
            log.say_once("state", &complaint(&self.path, &cause));
        }
    }

    fn write(&mut self, state: Progress) {
        let contents = Contents { format: FORMAT.into(), version: VERSION, state };
        let text = serde_json::to_string_pretty(&contents).unwrap_or_default() + "\n";
        self.written = self.writer.offer(text).then_some(contents.state);
    }
}

fn complaint(path: &Path, cause: &io::Error) -> String {
    format!(
        "Cannot write {}: {cause}. Counts will not survive a restart. Choose a file with --state.",
        path.display()
    )
}

/// Refuses a file that `--state` has named by mistake, which must not be replaced.
pub fn read(path: &Path) -> Result<Option<String>, Failure> {
    let text = path.is_file().then(|| read_text(path)).transpose()?;
    let has_our_name = path.to_string_lossy().ends_with(EXTENSION);
    let is_ours = |text: &String| has_our_name || text.trim().is_empty() || text.contains(FORMAT);
    match path.exists() && !text.as_ref().is_some_and(is_ours) {
        true => Err(Failure::Usage(format!("{} is no state file.", path.display()))),
        false => Ok(text),
    }
}

fn parse(text: &str) -> Result<Progress, String> {
    let damaged = |error: json::Error| format!("It is damaged: {error}.");
    let file = json::parse(text).map_err(damaged)?;
    if file["format"] != FORMAT || file["version"] != VERSION {
        return Err("It is of a newer Glowline, or of another program.".into());
    }
    let Contents { state, .. } = json::read(&file).map_err(damaged)?;
    state.values.iter().try_for_each(NamedValue::check).map(|()| state)
}

/// After a power cut at any moment, the file is either the old one or the new.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let draft = sibling(path, "new");
    let mut file = File::create(&draft)?;
    file.write_all(text.as_bytes())?;
    file.sync_all()?;
    fs::rename(draft, path)
}

fn sibling(path: &Path, extension: &str) -> PathBuf {
    PathBuf::from(OsString::from_iter([path.as_os_str(), ".".as_ref(), extension.as_ref()]))
}

#[cfg(test)]
mod tests {
    use super::*;

    const FROZEN: &str = include_str!("../../tests/samples/state-v1.json");

    #[test]
    fn the_frozen_file_of_version_1_opens_whole() {
        let contents =
            Contents { format: FORMAT.into(), version: 1, state: parse(FROZEN).unwrap() };
        assert_eq!(serde_json::to_value(contents).unwrap(), json::parse(FROZEN).unwrap());
    }

    #[test]
    fn a_refusal_names_its_cause() {
        let refusal = |old, new| parse(&FROZEN.replacen(old, new, 1)).unwrap_err();
        assert!(refusal("\"version\": 1", "\"version\": 2").contains("newer"));
        assert!(refusal("/off", "/fly").contains("“/fly”"));
        assert!(refusal("583000", "9000000000000000000").contains("1000 days"));
    }
}
