//! The bytes of a record.

use crate::firmware::Edition;
use crate::firmware::sign::format::{VERSION, checksum, header};

/// Where a chunk of a record starts. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ChunkLink(u16);

/// One chunk of a record, in the making.
#[derive(Default)]
pub struct Chunk(Vec<u8>);

pub struct Writer {
    edition: Edition,
    bytes: Vec<u8>,
    /// Where each chunk starts and ends.
    chunks: Vec<(usize, usize)>,
}

/// The bits that are wanted, together.
pub fn flags(bits: &[(u8, bool)]) -> u8 {
    bits.iter().filter(|it| it.1).fold(0, |flags, it| flags | it.0)
}

impl Chunk {
    pub fn of(bytes: &[u8]) -> Self {
        Self(bytes.into())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }

    pub fn byte(&mut self, byte: u8) -> &mut Self {
        self.bytes(&[byte])
    }

    pub fn link(&mut self, link: ChunkLink) -> &mut Self {
        self.bytes(&link.0.to_le_bytes())
    }

    pub fn links_to_nothing(&mut self, count: usize) -> &mut Self {
        (0..count).fold(self, |chunk, _| chunk.link(ChunkLink::default()))
    }

    pub fn number(&mut self, number: i32) -> &mut Self {
        let mut zigzag = (number << 1 ^ number >> 31) as u32;
        while zigzag >= 0x80 {
            self.byte(zigzag as u8 | 0x80);
            zigzag >>= 7;
        }
        self.byte(zigzag as u8)
    }

    /// Of at most 255.
    pub fn links(&mut self, links: &[ChunkLink]) -> &mut Self {
        self.byte(links.len() as u8);
        links.iter().fold(self, |chunk, &link| chunk.link(link))
    }
}

impl Writer {
    pub fn new(edition: Edition) -> Self {
        Self { edition, bytes: vec![0; header::END.into()], chunks: Vec::new() }
    }

    pub fn room(&self) -> usize {
        self.edition.room().len()
    }

    /// Whether the record is too large already, and so need not be whole.
    pub fn is_full(&self) -> bool {
        self.bytes.len() > self.room()
    }

    /// Equal chunks are stored once. Past 64 KB, which no sign holds, nothing more is added.
    pub fn add(&mut self, Chunk(chunk): &Chunk) -> ChunkLink {
        let known = self.chunks.iter().find(|&&(start, end)| self.bytes[start..end] == chunk[..]);
        let start = known.map_or(self.bytes.len(), |&(start, _)| start);
        let Ok(link) = u16::try_from(start) else { return ChunkLink::default() };
        if start == self.bytes.len() {
            self.bytes.extend(chunk);
            self.chunks.push((start, self.bytes.len()));
        }
        ChunkLink(link)
    }

    /// These bytes, which may be in the middle of another chunk.
    pub fn find_or_add(&mut self, bytes: &[u8]) -> ChunkLink {
        let mut known =
            self.bytes.windows(bytes.len().max(1)).zip(0..=u16::MAX).skip(header::END.into());
        known
            .find(|it| it.0 == bytes)
            .map(|it| ChunkLink(it.1))
            .unwrap_or_else(|| self.add(&Chunk::of(bytes)))
    }

    /// Of all that has been added.
    pub fn fingerprint(&self) -> u32 {
        checksum(self.bytes.iter().skip(header::END.into()).copied())
    }

    pub fn finish(mut self, fingerprint: u32, root: ChunkLink, clocks: ChunkLink) -> Vec<u8> {
        let length = self.bytes.len() as u16;
        self.put(0, &self.edition.magic().to_le_bytes());
        self.put(header::LENGTH, &length.to_le_bytes());
        self.put(header::VERSION, &[VERSION]);
        self.put(header::FINGERPRINT, &fingerprint.to_le_bytes());
        self.put(header::ROOT, &root.0.to_le_bytes());
        self.put(header::CLOCKS, &clocks.0.to_le_bytes());
        let checksum = checksum(self.bytes.iter().skip(header::LENGTH.into()).copied());
        self.put(header::CHECKSUM, &checksum.to_le_bytes());
        self.bytes
    }

    fn put(&mut self, at: u16, bytes: &[u8]) {
        self.bytes[at.into()..][..bytes.len()].copy_from_slice(bytes);
    }
}
