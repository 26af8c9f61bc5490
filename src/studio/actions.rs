//! Carrying out actions, wherever they come from.

use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::horn::Horn;
use super::lighting::ManualLight;
use super::values::settled;
use super::{Runner, Studio};
use crate::playback::Notification;
use crate::project::{Action, MAX_VALUES, NamedValue, Operation, Project, Source, running};
use crate::show::{Value, Values};

/// Another window learns of an action from the storage. This lets the port go first.
const SAVE_DELAY: Duration = Duration::from_millis(20);
/// Older ones are dropped. The command has no other windows, and never takes them.
const MOST_OUTGOING: usize = 128;

/// What actions have done, besides what the project's values hold.
#[derive(Default)]
pub struct Running {
    pub horn: Horn,
    pub(super) light: ManualLight,
    /// Texts under names that the project lacks or has a feed for.
    pub(super) given: Values,
    /// The project's values that actions have changed.
    touched: BTreeSet<String>,
    last: Option<LastAction>,
    /// Actions that no storage passes on to other windows.
    outgoing: VecDeque<Action>,
}

/// What of that outlasts a restart of the command.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// Only their texts, counts and times matter.
    pub values: Vec<NamedValue>,
    light: Vec<Action>,
}

struct LastAction {
    label: String,
    /// Each as it was before and after.
    values: Vec<[NamedValue; 2]>,
    light: Option<ManualLight>,
}

/// What some actions would leave, worked out apart so that a wrong one changes nothing.
struct Outcome {
    values: Vec<NamedValue>,
    given: Values,
    light: ManualLight,
}

impl Running {
    /// Of the action that [`take_back`] would take back.
    pub fn last_label(&self) -> Option<&str> {
        self.last.as_ref().map(|last| last.label.as_str())
    }

    pub fn overrules_brightness(&self) -> bool {
        self.light.is_set()
    }

    pub fn poll_outgoing(&mut self) -> Option<Action> {
        self.outgoing.pop_front()
    }

    /// Lets a newer version of the project go on from where actions have brought the old one.
    pub(super) fn carry_over(&self, old: &Project, new: &mut Project) {
        for value in new.values.iter_mut().filter(|value| self.touched.contains(&value.name)) {
            old.value(&value.name).map(|old| value.source.keep_state_of(&old.source));
        }
    }
}

/// Carries out all of these, or else none.
pub fn perform(studio: &mut Studio, actions: &[Action]) -> Result<(), String> {
    let Outcome { values, given, light } = work_out(studio, actions)?;
    (studio.running.given, studio.running.light) = (given, light);
    keep(studio, &values);
    for action in actions {
        let runners = studio.displays.all_mut().iter_mut();
        match action {
            Action::Notify(notification) => (runners.filter(|it| shows(it, notification)))
                .for_each(|runner| runner.notify(notification.clone())),
            Action::Dismiss => runners.for_each(Runner::dismiss),
            Action::Horn => studio.running.horn.sound(studio.moment.now),
            _ => {}
        }
    }
    Ok(())
}

/// The same for actions that have come to this window alone. The others learn of them from it.
pub fn receive(studio: &mut Studio, actions: &[Action]) -> Result<(), String> {
    let revision = studio.revision;
    perform(studio, actions)?;
    if studio.revision != revision {
        studio.persistence.save_by(studio.moment.now + SAVE_DELAY);
    }
    let Running { outgoing, given, .. } = &mut studio.running;
    let is_unsaved = |action: &&Action| action.value_name().is_none_or(|it| given.contains_key(it));
    outgoing.extend(actions.iter().filter(is_unsaved).cloned());
    outgoing.drain(..outgoing.len().saturating_sub(MOST_OUTGOING));
    Ok(())
}

/// The same for this window's user, who can take them back by this label, and is told of a refusal.
/// Says whether they were carried out.
pub fn operate(studio: &mut Studio, label: &str, actions: &[Action]) -> bool {
    let (before, light) = (settled(studio, studio.project()).into_owned(), studio.running.light);
    if let Err(cause) = receive(studio, actions) {
        studio.refuse(cause);
        return false;
    }
    studio.toasts.take_refusal();
    let pairs = before.into_iter().zip(studio.project().values.clone()).map(<[_; 2]>::from);
    let values = Vec::from_iter(pairs.filter(|[before, after]| before != after));
    let light = Some(light).filter(|&light| light != studio.running.light);
    if !values.is_empty() || light.is_some() {
        studio.running.last = Some(LastAction { label: label.into(), values, light });
    } else if actions.iter().any(|action| matches!(action, Action::Notify(_) | Action::Dismiss)) {
        // What was seen cannot be taken back, and Ctrl+Z must not reach past it.
        studio.running.last = None;
    }
    true
}

/// Makes it as if the user's last action had never been. What others have counted since stays.
pub fn take_back(studio: &mut Studio) {
    let Some(LastAction { label, values, light }) = studio.running.last.take() else { return };
    let mut restored = settled(studio, studio.project()).into_owned();
    for [before, after] in values {
        let Some(index) = restored.iter().position(|it| it.name == before.name) else { continue };
        let is_as_left = studio.project().values[index].source.holds_the_same_as(&after.source);
        let source = &mut restored[index].source;
        match (&mut *source, &before.source, &after.source) {
            (Source::Counter(now), Source::Counter(before), Source::Counter(after)) => {
                now.set(now.count + before.count - after.count);
            }
            _ if is_as_left => _ = source.keep_state_of(&before.source),
            _ => {
                let name = before.name;
                return studio.refuse(format!("“{name}” has changed since, so “{label}” stays."));
            }
        }
    }
    running::follow_leaders(&mut restored, studio.moment.time.as_millisecond());
    keep(studio, &restored);
    studio.persistence.save_by(studio.moment.now + SAVE_DELAY);
    if let Some(light) = light {
        studio.running.light = light;
        studio.running.outgoing.extend(light.as_actions());
    }
}

/// Those that bring a new window's brightness and notifications to where these are.
pub fn to_catch_up(studio: &Studio) -> Vec<Action> {
    let mut actions = Vec::from_iter(studio.running.light.as_actions());
    for runner in studio.displays.all() {
        actions.extend(runner.notifications().into_iter().flatten().map(|notification| {
            let display = Some(runner.name.clone());
            Action::Notify(Notification { display, stack: true, ..notification.clone() })
        }));
    }
    actions
}

#[allow(dead_code, reason = "only the command calls it")]
pub fn progress(studio: &Studio) -> Progress {
    let Running { touched, light, .. } = &studio.running;
    let values = studio.project().values.iter().filter(|value| touched.contains(&value.name));
    Progress { values: values.cloned().collect(), light: light.as_actions().collect() }
}

#[allow(dead_code, reason = "only the command calls it")]
pub fn resume(studio: &mut Studio, Progress { values, light }: &Progress) {
    keep(studio, values);
    follow_timers(studio);
    light.iter().for_each(|action| studio.running.light.obey(action));
}

/// Says what is wrong with these actions, apart from the moment at which they come.
pub fn check(studio: &Studio, actions: &[Action]) -> Result<(), String> {
    actions.iter().try_for_each(|action| match action {
        Action::Value(name, operation) => {
            let mut values = studio.project().values.clone();
            running::obey(&mut values, name, &Operation::Reset, 0)?;
            running::obey(&mut values, name, operation, 0)
        }
        Action::Notify(notification) => check_notification(studio, notification),
        _ => Ok(()),
    })
}

/// Stops the timers that have run out and lets the others follow their leaders. An edit may change
/// either, so this comes before and after one.
pub(super) fn follow_timers(studio: &mut Studio) {
    if studio.project().values.iter().any(|value| value.source.timer().is_some()) {
        let mut values = studio.project().values.clone();
        running::follow_leaders(&mut values, studio.moment.time.as_millisecond());
        keep(studio, &values);
    }
}

/// Makes the project's values hold what these do.
pub(super) fn keep(studio: &mut Studio, values: &[NamedValue]) {
    // Before a timer that has just run out is set again.
    studio.running.horn.follow(studio.moment, &studio.history.project().values);
    for value in values {
        let own = studio.project().value(&value.name);
        if own.is_some_and(|own| !own.source.holds_the_same_as(&value.source)) {
            studio.history.keep_state(value);
            studio.running.touched.insert(value.name.clone());
            studio.revision += 1;
            studio.persistence.save_soon(studio.moment.now);
        }
    }
}

fn work_out(studio: &Studio, actions: &[Action]) -> Result<Outcome, String> {
    let Running { given, light, .. } = &studio.running;
    let mut outcome = Outcome {
        values: settled(studio, studio.project()).into_owned(),
        given: given.clone(),
        light: *light,
    };
    let mut notifications = Vec::new();
    for action in actions {
        match action {
            Action::Value(name, operation) => outcome.obey(studio, name, operation)?,
            Action::Notify(notification) => {
                check_notification(studio, notification)?;
                notifications.push(notification);
            }
            _ => outcome.light.obey(action),
        }
    }
    let is_overfull = |runner: &Runner| {
        let added = notifications.iter().filter(|it| it.stack && shows(runner, it)).count();
        runner.notifications().is_some_and(|it| it.len() + added > 1 + Notification::MOST_WAITING)
    };
    if studio.displays.all().iter().any(is_overfull) {
        return Err(format!("{} notifications are waiting already.", Notification::MOST_WAITING));
    }
    Ok(outcome)
}

impl Outcome {
    fn obey(&mut self, studio: &Studio, name: &str, operation: &Operation) -> Result<(), String> {
        let is_own = studio.project().value(name).is_some_and(|it| it.source.address().is_none());
        match operation {
            Operation::Set(text) if !is_own => {
                NamedValue { name: name.into(), source: Source::Typed(text.clone()) }.check()?;
                if self.given.len() == MAX_VALUES && !self.given.contains_key(name) {
                    return Err(format!("There can be at most {MAX_VALUES} names."));
                }
                self.given.insert(name.into(), Value::Text(text.clone()));
            }
            _ => {
                running::obey(
                    &mut self.values,
                    name,
                    operation,
                    studio.moment.time.as_millisecond(),
                )?;
                self.given.remove(name);
            }
        }
        Ok(())
    }
}

fn shows(runner: &Runner, notification: &Notification) -> bool {
    let is_meant = notification.display.as_ref().is_none_or(|name| runner.is_named(name));
    is_meant && runner.notifications().is_some()
}

fn check_notification(studio: &Studio, notification: &Notification) -> Result<(), String> {
    notification.check()?;
    if let Some(icon) = &notification.icon
        && studio.project().fonts.picture(icon).is_none()
    {
        return Err(format!("There is no picture named “{icon:.32}”."));
    }
    match &notification.display {
        _ if studio.displays.all().iter().any(|runner| shows(runner, notification)) => Ok(()),
        Some(name) => Err(format!("There is no display named “{name:.80}” that shows text.")),
        None => Err("No display has a zone that shows text.".into()),
    }
}
