//! JSON as devices send it. `serde_json` refuses a whole document for one `nan` or `1e999`.
//!
//! Nothing is built: a [`Json`] is a slice of the text, so a large answer takes no more memory
//! than itself, and keeps its order and its numbers' spelling.

use std::borrow::Cow;

use super::{MAX_DEPTH, Pace};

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
pub(in crate::studio::feeds) struct Members<'a>(Vec<(Json<'a>, Vec<Child<'a>>)>);

/// An item of a list has no name.
type Child<'a> = (Option<Cow<'a, str>>, Json<'a>);

impl<'a> Members<'a> {
    /// A larger object is not remembered, as its members would take many times its memory.
    const LARGEST_OBJECT: usize = 64 * 1024;

    /// Of two with one name, the later counts.
    pub(super) fn find(&mut self, object: Json<'a>, name: &str) -> Option<Json<'a>> {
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
pub(super) async fn check(text: &str) -> Result<(), String> {
    let (mut reader, mut open, mut pace) = (Reader { text, at: 0 }, Vec::new(), Pace::default());
    let mut outcome = reader.check_next(&mut open);
    while outcome.is_ok() && !open.is_empty() {
        pace.reach(reader.at).await;
        outcome = reader.check_next(&mut open);
    }
    let fault = match outcome {
        Ok(_) if reader.peek().is_none() => return Ok(()),
        Ok(_) => "there is more after its end",
        Err(fault) if reader.at < text.len() => fault,
        Err(_) => return Err("it ends too early".into()),
    };
    let before = &text[..reader.at];
    let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
    Err(format!("{fault} at line {}, column {column}", before.split('\n').count()))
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
        let mut reader =
            Reader { text: if is_object || is_list { &self.0[1..] } else { "" }, at: 0 };
        std::iter::from_fn(move || {
            let name = if is_object { Some(unquote(reader.name().ok()?)) } else { None };
            let value = reader.skip()?;
            reader.take(b',');
            Some((name, value))
        })
    }
}

/// A bad escape costs only itself, as when a server has cut an emoji in half.
fn unquote(quoted: &str) -> Cow<'_, str> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return rest.into();
    }
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        text += before;
        let (character, length) = match after.bytes().next().unwrap_or_default() {
            b'u' => unicode_escape(after),
            byte @ (b'"' | b'\'' | b'\\' | b'/') => (Some(byte.into()), 1),
            byte => match b"bfnrt".iter().position(|&letter| letter == byte) {
                Some(at) => (Some(b"\x08\x0C\n\r\t"[at].into()), 1),
                // As in a Windows path, the backslash was meant as itself.
                None => (Some('\\'), 0),
            },
        };
        text.extend(character);
        rest = &after[length..];
    }
    (text + rest).into()
}

/// Reads `u00e9`, or a pair such as `ud83c\udf1e`. Also gives its length.
fn unicode_escape(text: &str) -> (Option<char>, usize) {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix('u')?.get(..4)?, 16).ok();
    let Some(first) = unit(text) else { return (Some('\\'), 0) };
    let second = text[5..].strip_prefix('\\').and_then(unit);
    let character =
        char::decode_utf16([first].into_iter().chain(second)).next().and_then(Result::ok);
    (character, if character.is_some_and(|it| it.len_utf16() == 2) { 11 } else { 5 })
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

    /// Goes on to where the next value starts. `open` has the brackets that are yet to come.
    fn check_next(&mut self, open: &mut Vec<u8>) -> Result<(), &'static str> {
        let mut is_first = false;
        match self.peek() {
            Some(b'{' | b'[') if open.len() == MAX_DEPTH => return Err("it is nested too deeply"),
            Some(bracket @ (b'{' | b'[')) => {
                open.push(if bracket == b'{' { b'}' } else { b']' });
                (self.at, is_first) = (self.at + 1, true);
            }
            Some(b'"') => _ = self.string()?,
            _ => {
                self.at += bare_word(self.word())
                    .map(|_| self.word().len())
                    .ok_or("a value is expected")?
            }
        }
        while let Some(&close) = open.last() {
            if self.take(close) {
                (_, is_first) = (open.pop(), false);
            } else if is_first || self.take(b',') {
                return if close == b'}' { self.name().map(drop) } else { Ok(()) };
            } else {
                return Err("a comma or a closing bracket is expected");
            }
        }
        Ok(())
    }

    /// Passes over a value of a document that has been checked, by its brackets alone.
    fn skip(&mut self) -> Option<Json<'a>> {
        let (first, start) = (self.peek()?, self.at);
        let mut depth = 0_usize;
        match first {
            b'"' => _ = self.string().ok()?,
            b'{' | b'[' => loop {
                let is_mark = |byte: &u8| matches!(byte, b'"' | b'{' | b'[' | b'}' | b']');
                self.at += self.rest().iter().position(is_mark)?;
                match self.rest()[0] {
                    b'"' => _ = self.string().ok()?,
                    b'{' | b'[' => (depth, self.at) = (depth + 1, self.at + 1),
                    _ => (depth, self.at) = (depth - 1, self.at + 1),
                }
                if depth == 0 {
                    break;
                }
            },
            _ => self.at += self.word().len(),
        }
        (self.at > start).then(|| Json(&self.text[start..self.at]))
    }

    fn word(&self) -> &'a str {
        let ends_word =
            |byte: &u8| matches!(byte, 0..=b' ' | b',' | b'"' | b'[' | b']' | b'{' | b'}');
        &self.text[self.at..][..self.rest().iter().position(ends_word).unwrap_or(self.rest().len())]
    }

    /// Gives it with its quotes, and takes the colon too.
    fn name(&mut self) -> Result<&'a str, &'static str> {
        if self.peek() != Some(b'"') {
            return Err("a name in double quotes is expected");
        }
        let name = self.string()?;
        if self.take(b':') { Ok(name) } else { Err("a colon is expected") }
    }

    fn string(&mut self) -> Result<&'a str, &'static str> {
        let (start, mut escaped) = (self.at, false);
        let length = self.rest()[1..].iter().position(|&byte| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        });
        self.at += length.ok_or("a string is not closed")? + 2;
        Ok(&self.text[start..self.at])
    }
}
