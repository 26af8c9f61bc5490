use super::super::Setup;
use crate::device::tests::{assert_read_whole, assert_refused};

const SAMPLE: &str = include_str!("../../../../tests/samples/adalight-setup-v1.json");

#[test]
fn the_frozen_sample_is_read_whole() {
    let setup: Setup = assert_read_whole(SAMPLE);
    assert_eq!(setup.shape().to_string(), "64 × 32 matrix");
}

#[test]
fn a_setup_past_a_limit_is_refused_with_the_cause() {
    let cases = [
        (r#""version": 1"#, r#""version": 2"#, "newer Glowline"),
        (r#""across": 2"#, r#""across": 17"#, "256 columns"),
        (r#""across": 2"#, r#""across": 18446744073709551615"#, "256 columns"),
        (r#""down": 16"#, r#""down": 0"#, "1 to 64 rows"),
        ("[64, 32]", "[64, 65]", "1 to 64 rows"),
        ("230400", "9600", "starts at one of"),
        ("4000", "0", "from 50"),
    ];
    assert_refused::<Setup>(SAMPLE, &cases);
}
