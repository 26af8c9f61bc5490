//! The projects, settings and backups that the browser keeps.
//!
//! Nothing is overwritten that this tab has not read whole: neither a damaged entry, nor one
//! from a newer version. Before it saves, a tab takes in [what others have done](Store::poll_change).

use std::cmp::Reverse;
use std::collections::BTreeMap;

use jiff::Timestamp;

use super::storage::Nowhere;
use super::{
    Adapter, Backup, DisplayId, OpenError, Origin, Project, Settings, Stamp, Storage, StorageError,
};
use crate::text::json;

// `browser/rescue.js` knows the first two as well.
const PROJECT_PREFIX: &str = "glowline/project/";
const SETTINGS_KEY: &str = "glowline/settings";
const BACKUP_PREFIX: &str = "glowline/backup/";
const SET_ASIDE_PREFIX: &str = "glowline/set-aside/";

/// One entry in the store.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    pub key: String,
    pub summary: Result<Summary, OpenError>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub name: String,
    /// Their names.
    pub displays: Vec<String>,
    /// The first releases wrote none.
    pub stamp: Option<Stamp>,
}

/// What another tab has done to the open project.
pub enum Change {
    Edited {
        before: Box<Project>,
        after: Box<Project>,
    },
    Deleted,
    /// A newer version has written it.
    Unreadable,
}

/// Where a tab is in its project. It returns there after a reload.
#[derive(Default)]
pub struct Place {
    /// `None` is the first.
    pub display: Option<DisplayId>,
    /// The name of the open tab under the preview.
    pub tab: String,
    /// Those that its displays are connected to.
    pub adapters: BTreeMap<DisplayId, Adapter>,
}

pub struct Store {
    /// All tabs share this.
    storage: Box<dyn Storage>,
    /// Only this tab has this. It holds settings too, of which only the project and the place count.
    own_storage: Box<dyn Storage>,
    random: fastrand::Rng,
    key: String,
    origin: Origin,
    /// What this tab last read or wrote under `key`.
    known: Option<(String, Project)>,
    place: Place,
}

impl Store {
    /// `seed` keeps the keys that different tabs make apart.
    pub fn new(storage: Box<dyn Storage>, own_storage: Box<dyn Storage>, seed: u64) -> Self {
        let (random, (key, origin, known, place)) =
            (fastrand::Rng::with_seed(seed), Default::default());
        let mut store = Self { storage, own_storage, random, key, origin, known, place };
        store.start_new(Origin::MadeHere);
        store
    }

    /// One that keeps nothing.
    #[allow(dead_code, reason = "only the command calls it")]
    pub fn nowhere() -> Self {
        Self::new(Box::new(Nowhere), Box::new(Nowhere), 0)
    }

    /// The key of the open project.
    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn origin(&self) -> Origin {
        self.origin
    }

    pub fn place(&self) -> &Place {
        &self.place
    }

    /// Whether the open project has been saved.
    pub fn holds_open_project(&self) -> bool {
        self.known.is_some()
    }

    /// Opens the project that this tab had or, in a new tab, the one that was used last.
    pub fn open_last(&mut self) -> Option<Result<Project, OpenError>> {
        let is_there =
            |own: &Settings| own.last_project.iter().all(|it| self.storage.get(it).is_some());
        let mut last = self.own_settings().filter(is_there).unwrap_or_else(|| self.settings());
        let adapters = last.last_project.as_ref().and_then(|key| last.adapters.remove(key));
        let adapters = adapters.unwrap_or_default();
        self.place = Place { display: last.last_display, tab: last.last_tab, adapters };
        self.read(&last.last_project?)
    }

    /// Makes a stored project the one that [`save`](Self::save) writes.
    pub fn open(&mut self, key: &str) -> Option<Result<Project, OpenError>> {
        let project = self.read(key)?;
        if project.is_ok() {
            self.place.adapters.clear();
        }
        Some(project)
    }

    /// Makes the next [`save`](Self::save) a new entry.
    pub fn start_new(&mut self, origin: Origin) {
        (self.key, self.origin, self.known) = (self.new_key(PROJECT_PREFIX), origin, None);
    }

    /// Each change is told once. After the last two kinds, the open project counts as never saved.
    pub fn poll_change(&mut self) -> Option<Change> {
        let stored = self.storage.get(&self.key);
        let (_, before) = self.known.take_if(|(known, _)| stored.as_ref() != Some(known))?;
        let Some(json) = stored else { return Some(Change::Deleted) };
        let Ok(after) = Project::from_json(&json) else {
            self.start_new(self.origin);
            return Some(Change::Unreadable);
        };
        self.known = Some((json, after.clone()));
        Some(Change::Edited { before: before.into(), after: after.into() })
    }

    pub fn save(&mut self, project: &Project, time: Timestamp) -> Result<(), StorageError> {
        // An idle write would wake the other tabs, and they this one.
        if self.known.as_ref().is_none_or(|(_, known)| known != project) {
            let json = stamped(project, self.origin, time);
            self.storage.set(&self.key, &json)?;
            self.known = Some((json, project.clone()));
            self.move_to(&|_| {});
        }
        Ok(())
    }

    /// Changes the tab's place, and makes that the one where a new tab starts. No work is lost if
    /// that fails, so it is not reported.
    pub fn move_to(&mut self, change: &dyn Fn(&mut Place)) {
        let had_adapters = !self.place.adapters.is_empty();
        change(&mut self.place);
        let (key, is_saved) = (self.key.clone(), self.known.is_some());
        let (display, tab) = (self.place.display, self.place.tab.clone());
        let adapters = self.place.adapters.clone();
        let note = |settings: &mut Settings| {
            (settings.last_display, settings.last_tab) = (display, tab.clone());
            if is_saved {
                settings.last_project = Some(key.clone());
            }
            // Those of another tab on this project stay.
            if !adapters.is_empty() {
                settings.adapters.insert(key.clone(), adapters.clone());
            } else if had_adapters {
                settings.adapters.remove(&key);
            }
        };
        let mut own = self.own_settings().unwrap_or_default();
        own.adapters.clear();
        note(&mut own);
        self.own_storage.set(SETTINGS_KEY, &serde_json::to_string(&own).unwrap_or_default()).ok();
        self.change_settings(&note).ok();
    }

    /// Stores a project without opening it.
    pub fn add(
        &mut self,
        project: &Project,
        origin: Origin,
        time: Timestamp,
    ) -> Result<(), StorageError> {
        let key = self.new_key(PROJECT_PREFIX);
        self.storage.set(&key, &stamped(project, origin, time))
    }

    /// The key of a stored project that came the same way, and is still the same.
    pub fn find(&self, project: &Project, origin: Origin) -> Option<String> {
        let is_it = |key: &String| {
            let stored = self.storage.get(key).and_then(|it| Project::from_stamped_json(&it).ok());
            stored.is_some_and(|(it, stamp)| {
                stamp.map(|it| it.origin) == Some(origin) && it == *project
            })
        };
        self.storage.keys().into_iter().filter(|key| key.starts_with(PROJECT_PREFIX)).find(is_it)
    }

    /// Every project but the open one, the latest first, and then whatever has been set aside.
    pub fn others(&self) -> Vec<Listing> {
        let summary = |(project, stamp): (Project, _)| Summary {
            displays: project.displays.into_iter().map(|display| display.name).collect(),
            name: project.name,
            stamp,
        };
        let mut listings: Vec<Listing> = (self.storage.keys().into_iter())
            .filter(|key| *key != self.key)
            .filter_map(|key| {
                let summary = if key.starts_with(PROJECT_PREFIX) {
                    Project::from_stamped_json(&self.storage.get(&key)?).map(summary)
                } else if key.starts_with(SET_ASIDE_PREFIX) {
                    Err(OpenError::Damaged("these are settings that could not be read".into()))
                } else {
                    return None;
                };
                Some(Listing { key, summary })
            })
            .collect();
        listings.sort_by_key(|Listing { key, summary }| {
            let changed = summary.as_ref().ok().map(|it| it.stamp.map(|stamp| stamp.changed_ms));
            (Reverse(changed), key.clone())
        });
        listings
    }

    /// An entry as it is stored, readable or not.
    pub fn stored_text(&self, key: &str) -> Option<String> {
        self.storage.get(key)
    }

    pub fn delete(&self, key: &str) {
        self.storage.remove(key);
    }

    /// Each with its key. One from a newer version is left alone.
    pub fn backups(&self) -> Vec<(String, Backup)> {
        let keys = self.storage.keys().into_iter().filter(|key| key.starts_with(BACKUP_PREFIX));
        keys.filter_map(|key| Some((key.clone(), Backup::from_json(&self.storage.get(&key)?)?)))
            .collect()
    }

    pub fn add_backup(&mut self, backup: &Backup) -> Result<(), StorageError> {
        let key = self.new_key(BACKUP_PREFIX);
        self.storage.set(&key, &serde_json::to_string(backup).unwrap_or_default())
    }

    pub fn settings(&self) -> Settings {
        self.storage.get(SETTINGS_KEY).and_then(|json| read_settings(&json)).unwrap_or_default()
    }

    /// Changes the settings as they are stored now, which keeps other tabs' changes.
    pub fn change_settings(&mut self, change: &dyn Fn(&mut Settings)) -> Result<(), StorageError> {
        let stored = self.storage.get(SETTINGS_KEY);
        let before = stored.as_deref().and_then(read_settings);
        if let (Some(unreadable), None) = (&stored, &before) {
            let key = self.new_key(SET_ASIDE_PREFIX);
            self.storage.set(&key, unreadable)?;
        }
        let mut settings = before.clone().unwrap_or_default();
        change(&mut settings);
        match serde_json::to_string(&settings) {
            Ok(json) if before != Some(settings) => self.storage.set(SETTINGS_KEY, &json),
            _ => Ok(()),
        }
    }

    fn own_settings(&self) -> Option<Settings> {
        read_settings(&self.own_storage.get(SETTINGS_KEY)?)
    }

    fn read(&mut self, key: &str) -> Option<Result<Project, OpenError>> {
        let json = self.storage.get(key)?;
        Some(Project::from_stamped_json(&json).map(|(project, stamp)| {
            self.origin = stamp.map(|stamp| stamp.origin).unwrap_or_default();
            (self.key, self.known) = (key.to_owned(), Some((json, project.clone())));
            project
        }))
    }

    fn new_key(&mut self, prefix: &str) -> String {
        format!("{prefix}{:016x}", self.random.u64(..))
    }
}

fn stamped(project: &Project, origin: Origin, time: Timestamp) -> String {
    project.to_stamped_json(Some(Stamp { changed_ms: time.as_millisecond(), origin }))
}

fn read_settings(json: &str) -> Option<Settings> {
    json::read(&json::parse(json).ok()?)
        .ok()
        .filter(|settings: &Settings| settings.version == Settings::VERSION)
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::device::Kind;
    use crate::project::{Memory, Theme};

    const TIME: Timestamp = Timestamp::UNIX_EPOCH;

    fn tab(memory: &Rc<Memory>, seed: u64) -> Store {
        Store::new(Box::new(memory.clone()), Box::new(Rc::<Memory>::default()), seed)
    }

    fn named(name: &str) -> Project {
        Project { name: name.into(), ..Project::new(Kind::Dca2x16) }
    }

    fn names(memory: &Rc<Memory>) -> Vec<String> {
        tab(memory, 0)
            .others()
            .into_iter()
            .map(|listing| listing.summary.map_or("?".into(), |it| it.name))
            .collect()
    }

    #[test]
    fn damaged_entries_are_kept_as_they_are() {
        let memory = Rc::default();
        let mut before = tab(&memory, 1);
        before.save(&named("Shop"), TIME).unwrap();
        memory.set(before.key(), "{\"format\":").unwrap();

        let mut after = tab(&memory, 2);
        assert!(matches!(after.open_last(), Some(Err(OpenError::Damaged(_)))));
        memory.set(SETTINGS_KEY, "{\"version\":9}").unwrap();
        after.save(&named("Fresh"), TIME).unwrap();
        let kept: Vec<_> =
            after.others().iter().filter_map(|l| after.stored_text(&l.key)).collect();
        assert_eq!(kept, ["{\"format\":", "{\"version\":9}"]);
    }

    #[test]
    fn a_full_storage_is_reported_and_a_later_save_works() {
        let memory = Rc::<Memory>::default();
        let mut store = tab(&memory, 1);
        store.save(&named("Old"), TIME).unwrap();
        memory.full.set(true);
        assert_eq!(store.save(&named("New"), TIME), Err(StorageError::Full));
        assert_eq!(names(&memory), ["Old"]);
        memory.full.set(false);
        assert_eq!(store.save(&named("New"), TIME), Ok(()));
    }

    #[test]
    fn the_frozen_stored_project_keeps_its_stamp_and_one_without_opens_too() {
        let memory = Rc::<Memory>::default();
        let stamped = include_str!("../../tests/samples/stored-project-v1.json");
        memory
            .set("glowline/project/a", include_str!("../../tests/samples/project-v1.json"))
            .unwrap();
        memory.set("glowline/project/b", stamped).unwrap();
        let stamps = Vec::from_iter(
            tab(&memory, 1).others().into_iter().map(|it| it.summary.unwrap().stamp),
        );
        assert_eq!(
            stamps,
            [Some(Stamp { changed_ms: 1_798_200_000_000, origin: Origin::ShareUrl }), None]
        );
    }

    #[test]
    fn the_frozen_settings_of_version_1_are_read_whole() {
        let frozen = include_str!("../../tests/samples/settings-v1.json");
        let settings = read_settings(frozen).unwrap();
        assert_eq!(settings.theme, Theme::Dark);
        let as_json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        assert_eq!(as_json(&serde_json::to_string(&settings).unwrap()), as_json(frozen));
    }
}
