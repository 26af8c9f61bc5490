//! C tables that say what they are: our own, MD_MAX72XX's, and those of DMD and SSD1306Ascii.

use super::c_source::{Array, File, Number};
use super::cuts::{Cut, lines};
use super::entry::Entry;
use super::layout::{Layout, Scan};
use super::source::Glyph;
use super::{Format, ImportError, SourceFont};
use crate::font::MatrixFont;
use crate::font::export::{C_TABLE_MARK, C_TABLE_VERSIONS};
use crate::frame::{Pixels, TallColumns};

const MD_HEADER_MARK: usize = b'F' as usize;

fn bytes(numbers: &[Number]) -> impl Iterator<Item = usize> {
    numbers.iter().map(|number| usize::from(number.value as u8))
}

fn head(numbers: &[Number]) -> Vec<usize> {
    bytes(numbers).take(7).collect()
}

/// `None` for a table in another format, here and below.
pub(super) fn own(array: &Array, file: &File) -> Option<Result<SourceFont, ImportError>> {
    let [g, l, version, rows, spacing, ..] = head(&array.numbers)[..] else { return None };
    let read = || {
        if !C_TABLE_VERSIONS.contains(&version) {
            let cause = format!("table version {version} needs a newer Glowline");
            return Err(array.numbers[2].error(cause));
        }
        let name = file.name.as_ref().unwrap_or(&array.name);
        let mut font = SourceFont::new(Format::GlowlineTable, name);
        let spacing = spacing.min(MatrixFont::MAX_SPACING);
        font.spacing = Some(spacing);
        font.include_rows(0..rows as i32);
        let bands = if version == 1 { 1 } else { Pixels::bands_for(rows.min(Pixels::MAX_HEIGHT)) };
        for entry in counted(&array.numbers[5..], 3, bands)? {
            let code = bytes(&entry.bytes[..3]).fold(0, |code, byte| code << 8 | byte as u32);
            let held = Vec::from_iter(bytes(&entry.bytes[4..]).map(|byte| byte as u8));
            let columns = Vec::from_iter(TallColumns::of(&held, held.len() / bands));
            font.add(Glyph::from_columns(code, &columns, spacing))
                .map_err(|cause| entry.bytes[0].error(cause))?;
        }
        Ok(font)
    };
    ([g, l] == C_TABLE_MARK.map(usize::from)).then(read)
}

pub(super) fn md_max72xx(array: &Array) -> Option<Result<Cut<'_>, ImportError>> {
    let numbers = &array.numbers[..];
    let range = |first: usize, last: usize| Some((first as u32, (last + 1).saturating_sub(first)));
    let (skip, range, rows) = match head(numbers)[..] {
        [MD_HEADER_MARK, 2, a, b, c, d, rows] => (7, range(a << 8 | b, c << 8 | d), rows),
        [MD_HEADER_MARK, 1, first, last, rows, ..] => (5, range(first, last), rows),
        [MD_HEADER_MARK, 0, ..] => (2, None, 0),
        _ if array.is_of_type("fontType_t") || has_counted_lines(numbers) => (0, None, 0),
        _ => return unmarked_md_max72xx(numbers).filter(|cut| cut.range.is_some()).map(Ok),
    };
    let rows = (rows > 0).then_some(rows.min(8) as i32);
    Some(md_cut(&numbers[skip..]).map(|cut| Cut { range: range.or(cut.range), rows, ..cut }))
}

/// Any numbers that happen to be widths, each with its columns.
pub(super) fn unmarked_md_max72xx(numbers: &[Number]) -> Option<Cut<'_>> {
    md_cut(numbers).ok().filter(|cut| cut.size <= MatrixFont::MAX_WIDTH)
}

/// A table without a header holds the codes 0 to 255, unless it is only a piece of one.
fn md_cut(numbers: &[Number]) -> Result<Cut<'_>, ImportError> {
    let mut entries = counted(numbers, 0, 1)?;
    entries.iter_mut().for_each(|entry| *entry = entry.after(1, entry.bytes.len() - 1));
    Ok(Cut {
        format: Some(Format::MdMax72xx),
        layout: Some(Layout::COLUMNS),
        range: (entries.len() == 256).then_some((0, 256)),
        ..Cut::new(entries)
    })
}

/// Lines that are all filled up to one length are another format, though the widest look alike.
fn has_counted_lines(numbers: &[Number]) -> bool {
    let long_lines = || lines(numbers).filter(|line| line.len() > 1);
    let counted = long_lines().filter(|line| starts_with_its_width(line)).count();
    let is_filled_up = || long_lines().map(<[_]>::len).min() == long_lines().map(<[_]>::len).max();
    let total = long_lines().count();
    counted * 2 > total && (counted == total || !is_filled_up())
}

fn starts_with_its_width(line: &[Number]) -> bool {
    line[0].value as usize == line.len() - 1
}

/// Entries of `prefix` bytes, a width and that many columns.
fn counted(numbers: &[Number], prefix: usize, bands: usize) -> Result<Vec<Entry<'_>>, ImportError> {
    let (mut entries, mut rest) = (Vec::new(), numbers);
    while let Some(&start) = rest.first() {
        let length =
            rest.get(prefix).map(|width| prefix + 1 + bands * usize::from(width.value as u8));
        let Some((entry, after)) = length.and_then(|length| rest.split_at_checked(length)) else {
            // One wrong width puts all that follows out of step, so look for where that began.
            let mut suspects = lines(numbers).filter(|line| !starts_with_its_width(line));
            let suspect = suspects.next().filter(|_| prefix == 0).map_or(start, |line| line[0]);
            return Err(suspect.error("this character's width does not match its columns".into()));
        };
        if entries.len() == MatrixFont::MAX_GLYPHS {
            return Err(start.error(SourceFont::too_many()));
        }
        entries.push(Entry::new(entry));
        rest = after;
    }
    Ok(entries)
}

/// A table that starts with its size in two bytes, a width, a height, a first code and a count.
/// Unless the size is 0 or 1, the width of each character follows. The error comes with it if the
/// table is not as long as its header says, which is common where characters were added by hand.
pub(super) fn six_bytes(numbers: &[Number]) -> Option<(Cut<'_>, Option<ImportError>)> {
    let [high, low, width @ 1..=64, height @ 1..=64, first, count @ 1..=255, _] = head(numbers)[..]
    else {
        return None;
    };
    let (size, body, pages) = (high << 8 | low, &numbers[6..], height.div_ceil(8));
    let is_fixed = size <= 1 || body.len() == count * width * pages;
    let (widths, mut rest) = body.split_at(if is_fixed { 0 } else { count.min(body.len()) });
    let columns = if is_fixed { count * width } else { bytes(widths).sum() };
    let needed = columns * pages + if is_fixed { 0 } else { count };
    let has_size_line = lines(numbers).next()?.len() == 2;
    if needed != body.len() && !has_size_line && (size > 1 || first != 32) {
        return None;
    }
    let (mut entries, mut widths) = (Vec::new(), bytes(widths));
    while let Some(width) = if is_fixed { Some(width) } else { widths.next() }
        && let Some((entry, after)) = rest.split_at_checked(width * pages)
        && entries.len() < count
    {
        entries.push(Entry::new(entry).after(0, width));
        rest = after;
    }
    let shift = if is_fixed { 0 } else { pages * 8 - height };
    let cut = Cut {
        format: Some(Format::FontCreator),
        layout: Some(Layout::low_first(Scan::Pages { count: pages, shift })),
        range: Some((first as u32, count)),
        rows: Some(height as i32),
        spacing: Some(usize::from(size != 1)),
        ..Cut::new(entries)
    };
    let mismatch = format!(
        "this {} should have {needed} bytes after its header, but has {}",
        Format::FontCreator,
        body.len()
    );
    Some((cut, (needed != body.len()).then(|| numbers[0].error(mismatch))))
}
