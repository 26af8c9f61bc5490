//! What an editor does to a drawing.

use crate::frame::{Pixels, Rgb};

/// A change to a whole drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    /// By columns to the right and rows down. What leaves at one edge comes in at the other.
    Shift([isize; 2]),
    FlipSideways,
    FlipUpsideDown,
    Invert,
    Clear,
}

impl Tool {
    pub fn apply(self, drawing: &Pixels) -> Pixels {
        let (width, rows) = (drawing.width(), drawing.rows());
        let back = |at: usize, by: isize, length: usize| {
            (at as isize - by).rem_euclid(length as isize) as usize
        };
        let moved =
            |source: &dyn Fn(usize, usize) -> [usize; 2]| drawing.mapped([width, rows], source);
        match self {
            Self::Shift([right, down]) => {
                moved(&|x, y| [back(x, right, width), back(y, down, rows)])
            }
            Self::FlipSideways => moved(&|x, y| [width - 1 - x, y]),
            Self::FlipUpsideDown => moved(&|x, y| [x, rows - 1 - y]),
            Self::Invert => Pixels::from_tall_columns(drawing.tall_columns().map(|it| !it), rows),
            Self::Clear => Pixels::new(width, rows),
        }
    }
}

/// What a stroke does to the pixels that it passes.
#[derive(Clone, Copy, PartialEq)]
pub enum Stroke {
    /// In a colour of their own, or in none.
    Light(Option<Rgb>),
    Darken,
}

impl Stroke {
    /// A stroke rubs out if it starts on a pixel that is already as the pen would make it.
    pub fn starting_at(drawing: &Pixels, [x, y]: [usize; 2], pen: Option<Rgb>) -> Self {
        if drawing.get(x, y) && drawing.colour(x, y) == pen {
            Self::Darken
        } else {
            Self::Light(pen)
        }
    }
}

/// Lights or darkens a straight line, since a quick hand passes several pixels between two events.
/// Its ends may lie outside the drawing.
pub fn draw_line(drawing: &mut Pixels, from: [isize; 2], to: [isize; 2], stroke: Stroke) {
    let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).max(1);
    for step in 0..=steps {
        let [x, y] = [0, 1].map(|axis| {
            from[axis] + (2 * step * (to[axis] - from[axis]) + steps).div_euclid(2 * steps)
        });
        match (x.try_into(), y.try_into(), stroke) {
            (Ok(x), Ok(y), Stroke::Light(colour)) => drawing.light(x, y, colour),
            (Ok(x), Ok(y), Stroke::Darken) => drawing.set(x, y, false),
            _ => {}
        }
    }
}

/// The character that the user means by `é`, `U+00E9` or `space`.
pub fn typed_character(typed: &str) -> Option<char> {
    let only = |text: &str| text.parse::<char>().ok();
    let lower = typed.trim().to_ascii_lowercase();
    let by_number = || char::from_u32(u32::from_str_radix(lower.strip_prefix("u+")?, 16).ok()?);
    only(typed)
        .or_else(|| only(crate::text::clean(typed).trim()))
        .or_else(by_number)
        .or((lower == "space").then_some(' '))
}

/// A character as it can be read in a list, and typed again.
pub fn caption(character: char) -> String {
    match character {
        ' ' => "space".into(),
        _ if crate::text::clean(&character.to_string()).trim().is_empty() => {
            format!("U+{:04X}", u32::from(character))
        }
        _ => character.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tools_change_the_whole_drawing() {
        for (tool, expected) in [
            (Tool::Shift([1, 0]), ".## .#. ..."),
            (Tool::Shift([-1, 0]), "#.# ..# ..."),
            (Tool::Shift([0, 1]), "... ##. #.."),
            (Tool::Shift([0, -1]), "#.. ... ##."),
            (Tool::FlipSideways, ".## ..# ..."),
            (Tool::FlipUpsideDown, "... #.. ##."),
            (Tool::Invert, "..# .## ###"),
            (Tool::Clear, "... ... ..."),
        ] {
            assert_eq!(tool.apply(&Pixels::from_art("##. #.. ...")), Pixels::from_art(expected));
            assert_eq!(tool.apply(&Pixels::new(0, 7)), Pixels::new(0, 7));
        }
    }

    #[test]
    fn a_line_has_no_gaps_and_may_leave_the_drawing() {
        let mut drawing = Pixels::new(5, 3);
        draw_line(&mut drawing, [4, 2], [-2, -1], Stroke::Light(None));
        assert_eq!(drawing, Pixels::from_art("#.... .##.. ...##"));
        draw_line(&mut drawing, [1, 1], [1, 1], Stroke::Darken);
        assert_eq!(drawing, Pixels::from_art("#.... ..#.. ...##"));
    }

    #[test]
    fn a_character_can_be_typed_as_its_caption() {
        for character in ['A', ' ', '\u{1B}', '\u{A0}', '\u{301}', '“', '漢'] {
            assert_eq!(typed_character(&caption(character)), Some(character));
        }
        assert_eq!(["e\u{301}", " u+e9 "].map(typed_character), [Some('é'); 2]);
        assert_eq!(["", "ab", "U+D800"].map(typed_character), [None; 3]);
    }
}
