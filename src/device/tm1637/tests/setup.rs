use super::super::{Model, Setup};
use crate::device::tests::{assert_read_whole, assert_refused};
use crate::font::Library;
use crate::show::{Content, Surroundings, Values};

const SAMPLE: &str = include_str!("../../../../tests/samples/tm1637-setup-v1.json");

#[test]
fn the_frozen_sample_is_read_whole() {
    let setup: Setup = assert_read_whole(SAMPLE);
    assert_eq!(Vec::from_iter(setup.modules.iter().map(|it| it.model)), Model::ALL);
}

#[test]
fn a_setup_past_a_limit_is_refused_with_the_cause() {
    assert_refused::<Setup>(
        SAMPLE,
        &[
            (r#""version": 1"#, r#""version": 2"#, "newer Glowline"),
            (r#""dio-pin": 9"#, r#""dio-pin": 2"#, "Two wires go to pin 2"),
            (r#""dio-pin": 9"#, r#""dio-pin": 128"#, "0 to 127"),
            (r#""id": 3"#, r#""id": 0"#, "the id 0"),
            (r#""modules": ["#, r#""modules": [{}, {}, {},"#, "1 to 6"),
        ],
    );
}

#[test]
fn each_model_has_its_own_order_and_its_own_use_of_bit_7() {
    let (values, fonts) = (&Values::new(), &Library::default());
    let (time, time_zones) = (jiff::Timestamp::UNIX_EPOCH, &jiff::tz::Offset::UTC);
    for (model, text, digits) in [
        (Model::Clock, "12:34", &[0x06, 0xDB, 0x4F, 0x66][..]),
        (Model::FourDigits, "1.234", &[0x86, 0x5B, 0x4F, 0x66]),
        (Model::SixDigits, "1.23456", &[0x4F, 0x5B, 0x86, 0x7D, 0x6D, 0x66]),
        (Model::SixDigitsInOrder, "1.23456", &[0x86, 0x5B, 0x4F, 0x66, 0x6D, 0x7D]),
    ] {
        let mut setup = Setup::default();
        setup.modules[0].model = model;
        let mut player = setup.zone_list()[0].player();
        player.set_content(&Content::message(text));
        let around = Surroundings { time, time_zones, values, fonts };
        let frame = player.render(Default::default(), &around).frame;
        assert_eq!(model.encode(&frame), digits);
        assert_eq!(model.encode(&model.decode(digits)), digits);
    }
}
