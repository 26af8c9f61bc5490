//! An effect as a recording: each frame holds what differs from the one before.

use super::Chunk;

/// How far the picture is tried as having moved between two frames.
const FARTHEST_SHIFT: usize = 8;

/// Takes a frame for each change, as slices of so many bytes.
pub struct Recording {
    chunk: Chunk,
    slice_bytes: usize,
    /// The sign's window, and which of its slices stands at the zone's left edge.
    window: Vec<u32>,
    left: usize,
}

impl Recording {
    pub fn new(length: i64, width: usize, slice_bytes: usize) -> Self {
        let mut chunk = Chunk::default();
        chunk.number(length as i32);
        Self { chunk, slice_bytes, window: vec![0; width], left: 0 }
    }

    pub fn add(&mut self, frame: &[u32], length: i64) {
        let width = self.window.len();
        let turned = |left: usize| [&frame[width - left..], &frame[..width - left]].concat();
        let shifts = (0..=FARTHEST_SHIFT.min(width)).flat_map(|shift| [shift, width - shift]);
        let lefts = shifts.map(|shift| (self.left + shift) % width.max(1));
        let left = lefts.min_by_key(|&left| self.runs(&turned(left)).len()).unwrap_or(0);
        let (window, runs) = (turned(left), self.runs(&turned(left)));
        self.chunk.number(length as i32).byte(left as u8).bytes(&runs).byte(0);
        (self.window, self.left) = (window, left);
    }

    pub fn size(&self) -> usize {
        self.chunk.len()
    }

    pub fn finish(mut self) -> Chunk {
        self.chunk.number(0);
        self.chunk
    }

    fn runs(&self, window: &[u32]) -> Vec<u8> {
        // A run costs two bytes, so one spans a gap that costs no more.
        let longest_step = 1 + 2 / self.slice_bytes;
        let changed = Vec::from_iter((0..window.len()).filter(|&at| window[at] != self.window[at]));
        let mut bytes = Vec::new();
        for run in changed.chunk_by(|a, b| b - a <= longest_step) {
            let slices = &window[run[0]..=run[run.len() - 1]];
            bytes.extend([slices.len() as u8, run[0] as u8]);
            slices.iter().for_each(|it| bytes.extend(&it.to_le_bytes()[..self.slice_bytes]));
        }
        bytes
    }
}
