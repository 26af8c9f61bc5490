//! An image that is being imported, and a look at its file before the browser decodes that.

use imagesize::{ImageError, ImageType};

pub const MAX_BYTES: usize = super::Import::MAX_BYTES;
pub const DAMAGED: &str = "it is damaged";
const MAX_SIDE: u32 = 4096;

/// Still or animated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    pub width: usize,
    /// Four bytes a pixel, row by row, and the milliseconds for which they show.
    pub frames: Vec<(Vec<u8>, u32)>,
    /// Whether the file has more frames than a picture can.
    pub is_cut: bool,
    /// Whether its colours are only near the original's, as a JPEG's are.
    pub is_lossy: bool,
}

/// Whether a file that is no GIF is lossy, or why it is refused. A small one can hold a huge image.
pub fn inspect(file: &[u8]) -> Result<bool, &'static str> {
    // A BMP that starts at the top has a negative height.
    let length = |side: usize| (side as i32).unsigned_abs();
    match imagesize::blob_size(file).map(|size| [size.width, size.height].map(length)) {
        Err(ImageError::NotSupported) => {
            Err("it is no PNG, GIF, JPEG, BMP or WebP; save it as one")
        }
        Err(_) | Ok([0, _] | [_, 0]) => Err(DAMAGED),
        Ok([..=MAX_SIDE, ..=MAX_SIDE]) => Ok(match imagesize::image_type(file) {
            Ok(ImageType::Webp) => !file.windows(4).any(|chunk| chunk == b"VP8L"),
            kind => matches!(kind, Ok(ImageType::Jpeg)),
        }),
        Ok(_) => Err("it is larger than 4096 × 4096 pixels"),
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const PNG: &[u8] = b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR";

    #[test]
    fn the_size_is_limited() {
        assert_eq!(inspect(&[PNG, b"\0\0\x10\0\0\0\0\x07\x08"].concat()), Ok(false));
        assert!(
            inspect(&[PNG, b"\0\0\x10\x01\0\0\0\x07"].concat()).unwrap_err().contains("larger")
        );
        assert!(inspect(b"<svg viewBox='0 0 8 8'/>").unwrap_err().contains("no PNG"));
    }

    #[test]
    fn a_bmp_may_run_from_the_top() {
        let header = [
            &b"BM"[..],
            &[0; 12],
            &40_i32.to_le_bytes(),
            &8_i32.to_le_bytes(),
            &(-8_i32).to_le_bytes(),
        ];
        assert_eq!(inspect(&header.concat()), Ok(false));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(512))]
        #[test]
        fn a_hostile_header_makes_nothing_panic(
            start in prop::sample::select(vec![PNG, b"BM", b"\xFF\xD8\xFF", b"RIFF\0\0\0\0WEBPVP8"]),
            rest in prop::collection::vec(prop_oneof![Just(0), Just(0xFF), any::<u8>()], 0..40)
        ) {
            let _ = inspect(&[start, &rest].concat());
        }
    }
}
