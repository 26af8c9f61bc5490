//! A page's text as the nodes that a sign draws.

use super::line::{OBJECT, arrange};
use super::pen::top_row;
use super::{CodedFont, Geometry, Pen, Piece, Slice, Strip};
use crate::firmware::layout::{Cell, Mark, Marks, Outline};
use crate::firmware::sign::format::{cell, mark, node, source, zone};
use crate::font::Library;
use crate::frame::{Shape, lowered};
use crate::show::message::{self, Page};
use crate::show::stored::{Chunk, ChunkLink, Formula, Source, Writer, flags};
use crate::text::bidi;

/// Text is stored in groups of this many, so that a sign skips what is out of sight.
const GROUP: usize = 16;
const LONGEST_STRING: usize = 64;

pub struct Typesetter<'a> {
    pub writer: &'a mut Writer,
    pub geometry: &'a Geometry,
    pub fonts: &'a Library,
    pub coded_fonts: &'a [CodedFont],
    pub elements: &'a [message::Element],
    /// One for each element.
    pub pieces: &'a [Piece],
    /// How far down a column is moved, so that its first eight rows are those to store.
    pub shift: i32,
}

/// How an element is drawn.
#[derive(Clone, Copy)]
struct Hand {
    element: usize,
    is_prose: bool,
}

impl Geometry {
    pub fn slice_bytes(&self) -> usize {
        if matches!(self.shape, Shape::Cells { .. }) { 3 } else { 1 }
    }

    /// A field's text, with the commas that light a point as points.
    pub fn as_drawn(&self, text: &str, fonts: &Library) -> String {
        let mut characters = Vec::from_iter(text.chars());
        self.turn_commas_into_points(&mut characters, fonts);
        characters.into_iter().collect()
    }

    /// The start of a zone's chunk of a record.
    pub fn store(&self, writer: &mut Writer) -> Chunk {
        let has_cells = self.slice_bytes() > 1;
        let marks = (0..self.width()).map(|cell| {
            flags(&[
                (mark::POINT, self.has_after(cell, Mark::Point)),
                (mark::COLON, self.has_after(cell, Mark::Colon)),
            ])
        });
        let flags = flags(&[
            (zone::HAS_CELLS, has_cells),
            (zone::HAS_SEVEN_SEGMENTS, self.has_seven_segments()),
            (zone::LACKS_POINTS, self.lacks_points()),
        ]);
        let marks = has_cells.then(|| writer.add(&Chunk::of(&Vec::from_iter(marks))));
        let mut chunk = Chunk::of(&[self.width() as u8, flags]);
        chunk.link(marks.unwrap_or_default());
        chunk
    }
}

impl Typesetter<'_> {
    /// `live` has the formulas of each element that the sign works out for itself.
    pub fn page(&mut self, page: &Page, live: &[Option<Vec<Formula>>]) -> ChunkLink {
        let (mut text, mut owners, mut formulas) = (Vec::new(), Vec::new(), Vec::new());
        for &element in &page.elements {
            let piece = &self.pieces[element];
            match &live[element] {
                None if piece.picture.is_some() => text.push(OBJECT),
                None => text.extend(piece.text.chars()),
                Some(live) => live.iter().for_each(|formula| match formula {
                    Formula::Text(literal) => text.extend(literal.chars()),
                    _ => {
                        formulas.resize(text.len(), None);
                        formulas.push(Some(formula));
                        text.push(formula.stand_in());
                    }
                }),
            }
            owners.resize(text.len(), element);
        }
        formulas.resize(text.len(), None);

        let (order, _) = arrange(text, &owners, self.pieces, self.geometry, self.fonts);
        let is_plain =
            |at: usize| formulas[at].is_none() && self.pieces[owners[at]].picture.is_none();
        let runs =
            order.chunk_by(|a, b| owners[a.0] == owners[b.0] && is_plain(a.0) && is_plain(b.0));
        let mut links = Vec::new();
        for run in Vec::from_iter(runs) {
            let (at, _) = run[0];
            let hand = Hand { element: owners[at], is_prose: false };
            links.push(match (formulas[at], &self.pieces[hand.element].picture) {
                (Some(formula), _) => self.formula(formula, hand),
                (None, Some(name)) => self.picture(name, &self.pieces[hand.element]),
                (None, None) => self.text(&Vec::from_iter(run.iter().map(|it| it.1)), hand),
            });
        }
        self.list(&links)
    }

    /// A bar or lamps, as they stand.
    pub fn gauge(&mut self, strip: &Strip) -> ChunkLink {
        let slices = strip.substitute.as_deref().unwrap_or_default();
        let glyph = |slices: &[Slice]| {
            let outline =
                Outline { width: slices.len(), solid: slices.len(), ..Outline::default() };
            self.glyph(&outline, slices)
        };
        let links = Vec::from_iter(slices.chunk_by(|a, b| a.beat == b.beat).map(glyph));
        self.list(&links)
    }

    /// Each node from its value on.
    pub fn range(&mut self, ranges: &[(i32, ChunkLink)]) -> ChunkLink {
        let mut chunk = Chunk::of(&[node::RANGE, ranges.len() as u8]);
        ranges.iter().for_each(|&(from, link)| _ = chunk.number(from).link(link));
        self.writer.add(&chunk)
    }

    pub fn read(&mut self, source: Source, present: ChunkLink, absent: ChunkLink) -> ChunkLink {
        let mut chunk = Chunk::of(&[node::READ, source.kind, source.which]);
        self.writer.add(chunk.number(source.number).link(present).link(absent))
    }

    fn formula(&mut self, formula: &Formula, hand: Hand) -> ChunkLink {
        let mut all =
            |formulas: &[Formula]| Vec::from_iter(formulas.iter().map(|it| self.formula(it, hand)));
        let (mut chunk, next) = match formula {
            Formula::Text(text) => {
                let text = Vec::from_iter(text.chars());
                let order = bidi::visual_order(&text).into_iter();
                return self.text(&Vec::from_iter(order.map(|(at, _)| text[at])), hand);
            }
            Formula::List(formulas) => {
                let links = all(formulas);
                return self.list(&links);
            }
            Formula::Pick(formulas) => {
                let links = all(formulas);
                return self.pick(&links);
            }
            Formula::Read(source, choices) => {
                let links = all(&choices[..]);
                return self.read(*source, links[0], links[1]);
            }
            Formula::Range(ranges) => {
                let ranges =
                    Vec::from_iter(ranges.iter().map(|(from, it)| (*from, self.formula(it, hand))));
                return self.range(&ranges);
            }
            Formula::Prose(next) => return self.formula(next, Hand { is_prose: true, ..hand }),
            Formula::Scale(scale, next) => {
                (scale_node([scale.times, scale.plus, scale.divisor, scale.modulus]), &**next)
            }
            Formula::Date(date, next) => (Chunk::of(&[node::DATE, *date]), &**next),
            Formula::Number(fewest) => {
                (Chunk::of(&[node::NUMBER, *fewest as u8]), &Formula::one_of("0123456789"))
            }
        };
        let next = self.formula(next, hand);
        self.writer.add(chunk.link(next))
    }

    fn text(&mut self, text: &[char], hand: Hand) -> ChunkLink {
        if self.writer.is_full() {
            return ChunkLink::default();
        }
        let pen = Pen::new(self.geometry, self.fonts, &self.elements[hand.element].style);
        let piece =
            if hand.is_prose { pen } else { pen.like(&self.pieces[hand.element]) }.in_order(text);
        if piece.outline.width == 0 || text.len() == 1 {
            return self.glyph(&piece.outline, &piece.slices);
        }
        let coded_fonts = if self.shift == 0 { self.coded_fonts } else { &[] };
        let coded = coded_fonts.iter().find_map(|it| Some((it.link, it.encode(text, &piece)?)));
        let size = match coded {
            Some((font, codes)) if codes.len() <= LONGEST_STRING => {
                let mut chunk = outlined(node::STRING, &piece.outline);
                chunk.number(piece.slices[0].beat.into()).byte(codes.len() as u8).link(font);
                let codes = self.writer.find_or_add(&codes);
                return self.writer.add(chunk.link(codes));
            }
            Some(_) => LONGEST_STRING,
            None => group_size(text.len()),
        };
        let links = Vec::from_iter(text.chunks(size).map(|group| self.text(group, hand)));
        self.writer.add(outlined(node::TEXT, &piece.outline).links(&links))
    }

    fn picture(&mut self, name: &str, piece: &Piece) -> ChunkLink {
        let Some(picture) = self.fonts.picture(name) else { return ChunkLink::default() };
        let top = top_row(self.geometry.shape, picture.rows());
        let mut frames = Vec::new();
        for frame in picture.frames() {
            let mut slices = piece.slices.clone();
            slices.iter_mut().zip(frame.tall_columns()).for_each(|(it, lit)| it.lit = lit << top);
            frames.push(self.glyph(&piece.outline, &slices));
        }
        if let [still] = frames[..] {
            return still;
        }
        let pick = self.pick(&frames);
        let timed = self.writer.add(scale_node([1, 0, picture.frame_ms() as i32, 0]).link(pick));
        self.read(Source::new(source::PLAYED, 0), timed, ChunkLink::default())
    }

    fn glyph(&mut self, outline: &Outline, slices: &[Slice]) -> ChunkLink {
        let Some(first) = slices.first() else { return ChunkLink::default() };
        let mut chunk = outlined(node::GLYPH, outline);
        chunk.number(first.beat.into());
        for slice in &slices[..outline.width - outline.spacing] {
            let [low, high, marks, ..] = lowered(slice.lit, self.shift).to_le_bytes();
            let flags = marks
                | flags(&[
                    (cell::HAS_POINT, slice.has(Mark::Point)),
                    (cell::HAS_COLON, slice.has(Mark::Colon)),
                    (cell::IS_POINT, slice.is(Mark::Point)),
                    (cell::IS_COLON, slice.is(Mark::Colon)),
                    (cell::IS_PART_OF_A_NUMBER, slice.is_part_of_a_number()),
                ]);
            chunk.bytes(&[low, high, flags][..self.geometry.slice_bytes()]);
        }
        self.writer.add(&chunk)
    }

    fn pick(&mut self, links: &[ChunkLink]) -> ChunkLink {
        self.writer.add(Chunk::of(&[node::PICK]).links(links))
    }

    fn list(&mut self, links: &[ChunkLink]) -> ChunkLink {
        let mut links =
            Vec::from_iter(links.iter().copied().filter(|&it| it != ChunkLink::default()));
        // A long list goes on in its last node.
        while links.len() > 1 {
            let last = links.split_off(links.len().saturating_sub(u8::MAX.into()));
            links.push(self.writer.add(Chunk::of(&[node::LIST]).links(&last)));
        }
        links.pop().unwrap_or_default()
    }
}

/// Text that is already drawn, as the columns of each glyph.
pub fn store_columns(glyphs: &[&[u8]], writer: &mut Writer) -> ChunkLink {
    let width = glyphs.iter().map(|it| it.len()).sum();
    let outline = Outline { width, solid: width, ..Outline::default() };
    if let [columns] = glyphs {
        return writer.add(outlined(node::GLYPH, &outline).number(0).bytes(columns));
    }
    let links =
        Vec::from_iter(glyphs.chunks(group_size(glyphs.len())).map(|it| store_columns(it, writer)));
    writer.add(outlined(node::TEXT, &outline).links(&links))
}

fn group_size(count: usize) -> usize {
    [GROUP * GROUP, GROUP].into_iter().find(|&size| count > size).unwrap_or(1)
}

fn outlined(kind: u8, outline: &Outline) -> Chunk {
    let starts = if outline.starts_with_point { node::STARTS_WITH_POINT } else { 0 };
    let ends = if outline.ends_with_point { node::ENDS_WITH_POINT } else { 0 };
    let mut chunk = Chunk::of(&[kind | starts | ends]);
    chunk.number(outline.width as i32).number(outline.spacing as i32).number(outline.solid as i32);
    chunk
}

fn scale_node(numbers: [i32; 4]) -> Chunk {
    let mut chunk = Chunk::of(&[node::SCALE]);
    numbers.iter().for_each(|&number| _ = chunk.number(number));
    chunk
}
