//! From an image to pixels that are lit or dark. What differs from its background is lit.

use super::Picture;
use super::image::Image;
use crate::frame::{Pixels, Rgb};

const BLACK: Rgb = [0; 3];
const WHITE: Rgb = [255; 3];
/// Colours that differ by less than this count as one. On LEDs a tenth of full is plainly lit.
const FAINTEST: u8 = 24;
/// An image with more colours, or higher than an icon, is a photograph or a smooth drawing.
const MOST_COLOURS: usize = 64;
const HIGHEST_ICON: usize = 16;

/// How an image's colours become strengths of light, alike in all its frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shading {
    /// Black, unless the image has a background of another dark or strong colour.
    ground: Rgb,
    /// Whether it seems to be drawn in dark ink, on a white or a clear ground.
    pub is_dark_on_light: bool,
    /// Its colours are exact, so even a dim one was meant to be seen.
    is_pixel_art: bool,
}

/// A frame made small enough for a display: row by row, how much each pixel stands out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shades {
    width: usize,
    pixels: Vec<u8>,
    /// The colour of each, unless it is grey in a drawing that is all grey or that is in dark ink.
    colours: Vec<Option<Rgb>>,
}

impl Shading {
    pub fn of(image: &Image) -> Self {
        let all = || image.frames.iter().flat_map(|(rgba, _)| rgba.as_chunks::<4>().0);
        let opaque = || all().filter(|pixel| pixel[3] >= 128).map(|&[r, g, b, _]| [r, g, b]);
        let mut colours = Vec::new();
        for colour in opaque() {
            if colours.len() <= MOST_COLOURS && !colours.contains(&colour) {
                colours.push(colour);
            }
        }
        let is_icon = height(image) <= HIGHEST_ICON;
        let is_pixel_art = !image.is_lossy && (is_icon || colours.len() <= MOST_COLOURS);
        let share = |is_it: &dyn Fn(Rgb) -> bool| {
            100 * opaque().filter(|&it| is_it(it)).count() / opaque().count().max(1)
        };

        let edge = commonest_at_edge(image);
        let has_dark_leds = is_icon && opaque().any(|it| distance(it, BLACK) < FAINTEST);
        let is_white = |colour| distance(colour, WHITE) < 64;
        let is_dark_on_light = match edge {
            // Ink on a clear ground. In an icon that has colours too, black is an LED that is off.
            None if is_pixel_art => share(&|it| distance(it, BLACK) < 64 && it[0] == it[2]) > 90,
            None => share(&|it| distance(it, BLACK) < 128) > 50,
            // A white frame on an LED icon is no background.
            Some(edge) => {
                is_white(edge) && colours.len() > 1 && !(has_dark_leds && share(&is_white) <= 50)
            }
        };
        let ground = edge.filter(|_| !is_dark_on_light && !has_dark_leds && colours.len() > 1);
        Self { ground: ground.unwrap_or(BLACK), is_dark_on_light, is_pixel_art }
    }

    /// For a display that has colours, where a coloured background is a part of the picture.
    pub fn on_black(self) -> Self {
        Self { ground: BLACK, ..self }
    }

    /// Shrinks an image that is higher than `rows`, or wider than a [`Picture`], in proportion.
    /// An icon first loses the blank rows at its edges, so that its pixels stay whole.
    pub fn shades(self, image: &Image, rows: usize, lights_dark: bool) -> Vec<Shades> {
        let strength = |&[red, green, blue, opacity]: &[u8; 4]| {
            let contrast =
                distance([red, green, blue], if lights_dark { WHITE } else { self.ground });
            let (contrast, faintest) =
                (u32::from(contrast) * u32::from(opacity) / 255, u32::from(FAINTEST));
            match contrast.checked_sub(faintest) {
                _ if !self.is_pixel_art => contrast as u8,
                // The faintest comes halfway, where the threshold will be.
                None => (contrast * 127 / faintest) as u8,
                Some(more) => (128 + more * 127 / (255 - faintest)) as u8,
            }
        };
        let frames = image
            .frames
            .iter()
            .map(|(rgba, _)| Vec::from_iter(rgba.as_chunks().0.iter().map(strength)));
        let (frames, width, rows) =
            (Vec::from_iter(frames), image.width, rows.clamp(1, Pixels::MAX_HEIGHT));
        let is_blank = |row: usize| {
            frames.iter().all(|it| it[row * width..][..width].iter().all(|&it| it < 128))
        };
        let mut kept = 0..height(image);
        while (rows + 1..=HIGHEST_ICON).contains(&kept.len()) {
            match (is_blank(kept.end - 1), is_blank(kept.start)) {
                (true, _) => kept.end -= 1,
                (_, true) => kept.start += 1,
                _ => break,
            }
        }
        // Shrinking would bend it all the same.
        let kept = if kept.len() > rows { 0..height(image) } else { kept };
        let kept = kept.start * width..kept.end * width;
        let shrunk = |(strengths, (rgba, _)): (&Vec<u8>, &(Vec<u8>, u32))| {
            Shades::shrunk(&strengths[kept.clone()], &rgba.as_chunks().0[kept.clone()], width, rows)
        };
        let mut shades = Vec::from_iter(frames.iter().zip(&image.frames).map(shrunk));
        let is_grey =
            |[red, green, blue]: Rgb| distance([red, green, blue], [green, blue, red]) < FAINTEST;
        if lights_dark || shades.iter().flat_map(|it| &it.colours).all(|it| it.is_none_or(is_grey))
        {
            let all = shades.iter_mut().flat_map(|it| &mut it.colours);
            all.for_each(|colour| *colour = colour.filter(|&it| !is_grey(it)));
        }
        shades
    }
}

impl Shades {
    fn shrunk(strengths: &[u8], rgba: &[[u8; 4]], width: usize, rows: usize) -> Self {
        let height = strengths.len() / width;
        let rows = rows.min(height);
        let columns = ((width * rows + height / 2) / height).max(1);
        let (columns, rows) = match Picture::MAX_WIDTH {
            most if columns > most => (most, (rows * most / columns).max(1)),
            _ => (columns, rows),
        };
        // Colours are weighed by their strength, so that the background does not tint an edge.
        let mut sums = vec![(0_u64, 0_u64, [0_u64; 3]); columns * rows];
        for (at, (&strength, rgba)) in strengths.iter().zip(rgba).enumerate() {
            let (column, row) = (at % width * columns / width, at / width * rows / height);
            let (sum, count, channels) = &mut sums[row * columns + column];
            (*sum, *count) = (*sum + u64::from(strength), *count + 1);
            channels
                .iter_mut()
                .zip(rgba)
                .for_each(|(it, &more)| *it += u64::from(more) * u64::from(strength));
        }
        let averages = sums.into_iter().map(|(sum, count, channels)| {
            ((sum / count.max(1)) as u8, (sum > 0).then(|| channels.map(|it| (it / sum) as u8)))
        });
        let (pixels, colours) = averages.unzip();
        Self { width: columns, pixels, colours }
    }

    /// A [threshold](Self::threshold) of these shades, in the image's colours.
    pub fn coloured(&self, lit: Pixels) -> Pixels {
        lit.coloured(&mut |column, row| self.colours[row * self.width + column])
    }

    /// The level halfway between the frames' extremes, which shows even a faint drawing.
    pub fn middle_level(frames: &[Self]) -> u8 {
        let levels = || frames.iter().flat_map(|frame| frame.pixels.iter().copied());
        let (least, most) = (levels().min().unwrap_or(0), levels().max().unwrap_or(0));
        least.midpoint(most).min(127)
    }

    /// Lights the pixels that stand out at least this much.
    pub fn threshold(&self, level: u8) -> Pixels {
        let mut lit = Pixels::new(self.width, self.pixels.len() / self.width);
        for (at, &pixel) in self.pixels.iter().enumerate() {
            lit.set(at % self.width, at / self.width, pixel >= level.max(1));
        }
        lit
    }
}

fn height(image: &Image) -> usize {
    image.frames[0].0.len() / 4 / image.width
}

/// By the channel that differs most, so that pure blue is as far from black as white is.
fn distance(one: Rgb, other: Rgb) -> u8 {
    (0..3).map(|channel| one[channel].abs_diff(other[channel])).max().unwrap_or(0)
}

/// In the first frame. `None` if that is clear.
fn commonest_at_edge(image: &Image) -> Option<Rgb> {
    let (pixels, width) = (image.frames[0].0.as_chunks::<4>().0, image.width);
    let is_at_edge = |&at: &usize| at < width || at + width >= pixels.len() || (at + 1) % width < 2;
    let colour =
        |[red, green, blue, opacity]: [u8; 4]| (opacity >= 128).then_some([red, green, blue]);
    let edge = Vec::from_iter((0..pixels.len()).filter(is_at_edge).map(|at| colour(pixels[at])));
    let is_alike = |one: Option<Rgb>, other: Option<Rgb>| {
        one.zip(other).map_or(one == other, |(one, other)| distance(one, other) < FAINTEST)
    };
    let candidates = edge.iter().copied().step_by(edge.len().div_ceil(MOST_COLOURS));
    candidates.max_by_key(|&one| edge.iter().filter(|&&other| is_alike(one, other)).count())?
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAR: [u8; 4] = [0; 4];
    const HEART: [u8; 8] = [0x0E, 0x1F, 0x3F, 0x7E, 0x7E, 0x3F, 0x1F, 0x0E];

    fn solid([red, green, blue]: Rgb) -> [u8; 4] {
        [red, green, blue, 255]
    }

    fn image(width: usize, height: usize, colour: impl Fn(usize, usize) -> [u8; 4]) -> Image {
        let rgba = (0..width * height).flat_map(|at| colour(at % width, at / width)).collect();
        Image { width, frames: vec![(rgba, 100)], is_cut: false, is_lossy: false }
    }

    /// As the dialog first shows it.
    fn imported(image: &Image, rows: usize) -> Pixels {
        let shading = Shading::of(image);
        let shades = shading.shades(image, rows, shading.is_dark_on_light);
        shades[0].threshold(Shades::middle_level(&shades))
    }

    #[test]
    fn colours_are_kept_but_a_drawing_in_grey_takes_that_of_its_text() {
        let colours = |image: &Image, shading: Shading| {
            let shades = &shading.shades(image, 64, shading.is_dark_on_light)[0];
            let pixels = shades.coloured(shades.threshold(127));
            Vec::from_iter(pixels.lit().map(|[x, y]| pixels.colour(x, y)))
        };
        let (red, blue) = ([200, 10, 0], [0, 87, 183]);
        for (row, expected) in [
            ([BLACK, red, WHITE, BLACK], vec![Some(red), Some(WHITE)]),
            ([BLACK, WHITE, WHITE, BLACK], vec![None, None]),
            ([WHITE, red, [90; 3], WHITE], vec![Some(red), None]),
        ] {
            let image = image(4, 1, |x, _| solid(row[x]));
            assert_eq!(colours(&image, Shading::of(&image)), expected);
        }
        let flag = image(1, 3, |_, y| solid([blue, red, blue][y]));
        assert_eq!(colours(&flag, Shading::of(&flag).on_black()), [blue, red, blue].map(Some));
    }

    #[test]
    fn an_icon_lights_what_is_not_its_background() {
        let (red, yellow, navy, sky) = ([255, 0, 0], [255, 255, 0], [0, 0, 50], [40, 120, 255]);
        for (inks, ground) in [
            ([WHITE, WHITE], solid(BLACK)),
            ([yellow, yellow], solid(BLACK)),
            ([red, WHITE], solid(BLACK)),
            ([navy, WHITE], solid(BLACK)),
            ([navy, red], CLEAR),
            ([BLACK, BLACK], CLEAR),
            ([sky, yellow], solid(WHITE)),
            ([yellow, red], solid(sky)),
        ] {
            let colour = |x: usize, y: usize| match HEART[x] >> y & 1 {
                0 => ground,
                _ => solid(inks[usize::from((x, y) == (1, 1))]),
            };
            for (zoom, rows) in [(1, 8), (1, 7), (10, 8)] {
                let icon = image(8 * zoom, 8 * zoom, |x, y| colour(x / zoom, y / zoom));
                assert_eq!(
                    imported(&icon, rows),
                    Pixels::from_columns(HEART.into(), rows),
                    "{inks:?} on {ground:?}"
                );
            }
        }
    }

    #[test]
    fn black_is_dark_in_an_icon_that_fills_its_edges() {
        let face = image(3, 3, |x, y| solid(if (x, y) == (1, 1) { BLACK } else { [255, 200, 0] }));
        assert_eq!(imported(&face, 8), Pixels::from_art("### #.# ###"));
        let frame = image(8, 8, |x, y| solid(if x % 7 == 0 || y % 7 == 0 { WHITE } else { BLACK }));
        assert_eq!(imported(&frame, 8).columns()[..2], [0xFF, 0x81]);
    }

    #[test]
    fn a_faint_drawing_shows_and_a_jpegs_noise_does_not() {
        let stripe = |greys: [u8; 3]| image(3, 1, move |x, _| solid([greys[x]; 3]));
        assert_eq!(imported(&stripe([0, 12, 0]), 7).to_string(), ".#.");
        assert_eq!(
            imported(&Image { is_lossy: true, ..stripe([3, 230, 50]) }, 7).to_string(),
            ".#."
        );
    }

    #[test]
    fn a_wide_image_shrinks_to_the_widest_picture() {
        assert_eq!(
            imported(&image(640, 8, |_, _| solid(WHITE)), 8),
            Pixels::from_columns(vec![0b11; 160], 2)
        );
    }
}
