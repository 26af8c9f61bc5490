use super::super::{Form, Setup};
use crate::device::tests::{assert_read_whole, assert_refused};

const SAMPLE: &str = include_str!("../../../../tests/samples/max7219-setup-v1.json");

#[test]
fn the_frozen_sample_is_read_whole() {
    let setup: Setup = assert_read_whole(SAMPLE);
    let shapes = Vec::from_iter(setup.zone_list().iter().map(|zone| zone.shape.to_string()));
    assert_eq!(shapes, ["32 × 8 matrix", "16 × 7-segment"]);
}

#[test]
fn a_setup_past_a_limit_is_refused_with_the_cause() {
    let cases = [
        (r#""version": 1"#, r#""version": 3"#, "newer Glowline"),
        (r#""chips": 4"#, r#""chips": 15"#, "up to 16"),
        (r#""chips": 4"#, r#""chips": 18446744073709551615"#, "up to 16"),
        (r#""chips": 4"#, r#""chips": 0"#, "at least one"),
        (r#""chips": 4"#, r#""chips": 4, "rows": { "down": 0 }"#, "at least one"),
        (r#""chips": 4"#, r#""chips": 1, "rows": { "down": 9 }"#, "up to 8 rows"),
        (r#""id": 2"#, r#""id": 0"#, "Two zones have the id 0"),
        (r#""select-pin": 9"#, r#""select-pin": 128"#, "0 to 127"),
        ("4950", "0", "1000 to 5500 mV"),
    ];
    assert_refused::<Setup>(SAMPLE, &cases);
}

#[test]
fn the_power_warning_names_a_brightness_that_raises_none() {
    assert_eq!(Setup::chain(Form::Matrix, 1).power_warning(100.into()), None);
    // Four chips have 32 LEDs on at a time, each at 40 mA for 31/32 of it, and take 8 mA each.
    let warning = Setup::default().power_warning(100.into()).unwrap();
    assert!(warning.contains("about 1280 mA") && warning.contains("Stay at 30%"), "{warning}");
    assert_eq!(Setup::default().power_warning(30.into()), None);
}
