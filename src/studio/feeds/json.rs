//! JSON as devices send it. `serde_json` refuses a whole document for one `nan` or `1e999`.
//!
//! Nothing is built: a [`Json`] is a slice of the text, so a large answer takes no more memory
//! than itself, and keeps its order and its numbers' spelling.

use std::borrow::Cow;

use crate::text::json;

const MAX_DEPTH: usize = 128;

/// What C libraries, Arduino's `print` and scripts write for a number that they do not have, beyond
/// what Rust reads as one. A sign may come before it, and a detail in brackets after it.
const NOT_FINITE: &str = "nan nanq nans qnan snan ovf overflow ∞ na n/a none nil null undefined";

/// One value of a document that has passed [`check`].
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(pub &'a str);

#[derive(Debug, PartialEq)]
pub(super) enum Kind<'a> {
    Object,
    List,
    Text(Cow<'a, str>),
    Number(f64),
    /// `null`, or a number that is not finite or is out of range.
    Nothing,
}

/// The members of the objects that pointers have passed through in one document, so that each is
/// read once, however many values look into it.
#[derive(Default)]
pub(super) struct Members<'a>(Vec<(Json<'a>, Vec<Child<'a>>)>);

/// An item of a list has no name.
type Child<'a> = (Option<Cow<'a, str>>, Json<'a>);

impl<'a> Members<'a> {
    /// A larger object is not remembered, as its members would take many times its memory.
    const LARGEST_OBJECT: usize = 64 * 1024;

    /// Of two with one name, the later counts.
    fn find(&mut self, object: Json<'a>, name: &str) -> Option<Json<'a>> {
        let is_it = |child: &Child<'_>| child.0.as_deref() == Some(name);
        if object.0.len() > Self::LARGEST_OBJECT {
            return Some(object.children().filter(is_it).last()?.1);
        }
        let known = self.0.iter().position(|(other, _)| std::ptr::eq(other.0, object.0));
        let at = known.unwrap_or_else(|| {
            self.0.push((object, object.children().collect()));
            self.0.len() - 1
        });
        Some(self.0[at].1.iter().rfind(|child| is_it(child))?.1)
    }
}

/// Says where a text stops being JSON.
pub(super) fn check(text: &str) -> Result<(), String> {
    let mut reader = Reader { text, at: 0, is_checked: false };
    let fault = match reader.value(0) {
        Ok(_) if reader.peek().is_none() => return Ok(()),
        Ok(_) => "there is more after its end",
        Err(fault) if reader.at < text.len() => fault,
        Err(_) => return Err("it ends too early".into()),
    };
    let before = &text[..reader.at];
    let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
    Err(format!("{fault} at line {}, column {column}", before.split('\n').count()))
}

/// A name as a step of a JSON Pointer.
pub(super) fn escape(name: &str) -> String {
    name.replace('~', "~0").replace('/', "~1")
}

impl<'a> Json<'a> {
    pub fn kind(self) -> Kind<'a> {
        match self.0.as_bytes().first() {
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::List,
            Some(b'"') => Kind::Text(unquote(self.0)),
            _ => bare_word(self.0).unwrap_or(Kind::Nothing),
        }
    }

    /// An object's members or a list's items, in order.
    pub fn children(self) -> impl Iterator<Item = Child<'a>> {
        let (is_object, is_list) = (self.0.starts_with('{'), self.0.starts_with('['));
        let mut reader = Reader {
            text: if is_object || is_list { &self.0[1..] } else { "" },
            at: 0,
            is_checked: true,
        };
        std::iter::from_fn(move || {
            let name = if is_object { Some(unquote(reader.name().ok()?)) } else { None };
            let value = reader.value(0).ok()?;
            reader.take(b',');
            Some((name, value))
        })
    }

    /// Follows a JSON Pointer. It stops at a `null` on the way, which stands for all below it.
    pub fn pointer(self, pointer: &str, members: &mut Members<'a>) -> Option<Self> {
        pointer.split('/').skip(1).try_fold(self, |parent, step| match parent.kind() {
            Kind::Object => members.find(parent, &step.replace("~1", "/").replace("~0", "~")),
            Kind::List => {
                let index = step.parse().ok().filter(|index: &usize| index.to_string() == step)?;
                Some(parent.children().nth(index)?.1)
            }
            Kind::Nothing => Some(parent),
            Kind::Text(_) | Kind::Number(_) => None,
        })
    }
}

/// A string that is badly escaped is taken as it stands.
fn unquote(quoted: &str) -> Cow<'_, str> {
    let inner = &quoted[1..quoted.len() - 1];
    let unescaped = inner.contains('\\').then(|| json::read(&json::parse(quoted).ok()?).ok());
    unescaped.flatten().map_or(inner.into(), Cow::Owned)
}

fn bare_word(word: &str) -> Option<Kind<'_>> {
    const LAST_EXACT_INTEGER: f64 = ((1_u64 << 53) - 1) as f64;
    let unsigned = word.trim_start_matches(['-', '+']);
    let has_digits =
        || word.bytes().take_while(|b| b | 0x20 != b'e').any(|b| matches!(b, b'1'..=b'9'));
    match word.parse::<f64>() {
        Ok(number) if !number.is_finite() || (number == 0.0 && has_digits()) => Some(Kind::Nothing),
        // As text, a long serial number keeps its last digits.
        Ok(number) if number.abs() > LAST_EXACT_INTEGER && !word.contains(['.', 'e', 'E']) => {
            Some(Kind::Text(word.into()))
        }
        Ok(number) => Some(Kind::Number(number)),
        Err(_) if word == "true" || word == "false" => Some(Kind::Text(word.into())),
        Err(_) => {
            let stem = unsigned.split('(').next()?;
            let is_listed = NOT_FINITE.split(' ').any(|listed| listed.eq_ignore_ascii_case(stem));
            // Microsoft's C library wrote 1.#INF, 1.#IND and 1.#QNAN.
            (is_listed || stem.starts_with("1.#")).then_some(Kind::Nothing)
        }
    }
}

/// `at` stops only at ASCII characters, after them, or at the end.
struct Reader<'a> {
    text: &'a str,
    at: usize,
    /// Spares reading each number again.
    is_checked: bool,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    /// Skips white space.
    fn peek(&mut self) -> Option<u8> {
        self.at = self.text.len() - self.rest().trim_ascii_start().len();
        self.rest().first().copied()
    }

    fn take(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    fn value(&mut self, depth: usize) -> Result<Json<'a>, &'static str> {
        let (first, start) = (self.peek(), self.at);
        match first {
            Some(b'{' | b'[') if depth == MAX_DEPTH => return Err("it is nested too deeply"),
            Some(b'{') => self.container(b'}', depth)?,
            Some(b'[') => self.container(b']', depth)?,
            Some(b'"') => self.string()?,
            _ => {
                let ends_word = |byte: &u8| matches!(byte, 0..=b' ' | b',' | b']' | b'}');
                let length = self.rest().iter().position(ends_word).unwrap_or(self.rest().len());
                let word = &self.text[start..start + length];
                if word.is_empty() || !(self.is_checked || bare_word(word).is_some()) {
                    return Err("a value is expected");
                }
                self.at += length;
            }
        }
        Ok(Json(&self.text[start..self.at]))
    }

    fn container(&mut self, close: u8, depth: usize) -> Result<(), &'static str> {
        self.at += 1;
        let mut is_first = true;
        while !self.take(close) {
            if !std::mem::take(&mut is_first) && !self.take(b',') {
                return Err("a comma or a closing bracket is expected");
            }
            if close == b'}' {
                self.name()?;
            }
            self.value(depth + 1)?;
        }
        Ok(())
    }

    /// Gives it with its quotes, and takes the colon too.
    fn name(&mut self) -> Result<&'a str, &'static str> {
        if self.peek() != Some(b'"') {
            return Err("a name in double quotes is expected");
        }
        let name = self.value(0)?.0;
        if self.take(b':') { Ok(name) } else { Err("a colon is expected") }
    }

    fn string(&mut self) -> Result<(), &'static str> {
        let mut escaped = false;
        let length = self.rest()[1..].iter().position(|&byte| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        });
        self.at += length.ok_or("a string is not closed")? + 2;
        Ok(())
    }
}
