//! From an image to pixels that are lit or dark.

use crate::font::Picture;
use crate::frame::Pixels;

/// An image in shades of grey, made small enough for a display.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shades {
    width: usize,
    /// Row by row: how much of each pixel is light, and how much dark. Clear parts are neither.
    pixels: Vec<[u8; 2]>,
}

impl Shades {
    /// Takes four bytes a pixel, row by row, and shrinks an image that is higher than `rows` or
    /// wider than a [`Picture`] in proportion. `None` unless the bytes are whole rows of `width`.
    pub fn from_rgba(rgba: &[u8], width: usize, rows: usize) -> Option<Self> {
        let (image, []) = rgba.as_chunks::<4>() else { return None };
        let height =
            image.len().checked_div(width).filter(|&h| h > 0 && h * width == image.len())?;
        let rows = rows.clamp(1, Pixels::MAX_ROWS).min(height);
        let columns = ((width * rows + height / 2) / height).max(1);
        let (columns, rows) = match Picture::MAX_WIDTH {
            most if columns > most => (most, (rows * most / columns).max(1)),
            _ => (columns, rows),
        };
        let mut sums = vec![[0u64; 3]; columns * rows];
        for (y, line) in image.chunks(width).enumerate() {
            for (x, pixel) in line.iter().enumerate() {
                let [red, green, blue, alpha] = pixel.map(u64::from);
                let luma = (299 * red + 587 * green + 114 * blue) / 1000;
                let column = (x as u64 * columns as u64 / width as u64) as usize;
                let [light, dark, count] = &mut sums[y * rows / height * columns + column];
                *light += luma * alpha;
                *dark += (255 - luma) * alpha;
                *count += 255;
            }
        }
        let mean =
            |[light, dark, count]: [u64; 3]| [light, dark].map(|sum| (sum / count.max(1)) as u8);
        Some(Self { width: columns, pixels: sums.into_iter().map(mean).collect() })
    }

    /// The frames of an animation one under another, so that one threshold can suit them all.
    pub fn stack(frames: &[Self]) -> Self {
        let pixels = frames.iter().flat_map(|frame| &frame.pixels).copied().collect();
        Self { width: frames.first().map_or(1, |frame| frame.width), pixels }
    }

    /// Whether the image seems to be drawn in dark ink, on a light or a clear ground.
    pub fn is_dark_on_light(&self) -> bool {
        let total =
            |side: usize| self.pixels.iter().map(|pixel| usize::from(pixel[side])).sum::<usize>();
        let (light, dark) = (total(0), total(1));
        let has_clear_ground = light + dark < self.pixels.len() * 230;
        has_clear_ground == (dark > light)
    }

    /// The level halfway between the image's extremes, which shows even a faint drawing.
    pub fn middle_level(&self, lights_dark: bool) -> u8 {
        let levels = || self.pixels.iter().map(|pixel| pixel[usize::from(lights_dark)]);
        levels().min().unwrap_or(0).midpoint(levels().max().unwrap_or(0))
    }

    /// Lights the pixels that are at least this light, or at least this dark.
    pub fn threshold(&self, level: u8, lights_dark: bool) -> Pixels {
        let mut lit = Pixels::new(self.width, self.pixels.len() / self.width);
        for (at, pixel) in self.pixels.iter().enumerate() {
            lit.set(
                at % self.width,
                at / self.width,
                pixel[usize::from(lights_dark)] >= level.max(1),
            );
        }
        lit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BLACK: [u8; 4] = [0, 0, 0, 255];
    const WHITE: [u8; 4] = [255; 4];
    const CLEAR: [u8; 4] = [0; 4];

    #[test]
    fn a_clear_pixel_is_neither_light_nor_dark() {
        let rgba = [[255, 255, 255, 255], [90, 90, 90, 255], [255, 255, 255, 0]].concat();
        let shades = Shades::from_rgba(&rgba, 3, 7).unwrap();
        assert_eq!(shades.threshold(128, false).to_string(), "#..");
        assert_eq!(shades.threshold(128, true).to_string(), ".#.");
    }

    #[test]
    fn an_enlarged_drawing_comes_back_in_any_colours() {
        let drawing = Pixels::from_art("#... ##.. ...#");
        for (ink, ground) in [(BLACK, WHITE), (WHITE, BLACK), (BLACK, CLEAR), (WHITE, CLEAR)] {
            let colour = |at: usize| if drawing.get(at % 40 / 10, at / 400) { ink } else { ground };
            let rgba: Vec<u8> = (0..40 * 30).flat_map(colour).collect();
            let shades = Shades::from_rgba(&rgba, 40, 3).unwrap();
            assert_eq!(shades.threshold(128, shades.is_dark_on_light()), drawing);
        }
    }

    #[test]
    fn a_faint_drawing_shows_at_the_middle_level() {
        let shades = Shades::from_rgba(&[BLACK, [60, 60, 60, 255], BLACK].concat(), 3, 7).unwrap();
        assert_eq!(shades.threshold(shades.middle_level(false), false).to_string(), ".#.");
    }

    #[test]
    fn a_wide_image_shrinks_to_the_widest_picture() {
        let lit = Shades::from_rgba(&WHITE.repeat(640 * 8), 640, 8).unwrap().threshold(255, false);
        assert_eq!(lit, Pixels::from_columns(vec![0b11; 160], 2));
    }

    #[test]
    fn bytes_that_are_no_image_are_refused() {
        for (bytes, width) in [(0, 1), (4, 0), (5, 1), (12, 2), (4, usize::MAX)] {
            assert_eq!(Shades::from_rgba(&vec![0; bytes], width, 7), None);
        }
    }
}
