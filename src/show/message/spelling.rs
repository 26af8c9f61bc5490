//! Keywords that are nearly right.

use super::Message;

/// Any word is this near to a shorter keyword.
const SHORTEST_KEYWORD: usize = 4;
/// In a word of this length, two slips still leave the keyword plain to see.
const LONG_WORD: usize = 8;

/// The keyword that a word in lower case is a slip away from.
pub fn keyword_like(word: &str) -> Option<&'static str> {
    let most_slips = if word.len() < LONG_WORD { 1 } else { 2 };
    let keywords = Message::keywords().chain(["since"]).filter(|it| it.len() >= SHORTEST_KEYWORD);
    let slips = keywords.map(|keyword| (strsim::osa_distance(word, keyword), keyword));
    let (slips, keyword) = slips.min_by_key(|&(slips, _)| slips)?;
    (1..=most_slips).contains(&slips).then_some(keyword)
}
