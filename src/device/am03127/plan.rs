//! A playlist as the sign's pages, picture blocks and schedule.

use std::sync::Arc;

use super::Setup;
use super::protocol::{
    AT_ONCE, BLOCK_BYTES, BLOCK_COLUMNS, DOT_COLOURS, REPERTOIRE, ROWS, SCROLL, SPEEDS, place_of,
};
use crate::device::Scene;
use crate::device::paged::Playlist;
use crate::firmware::sign::format::checksum;
use crate::frame::Brightness;
use crate::show::script::{Column, Manner, Pace, Page, Part, Translator};

pub const MOST_PAGES: usize = 26;
const MOST_BLOCKS: usize = 16 * 8;
/// The manual gives no limit. This is what the sign's own remote is said to allow.
const MOST_PAGE_BYTES: usize = 420;
const USUAL_PAUSE_MS: i64 = 3000;
const LONGEST_PAUSE_MS: i64 = 25_000;
/// From the start of 2000 to the end of 2099.
const ALWAYS: &str = "00010100009912312359";

#[derive(Debug, Default)]
pub struct Plan {
    /// All but the time.
    pub payloads: Vec<Vec<u8>>,
    pub fingerprint: u32,
    /// For each page, what its message reads as.
    pub texts: Vec<Arc<str>>,
    pub obstacle: Option<String>,
    pub losses: Vec<String>,
}

impl Plan {
    pub fn new(playlist: &Playlist, setup: &Setup, scene: &Scene<'_>) -> Self {
        let (size, fonts) = ([setup.columns.into(), ROWS], scene.surroundings.fonts);
        let translator =
            Translator::new(&REPERTOIRE, Manner::Fixed, size, scene.colour.rgb(), fonts);
        let mut writer = Writer { translator, blocks: Vec::new() };
        let (mut pages, mut texts) = (Vec::new(), Vec::new());
        for (script, length) in &playlist.turns {
            let own = writer.translator.pages(script);
            let turn = length.map(|length| length.as_millis() as i64);
            writer.translator.essence.extend(turn.unwrap_or(0).to_le_bytes());
            if turn.is_some() && !matches!(own[..], [Page { left: Some(_), .. }]) {
                writer
                    .translator
                    .lose("A turn’s length holds only for one page that stands still.");
            }
            pages.extend(own.iter().map(|page| writer.page(page, turn.filter(|_| own.len() == 1))));
            texts.resize(pages.len(), Arc::clone(&script.text));
        }
        let Writer { mut translator, blocks } = writer;
        playlist.losses.iter().for_each(|&loss| translator.lose(loss));
        if scene.brightness == Brightness::OFF {
            translator.lose("The sign cannot be switched off, so it is saved at its dimmest.");
        }
        let limits = [
            (pages.len() > MOST_PAGES, format!("The sign holds at most {MOST_PAGES} pages.")),
            (
                pages.iter().any(|page| page.len() > MOST_PAGE_BYTES),
                "A page is too long for the sign. Split it with {page}.".into(),
            ),
            (
                blocks.len() > MOST_BLOCKS || translator.is_overdrawn(),
                "There are too many pictures and letters that the sign lacks.".into(),
            ),
        ];
        let obstacle = playlist.obstacle().or(limits.into_iter().find(|it| it.0).map(|it| it.1));

        let block =
            |(at, dots): (usize, &[u8; BLOCK_BYTES])| [block_tag(at).as_bytes(), dots].concat();
        let mut payloads = Vec::from_iter(blocks.iter().take(MOST_BLOCKS).enumerate().map(block));
        let letters = String::from_iter(('A'..='Z').take(pages.len().max(1)));
        let quarters = scene.brightness.percent().div_ceil(25).max(1);
        let blank = || format!("<F{AT_ONCE}><MA><WC><F{AT_ONCE}> ");
        let mut pages = pages.into_iter();
        let commands = (letters.chars())
            .map(|letter| format!("<L1><P{letter}>{}", pages.next().unwrap_or_else(blank)))
            .chain([format!("<TA>{ALWAYS}{letters}"), "<RPA>".into()])
            .chain(('B'..='E').map(|schedule| format!("<DT{schedule}>")))
            .chain([format!("<B{}>", char::from(b'E' - quarters))]);
        payloads.extend(commands.map(String::into_bytes));
        let fingerprint = checksum(translator.essence.into_iter().chain([quarters, setup.id]));
        Self { payloads, fingerprint, texts, obstacle, losses: translator.losses }
    }
}

struct Writer<'a> {
    translator: Translator<'a>,
    blocks: Vec<[u8; BLOCK_BYTES]>,
}

impl Writer<'_> {
    /// From its entry effect on. `turn` is how long its message is to last.
    fn page(&mut self, page: &Page, turn: Option<i64>) -> String {
        let blinks = page.runs.iter().any(|run| run.blinks);
        if blinks && (page.has_steady_part || page.left.is_none()) {
            self.translator
                .lose("The sign blinks only a whole page, and only while that stands still.");
        }
        let speed = SPEEDS[match page.pace {
            Pace::Fast => 0,
            Pace::Normal => 1,
            Pace::Slow => 2,
        }];
        let (usual, pause) = match page.left {
            Some(_) => (AT_ONCE, turn.or(page.pause_ms).unwrap_or(USUAL_PAUSE_MS)),
            None => (SCROLL, 0),
        };
        if pause > LONGEST_PAUSE_MS {
            self.translator.lose("A page stands for 25 seconds at the most.");
        }
        // A is half a second, and B to Z are whole ones.
        let seconds = if pause < 750 { 0 } else { (pause.min(LONGEST_PAUSE_MS) + 500) / 1000 };
        let wait = char::from(b'A' + seconds as u8);
        let method = char::from(speed + u8::from(blinks));
        let [entry, exit] = [page.entry, page.exit].map(|it| it.map_or(usual, |it| it.code));
        let mut text = format!("<F{entry}><M{method}><W{wait}><F{exit}>");
        text.extend(page.left.map(|column| format!("<N{column:02X}>")));
        let mut colour = None;
        for run in &page.runs {
            if colour.replace(run.colour) != Some(run.colour) {
                text += run.colour.code;
            }
            match &run.part {
                Part::Text(letters) | Part::Field(letters) => text += letters,
                Part::Clock(clock, _) => text += clock.code,
                Part::Picture(_, columns) => {
                    // The gap after the last letter is not worth a block.
                    let columns = columns.strip_suffix(&[Column::default()]).unwrap_or(columns);
                    text.extend(columns.chunks(BLOCK_COLUMNS).map(|it| self.block(it)));
                }
                Part::NewLine => text.push(' '),
            }
        }
        text
    }

    /// Gives the tag that shows it.
    fn block(&mut self, columns: &[Column]) -> String {
        let mut dots = [0; BLOCK_BYTES];
        for (column, row) in (0..columns.len()).flat_map(|x| (0..ROWS).map(move |y| (x, y))) {
            if let Some(colour) = columns[column][row] {
                let (at, shift) = place_of(column, row);
                let bits =
                    DOT_COLOURS.iter().position(|&it| it == colour.name).map_or(3, |it| it + 1);
                dots[at] |= (bits as u8) << shift;
            }
        }
        let at = self.blocks.iter().position(|it| *it == dots).unwrap_or_else(|| {
            self.blocks.push(dots);
            self.blocks.len() - 1
        });
        block_tag(at % MOST_BLOCKS)
    }
}

fn block_tag(index: usize) -> String {
    format!("<G{}{}>", char::from(b'A' + (index / 8) as u8), index % 8 + 1)
}
