//! What runs a sign, as opposed to what sets it up.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::frame::Brightness;
use crate::playback::Notification;
use crate::show::{Message, Words, parse_clock_length};
use crate::text::json;

const VERBS: &str = "/add, /start, /stop, /toggle, /restart, /reset, /notify, /dismiss, /horn, \
    /brightness, /on and /off";

/// One line of text, as in `docs/running.md`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Action {
    /// On the value of this name.
    Value(String, Operation),
    Notify(Notification),
    Dismiss,
    Horn,
    /// `None` gives it back to the slider, the schedule and the sensor.
    Brightness(Option<Brightness>),
    On,
    Off,
}

/// Texts stay as they are written, since only the value knows whether they are numbers or times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    Set(String),
    Add(String),
    Start,
    Stop,
    Toggle,
    /// Back to the beginning, and running.
    Restart,
    /// Back to the beginning, and stopped.
    Reset,
}

impl Action {
    pub const MAX_BYTES: usize = 4096;

    /// One to a line. Blank lines are skipped.
    pub fn parse_lines(text: &str) -> Result<Vec<Self>, String> {
        text.lines().filter(|line| !line.trim().is_empty()).map(str::parse).collect()
    }

    pub fn on_value(name: &str, operation: Operation) -> Result<Self, String> {
        let name = name.to_lowercase();
        match Message::is_value_name(&name) {
            true => Ok(Self::Value(name, operation)),
            false => Err(super::values::NAME_RULE.into()),
        }
    }

    pub fn value_name(&self) -> Option<&str> {
        if let Self::Value(name, _) = self { Some(name) } else { None }
    }
}

impl FromStr for Action {
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        if line.len() > Self::MAX_BYTES {
            return Err(format!("An action has at most {} bytes.", Self::MAX_BYTES));
        }
        let Some(command) = line.trim_start().strip_prefix('/') else {
            let (name, text) = (line.split_once('='))
                .ok_or("Write it as name=value, or as an action such as /add home 1.")?;
            return Self::on_value(name.trim(), Operation::Set(text.into()));
        };
        let end = command.find(|c: char| c.is_whitespace() || c == '(').unwrap_or(command.len());
        let (verb, rest) = (command[..end].to_lowercase(), &command[end..]);
        match (verb.as_str(), &Vec::from_iter(rest.split_whitespace())[..]) {
            ("notify", _) => notification(rest).map(Self::Notify),
            ("add", &[name, amount]) => Self::on_value(name, Operation::Add(amount.into())),
            ("add", _) => Err("Give a name and an amount, as in /add home 2.".into()),
            ("start", [name]) => Self::on_value(name, Operation::Start),
            ("stop", [name]) => Self::on_value(name, Operation::Stop),
            ("toggle", [name]) => Self::on_value(name, Operation::Toggle),
            ("restart", [name]) => Self::on_value(name, Operation::Restart),
            ("reset", [name]) => Self::on_value(name, Operation::Reset),
            ("start" | "stop" | "toggle" | "restart" | "reset", _) => {
                Err(format!("Give one name, as in /{verb} game."))
            }
            ("brightness", _) => brightness(rest.trim()).map(Self::Brightness),
            ("dismiss", []) => Ok(Self::Dismiss),
            ("horn", []) => Ok(Self::Horn),
            ("on", []) => Ok(Self::On),
            ("off", []) => Ok(Self::Off),
            ("dismiss" | "horn" | "on" | "off", _) => Err(format!("Nothing follows /{verb}.")),
            _ => Err(format!("There is no action “/{verb:.32}”. There are {VERBS}.")),
        }
    }
}

fn brightness(word: &str) -> Result<Option<Brightness>, String> {
    match word.trim_end_matches('%').trim_end().parse() {
        Ok(percent @ 0..=100_u8) => Ok(Some(percent.into())),
        _ if word.eq_ignore_ascii_case("auto") => Ok(None),
        _ => Err("The brightness is a whole number from 0 to 100, or auto.".into()),
    }
}

/// From what follows `/notify`.
fn notification(rest: &str) -> Result<Notification, String> {
    let notification = if let Some(inside) = rest.strip_prefix('(') {
        let mut is_quoted = false;
        let closes = |c: char| {
            is_quoted ^= c == '"';
            c == ')' && !is_quoted
        };
        let (options, text) = inside.split_once(closes).ok_or("Close the options with ).")?;
        with_options(text.trim(), Words::new(options))?
    } else if is_json(rest) {
        (json::parse(rest).and_then(|value| json::read(&value)))
            .map_err(|error| format!("The notification's JSON is not understood: {error}."))?
    } else {
        Notification::new(rest.trim())
    };
    notification.check().map(|()| notification)
}

fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|it| it.trim_start().starts_with('"'))
}

fn with_options(text: &str, mut words: Words<'_>) -> Result<Notification, String> {
    let seconds = |text| parse_clock_length(text).map(|ms| ms as f64 / 1000.0);
    let duration =
        words.option("duration").map(|it| seconds(it).ok_or("The duration is in seconds."));
    let repeat = words.option("repeat").map(|it| it.parse().or(Err("Repeat a number of times.")));
    let notification = Notification {
        text: text.into(),
        icon: words.option("icon").map(Into::into),
        duration: duration.transpose()?,
        repeat: repeat.transpose()?,
        hold: words.flag("hold"),
        stack: !words.flag("replace"),
        display: words.option("display").map(Into::into),
    };
    words.first().map_or(Ok(notification), |word| {
        Err(format!(
            "“{word:.32}” is no option. There are icon=, duration=, repeat=, display=, hold and replace."
        ))
    })
}

/// What follows `/notify`, in the plainest form that reads back the same.
fn spell(it: &Notification) -> String {
    let options = [
        it.icon.as_ref().map(|icon| format!("icon={icon}")),
        it.duration.map(|seconds| format!("duration={seconds}")),
        it.repeat.map(|times| format!("repeat={times}")),
        it.display.as_ref().map(|name| format!("display=\"{name}\"")),
        it.hold.then(|| "hold".into()),
        (!it.stack).then(|| "replace".into()),
    ];
    let (options, text) = (Vec::from_iter(options.into_iter().flatten()).join(" "), &it.text);
    let reads_back = |line: &String| !line.contains('\n') && notification(line).as_ref() == Ok(it);
    let plain = [format!(" {text}"), format!("({options}) {text}")].into_iter().find(reads_back);
    plain.unwrap_or_else(|| format!(" {}", serde_json::to_string(it).unwrap_or_default()))
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(name, Operation::Set(text)) => write!(f, "{name}={text}"),
            Self::Value(name, Operation::Add(amount)) => write!(f, "/add {name} {amount}"),
            Self::Value(name, Operation::Start) => write!(f, "/start {name}"),
            Self::Value(name, Operation::Stop) => write!(f, "/stop {name}"),
            Self::Value(name, Operation::Toggle) => write!(f, "/toggle {name}"),
            Self::Value(name, Operation::Restart) => write!(f, "/restart {name}"),
            Self::Value(name, Operation::Reset) => write!(f, "/reset {name}"),
            Self::Notify(notification) => write!(f, "/notify{}", spell(notification)),
            Self::Dismiss => f.write_str("/dismiss"),
            Self::Horn => f.write_str("/horn"),
            Self::Brightness(Some(level)) => write!(f, "/brightness {}", level.percent()),
            Self::Brightness(None) => f.write_str("/brightness auto"),
            Self::On => f.write_str("/on"),
            Self::Off => f.write_str("/off"),
        }
    }
}

impl TryFrom<String> for Action {
    type Error = String;

    fn try_from(line: String) -> Result<Self, String> {
        line.parse()
    }
}

impl From<Action> for String {
    fn from(action: Action) -> Self {
        action.to_string()
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn notification(line: &str) -> Notification {
        match line.parse() {
            Ok(Action::Notify(notification)) => notification,
            other => panic!("{line}: {other:?}"),
        }
    }

    #[test]
    fn a_notification_has_its_options_in_brackets_or_as_json() {
        let expected = Notification {
            icon: Some("bell".into()),
            duration: Some(90.0),
            hold: true,
            stack: false,
            display: Some("Hall (left)".into()),
            ..Notification::new("Door {time}")
        };
        let options =
            r#"/notify(icon=bell duration=1:30 hold replace display="Hall (left)") Door {time}"#;
        let json = r#"/NOTIFY {"text": "Door {time}", "icon": "bell", "duration": 90, "hold": true,
            "stack": false, "display": "Hall (left)"}"#;
        assert_eq!([options, json].map(notification), [expected.clone(), expected]);
        for text in ["(hold) on", "{time}", "icon=bell", "a=b"] {
            assert_eq!(notification(&format!("/notify {text}")), Notification::new(text));
        }
    }

    #[test]
    fn a_wrong_line_is_told_what_is_wrong() {
        for (line, cause) in [
            ("hello", "name=value"),
            ("9 lives=1", "A value's name"),
            ("/add home", "a name and an amount"),
            ("/start", "/start game"),
            ("/brightness 101", "0 to 100"),
            ("/off now", "Nothing follows /off"),
            ("/fly", "no action “/fly”"),
            ("/notify", "needs a text"),
            ("/notify(loud) Hi", "“loud” is no option"),
            ("/notify(duration=0) Hi", "0.1 seconds"),
            (r#"/notify {"text": "Hi", "rainbow": true}"#, "rainbow"),
            (&format!("/notify {}", "a".repeat(501)), "500 characters"),
            (&"a=".repeat(2049), "4096 bytes"),
        ] {
            assert!(line.parse::<Action>().unwrap_err().contains(cause), "{line}");
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn what_is_read_is_written_so_that_it_reads_the_same(
            line in r#"(/(add|start|toggle|restart|reset|brightness|on|notify|notify\((hold|repeat=2|icon=é)?\)) ?)?[a-cİ=1 {"é.-]{0,8}"#,
        ) {
            if let Ok(action) = line.parse::<Action>() {
                prop_assert_eq!(action.to_string().parse(), Ok(action));
            }
        }
    }
}
