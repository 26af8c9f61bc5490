use std::time::Duration;

use super::palette::indexed;

/// Browsers slow down a GIF whose frames are shorter than this many hundredths of a second.
const SHORTEST_DELAY: u16 = 2;

#[derive(Debug, thiserror::Error)]
#[error("The GIF could not be written: {0}.")]
pub struct RecordingError(#[from] gif::EncodingError);

/// An animated GIF in the making. Each picture has a palette of its own.
pub struct Recording {
    encoder: gif::Encoder<Vec<u8>>,
    size: [u16; 2],
    /// The newest picture and when it appeared. Its delay is known only once the next one comes.
    showing: Option<(Vec<u8>, u16)>,
}

impl Recording {
    pub fn new(size: [u16; 2]) -> Result<Self, RecordingError> {
        let mut encoder = gif::Encoder::new(Vec::new(), size[0], size[1], &[])?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        Ok(Self { encoder, size, showing: None })
    }

    /// Adds a picture, as RGBA, that appeared this long after the start.
    pub fn add(&mut self, at: Duration, rgba: &[u8]) -> Result<(), RecordingError> {
        let since = self.write_showing(hundredths(at))?;
        self.showing = Some((rgba.into(), since));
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
        let Some((rgba, since)) = self.showing.take() else { return Ok(now) };
        let delay = now.saturating_sub(since);
        if delay < SHORTEST_DELAY {
            return Ok(since);
        }
        let [width, height] = self.size;
        let (palette, places) = indexed(rgba.as_chunks().0);
        let (palette, buffer) = (Some(palette.into_flattened()), places.into());
        let frame = gif::Frame { width, height, delay, palette, buffer, ..Default::default() };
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
        let mut recording = Recording::new([2, 1]).unwrap();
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
