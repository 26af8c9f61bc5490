//! Text on a unit whose wiring is unknown.

use super::*;
use crate::frame::CellKind::*;
use crate::frame::Segments;

fn on_digits() -> Rig {
    Rig::real(Setup::default(), Dca2x16Emulator::new(Wiring::random(1)))
}

fn on_cells(kind: CellKind) -> Rig {
    Rig::real(Setup::default(), with_area(Wiring::random(2), kind))
}

fn text(rig: &Rig) -> String {
    rig.controller().text(Line::One).trim_end().into()
}

fn has_sent(rig: &Rig, bytes: &[u8]) -> bool {
    rig.writes.iter().any(|write| write.windows(bytes.len()).any(|window| window == bytes))
}

#[test]
fn without_an_area_the_message_goes_to_eight_digits_as_the_makers_codes() {
    let mut rig = on_digits();
    assert_eq!(rig.unit.zones()[0].shape, Makeup::digits(8).shape());
    rig.show("02.38");
    assert!(has_sent(&rig, &[0x00, 0x02, 0x10, 0x03, 0x08]));
    assert_eq!(rig.controller().digits(Line::One, 0..8), "02.38    ");
    assert_eq!((rig.notices().as_str(), rig.controller().non_volatile_writes()), ("", 0));
}

#[test]
fn with_an_area_the_message_goes_there() {
    for kind in [Fourteen, Sixteen, Seventeen] {
        let mut rig = on_cells(kind);
        assert_eq!(rig.unit.zones()[0].shape, cells(kind, 10).shape());
        rig.show("HELLO 42");
        assert_eq!(text(&rig), "HELLO 42");
        rig.assert_exact();
    }
}

#[test]
fn a_run_of_points_takes_a_cell_each() {
    let mut rig = on_digits();
    rig.show("5...1");
    assert!(has_sent(&rig, &[0x05, 0x10, 0x11, 0x10, 0x11, 0x10, 0x01]));
    for (kind, on_the_wire) in [(Fourteen, "5. . .1"), (Seventeen, "5. . .1"), (Sixteen, "5...1")] {
        let mut rig = on_cells(kind);
        rig.show("5...1");
        assert!(has_sent(&rig, on_the_wire.as_bytes()), "{kind:?}");
        rig.assert_exact();
    }
}

#[test]
fn shorter_text_leaves_no_stray_segment() {
    let mut rig = on_cells(Fourteen);
    rig.show("8.8.8.8.");
    rig.show("Dr.");
    assert_eq!(text(&rig), "Dr.");
    rig.assert_exact();
}

#[test]
fn pasted_text_reaches_the_wire_in_plain_form() {
    let mut rig = on_cells(Fourteen);
    rig.writes.clear();
    rig.show("“A”\u{A0}–\tB\u{1B}=");
    assert_eq!(text(&rig), "\"A\" - B=");
    rig.show("C\nD");
    let strings = rig.writes.iter().filter(|write| write[0] != 0x1B);
    assert!(strings.flatten().all(|byte| (0x20..0x7F).contains(byte)));
    assert!(!has_sent(&rig, b"\x1B="));
}

#[test]
fn a_character_without_a_code_is_left_blank_and_named() {
    let mut rig = on_cells(Fourteen);
    rig.show("19.5°C");
    assert_eq!(text(&rig), "19.5 C");
    assert!(rig.notices().contains("cannot show “°”"), "{}", rig.notices());
    rig.show("19.5");
    assert_eq!(rig.notices(), "");

    let mut rig = on_digits();
    rig.show("{n 04}");
    assert_eq!(rig.controller().digits(Line::One, 0..4), " 007");
    assert!(rig.notices().contains("cannot show “-” on “Digits” until its wiring is learned"));
    assert_eq!(rig.lit(0, &rig.unit.outputs()[0].frame), rig.lit(0, &rig.seen(0)));
}

#[test]
fn the_simulated_unit_draws_it_and_warns_of_the_real_one() {
    let mut rig = Rig::simulated(Setup::default());
    rig.show("19.5°");
    rig.assert_exact();
    assert!(rig.notices().contains("A real controller cannot show “°”"));
}

#[test]
fn a_toggled_segment_goes_by_the_assumed_wiring_and_says_so() {
    let mut rig = Rig::real(Setup::default(), Dca2x16Emulator::new(Wiring::default()));
    let toggled = vec![Spot::Segment { cell: 2, segment: Segments::G }];
    rig.play(0, Content { toggled, ..Content::message("12") });
    assert_eq!(rig.controller().memory(Line::One)[..4], [0x06, 0x5B, 0x40, 0x00]);
    assert!(rig.notices().contains("assumed wiring"));
}

#[test]
fn the_baud_rate_is_remembered_and_tried_first() {
    let slow = || Dca2x16Emulator::new(Wiring::default()).with_baud(9600);
    let tests = |rig: &Rig| rig.writes.iter().take_while(|write| write[..] == [0x1B, 0x30]).count();
    assert_eq!(Rig::simulated(Setup::default()).setup().baud, None);
    let first = Rig::real(Setup::default(), slow());
    assert_eq!(first.setup().baud, Some(9600));
    let second = Rig::real(first.setup().clone(), slow());
    assert!(tests(&first) > 3);
    assert_eq!(tests(&second), 1);
}
