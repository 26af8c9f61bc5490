use proptest::prelude::*;

use super::super::protocol::{Reader, Reply, frame};

fn replies(bytes: &[u8]) -> Vec<Reply> {
    let (mut reader, mut replies) = (Reader::default(), Vec::new());
    for &byte in bytes {
        reader.push(&[byte]);
        replies.extend(std::iter::from_fn(|| Some(reader.pop()?.0)));
    }
    replies
}

#[test]
fn a_frame_has_its_count_less_one_a_checksum_and_four_zeros() {
    assert_eq!(
        frame(&[[1, 2, 3], [255, 0, 128]]),
        b"Ada\x00\x01\x54\x01\x02\x03\xFF\x00\x80\0\0\0\0"
    );
    assert_eq!(frame(&[[0; 3]; 256])[..6], *b"Ada\x00\xFF\xAA");
    assert_eq!(frame(&[[0; 3]; 512])[..6], *b"Ada\x01\xFF\xAB");
}

#[test]
fn nothing_after_a_frames_first_byte_is_a_command_of_wled() {
    for count in 1..=1024 {
        let bytes = frame(&Vec::from_iter((0..count).map(|at| [at as u8; 3])));
        let is_command = |it: &u8| (0xB0..=0xB7).contains(it) || b"\xC9AILOlov{".contains(it);
        assert!(!bytes[1..].iter().any(is_command), "{count}");
        assert!((count..count + 16).contains(&((bytes.len() - 10) / 3)));
    }
    assert_eq!(frame(&[[0xB7, b'v', 0xB8]])[6..9], [0xAF, b'u', 0xB8]);
}

#[test]
fn replies_are_told_apart() {
    let info = r#"{"state":{"on":true},"info":{"name":"WLED 2","leds":{"count":256,"matrix":{"w":32,"h":8}}}}"#;
    let strip = r#"{"state":{},"info":{"leds":{"count":30}}}"#;
    let lines = format!(
        "\u{7F}ets WLED 2405180\r\nAda\r\nAda\n{info}\r\n{strip}\r\nBaud is now 460800\r\nx"
    );
    let all = replies(&[lines.as_bytes(), b"\xC9\xDA\x00\x03\n\x00\x01\x36\n"].concat());
    use Reply::*;
    assert_eq!(
        all,
        [
            Wled(2_405_180),
            Other,
            Sketch,
            Info(Some([32, 8])),
            Info(None),
            NewBaud,
            Other,
            Leds(vec![10, 0, 1])
        ]
    );
}

proptest! {
    #![proptest_config(crate::testing::seeded(256))]

    #[test]
    fn any_bytes_are_read_without_a_panic(
        bytes in prop::collection::vec(prop_oneof![any::<u8>(), prop::sample::select(&b"\xC9\xDA\0\n{6"[..])], 0..200)
    ) {
        prop_assert!(replies(&bytes).len() <= bytes.len());
    }
}
