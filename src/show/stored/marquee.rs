//! Glyphs that run round and round with no gap, as on a sign that draws text by itself.

use super::{Chunk, ChunkLink, Recorder};
use crate::firmware::layout::{Align, Scroll};
use crate::firmware::sign::format::page;
use crate::frame::Shape;
use crate::show::layout::store_columns;

pub struct Marquee {
    /// The columns of each, with any that keep the next away.
    pub glyphs: Vec<Vec<u8>>,
    pub step_ms: u16,
}

impl Recorder<'_> {
    /// As [`zone`](Self::zone).
    pub fn marquee(&mut self, shape: Shape, marquee: &Marquee, leds: [ChunkLink; 2]) -> ChunkLink {
        let glyphs = marquee.glyphs.iter().filter(|it| !it.is_empty()).map(Vec::as_slice);
        let width: usize = glyphs.clone().map(<[u8]>::len).sum();
        // A sign pads what is narrower than its zone.
        let glyphs = Vec::from_iter(glyphs).repeat(shape.length().div_ceil(width.max(1)));
        let text = store_columns(&glyphs, &mut self.writer);

        let mut page = Chunk::default();
        page.number(0).bytes(&[Scroll::Loop as u8, Align::Left as u8, page::IS_ENDLESS, 0]);
        page.number(marquee.step_ms.into()).number(-1).link(text).links_to_nothing(2);
        let page = self.writer.add(&page);
        let track = self.writer.add(Chunk::of(&[0; 3]).links(&[page]));
        let mut zone = Self::geometry(shape).store(&mut self.writer);
        zone.link(leds[0])
            .link(leds[1])
            .byte(1)
            .links_to_nothing(1)
            .link(track)
            .links_to_nothing(1);
        self.writer.add(&zone)
    }
}
