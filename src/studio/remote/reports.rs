//! The sign's state and its controls as JSON, which `docs/remote.md` describes.

use serde_json::{Map, Value as Json};

use crate::project::{Action, Button, Control, Operation, Source};
use crate::show::{Message, Value, plain_text};
use crate::studio::locale::Locale;
use crate::studio::{Runner, Studio, controls, values};

/// `sensors` is what [`sensors`] has given, now or a while ago.
pub fn state(studio: &Studio, sensors: Json) -> String {
    let (project, runners) = (studio.project(), studio.displays.all());
    let (all, locale) =
        (values::of_project(studio, project), Locale { host: studio.time_zones(), project });
    let around = locale.surroundings(studio.moment().time, &all);
    let (mut values, mut clocks) = (Map::new(), Map::new());
    for (name, value) in all.iter().filter(|(name, _)| Message::is_value_name(name)) {
        values.insert(
            name.clone(),
            plain(value).unwrap_or_else(|| plain_text(name, &around).0.into()),
        );
    }
    for value in values::settled(studio, project).iter().filter(|value| value.source.is_clock()) {
        let switch = controls::switch_label_of(&value.source);
        let clock = object(vec![("runs", value.source.runs().into()), ("switch", switch.into())]);
        clocks.insert(value.name.clone(), clock);
    }
    let notifications = studio.displays.notifications().map(|it| Json::from(&*it.text));
    let brightness = runners.iter().map(|runner| runner.brightness().0.percent()).max();
    let state = object(vec![
        ("name", project.name.clone().into()),
        ("values", values.into()),
        ("clocks", clocks.into()),
        ("sensors", sensors),
        ("displays", runners.iter().map(display).collect()),
        ("brightness", brightness.into()),
        ("overruled", studio.running.overrules_brightness().into()),
        ("notifications", notifications.collect()),
    ]);
    state.to_string()
}

pub fn sensors(studio: &Studio) -> Json {
    Map::from_iter(readings(studio).map(|(name, value, _)| (name, value))).into()
}

/// The operator's controls. It changes only when the project's set-up does.
pub fn controls(studio: &Studio) -> String {
    let project = studio.project();
    let control = |control: &Control| {
        let source = control.value.as_deref().and_then(|name| project.value(name));
        let kind = source.map(|value| match value.source {
            Source::Typed(_) => "text",
            Source::Json(_) | Source::Mqtt(_) => "feed",
            _ => "figure",
        });
        object(vec![
            ("label", control.label.clone().into()),
            ("value", control.value.clone().into()),
            ("kind", kind.into()),
            ("buttons", control.buttons.iter().map(|it| button(studio, control, it)).collect()),
        ])
    };
    let cards = controls::cards(project).into_iter().map(|(group, is_half)| {
        let controls = group.controls.iter().map(control).collect();
        object(vec![
            ("title", group.title.into()),
            ("half", is_half.into()),
            ("controls", controls),
        ])
    });
    let resets =
        controls::resets(project).into_iter().map(|(control, it)| button(studio, &control, &it));
    object(vec![("groups", cards.collect()), ("resets", resets.collect())]).to_string()
}

/// The name, value and unit of each sensor. A simulated unit's readings are made up, and stay here.
pub(super) fn readings(studio: &Studio) -> impl Iterator<Item = (String, Json, &'static str)> {
    studio.displays.all().iter().flat_map(|runner| {
        runner.device().sensors().into_iter().map(|(name, unit)| {
            let reading = runner.device().readings().remove(&name).filter(|_| runner.wants_port());
            (name, reading.as_ref().and_then(plain).unwrap_or_default(), unit)
        })
    })
}

pub(super) fn lines(actions: &[Action]) -> String {
    Vec::from_iter(actions.iter().map(Action::to_string)).join("\n")
}

/// Much smaller in the download than `json!`.
pub fn object(fields: Vec<(&str, Json)>) -> Json {
    Map::from_iter(fields.into_iter().map(|(key, value)| (key.into(), value))).into()
}

/// `None` for a value that must be worked out.
fn plain(value: &Value) -> Option<Json> {
    Some(match *value {
        Value::Number(whole) if whole.fract() == 0.0 && whole.abs() < 1e15 => (whole as i64).into(),
        Value::Number(number) => number.into(),
        Value::Text(ref text) => text.clone().into(),
        Value::Stale => Json::Null,
        _ => return None,
    })
}

fn display(runner: &Runner) -> Json {
    let status = runner.status();
    object(vec![
        ("name", runner.name.clone().into()),
        ("showing", runner.text().into()),
        ("connected", runner.is_connected().into()),
        ("tone", status.tone.name().into()),
        ("status", status.text.into()),
    ])
}

/// A clock's switch has no words here, as they follow its state.
fn button(studio: &Studio, control: &Control, button: &Button) -> Json {
    let is_switch = button.operation() == Some(&Operation::Toggle) && button.label.is_empty();
    let words = |words: fn(&Studio, &Control, &Button) -> String| {
        (!is_switch).then(|| words(studio, control, button)).into()
    };
    object(vec![
        ("label", words(controls::label)),
        ("name", words(controls::name)),
        ("look", controls::look(button).into()),
        ("actions", lines(&button.actions).into()),
    ])
}
