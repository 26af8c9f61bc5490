//! Names of fonts and pictures, which stand in messages without quotes.

/// The most characters in a name.
pub(super) const MAX_LENGTH: usize = 32;

/// The name in letters, digits, `-` and `_`. A run of anything else becomes one `-`.
pub(crate) fn tidy(name: &str) -> String {
    let is_kept = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_');
    let words: Vec<&str> = name.split(|c| !is_kept(c)).filter(|word| !word.is_empty()).collect();
    if words.is_empty() {
        return "unnamed".into();
    }
    words.join("-").chars().take(MAX_LENGTH).collect()
}

pub(super) fn same(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other)
}

/// `wanted`, tidied, and numbered if it `is_taken`.
pub(super) fn free(wanted: &str, is_taken: &dyn Fn(&str) -> bool) -> String {
    let mut name = tidy(wanted);
    let stem: String = name.chars().take(MAX_LENGTH - "-999".len()).collect();
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{stem}-{number}");
    }
    name
}
