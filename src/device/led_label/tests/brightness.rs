use super::*;

fn automatic() -> Bench {
    Bench::at("2028-06-14T12:34+03", |setup| setup.brightness = Setup::AUTOMATIC)
}

#[test]
fn eight_levels_run_evenly_from_the_least_to_the_most() {
    let mut bench = Bench::new();
    let percents = [1, 2, 3, 4, 5, 6, 7, 8].map(|it| bench.edit(|s| s.brightness = it).percent());
    assert_eq!(percents, [1, 15, 29, 44, 57, 72, 86, 100]);
}

#[test]
fn automatic_brightness_follows_the_light_after_a_delay() {
    let mut bench = automatic();
    assert_eq!(bench.set("light", 0.0).wait(5.0).percent(), 100);
    assert_eq!(bench.set("light", 1023.0).percent(), 100);
    let fade: Vec<u8> = (0..150).map(|_| bench.wait(0.2).percent()).collect();
    assert!(fade.windows(2).all(|pair| (0..=7).contains(&(pair[0] - pair[1]))), "{fade:?}");
    // After three seconds, 1/e of the way is left.
    assert_eq!((fade[14], fade[149]), (38, 1));
}

#[test]
fn a_passing_shadow_does_not_make_the_display_blink() {
    let mut bench = automatic();
    bench.set("light", 0.0).wait(5.0).set("light", 1023.0).wait(0.1).set("light", 0.0);
    assert!((0..50).all(|_| bench.wait(0.1).percent() >= 96));
}

#[test]
fn without_a_light_value_it_stays_bright_and_says_why() {
    let mut bench = automatic();
    assert_eq!(bench.percent(), 100);
    assert!(bench.unit.notices()[0].contains("“light”"));
    assert!(bench.unit.wanted_values().contains(&"light".into()));
    bench.edit(|setup| setup.brightness = 3);
    assert!(!bench.unit.wanted_values().contains(&"light".into()));
}

#[test]
fn the_menu_steps_through_eight_levels_and_automatic() {
    let mut bench = Bench::new();
    bench.open_config("Bright").press(&[Set]).shows(
        "####........#........#......#......#####
         #...#................#......#..........#
         #...#.#.##.##...####.####..####.......#.
         ####..##....#..#...#.#...#..#........#..
         #...#.#.....#...####.#...#..#.......#...
         #...#.#.....#......#.#...#..#.......#...
         ####..#....###..###..#...#...##.....#...",
    );
    assert_eq!(
        bench.texts(&[Up, Up, Up, Down, Down]),
        ["Bright 8", "Bright A", "Bright 1", "Bright A", "Bright 8"]
    );
    assert_eq!(bench.texts(&[Digit(0), Digit(2), Digit(9)]), ["Bright A", "Bright 2", "Bright 2"]);
    assert_eq!(bench.percent(), 15);
    assert_eq!(bench.press(&[Set]).reads("12:34").reload_after(1).percent(), 15);
}

#[test]
fn a_level_that_is_not_confirmed_is_dropped() {
    let mut bench = Bench::new();
    bench.open_config("Bright").press(&[Set, Digit(1)]).wait(10.0).reads("12:34");
    assert_eq!(bench.percent(), 86);
}
