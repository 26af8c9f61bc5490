//! The integer expressions of `#if` and `#define`.

use super::preprocessor::{number, split_word};

/// From the loosest binding to the tightest.
const OPERATORS: [&str; 10] =
    ["||", "&&", "|", "^", "&", "== !=", "<= >= < >", "<< >>", "+ -", "* / %"];
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    pub number: i64,
    /// Whether it knew every name.
    pub is_settled: bool,
}

/// `define` gives `None` for a name that is not defined, and `Some(None)` for one that is no number.
pub(super) fn evaluate(text: &str, define: &dyn Fn(&str) -> Option<Option<i32>>) -> Option<Value> {
    let mut parser = Parser { rest: text, define, is_settled: true };
    let number = parser.binary(0, 0).filter(|_| parser.rest.trim().is_empty())?;
    Some(Value { number, is_settled: parser.is_settled })
}

struct Parser<'a> {
    rest: &'a str,
    define: &'a dyn Fn(&str) -> Option<Option<i32>>,
    is_settled: bool,
}

impl<'a> Parser<'a> {
    fn take(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let (word, rest) = split_word(self.rest.trim_start());
        self.rest = rest;
        word
    }

    /// Takes operators of this level and of tighter ones.
    fn binary(&mut self, loosest: usize, depth: usize) -> Option<i64> {
        let mut left = self.unary(depth)?;
        loop {
            let all = (0..)
                .zip(OPERATORS)
                .flat_map(|(level, some)| some.split(' ').map(move |it| (level, it)));
            let next = all
                .filter(|(_, it)| self.rest.trim_start().starts_with(it))
                .max_by_key(|(_, it)| it.len());
            let Some((level, operator)) = next.filter(|&(level, _)| level >= loosest) else {
                return Some(left);
            };
            self.take(operator);
            left = apply(left, operator, self.binary(level + 1, depth + 1)?)?;
        }
    }

    fn unary(&mut self, depth: usize) -> Option<i64> {
        let sign =
            ["!", "-", "~", "+", "("].into_iter().find(|sign| depth < MAX_DEPTH && self.take(sign));
        match sign {
            Some("(") => self.binary(0, depth + 1).filter(|_| self.take(")")),
            Some("!") => Some((self.unary(depth + 1)? == 0).into()),
            Some("-") => self.unary(depth + 1)?.checked_neg(),
            Some("~") => Some(!self.unary(depth + 1)?),
            Some(_) => self.unary(depth + 1),
            None => self.atom(),
        }
    }

    fn atom(&mut self) -> Option<i64> {
        let rest = self.rest.trim_start();
        if let Some(literal) = rest.get(..3).filter(|_| rest.starts_with('\'')) {
            self.rest = &rest[3..];
            return number(literal).map(Into::into);
        }
        match self.word() {
            "" => None,
            "defined" => {
                let has_brackets = self.take("(");
                let is_defined = (self.define)(self.word()).is_some();
                self.is_settled &= is_defined;
                (!has_brackets || self.take(")")).then_some(is_defined.into())
            }
            word @ ("true" | "false") => Some((word == "true").into()),
            word => {
                let known = number(word).or_else(|| (self.define)(word)?);
                self.is_settled &= known.is_some();
                Some(known.unwrap_or(0).into())
            }
        }
    }
}

fn apply(left: i64, operator: &str, right: i64) -> Option<i64> {
    Some(match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<<" => left.checked_shl(right.try_into().ok()?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        _ => left.checked_rem(right)?,
    })
}
