use proptest::prelude::*;

use super::*;
use crate::device::led_label::Key::{Menu, Mute, Power, ProgDown, ProgUp, VolumeDown, VolumeUp};

fn in_pc_mode() -> Bench {
    let mut bench = Bench::new();
    bench.open_config("PC conn.").press(&[Set, Up, Set]).reads("PC mode");
    bench
}

#[test]
fn set_twice_opens_the_menu_and_up_walks_it() {
    let mut bench = Bench::new();
    bench.press(&[Set, Set]).shows(
        ".....###................##..#...........
         ....#...#..............#................
         ....#......###..####..####.##...####....
         ....#.....#...#.#...#..#....#..#...#....
         ....#.....#...#.#...#..#....#...####....
         ....#...#.#...#.#...#..#....#......#....
         .....###...###..#...#..#...###..###.....",
    );
    assert_eq!(bench.texts(&[Up; 6]), ["Time", "Bright", "°Reset M", "PC conn.", "back", "Time"]);
}

#[test]
fn down_walks_it_in_reverse() {
    let texts = Bench::new().press(&[Set, Set]).texts(&[Down; 5]);
    assert_eq!(texts, ["back", "PC conn.", "°Reset M", "Bright", "Time"]);
}

#[test]
fn the_remote_has_the_three_buttons_too() {
    let texts = Bench::new().texts(&[Menu, Mute, ProgUp, ProgUp, ProgDown]);
    assert_eq!(texts, ["Msg 0", "Config", "Time", "Bright", "Time"]);
}

#[test]
fn set_on_config_or_back_leaves() {
    Bench::new().press(&[Set, Set, Set]).reads("12:34");
    Bench::new().open_config("back").press(&[Set]).reads("12:34");
}

#[test]
fn ten_seconds_without_a_key_leave_every_level() {
    let ways: [&[Key]; 6] = [
        &[Set],
        &[Set, Set],
        &[Set, Set, Up],
        &[Set, Set, Up, Set, Digit(0)],
        &[Set, Set, Up, Up, Set, Up],
        &[Set, Set, Down, Down, Set, Up],
    ];
    for keys in ways {
        let mut bench = Bench::new();
        let text = keys.iter().fold(&mut bench, |bench, &key| bench.wait(1.5).press(&[key])).text();
        bench.wait(9.999).reads(&text).wait(0.001).reads("12:34");
        assert_eq!(*bench.setup(), Setup::default());
    }
}

#[test]
fn set_changes_between_automatic_and_manual_reset() {
    let mut bench = Bench::new();
    bench.open_config("°Reset").press(&[Set]).shows(
        "......##.##...............#.....#.......
         ......##.#.#..............#....#.#......
         .........#.#..#...##..#..###...#.#......
         .........##..#.#.#...#.#..#....###......
         .........#.#.###..#..###..#....#.#......
         .........#.#.#.....#.#....#....#.#......
         .........#.#..##.##...##...#...#.#......",
    );
    assert!(bench.reload_after(1).setup().resets_at_midnight);
    bench.open_config("°Reset A").press(&[Set]).reads("°Reset M");
}

#[test]
fn pc_mode_must_be_confirmed() {
    let mut bench = Bench::new();
    bench.open_config("PC conn.").press(&[Set]).shows(
        "......##..........#..#.....##..#..#.....
         .....#............#..........#.#..#.....
         .....#....#..##..###.#.##....#.##.#.....
         .....#...#.#.#.#..#..#.#.#..#..#.##.....
         .....#...#.#.#.#..#..#.#.#..#..#..#.....
         .....#...#.#.#.#..#..#.#.#.....#..#.....
         ......##..#..#.#...#.#.#.#..#..#..#.....",
    );
    assert_eq!(bench.texts(&[Up, Down, Set]), ["Contin?Y", "Contin?N", "PC conn."]);
}

#[test]
fn pc_mode_stays_and_ignores_the_remote() {
    let mut bench = in_pc_mode();
    bench.press(&[Menu, Mute, Digit(2), ProgUp, Power, Up, Down]).wait(600.0).shows(
        ".####...###.....................#.......
         .#...#.#...#....................#.......
         .#...#.#........##.#...###...####..###..
         .####..#........#.#.#.#...#.#...#.#...#.
         .#.....#........#.#.#.#...#.#...#.#####.
         .#.....#...#....#.#.#.#...#.#...#.#.....
         .#......###.....#...#..###...####..###..",
    );
    bench.edit(showing("Hello")).reads("PC mode").press(&[Set]).reads("Hello");
}

#[test]
fn set_the_editor_or_a_restart_ends_pc_mode() {
    for way_out in [Input::Press(Set), Input::ShowMessage, Input::Restart] {
        in_pc_mode().input(way_out).reads("12:34").press(&[Digit(2)]).reads("14.06.28");
    }
}

fn any_input() -> impl Strategy<Value = Input> {
    let remote = vec![ProgUp, ProgDown, Menu, Mute, VolumeUp, VolumeDown, Power];
    prop_oneof![
        6 => prop::sample::select(vec![Up, Down, Set]).prop_map(Input::Press),
        3 => prop::sample::select(remote).prop_map(Input::Press),
        2 => (0..12u8).prop_map(|digit| Input::Press(Digit(digit))),
        1 => prop::sample::select(vec![Input::Push(Up), Input::Push(Set), Input::Release]),
    ]
}

proptest! {
    #![proptest_config(crate::testing::seeded(48))]
    #[test]
    fn no_run_of_keys_spoils_the_setup_or_leads_to_a_text_that_cannot_fit(
        inputs in prop::collection::vec((any_input(), 0..1500u64), 0..150)
    ) {
        let mut bench = Bench::at("2028-06-14T12:34+03", |setup| setup.slots.fill(Slot::new("-")));
        bench.set("inside", -40.0).set("outside", -25.5).set("light", 0.0);
        for (input, pause) in inputs {
            bench.jump(Duration::from_millis(pause)).input(input);
            prop_assert_eq!(bench.saved.check(), Ok(()));
            let narrow = bench.fonts.font("narrow").unwrap().render(&bench.text());
            prop_assert!((1..=40).contains(&narrow.width()), "{}", bench.text());
        }
    }
}
