//! The commands that say how a page stands and moves.

use crate::firmware::layout::{Align, Scroll};
use crate::show::Effect;
use crate::show::time::{self, DAY, MINUTE};
use crate::show::words::Words;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Speed {
    Slow,
    #[default]
    Normal,
    Fast,
    /// Milliseconds for each cell or column.
    Step(i64),
}

/// Where a page's lines stand on a matrix that has rows to spare.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum VerticalAlign {
    Top,
    #[default]
    Middle,
    Bottom,
}

impl VerticalAlign {
    pub fn named(word: &str) -> Option<Self> {
        match word.to_ascii_lowercase().as_str() {
            "top" => Some(Self::Top),
            "middle" => Some(Self::Middle),
            "bottom" => Some(Self::Bottom),
            _ => None,
        }
    }

    /// How many of the spare rows go above the text.
    pub fn offset(self, spare: usize) -> usize {
        match self {
            Self::Top => 0,
            Self::Middle => spare / 2,
            Self::Bottom => spare,
        }
    }
}

/// An entry or an exit.
#[derive(Clone, Copy, PartialEq)]
pub struct Transition {
    pub effect: Effect,
    pub length: Option<i64>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Settings {
    pub align: Align,
    pub vertical_align: VerticalAlign,
    pub scroll: Scroll,
    pub speed: Speed,
    /// `None` follows the direction of the text.
    pub rightwards: Option<bool>,
    pub pause: Option<i64>,
    pub entry: Option<Transition>,
    pub exit: Option<Transition>,
}

impl Settings {
    pub const KEYWORDS: [&str; 7] = ["align", "scroll", "speed", "direction", "pause", "in", "out"];

    /// Obeys one of the [`KEYWORDS`](Self::KEYWORDS).
    pub fn apply(&mut self, keyword: &str, words: &mut Words<'_>) -> Result<(), String> {
        let word = words.first().unwrap_or_default().to_ascii_lowercase();
        match (keyword, word.as_str()) {
            ("align", "left") => self.align = Align::Left,
            ("align", "center" | "centre") => self.align = Align::Center,
            ("align", "right") => self.align = Align::Right,
            ("align", place) => {
                self.vertical_align = VerticalAlign::named(place)
                    .ok_or("Align left, center or right, or top, middle or bottom.")?;
            }
            ("scroll", "auto") => self.scroll = Scroll::Auto,
            ("scroll", "loop") => self.scroll = Scroll::Loop,
            ("scroll", "through") => self.scroll = Scroll::Through,
            ("scroll", "bounce") => self.scroll = Scroll::Bounce,
            ("scroll", _) => return Err("Scrolling is auto, loop, through or bounce.".into()),
            ("speed", "slow") => self.speed = Speed::Slow,
            ("speed", "normal") => self.speed = Speed::Normal,
            ("speed", "fast") => self.speed = Speed::Fast,
            ("speed", number) => {
                let rate = number.parse::<f64>().ok().filter(|rate| (0.1..=100.0).contains(rate));
                let rate = rate.ok_or(
                    "The speed is slow, normal, fast, or from 0.1 to 100 cells or columns a second.",
                )?;
                self.speed = Speed::Step((1000.0 / rate).round() as i64);
            }
            ("direction", "left" | "right") => self.rightwards = Some(word == "right"),
            ("direction", "auto") => self.rightwards = None,
            ("direction", _) => return Err("The direction is left, right or auto.".into()),
            ("pause", "auto") => self.pause = None,
            ("pause", length) => {
                let length = time::parse_length(length).filter(|&length| length <= DAY);
                self.pause = Some(length.ok_or("Give the pause in seconds, up to a day.")?);
            }
            ("in", name) => self.entry = transition(name, words)?,
            (_, name) => self.exit = transition(name, words)?,
        }
        Ok(())
    }
}

fn transition(name: &str, words: &mut Words<'_>) -> Result<Option<Transition>, String> {
    if name == "none" {
        return Ok(None);
    }
    let effect = Effect::named(name).ok_or_else(|| {
        let stem = name.split('-').next().unwrap_or_default();
        let like = Effect::all().map(Effect::name).find(|other| other.starts_with(stem));
        format!("Name an effect from the gallery, such as {}.", like.unwrap_or("wipe-left"))
    })?;
    let length = words.first().map(|word| {
        let length = time::parse_length(word).filter(|length| (100..=MINUTE).contains(length));
        length.ok_or("An effect takes from 0.1 to 60 seconds.")
    });
    Ok(Some(Transition { effect, length: length.transpose()? }))
}
