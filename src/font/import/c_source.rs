//! Finds the arrays of numbers in C source, a line at a time.

use super::preprocessor::{Preprocessor, unsigned};
use super::{ImportError, comment, quoted};
use crate::font::MatrixFont;
use crate::font::export::C_NAME_MARK;

/// Enough for the largest table that can be exported. With the next two, it bounds memory.
const MAX_NUMBERS: usize = MatrixFont::MAX_GLYPHS * (MatrixFont::MAX_WIDTH + 5);
const MAX_ARRAYS: usize = 1024;
const MAX_WORDS: usize = 16;
const MAX_DIRECTIVE_BYTES: usize = 4096;

/// What a C file holds.
#[derive(Default)]
pub(super) struct File {
    pub arrays: Vec<Array>,
    /// The lines that name a character, in order, each with its code.
    pub labels: Vec<(u32, u32)>,
    /// The same for the lines that name a letter beyond ASCII, perhaps beside a code.
    pub letters: Vec<(u32, u32)>,
    /// The font's name, if a comment gives it.
    pub name: Option<String>,
}

/// An initialiser in braces.
#[derive(Default)]
pub(super) struct Array {
    /// The words before it: its type, its name and their qualifiers.
    pub declaration: Vec<String>,
    pub name: String,
    pub numbers: Vec<Number>,
    /// Where each inner pair of braces ends in `numbers`.
    pub group_ends: Vec<usize>,
    /// The 5 of `font[][5]`, or 0.
    pub row_length: usize,
    /// Whether it holds 64-bit words. Each is eight `numbers`, from its lowest byte.
    pub has_words: bool,
    /// The words in it that are not numbers.
    pub words: Vec<String>,
    /// The first reason why `numbers` is not all of it. It matters only if this is the font.
    flaw: Option<ImportError>,
}

#[derive(Clone, Copy)]
pub(super) struct Number {
    pub value: i32,
    pub line: u32,
}

impl Number {
    pub fn error(self, cause: String) -> ImportError {
        ImportError::at(self.line as usize, cause)
    }
}

impl Array {
    pub fn is_of_type(&self, name: &str) -> bool {
        self.declaration.iter().any(|word| word == name)
    }

    fn take_name(&mut self) {
        if self.name.is_empty() {
            let last = self.declaration.iter().rfind(|word| *word != "PROGMEM");
            self.name = last.cloned().unwrap_or_default();
        }
    }

    pub fn check(&self) -> Result<(), ImportError> {
        self.flaw.clone().map_or(Ok(()), Err)
    }

    /// A table of `char` may hold its bytes as negative numbers.
    pub fn check_bytes(&self, numbers: &[Number]) -> Result<(), ImportError> {
        self.check()?;
        let wrong = numbers.iter().find(|number| !(-128..=255).contains(&number.value));
        wrong.map_or(Ok(()), |n| Err(n.error(format!("{} does not fit in a byte", n.value))))
    }
}

/// What may come next inside an array.
#[derive(Clone, Copy, Default, PartialEq)]
enum Expecting {
    #[default]
    Number,
    NegatedNumber,
    Comma,
    /// The `=` that ends a designator, as in `['A' - 32] =`.
    Equals,
}

#[derive(Default)]
pub(super) struct Reader {
    file: File,
    preprocessor: Preprocessor,
    line: usize,
    is_in_comment: bool,
    has_started: bool,
    /// Whether the last token was one that an initialiser follows.
    may_open: bool,
    /// How many `[` its declaration has had, and whether the last is still open.
    brackets: (usize, bool),
    /// The array that is being declared or filled.
    array: Array,
    /// How many braces of it are open.
    depth: usize,
    /// Whether it was pasted without its declaration, so that no brace need close it.
    is_bare: bool,
    expecting: Expecting,
    number_count: usize,
    /// One whose last line has ended in a backslash.
    directive: Option<String>,
    has_skipped_numbers: bool,
}

impl Reader {
    /// Another for the same file, if a switch that is set elsewhere may hide a font from this one.
    pub fn with_switches_on(&self) -> Option<Self> {
        let Preprocessor { has_met_switch, assumes_switches, .. } = self.preprocessor;
        let mut other = Self::default();
        other.preprocessor.assumes_switches = true;
        (has_met_switch && !assumes_switches && self.has_skipped_numbers).then_some(other)
    }

    pub fn read(&mut self, line: &str, number: usize) -> Result<(), String> {
        self.line = number;
        let mut directive = self.directive.take();
        let mut rest = line;
        while !rest.is_empty() {
            if self.is_in_comment {
                let (comment, after) = rest.split_once("*/").unwrap_or((rest, ""));
                self.is_in_comment = comment.len() == rest.len();
                self.read_comment(comment);
                rest = after.trim_start();
                continue;
            }
            let (token, after) = rest.split_at(token_length(rest));
            match (token, &mut directive) {
                ("//", _) => {
                    self.read_comment(after);
                    break;
                }
                ("/*", _) => self.is_in_comment = true,
                (_, Some(directive)) => directive.push_str(token),
                ("#", None) => directive = Some(String::new()),
                _ if token.trim().is_empty() => {}
                _ if !self.preprocessor.is_active() => {
                    self.has_skipped_numbers |= token.starts_with(|it: char| it.is_ascii_digit());
                }
                _ => self.read_token(token)?,
            }
            rest = after;
        }
        match directive.as_deref().map(|it| (it, it.strip_suffix('\\'))) {
            Some((_, Some(start))) if start.len() < MAX_DIRECTIVE_BYTES => {
                self.directive = Some(start.into())
            }
            Some((whole, _)) => self.preprocessor.read(whole),
            None => {}
        }
        Ok(())
    }

    fn read_comment(&mut self, comment: &str) {
        if let Some(name) = comment.trim().strip_prefix(C_NAME_MARK) {
            self.file.name = Some(name.into());
        } else {
            let line = self.line as u32;
            self.file.labels.extend(comment::code_in(comment).map(|code| (line, code)));
            self.file.letters.extend(comment::letter_in(comment).map(|it| (line, it.into())));
        }
    }

    fn read_token(&mut self, token: &str) -> Result<(), String> {
        if !std::mem::replace(&mut self.has_started, true)
            && (token == "{"
                || self.preprocessor.value(token).is_some()
                || unsigned(token).is_some())
        {
            (self.is_bare, self.depth) = (true, 1);
        }
        if self.depth > 0 {
            return self.read_element(token);
        }
        let array = &mut self.array;
        match token {
            "{" if self.may_open => {
                array.take_name();
                array.has_words = array.is_of_type("uint64_t");
                (self.depth, self.expecting, self.brackets) = (1, Expecting::Number, (0, false));
            }
            ";" | "{" | "}" => (*array, self.brackets) = (Array::default(), (0, false)),
            "[" => {
                array.take_name();
                self.brackets = (self.brackets.0 + 1, true);
            }
            "]" => self.brackets.1 = false,
            _ if matches!(self.brackets, (2.., true)) => {
                array.row_length = self.preprocessor.value(token).unwrap_or(0) as usize;
            }
            _ if is_word(token) => {
                if array.declaration.len() == MAX_WORDS {
                    array.declaration.remove(0);
                }
                array.declaration.push(token.into());
            }
            _ => {}
        }
        self.may_open = matches!(token, "=" | "]" | "PROGMEM");
        Ok(())
    }

    fn read_element(&mut self, token: &str) -> Result<(), String> {
        let line = self.line as u32;
        match (token, self.expecting) {
            ("=", Expecting::Equals) | (",", _) => self.expecting = Expecting::Number,
            (_, Expecting::Equals) if token.starts_with('\'') => self.read_comment(token),
            ("[", Expecting::Number) => self.expecting = Expecting::Equals,
            ("{", _) => (self.depth, self.expecting) = (self.depth + 1, Expecting::Number),
            ("}", _) if self.depth > 1 => {
                self.depth -= 1;
                // The outer braces of a bare array would otherwise count as a group.
                if self.array.group_ends.last() != Some(&self.array.numbers.len()) {
                    self.array.group_ends.push(self.array.numbers.len());
                }
            }
            ("}", _) => return self.close(),
            (";", _) if self.is_bare => return self.close(),
            (";", _) => return Err("a “}” is missing before this “;”".into()),
            (_, Expecting::Equals) => match self.preprocessor.value(token) {
                Some(code @ 0..) if self.file.labels.last().is_none_or(|label| label.0 != line) => {
                    self.file.labels.push((line, code as u32));
                }
                _ => {}
            },
            ("(" | ")", _) => {}
            ("-", Expecting::Number) => self.expecting = Expecting::NegatedNumber,
            _ => return self.read_number(token),
        }
        Ok(())
    }

    fn read_number(&mut self, token: &str) -> Result<(), String> {
        let is_long = token.len() >= 18 && token.starts_with("0x");
        self.array.has_words |= is_long && self.array.numbers.is_empty();
        let word = self.array.has_words.then(|| unsigned(token)).flatten();
        let Some(value) = word.map(|_| 0).or_else(|| self.preprocessor.value(token)) else {
            if is_word(token) && self.array.words.len() < MAX_WORDS {
                self.array.words.push(token.into());
            }
            let is_large = unsigned(token).is_some();
            self.note_flaw(token, if is_large { "is too large" } else { "is not a number" });
            return Ok(());
        };
        if self.expecting == Expecting::Comma {
            self.note_flaw(token, "needs a comma before it");
        }
        self.number_count += if self.array.has_words { 8 } else { 1 };
        if self.number_count > MAX_NUMBERS {
            return Err(format!("a file may have at most {MAX_NUMBERS} numbers"));
        }
        let value =
            if self.expecting == Expecting::NegatedNumber { value.saturating_neg() } else { value };
        let line = self.line as u32;
        if self.array.has_words {
            let bytes = word.unwrap_or(value as u64).to_le_bytes();
            self.array.numbers.extend(bytes.map(|byte| Number { value: byte.into(), line }));
        } else {
            self.array.numbers.push(Number { value, line });
        }
        self.expecting = Expecting::Comma;
        Ok(())
    }

    fn note_flaw(&mut self, token: &str, flaw: &str) {
        let error = || ImportError::at(self.line, format!("{} {flaw}", quoted(token)));
        self.array.flaw.get_or_insert_with(error);
    }

    fn close(&mut self) -> Result<(), String> {
        if self.file.arrays.len() == MAX_ARRAYS {
            return Err(format!("a file may have at most {MAX_ARRAYS} arrays"));
        }
        self.file.arrays.push(std::mem::take(&mut self.array));
        (self.depth, self.is_bare, self.may_open) = (0, false, false);
        Ok(())
    }

    pub fn finish(mut self) -> Result<File, ImportError> {
        let line = self.line;
        if self.depth > usize::from(self.is_bare) {
            return Err(ImportError::at(
                line,
                "the file ends before the array's “}”; is it complete?",
            ));
        }
        if self.is_bare {
            self.close().map_err(|cause| ImportError::at(line, cause))?;
        }
        Ok(self.file)
    }
}

fn is_word(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '_')
}

/// The length of the word, number, literal, comment opener or single character that starts `text`.
fn token_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    match *bytes {
        [b'/', b'/' | b'*', ..] => 2,
        [quote @ (b'\'' | b'"'), ..] => {
            let mut at = 1;
            while at < bytes.len() && bytes[at] != quote {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            bytes.len().min(at + 1)
        }
        _ if is_word(text) => {
            bytes.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()
        }
        _ => text.chars().next().map_or(0, char::len_utf8),
    }
}
