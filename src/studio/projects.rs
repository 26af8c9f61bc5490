//! Commands that open, switch and delete projects.

use super::{Studio, actions};
use crate::device::Kind;
use crate::project::{History, Origin, Project, Settings};

const GUESSED_ENCODING: &str = "The file is not Unicode, so it was read as Windows-1252. If its \
    letters look wrong, save it as UTF-8 and import it again.";

/// What the page's address asks for.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    /// The `device` parameter.
    pub device: Option<String>,
    /// With its `#`.
    pub fragment: String,
    pub is_display_window: bool,
}

impl Launch {
    pub(super) fn kind(&self) -> Option<Kind> {
        self.device.as_deref().and_then(Kind::from_slug)
    }

    pub(super) fn is_bare(&self) -> bool {
        self.kind().is_none() && self.fragment.is_empty()
    }

    pub(super) fn carry_out(&self, studio: &mut Studio) {
        open_share_url(studio, &self.fragment);
        if let Some(kind) = self.kind() {
            show_device(studio, kind);
            // The address forgets the parameter, so a reload must find the display in the store.
            studio.persistence.save_soon(studio.moment.now);
            studio.save_now();
        } else if let Some(unknown) = &self.device {
            let known: Vec<_> = Kind::ALL.iter().map(|kind| kind.slug()).collect();
            studio.warn(format!("There is no device “{unknown}”. Try {}.", known.join(", ")));
        }
    }
}

/// Opens the project in a share URL's fragment. While a real display is running, it is only put
/// in the store.
pub fn open_share_url(studio: &mut Studio, fragment: &str) {
    match Project::from_fragment(fragment) {
        Some(Ok(mut project)) if studio.displays.any_wants_port() => {
            project.mark_received();
            let added = match studio.persistence.store().find(&project, Origin::ShareUrl) {
                Some(_) => Ok(()),
                None => studio.persistence.add(&project, Origin::ShareUrl, studio.moment.time),
            };
            match added {
                Ok(()) => studio.tell(format!("“{}” is ready on the Project tab.", project.name)),
                Err(problem) => studio.warn(problem.to_string()),
            }
        }
        Some(Ok(project)) => open_as_new(studio, project, Origin::ShareUrl),
        Some(Err(problem)) => studio.warn(format!("The link did not open. {problem}")),
        None => {}
    }
}

/// `is_guessed` says that the file was not Unicode.
pub fn open_file(studio: &mut Studio, name: &str, text: &str, is_guessed: bool) {
    let opened_before = studio.opened;
    match Project::from_json(text) {
        Ok(project) => open_as_new(studio, project, Origin::File),
        Err(problem) => studio.warn(format!("“{name}” did not open. {problem}")),
    }
    if studio.opened != opened_before && is_guessed {
        studio.toasts.add_warning(studio.moment.now, GUESSED_ENCODING);
    }
}

/// Opens a project beside those that the user has, unless it has come this way before and is
/// still the same.
pub fn open_as_new(studio: &mut Studio, mut project: Project, origin: Origin) {
    if !can_leave(studio) {
        return;
    }
    project.mark_received();
    let store = studio.persistence.store();
    let known = if origin == Origin::MadeHere { None } else { store.find(&project, origin) };
    let is_open = known.as_deref() == Some(store.key());
    studio.tell(format!("Opened “{}”. Your other projects are on the Project tab.", project.name));
    match known {
        Some(_) if is_open => {}
        Some(key) => open_stored(studio, &key),
        None => {
            studio.persistence.start_new(studio.moment.now, origin);
            switch_to(studio, project);
            studio.save_now();
        }
    }
}

/// Plays a newer version of the open project. Displays that it still has keep their ports.
#[allow(dead_code, reason = "only the command calls it")]
pub fn replace(studio: &mut Studio, mut project: Project) {
    actions::follow_timers(studio);
    studio.running.carry_over(studio.project(), &mut project);
    studio.history = History::new(project);
    actions::follow_timers(studio);
    studio.follow_project();
}

/// Opens a project that is made from the open one, whose displays keep their ports. Says whether
/// it has.
pub(super) fn open_successor(studio: &mut Studio, project: Project, origin: Origin) -> bool {
    let may = can_leave(studio);
    if may {
        studio.persistence.start_new(studio.moment.now, origin);
        go_on_with(studio, project);
        studio.save_now();
    }
    may
}

pub fn open_stored(studio: &mut Studio, key: &str) {
    if can_leave(studio) {
        match studio.persistence.open(key) {
            Some(Ok(project)) => switch_to(studio, project),
            Some(Err(problem)) => studio.warn(format!("The project did not open. {problem}")),
            None => studio.warn("That project has been deleted in another tab."),
        }
    }
}

/// Turns to the project and the display that any tab has used last.
pub fn open_last(studio: &mut Studio) {
    let Settings { last_project, last_display, .. } = studio.persistence.store().settings();
    if let Some(key) = last_project.filter(|key| key != studio.persistence.store().key()) {
        open_stored(studio, &key);
    }
    studio.select(last_display.unwrap_or_default());
}

pub fn delete_stored(studio: &mut Studio, key: &str) {
    studio.persistence.delete(key);
    // That may have made room.
    studio.save_now();
}

pub(super) fn show_device(studio: &mut Studio, kind: Kind) {
    if studio.display().device.kind() == kind {
        return;
    }
    match studio.project().displays.iter().find(|display| display.device.kind() == kind) {
        Some(display) => studio.select(display.id),
        None => studio.add_display(kind),
    }
}

/// Leaving a project with unsaved edits would lose them.
fn can_leave(studio: &mut Studio) -> bool {
    studio.save_now();
    let has_edits = studio.history.undo_label().or(studio.history.redo_label()).is_some();
    let unsaved = has_edits && studio.persistence.problem().is_some();
    if unsaved {
        studio.warn("This project could not be saved. Export it before you open another.");
    }
    !unsaved
}

/// Every display starts on its simulated unit: a project never drives hardware unasked.
fn switch_to(studio: &mut Studio, project: Project) {
    let stopped = std::mem::take(&mut studio.displays);
    studio.warn_of_closed_ports(stopped.all(), "another project has been opened");
    go_on_with(studio, project);
    studio.select(studio.project().displays[0].id);
}

fn go_on_with(studio: &mut Studio, project: Project) {
    (studio.history, studio.running) = (History::new(project), Default::default());
    studio.opened += 1;
    studio.follow_project();
}
