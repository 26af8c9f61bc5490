//! The three buttons and the remote control.

use std::time::Duration;

use crate::link::Instant;

const HOLD_FOR_SERVICE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Up,
    Down,
    Set,
    /// This and all below are the remote's.
    Digit(u8),
    ProgUp,
    ProgDown,
    VolumeUp,
    VolumeDown,
    Menu,
    Mute,
    Power,
}

impl Key {
    pub fn name(self) -> String {
        match self {
            Self::Digit(digit) => return digit.to_string(),
            Self::Up => "UP",
            Self::Down => "DOWN",
            Self::Set => "SET",
            Self::ProgUp => "PROG+",
            Self::ProgDown => "PROG-",
            Self::VolumeUp => "VOL+",
            Self::VolumeDown => "VOL-",
            Self::Menu => "MENU",
            Self::Mute => "MUTE",
            Self::Power => "POWER",
        }
        .into()
    }

    pub fn is_remote(self) -> bool {
        !matches!(self, Self::Up | Self::Down | Self::Set)
    }

    /// The button that it stands for, or else itself.
    pub(super) fn meaning(self) -> Self {
        match self {
            Self::ProgUp => Self::Up,
            Self::ProgDown => Self::Down,
            Self::Menu | Self::Mute => Self::Set,
            other => other,
        }
    }

    /// Moves among `count` choices in a ring: forwards for UP, backwards for DOWN.
    pub(super) fn turn(self, place: usize, count: usize) -> usize {
        (place + if self == Self::Up { 1 } else { count - 1 }) % count
    }

    /// The neighbour of `item` in a ring.
    pub(super) fn turn_among<T: Copy + PartialEq>(self, item: T, ring: &[T]) -> T {
        let place = ring.iter().position(|&other| other == item).unwrap_or(0);
        ring[self.turn(place, ring.len())]
    }
}

/// Tells UP and SET held together from the two pressed in quick succession.
#[derive(Clone, Copy, Default)]
pub enum Hold {
    #[default]
    Neither,
    One(Key),
    Both {
        second: Key,
        since: Instant,
    },
    /// They have opened the service menu, and are still down.
    Spent,
}

impl Hold {
    /// A key goes down, or repeats. Gives the key that acts now.
    pub fn push(&mut self, now: Instant, key: Key) -> Option<Key> {
        match *self {
            _ if !matches!(key, Key::Up | Key::Set) => return Some(key),
            Self::One(first) if first != key => *self = Self::Both { second: key, since: now },
            Self::Neither | Self::One(_) => {
                *self = Self::One(key);
                return Some(key);
            }
            Self::Both { .. } | Self::Spent => {}
        }
        None
    }

    /// A key comes up. Gives the key whose press was held back.
    pub fn release(&mut self) -> Option<Key> {
        match std::mem::take(self) {
            Self::Both { second, .. } => Some(second),
            _ => None,
        }
    }

    pub fn poll_timeout(self) -> Option<Instant> {
        let Self::Both { since, .. } = self else { return None };
        Some(since + HOLD_FOR_SERVICE)
    }
}
