//! Which characters a table holds, where only its comments say so.

use super::entry::Entry;

/// The codes that the `labels` of lines give, in each way that they can be [`placed`].
pub(super) fn numberings(entries: &[Entry], labels: &[(u32, u32)]) -> Vec<Vec<u32>> {
    placed(entries, labels).iter().filter_map(|labels| codes(labels)).collect()
}

/// The label at the end of each entry, the one at its start, and the one above it.
pub(super) fn placed(entries: &[Entry], labels: &[(u32, u32)]) -> [Vec<Option<u32>>; 3] {
    let last_in = |first: u32, last: u32| {
        let label = labels[..labels.partition_point(|label| label.0 <= last)].last()?;
        (label.0 >= first).then_some(label.1)
    };
    let mut places: [Vec<Option<u32>>; 3] = Default::default();
    let mut previous = entries.first().map_or(0, |entry| entry.lines[0].saturating_sub(3));
    for &Entry { lines: [first, last], code, .. } in entries {
        places[0].push(code.or(last_in(last, last)));
        places[1].push(last_in(first, first).filter(|_| first < last));
        places[2].push(last_in(previous + 1, first.saturating_sub(1)));
        previous = last;
    }
    places
}

/// `None` unless most entries have a label. One without follows its neighbour.
fn codes(labels: &[Option<u32>]) -> Option<Vec<u32>> {
    let is_most = |count: usize| count * 2 > labels.len();
    let start = |(at, label): (usize, &Option<u32>)| Some((*label)?.wrapping_sub(at as u32));
    let mut starts: Vec<u32> = labels.iter().enumerate().filter_map(start).collect();
    let mut next = *starts.first().filter(|_| is_most(starts.len()))?;
    let mut codes = Vec::new();
    for label in labels {
        let code = label.unwrap_or(next);
        codes.push(code);
        next = code.wrapping_add(1);
    }
    let mut sorted = codes.clone();
    sorted.sort_unstable();
    if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
        // A character that is named twice is a slip, if most labels count up from one start.
        starts.sort_unstable();
        let start = starts[starts.len() / 2];
        let agreeing = starts.iter().filter(|&&other| other == start).count();
        let count = Some(labels.len() as u32).filter(|_| is_most(agreeing))?;
        codes = (start..start.checked_add(count)?).collect();
    }
    codes.iter().all(|&code| code <= char::MAX.into()).then_some(codes)
}
