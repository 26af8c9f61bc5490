//! Rows of texts under named columns: a sheet's, or a news feed's items.

use std::ops::Range;

/// All cells lie in one string, so that it takes little more memory than its source.
#[derive(Debug, Default)]
pub(super) struct Table {
    pub names: Vec<String>,
    text: String,
    /// Where each cell ends in `text`, and each row in `cell_ends`.
    cell_ends: Vec<u32>,
    row_ends: Vec<u32>,
}

impl Table {
    pub fn add_cell(&mut self, cell: &str) {
        self.text += cell;
        self.cell_ends.push(self.text.len() as u32);
    }

    pub fn end_row(&mut self) {
        self.row_ends.push(self.cell_ends.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.row_ends.len()
    }

    /// As many cells as the row was given.
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = &str> {
        span(&self.row_ends, row).map(|cell| &self.text[span(&self.cell_ends, cell)])
    }
}

fn span(ends: &[u32], index: usize) -> Range<usize> {
    index.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[index] as usize
}
