use std::time::Duration;

use proptest::prelude::*;

use super::{Bench, LedDispDriver, LedDispEmulator, bench, ms};
use crate::link::{Direction, Driver, Instant, LinkState};
use crate::text::CodePage;

/// A driver that has learned a buffer of `size`, at 600 ms.
fn connected(size: u8) -> LedDispDriver {
    let mut driver = LedDispDriver::new();
    driver.handle_open(Instant::ZERO);
    driver.handle_bytes(at(0), &[size]);
    driver.handle_bytes(at(600), &[size]);
    driver
}

fn at(milliseconds: u64) -> Instant {
    Instant::ZERO + ms(milliseconds)
}

/// What the driver sends on these reports.
fn answer(driver: &mut LedDispDriver, time: u64, reports: &[u8]) -> String {
    driver.handle_bytes(at(time), reports);
    String::from_utf8(driver.poll_transmit(at(time)).unwrap_or_default()).unwrap()
}

fn sent(bench: &Bench) -> Vec<u8> {
    let sent = bench.driver.log().entries().filter(|entry| entry.direction == Direction::Sent);
    sent.flat_map(|entry| entry.bytes.clone()).collect()
}

proptest! {
    #![proptest_config(crate::testing::seeded(128))]

    /// The narrowest glyphs, which empty the buffer fastest, are the likeliest.
    #[test]
    fn no_byte_is_lost_and_the_sign_never_runs_dry(
        buffer in prop_oneof![Just(4u8), 4..=8u8, 4..=64u8],
        staleness in prop_oneof![Just(50u64), 0..=50u64],
        report_interval in 1..=20u64,
        speed in 10..=40u8,
        text in "[!.:]{20}[ -~]{10}[!.:iM ]{20}",
    ) {
        let sign = LedDispEmulator::new().with_buffer(buffer).with_speed(speed);
        let mut bench = bench(sign.with_report_interval(ms(report_interval)));
        bench.wire.latency = ms(staleness);
        bench.driver.send_text(&text);
        bench.run_until(Duration::from_secs(60), |bench| {
            bench.driver.waiting() == 0 && bench.wire.emulator.live_text().len() == text.len()
        });
        let sign = &bench.wire.emulator;
        prop_assert_eq!((sign.live_text(), sign.dropped()), (text.into_bytes(), 0));
        prop_assert_eq!((sign.dry_columns(), bench.driver.buffer_size()), (0, Some(buffer)));
    }

    #[test]
    fn no_byte_is_lost_at_any_speed_or_rate_of_reports(
        buffer in 1..=12u8,
        staleness in 0..=100u64,
        report_interval in 1..=250u64,
        speed in 5..=255u8,
        text in "[ -~]{40}",
    ) {
        let sign = LedDispEmulator::new().with_buffer(buffer).with_speed(speed);
        let mut bench = bench(sign.with_report_interval(ms(report_interval)));
        bench.wire.latency = ms(staleness);
        bench.driver.send_text(&text);
        bench.run_until(Duration::from_secs(120), |bench| bench.driver.waiting() == 0);
        bench.run_for(Duration::from_secs(12));
        prop_assert_eq!(bench.wire.emulator.live_text(), text.into_bytes());
    }

    #[test]
    fn only_printable_ascii_is_sent_unless_more_is_allowed(text: Vec<char>) {
        let mut bench = bench(LedDispEmulator::new().with_speed(255));
        bench.driver.send_text(&String::from_iter(text));
        prop_assert!(bench.run_until(Duration::from_secs(60), |bench| bench.driver.waiting() == 0));
        prop_assert!(sent(&bench).iter().all(|byte| (0x20..=0x7E).contains(byte)));
    }
}

#[test]
fn a_code_page_lets_its_letters_through_and_the_rest_fall_back() {
    let mut bench = bench(LedDispEmulator::new());
    let notice = bench.driver.send_text("5°Ц\u{1B}\n");
    assert_eq!(
        notice.unwrap(),
        "This sign is sent only ASCII: “°” shows as “o”, “Ц” shows as “C”."
    );
    bench.driver.set_code_page(CodePage::Cyrillic);
    assert_eq!(bench.driver.send_text("5°Ц"), None);
    assert!(bench.driver.send_text("é漢").unwrap().contains("“漢” shows as “?”"));
    bench.run_for(Duration::from_secs(5));
    assert_eq!(sent(&bench), b"5oC 5\xB0\xD6e?");
}

#[test]
fn bytes_in_flight_count_against_a_stale_report() {
    let mut driver = connected(4);
    driver.send_text("abcdefgh");
    assert_eq!(answer(&mut driver, 610, &[4]), "abcd");
    assert_eq!(answer(&mut driver, 650, &[4, 4, 4]), "");
    assert_eq!(answer(&mut driver, 660, &[2, 0]), "");
    assert_eq!(answer(&mut driver, 700, &[1]), "e");
    assert_eq!(answer(&mut driver, 750, &[1, 1]), "");
}

#[test]
fn a_write_that_is_held_up_is_not_followed_by_more() {
    let mut driver = connected(4);
    driver.send_text("abcdefgh");
    assert_eq!(answer(&mut driver, 610, &[4]), "abcd");
    assert_eq!(answer(&mut driver, 1500, &[4; 90]), "");
}

#[test]
fn one_corrupted_report_is_not_believed() {
    let mut driver = connected(4);
    driver.send_text("abcdefgh");
    answer(&mut driver, 610, &[4]);
    assert_eq!(answer(&mut driver, 620, &[0, 0]), "");
    assert_eq!(answer(&mut driver, 800, &[0, 64]), "");
    assert_eq!((answer(&mut driver, 810, &[0, 0]), driver.buffer_size()), (String::new(), Some(4)));
}

#[test]
fn a_size_that_was_learned_wrongly_is_put_right() {
    let mut driver = connected(16);
    driver.send_text("abc");
    driver.handle_bytes(at(610), &[200, 200, 16, 16]);
    assert_eq!(answer(&mut driver, 1500, &[16]), "");
    assert_eq!(answer(&mut driver, 2200, &[16]), "abc");
}

#[test]
fn a_large_buffer_is_not_filled_with_text_that_would_grow_old() {
    let mut driver = connected(64);
    driver.send_text(&"x".repeat(100));
    assert_eq!(answer(&mut driver, 610, &[64]).len(), 8);
}

#[test]
fn another_device_is_sent_nothing_and_never_called_connected() {
    let mut driver = connected(16);
    driver.handle_open(at(1000));
    driver.send_text("text");
    for time in (1000..8000).step_by(100) {
        assert_eq!(answer(&mut driver, time, b"$GPGGA,000000.00,,,,,0*66\r\n"), "");
        assert!(!matches!(driver.state(), LinkState::Connected(_)));
    }
    assert!(matches!(driver.state(), LinkState::Trouble(text) if text.contains("sign's port")));
}

#[test]
fn silence_is_noticed_and_the_text_starts_again_when_the_sign_is_back() {
    let mut driver = connected(4);
    driver.send_text("abcdefgh");
    assert_eq!(answer(&mut driver, 610, &[4]), "abcd");
    driver.handle_timeout(driver.poll_timeout().unwrap());
    assert!(matches!(driver.state(), LinkState::Trouble(text) if text.contains("power")));
    assert_eq!(answer(&mut driver, 3000, &[4, 4]), "abcd");
    assert_eq!(driver.state(), LinkState::Connected("LedDisp with a 4-byte buffer".into()));
}

#[test]
fn the_log_has_text_and_changes_of_room_in_words() {
    let mut driver = connected(4);
    driver.send_text("Hi");
    answer(&mut driver, 610, &[4, 4]);
    answer(&mut driver, 620, &[2, 2, 2]);
    let meanings: Vec<_> = driver.log().entries().map(|entry| entry.meaning.as_str()).collect();
    assert_eq!(meanings, ["Free in the buffer: 4", "Text “Hi”", "Free in the buffer: 2"]);
}
