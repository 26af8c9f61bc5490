//! The 256 colours in which a GIF holds a picture.

use crate::frame::Rgb;

/// Colours that agree in their five highest bits share a bin.
const BINS: usize = 1 << 15;
const MOST_COLOURS: usize = 256;

/// A palette, and each pixel's place in it.
pub fn indexed(rgba: &[[u8; 4]]) -> (Vec<Rgb>, Vec<u8>) {
    let bin =
        |pixel: &[u8; 4]| pixel[..3].iter().fold(0, |bin, &it| bin << 5 | usize::from(it >> 3));
    let mut sums = vec![[0_u32; 4]; BINS];
    for pixel @ &[red, green, blue, _] in rgba {
        let more = [red, green, blue, 1];
        sums[bin(pixel)].iter_mut().zip(more).for_each(|(sum, it)| *sum += u32::from(it));
    }
    let mut used = Vec::new();
    for (bin, &[red, green, blue, count]) in sums.iter().enumerate().filter(|it| it.1[3] > 0) {
        let colour = [red, green, blue].map(|sum| (sum / count) as u8);
        used.push(Used { bin, colour, count, error: u32::MAX });
    }

    // Each next colour is that of the pixels which are served worst so far.
    let (mut palette, mut places) = (Vec::new(), vec![0; BINS]);
    while palette.len() < MOST_COLOURS
        && let Some(worst) = used.iter().filter(|it| it.error > 0).max_by_key(|it| it.loss())
    {
        let chosen = worst.colour;
        for it in &mut used {
            let error = (0..3).map(|at| u32::from(it.colour[at].abs_diff(chosen[at])).pow(2)).sum();
            if error < it.error {
                (it.error, places[it.bin]) = (error, palette.len() as u8);
            }
        }
        palette.push(chosen);
    }
    (palette, rgba.iter().map(|pixel| places[bin(pixel)]).collect())
}

struct Used {
    bin: usize,
    /// The average of its pixels.
    colour: Rgb,
    count: u32,
    /// The square of its distance from the palette.
    error: u32,
}

impl Used {
    fn loss(&self) -> u64 {
        u64::from(self.error) * u64::from(self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::colour::rainbow;

    #[test]
    fn every_shade_of_a_rainbow_finds_a_near_colour() {
        let shaded =
            |at: usize| rainbow(at % 64, 64).map(|it| (usize::from(it) * (at / 64) / 15) as u8);
        let pixels = Vec::from_iter((0..64 * 16).map(shaded).map(|[r, g, b]| [r, g, b, 255]));
        let (palette, places) = indexed(&pixels);
        for (pixel, place) in pixels.iter().zip(places) {
            let shown = palette[usize::from(place)];
            assert!((0..3).all(|at| pixel[at].abs_diff(shown[at]) <= 28), "{pixel:?} as {shown:?}");
        }
    }
}
