//! The frames of a GIF, as a browser would show them.

use std::io::Read;

use gif::{DecodeOptions, DisposalMethod};

use super::Picture;
use super::image::{DAMAGED, Image};

/// A small file can hold many huge frames. These two bound the time and the memory.
const MAX_SIDE: usize = 1024;
const MAX_PIXELS: usize = 64 << 20;
/// A higher image is sampled at every so many pixels.
const MOST_ROWS: usize = 64;

pub fn is_gif(file: &[u8]) -> bool {
    file.starts_with(b"GIF8")
}

/// The image, or why it is refused. Frames that change nothing lengthen the one before.
pub fn read(file: &[u8]) -> Result<Image, &'static str> {
    const TOO_LARGE: &str = "it is larger than 1024 × 1024 pixels";
    // Some programs leave out the byte that ends the file.
    let mut decoder = DecodeOptions::new().read_info(file.chain(&b";"[..])).map_err(|_| DAMAGED)?;
    let size = [decoder.width(), decoder.height()].map(usize::from);
    if size[0].max(size[1]) > MAX_SIDE {
        return Err(TOO_LARGE);
    }
    let step = size[1].div_ceil(MOST_ROWS).max(1);
    let [width, height] = size.map(|side| side.div_ceil(step));
    let common_palette = decoder.global_palette().unwrap_or_default().to_vec();
    let mut image = Image { width, frames: Vec::new(), is_cut: false, is_lossy: false };
    let (mut canvas, mut pixels) = (vec![0; width * height * 4], 0);
    while let Some(frame) = decoder.next_frame_info().map_err(|_| DAMAGED)?.cloned() {
        let [left, top, across, down] =
            [frame.left, frame.top, frame.width, frame.height].map(usize::from);
        if across.max(down) > MAX_SIDE {
            return Err(TOO_LARGE);
        }
        pixels += (across * down).max(width * height);
        if pixels > MAX_PIXELS {
            return Err("its frames have more than 64 million pixels in all");
        }
        let mut indices = vec![0; across * down];
        decoder.read_into_buffer(&mut indices).map_err(|_| DAMAGED)?;
        let palette = frame.palette.as_ref().unwrap_or(&common_palette).as_chunks::<3>().0;
        let mut shown = canvas.clone();
        for at in 0..width * height {
            let x = (at % width * step).wrapping_sub(left);
            let y = (at / width * step).wrapping_sub(top);
            if x >= across || y >= down {
                continue;
            }
            let (index, pixel) = (indices[y * across + x], at * 4..at * 4 + 4);
            if Some(index) != frame.transparent {
                let [red, green, blue] = *palette.get(usize::from(index)).unwrap_or(&[0; 3]);
                shown[pixel.clone()].copy_from_slice(&[red, green, blue, 255]);
            }
            match frame.dispose {
                DisposalMethod::Previous => {}
                DisposalMethod::Background => canvas[pixel].fill(0),
                _ => canvas[pixel.clone()].copy_from_slice(&shown[pixel]),
            }
        }
        // Browsers show a frame of 10 ms or less for 100 ms, and GIFs are made to suit them.
        let ms = if frame.delay < 2 { 100 } else { u32::from(frame.delay) * 10 };
        if let Some(last) = image.frames.last_mut().filter(|last| last.0 == shown) {
            last.1 = last.1.saturating_add(ms);
        } else if image.frames.len() == Picture::MAX_FRAMES {
            image.is_cut = true;
            break;
        } else {
            image.frames.push((shown, ms));
        }
    }
    if image.frames.is_empty() || canvas.is_empty() { Err(DAMAGED) } else { Ok(image) }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use gif::{Encoder, Frame};
    use proptest::prelude::*;

    use super::*;
    use crate::font::Shading;

    /// One row of three pixels: 0 is black, 1 white and 2 clear.
    fn file(frames: &[(u16, &[u8], u16, DisposalMethod)]) -> Vec<u8> {
        let mut encoder =
            Encoder::new(Vec::new(), 3, 1, &[0, 0, 0, 255, 255, 255, 9, 9, 9]).unwrap();
        for &(left, pixels, delay, dispose) in frames {
            let frame = Frame::from_indexed_pixels(pixels.len() as u16, 1, pixels, Some(2));
            encoder.write_frame(&Frame { left, delay, dispose, ..frame }).unwrap();
        }
        encoder.into_inner().unwrap()
    }

    fn patches() -> Vec<u8> {
        file(&[
            (0, &[1, 0, 0], 5, DisposalMethod::Keep),
            (0, &[2, 1], 0, DisposalMethod::Previous),
            (2, &[1, 1], 20, DisposalMethod::Background),
            (0, &[2], 7, DisposalMethod::Keep),
            (0, &[1], 3, DisposalMethod::Keep),
        ])
    }

    #[test]
    fn frames_are_laid_over_each_other_and_keep_their_times() {
        let (file, image) = (patches(), read(&patches()).unwrap());
        let shades = Shading::of(&image).shades(&image, 8, false);
        let art = shades
            .iter()
            .zip(&image.frames)
            .map(|(it, (_, ms))| format!("{} {ms}", it.threshold(128)));
        assert_eq!(Vec::from_iter(art), ["#.. 50", "##. 100", "#.# 200", "#.. 100"]);
        assert_eq!(read(&file[..file.len() - 1]), Ok(image));
    }

    #[test]
    fn what_is_past_a_limit_is_said() {
        let blink = [[0], [1]];
        let frames = [0, 1].map(|at| (0, &blink[at][..], 5, DisposalMethod::Keep));
        let image = read(&file(&frames.repeat(33))).unwrap();
        assert_eq!((image.frames.len(), image.is_cut), (64, true));
        let mut wide = patches();
        wide[7] = 4;
        assert!(read(&wide).unwrap_err().contains("larger"));
        assert_eq!(read(&patches()[..40]), Err(DAMAGED));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]
        #[test]
        fn a_hostile_file_is_refused_or_has_whole_frames(
            changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)
        ) {
            let mut file = patches();
            changes.iter().for_each(|(at, byte)| *at.get_mut(&mut file) = *byte);
            if let Ok(image) = read(&file) {
                prop_assert_eq!(Shading::of(&image).shades(&image, 8, false).len(), image.frames.len());
            }
        }
    }
}
