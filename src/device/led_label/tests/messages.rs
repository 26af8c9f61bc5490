use super::*;
use crate::device::led_label::built_in::BUILT_IN;
use crate::show::Message;

#[test]
fn every_built_in_message_plays_without_a_notice() {
    let mut bench = Bench::new();
    bench.set("inside", 21.5).set("outside", -12.5).wait(10.0);
    for (slot, built_in) in (0..).zip(&BUILT_IN) {
        assert_eq!(Message::parse(built_in.message).mistakes(), []);
        bench.press(&[Digit(slot)]).wait(1.5);
        assert_eq!(bench.unit.notices(), [""; 0], "{}", built_in.name);
        assert!(bench.pixels().columns().iter().any(|&column| column != 0), "{}", built_in.name);
    }
    bench.press(&[Digit(5)]).shows(
        "..#.......#.........#..###...###.##..##.
         .#.#......#........##....#...#...##.#...
         .#.#.#.#.###........#....#...#......#...
         .#.#.#.#..#....###..#..###...###....#...
         .#.#.#.#..#.........#..#.......#....#...
         .#.#.#.#..#.........#..#.......#....#...
         ..#...##...#.......###.###.#.###.....##.",
    );
}

#[test]
fn a_digit_selects_a_slot_and_the_choice_is_remembered() {
    let mut bench = Bench::new();
    bench.edit(|setup| setup.slots[7] = Slot::new("Привет")).press(&[Digit(7)]);
    bench.reload_after(3600).shows(
        "#####...................................
         #...#...................................
         #...#.####..#...#.####...###..#####.....
         #...#.#...#.#..##.#...#.#...#...#.......
         #...#.####..#.#.#.####..#####...#.......
         #...#.#.....##..#.#...#.#.......#.......
         #...#.#.....#...#.####...###....#.......",
    );
}

#[test]
fn set_then_up_down_or_a_digit_then_set_selects_a_slot() {
    let mut bench = Bench::new();
    bench.press(&[Set]).shows(
        ".......#...#.................###........
         .......##.##................#...#.......
         .......#.#.#..####..####....#..##.......
         .......#.#.#.#.....#...#....#.#.#.......
         .......#...#..###...####....##..#.......
         .......#...#.....#.....#....#...#.......
         .......#...#.####...###......###........",
    );
    assert_eq!(
        bench.texts(&[Down, Up, Up, Up, Set]),
        ["Msg 9", "Msg 0", "Msg 1", "Msg 2", "14.06.28"]
    );
    assert_eq!(bench.texts(&[Set, Digit(1), Set]), ["Msg 2", "Msg 1", "12:34:00"]);
    bench.press(&[Set, Up, Down, Set]).reads("12:34:00");
    bench.press(&[Set, Up]).wait(10.0).reads("12:34:10");
}

#[test]
fn an_empty_deleted_or_switched_off_slot_shows_the_built_in_message() {
    let mut bench = Bench::new();
    let why = |bench: &Bench| bench.setup().fallback_note(0).unwrap();
    assert_eq!(why(bench.reads("12:34")), "Slot 0 is empty, so it shows the built-in clock.");
    assert_eq!(bench.edit(showing("Open")).reads("Open").setup().fallback_note(0), None);

    assert!(why(bench.edit(|it| it.slots[0].deleted = true).reads("12:34")).contains("deleted"));
    let read = bench.reload_after(1).setup().slots[0].text.clone();
    bench.edit(|setup| setup.slots[0] = Slot::new(&read)).reads("Open");

    assert!(why(bench.edit(|it| it.uses_slots = false).reads("12:34")).contains("switched off"));
}

#[test]
fn a_long_message_runs_and_an_effect_plays() {
    let mut bench = Bench::at("2028-06-14T12:34+03", showing("Добре дошли!"));
    let line = bench.fonts.default_font().render("Добре дошли!");
    assert_eq!(bench.wait(0.5).pixels().columns(), &line.columns()[10..50]);

    let risen = bench.edit(showing("Hi")).pixels();
    assert_ne!(bench.edit(showing("{in scroll-up 1}Hi")).wait(0.5).pixels(), risen);
    assert_eq!(bench.wait(0.6).pixels(), risen);
}

#[test]
fn a_slot_with_a_mistake_shows_the_rest_of_its_text_and_not_the_last_slots() {
    let mut bench = Bench::new();
    bench.edit(|setup| setup.slots[1] = Slot::new("{speed warp}Hi")).press(&[Digit(1)]);
    bench.reads("Hi");
}

#[test]
fn a_cyrillic_letter_or_a_command_counts_as_one_of_250() {
    let full = format!("{{in drop}}{{time hh:mm}}{}", "Ж".repeat(248));
    assert_eq!(Slot::check(&full), Ok(()));
    assert_eq!(Slot::check(&format!("{full}!")), Err("It has 251 characters, and 250 fit.".into()));
    assert!(Slot::check(&"\u{200B}".repeat(10_001)).is_err());
}

#[test]
fn the_editors_preview_plays_beside_the_unit_with_its_clock_and_sensors() {
    let mut bench = Bench::new();
    bench.edit(|setup| setup.draft = "{time} {inside}".into());
    bench.unit.preview_draft(true);
    bench.edit(|setup| setup.set_clock(3_600_000)).set("inside", 19.0).wait(10.0).reads("13:34");
    assert_eq!(bench.unit.draft_preview().unwrap().0.text.unwrap(), "13:34 19.0");
    bench.unit.preview_draft(false);
    assert!(bench.unit.draft_preview().is_none());
}

#[test]
fn the_editor_lists_each_slot_and_reads_deleted_and_built_in_ones() {
    let mut setup = Setup::default();
    setup.slots[1] = Slot::new("Добре дошли в нашия магазин");
    setup.slots[2] = Slot { text: "Closed".into(), deleted: true };
    assert_eq!(
        setup.slot_summaries()[..3],
        ["0: built-in clock", "1: “Добре дошли в нашия мага…”", "2: deleted “Closed”"]
    );
    assert_eq!([0, 2].map(|slot| setup.editable_message(slot)), [BUILT_IN[0].message, "Closed"]);
}

#[test]
fn the_first_saved_form_still_opens() {
    let json = include_str!("../../../../tests/samples/led-label-setup-v1.json");
    let saved: device::Setup = serde_json::from_str(json).unwrap();
    let mut expected = Setup {
        selected: 1,
        draft: "Sale".into(),
        uses_slots: false,
        brightness: Setup::AUTOMATIC,
        resets_at_midnight: true,
        correction: -3,
        corrected_on: Some(21_349),
        clock_ahead_ms: -3000,
        time_zone: "Europe/Sofia".into(),
        daylight_saving: false,
        inside_sensor: "hall".into(),
        outside_sensor: "porch".into(),
        light_sensor: "window".into(),
        ..Setup::default()
    };
    expected.slots[1] = Slot::new("Привет {time}");
    expected.slots[2] = Slot { text: "Closed".into(), deleted: true };
    assert_eq!((Setup::of(&saved), saved.check()), (Some(&expected), Ok(())));
}

#[test]
fn a_saved_setup_past_a_limit_is_refused_with_the_cause() {
    for (json, cause) in [
        (r#"{"selected": 10}"#, "from 0 to 9"),
        (r#"{"brightness": 9}"#, "1 to 8"),
        (r#"{"correction": -60}"#, "-59 to 59"),
        (r#"{"clock-ahead-ms": -9223372036854775808}"#, "200 years"),
        (r#"{"light-sensor": ""}"#, "name of a value"),
    ] {
        let refusal = serde_json::from_str::<Setup>(json).unwrap().check().unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
    let mut setup = Setup::default();
    setup.slots[4].text = "x".repeat(251);
    assert!(setup.check().unwrap_err().starts_with("Slot 4: It has 251"));
}
