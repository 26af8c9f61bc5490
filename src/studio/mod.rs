//! The running app as plain Rust: user intents, bytes and time in; state and bytes out.
//!
//! A host sets the [`Studio`]'s clock, hands it an event or an intent, calls [`Studio::settle`],
//! and then drains the `poll_*` methods of its displays and feeds.
//!
//! The studio joins parts that each own their state and know nothing of it: [`History`],
//! [`Displays`], [`Feeds`], [`Running`], [`Remote`], [`Persistence`] and [`Toasts`]. What the user
//! asks for is a function of the studio in one of the public modules.

pub mod actions;
mod backups;
mod cached_device;
pub mod characters;
mod console;
pub mod controls;
mod dimmer;
mod displays;
mod editing;
pub mod examples;
mod feeds;
pub mod hardware;
mod horn;
pub mod insert_menu;
mod lighting;
mod locale;
mod mirror;
pub mod mirroring;
pub mod names;
mod other_tabs;
pub mod paged;
mod persistence;
pub mod playlist;
mod port_record;
mod port_state;
pub mod projects;
pub mod remote;
pub mod report;
mod runner;
pub mod sign;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod thumbnail;
mod toasts;
pub mod values;

use std::rc::Rc;

pub use console::{Console, ConsoleFilter, ConsoleLine};
pub(crate) use feeds::{Answer, Endpoint, Permission, Route, Row, RowKind, Tree};
pub use feeds::{
    FeedEvent, FeedFailure, FeedId, FeedRequest, FeedStatus, Login, Publication, Session,
    to_unicode,
};
pub use insert_menu::{AnswerKind, Answers, Insertable, Question};
pub use port_state::{NoPort, PortUpdate, Status, Tone};
pub use projects::Launch;
pub use runner::Runner;
pub use thumbnail::thumbnail;

pub use crate::playback::Moment;

use self::actions::Running;
use self::displays::{Displays, Inputs};
use self::feeds::Feeds;
use self::locale::Locale;
use self::persistence::Persistence;
use self::remote::Remote;
use self::toasts::Toasts;
use crate::device::{Kind, ZoneId};
use crate::link::{Instant, earliest};
use crate::project::{Display, DisplayId, History, Project, Settings, Store};
use crate::show::TimeZones;

/// The two clocks may drift apart by less than this from one reading to the next.
const CLOCK_JUMP_MS: u64 = 1000;

pub struct Studio {
    pub displays: Displays,
    pub feeds: Feeds,
    pub persistence: Persistence,
    pub toasts: Toasts,
    pub running: Running,
    pub remote: Remote,
    /// Private, so that every edit is checked and passed on to the other parts.
    history: History,
    /// When a running timer or stopwatch next reads differently.
    next_tick: Option<Instant>,
    moment: Moment,
    time_zones: Rc<dyn TimeZones>,
    opened: u32,
    revision: u32,
    is_first_visit: bool,
}

/// What a host calls.
impl Studio {
    pub fn new(
        moment: Moment,
        time_zones: Box<dyn TimeZones>,
        mut store: Store,
        launch: &Launch,
    ) -> Self {
        let last = store.open_last();
        let is_first_visit = last.is_none() && store.place().tab.is_empty() && launch.is_bare();
        let (project, problem) = match last {
            Some(Ok(project)) => (project, None),
            other => {
                (Project::new(launch.kind().unwrap_or(Kind::FIRST)), other.and_then(Result::err))
            }
        };
        let mut studio = Self {
            displays: Displays::default(),
            feeds: Feeds::default(),
            persistence: Persistence::new(store),
            toasts: Toasts::default(),
            history: History::new(project),
            running: Running::default(),
            remote: Remote::default(),
            next_tick: None,
            moment,
            time_zones: time_zones.into(),
            opened: 0,
            revision: 0,
            is_first_visit,
        };
        studio.remote.stays_away = launch.is_display_window;
        studio.displays.select(studio.persistence.store().place().display.unwrap_or_default());
        studio.follow_project();
        launch.carry_out(&mut studio);
        if studio.persistence.store().holds_open_project() {
            studio.persistence.remember_place();
        }
        if let Some(problem) = problem {
            studio.warn(format!(
                "Your last project did not open. {problem} It is set aside on the Project tab, \
                 where you can download it."
            ));
        }
        studio.settle();
        studio
    }

    pub fn set_clock(&mut self, moment: Moment) {
        let before = std::mem::replace(&mut self.moment, moment);
        let expected = before.time.as_millisecond() + (moment.now - before.now).as_millis() as i64;
        // Frames are timed by the steady clock, so a date would stand until the wrong midnight.
        if moment.time.as_millisecond().abs_diff(expected) >= CLOCK_JUMP_MS {
            self.displays.all_mut().iter_mut().for_each(Runner::render_again);
        }
    }

    /// Brings everything up to the clock.
    pub fn settle(&mut self) {
        let now = self.moment.now;
        self.feeds.handle_timeout(now);
        self.running.horn.follow(self.moment, &self.history.project().values);
        self.next_tick = values::next_tick(self);
        self.with_inputs(&Displays::settle_all);
        self.keep_findings();
        remote::settle(self);
        if self.persistence.poll_timeout().is_some_and(|due| due <= now) {
            self.save_now();
        }
        self.toasts.handle_timeout(now);
    }

    /// Settles one display, which is all that its next write waits for. After bytes from its port,
    /// this and then [`settle_dependents`](Self::settle_dependents) do for a whole `settle`.
    pub fn settle_display(&mut self, display: DisplayId) {
        self.with_inputs(&|displays, inputs| displays.settle_one(display, inputs));
    }

    /// Passes on a display's picture, readings and findings.
    pub fn settle_dependents(&mut self, display: DisplayId) {
        self.with_inputs(&|displays, inputs| displays.settle_dependents(display, inputs));
        self.keep_findings();
    }

    /// When [`settle`](Self::settle) is next needed.
    pub fn poll_timeout(&self) -> Option<Instant> {
        earliest([
            self.displays.poll_timeout(),
            self.running.horn.poll_timeout(),
            self.next_tick,
            self.feeds.poll_timeout(self.moment.now),
            self.remote.poll_timeout(),
            self.persistence.poll_timeout(),
            self.toasts.poll_timeout(),
        ])
    }

    pub fn handle_port_update(&mut self, display: DisplayId, update: PortUpdate) {
        let Some(runner) = self.displays.get_mut(display) else { return };
        match update {
            // A picker that gave nothing leaves the port that the display has.
            PortUpdate::NoPort(why) if why != NoPort::OpenFailed && runner.wants_port() => {
                if why != NoPort::NoneChosen {
                    self.warn(why.to_string());
                }
            }
            update => runner.handle_port_update(self.moment.now, update),
        }
    }

    /// Says whether to settle now. Messages may come in a flood, so they wait for
    /// [`poll_timeout`](Self::poll_timeout).
    pub fn handle_feed_event(&mut self, id: FeedId, event: FeedEvent) -> bool {
        if self.remote.owns(id) {
            return remote::handle_event(self, event);
        }
        let can_wait = matches!(event, FeedEvent::Message { retained: false, .. });
        self.feeds.handle_event(self.moment.now, id, event);
        !can_wait
    }

    /// Another tab has written to the storage.
    pub fn handle_storage_change(&mut self) {
        self.persistence.reload();
        other_tabs::follow(self);
        self.follow_values();
    }

    /// The user has turned to this tab, which may have slept through such writes.
    pub fn handle_return(&mut self) {
        self.handle_storage_change();
        self.persistence.remember_place();
    }

    /// Saves what is unsaved, without waiting.
    pub fn save_now(&mut self) {
        if self.persistence.is_unsaved() {
            other_tabs::follow(self);
            self.persistence.save(self.history.project(), self.moment.time);
        }
    }

    /// Saves what it can, and says whether closing the page would then still lose work.
    pub fn save_before_closing(&mut self) -> bool {
        self.save_now();
        self.persistence.problem().is_some() || self.persistence.has_unsaved_backups()
    }

    fn with_inputs(&mut self, settle: &dyn Fn(&mut Displays, &Inputs<'_>)) {
        let (moment, project, time_zones) =
            (self.moment, self.history.project(), &*self.time_zones);
        let (values, light) = (values::of_project(self, project), self.running.light);
        let reports_sensors = self.remote.reports_sensors();
        settle(
            &mut self.displays,
            &Inputs { moment, project, time_zones, values, light, reports_sensors },
        );
    }

    fn keep_findings(&mut self) {
        backups::keep_new(self);
        for runner in self.displays.all_mut() {
            for finding in runner.take_findings() {
                self.history.keep(runner.id(), &finding);
                self.revision += 1;
                self.persistence.save_soon(self.moment.now);
            }
        }
    }

    fn follow_project(&mut self) {
        self.revision += 1;
        let stopped = self.displays.follow(self.moment.now, self.history.project());
        self.warn_of_closed_ports(&stopped, "the display has left the project");
        self.follow_values();
    }

    fn warn_of_closed_ports(&mut self, stopped: &[Runner], cause: &str) {
        let connected = stopped.iter().filter(|runner| runner.wants_port());
        let names = Vec::from_iter(connected.map(|runner| format!("“{}”", runner.name)));
        if !names.is_empty() {
            let names = names.join(" and ");
            self.toasts.add_warning(
                self.moment.now,
                &format!("The port of {names} is closed, because {cause}."),
            );
        }
    }

    /// Starts and stops feeds and the broker to match the project and what the user has approved.
    fn follow_values(&mut self) {
        let values = &self.history.project().values;
        self.feeds.follow(self.moment.now, values, self.persistence.settings());
        remote::follow(self);
    }
}

/// What screens and commands call, besides the edits.
impl Studio {
    pub fn moment(&self) -> Moment {
        self.moment
    }

    pub fn time_zones(&self) -> &dyn TimeZones {
        &*self.time_zones
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn project(&self) -> &Project {
        self.history.project()
    }

    /// Whether nothing is stored, and the address asks for nothing.
    pub fn is_first_visit(&self) -> bool {
        self.is_first_visit
    }

    /// How often another project has been opened.
    pub fn opened(&self) -> u32 {
        self.opened
    }

    /// Counts the changes of the project, whoever has made them.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// Chooses the display that the page shows and edits. The others run on.
    pub fn select(&mut self, display: DisplayId) {
        self.displays.select(display);
        let is_first = self.displays.selected_index() == 0;
        self.persistence.remember_selection((!is_first).then_some(display));
    }

    pub fn select_zone(&mut self, zone: ZoneId) {
        self.selected_mut().select_zone(zone);
    }

    /// The selected display, as it is saved.
    pub fn display(&self) -> &Display {
        &self.project().displays[self.displays.selected_index()]
    }

    /// The selected display, as it runs.
    pub fn selected(&self) -> &Runner {
        self.displays.selected()
    }

    pub fn named_or_selected(&self, name: Option<&str>) -> Option<&Runner> {
        name.map_or(Some(self.selected()), |name| {
            self.displays.all().iter().find(|it| it.is_named(name))
        })
    }

    pub fn selected_mut(&mut self) -> &mut Runner {
        self.displays.selected_mut()
    }

    /// Lends what a display's messages are rendered with.
    #[allow(dead_code, reason = "only the command calls it")]
    pub fn with_surroundings<T>(
        &self,
        display: DisplayId,
        look: impl FnOnce(&crate::show::Surroundings<'_>) -> T,
    ) -> T {
        let project = self.project();
        let mut values = self.displays.readings_for(display, project);
        values.extend(values::of_project(self, project));
        look(&Locale { host: self.time_zones(), project }.surroundings(self.moment.time, &values))
    }

    /// The selected display's console.
    pub fn console(&self) -> Console<'_> {
        Console { runner: self.selected(), moment: self.moment, time_zones: self.time_zones() }
    }

    pub fn change_settings(&mut self, change: &dyn Fn(&mut Settings)) {
        self.persistence.change_settings(change);
        self.follow_values();
    }

    /// Tells the user that something worked.
    pub fn tell(&mut self, text: impl Into<String>) {
        self.toasts.tell(self.moment.now, text.into());
    }

    /// Tells the user that something did not, until they dismiss it.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.toasts.warn(self.moment.now, text.into());
    }

    /// The same for an edit, whose field may say it instead.
    pub fn refuse(&mut self, cause: String) {
        self.toasts.refuse(self.moment.now, cause);
    }
}
