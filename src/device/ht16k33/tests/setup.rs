use super::super::{Blink, Board, Model};
use super::*;
use crate::device::tests::{assert_refused, read_setup};

const SAMPLE: &str = include_str!("../../../../tests/samples/ht16k33-setup-v1.json");

#[test]
fn the_frozen_sample_opens_and_saves() {
    let setup = read_setup::<Setup>(SAMPLE).unwrap();
    let zones: Vec<_> =
        setup.zone_list().iter().map(|z| format!("{}: {}", z.name, z.shape)).collect();
    let expected =
        ["Modules 72, 70, 71: 40 × 7 matrix", "Module 74: bar of 24", "Module 77: 2 × 7-segment"];
    assert_eq!(zones, expected);
    assert_eq!((setup.chip.blink, setup.monitor), (Blink::OneHertz, true));
    assert_eq!(setup.sensors[0].conversion, Conversion::Lm35);
    assert_eq!(read_setup::<Setup>(&serde_json::to_string(&setup).unwrap()), Ok(setup));
}

#[test]
fn a_setup_past_a_limit_is_refused_with_the_cause() {
    let cases = [
        (r#""version": 1"#, r#""version": 3"#, "newer Glowline"),
        (r#""74""#, r#""78""#, "70 to 77"),
        (r#""74""#, r#""70""#, "Two modules have the address hex 70"),
        (r#""id": 3"#, r#""id": 0"#, "Two zones have the id 0"),
        (r#""16x8-mini""#, r#""ef4058""#, "same kind"),
        (r#""turns": 2"#, r#""turns": 1"#, "cannot be turned"),
        ("[40, 7]", "[0, 7]", "at least one column"),
        (r#""count": 2"#, r#""count": 200"#, "1601 LEDs"),
        ("[17,", "[128,", "bit 128"),
        ("[17,", "[0,", "bit 0 twice"),
        (r#""cell": 1"#, r#""cell": 2"#, "cannot have"),
        (r#""pin": 1"#, r#""pin": 16"#, "A0 to A15"),
        (r#""pin": 1"#, r#""pin": 0"#, "A0 is already in use"),
        (r#""room""#, r#""light""#, "already named"),
        (r#""room""#, r#""my room""#, "A name is"),
        (r#""room""#, r#""signals""#, "monitor's name"),
        ("4950", r#"4950, "baud": 9600"#, "57600 or 115200"),
        ("4950", "0", "1000 to 5500 mV"),
    ];
    assert_refused::<Setup>(SAMPLE, &cases);
    assert!(read_setup::<Setup>(r#"{"zones": []}"#).unwrap_err().contains("1 to 8 modules"));
}

#[test]
fn edits_leave_a_valid_setup() {
    let mut setup = Setup::chain(Board::Ef4058, 2);
    let boards = |setup: &Setup| setup.modules().map(|m| m.model.name()).collect::<Vec<_>>();
    setup.set_model(SECOND, &Model::Stock(Board::Adafruit14));
    assert_eq!(boards(&setup), ["EF4058 14-segment", "Adafruit 14-segment"]);
    setup.set_model(SECOND, &Model::Stock(Board::Bar24));
    assert_eq!(boards(&setup), ["Adafruit 24-bar graph"; 2]);

    setup.swap_addresses(FIRST, SECOND);
    setup.add_zone(setup.free_address(&[FIRST, Address::ALL[5]]).unwrap());
    setup.zones[1].extend(Address::ALL[2]);
    assert_eq!(Address::list(setup.addresses()), "71, 70, 75, 72");
    [FIRST, SECOND].into_iter().for_each(|address| setup.remove(address));
    assert_eq!((setup.zones.len(), setup.zones[0].id.0, setup.check()), (1, 1, Ok(())));
}

#[test]
fn a_learned_board_stays_on_the_list_when_no_module_has_it() {
    let mut setup = read_setup::<Setup>(SAMPLE).unwrap();
    let models = setup.models();
    assert!(matches!(models.last(), Some(Model::Learned(_))));
    setup.change_modules(|setup| setup.set_model(Address::ALL[7], &Model::default()));
    setup.change_modules(|setup| setup.zones = Setup::default().zones);
    assert_eq!(
        read_setup::<Setup>(&serde_json::to_string(&setup).unwrap()).unwrap().models(),
        models
    );
}
