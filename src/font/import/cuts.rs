//! The ways to cut an array into characters.

use super::c_source::{Array, Number};
use super::entry::{Entry, is_blank};
use super::layout::Layout;
use super::{Format, ImportError};
use crate::font::MatrixFont;

/// The bytes that a character may have, where no header says.
const SIZES: std::ops::RangeInclusive<usize> = 3..=32;
const LONGEST_HEADER: usize = 8;

/// An array cut into characters, and what else its form says of them.
pub(super) struct Cut<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The bytes of the longest entry.
    pub size: usize,
    pub format: Option<Format>,
    pub layout: Option<Layout>,
    /// The first code, and how many characters are announced.
    pub range: Option<(u32, usize)>,
    pub rows: Option<i32>,
    pub spacing: Option<usize>,
}

impl<'a> Cut<'a> {
    pub fn new(entries: Vec<Entry<'a>>) -> Self {
        let size = entries.iter().map(|entry| entry.bytes.len()).max().unwrap_or(0);
        Self { entries, size, format: None, layout: None, range: None, rows: None, spacing: None }
    }

    pub fn is_proportional(&self) -> bool {
        self.entries.iter().any(|entry| entry.width.is_some())
    }

    /// Where the space is: a blank with something after it, at the start or at code 32.
    pub fn space(&self) -> Option<usize> {
        let is_blank = |at: usize| self.entries.get(at).map(Entry::is_blank);
        [32, 0]
            .into_iter()
            .find(|&at| (is_blank(at), is_blank(at + 1)) == (Some(true), Some(false)))
    }

    fn even(numbers: &'a [Number], size: usize) -> Option<Self> {
        (SIZES.contains(&size) && numbers.len() / size <= MatrixFont::MAX_GLYPHS)
            .then(|| Self::with_widths(numbers.chunks_exact(size).map(Entry::new).collect()))
    }

    /// Takes out a code, a width, or a width and a height, if every entry has one.
    fn with_widths(mut entries: Vec<Entry<'a>>) -> Self {
        // Among this many drawings, a pattern in the first or last bytes is no accident.
        let are_many = entries.len() >= 16;
        let steps = entries.windows(2).filter(|pair| pair[0].byte(0) + 1 == pair[1].byte(0));
        if are_many
            && steps.count() * 2 > entries.len()
            && entries.iter().all(|it| it.byte(0) >= 32)
        {
            for entry in &mut entries {
                (entry.code, entry.bytes) = (Some(entry.byte(0) as u32), &entry.bytes[1..]);
            }
        }
        let all = |holds: &dyn Fn(&Entry) -> bool| entries.iter().all(holds);
        let is_padded = |skip: usize| {
            all(&|entry| entry.bytes.get(skip + entry.byte(0)..).is_some_and(is_blank))
                && !all(&|entry| is_blank(&entry.bytes[skip..]))
        };
        let is_width = |entry: &Entry, at| {
            entry.bytes.len() > 3 && (1..=entry.bytes.len().max(9)).contains(&entry.byte(at))
        };
        let height = entries.first().map_or(0, |entry| entry.byte(1));
        let has_heights = (3..=8).contains(&height)
            && all(&|entry| entry.byte(1) == height && entry.byte(0) + 2 <= entry.bytes.len());
        if has_heights && (are_many || is_padded(2)) {
            entries.iter_mut().for_each(|entry| *entry = entry.after(2, entry.byte(0)));
            return Self { layout: Some(Layout::COLUMNS), ..Self::new(entries) };
        }
        if is_padded(1) || (are_many && all(&|entry| is_width(entry, 0))) {
            entries.iter_mut().for_each(|entry| *entry = entry.after(1, entry.byte(0)));
        } else if are_many && all(&|entry| is_width(entry, entry.bytes.len().wrapping_sub(1))) {
            for entry in &mut entries {
                let last = entry.bytes.len() - 1;
                (entry.width, entry.bytes) = (Some(entry.byte(last)), &entry.bytes[..last]);
            }
        }
        Self::new(entries)
    }
}

pub(super) fn lines(numbers: &[Number]) -> impl Iterator<Item = &[Number]> {
    numbers.chunk_by(|one, next| one.line == next.line)
}

/// The length that at least half of the lines have, or 0.
fn usual_line(numbers: &[Number]) -> usize {
    let mut counts = [0; *SIZES.end() + 2];
    lines(numbers).for_each(|line| counts[line.len().min(*SIZES.end() + 1)] += 1);
    let total: usize = counts.iter().sum();
    counts[..=*SIZES.end()].iter().rposition(|count| count * 2 >= total).unwrap_or(0)
}

/// The cuts that braces, declared sizes, the count or the lines speak for, the likeliest first.
pub(super) fn evident<'a>(array: &'a Array, labels: &[(u32, u32)]) -> Vec<Cut<'a>> {
    let (numbers, count) = (&array.numbers[..], array.numbers.len());
    if array.has_words {
        return vec![Cut::new(numbers.chunks(8).map(Entry::new).collect())];
    }
    if array.group_ends.len() > 1 {
        let mut start = 0;
        let group = |&end: &usize| Entry::new(&numbers[std::mem::replace(&mut start, end)..end]);
        let groups = array.group_ends.iter().map(group).filter(|group| !group.bytes.is_empty());
        let cut = Cut::with_widths(groups.collect());
        return Vec::from_iter((cut.size <= 2 * SIZES.end()).then_some(cut));
    }
    let mut cuts: Vec<Cut> = Vec::new();
    let line = usual_line(numbers);
    let is_labelled =
        |line: &&[Number]| labels.binary_search_by_key(&line[0].line, |label| label.0).is_ok();
    let is_ragged = lines(numbers).any(|it| it.len() != line);
    if is_ragged
        && lines(numbers).all(|it| it.len() <= *SIZES.end())
        && lines(numbers).filter(is_labelled).count() * 2 > lines(numbers).count()
        && (line == 0 || odd_line(numbers).is_some() || lines(numbers).all(|it| is_labelled(&it)))
    {
        let mut cut = Cut::with_widths(lines(numbers).map(Entry::new).collect());
        cut.entries.iter_mut().for_each(|it| it.width = it.width.or(Some(it.bytes.len())));
        cuts.push(cut);
    }
    let of_ascii = [95, 96].map(|glyphs| if count % glyphs == 0 { count / glyphs } else { 0 });
    let by_lines = match line {
        _ if count <= 8 => count,
        1 if !lines(numbers).all(|line| is_labelled(&line)) => 8,
        _ if is_ragged => 0,
        _ => line,
    };
    let mut sizes = Vec::new();
    for size in [array.row_length, of_ascii[0], by_lines, of_ascii[1], named_width(&array.name)] {
        if count.is_multiple_of(size) && !sizes.contains(&size) {
            sizes.push(size);
        }
    }
    cuts.extend(sizes.into_iter().filter_map(|size| Cut::even(numbers, size)));
    if (cuts.is_empty() || (line == count && count > 10)) && odd_line(numbers).is_none() {
        let even = (3..=8).filter(|size| count % size == 0).filter_map(|it| Cut::even(numbers, it));
        cuts.extend(even.filter(|cut| cut.space().is_some()));
    }
    cuts
}

/// The 5 of `font5x7`, or 0.
fn named_width(name: &str) -> usize {
    let size = |(at, _): (usize, &str)| {
        let before = name[..at].rsplit(|c: char| !c.is_ascii_digit()).next()?;
        name[at + 1..].starts_with(|c: char| c.is_ascii_digit()).then(|| before.parse().ok())?
    };
    name.match_indices(['x', 'X']).find_map(size).unwrap_or(0)
}

/// Every even cut, with or without a short header and a closing zero. Only the look of the
/// characters can speak for one of these.
pub(super) fn possible(numbers: &[Number]) -> Vec<Cut<'_>> {
    let line = usual_line(numbers);
    let before_lines: usize =
        lines(numbers).map(<[_]>::len).take_while(|&length| length != line).sum();
    let is_out_of_step = odd_line(numbers).is_some();
    let cut = |size: usize| {
        let is_header = |&skip: &usize| {
            let names_a_size = |n: &Number| [size, size / 2, 8].contains(&(n.value as usize));
            (1..=LONGEST_HEADER).contains(&skip) && numbers[..skip].iter().any(names_a_size)
        };
        let fits = |body: &&[Number]| {
            let rest = body.chunks_exact(size).remainder();
            rest.len() <= 1 && is_blank(rest)
        };
        let after = |skip| Some(skip).filter(is_header).map(|skip| &numbers[skip..]);
        let bodies = [after(before_lines), Some(numbers), after(numbers.len() % size)];
        Cut::even(bodies.into_iter().flatten().find(fits)?, size)
    };
    SIZES.filter(|&size| !(is_out_of_step && size == line)).filter_map(cut).collect()
}

/// A line amid the table that puts those after it out of step.
fn odd_line(numbers: &[Number]) -> Option<&[Number]> {
    let usual = usual_line(numbers);
    let mut rest = lines(numbers).skip_while(|line| line.len() != usual);
    rest.find(|line| line.len() % usual != 0).filter(|_| rest.next().is_some())
}

/// Why no cut is good.
pub(super) fn refusal(numbers: &[Number]) -> ImportError {
    let (usual, count) = (usual_line(numbers), numbers.len());
    match odd_line(numbers) {
        Some(line) => {
            line[0].error(format!("this line has {} numbers, where most have {usual}", line.len()))
        }
        None => numbers[0].error(format!(
            "these {count} numbers do not make characters in any known layout; if they are a \
             font, give each character a line or braces of its own"
        )),
    }
}
