//! What the names in messages stand for, and the user's ways to change that.

use std::time::Duration;

use jiff::Timestamp;

use super::Studio;
use crate::project::{Counter, MAX_VALUES, NamedValue, Project, Source};
use crate::show::{Named, Value, Values};

/// Every value that the selected display can show. The project's come before sensor readings.
pub fn available(studio: &Studio) -> Values {
    let mut values = studio.displays.readings_for(studio.selected().id(), studio.project());
    values.extend(of_project(studio, studio.project()));
    values
}

pub(super) fn of_project(studio: &Studio, project: &Project) -> Values {
    let own = project.values.iter().map(|value| (value.name.clone(), value_of(studio, value)));
    own.chain(studio.given.clone()).collect()
}

/// Sets a value from outside. That is no edit, and takes the place of any other of this name.
#[allow(dead_code, reason = "only the command calls it")]
pub fn give(studio: &mut Studio, name: &str, text: String) -> Result<(), String> {
    NamedValue { name: name.into(), source: Source::Typed(text.clone()) }.check()?;
    if studio.given.len() == MAX_VALUES && !studio.given.contains_key(name) {
        return Err(format!("There can be at most {MAX_VALUES} names."));
    }
    studio.given.insert(name.into(), Value::Text(text));
    Ok(())
}

/// Adds a value, or replaces the one called `replacing`, also in what uses it. To set a source up is
/// to approve it.
pub fn define(
    studio: &mut Studio,
    replacing: &str,
    mut value: NamedValue,
    secrets: &[String],
) -> Result<(), String> {
    value.source.check_secrets(secrets)?;
    if let Some(earlier) = studio.project().value(replacing) {
        value.source.keep_state_of(&earlier.source);
    }
    let NamedValue { name, source } = value.clone();
    studio.end_gesture();
    studio.try_edit("setting up a value", |project| {
        if replacing != name && project.value(replacing).is_some() {
            project.rename_uses(Named::Value(replacing), &name);
        }
        match project.values.iter_mut().find(|old| old.name == replacing) {
            Some(old) => *old = value,
            None => project.values.push(value),
        }
    })?;
    if let Some(address) = source.address() {
        studio.change_settings(&|settings| {
            settings.keep_secrets(&source, secrets);
            settings.approved.insert(address.clone());
        });
        retry(studio, &name);
    }
    Ok(())
}

/// Contacts a source that is being set up, until [`end_trial`]. Nothing of it is stored.
pub fn start_trial(
    studio: &mut Studio,
    source: Source,
    secrets: Vec<String>,
) -> Result<(), String> {
    source.check()?;
    source.check_secrets(&secrets)?;
    end_trial(studio);
    studio.feeds.trial = Some((source, secrets));
    studio.follow_values();
    Ok(())
}

pub fn end_trial(studio: &mut Studio) {
    if studio.feeds.trial.take().is_some() {
        studio.follow_values();
    }
}

/// Has a feed that waits after a failure ask again at once.
pub fn retry(studio: &mut Studio, name: &str) {
    studio.feeds.retry(studio.moment.now, name);
}

pub fn approve(studio: &mut Studio, source: &Source) {
    if let Some(address) = source.address() {
        studio.change_settings(&|settings| {
            settings.approved.insert(address.clone());
        });
    }
}

/// Changes a value, which starts as `otherwise` if its name is new.
pub fn change(studio: &mut Studio, name: &str, otherwise: Source, edit: impl FnOnce(&mut Source)) {
    studio.edit(&format!("changing “{name}”"), |project| {
        edit(project.source_mut(name, otherwise))
    });
}

pub fn count(studio: &mut Studio, name: &str, steps: f64) {
    studio.end_gesture();
    change(studio, name, Source::Counter(Counter::default()), |source| {
        if let Source::Counter(counter) = source {
            counter.add_steps(steps);
        }
    });
}

/// Steps the counters that have this key. Says whether there were any.
pub fn press_counter_key(studio: &mut Studio, key: char) -> bool {
    let pressed = counters_with_key(studio, key);
    pressed.iter().for_each(|(name, steps)| count(studio, name, *steps));
    !pressed.is_empty()
}

pub fn has_counter_key(studio: &Studio, key: char) -> bool {
    !counters_with_key(studio, key).is_empty()
}

/// Each with the steps that the key stands for.
fn counters_with_key(studio: &Studio, key: char) -> Vec<(String, f64)> {
    (studio.project().values.iter())
        .filter_map(|value| match &value.source {
            Source::Counter(counter) => Some((value.name.clone(), counter.steps_for(key)?)),
            _ => None,
        })
        .collect()
}

fn value_of(studio: &Studio, value: &NamedValue) -> Value {
    match &value.source {
        Source::Typed(text) => Value::Text(text.clone()),
        Source::Counter(counter) => Value::Number(counter.count),
        Source::Stopwatch(watch) => Value::Stopwatch {
            counted: Duration::from_millis(watch.counted_ms),
            running_since: watch
                .running_since_ms
                .and_then(|ms| Timestamp::from_millisecond(ms).ok()),
        },
        Source::Json(_) | Source::Mqtt(_) => studio.feeds.value(studio.moment.now, &value.name),
    }
}
