//! Where the bits of a character's bytes lie in its drawing.

use std::fmt;

use super::entry::Entry;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scan {
    /// Column after column, each of this many bits.
    Columns(usize),
    /// Row after row, each of this many bits.
    Rows(usize),
    /// Bands of eight rows, each a byte a column. The last band's bits are `shift` rows too low.
    Pages { count: usize, shift: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub scan: Scan,
    /// Whether a byte's highest bit is its first pixel.
    pub is_high_first: bool,
    /// Whether the last byte comes first.
    pub is_reversed: bool,
}

impl Layout {
    pub const COLUMNS: Self = Self::low_first(Scan::Columns(8));
    pub const ROWS: Self = Self::low_first(Scan::Rows(8));

    pub const fn low_first(scan: Scan) -> Self {
        Self { scan, is_high_first: false, is_reversed: false }
    }

    pub const fn high_first(self) -> Self {
        Self { is_high_first: true, ..self }
    }

    /// All that are known for characters of this many bytes.
    pub fn all(size: usize) -> Vec<Self> {
        let mut scans = vec![Scan::Columns(8), Scan::Rows(8)];
        if size <= 6 {
            scans.extend([3, 4, 5, 6].map(Scan::Rows));
        } else if size > 8 && size.is_multiple_of(2) {
            scans.extend([Scan::Columns(16), Scan::Rows(16), Scan::Pages { count: 2, shift: 0 }]);
        }
        let mut all = Vec::new();
        for layout in scans.into_iter().map(Self::low_first) {
            let both = [layout, layout.high_first()];
            all.extend(both);
            if [Self::COLUMNS, Self::ROWS].contains(&layout) {
                all.extend(both.map(|layout| Self { is_reversed: true, ..layout }));
            }
        }
        all
    }

    pub fn is_by_rows(self) -> bool {
        matches!(self.scan, Scan::Rows(_))
    }

    /// The columns of an entry, with the top row in bit 0. C fills a short one up to `size`.
    pub fn draw(self, entry: &Entry, size: usize) -> Vec<u64> {
        let width = match self.scan {
            Scan::Columns(bits) => entry.width.unwrap_or(size * 8 / bits),
            Scan::Rows(bits) => bits,
            Scan::Pages { count, .. } => entry.width.unwrap_or(size / count),
        };
        let mut columns = vec![0; width];
        for (at, number) in entry.bytes.iter().enumerate() {
            let at = if self.is_reversed { size - 1 - at } else { at };
            let byte = number.value as u8;
            let byte = if self.is_high_first { byte.reverse_bits() } else { byte };
            for bit in (0..8).filter(|bit| byte >> bit & 1 != 0) {
                let index = at * 8 + bit;
                let (x, y) = match self.scan {
                    Scan::Columns(bits) => (index / bits, index % bits),
                    Scan::Rows(bits) => (index % bits, index / bits),
                    Scan::Pages { count, shift } => {
                        let length = entry.bytes.len().div_ceil(count);
                        let page = at / length;
                        let shift = if page + 1 == count { shift } else { 0 };
                        let Some(bit) = bit.checked_sub(shift) else { continue };
                        (at % length, page * 8 + bit)
                    }
                };
                if let Some(column) = columns.get_mut(x).filter(|_| y < 64) {
                    *column |= 1 << y;
                }
            }
        }
        columns
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (lines, sides) = match self.scan {
            Scan::Rows(8) => ("rows", ["left", "right"]),
            Scan::Rows(_) => ("packed rows", ["left", "right"]),
            Scan::Columns(_) => ("columns", ["top", "bottom"]),
            Scan::Pages { .. } => ("pages", ["top", "bottom"]),
        };
        let order = if self.is_reversed { " in reverse" } else { "" };
        write!(f, "{lines}{order}, bit 0 at the {}", sides[usize::from(self.is_high_first)])
    }
}
