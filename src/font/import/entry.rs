use super::c_source::Number;

/// One character of a table.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub bytes: &'a [Number],
    /// In a proportional table.
    pub width: Option<usize>,
    /// In a table whose entries start with their character.
    pub code: Option<u32>,
    /// Where it starts and ends in the file.
    pub lines: [u32; 2],
}

impl<'a> Entry<'a> {
    pub fn new(bytes: &'a [Number]) -> Self {
        let lines = [bytes.first(), bytes.last()].map(|end| end.map_or(0, |number| number.line));
        Self { bytes, width: None, code: None, lines }
    }

    /// Without the first `skip` numbers, which held the `width`.
    pub fn after(self, skip: usize, width: usize) -> Self {
        Self { bytes: &self.bytes[skip..], width: Some(width), ..self }
    }

    pub fn is_blank(&self) -> bool {
        is_blank(self.bytes)
    }

    pub fn byte(&self, at: usize) -> usize {
        self.bytes.get(at).map_or(0, |number| usize::from(number.value as u8))
    }
}

pub(super) fn is_blank(numbers: &[Number]) -> bool {
    numbers.iter().all(|number| number.value == 0)
}
