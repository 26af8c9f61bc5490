//! Checks the characters that a table's places give against its comments and its looks.

use super::c_source::File;
use super::entry::Entry;
use super::labels;
use super::likeness::{self, Shape};
use crate::text::CodePage;

const PRINTABLE: std::ops::Range<u32> = 32..128;
/// What it costs, in likeness, not to count on from the last character. It is usual to leave one
/// out, or to go on at one of the `STARTS`.
const USUAL_JUMP: f32 = 0.5;
const JUMP: f32 = 2.0;
/// Any drawing is this much like some letter, which is no reason to move it.
const CHANCE: f32 = 0.25;
const STARTS: &[u8] = b" !01Aa";
/// As much as half a dozen letters that are plainly others.
const CLEAR_GAIN: f32 = 4.0;

/// What has given the codes so far.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Basis {
    Header,
    Comments,
    Guess,
}

/// Mends the `codes` of these drawings where that is safe. Gives what the user should be told.
pub(super) fn check(
    codes: &mut [u32],
    basis: Basis,
    entries: &[Entry],
    shapes: &[Option<Shape>],
    file: &File,
) -> Option<String> {
    let differs = |other: &[u32]| {
        codes.iter().zip(other).position(|(own, other)| PRINTABLE.contains(own) && own != other)
    };
    let commented = labels::numberings(entries, &file.labels);
    let score = |codes: &[u32]| likeness::score(shapes, codes, 0.5);
    // Comments may stand before, over or after their characters, so any one numbering may agree.
    if basis != Basis::Comments
        && commented.iter().all(|other| differs(other).is_some())
        && let Some(best) =
            commented.iter().max_by(|one, other| score(one).total_cmp(&score(other)))
    {
        let start = character(codes[differs(best)?]);
        let is_better = score(best) > score(codes) + 0.01;
        if is_better {
            codes.iter_mut().zip(best).for_each(|(code, best)| *code = *best);
        }
        let winner = if is_better { "comments" } else { "places" };
        return Some(format!(
            "The comments and the places in the table disagree, first at “{start}”. The drawings speak for the {winner}, so those are used."
        ));
    }

    let start = codes.iter().position(|code| PRINTABLE.contains(code))?;
    // A guess that starts with a letter may run past ASCII only because it is wrong.
    let is_of_letters = basis == Basis::Guess && codes[0] >= 'A'.into();
    let count = codes[start..].iter().take_while(|code| is_of_letters || PRINTABLE.contains(code));
    let count = count.take(PRINTABLE.len()).count().min(shapes.len().saturating_sub(start));
    let (codes, shapes) = (&mut codes[start..start + count], shapes.get(start..start + count)?);
    let (mut by_looks, gain) = by_looks(shapes, codes);
    let first = character(*codes.iter().zip(&by_looks).find(|(one, other)| one != other)?.0);
    let has_twins = (1..count).any(|at| by_looks[..at].contains(&by_looks[at]));
    if basis != Basis::Guess || gain < if has_twins { CLEAR_GAIN } else { 0.15 } {
        return (gain >= CLEAR_GAIN).then(|| format!("From “{first}” on, the drawings look like other characters than the table says. Check the sample."));
    }
    if let Some(blank) = entries[start..][..count]
        .iter()
        .position(Entry::is_blank)
        .filter(|_| !by_looks.contains(&32))
    {
        by_looks[blank] = 32;
    }
    codes.copy_from_slice(&by_looks);
    None
}

/// For a table whose codes are a guess, unless they simply count up.
pub(super) fn unusual_order(codes: &[u32]) -> Option<String> {
    let runs = codes.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
        [32] => "a space".into(),
        [only] => character(*only).to_string(),
        _ => format!("{} to {}", character(run[0]), character(run[run.len() - 1])),
    });
    let runs = Vec::from_iter(runs.take(12));
    (runs.len() > 1).then(|| {
        format!("The characters are placed by their looks, in the order {}.", runs.join(", "))
    })
}

/// The letter beyond ASCII that a comment names for each entry that has a code from 128 to 255.
pub(super) fn named_letters(codes: &[u32], entries: &[Entry], file: &File) -> Vec<Option<char>> {
    let agreeing = |labels: &[Option<u32>]| {
        labels.iter().zip(codes).filter(|(label, code)| **label == Some(**code)).count()
    };
    let style = (0..3)
        .zip(labels::placed(entries, &file.labels))
        .rev()
        .max_by_key(|(_, labels)| agreeing(labels));
    let mut letters = labels::placed(entries, &file.letters);
    let letters = std::mem::take(&mut letters[style.map_or(0, |(style, _)| style)]);
    let named = |(letter, &code): (Option<u32>, &u32)| {
        let (letter, byte) =
            (char::from_u32(letter?)?, u8::try_from(code).ok().filter(|byte| !byte.is_ascii())?);
        // Generators write the code itself, which reads as this letter whatever was meant.
        (!letter.is_ascii()
            && letter != char::from(byte)
            && Some(letter) != CodePage::Western.character(byte))
        .then_some(letter)
    };
    letters.into_iter().zip(codes).map(named).collect()
}

fn character(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The codes that suit these drawings best, by Viterbi's method, and how much better than `codes`.
fn by_looks(shapes: &[Option<Shape>], codes: &[u32]) -> (Vec<u32>, f32) {
    let likeness = |at: usize, code: u32| {
        let like = |character| {
            shapes[at].as_ref().and_then(|shape| shape.likeness(character)).unwrap_or(0.0)
        };
        let own = character(code);
        if own == ' ' && shapes[at].is_none() {
            return CHANCE;
        }
        // Many small fonts have capitals in the places of small letters too.
        like(own).max(like(own.to_ascii_uppercase()) - 0.05)
            - if code != codes[at] && own.is_alphanumeric() { CHANCE } else { 0.0 }
    };
    let jump = |code: u32| if STARTS.contains(&(code as u8)) { USUAL_JUMP } else { JUMP };
    // For each code that the drawings so far may end with: the best score, and the codes that give it.
    let mut paths: Vec<(f32, Vec<u32>)> = vec![(0.0, Vec::new()); PRINTABLE.len()];
    let best = |paths: &[(f32, Vec<u32>)]| {
        paths.iter().max_by(|one, other| one.0.total_cmp(&other.0)).cloned().unwrap_or_default()
    };
    let mut given = 0.0;
    for (at, &own) in codes.iter().enumerate() {
        let leader = best(&paths);
        let step = |code: u32| {
            let jumped =
                (leader.0 - if at == 0 && code == own { 0.0 } else { jump(code) }, &leader.1);
            let after = |back: u32, cost: f32| {
                let last = code.checked_sub(PRINTABLE.start + back).filter(|_| at > 0)?;
                Some((paths[last as usize].0 - cost, &paths[last as usize].1))
            };
            let ways = [after(2, USUAL_JUMP), after(1, 0.0)].into_iter().flatten();
            let (score, before) =
                ways.fold(jumped, |best, it| if it.0 >= best.0 { it } else { best });
            (score + likeness(at, code), [before, &[code][..]].concat())
        };
        paths = PRINTABLE.map(step).collect();
        given +=
            likeness(at, own) - if at > 0 && own != codes[at - 1] + 1 { jump(own) } else { 0.0 };
    }
    let (score, path) = best(&paths);
    (path, score - given)
}
