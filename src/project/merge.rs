//! Joining what two tabs have made of one project at the same time.

use std::collections::BTreeSet;

use super::{Counter, Display, NamedValue, Project, Source};

/// The value that one side has changed the base to. `None` if each has changed it its own way.
fn pick<T: Clone + PartialEq>([base, ours, theirs]: [&T; 3]) -> Option<T> {
    if theirs == base || theirs == ours {
        Some(ours.clone())
    } else {
        (ours == base).then(|| theirs.clone())
    }
}

/// Item by item while the three lists have the same items, and otherwise as a whole.
fn pick_each<T: Clone + PartialEq>(
    lists: [&Vec<T>; 3],
    is_same: fn(&T, &T) -> bool,
    merge: fn([&T; 3]) -> Option<T>,
) -> Option<Vec<T>> {
    let base = lists[0];
    let is_like_base = |list: &&Vec<T>| {
        list.len() == base.len() && list.iter().zip(base).all(|(one, other)| is_same(one, other))
    };
    if !lists.iter().all(is_like_base) {
        return pick(lists);
    }
    (0..base.len()).map(|at| merge(lists.map(|list| &list[at]))).collect()
}

impl Project {
    /// Both sides' changes to `base`, unless they clash. What is unchanged is shared with `ours`.
    pub fn merged(base: &Self, ours: &Self, theirs: &Self) -> Option<Self> {
        let all = [base, ours, theirs];
        let merged = Self {
            name: pick(all.map(|it| &it.name))?,
            displays: pick_each(all.map(|it| &it.displays), |a, b| a.id == b.id, merged_display)?,
            values: pick_each(all.map(|it| &it.values), |a, b| a.name == b.name, merged_value)?,
            fonts: pick(all.map(|it| &it.fonts))?,
            language: pick(all.map(|it| &it.language))?,
            controls: pick(all.map(|it| &it.controls))?,
            broker: pick(all.map(|it| &it.broker))?,
        };
        merged.check().is_ok().then_some(merged)
    }
}

/// Counts and times never clash, as a game must not split in two. Both sides' counting counts.
fn merged_value(all: [&NamedValue; 3]) -> Option<NamedValue> {
    let [base, ours, theirs] = all.map(|value| &value.source);
    let running = match (base, ours, theirs) {
        (Source::Counter(base), Source::Counter(ours), Source::Counter(theirs)) => {
            let count = ours.count + theirs.count - base.count;
            Source::Counter(Counter { count, ..base.clone() })
        }
        _ if base.is_clock() && base.holds_the_same_as(ours) => theirs.clone(),
        _ if base.is_clock() => ours.clone(),
        _ => return pick(all),
    };
    let setups = all.map(|value| {
        let mut value = value.clone();
        value.source.keep_state_of(&running);
        value
    });
    let mut merged = pick(setups.each_ref())?;
    merged.source.keep_state_of(&running);
    Some(merged)
}

fn merged_display(all: [&Display; 3]) -> Option<Display> {
    let mut merged = Display {
        id: all[0].id,
        name: pick(all.map(|it| &it.name))?,
        device: pick(all.map(|it| &it.device))?,
        contents: Default::default(),
        mirrors: pick(all.map(|it| &it.mirrors))?,
        colour: pick(all.map(|it| &it.colour))?,
        brightness: pick(all.map(|it| &it.brightness))?,
        auto_brightness: pick(all.map(|it| &it.auto_brightness))?,
        brightness_schedule: pick(all.map(|it| &it.brightness_schedule))?,
        board: pick(all.map(|it| &it.board))?,
        looks_right: pick(all.map(|it| &it.looks_right))?,
        labels_zones: pick(all.map(|it| &it.labels_zones))?,
    };
    for zone in BTreeSet::from_iter(all.iter().flat_map(|it| it.contents.keys().copied())) {
        let content = pick(all.map(|it| it.contents.get(&zone)).each_ref())?;
        merged.contents.extend(content.map(|content| (zone, content.clone())));
    }
    Some(merged)
}
