use super::*;
use crate::device::led_label::Key::{ProgDown, ProgUp};

fn thermometer() -> Bench {
    Bench::at("2028-06-14T12:34+03", showing("{outside-c}"))
}

fn sampled(bench: &mut Bench, samples: &[f64]) -> String {
    samples.iter().fold(bench, |bench, &sample| bench.set("outside", sample).wait(1.0)).text()
}

/// Outside has been from -12.5 to 30 and is 10; inside from 18 to 24 and is 21.
fn with_extremes(time: &str) -> Bench {
    let mut bench = Bench::at(time, |_| {});
    for (outside, inside, seconds) in [(-12.5, 18.0, 30.0), (30.0, 24.0, 10.0), (10.0, 21.0, 10.0)]
    {
        bench.set("outside", outside).set("inside", inside).wait(seconds);
    }
    bench
}

#[test]
fn there_is_no_temperature_for_the_first_ten_seconds() {
    let mut bench = thermometer();
    bench.set("outside", -12.5).wait(9.999).shows(
        "#####...................................
         #.......................................
         #.......................................
         ####.....####...####.####...............
         #.......................................
         #.......................................
         #.............#.........................",
    );
    assert_eq!(bench.unit.notices(), [""; 0]);
    bench.wait(0.001).shows(
        ".......#....###....#####..#...###.......
         ......##...#...#...#.....#.#.#...#......
         .......#.......#...####...#..#..........
         ####...#......#........#.....#..........
         .......#.....#.........#.....#..........
         .......#....#......#...#.....#...#......
         ......###..#####.#..###.......###.......",
    );
    bench.input(Input::Restart).wait(9.0).reads("F -.--").wait(1.0).reads("-12.5°C");
}

#[test]
fn the_two_highest_and_two_lowest_of_ten_samples_are_dropped() {
    let samples = [70.0, 20.0, -30.0, 21.0, 22.0, 60.0, 23.0, 24.0, 0.0, 28.0];
    assert_eq!(sampled(&mut thermometer(), &samples), "23.0°C");
}

#[test]
fn a_third_outlier_counts() {
    let mut bench = thermometer();
    assert_eq!(sampled(&mut bench, &[20.0; 10]), "20.0°C");
    assert_eq!(sampled(&mut bench, &[26.0; 2]), "20.0°C");
    assert_eq!(sampled(&mut bench, &[26.0]), "21.0°C");
    assert_eq!(sampled(&mut bench, &[26.0; 5]), "26.0°C");
}

#[test]
fn only_one_sample_a_second_is_taken() {
    let mut bench = thermometer();
    for _ in 0..12 {
        bench.set("outside", 70.0).wait(0.3).set("outside", 60.0).wait(0.3);
        bench.set("outside", 5.0).wait(0.4);
    }
    bench.reads("5.0°C");
}

#[test]
fn the_dead_band_steadies_the_last_digit() {
    let mut bench = thermometer();
    assert_eq!(sampled(&mut bench, &[20.04; 10]), "20.0°C");
    assert_eq!(sampled(&mut bench, &[20.09; 10]), "20.0°C");
    assert_eq!(sampled(&mut bench, &[19.91; 10]), "20.0°C");
    assert_eq!(sampled(&mut bench, &[20.1; 10]), "20.1°C");
    assert_eq!(sampled(&mut bench, &[20.04; 10]), "20.1°C");
}

#[test]
fn the_range_is_minus_40_to_75_degrees() {
    for (sample, text) in [
        (-40.0, "-40.0°C"),
        (75.0, "75.0°C"),
        (-0.3, "-0.3°C"),
        (-0.04, "0.0°C"),
        (0.25, "0.3°C"),
        (-40.1, "F -.--"),
        (75.1, "F -.--"),
        (1e300, "F -.--"),
        (f64::NAN, "F -.--"),
    ] {
        assert_eq!(sampled(&mut thermometer(), &[sample; 10]), text);
    }
}

#[test]
fn a_faulty_sensor_shows_its_mark_until_it_is_mended() {
    let mut bench = thermometer();
    bench.set("outside", 8.0).wait(10.0);
    bench.values.insert("outside".into(), Value::Stale);
    bench.wait(2.0).reads("8.0°C").wait(1.0).reads("F -.--");
    assert!(bench.unit.notices()[0].starts_with("The outside sensor is faulty"));
    bench.wait(20.0).set("outside", 9.0).wait(8.0).reads("9.0°C");
    assert_eq!(bench.unit.notices(), [""; 0]);
}

#[test]
fn any_named_value_can_be_a_sensor_however_it_is_typed() {
    for (typed, text) in [("21.5", "21.5°C"), (" −3,5 °C", "-3.5°C"), ("warm", "F -.--")] {
        let mut bench = thermometer();
        bench.values.insert("porch".into(), Value::Text(typed.into()));
        bench.edit(|setup| setup.outside_sensor = "porch".into()).wait(10.0).reads(text);
        assert!(bench.unit.wanted_values().contains(&"porch".into()));
    }
}

#[test]
fn the_extremes_are_not_available_for_thirty_seconds() {
    let mut bench = Bench::new();
    bench.set("outside", 70.0).wait(15.0).set("outside", 5.0).wait(14.9);
    bench.press(&[Up]).reads("12:34").press(&[Down]).reads("12:34");
    bench.wait(0.1).press(&[Up]).reads("↑Out 5.0°").press(&[Up]).reads("↑In F -.--");
}

#[test]
fn up_and_down_show_outside_first_and_inside_on_a_second_press() {
    let mut bench = with_extremes("2028-06-14T12:34+03");
    bench.press(&[Down]).shows(
        "..#....#.......#.........#..###...###.##
         ..#...#.#......#........##....#...#...##
         ..#...#.#.#.#.###........#....#...#.....
         ..#...#.#.#.#..#....###..#..###...###...
         #.#.#.#.#.#.#..#.........#..#.......#...
         .###..#.#.#.#..#.........#..#.......#...
         ..#....#...##...#.......###.###.#.###...",
    );
    assert_eq!(
        bench.texts(&[Down, Down, Up, Up, ProgDown, ProgUp, ProgUp]),
        [
            "↓In 18.0°",
            "↓Out -12.5°",
            "↑Out 30.0°",
            "↑In 24.0°",
            "↓In 18.0°",
            "↑In 24.0°",
            "↑Out 30.0°"
        ]
    );
}

#[test]
fn the_message_returns_five_seconds_after_the_last_key() {
    let mut bench = with_extremes("2028-06-14T12:34+03");
    bench.press(&[Up]).wait(4.9).press(&[Up]).wait(4.999).reads("↑In 24.0°");
    bench.wait(0.001).reads("12:34").press(&[Up]).reads("↑Out 30.0°");
}

#[test]
fn a_reset_by_hand_must_be_confirmed() {
    let mut bench = with_extremes("2028-06-14T12:34+03");
    bench.press(&[Up, Set]).shows(
        "....##..###..##.###.###.##......#..#....
         ....#.#.#...#...#....#....#.....#..#....
         ....#.#.#...#...#....#....#.#...##.#....
         ....##..##...#..##...#...#......#.##....
         ....#.#.#.....#.#....#...#..#...#..#....
         ....#.#.#.....#.#....#..........#..#....
         ....#.#.###.##..###..#...#......#..#....",
    );
    assert_eq!(
        bench.texts(&[Up, Down, Set, Up]),
        ["RESET?: Y", "RESET?: N", "12:34", "↑Out 30.0°"]
    );
    bench.press(&[Set, Up]).wait(5.0).reads("12:34").press(&[Up]).reads("↑Out 30.0°");
    bench.press(&[Set, Down, Set]).reads("12:34");
    assert_eq!(
        bench.texts(&[Up, Up, Down, Down]),
        ["↑Out 10.0°", "↑In 21.0°", "↓In 21.0°", "↓Out 10.0°"]
    );
}

#[test]
fn midnight_resets_the_extremes_only_in_automatic_mode() {
    for (is_automatic, after) in [(true, "↑Out 10.0°"), (false, "↑Out 30.0°")] {
        let mut bench = with_extremes("2028-06-14T23:59+03");
        bench.edit(|setup| setup.resets_at_midnight = is_automatic);
        bench.wait(9.0).press(&[Up]).reads("↑Out 30.0°").wait(1.0).reads(after);
    }
}

#[test]
fn a_fault_leaves_the_extremes_alone_and_messages_can_show_them() {
    let mut bench = with_extremes("2028-06-14T12:34+03");
    bench.edit(showing(
        "{outside} {outside-min} {outside-max} {inside .0} {inside-min} {inside-max}",
    ));
    bench.set("outside", 200.0).wait(20.0).reads("F -.-- -12.5 30.0 21 18.0 24.0");
    bench.input(Input::ResetExtremes).reads("F -.-- F -.-- F -.-- 21 21.0 21.0");
}
