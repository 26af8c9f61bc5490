//! The project's displays, running, and which of them the user works on.

use std::collections::BTreeSet;

use super::Moment;
use super::lighting::{LIGHT, ManualLight};
use super::locale::Locale;
use super::runner::Runner;
use crate::device::ZoneId;
use crate::link::{Instant, PortRequest, earliest};
use crate::playback::Notification;
use crate::project::{DisplayId, Project};
use crate::show::{TimeZones, Values};

/// All that the displays depend on, apart from each other.
pub(super) struct Inputs<'a> {
    pub moment: Moment,
    pub project: &'a Project,
    pub time_zones: &'a dyn TimeZones,
    /// The project's named values.
    pub values: Values,
    pub light: ManualLight,
    pub reports_sensors: bool,
}

#[derive(Default)]
pub struct Displays {
    /// One for each of the project's displays, in its order.
    runners: Vec<Runner>,
    selected: DisplayId,
    /// An entry of one zone's playlist. In any other zone, the first stands in for it.
    chosen_entry: Option<(DisplayId, ZoneId, usize)>,
    /// The names of the values that any display uses.
    wanted_values: BTreeSet<String>,
}

impl Displays {
    pub fn all(&self) -> &[Runner] {
        &self.runners
    }

    pub fn get(&self, display: DisplayId) -> Option<&Runner> {
        self.runners.iter().find(|runner| runner.id() == display)
    }

    pub fn get_mut(&mut self, display: DisplayId) -> Option<&mut Runner> {
        self.runners.iter_mut().find(|runner| runner.id() == display)
    }

    /// Whether any display has a real port, or waits for one.
    pub fn any_wants_port(&self) -> bool {
        self.runners.iter().any(Runner::wants_port)
    }

    /// Those of the display that has the most, from the one that shows.
    pub fn notifications(&self) -> impl Iterator<Item = &Notification> {
        let all = self.runners.iter().filter_map(Runner::notifications);
        all.max_by_key(|notifications| notifications.len()).into_iter().flatten()
    }

    /// The entry that the message box and the effect gallery work on.
    pub fn chosen_entry(&self) -> usize {
        let index = self.chosen_entry.map_or(0, |(.., index)| index);
        let holds = self.chosen_entry == self.locate_entry(index);
        if holds { index.min(self.selected().entries().len().saturating_sub(1)) } else { 0 }
    }

    pub fn choose_entry(&mut self, index: usize) {
        self.chosen_entry = self.locate_entry(index);
    }

    /// Lets those that are paused play on.
    pub fn play_all(&mut self, moment: Moment) {
        let paused = self.runners.iter_mut().filter(|runner| runner.is_paused());
        paused.for_each(|runner| runner.play_or_pause(moment));
    }

    /// Puts a display back on its simulated unit.
    pub fn disconnect(&mut self, now: Instant, display: DisplayId) {
        if let Some(runner) = self.get_mut(display) {
            runner.disconnect(now);
        }
    }

    /// What the displays that have just been settled ask of their ports.
    pub fn poll_port_request(&mut self, now: Instant) -> Option<(DisplayId, PortRequest)> {
        (self.runners.iter_mut())
            .find_map(|runner| Some((runner.id(), runner.poll_port_request(now)?)))
    }

    /// A display that has begun to wait for our firmware's images.
    pub fn poll_wish_for_firmware(&mut self) -> Option<DisplayId> {
        let wishes = |runner: &&mut Runner| {
            runner.device().arduino().is_some_and(|it| it.installer().wants_images)
        };
        let runner = self.runners.iter_mut().find(wishes)?;
        runner.device_mut().arduino_mut()?.installer_mut().wants_images = false;
        Some(runner.id())
    }

    pub(super) fn poll_timeout(&self) -> Option<Instant> {
        earliest(self.runners.iter().map(Runner::poll_timeout))
    }

    pub(super) fn all_mut(&mut self) -> &mut [Runner] {
        &mut self.runners
    }

    pub(super) fn select(&mut self, display: DisplayId) {
        self.selected = display;
    }

    /// A project always has a display, so the first stands in for one that has been removed.
    pub(super) fn selected_index(&self) -> usize {
        self.index_of(self.selected).unwrap_or(0)
    }

    pub(super) fn selected(&self) -> &Runner {
        &self.runners[self.selected_index()]
    }

    pub(super) fn selected_mut(&mut self) -> &mut Runner {
        let index = self.selected_index();
        &mut self.runners[index]
    }

    /// Starts, stops and reconfigures displays to match the project. Gives those that it has stopped.
    pub(super) fn follow(&mut self, now: Instant, project: &Project) -> Vec<Runner> {
        let mut running = std::mem::take(&mut self.runners);
        for display in &project.displays {
            let kept = running.iter().position(|runner| runner.runs(display));
            let mut runner =
                kept.map_or_else(|| Runner::new(now, display), |at| running.swap_remove(at));
            runner.configure(display);
            runner.pin_faults = project.hookup(display).faults();
            self.runners.push(runner);
        }
        running
    }

    /// The sensor readings that a display can show. Its own come before other displays'.
    pub(super) fn readings_for(&self, display: DisplayId, project: &Project) -> Values {
        let mut values = Values::new();
        for other in self.runners.iter().filter(|runner| runner.id() != display) {
            // Another display may stand in another room, unless this one's picture is on it.
            let mirrors = project.display(other.id()).map(|other| &other.mirrors);
            let is_here = mirrors.is_some_and(|it| it.values().any(|&source| source == display));
            let readings = other.device().readings().into_iter();
            values.extend(readings.filter(|(name, _)| is_here || name != LIGHT));
        }
        values.extend(self.get(display).into_iter().flat_map(|own| own.device().readings()));
        values
    }

    pub(super) fn settle_all(&mut self, inputs: &Inputs<'_>) {
        self.runners.iter_mut().for_each(|runner| runner.run_link(inputs.moment.now));
        self.wanted_values = self.runners.iter().flat_map(Runner::wanted_values).collect();
        for index in mirrors_last(inputs.project) {
            self.update(index, inputs);
            // Everyone is settled, so nobody is left to tell.
            self.runners[index].take_changed_readings();
        }
    }

    pub(super) fn settle_one(&mut self, display: DisplayId, inputs: &Inputs<'_>) {
        if let Some(index) = self.index_of(display) {
            self.runners[index].run_link(inputs.moment.now);
            self.update(index, inputs);
        }
    }

    /// Settles the displays that use a reading of `source` that has changed, and those that
    /// mirror any that was settled.
    pub(super) fn settle_dependents(&mut self, source: DisplayId, inputs: &Inputs<'_>) {
        let changed = self.get_mut(source).map(Runner::take_changed_readings).unwrap_or_default();
        let mut settled = vec![source];
        for index in mirrors_last(inputs.project) {
            let display = &inputs.project.displays[index];
            let reads = display.id != source
                && !changed.is_empty()
                && self.runners[index].wanted_values().any(|name| changed.contains(&name));
            if reads || display.mirrors.values().any(|mirrored| settled.contains(mirrored)) {
                self.settle_one(display.id, inputs);
                settled.push(display.id);
            }
        }
    }

    fn update(&mut self, index: usize, inputs: &Inputs<'_>) {
        let Inputs { moment: Moment { now, time }, project, time_zones, .. } = *inputs;
        let display = &project.displays[index];
        let mut values = self.readings_for(display.id, project);
        values.extend(inputs.values.clone());
        let mirrored: Vec<_> = (display.mirrors.iter())
            .filter_map(|(&zone, &source)| Some((zone, self.get(source)?.mirrored_frame()?)))
            .collect();
        let locale = Locale { host: time_zones, project };
        let surroundings = locale.surroundings(time, &values);
        let runner = &mut self.runners[index];
        runner.lighting.manual = inputs.light;
        let is_reported = inputs.reports_sensors && runner.wants_port();
        runner.device_mut().report_sensors(is_reported);
        runner.update(now, display, surroundings, &mirrored, &self.wanted_values);
        // At once, or the page would say Connected while its Message box is of a zone that has gone.
        if runner.has_other_zones() {
            runner.update(now, display, surroundings, &mirrored, &self.wanted_values);
        }
    }

    fn index_of(&self, display: DisplayId) -> Option<usize> {
        self.runners.iter().position(|runner| runner.id() == display)
    }

    fn locate_entry(&self, index: usize) -> Option<(DisplayId, ZoneId, usize)> {
        Some((self.selected().id(), self.selected().selected_zone()?.id, index))
    }
}

/// The displays' indices, in an order in which mirrors show their sources' newest pictures.
fn mirrors_last(project: &Project) -> impl Iterator<Item = usize> {
    [false, true].into_iter().flat_map(move |is_mirror| {
        (0..project.displays.len())
            .filter(move |&index| project.displays[index].mirrors.is_empty() != is_mirror)
    })
}
