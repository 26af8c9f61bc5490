//! What a sign is sent: the priority file's text, or a playlist as files.

use std::sync::Arc;

use super::Setup;
use super::protocol::{CLEAR, MOST_SHORT_BYTES, Room};
use super::text::{self, BLANK, PICTURE, REPERTOIRE, STRING, TIME};
use crate::device::Scene;
use crate::device::paged::Playlist;
use crate::firmware::sign::format::checksum;
use crate::font::Picture;
use crate::show::script::{Code, Column, Manner, Part, Script, Translator};

const TEXT_LABELS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const STRING_LABELS: &[u8] = b"abcdefghijklmnopqrstuvwxy";
/// The string that holds the plan's fingerprint. It is written last, and no text shows it.
pub const MARK: u8 = b'z';
/// Those that have been seen to work on a real sign.
const PICTURE_LABELS: &[u8] = b"6789:;<=>?@[\\]^_!#%&'()*+,-./{|}";
/// Part of every fingerprint. It must change whenever a playlist would get other strings than before.
const LAYOUT_VERSION: u8 = 1;
const LEAST_STRING_BYTES: usize = 16;

fn translator<'a>(manner: Manner, setup: &Setup, scene: &Scene<'a>) -> Translator<'a> {
    Translator::new(&REPERTOIRE, manner, setup.size(), scene.colour.rgb(), scene.surroundings.fonts)
}

/// The priority file's text, and what it loses.
pub fn priority(
    script: Option<&Script>,
    setup: &Setup,
    scene: &Scene<'_>,
) -> (Vec<u8>, Vec<String>) {
    let Some(script) = script else { return (BLANK.into(), Vec::new()) };
    let mut translator = translator(Manner::Text, setup, scene);
    let whole = text::encode(&translator.pages(script), setup.framing, &mut |_| Vec::new());
    if whole.len() > MOST_SHORT_BYTES {
        translator.lose("Only the first 120 letters or so show until this is saved to the sign.");
    }
    (text::shortened(&whole, MOST_SHORT_BYTES).into(), translator.losses)
}

#[derive(Debug)]
pub struct File {
    pub label: u8,
    pub room: Room,
    pub data: Vec<u8>,
}

impl File {
    pub fn payload(&self) -> Vec<u8> {
        [&[self.room.command(), self.label], &self.data[..]].concat()
    }
}

#[derive(Debug, Default)]
pub struct Plan {
    /// The texts, the strings, the pictures and the mark, in that order.
    pub files: Vec<File>,
    /// The format of the sign's time field, if a text has that.
    pub clock: Option<&'static str>,
    /// It stays the same while only the strings change.
    pub fingerprint: u32,
    /// What each text reads as.
    pub texts: Vec<Arc<str>>,
    /// With the least room for the strings. They take more if there is any.
    pub needed_bytes: usize,
    pub pool: usize,
    pub obstacle: Option<String>,
    pub losses: Vec<String>,
}

/// What the texts call on.
#[derive(Default)]
struct Called {
    strings: Vec<String>,
    pictures: Vec<(Room, Vec<u8>)>,
    clock: Option<&'static Code>,
    has_both_clocks: bool,
}

impl Called {
    fn call(&mut self, part: &Part) -> Vec<u8> {
        let label = |labels: &[u8], at: usize| labels[at.min(labels.len() - 1)];
        match part {
            Part::Clock(clock, _) if *self.clock.get_or_insert(clock) == *clock => vec![TIME],
            Part::Field(text) | Part::Clock(_, text) => {
                self.has_both_clocks |= matches!(part, Part::Clock(..));
                self.strings.push(text.clone());
                vec![STRING, label(STRING_LABELS, self.strings.len() - 1)]
            }
            Part::Picture(rows, columns) => {
                let call = |columns| {
                    let picture = picture(*rows, columns);
                    let at =
                        self.pictures.iter().position(|it| *it == picture).unwrap_or_else(|| {
                            self.pictures.push(picture);
                            self.pictures.len() - 1
                        });
                    [PICTURE, label(PICTURE_LABELS, at)]
                };
                columns.chunks(Picture::MAX_WIDTH).flat_map(call).collect()
            }
            Part::Text(_) | Part::NewLine => Vec::new(),
        }
    }
}

fn picture(rows: usize, columns: &[Column]) -> (Room, Vec<u8>) {
    let mut data = format!("{rows:02X}{:02X}", columns.len());
    for row in 0..rows {
        data.extend(columns.iter().map(|column| column[row].map_or("0", |colour| colour.code)));
        data.push('\r');
    }
    (Room::Picture { rows, columns: columns.len() }, data.into())
}

impl Plan {
    pub fn new(playlist: &Playlist, setup: &Setup, scene: &Scene<'_>, pool: usize) -> Self {
        let (mut translator, mut called) =
            (translator(Manner::Mixed, setup, scene), Called::default());
        let mut files = Vec::new();
        for (&label, (script, length)) in TEXT_LABELS.iter().zip(&playlist.turns) {
            let data =
                text::encode(&translator.pages(script), setup.framing, &mut |it| called.call(it));
            files.push(File { label, room: Room::Text(data.len()), data });
            if length.is_some() {
                translator.lose("The sign chooses how long a message’s turn lasts.");
            }
        }
        if called.has_both_clocks {
            translator.lose("The sign has one format of the time, so the other needs Glowline.");
        }
        playlist.losses.iter().for_each(|&loss| translator.lose(loss));

        let Called { strings, pictures, clock, .. } = called;
        let rooms = (files.iter().map(|file| file.room))
            .chain(strings.iter().map(|_| Room::String(LEAST_STRING_BYTES)))
            .chain(pictures.iter().map(|&(room, _)| room));
        let needed_bytes = Room::pool_bytes(rooms.chain([Room::String(8)]));
        let too_many = |count: usize, labels: &[u8], what: &str| {
            (count > labels.len())
                .then(|| format!("The sign holds at most {} {what}.", labels.len()))
        };
        let too_large =
            "This is too much for the sign. Shorten it, or use fewer pictures and other letters.";
        let obstacle = (playlist.obstacle())
            .or_else(|| too_many(playlist.turns.len(), TEXT_LABELS, "messages"))
            .or_else(|| too_many(strings.len(), STRING_LABELS, "fields"))
            .or_else(|| {
                too_many(
                    pictures.len(),
                    PICTURE_LABELS,
                    "pictures, or runs of letters that it lacks",
                )
            })
            .or_else(|| {
                (needed_bytes > pool || translator.is_overdrawn()).then(|| too_large.into())
            });

        // In steps, since a text's mode, and so its length, may change with its fields.
        let spare = pool.saturating_sub(needed_bytes) / strings.len().max(1) / 16 * 16;
        let most = (LEAST_STRING_BYTES + spare).min(MOST_SHORT_BYTES);
        for (&label, text) in STRING_LABELS.iter().zip(&strings) {
            let data = text::encode_letters(text, setup.framing, most);
            if data != text::encode_letters(text, setup.framing, usize::MAX) {
                translator
                    .lose(format!("A field has room for {most} letters, so its end is left out."));
            }
            files.push(File { label, room: Room::String(most), data });
        }
        let pictures = PICTURE_LABELS.iter().zip(pictures);
        files.extend(pictures.map(|(&label, (room, data))| File { label, room, data }));
        let more = [LAYOUT_VERSION, setup.framing as u8, most as u8];
        let fingerprint = checksum(translator.essence.into_iter().chain(more));
        files.push(File {
            label: MARK,
            room: Room::String(8),
            data: format!("{fingerprint:08X}").into(),
        });

        let texts = playlist.turns.iter().map(|(script, _)| Arc::clone(&script.text)).collect();
        let (clock, losses) = (clock.map(|it| it.code), translator.losses);
        Self { files, clock, fingerprint, texts, needed_bytes, pool, obstacle, losses }
    }

    pub fn layout(&self) -> Vec<u8> {
        let entry = |file: &File| [&[file.label], file.room.encode().as_bytes()].concat();
        CLEAR.iter().copied().chain(self.files.iter().flat_map(entry)).collect()
    }

    /// All that follows the layout, but the time. The mark comes last.
    pub fn contents(&self) -> Vec<Vec<u8>> {
        let texts = self.files.iter().filter(|file| matches!(file.room, Room::Text(_)));
        let order = b"E.SU".iter().copied().chain(texts.map(|file| file.label)).collect();
        let format = self.clock.map(|code| [b"E'", code.as_bytes()].concat());
        let mut payloads = Vec::from_iter(self.files.iter().map(File::payload));
        let mark = payloads.pop();
        payloads.extend(format.into_iter().chain([order]).chain(mark));
        payloads
    }

    pub fn strings(&self) -> impl Iterator<Item = &File> {
        self.files.iter().filter(|file| matches!(file.room, Room::String(_)) && file.label != MARK)
    }
}
