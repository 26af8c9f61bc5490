//! As much of C's preprocessor as font headers use.

use super::expression;

/// More than any font header has. It bounds the time of a look-up.
const MAX_DEFINES: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// A later branch of this `#if` may be taken.
    Waiting,
    /// None of the rest is.
    Over,
}

/// Follows `#define` and `#if`.
#[derive(Default)]
pub(super) struct Preprocessor {
    /// A condition on a name that the file does not define counts as true, as it would if that were
    /// a switch that is set elsewhere. Otherwise the name is 0, as it is to a compiler.
    pub assumes_switches: bool,
    /// Whether any such condition has come out false.
    pub has_met_switch: bool,
    defines: Vec<(String, Option<i32>)>,
    branches: Vec<Branch>,
}

impl Preprocessor {
    pub fn is_active(&self) -> bool {
        self.branches.last().is_none_or(|&branch| branch == Branch::Taken)
    }

    /// The number that a word is, or is defined as.
    pub fn value(&self, word: &str) -> Option<i32> {
        number(word).or_else(|| self.define(word)?)
    }

    fn define(&self, name: &str) -> Option<Option<i32>> {
        self.defines.iter().rev().find(|define| define.0 == name).map(|define| define.1)
    }

    /// Takes what follows a `#`, without comments.
    pub fn read(&mut self, directive: &str) {
        let directive = directive.trim();
        let (keyword, rest) = split_word(directive);
        let (name, body) = split_word(rest.trim_start());
        match keyword {
            "define" if self.is_active() && self.defines.len() < MAX_DEFINES => {
                let value = expression::evaluate(body, &|name| self.define(name));
                let value =
                    value.filter(|it| it.is_settled).and_then(|it| it.number.try_into().ok());
                self.defines.push((name.into(), number(body.trim()).or(value)));
            }
            "undef" if self.is_active() => self.defines.retain(|define| define.0 != name),
            "if" | "ifdef" | "ifndef" => {
                let branch =
                    if self.is_active() { self.branch(keyword, rest) } else { Branch::Over };
                self.branches.push(branch);
            }
            "elif" | "elifdef" | "elifndef" | "else" => match self.branches.pop() {
                Some(Branch::Waiting) => {
                    let branch =
                        self.branch(&keyword[2..], if keyword == "else" { "1" } else { rest });
                    self.branches.push(branch);
                }
                Some(_) => self.branches.push(Branch::Over),
                None => {}
            },
            "endif" => _ = self.branches.pop(),
            _ => {}
        }
    }

    fn branch(&mut self, keyword: &str, condition: &str) -> Branch {
        let prefix = match keyword {
            "ifdef" => "defined ",
            "ifndef" => "!defined ",
            _ => "",
        };
        // What cannot be read, such as `__has_include(<pgmspace.h>)`, is like an unknown name.
        let value = expression::evaluate(&[prefix, condition].concat(), &|name| self.define(name));
        let expression::Value { number, is_settled } = value.unwrap_or_default();
        self.has_met_switch |= number == 0 && !is_settled;
        if number != 0 || self.assumes_switches && !is_settled {
            Branch::Taken
        } else {
            Branch::Waiting
        }
    }
}

/// The name or number that starts a text, and the rest.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|it: char| !it.is_ascii_alphanumeric() && it != '_').unwrap_or(text.len()),
    )
}

/// An integer or character literal of C, or Arduino's `B0101`.
pub(super) fn number(word: &str) -> Option<i32> {
    if let Some(inside) = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        return match *inside.as_bytes() {
            [byte] | [b'\\', byte @ (b'\\' | b'\'' | b'"')] => Some(byte.into()),
            _ => None,
        };
    }
    let (digits, sign) = word.strip_prefix('-').map_or((word, 1), |digits| (digits, -1));
    i32::try_from(i64::try_from(unsigned(digits)?).ok()? * sign).ok()
}

/// An integer literal of up to 64 bits.
pub(super) fn unsigned(word: &str) -> Option<u64> {
    let word = word.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        [b'B', ..] => (&word[1..], 2),
        [b'0', ..] => (word, 8),
        _ => (word, 10),
    };
    u64::from_str_radix(digits, radix).ok()
}
