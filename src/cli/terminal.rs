//! The simulated displays, drawn in text.

use std::io::{IsTerminal, stdout};
use std::time::Duration;

use super::output::{printable, writer};
use super::worker::Worker;
use crate::frame::{Cell, Frame, Pixels, Rgb, Segments};
use crate::link::Instant;
use crate::studio::Studio;

const SHORTEST_FRAME: Duration = Duration::from_millis(40);
const HOME: &str = "\x1b[H";
const CLEAR_LINE: &str = "\x1b[K";
const CLEAR_BELOW: &str = "\x1b[J";
const PLAIN: &str = "\x1b[m";

/// On a terminal each picture replaces the last. In a pipe they follow one another. While the
/// reader is behind, pictures are left out.
pub struct Terminal {
    writer: Worker<String>,
    is_screen: bool,
    has_colours: bool,
    /// Stands last, where a window that is too short still shows it.
    footer: Vec<String>,
    drawn: Vec<String>,
    not_before: Instant,
}

impl Terminal {
    pub fn new() -> Self {
        let (writer, is_screen) = (writer(stdout(), 1), stdout().is_terminal());
        let has_colours = is_screen && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty());
        Self {
            writer,
            is_screen,
            has_colours,
            footer: Vec::new(),
            drawn: Vec::new(),
            not_before: Instant::ZERO,
        }
    }

    /// Says whether it is a screen, and so shows these from now on.
    pub fn keep_showing(&mut self, lines: &[String]) -> bool {
        if self.is_screen {
            self.footer = lines.into();
        }
        self.is_screen
    }

    /// Gives the time to try again, if it is too soon.
    pub fn draw<'a>(
        &mut self,
        studio: &Studio,
        log: impl Iterator<Item = &'a String>,
    ) -> Option<Instant> {
        let now = studio.moment().now;
        if now < self.not_before {
            return Some(self.not_before);
        }
        let mut lines = Vec::new();
        for (display, runner) in studio.project().displays.iter().zip(studio.displays.all()) {
            lines.push(printable(&format!("{}, showing: {}", display.name, runner.text())));
            let view = runner.view();
            lines.extend(view.zones.iter().flat_map(|zone| match &zone.frame {
                Frame::Matrix(it) if self.has_colours && it.has_colours() => {
                    coloured(it, view.colour.rgb())
                }
                frame => picture(frame),
            }));
            lines.push(String::new());
        }
        lines.extend(log.filter(|_| self.is_screen).map(|line| printable(line)));
        if lines != self.drawn {
            let [start, line_end, end] =
                if self.is_screen { [HOME, CLEAR_LINE, CLEAR_BELOW] } else { [""; 3] };
            let all = lines.iter().chain(&self.footer).cloned();
            let text = String::from_iter(all.map(|line| line + line_end + "\n"));
            self.not_before = now + SHORTEST_FRAME;
            if !self.writer.offer(format!("{start}{text}{end}")) {
                return Some(self.not_before);
            }
            self.drawn = lines;
        }
        None
    }

    pub fn finish(self, deadline: std::time::Instant) {
        self.writer.finish(deadline);
    }
}

/// Two dots, one over the other.
pub fn half_block(dots: [bool; 2]) -> char {
    match dots {
        [false, false] => ' ',
        [true, false] => '▀',
        [false, true] => '▄',
        [true, true] => '█',
    }
}

fn picture(frame: &Frame) -> Vec<String> {
    match frame {
        Frame::Matrix(pixels) => {
            let block = |column, row| {
                half_block([row, row + 1].map(|row| row < pixels.rows() && pixels.get(column, row)))
            };
            (0..pixels.rows())
                .step_by(2)
                .map(|row| (0..pixels.width()).map(|column| block(column, row)).collect())
                .collect()
        }
        Frame::Cells(cells) => (0..CELL.len())
            .map(|row| cells.iter().flat_map(|cell| cell_row(cell, row)).collect())
            .collect(),
        Frame::Lamps(lamps) => {
            vec![lamps.iter().map(|&is_lit| if is_lit { '●' } else { '·' }).collect()]
        }
    }
}

/// Of two dots that are both lit, the lower is the character's background.
fn coloured(pixels: &Pixels, usual: Rgb) -> Vec<String> {
    let code = |layer, [red, green, blue]: Rgb| format!("\x1b[{layer};2;{red};{green};{blue}m");
    let block = |x, y| match [y, y + 1]
        .map(|y| pixels.get(x, y).then(|| pixels.colour(x, y).unwrap_or(usual)))
    {
        [Some(upper), Some(lower)] => code(38, upper) + &code(48, lower) + "▀" + PLAIN,
        [Some(upper), None] => code(38, upper) + "▀" + PLAIN,
        [None, Some(lower)] => code(38, lower) + "▄" + PLAIN,
        [None, None] => " ".into(),
    };
    (0..pixels.rows())
        .step_by(2)
        .map(|y| (0..pixels.width()).map(|x| block(x, y)).collect())
        .collect()
}

const NONE: (Segments, char) = (Segments::empty(), ' ');
const CELL: [[(Segments, char); 6]; 5] = {
    use Segments as S;
    [
        [NONE, (S::A1, '─'), (S::A, '─'), (S::A2, '─'), NONE, NONE],
        [(S::F, '│'), (S::H, '╲'), (S::J, '│'), (S::K, '╱'), (S::B, '│'), (S::COLON, '·')],
        [NONE, (S::G1, '─'), (S::G, '─'), (S::G2, '─'), NONE, NONE],
        [(S::E, '│'), (S::N, '╱'), (S::M, '│'), (S::L, '╲'), (S::C, '│'), (S::COLON, '·')],
        [NONE, (S::D1, '─'), (S::D, '─'), (S::D2, '─'), NONE, (S::DP, '.')],
    ]
};

fn cell_row(cell: &Cell, row: usize) -> [char; 6] {
    CELL[row].map(|(segments, stroke)| if cell.segments.contains(segments) { stroke } else { ' ' })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_dots_of_different_colours_share_a_character() {
        let mut pixels = Pixels::from_art("#.. #.#");
        pixels.light(0, 0, Some([1, 2, 3]));
        let expected = "\x1b[38;2;1;2;3m\x1b[48;2;9;9;9m▀\x1b[m \x1b[38;2;9;9;9m▄\x1b[m";
        assert_eq!(coloured(&pixels, [9; 3]), [expected]);
    }
}
