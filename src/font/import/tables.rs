//! Which arrays of a C file are fonts, and how each may be read.

use super::c_source::{Array, File};
use super::cuts::{self, Cut};
use super::layout::Layout;
use super::reading::Reading;
use super::{ImportError, SourceFont, double_height, headers, quoted};

/// These two bound the time, and what the user is asked to look through.
const MOST_ARRAYS: usize = 64;
const MOST_READINGS: usize = 6;
/// A reading with this share of the best one's score is shown beside it.
const RIVAL: f32 = 0.9;

/// The readings of each array that has any. Those with letters come first, then the longer ones.
pub(super) fn read(file: &File) -> Result<Vec<Vec<SourceFont>>, ImportError> {
    let joined = joined(file);
    let mut arrays: Vec<(&Array, &File)> = Vec::new();
    for file in joined.iter().chain([file]) {
        for array in file.arrays.iter().filter(|array| !array.numbers.is_empty()) {
            let at = arrays.partition_point(|other| other.0.numbers.len() >= array.numbers.len());
            arrays.insert(at, (array, file));
        }
    }
    let (mut fonts, mut pictures, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    let mut refusal = None;
    for (at, &(array, file)) in arrays.iter().enumerate().take(MOST_ARRAYS) {
        // Beside a font, short arrays and those of `int` are pins, notes and the like.
        let is_minor = array.numbers.len() < 8 || array.is_of_type("int");
        match read_array(array, file) {
            Ok(readings) if readings[0].is_legible && (at == 0 || !is_minor) => {
                fonts.push(readings)
            }
            Ok(readings) if at == 0 || !is_minor => pictures.push(readings),
            Ok(_) => {}
            Err(error) => {
                if !is_minor && array.numbers.len() * 8 > arrays[0].0.numbers.len() {
                    notes.push(format!("The array {} is not read: {error}.", quoted(&array.name)));
                }
                refusal.get_or_insert(error);
            }
        }
    }
    if arrays.len() > MOST_ARRAYS {
        notes.push(format!("Only the {MOST_ARRAYS} longest arrays are offered."));
    }
    fonts.append(&mut pictures);
    fonts.iter_mut().flatten().for_each(|font| font.notes.extend_from_slice(&notes));
    if fonts.is_empty() {
        let cause = "no font found: this is neither BDF nor C source with an array of numbers";
        return Err(refusal.unwrap_or_else(|| ImportError::new(cause)));
    }
    Ok(fonts)
}

/// Sketches often give each letter or frame an array of its own. These are those arrays as one.
fn joined(file: &File) -> Option<File> {
    let is_single = |array: &&Array| {
        (5..=8).contains(&array.numbers.len())
            && !array.is_of_type("int")
            && array.check_bytes(&array.numbers).is_ok()
    };
    let singles = || file.arrays.iter().filter(is_single);
    let size = singles().map(|array| array.numbers.len()).max()?;
    let (mut all, mut labels) = (Array::default(), Vec::new());
    for array in singles().filter(|array| array.numbers.len() == size) {
        all.numbers.extend(&array.numbers);
        all.group_ends.push(all.numbers.len());
        all.has_words = array.has_words;
        if let Some(&[letter]) = array.name.rsplit('_').next().map(str::as_bytes) {
            labels.push((array.numbers[size - 1].line, letter.into()));
        }
    }
    all.name = "all".into();
    (all.group_ends.len() > 1).then(|| File { arrays: vec![all], labels, ..File::default() })
}

/// At least one reading, the likeliest first.
fn read_array(array: &Array, file: &File) -> Result<Vec<SourceFont>, ImportError> {
    let (numbers, labels) = (&array.numbers[..], &file.labels[..]);
    array.check_bytes(numbers)?;
    let legible = |cuts: &[Cut]| fonts(array, file, &legible(cuts, labels));
    if array.group_ends.len() <= 1 && !array.has_words {
        let only =
            |cut: &Cut| fonts(array, file, &Reading::each(cut, cut.layout.as_slice(), labels));
        if let Some(font) = headers::own(array, file) {
            return Ok(vec![font?]);
        }
        if let Some(cut) = headers::md_max72xx(array) {
            let fonts = only(&cut?)?;
            return Ok(double_height::joined(&fonts[0]).map_or(fonts, |font| vec![font]));
        }
        match headers::six_bytes(numbers) {
            Some((cut, None)) => return only(&cut),
            Some((cut, Some(mismatch))) => {
                return Some(legible(&[cut])?).filter(|fonts| !fonts.is_empty()).ok_or(mismatch);
            }
            None => {}
        }
    }
    if numbers.len() > 16 && numbers.iter().all(|number| matches!(number.value, 0 | 1)) {
        let cause = "this array has a number for each pixel; pack each row into a byte";
        return Err(numbers[0].error(cause.into()));
    }
    let evident = cuts::evident(array, labels);
    let mut found = legible(&evident)?;
    if found.is_empty() && !array.has_words {
        let mut possible = cuts::possible(numbers);
        possible.extend(headers::unmarked_md_max72xx(numbers));
        found = legible(&possible)?;
    }
    if found.is_empty() {
        let readings = evident.iter().flat_map(|cut| as_pictures(cut, array, labels));
        found = fonts(array, file, &readings.collect::<Vec<_>>())?;
    }
    Some(found).filter(|found| !found.is_empty()).ok_or_else(|| cuts::refusal(numbers))
}

/// The reading that looks most like letters, and its rivals.
fn legible<'a>(cuts: &'a [Cut<'a>], labels: &[(u32, u32)]) -> Vec<Reading<'a>> {
    let mut found: Vec<Reading> = Vec::new();
    for cut in cuts {
        let layouts = cut.layout.map_or_else(|| Layout::all(cut.size), |it| vec![it]);
        for reading in Reading::each(cut, &layouts, labels).into_iter().filter(Reading::is_legible)
        {
            // Of two that are all but equal, the earlier is the more usual.
            found
                .insert(found.partition_point(|other| other.score + 0.01 > reading.score), reading);
        }
    }
    let best = found.first().map_or(0.0, |best| best.score);
    found.retain(|reading| reading.score >= best * RIVAL);
    found
}

/// The usual layouts of drawings that are not letters, which only the user can tell apart.
fn as_pictures<'a>(cut: &'a Cut<'a>, array: &Array, labels: &[(u32, u32)]) -> Vec<Reading<'a>> {
    let (columns, rows, count) = (Layout::COLUMNS, Layout::ROWS, cut.entries.len());
    let layouts = match cut.size {
        _ if cut.layout.is_some() || cut.is_proportional() => vec![columns],
        _ if array.has_words => {
            vec![rows, Layout { is_reversed: true, ..rows.high_first() }, columns]
        }
        8 if count < 95 || array.group_ends.len() > 1 => vec![rows.high_first(), rows, columns],
        3..=8 => vec![columns, rows.high_first(), rows],
        _ => Vec::new(),
    };
    let mut readings = Reading::each(cut, &layouts, labels);
    let is_usual_count = matches!(count, 0..=96 | 128 | 224 | 255 | 256) || array.has_words;
    readings.retain(|reading| reading.is_numbered || is_usual_count);
    readings
}

/// Readings that give the same glyphs count as one.
fn fonts(array: &Array, file: &File, readings: &[Reading]) -> Result<Vec<SourceFont>, ImportError> {
    let mut fonts: Vec<SourceFont> = Vec::new();
    for reading in readings.iter().take(MOST_READINGS) {
        let mut font = reading.font(array, file)?;
        if !font.is_legible {
            font.notes.push(
                "These drawings are not recognised as letters, so their layout is a guess. Add \
                 them only if they look right."
                    .into(),
            );
        }
        if fonts.iter().all(|other| other.glyphs != font.glyphs) {
            fonts.push(font);
        }
    }
    Ok(fonts)
}
