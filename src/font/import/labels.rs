//! Which characters a table holds, where only its comments say so.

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
    in_quotes()
        .or_else(in_hex)
        .or_else(|| only(words.next_back().unwrap_or(first)))
        .or_else(in_decimal)
        .or(space)
}

/// The codes of glyphs that end on these `lines`, if the `labels` of lines settle them. A glyph
/// without a label follows its neighbour.
pub(super) fn codes(lines: &[u32], labels: &[(u32, u32)]) -> Option<Vec<u32>> {
    let label = |line: &u32| {
        let at = labels.partition_point(|label| label.0 < *line);
        labels.get(at).filter(|label| label.0 == *line).map(|label| label.1)
    };
    if lines.iter().filter_map(label).count() * 2 <= lines.len() {
        return None;
    }
    let (unlabelled, first) =
        lines.iter().enumerate().find_map(|(at, line)| Some((at, label(line)?)))?;
    let mut next = first.checked_sub(unlabelled as u32)?;
    let mut codes = Vec::new();
    for line in lines {
        let code = label(line).unwrap_or(next);
        codes.push(code);
        next = code.checked_add(1)?;
    }
    // Comments that name a character twice were something else, such as a running number.
    let mut sorted = codes.clone();
    sorted.sort_unstable();
    sorted.windows(2).all(|pair| pair[0] != pair[1]).then_some(codes)
}
