//! A look at a PNG before the browser decodes it, since a small file can hold a huge image.

pub const MAX_BYTES: usize = super::Import::MAX_BYTES;
pub const DAMAGED: &str = "it is damaged";
const MAX_SIDE: u32 = 4096;
const START: &[u8] = b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR";

/// The image's width and height, or why it is refused.
pub fn size(file: &[u8]) -> Result<[u32; 2], &'static str> {
    let header = file.strip_prefix(START).ok_or("it is not a PNG or a GIF; save it as one")?;
    let [width, height, ..] = *header.as_chunks().0 else { return Err(DAMAGED) };
    match [width, height].map(u32::from_be_bytes) {
        [0, _] | [_, 0] => Err(DAMAGED),
        size @ [..=MAX_SIDE, ..=MAX_SIDE] => Ok(size),
        _ => Err("it is larger than 4096 × 4096 pixels"),
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_size_is_read_and_limited() {
        assert_eq!(size(&[START, b"\0\0\x10\0\0\0\0\x07\x08"].concat()), Ok([4096, 7]));
        assert!(size(&[START, b"\0\0\x10\x01\0\0\0\x07"].concat()).unwrap_err().contains("larger"));
        assert!(size(b"BM").unwrap_err().contains("not a PNG"));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]
        #[test]
        fn a_hostile_header_is_refused_or_within_the_limit(
            header in prop::collection::vec(prop_oneof![4 => Just(0), 1 => any::<u8>()], 0..12)
        ) {
            let sides = size(&[START, &header].concat()).into_iter().flatten();
            prop_assert!(sides.into_iter().all(|side| (1..=MAX_SIDE).contains(&side)));
        }
    }
}
