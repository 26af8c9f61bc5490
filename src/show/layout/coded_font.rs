//! A font that a sign holds whole, so that text in it takes one byte for each character.

use super::{Geometry, Pen, Piece};
use crate::firmware::label::format::MORE_COLUMNS;
use crate::font::Library;
use crate::show::message::Style;
use crate::show::stored::{Chunk, ChunkLink, Writer};

pub struct CodedFont {
    pub link: ChunkLink,
    spacing: usize,
    /// By code.
    glyphs: Vec<Option<(char, Vec<u8>)>>,
}

impl CodedFont {
    /// For a matrix of up to seven rows. `character` gives what each code stands for, if anything.
    pub fn store(
        name: &str,
        character: &dyn Fn(u8) -> Option<char>,
        geometry: &Geometry,
        fonts: &Library,
        writer: &mut Writer,
    ) -> Self {
        let style = Style { font: Some(name.into()), ..Style::default() };
        let draw = |character: char| Pen::new(geometry, fonts, &style).in_order(&[character]);
        let glyph = |code| character(code).map(|it| (it, columns(&draw(it))));
        let glyphs =
            Vec::from_iter((0..=u8::MAX).map(|code| glyph(code).filter(|it| !it.1.is_empty())));

        let spacing = draw('0').outline.spacing;
        let mut font = Chunk::of(&[spacing as u8]);
        for sixteen in glyphs.chunks(16) {
            let mut chunk = Chunk::default();
            for glyph in sixteen {
                let (last, others) =
                    glyph.as_ref().and_then(|it| it.1.split_last()).unwrap_or((&0, &[]));
                others
                    .iter()
                    .fold(&mut chunk, |chunk, column| chunk.byte(column | MORE_COLUMNS))
                    .byte(*last);
            }
            font.link(writer.add(&chunk));
        }
        Self { link: writer.add(&font), spacing, glyphs }
    }

    /// The text's codes, if they give exactly what has been drawn for it.
    pub fn encode(&self, text: &[char], drawn: &Piece) -> Option<Vec<u8>> {
        let (mut codes, mut line) = (Vec::new(), Vec::new());
        for &character in text {
            let mut glyphs = (0..=u8::MAX).zip(&self.glyphs);
            let (code, columns) = glyphs.find_map(|(code, glyph)| {
                glyph.as_ref().filter(|it| it.0 == character).map(|it| (code, &it.1))
            })?;
            line.resize(line.len() + if codes.is_empty() { 0 } else { self.spacing }, 0);
            line.extend(columns);
            codes.push(code);
        }
        let has_one_beat = drawn.slices.chunk_by(|a, b| a.beat == b.beat).count() == 1;
        (has_one_beat && line == columns(drawn)).then_some(codes)
    }
}

fn columns(piece: &Piece) -> Vec<u8> {
    let slices = piece.slices.iter().take(piece.outline.width - piece.outline.spacing);
    slices.map(|slice| slice.lit as u8 & !MORE_COLUMNS).collect()
}
