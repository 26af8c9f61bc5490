//! Tables as spreadsheets publish and save them.

use std::cmp::Reverse;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::Pace;
use super::table::Table;
use crate::text;

/// Of two that fit alike, the earlier is less likely to be part of a cell.
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// What the separator and the header are worked out from.
const SAMPLE_ROWS: usize = 60;
const SAMPLE_BYTES: usize = 32 * 1024;
const MOST_COLUMNS: usize = 256;
/// No text has it, so each line is one cell.
const NO_SEPARATOR: u8 = 0xFF;

/// The rows under the header. Any text gives a table, if only of one column.
pub(super) async fn read(text: &str) -> Table {
    // Excel writes this line, and obeys it.
    let (text, separators) = match text.split_once('\n') {
        Some((line, rest)) if line.len() == 5 && line.starts_with("sep=") => {
            (rest, &line.as_bytes()[4..])
        }
        _ => (text, &SEPARATORS[..]),
    };
    let layouts = separators.iter().filter_map(|&separator| Layout::of(text, separator));
    let best = layouts.min_by_key(|layout| Reverse(layout.agreeing));
    let layout = best.unwrap_or_else(|| Layout::one_column(text));

    let (mut table, mut pace, mut rows) =
        (Table::default(), Pace::default(), Rows::new(text, layout.separator));
    rows.by_ref().take(layout.skipped).for_each(drop);
    while let Some(row) = rows.next() {
        row.iter().for_each(|cell| table.add_cell(cell));
        table.end_row();
        pace.reach(text.len() - rows.rest.len()).await;
    }
    table.names = layout.names;
    table
}

struct Layout {
    separator: u8,
    /// How many rows of the sample have the usual number of cells.
    agreeing: usize,
    /// The titles and the header.
    skipped: usize,
    names: Vec<String>,
}

impl Layout {
    fn of(text: &str, separator: u8) -> Option<Self> {
        let rows = sample(text, separator);
        let (width, agreeing) = commonest(&Vec::from_iter(rows.iter().map(Vec::len)))?;
        // An index column often has no name.
        let filled = |row: &Vec<String>| 1 + row[1..].iter().filter(|it| !it.is_empty()).count();
        let usual =
            commonest(&Vec::from_iter(rows.iter().map(filled))).map_or(1, |(usual, _)| usual);
        // A title has fewer cells than the table, even where it is filled up with empty ones.
        let is_whole = |row: &Vec<String>| {
            filled(row) >= usual || row.len() >= width && 2 * filled(row) > usual
        };
        let first = rows.iter().position(is_whole)?;
        let is_data = |row: &[String]| row.iter().all(|it| it.is_empty() || is_number(it));
        let has_header = rows.len() > first + 1 && !is_data(&rows[first]);
        // One column whose cells have a comma here and there, perhaps a decimal one.
        let is_chance =
            agreeing * 2 < rows.len() - first || first > 0 && !has_header && separator == b',';
        let widest = rows[first..].iter().map(Vec::len).fold(width, usize::max);
        let header = if has_header { &rows[first][..] } else { &[] };
        let skipped = first + usize::from(has_header);
        (!is_chance).then(|| Self { separator, agreeing, skipped, names: names(header, widest) })
    }

    fn one_column(text: &str) -> Self {
        let rows = sample(text, NO_SEPARATOR);
        let header = rows.first().filter(|row| rows.len() > 1 && !is_number(&row[0]));
        let names = names(header.map_or(&[], |row| row), 1);
        Self { separator: NO_SEPARATOR, agreeing: 0, skipped: header.is_some().into(), names }
    }
}

fn sample(text: &str, separator: u8) -> Vec<Vec<String>> {
    let end = (0..=SAMPLE_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    Rows::new(&text[..end.unwrap_or(0)], separator).take(SAMPLE_ROWS).collect()
}

fn is_number(cell: &str) -> bool {
    text::number(cell, false).is_some()
}

/// Of the counts over 1, with how often it occurs. In a tie the larger wins.
fn commonest(counts: &[usize]) -> Option<(usize, usize)> {
    let times = |count| counts.iter().filter(|&&other| other == count).count();
    let candidates = counts.iter().filter(|&&count| count > 1).map(|&count| (times(count), count));
    candidates.max().map(|(times, count)| (count, times))
}

/// A column whose heading is missing, or is an earlier one's, goes by its number.
fn names(header: &[String], width: usize) -> Vec<String> {
    let name = |at: usize| {
        let heading = header.get(at).filter(|it| !it.is_empty() && !header[..at].contains(it));
        heading.map_or_else(|| (at + 1).to_string(), |it| it.replace('\n', " "))
    };
    (0..width).map(name).collect()
}

/// The rows that have anything in them, with their cells trimmed.
struct Rows<'a> {
    reader: Reader,
    rest: &'a [u8],
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        Self { reader: ReaderBuilder::new().delimiter(separator).build(), rest: text.as_bytes() }
    }
}

impl Iterator for Rows<'_> {
    type Item = Vec<String>;

    fn next(&mut self) -> Option<Vec<String>> {
        let (mut row, mut cell, mut buffer) = (Vec::<String>::new(), Vec::new(), [0; 256]);
        let mut is_at_start = true;
        loop {
            // After `, ` a quote would count as a letter.
            while std::mem::take(&mut is_at_start) && self.rest.first() == Some(&b' ') {
                (self.rest, is_at_start) = (&self.rest[1..], true);
            }
            let (result, taken, written) = self.reader.read_field(self.rest, &mut buffer);
            self.rest = &self.rest[taken..];
            cell.extend(&buffer[..written]);
            match result {
                ReadFieldResult::End => return None,
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
                ReadFieldResult::Field { record_end } => {
                    if row.len() < MOST_COLUMNS {
                        row.push(String::from_utf8_lossy(&cell).trim().into());
                    }
                    cell.clear();
                    is_at_start = true;
                    if record_end && row.iter().any(|cell| !cell.is_empty()) {
                        return Some(row);
                    } else if record_end {
                        row.clear();
                    }
                }
            }
        }
    }
}
