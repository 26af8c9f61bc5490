use super::preprocessor::number;

/// The character that a comment names: `'A'`, `0x41`, `41 A`, `65` or `space`.
pub(super) fn code_in(comment: &str) -> Option<u32> {
    let only = |text: &str| {
        let mut characters = text.chars();
        characters.next().filter(|_| characters.next().is_none()).map(u32::from)
    };
    let comment = comment.trim();
    let mut words = comment.split_ascii_whitespace();
    let first = words.next()?;
    let in_quotes = || only(comment.split_once('\'')?.1.rsplit_once('\'')?.0);
    let in_hex =
        || u32::from_str_radix(first.strip_prefix("0x").or(first.strip_prefix("U+"))?, 16).ok();
    let in_decimal = || u32::try_from(number(first)?).ok().filter(|&code| code >= 32);
    let name = first.trim_matches(['(', ')']);
    let space =
        (name.eq_ignore_ascii_case("space") || name.eq_ignore_ascii_case("sp")).then_some(32);
    // A row drawn in a comment names nothing.
    let is_drawn_in = |marks: &&[u8]| comment.bytes().all(|byte| marks.contains(&byte));
    if comment.len() > 4 && [&b"01"[..], b" .#*@X_-"].iter().any(is_drawn_in) {
        return None;
    }
    in_quotes()
        .or_else(in_hex)
        .or_else(|| only(words.next_back().unwrap_or(first)))
        .or_else(in_decimal)
        .or(space)
}

/// The one letter beyond ASCII that stands by itself in a comment, as in `0xC6 "Ж"`.
pub(super) fn letter_in(comment: &str) -> Option<char> {
    let words = comment.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_ascii());
    let mut letters = words.flat_map(str::chars);
    letters.next().filter(|letter| letter.is_alphabetic() && letters.next().is_none())
}
