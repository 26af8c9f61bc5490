use proptest::prelude::*;

use super::super::protocol::{frame, place_of, set_clock};
use super::*;
use crate::device::tests::{assert_read_whole, assert_refused};
use crate::link::{Emulator, Instant};
use crate::testing::seeded;

const SAMPLE: &str = include_str!("../../../../tests/samples/am03127-setup-v1.json");
const HELLO: &[u8] = b"<ID01><L1><PA><FE><MA><WC><FE>Hello36<E>";

fn answer(sign: &mut Am03127Emulator, frame: &[u8]) -> String {
    frame.iter().for_each(|&byte| sign.handle_byte(Instant::ZERO, byte));
    String::from_utf8(sign.poll_transmit().unwrap_or_default()).unwrap()
}

#[test]
fn the_frozen_setup_is_read_whole_and_one_past_a_limit_is_refused() {
    assert_eq!(assert_read_whole::<Setup>(SAMPLE).id, 2);
    let cases = [
        (r#""version": 1"#, r#""version": 2"#, "newer Glowline"),
        (": 96", ": 8", "32 to 160 columns"),
        (r#""id": 2"#, r#""id": 0"#, "1 to 255"),
    ];
    assert_refused::<Setup>(SAMPLE, &cases);
}

#[test]
fn frames_have_the_sums_that_real_signs_take() {
    assert_eq!(frame(1, b"<L1><PA><FE><MA><WC><FE>Hello"), HELLO);
    assert!(frame(1, b"<L1><PA><FA><Ma><WC><FA><CD>Geraldine").ends_with(b"Geraldine0A<E>"));
    let friday = jiff::civil::date(2026, 12, 25).at(14, 33, 0, 0);
    assert_eq!(frame(1, &set_clock(friday)), b"<ID01><SC>2605122514330012<E>");
}

#[test]
fn a_blocks_bytes_run_through_four_squares_of_eight() {
    for byte in 0..64 {
        let (row, column) = (byte / 2 % 8, 4 * (byte % 2 + 2 * (byte / 16)));
        assert_eq!([place_of(column, row), place_of(column + 3, row)], [(byte, 6), (byte, 0)]);
    }
}

#[test]
fn the_emulator_answers_and_keeps_silent_as_the_manual_says() {
    let sign = &mut Am03127Emulator::new(1);
    assert_eq!(answer(sign, HELLO), "ACK");
    assert_eq!(answer(sign, b"<ID01><L1><PA><FE><MA><WC><FE>Hello37<E>"), "NACK");
    assert_eq!(
        answer(sign, &frame(1, &[&b"<GA1>"[..], &b"<E><ID.."[..].repeat(8)].concat())),
        "ACK"
    );
    for silent in
        [frame(2, b"<RPA>"), frame(0, b"<RPA>"), frame(1, b"<XY>"), frame(1, b"<L1><PA>Hi")]
    {
        assert_eq!(answer(sign, &silent), "");
    }
    assert_eq!(sign.memory.showing(80).messages.len(), 1, "the broadcast is obeyed");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_page_upsets_the_preview(style in "(<[FMW][A-Za-z]>){4}|<FE><M[A-z]><W[A-z]><FA>", text in "[ -~<>NGKC0-9]{0,30}") {
        let sign = &mut Am03127Emulator::new(1);
        answer(sign, &frame(1, b"<RPA>"));
        let is_taken = answer(sign, &frame(1, format!("<L1><PA>{style}{text}").as_bytes())) == "ACK";
        prop_assert_eq!(sign.memory.showing(80).messages.len(), usize::from(is_taken));
    }
}
