use std::fmt;

use super::Rgb;

/// A dot-matrix picture of up to 64 rows. It is held in bands of eight rows, in which each column is
/// a byte with the top row in bit 0.
///
/// It prints as ASCII art, with `#` for a lit pixel and `.` for a dark one.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Pixels {
    /// One after another, from the top.
    bands: Vec<u8>,
    width: usize,
    rows: usize,
    /// Column by column. Only a lit pixel has one, and this is empty unless some pixel does, so that
    /// pictures that look alike are equal.
    colours: Vec<Option<Rgb>>,
}

impl Pixels {
    /// The most rows that [`columns`](Self::columns) holds, which is one band.
    pub const MAX_ROWS: usize = 8;
    /// The most rows that a picture has.
    pub const MAX_HEIGHT: usize = u64::BITS as usize;

    /// How many bands it takes to hold these rows.
    pub(crate) fn bands_for(rows: usize) -> usize {
        rows.div_ceil(Self::MAX_ROWS).max(1)
    }

    /// The bits of a column's first rows.
    pub(crate) fn mask(rows: usize) -> u64 {
        !u64::MAX.unbounded_shl(rows as u32)
    }

    /// A dark picture.
    pub fn new(columns: usize, rows: usize) -> Self {
        Self::from_tall_columns(std::iter::repeat_n(0, columns), rows)
    }

    /// A picture of one band, cut to `rows`.
    pub fn from_columns(columns: Vec<u8>, rows: usize) -> Self {
        Self::from_tall_columns(columns.iter().copied().map(u64::from), rows.min(Self::MAX_ROWS))
    }

    /// A picture of any height, cut to `rows`.
    pub(crate) fn from_tall_columns(
        columns: impl ExactSizeIterator<Item = u64> + Clone,
        rows: usize,
    ) -> Self {
        let (width, rows) = (columns.len(), rows.min(Self::MAX_HEIGHT));
        let mut bands = Vec::with_capacity(width * Self::bands_for(rows));
        for band in 0..Self::bands_for(rows) {
            let mask = (Self::mask(rows) >> (8 * band)) as u8;
            bands.extend(columns.clone().map(|column| (column >> (8 * band)) as u8 & mask));
        }
        Self { bands, width, rows, colours: Vec::new() }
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

    /// The columns of the top band, from the left.
    pub fn columns(&self) -> &[u8] {
        &self.bands[..self.width]
    }

    /// The whole columns, from the left.
    pub(crate) fn tall_columns(&self) -> TallColumns<'_> {
        TallColumns::of(&self.bands, self.width)
    }

    pub(crate) fn bands(&self) -> &[u8] {
        &self.bands
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Whether a pixel is lit. One outside the picture is not.
    pub fn get(&self, column: usize, row: usize) -> bool {
        self.byte_of(column, row).is_some_and(|at| self.bands[at] >> (row % 8) & 1 == 1)
    }

    /// Lights or darkens a pixel. One outside the picture is ignored.
    pub fn set(&mut self, column: usize, row: usize, lit: bool) {
        let Some(at) = self.byte_of(column, row) else { return };
        self.bands[at] = self.bands[at] & !(1 << (row % 8)) | u8::from(lit) << (row % 8);
        let colour = self.colours.get_mut(column * self.rows + row).and_then(Option::take);
        if colour.is_some() && self.colours.iter().all(Option::is_none) {
            self.colours.clear();
        }
    }

    /// `None` for a pixel that is dark, or that takes the colour of its text or its display.
    pub(crate) fn colour(&self, column: usize, row: usize) -> Option<Rgb> {
        self.byte_of(column, row)?;
        *self.colours.get(column * self.rows + row)?
    }

    /// Lights a pixel, in a colour of its own or in none.
    pub(crate) fn light(&mut self, column: usize, row: usize, colour: Option<Rgb>) {
        self.set(column, row, true);
        if colour.is_some() && self.byte_of(column, row).is_some() {
            self.colours.resize(self.width * self.rows, None);
            self.colours[column * self.rows + row] = colour;
        }
    }

    pub(crate) fn has_colours(&self) -> bool {
        !self.colours.is_empty()
    }

    /// Gives the lit pixels, column by column, the colours that `colour` has for their places.
    pub(crate) fn coloured(mut self, colour: &mut dyn FnMut(usize, usize) -> Option<Rgb>) -> Self {
        let mut colours = vec![None; self.width * self.rows];
        self.lit()
            .for_each(|[column, row]| colours[column * self.rows + row] = colour(column, row));
        self.colours = if colours.iter().any(Option::is_some) { colours } else { Vec::new() };
        self
    }

    /// The column and the row of each lit pixel, column by column.
    pub(crate) fn lit(&self) -> impl Iterator<Item = [usize; 2]> {
        let columns = self.tall_columns().enumerate();
        columns.flat_map(|(column, bits)| lit_rows(bits).map(move |row| [column, row]))
    }

    /// A picture of another size, in which each pixel is the one that `source` gives for its place.
    pub(crate) fn mapped(
        &self,
        [width, rows]: [usize; 2],
        source: &dyn Fn(usize, usize) -> [usize; 2],
    ) -> Self {
        let mut mapped = Self::new(width, rows);
        for (column, row) in (0..width).flat_map(|x| (0..rows).map(move |y| (x, y))) {
            let [x, y] = source(column, row);
            if self.get(x, y) {
                mapped.light(column, row, self.colour(x, y));
            }
        }
        mapped
    }

    /// With columns added or cut at the right, and rows at the bottom.
    pub(crate) fn resized(&self, width: usize, rows: usize) -> Self {
        match (width, rows) == (self.width, self.rows) {
            true => self.clone(),
            false => self.mapped([width, rows], &|column, row| [column, row]),
        }
    }

    fn byte_of(&self, column: usize, row: usize) -> Option<usize> {
        (column < self.width && row < self.rows).then(|| row / 8 * self.width + column)
    }
}

/// The whole columns of some bands, with the top row in bit 0.
#[derive(Clone)]
pub(crate) struct TallColumns<'a> {
    bands: &'a [u8],
    width: usize,
    next: usize,
}

impl<'a> TallColumns<'a> {
    pub fn of(bands: &'a [u8], width: usize) -> Self {
        Self { bands, width, next: 0 }
    }
}

impl Iterator for TallColumns<'_> {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<u64> {
        let mut at = self.next.saturating_add(skipped);
        self.next = at.saturating_add(1).min(self.width);
        if at >= self.width {
            return None;
        }
        let (mut column, mut top) = (0, 0);
        while let Some(&byte) = self.bands.get(at) {
            (column, top, at) = (column | u64::from(byte) << top, top + 8, at + self.width);
        }
        Some(column)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.width - self.next, Some(self.width - self.next))
    }
}

impl ExactSizeIterator for TallColumns<'_> {}

/// The rows that are lit in a column, from the top.
pub(crate) fn lit_rows(mut column: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let row = (column != 0).then(|| column.trailing_zeros() as usize)?;
        column &= column - 1;
        Some(row)
    })
}

/// A column moved down by some rows, or up if they are negative.
pub(crate) fn lowered(column: u64, rows: i32) -> u64 {
    match rows {
        ..0 => column.unbounded_shr(rows.unsigned_abs()),
        _ => column.unbounded_shl(rows.unsigned_abs()),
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
