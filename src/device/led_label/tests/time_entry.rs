use jiff::civil::date;

use super::*;
use crate::device::led_label::Key::{VolumeDown, VolumeUp};

/// At 12:34 on 14.06.28, with the tens of hours flashing.
fn entering() -> Bench {
    let mut bench = Bench::new();
    bench.wait(20.0).open_config("Time").press(&[Set]);
    bench
}

#[test]
fn the_tens_of_hours_flash_first_and_then_the_ones() {
    let mut bench = entering();
    bench.reads("12:34").wait(0.5).shows(
        "..............###.....###.....#.........
         .............#...#.#.#...#...##.........
         .................#.......#..#.#.........
         ................#......##..#..#.........
         ...............#.........#.#####........
         ..............#....#.#...#....#.........
         .............#####....###.....#.........",
    );
    bench.type_digits("0").wait(0.5).shows(
        "........###...........###.....#.........
         .......#...#.......#.#...#...##.........
         .......#..##.............#..#.#.........
         .......#.#.#...........##..#..#.........
         .......##..#.............#.#####........
         .......#...#.......#.#...#....#.........
         ........###...........###.....#.........",
    );
}

#[test]
fn digits_set_the_time_and_the_date_and_the_weekday_is_worked_out() {
    let mut bench = entering();
    bench.type_digits("0745").reads("14.06.28").type_digits("290").wait(0.5).shows(
        ".###...###.....###...........###...###..
         #...#.#...#...#...#.........#...#.#...#.
         ....#.#...#...#..##.............#.#...#.
         ...#...####...#.#.#............#...###..
         ..#.......#...##..#...........#...#...#.
         .#.......#....#...#..........#....#...#.
         #####..##...#..###........#.#####..###..",
    );
    bench.type_digits("232").reads("29.02.32").press(&[Set]).shows(
        ".###..#####......#..#####.....###..#...#
         #...#.....#.#...##..#........#...#.#..#.
         #..##....#.....#.#..####.....#...#.#.#..
         #.#.#...#.....#..#......#....#...#.##...
         ##..#..#......#####.....#....#...#.#.#..
         #...#..#....#....#..#...#....#...#.#..#.
         .###...#.........#...###......###..#...#",
    );
    bench.wait(0.5).shows(
        ".###..#####......#..#####...............
         #...#.....#.#...##..#...................
         #..##....#.....#.#..####................
         #.#.#...#.....#..#......#...............
         ##..#..#......#####.....#...............
         #...#..#....#....#..#...#...............
         .###...#.........#...###................",
    );
    assert_eq!(bench.setup().clock_ahead_ms, 0);
    bench.wait(3.2).press(&[Set]).reads("07:45");
    assert_eq!(bench.reading(), date(2032, 2, 29).at(7, 45, 0, 0));
    bench.press(&[Digit(3)]).reads("Sunday, 29 February 2032");
}

#[test]
fn the_three_buttons_alone_can_set_it() {
    let mut bench = entering();
    assert_eq!(bench.texts(&[Up, Up, Down]), ["22:34", "02:34", "22:34"]);
    assert_eq!(bench.texts(&[Set, Up, Up]), ["22:34", "23:34", "20:34"]);
    bench.press(&[Set, Down, Set, Up]).reads("20:25");
    bench.press(&[Set, Set, Up, Set, Set, Down, Set, Up, Set, Down]).reads("15.05.37");
    bench.press(&[Set]).reads("20:25 OK").press(&[Set]);
    assert_eq!(bench.reading(), date(2037, 5, 15).at(20, 25, 0, 0));
}

#[test]
fn a_digit_that_cannot_stand_there_is_ignored() {
    let mut bench = entering();
    bench.type_digits("32").type_digits("43").type_digits("65").type_digits("9");
    bench.type_digits("43").reads("31.06.28").type_digits("21").type_digits("21").reads("31.12.28");
    bench.type_digits("32").type_digits("99").press(&[Set, Set]);
    assert_eq!(bench.reading(), date(2099, 12, 31).at(23, 59, 0, 0));
}

#[test]
fn a_day_that_the_month_lacks_must_be_corrected() {
    let mut bench = entering();
    bench.type_digits("1200290229").press(&[Set]).wait(0.5).shows(
        ".......###.....###...###.....###...###..
         ......#...#...#...#.#...#...#...#.#...#.
         ......#...#...#..##.....#.......#.#...#.
         .......####...#.#.#....#.......#...####.
         ..........#...##..#...#.......#.......#.
         .........#....#...#..#.......#.......#..
         .......##...#..###..#####.#.#####..##...",
    );
    assert!(bench.unit.guide().contains("no such day"));
    bench.type_digits("280229").press(&[Set, Set]);
    assert_eq!(bench.reading(), date(2029, 2, 28).at(12, 0, 0, 0));
}

#[test]
fn the_volume_keys_skip_forwards_and_backwards() {
    let mut bench = entering();
    bench.press(&[VolumeUp; 3]).type_digits("9").reads("14.06.28");
    bench.press(&[VolumeDown; 2]).type_digits("0").reads("12:09");
    bench.press(&[VolumeUp; 20]).type_digits("1").reads("14.06.21");
}

#[test]
fn volume_down_leads_back_to_time_without_a_change() {
    let mut bench = entering();
    bench.type_digits("0101010101").press(&[Set]).press(&[VolumeDown; 10]).reads("01:01");
    bench.press(&[VolumeDown]).reads("Time").press(&[VolumeDown]).reads("Time");
    assert_eq!(*bench.setup(), Setup::default());
}

#[test]
fn at_ok_up_starts_again_and_down_discards() {
    let mut bench = entering();
    bench.type_digits("0745010130").press(&[Set, Up]).type_digits("1").reads("17:45");
    bench.press(&[Set; 9]).reads("17:45 OK").press(&[Down]).reads("Time");
    assert_eq!(*bench.setup(), Setup::default());
}

#[test]
fn a_skipped_hour_moves_on_and_a_repeated_one_keeps_its_offset() {
    entering().type_digits("0330260328").press(&[Set, Set]).reads("04:30");

    for (start, an_hour_later) in
        [("2028-10-29T03:10+03", "03:30"), ("2028-10-29T03:10+02", "04:30")]
    {
        let mut bench = Bench::at(start, |_| {});
        bench.open_config("Time").press(&[Set]).type_digits("0330291028").press(&[Set, Set]);
        bench.reads("03:30").jump(Duration::from_secs(3600)).reads(an_hour_later);
    }
}
