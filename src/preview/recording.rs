use std::time::Duration;

use super::{LedColour, PANEL};

const SHADES: u16 = 64;
/// Browsers slow down a GIF whose frames are shorter than this many hundredths of a second.
const SHORTEST_DELAY: u16 = 2;

#[derive(Debug, thiserror::Error)]
#[error("The GIF could not be written: {0}.")]
pub struct RecordingError(#[from] gif::EncodingError);

/// An animated GIF in the making. Its palette runs from the panel's colour to the LEDs'.
pub struct Recording {
    encoder: gif::Encoder<Vec<u8>>,
    size: [u16; 2],
    lit: [u8; 3],
    /// The newest picture and when it appeared. Its delay is known only once the next one comes.
    showing: Option<(Vec<u8>, u16)>,
}

impl Recording {
    pub fn new(size: [u16; 2], colour: LedColour) -> Result<Self, RecordingError> {
        let lit = colour.rgb();
        let mix = |shade: u16, channel: usize| {
            let (dark, lit) = (u16::from(PANEL[channel]), u16::from(lit[channel]));
            ((dark * (SHADES - 1 - shade) + lit * shade) / (SHADES - 1)) as u8
        };
        let palette: Vec<u8> =
            (0..SHADES).flat_map(|shade| [0, 1, 2].map(|c| mix(shade, c))).collect();
        let mut encoder = gif::Encoder::new(Vec::new(), size[0], size[1], &palette)?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        Ok(Self { encoder, size, lit, showing: None })
    }

    /// Adds a picture, as RGBA, that appeared this long after the start.
    pub fn add(&mut self, at: Duration, rgba: &[u8]) -> Result<(), RecordingError> {
        let light = |rgb: &[u8]| rgb.iter().map(|&channel| u16::from(channel)).sum::<u16>();
        let (dark, lit) = (light(&PANEL), light(&self.lit));
        let shade = |[r, g, b, _]: &[u8; 4]| {
            ((light(&[*r, *g, *b]).clamp(dark, lit) - dark) * (SHADES - 1) / (lit - dark)) as u8
        };
        let since = self.write_showing(hundredths(at))?;
        self.showing = Some((rgba.as_chunks().0.iter().map(shade).collect(), since));
        Ok(())
    }

    /// The finished file.
    pub fn finish(mut self, length: Duration) -> Result<Vec<u8>, RecordingError> {
        let shown_since = self.showing.as_ref().map_or(0, |&(_, since)| since);
        self.write_showing(hundredths(length).max(shown_since.saturating_add(SHORTEST_DELAY)))?;
        Ok(self.encoder.into_inner()?)
    }

    /// Writes the held picture, unless it was too brief. Gives the time up to which the file runs.
    fn write_showing(&mut self, now: u16) -> Result<u16, RecordingError> {
        let Some((shades, since)) = self.showing.take() else { return Ok(now) };
        let delay = now.saturating_sub(since);
        if delay < SHORTEST_DELAY {
            return Ok(since);
        }
        let [width, height] = self.size;
        let frame =
            gif::Frame { width, height, delay, buffer: shades.into(), ..Default::default() };
        self.encoder.write_frame(&frame)?;
        Ok(now)
    }
}

fn hundredths(time: Duration) -> u16 {
    u16::try_from(time.as_millis() / 10).unwrap_or(u16::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pictures_keep_their_times_and_too_brief_ones_are_dropped() {
        let (dark, lit) = ([12, 12, 14, 255], [255, 64, 48, 255]);
        let mut recording = Recording::new([2, 1], LedColour::Red).unwrap();
        for (at, picture) in [(0, [lit, dark]), (200, [lit, lit]), (205, [dark, lit])] {
            recording.add(Duration::from_millis(at), picture.as_flattened()).unwrap();
        }
        let file = recording.finish(Duration::from_millis(700)).unwrap();

        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let frames: Vec<_> = (options.read_info(file.as_slice()).unwrap().into_iter())
            .map(|frame| frame.map(|frame| (frame.delay, frame.buffer.into_owned())).unwrap())
            .collect();
        assert_eq!(frames, [(20, [lit, dark].concat()), (50, [dark, lit].concat())]);
    }
}
