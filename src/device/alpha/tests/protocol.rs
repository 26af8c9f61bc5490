use proptest::prelude::*;

use super::super::protocol::{About, ReplyReader, packet};
use super::*;
use crate::device::paged::Preview;
use crate::device::tests::{assert_read_whole, assert_refused};
use crate::link::{Emulator, Instant};
use crate::testing::{ms, seeded};

const SAMPLE: &str = include_str!("../../../../tests/samples/alpha-setup-v1.json");

fn hear(sign: &mut AlphaEmulator, at_ms: u64, payload: &[u8]) {
    packet(payload).into_iter().for_each(|byte| sign.handle_byte(Instant::ZERO + ms(at_ms), byte));
}

#[test]
fn the_frozen_setup_is_read_whole_and_one_past_a_limit_is_refused() {
    assert_eq!(assert_read_whole::<Setup>(SAMPLE).size(), [120, 16]);
    let cases = [
        (r#""version": 1"#, r#""version": 2"#, "newer Glowline"),
        ("120", "0", "30 to 240 columns"),
        ("16", "8", "7 or 16 rows"),
        ("4800", "300", "300 baud"),
        ("7E1", "7O1", "7O1"),
    ];
    assert_refused::<Setup>(SAMPLE, &cases);
}

#[test]
fn a_reply_counts_only_with_the_sum_that_a_real_sign_gave() {
    for (sum, payload) in [("027B", Some(b"GaREAD ME".to_vec())), ("027C", None)] {
        let (mut reader, reply) =
            (ReplyReader::default(), format!("\0\0\x01000\x02GaREAD ME\x03{sum}\x04"));
        assert_eq!(reply.bytes().find_map(|byte| reader.push(byte)).unwrap().1, payload);
    }
}

#[test]
fn general_information_is_read_with_and_without_its_revision() {
    for firmware in ["1044-160B", "1044-160"] {
        let about = About::decode(format!("{firmware}01931433M004000,0BB8").as_bytes());
        assert_eq!(
            about,
            Some(About { firmware: firmware.into(), minutes: 14 * 60 + 33, pool: 0x4000 })
        );
    }
    assert_eq!(About::decode(b"1044,0BB8"), None);
}

#[test]
fn the_emulator_is_deaf_and_silent_where_the_real_sign_is() {
    let mut sign = AlphaEmulator::new(9600);
    hear(&mut sign, 0, b"E$");
    hear(&mut sign, 1900, b"E$aBL00020000");
    hear(&mut sign, 2000, b"E$aBL00020000");
    hear(&mut sign, 11_900, b"Ga1");
    hear(&mut sign, 12_000, b"Ga2");
    hear(&mut sign, 12_200, b"Ga3");
    assert_eq!((sign.memory.file(b'G', b'a'), sign.lost), (&b"2"[..], 3));
    hear(&mut sign, 13_000, b"Ga123");
    assert_eq!((sign.poll_transmit(), sign.memory.file(b'G', b'a')), (None, &b""[..]));
    // One file may have 5,482 - 13 - 6 bytes.
    for (at, layout, used) in [(20_000, b"E$AAU1557FFFF", 5482), (40_000, b"E$AAU1558FFFF", 6)] {
        hear(&mut sign, at, layout);
        assert_eq!(sign.memory.used_bytes(), used);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_bytes_upset_the_reader_or_the_preview(
        start in prop::sample::select(&["A0", "AA", "Ga", "I6", "I60702", "E$", "E$6D", "E\"", "E "][..]),
        rest in prop::collection::vec(prop_oneof![0..0x40_u8, any::<u8>()], 0..40),
    ) {
        let (mut sign, payload) = (AlphaEmulator::new(9600), [start.as_bytes(), &rest].concat());
        let earlier = [&b"E$AAU0040FFFFaBL007D00006DU07024000"[..], b"AA\x10a\x146", b"E.SUA", &payload];
        (0..).step_by(20_000).zip(earlier).for_each(|(at, payload)| hear(&mut sign, at, payload));
        Preview::new(Setup::default().shape()).show(sign.memory.showing(), None);
        prop_assert!(sign.memory.used_bytes() <= 5482);
        prop_assert!(About::decode(&rest).is_none_or(|about| about.firmware.len() < 40));
    }
}
