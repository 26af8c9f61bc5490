//! Splits a command or a field into words.

/// The words of a command that have not been taken yet. Text in quotes stays within one word.
#[derive(Clone)]
pub struct Words<'a>(Vec<&'a str>);

impl<'a> Words<'a> {
    pub fn new(command: &'a str) -> Self {
        let mut is_quoted = false;
        let is_gap = |c: char| {
            is_quoted ^= c == '"';
            c.is_whitespace() && !is_quoted
        };
        Self(command.split(is_gap).filter(|word| !word.is_empty()).collect())
    }

    /// Takes the first word.
    pub fn first(&mut self) -> Option<&'a str> {
        (!self.0.is_empty()).then(|| self.0.remove(0))
    }

    /// Takes the first word if `read` understands it.
    pub fn first_as<T>(&mut self, read: fn(&str) -> Option<T>) -> Option<T> {
        let meaning = read(self.0.first()?)?;
        self.first();
        Some(meaning)
    }

    /// Takes this word, wherever it stands.
    pub fn flag(&mut self, flag: &str) -> bool {
        let index = self.0.iter().position(|word| word.eq_ignore_ascii_case(flag));
        index.map(|index| self.0.remove(index)).is_some()
    }

    /// Takes `key=value`, wherever it stands, and gives the value.
    pub fn option(&mut self, key: &str) -> Option<&'a str> {
        let (index, value) = self.0.iter().enumerate().find_map(|(index, word)| {
            let (name, value) = word.split_once('=')?;
            name.eq_ignore_ascii_case(key).then_some((index, value))
        })?;
        self.0.remove(index);
        Some(value.trim_matches('"'))
    }

    /// Takes all that is left.
    pub fn rest(&mut self) -> String {
        std::mem::take(&mut self.0).join(" ")
    }
}
