//! A project from a file that may change, or from a link.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::thread;
use std::time::{Duration, SystemTime};

use super::Failure;
use super::event::{Event, Events};
use crate::project::{MAX_FILE_BYTES, OpenError, Project};
use crate::text::decode_or_western;

const LINK_MARK: &str = "#project";
const LOOK_EVERY: Duration = Duration::from_millis(500);

pub struct ProjectFile {
    /// A path or a link.
    name: String,
    /// Whether what its maker allowed for their own hardware holds here too.
    is_trusted: bool,
    /// The file's stamp when it was last read, and at the last look.
    read: Option<Stamp>,
    seen: Option<Stamp>,
}

/// Its time, its size and its [`identity`].
type Stamp = (SystemTime, u64, [i128; 3]);

impl ProjectFile {
    pub fn new(name: String, is_trusted: bool) -> Self {
        Self { name, is_trusted, read: None, seen: None }
    }

    pub fn read(&mut self) -> Result<Project, Failure> {
        self.read = self.stamp();
        let (what, text) = match self.name.contains(LINK_MARK) && self.read.is_none() {
            true => ("The link", self.name.clone()),
            false => (self.name.as_str(), read_text(Path::new(&self.name))?),
        };
        let mut project = open(text.trim()).map_err(|why| {
            let remedy = match why {
                OpenError::Newer(_) => "Install the newest glowline.",
                _ => "Export it again, from the app's Project tab.",
            };
            Failure::File(
                format!("{what} did not open. {why} {remedy}")
                    .replace(" Reload the page to update.", ""),
            )
        })?;
        if !self.is_trusted {
            project.mark_received();
        }
        Ok(project)
    }

    /// Its path, unless it is a link or a pipe.
    pub fn path(&self) -> Option<&Path> {
        self.read.map(|_| Path::new(&self.name))
    }

    /// In a thread, since a disk or a share may take any time.
    pub fn watch(mut self, events: Events) {
        thread::spawn(move || {
            loop {
                thread::sleep(LOOK_EVERY);
                if let Some(read) = self.read_if_changed() {
                    events
                        .send(Event::Project(read.map(Box::new).map_err(|it| it.to_string())))
                        .ok();
                }
            }
        });
    }

    /// A change counts once it has been seen twice, so that no file is read while it is being written.
    fn read_if_changed(&mut self) -> Option<Result<Project, Failure>> {
        let stamp = self.stamp();
        let has_settled = std::mem::replace(&mut self.seen, stamp) == stamp;
        (has_settled && stamp != self.read).then(|| self.read())
    }

    fn stamp(&self) -> Option<Stamp> {
        let about = fs::metadata(&self.name).ok()?;
        // A pipe can be read only once.
        about.is_file().then_some((about.modified().ok()?, about.len(), identity(&about)))
    }
}

/// What tells a file from one of the same time and size that has been put in its place.
#[cfg(unix)]
fn identity(about: &Metadata) -> [i128; 3] {
    use std::os::unix::fs::MetadataExt;
    [about.ino().into(), about.ctime().into(), about.ctime_nsec().into()]
}

#[cfg(not(unix))]
fn identity(about: &Metadata) -> [i128; 3] {
    let age = about.created().ok().and_then(|it| it.duration_since(SystemTime::UNIX_EPOCH).ok());
    [age.map_or(0, |age| age.as_nanos() as i128), 0, 0]
}

/// A file may hold a link, too.
fn open(text: &str) -> Result<Project, OpenError> {
    let fragment = text.find(LINK_MARK).filter(|_| !text.starts_with('{')).map(|at| &text[at..]);
    fragment.and_then(Project::from_fragment).unwrap_or_else(|| Project::from_json(text))
}

pub fn read_text(path: &Path) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| {
        match file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)? {
            ..=MAX_FILE_BYTES => Ok(()),
            _ => Err(io::Error::other(format!(
                "it is over the limit of {} MB",
                MAX_FILE_BYTES >> 20
            ))),
        }
    });
    read.map_err(|cause| {
        Failure::File(format!(
            "Cannot read {}: {cause}. Check the name, and that you may read it.",
            path.display()
        ))
    })?;
    Ok(decode_or_western(&bytes))
}
