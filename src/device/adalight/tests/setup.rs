use super::super::Setup;

const SAMPLE: &str = include_str!("../../../../tests/samples/adalight-setup-v1.json");

fn read(json: &str) -> Result<Setup, String> {
    let setup: Setup = serde_json::from_str(json).map_err(|error| error.to_string())?;
    setup.check().map(|()| setup)
}

#[test]
fn the_frozen_sample_is_read_whole() {
    let setup = read(SAMPLE).unwrap();
    assert_eq!(setup.shape().to_string(), "64 × 32 matrix");
    assert_eq!(
        serde_json::to_value(&setup).unwrap(),
        serde_json::from_str::<serde_json::Value>(SAMPLE).unwrap()
    );
}

#[test]
fn a_setup_past_a_limit_is_refused_with_the_cause() {
    for (good, bad, cause) in [
        (r#""version": 1"#, r#""version": 2"#, "newer Glowline"),
        (r#""across": 2"#, r#""across": 17"#, "256 columns"),
        (r#""across": 2"#, r#""across": 18446744073709551615"#, "256 columns"),
        (r#""down": 16"#, r#""down": 0"#, "1 to 64 rows"),
        ("[64, 32]", "[64, 65]", "1 to 64 rows"),
        ("230400", "9600", "starts at one of"),
        ("4000", "0", "from 50"),
    ] {
        let refusal = read(&SAMPLE.replace(good, bad)).unwrap_err();
        assert!(refusal.contains(cause), "{bad}: {refusal}");
    }
}
