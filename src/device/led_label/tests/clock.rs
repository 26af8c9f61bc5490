use super::*;

const DATE_AND_TIME: &str = "{date ddd dd.mm.yyyy} {time hh:mm:ss}";

fn corrected(time: &str, seconds: i8) -> Bench {
    Bench::at(time, |setup| (setup.selected, setup.correction) = (1, seconds))
}

#[test]
fn a_new_unit_shows_the_time_with_a_beating_colon() {
    let mut bench = Bench::new();
    bench.shows(
        ".........#....###.....###.....#.........
         ........##...#...#.#.#...#...##.........
         .........#.......#.......#..#.#.........
         .........#......#......##..#..#.........
         .........#.....#.........#.#####........
         .........#....#....#.#...#....#.........
         ........###..#####....###.....#.........",
    );
    bench.wait(0.5).shows(
        ".........#....###.....###.....#.........
         ........##...#...#...#...#...##.........
         .........#.......#.......#..#.#.........
         .........#......#......##..#..#.........
         .........#.....#.........#.#####........
         .........#....#......#...#....#.........
         ........###..#####....###.....#.........",
    );
    bench.wait(59.5).reads("12:35");
}

#[test]
fn the_calendar_knows_leap_days_and_weekdays() {
    for (start, next) in [
        ("2028-02-28T23:59:59+02", "Tue 29.02.2028 00:00:00"),
        ("2027-02-28T23:59:59+02", "Mon 01.03.2027 00:00:00"),
        ("2029-12-31T23:59:59+02", "Tue 01.01.2030 00:00:00"),
    ] {
        Bench::at(start, showing(DATE_AND_TIME)).wait(1.0).reads(next);
    }
}

#[test]
fn daylight_saving_begins_and_ends_by_itself() {
    corrected("2028-03-26T02:59:59+02", 0).reads("02:59:59").wait(1.0).reads("04:00:00");
    corrected("2028-10-29T03:59:59+03", 0).reads("03:59:59").wait(1.0).reads("03:00:00");
}

#[test]
fn the_unit_can_keep_another_zone_or_winter_time() {
    let mut bench = Bench::new();
    bench.edit(|setup| setup.daylight_saving = false).reads("11:34");
    bench.edit(|setup| setup.time_zone = "America/New_York".into()).reads("04:34");
    bench.edit(|setup| setup.daylight_saving = true).reads("05:34");

    let mut south = Bench::at("2028-01-10T00:00Z", |it| it.time_zone = "Australia/Sydney".into());
    south.reads("11:00").edit(|setup| setup.daylight_saving = false).reads("10:00");
}

#[test]
fn an_unknown_zone_is_named_and_the_computers_is_used() {
    let mut bench = Bench::new();
    bench.edit(|setup| setup.time_zone = "Mars/Olympus".into()).reads("12:34");
    assert!(bench.unit.notices()[0].contains("“Mars/Olympus” is unknown"));
}

#[test]
fn a_set_clock_runs_on_through_more_than_a_week_without_power() {
    let mut bench = Bench::at("2028-06-14T12:34+03", showing(DATE_AND_TIME));
    bench.open_config("Time").press(&[Set]).type_digits("0815200731").press(&[Set, Set]);
    bench.reload_after(9 * 86_400 + 5).reads("Tue 29.07.2031 08:15:05");
}

#[test]
fn a_clock_that_is_set_to_another_date_changes_on_its_own_night() {
    let mut bench = Bench::new();
    bench.open_config("Time").press(&[Set]).type_digits("0259310330").press(&[Set, Set]);
    bench.reads("02:59").wait(60.0).reads("04:00");
}

#[test]
fn the_correction_is_added_at_half_past_four() {
    let mut bench = corrected("2028-06-14T04:29:58+03", 59);
    bench.wait(1.0).reads("04:29:59").wait(1.0).shows(
        ".###.....#.....###...###....#####..###..
         #...#...##..#.#...#.#...#.#.#.....#...#.
         #..##..#.#........#.#..##...####..#...#.
         #.#.#.#..#......##..#.#.#.......#..####.
         ##..#.#####.......#.##..#.......#.....#.
         #...#....#..#.#...#.#...#.#.#...#....#..
         .###.....#.....###...###.....###...##...",
    );
    bench.wait(121.0).reads("04:33:00");
}

#[test]
fn a_negative_correction_is_not_repeated_when_half_past_four_comes_again() {
    let mut bench = corrected("2028-06-14T04:29:59+03", -59);
    bench.wait(1.0).reads("04:29:01").wait(59.0).reads("04:30:00").wait(60.0).reads("04:31:00");
}

#[test]
fn neither_a_reload_nor_a_restart_repeats_a_correction() {
    let mut bench = corrected("2028-06-14T04:29:59+03", -30);
    bench.wait(1.0).reads("04:29:30").reload_after(5).wait(35.0).reads("04:30:10");

    let mut bench = corrected("2028-06-14T04:29:59+03", -30);
    bench.wait(1.0).input(Input::Restart).wait(40.0).reads("04:30:10");
}

#[test]
fn there_is_one_correction_on_the_nights_when_the_clocks_change() {
    for zone in ["", "Test/Awkward"] {
        for night in ["2028-03-26T02:00+02", "2028-10-29T02:00+03"] {
            for seconds in [-59, 59] {
                let mut bench = corrected(night, seconds);
                bench.edit(|setup| setup.time_zone = zone.into());
                for _ in 0..5 * 60 * 3 {
                    bench.jump(Duration::from_secs(20));
                }
                let ahead = bench.setup().clock_ahead_ms;
                assert_eq!(ahead, i64::from(seconds) * 1000, "{zone} {night}");
            }
        }
    }
}

#[test]
fn the_form_says_how_far_the_clock_is_from_the_computers() {
    for (clock_ahead_ms, words) in
        [(0, "follows"), (-59_000, "is 59 s behind"), (10_799_000, "is 3 hours ahead of")]
    {
        let said = Setup { clock_ahead_ms, ..Setup::default() }.clock_difference();
        assert_eq!(said, format!("The clock {words} the computer's."));
    }
}

#[test]
fn a_correction_of_zero_changes_nothing() {
    let mut bench = corrected("2028-06-14T04:29:59+03", 0);
    let before = bench.setup().clone();
    bench.wait(1.0).reads("04:30:00");
    assert_eq!(*bench.setup(), before);
}

#[test]
fn nights_slept_through_are_corrected_and_nights_switched_off_are_not() {
    let mut bench = corrected("2028-06-14T12:00+03", 10);
    bench.jump(Duration::from_secs(3 * 86_400)).reads("12:00:30");
    bench.reload_after(3 * 86_400).reads("12:00:30");
}

#[test]
fn setting_the_clock_past_half_past_four_corrects_nothing() {
    let mut bench = corrected("2028-06-14T04:00+03", 10);
    bench.open_config("Time").press(&[Set]).type_digits("0500140628").press(&[Set, Set]);
    bench.wait(1.0).reads("05:00:01");
    bench.edit(|setup| setup.set_clock(2 * 86_400_000)).reads("04:00:01");
}
