use std::fmt;

/// A dot-matrix picture of up to eight rows. Each column is a byte with the top row in bit 0.
///
/// It prints as ASCII art, with `#` for a lit pixel and `.` for a dark one.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Pixels {
    columns: Vec<u8>,
    rows: usize,
}

impl Pixels {
    /// The most rows that a picture has.
    pub const MAX_ROWS: usize = 8;

    /// How many pixels are lit in these columns.
    pub(crate) fn count_lit(columns: &[u8]) -> u32 {
        columns.iter().map(|column| column.count_ones()).sum()
    }

    /// A dark picture.
    pub fn new(columns: usize, rows: usize) -> Self {
        Self::from_columns(vec![0; columns], rows)
    }

    /// A picture of these columns, cut to `rows`.
    pub fn from_columns(mut columns: Vec<u8>, rows: usize) -> Self {
        let rows = rows.min(Self::MAX_ROWS);
        let mask = ((1u16 << rows) - 1) as u8;
        columns.iter_mut().for_each(|column| *column &= mask);
        Self { columns, rows }
    }

    /// Reads ASCII art: rows apart by white space, `#` for a lit pixel.
    pub fn from_art(art: &str) -> Self {
        let rows: Vec<&str> = art.split_whitespace().collect();
        let width = rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
        let mut pixels = Self::new(width, rows.len());
        for (row, line) in rows.iter().enumerate() {
            for (column, mark) in line.chars().enumerate() {
                pixels.set(column, row, mark == '#');
            }
        }
        pixels
    }

    /// The columns, from the left.
    pub fn columns(&self) -> &[u8] {
        &self.columns
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Whether a pixel is lit. One outside the picture is not.
    pub fn get(&self, column: usize, row: usize) -> bool {
        row < self.rows && self.columns.get(column).is_some_and(|bits| bits >> row & 1 == 1)
    }

    /// Lights or darkens a pixel. One outside the picture is ignored.
    pub fn set(&mut self, column: usize, row: usize, lit: bool) {
        if let Some(bits) = self.columns.get_mut(column).filter(|_| row < self.rows) {
            *bits = *bits & !(1 << row) | u8::from(lit) << row;
        }
    }
}

impl fmt::Display for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in 0..self.rows {
            f.write_str(if row == 0 { "" } else { "\n" })?;
            for column in 0..self.width() {
                f.write_str(if self.get(column, row) { "#" } else { "." })?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}
