use super::*;
use crate::device::led_label::Key::{Menu, Power, ProgUp, VolumeDown};

fn at_entry(entry: &str) -> Bench {
    let mut bench = Bench::new();
    bench.set("outside", -10.0).set("inside", 21.5).set("light", 511.0).wait(13.0);
    bench.input(Input::OpenService).walk_to(entry);
    bench
}

#[test]
fn holding_up_and_set_opens_it_and_set_leaves_it() {
    for (first, second) in [(Up, Set), (Set, Up)] {
        let mut bench = Bench::new();
        bench.wait(30.0).input(Input::Push(first)).wait(0.1).input(Input::Push(second)).wait(1.9);
        assert_ne!(bench.input(Input::Push(second)).text(), "Service");
        bench.wait(0.1).input(Input::Push(second)).input(Input::Release).input(Input::Release);
        bench.wait(15.0).shows(
            "..###....................#..............
             .#...#..................................
             .#......###..#.##.#...#.##...###...###..
             ..###..#...#.##...#...#..#..#...#.#...#.
             .....#.#####.#....#...#..#..#.....#####.
             .#...#.#.....#.....#.#...#..#...#.#.....
             ..###...###..#......#...###..###...###..",
        );
        bench.press(&[Set]).reads("12:34");
    }
}

#[test]
fn two_presses_that_overlap_are_still_two_presses() {
    let mut bench = Bench::new();
    bench.input(Input::Push(Set)).input(Input::Push(Up)).wait(0.1).reads("Msg 0");
    bench.input(Input::Release).input(Input::Release).wait(3.0).reads("Msg 1");
}

#[test]
fn the_power_key_opens_it_only_from_the_configuration_menu() {
    Bench::new().press(&[Power]).reads("12:34").press(&[Menu, Menu, Power]).reads("Service");
    Bench::new().open_config("Bright").press(&[Power]).reads("Service");
}

#[test]
fn it_has_nine_entries_in_both_directions() {
    let version = format!("v{}", env!("CARGO_PKG_VERSION"));
    let mut entries = [
        "ASCII",
        "extEEP:Y",
        "RTC 0",
        "A128 F128",
        "PWM 29",
        "o2 -161",
        "i2 345",
        "IR --",
        &version,
    ];
    let mut bench = at_entry("Service");
    assert_eq!(bench.texts(&[Up; 9]), entries);
    entries.reverse();
    assert_eq!(bench.press(&[Up]).reads("Service").texts(&[Down; 9]), entries);
}

#[test]
fn ascii_shows_each_code_with_its_glyph() {
    let mut bench = at_entry("ASCII");
    bench.press(&[Set]).press(&[Up; 9]).shows(
        ".........#...###.......#...###.#........
         ........##..#...#.....#.....#...#.......
         .......#.#..#...#....#......#....#......
         ......#..#..#####....#......#....#......
         ......#####.#...#....#......#....#......
         .........#..#...#.....#..#..#...#.......
         .........#..#...#......#..##...#........",
    );
    let table = bench.texts(&[Down; 224]);
    for entry in ["20 ( )", "7B ({)", "B0 (°)", "C6 (Ж)", "FF (я)"] {
        assert!(table.contains(&entry.into()), "{entry}");
    }
    bench.reads("4A (J)").press(&[Set]).reads("ASCII");
}

#[test]
fn the_external_memory_can_be_switched_off() {
    let mut bench = at_entry("extEEP");
    bench.edit(showing("Mine")).press(&[Set]).shows(
        "..............#..###.###.##....#..#.....
         ..............#..#...#...#.#...#..#.....
         ......#..#.#.###.#...#...#.#.#.##.#.....
         .....#.#.#.#..#..##..##..##....#.##.....
         .....###..#...#..#...#...#...#.#..#.....
         .....#...#.#..#..#...#...#.....#..#.....
         ......##.#.#...#.###.###.#.....#..#.....",
    );
    bench.reload_after(0).reads("12:34").input(Input::OpenService).walk_to("extEEP:N");
    bench.press(&[Set]).reads("extEEP:Y").reload_after(0).reads("Mine");
}

#[test]
fn the_correction_runs_from_minus_to_plus_59_and_is_kept() {
    let mut bench = at_entry("RTC");
    bench.press(&[Set]).press(&[Up; 70]).reads("RTC +59").press(&[Down; 130]).shows(
        ".####..#####..###..........#####..###...
         .#...#...#...#...#.........#.....#...#..
         .#...#...#...#.............####..#...#..
         .####....#...#........####.....#..####..
         .#.#.....#...#.................#.....#..
         .#..#....#...#...#.........#...#....#...
         .#...#...#....###...........###...##....",
    );
    assert_eq!(bench.setup().correction, 0);
    bench.press(&[Set]).reads("RTC -59").press(&[Up]).reads("A128 F128");
    assert_eq!(bench.reload_after(1).setup().correction, -59);
}

#[test]
fn the_light_shows_raw_and_filtered() {
    let mut bench = at_entry("A1");
    assert!(bench.unit.wanted_values().contains(&"light".into()));
    bench.set("light", 0.0).shows(
        "....#..###.###.###...###..#..###.###....
         ...#.#...#.#...#.....#...##....#.#.#....
         ...#.#...#.#...#.....#....#....#.#.#....
         ...###.###.###.###...##...#..###.###....
         ...#.#.#.....#...#...#....#..#...#.#....
         ...#.#.#.....#...#...#....#..#...#.#....
         ...#.#.###.###.###...#...###.###.###....",
    );
    bench.wait(3.0).reads("A255 F208").wait(20.0).reads("A255 F255");
    bench.values.clear();
    bench.wait(1.0).reads("A--- F---");
}

#[test]
fn the_pulse_width_is_0_at_the_brightest_and_200_at_the_dimmest() {
    let mut bench = at_entry("PWM");
    for (level, text) in [(8, "PWM 0"), (1, "PWM 200"), (Setup::AUTOMATIC, "PWM 100")] {
        bench.edit(|setup| setup.brightness = level).reads(text);
    }
}

/// 10 mV a degree against 2.55 V in 4096 steps: -10 °C is -161, 21.5 °C is 345 and 50 °C is 803.
#[test]
fn the_converter_shows_each_sample_with_its_index_or_the_filtered_value() {
    let mut bench = at_entry("o");
    bench.set("outside", 50.0).wait(1.0).shows(
        "...........###......###...###...###.....
         ..........#...#....#...#.#...#.#...#....
         .....###......#....#...#.#..##.....#....
         ....#...#...##......###..#.#.#...##.....
         ....#...#.....#....#...#.##..#.....#....
         ....#...#.#...#....#...#.#...#.#...#....
         .....###...###......###...###...###.....",
    );
    bench.press(&[Set]).reads("oF -161").wait(7.0).reads("oF 803").press(&[Set]).reads("o0 803");
    assert_eq!(bench.texts(&[Set, Up, Set]), ["oF 803", "i0 345", "iF 345"]);
    bench.values.clear();
    bench.wait(3.0).reads("iF ----").press(&[Set]).reads("i3 ----");
}

#[test]
fn a_key_of_the_remote_shows_for_a_short_time() {
    let mut bench = at_entry("IR");
    assert_eq!(
        bench.texts(&[Set, Digit(7), Menu, Power, VolumeDown]),
        ["IR --", "IR 7", "IR MENU", "IR POWER", "IR VOL-"]
    );
    bench.wait(0.9).reads("IR VOL-").wait(0.1).reads("IR --");
    bench.press(&[Down, ProgUp]).reads("IR PROG+");
    assert!(bench.press(&[ProgUp]).text().starts_with('v'));
}
