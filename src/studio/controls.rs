//! The operator's controls: their words, their groups and their keys.

use super::{Studio, actions, values};
use crate::playback::Notification;
use crate::project::{Action, Button, Control, Key, Operation, Project, Source};
use crate::show::parse_clock_length;

/// Controls that stand together.
#[derive(Clone, PartialEq)]
pub struct Group {
    pub title: String,
    pub controls: Vec<Control>,
}

/// The controls and buttons that are in sight. A value of no group is a group by itself.
pub fn groups(project: &Project) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for mut control in project.all_controls().into_iter().filter(|control| !control.is_hidden) {
        control.buttons.retain(|button| !button.is_hidden);
        let is_alone = control.group.is_empty() && control.value.is_some();
        let title = if is_alone { &control.label } else { &control.group };
        match groups.iter_mut().find(|group| group.title == *title) {
            Some(group) => group.controls.push(control),
            None => groups.push(Group { title: title.clone(), controls: vec![control] }),
        }
    }
    groups
}

/// The groups without what destroys, and whether each needs only half of a phone's width.
pub fn cards(project: &Project) -> Vec<(Group, bool)> {
    let mut groups = groups(project);
    for group in &mut groups {
        group.controls.iter_mut().for_each(|it| it.buttons.retain(|button| !button.destroys()));
        group.controls.retain(|control| control.value.is_some() || !control.buttons.is_empty());
    }
    groups.retain(|group| !group.controls.is_empty());
    let counts = |group: &Group| {
        let values = group.controls.iter().filter_map(|it| project.value(it.value.as_deref()?));
        let sources = Vec::from_iter(values.map(|value| &value.source));
        sources.iter().any(|it| matches!(it, Source::Counter(_)))
            && !sources.iter().any(|it| it.is_clock())
    };
    let has_pair = groups.iter().filter(|group| counts(group)).count() > 1;
    groups.into_iter().map(|group| (group.clone(), has_pair && counts(&group))).collect()
}

/// The buttons that [`cards`] leaves out.
pub fn resets(project: &Project) -> Vec<(Control, Button)> {
    let mut resets = Vec::new();
    for control in groups(project).into_iter().flat_map(|group| group.controls) {
        let buttons = control.buttons.iter().filter(|button| button.destroys());
        resets.extend(buttons.map(|button| (control.clone(), button.clone())));
    }
    resets
}

/// A button's classes in the style sheet.
pub fn look(button: &Button) -> &'static str {
    match button.operation() {
        Some(Operation::Toggle) => "pad switch",
        Some(Operation::Add(amount)) if amount.starts_with('-') => "pad less",
        _ => "pad",
    }
}

/// What a button says just now.
pub fn label(studio: &Studio, control: &Control, button: &Button) -> String {
    let name = control.value.as_deref().unwrap_or_default();
    match button.operation().filter(|_| button.label.is_empty()) {
        None => button.label.clone(),
        Some(Operation::Toggle) => switch_label(studio, name).into(),
        Some(Operation::Add(amount)) => {
            let (sign, size) = amount.strip_prefix('-').map_or(('+', &**amount), |it| ('−', it));
            match studio.project().value(name).is_some_and(|value| value.source.is_clock()) {
                true if size == "60" => format!("{sign}1 min"),
                true => format!("{sign}{size} s"),
                false => format!("{sign}{size}"),
            }
        }
        Some(Operation::Set(time)) => match parse_clock_length(time) {
            Some(short @ ..60_000) => (short as f64 / 1000.0).to_string(),
            _ => time.clone(),
        },
        Some(Operation::Start) => "Start".into(),
        Some(Operation::Stop) => "Stop".into(),
        Some(Operation::Restart) => "Restart".into(),
        Some(Operation::Reset) => "Reset".into(),
    }
}

/// What `/toggle` would do to a timer or a stopwatch.
pub fn switch_label(studio: &Studio, name: &str) -> &'static str {
    values::source(studio, name).as_ref().map_or("Start", switch_label_of)
}

pub(super) fn switch_label_of(source: &Source) -> &'static str {
    match source {
        Source::Timer(timer) if timer.only_while.is_some() && timer.is_started() => "Hold",
        Source::Timer(timer) if timer.only_while.is_some() => "Release",
        _ if source.runs() => "Stop",
        _ => "Start",
    }
}

/// A button's label, with what tells it from the others.
pub fn name(studio: &Studio, control: &Control, button: &Button) -> String {
    let (title, label) = (&control.label, label(studio, control, button));
    match button.operation().filter(|_| control.value.is_some() && button.label.is_empty()) {
        Some(Operation::Add(_) | Operation::Set(_)) => format!("{title} {label}"),
        Some(_) => format!("{label} {title}"),
        None if control.value.is_some() => format!("{title}: {label}"),
        None => label,
    }
}

pub fn press(studio: &mut Studio, control: &Control, button: &Button) {
    actions::operate(studio, &name(studio, control, button), &button.actions);
}

pub fn has_key(studio: &Studio, key: &Key) -> bool {
    keyed(studio).iter().any(|(own, ..)| own == key)
}

/// Presses all the buttons that have this key, as one action.
pub fn press_key(studio: &mut Studio, key: &Key) {
    let pressed = keyed(studio).into_iter().filter(|(own, ..)| own == key);
    let (names, buttons): (Vec<_>, Vec<_>) =
        pressed.map(|(_, name, button)| (name, button)).unzip();
    let all = Vec::from_iter(buttons.into_iter().flat_map(|button| button.actions));
    actions::operate(studio, &names.join(" and "), &all);
}

/// A sentence for each key that several buttons have.
pub fn clashes(studio: &Studio) -> Vec<String> {
    let (keyed, mut clashes) = (keyed(studio), Vec::new());
    for (key, ..) in &keyed {
        let sharers = keyed.iter().filter(|(own, ..)| own == key);
        let names = Vec::from_iter(sharers.map(|(_, name, _)| format!("“{name}”")));
        let clash = format!("The key {key} presses {} at once.", names.join(" and "));
        if names.len() > 1 && !clashes.contains(&clash) {
            clashes.push(clash);
        }
    }
    clashes
}

/// Edits [`Project::all_controls`].
pub fn arrange(studio: &mut Studio, label: &str, change: &dyn Fn(&mut Vec<Control>)) {
    studio.edit(label, |project| project.arrange_controls(change));
}

/// The buttons that have keys, with their names.
fn keyed(studio: &Studio) -> Vec<(Key, String, Button)> {
    let mut keyed = Vec::new();
    for control in studio.project().all_controls() {
        keyed.extend(control.buttons.iter().filter_map(|button| {
            Some((button.key.clone()?, name(studio, &control, button), button.clone()))
        }));
    }
    keyed
}

/// Actions to start from, each with its name.
pub fn ready_actions(studio: &Studio) -> Vec<(String, Action)> {
    let mut choices = Vec::new();
    for control in studio.project().all_controls().iter().filter(|it| it.value.is_some()) {
        let named = |it: &Button| Some((name(studio, control, it), it.actions.first()?.clone()));
        choices.extend(control.buttons.iter().filter_map(named));
    }
    let others = [
        ("Sound the horn", Action::Horn),
        ("Show a notification", Action::Notify(Notification::new("Your text"))),
        ("Dismiss the notification", Action::Dismiss),
        ("Switch on", Action::On),
        ("Switch off", Action::Off),
        ("Usual brightness", Action::Brightness(None)),
    ];
    choices.extend(others.map(|(name, action)| (name.into(), action)));
    choices
}

/// Sets up the owner's own button that is like `old`, or else adds one.
pub fn store_own(
    studio: &mut Studio,
    old: &Button,
    label: &str,
    lines: &str,
) -> Result<(), String> {
    if label.is_empty() {
        return Err("Give the button a label.".into());
    }
    let actions = Action::parse_lines(lines)?;
    actions::check(studio, &actions)?;
    studio.end_gesture();
    studio.try_edit("setting up a button", |project| {
        project.arrange_controls(|all| {
            let mut own =
                all.iter_mut().filter(|it| it.value.is_none()).flat_map(|it| &mut it.buttons);
            match own.find(|it| it.label == old.label && it.actions == old.actions) {
                Some(button) => (button.label, button.actions) = (label.into(), actions),
                None => all.push(Control::own(label, actions)),
            }
        });
    })
}
