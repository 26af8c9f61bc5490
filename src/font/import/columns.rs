//! C tables with a byte for each column: MD_MAX72XX's, plain ones and our own.

use super::c_source::{Array, File, Number};
use super::source::Glyph;
use super::{Format, ImportError, SourceFont, labels, quoted};
use crate::font::MatrixFont;
use crate::font::export::{C_TABLE_MARK, C_TABLE_VERSION};

/// Latin-1, as the web knows it.
pub(super) const USUAL_CODE_PAGE: &str = "windows-1252";
const MD_HEADER_MARK: i32 = b'F' as i32;

/// The columns of one character, and the line where they end.
struct Entry<'a> {
    columns: &'a [Number],
    line: u32,
}

/// Reads the file's longest array.
pub(super) fn read(file: &File) -> Result<SourceFont, ImportError> {
    let longest = file.arrays.iter().rev().max_by_key(|array| array.numbers.len());
    let array = longest.filter(|array| !array.numbers.is_empty()).ok_or_else(|| {
        ImportError::new("no font found: this is neither BDF nor C source with an array of numbers")
    })?;
    array.check_bytes(&array.numbers)?;
    let mut font = read_array(array, file)?;
    if file.arrays.iter().filter(|other| other.numbers.len() * 8 > array.numbers.len()).count() > 1
    {
        let name = quoted(&array.name);
        font.notes.push(format!("The file has several arrays. This is the longest, {name}."));
    }
    Ok(font)
}

fn read_array(array: &Array, file: &File) -> Result<SourceFont, ImportError> {
    let numbers = &array.numbers[..];
    let head: Vec<i32> = numbers.iter().take(7).map(|number| number.value & 0xFF).collect();
    let table = |format| Table { font: SourceFont::new(format, &array.name), file };
    if array.group_ends.len() > 1 {
        let (table, groups) = (table(Format::PlainColumns), groups(array));
        return match without_widths(&groups) {
            Some(entries) => table.read_proportional(&entries, None, 0),
            None => table.read_plain(groups),
        };
    }
    let md = table(Format::MdMax72xx);
    match head[..] {
        [g, l, version, rows, spacing, ..] if [g, l] == C_TABLE_MARK.map(i32::from) => {
            if version != i32::from(C_TABLE_VERSION) {
                return Err(
                    numbers[2].error(format!("table version {version} needs a newer Glowline"))
                );
            }
            table(Format::GlowlineTable).read_own(&numbers[5..], rows, spacing as usize)
        }
        [MD_HEADER_MARK, 2, a, b, c, d, rows] => {
            md.read_proportional(&counted(&numbers[7..], 0)?, Some((a << 8 | b, c << 8 | d)), rows)
        }
        [MD_HEADER_MARK, 1, first, last, rows, ..] => {
            md.read_proportional(&counted(&numbers[5..], 0)?, Some((first, last)), rows)
        }
        [MD_HEADER_MARK, 0, ..] => md.read_proportional(&counted(&numbers[2..], 0)?, None, 0),
        _ if array.is_of_type("fontType_t") || looks_like_md(numbers) => {
            md.read_proportional(&counted(numbers, 0)?, None, 0)
        }
        _ => table(Format::PlainColumns).read_plain(runs(numbers)?),
    }
}

fn lines(numbers: &[Number]) -> impl Iterator<Item = &[Number]> {
    numbers.chunk_by(|one, next| one.line == next.line)
}

fn starts_with_its_width(line: &[Number]) -> bool {
    line[0].value as usize == line.len() - 1
}

fn looks_like_md(numbers: &[Number]) -> bool {
    let fitting =
        lines(numbers).filter(|line| starts_with_its_width(line) && line.len() > 1).count();
    let is_narrow = |entry: &Entry| entry.columns.len() <= MatrixFont::MAX_WIDTH;
    fitting * 2 > lines(numbers).filter(|line| line.len() > 1).count()
        || (!lines(numbers).all(|line| line.len() == 5)
            && counted(numbers, 0).is_ok_and(|entries| entries.iter().all(is_narrow)))
}

/// Entries of `prefix` bytes, a width and that many columns. The prefix stays in the entry.
fn counted(numbers: &[Number], prefix: usize) -> Result<Vec<Entry<'_>>, ImportError> {
    let (mut entries, mut rest) = (Vec::new(), numbers);
    while let Some(&start) = rest.first() {
        let length = rest.get(prefix).map(|width| prefix + 1 + usize::from(width.value as u8));
        let Some((entry, after)) = length.and_then(|length| rest.split_at_checked(length)) else {
            // One wrong width puts all that follows out of step, so look for where that began.
            let mut suspects = lines(numbers).filter(|line| !starts_with_its_width(line));
            let suspect = suspects.next().filter(|_| prefix == 0).map_or(start, |line| line[0]);
            return Err(suspect.error("this character's width does not match its columns".into()));
        };
        let columns = if prefix == 0 { &entry[1..] } else { entry };
        entries.push(Entry { columns, line: entry[entry.len() - 1].line });
        rest = after;
    }
    Ok(entries)
}

/// Each character in its own braces.
fn groups(array: &Array) -> Vec<Entry<'_>> {
    let mut start = 0;
    let group = |&end: &usize| {
        let columns = &array.numbers[std::mem::replace(&mut start, end)..end];
        Some(Entry { columns, line: columns.last()?.line })
    };
    array.group_ends.iter().filter_map(group).collect()
}

/// The columns of groups such as `{3, 28, 34, 65}`, if all start with a width and have only
/// padding after that many columns.
fn without_widths<'a>(groups: &[Entry<'a>]) -> Option<Vec<Entry<'a>>> {
    let is_blank = |numbers: &[Number]| numbers.iter().all(|number| number.value == 0);
    let without_width = |group: &Entry<'a>| {
        let (width, rest) = group.columns.split_first()?;
        let (columns, padding) = rest.split_at_checked(width.value as usize)?;
        is_blank(padding).then_some(Entry { columns, line: group.line })
    };
    let entries: Vec<Entry> = groups.iter().map(without_width).collect::<Option<_>>()?;
    entries.iter().any(|entry| !is_blank(entry.columns)).then_some(entries)
}

/// Five columns for each character, or six where every line has six.
fn runs(numbers: &[Number]) -> Result<Vec<Entry<'_>>, ImportError> {
    let width = if lines(numbers).all(|line| line.len() == 6) { 6 } else { 5 };
    if !numbers.len().is_multiple_of(width) {
        let odd = lines(numbers).find(|line| line.len() % width != 0).unwrap_or(numbers)[0];
        let count = numbers.len();
        return Err(
            odd.error(format!("the array's {count} numbers are not 5 columns for each character"))
        );
    }
    Ok(numbers
        .chunks(width)
        .map(|columns| Entry { columns, line: columns[width - 1].line })
        .collect())
}

fn bytes(numbers: &[Number]) -> impl Iterator<Item = u8> {
    numbers.iter().map(|number| number.value as u8)
}

struct Table<'a> {
    font: SourceFont,
    file: &'a File,
}

impl Table<'_> {
    fn read_own(
        mut self,
        numbers: &[Number],
        rows: i32,
        spacing: usize,
    ) -> Result<SourceFont, ImportError> {
        let spacing = spacing.min(MatrixFont::MAX_SPACING);
        self.font.spacing = Some(spacing);
        self.font.include_rows(0..rows);
        if let Some(name) = &self.file.name {
            self.font.name.clone_from(name);
        }
        for entry in counted(numbers, 3)? {
            let code = bytes(&entry.columns[..3]).fold(0, |code, byte| code << 8 | u32::from(byte));
            self.add(Glyph::from_columns(code, bytes(&entry.columns[4..]), spacing), &entry)?;
        }
        Ok(self.font)
    }

    /// A table without a header holds the codes 0 to 255, unless it is only a piece of one.
    fn read_proportional(
        mut self,
        entries: &[Entry],
        range: Option<(i32, i32)>,
        rows: i32,
    ) -> Result<SourceFont, ImportError> {
        let range = range.or((entries.len() == 256).then_some((0, 255)));
        let codes = match range {
            Some((first, last)) => (first as u32..=last as u32).collect(),
            None => self.unstated_codes(entries),
        };
        if codes.len() != entries.len() {
            let (announced, found) = (codes.len(), entries.len());
            let note =
                format!("The header announces {announced} characters; the table has {found}.");
            self.font.notes.push(note);
        }
        self.font.spacing = Some(1);
        self.font.include_rows(0..if rows == 0 { 7 } else { rows.min(8) });
        if codes.iter().all(|&code| code < 256) {
            self.font.code_page = Some(USUAL_CODE_PAGE.into());
        }
        for (entry, code) in
            entries.iter().zip(codes).filter(|(entry, _)| !entry.columns.is_empty())
        {
            self.add(Glyph::from_columns(code, bytes(entry.columns), 1), entry)?;
        }
        Ok(self.font)
    }

    fn read_plain(mut self, entries: Vec<Entry>) -> Result<SourceFont, ImportError> {
        // Tables of eight or more bytes a character nearly always hold rows.
        if let Some(Entry { columns, line }) = entries.iter().find(|e| e.columns.len() > 7) {
            let cause = format!("this character has {} bytes, not 5 columns", columns.len());
            return Err(ImportError::at(*line as usize, cause));
        }
        // C fills a short group, such as `{0}`, with zeros.
        let width = entries.iter().map(|entry| entry.columns.len()).max().unwrap_or(0);
        // A table of six columns has its spacing in it.
        let spacing = usize::from(width <= 5);
        self.font.include_rows(0..7);
        self.font.code_page = Some(USUAL_CODE_PAGE.into());
        for (entry, code) in entries.iter().zip(self.unstated_codes(&entries)) {
            let columns = bytes(entry.columns).chain(std::iter::repeat(0)).take(width);
            self.add(Glyph::from_columns(code, columns, spacing), entry)?;
        }
        Ok(self.font)
    }

    /// From the comments, or else from where the space is and how many glyphs there are.
    fn unstated_codes(&mut self, entries: &[Entry]) -> Vec<u32> {
        let lines: Vec<u32> = entries.iter().map(|entry| entry.line).collect();
        let is_blank =
            |at: usize| entries.get(at).map(|entry| bytes(entry.columns).all(|b| b == 0));
        let starts_at_zero = is_blank(32) == Some(true) && is_blank(33) == Some(false);
        self.font.has_guessed_codes = true;
        let labelled = labels::codes(&lines, &self.file.labels).filter(|_| !starts_at_zero);
        labelled.unwrap_or_else(|| {
            let first = match entries.len() {
                _ if starts_at_zero => 0,
                225.. => 0,
                _ if is_blank(0) == Some(true) => b' ',
                10 | 11 => b'0',
                26 => b'A',
                _ => b'!',
            };
            (u32::from(first)..).take(entries.len()).collect()
        })
    }

    fn add(&mut self, glyph: Glyph, entry: &Entry) -> Result<(), ImportError> {
        self.font.add(glyph).map_err(|cause| ImportError::at(entry.line as usize, cause))
    }
}
