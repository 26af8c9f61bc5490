//! Bars and lamps, which show what a text means and not its letters.

use super::Slice;
use crate::show::BarRange;

/// The lit LEDs of a bar, or `None` if the text holds no number.
pub fn bar(text: &[Slice], count: usize, range: BarRange) -> Option<Vec<Slice>> {
    let first = text.iter().position(|slice| slice.character.is_ascii_digit())?;
    let before = spelling(&text[first.saturating_sub(2)..first]);
    let prefix = ["-.", "-", "."].into_iter().find(|prefix| before.ends_with(prefix));
    let digits = text[first..].iter().map(|slice| slice.character);
    let digits = digits.take_while(|&character| character.is_ascii_digit() || character == '.');
    let number: String = prefix.unwrap_or_default().chars().chain(digits).collect();
    let number: f64 = number.trim_end_matches('.').parse().ok()?;

    let share = (number - range.low) / (range.high - range.low);
    let lit = (share * count as f64).round() as usize;
    Some((0..count).map(|index| if index < lit { text[first] } else { Slice::DARK }).collect())
}

/// One lamp for each word.
pub fn lamps(text: &[Slice], count: usize) -> Vec<Slice> {
    let words = text.split(|slice| slice.character.is_whitespace()).filter(|word| !word.is_empty());
    let lamps = words.map(|word| if means_on(&spelling(word)) { word[0] } else { Slice::DARK });
    lamps.chain(std::iter::repeat(Slice::DARK)).take(count).collect()
}

fn means_on(word: &str) -> bool {
    let is_a_no = ["off", "no", "false"].iter().any(|no| no.eq_ignore_ascii_case(word));
    !is_a_no && word.contains(|character| !"0.:-?#".contains(character))
}

fn spelling(text: &[Slice]) -> String {
    text.iter().map(|slice| slice.character).collect()
}
