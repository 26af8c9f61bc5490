//! A view as it goes to another window.

use serde::{Deserialize, Serialize};

use super::{LedColour, View, ZoneView};
use crate::frame::{Brightness, CellKind, Frame, Rgb, Shape};

#[derive(Clone, Serialize, Deserialize)]
pub struct SentView {
    zones: Vec<SentZone>,
    colour: LedColour,
    brightness: Brightness,
}

#[derive(Clone, Serialize, Deserialize)]
struct SentZone {
    #[serde(with = "SentShape")]
    shape: Shape,
    missing_points: Vec<usize>,
    /// A 0 or a 1 for each of the shape's spots.
    lit: String,
    /// Those of a matrix's lit pixels, if any has one.
    #[serde(default)]
    colours: Vec<Option<Rgb>>,
    row: u8,
    label: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Shape")]
enum SentShape {
    Cells { kind: CellKind, count: usize, colons: u32 },
    Matrix { columns: usize, rows: usize },
    Bar { count: usize },
    Lamps { count: usize },
}

impl From<&View> for SentView {
    fn from(view: &View) -> Self {
        let zone = |ZoneView { shape, missing_points, frame, row, label }: &ZoneView| SentZone {
            shape: *shape,
            missing_points: (0..shape.length()).filter(|&it| missing_points.contains(it)).collect(),
            lit: shape
                .spots()
                .into_iter()
                .map(|it| if frame.is_lit(it) { '1' } else { '0' })
                .collect(),
            colours: match frame {
                Frame::Matrix(it) if it.has_colours() => {
                    it.lit().map(|[x, y]| it.colour(x, y)).collect()
                }
                _ => Vec::new(),
            },
            row: *row,
            label: label.clone(),
        };
        Self {
            zones: view.zones.iter().map(zone).collect(),
            colour: view.colour,
            brightness: view.brightness,
        }
    }
}

impl From<SentView> for View {
    fn from(SentView { zones, colour, brightness }: SentView) -> Self {
        let zone = |SentZone { shape, missing_points, lit, colours, row, label }| {
            let mut frame = Frame::blank(shape);
            shape
                .spots()
                .into_iter()
                .zip(lit.chars())
                .for_each(|(it, lit)| frame.set(it, lit == '1'));
            if let Frame::Matrix(pixels) = frame {
                let mut colours = Vec::into_iter(colours);
                frame = Frame::Matrix(pixels.coloured(&mut |_, _| colours.next()?));
            }
            ZoneView {
                shape,
                missing_points: missing_points.into_iter().collect(),
                frame,
                row,
                label,
            }
        };
        Self { zones: zones.into_iter().map(zone).collect(), colour, brightness }
    }
}
