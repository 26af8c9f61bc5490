use jiff::civil::date;

use super::*;

/// Every day of 2028 is watched second by second around midnight and 04:30, and at every half
/// hour in between. The expected readings come from counting, not from a calendar library.
#[test]
fn a_leap_year_with_both_clock_changes_and_a_daily_correction() {
    const WEEKDAYS: [&str; 7] = ["Sat", "Sun", "Mon", "Tue", "Wed", "Thu", "Fri"];
    const MONTHS: [i8; 12] = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let mut bench = Bench::at("2027-12-31T23:59:00+02", |setup| {
        showing("{date ddd dd.mm.yyyy} {time hh:mm:ss} {outside-min} {outside-max}")(setup);
        (setup.correction, setup.resets_at_midnight) = (-3, true);
    });
    bench.set("outside", 0.0).wait(60.0);

    let days = (1..).zip(MONTHS).flat_map(|(month, days)| (1..=days).map(move |day| (month, day)));
    for ((month, day), weekday) in days.zip(WEEKDAYS.iter().cycle()) {
        let today = format!("{weekday} {day:02}.{month:02}.2028");
        bench.reads(&format!("{today} 00:00:00 0.0 0.0"));

        let hours: &[u8] = match (month, day) {
            (3, 26) => &[1, 2, 4],
            (10, 29) => &[1, 2, 3, 3, 4],
            _ => &[1, 2, 3, 4],
        };
        for hour in hours {
            bench.jump(minutes(30)).jump(minutes(30));
            bench.reads(&format!("{today} {hour:02}:00:00 0.0 0.0"));
        }
        bench.jump(minutes(30) - Duration::from_secs(1));
        for time in ["04:29:57", "04:29:58", "04:29:59", "04:30:00", "04:30:01"] {
            bench.jump(Duration::from_secs(1)).reads(&format!("{today} {time} 0.0 0.0"));
        }

        bench.set("outside", -f64::from(month)).jump(minutes(30) - Duration::from_secs(1));
        bench.set("outside", day.into());
        for _ in 0..2 * 18 + 1 {
            bench.jump(minutes(30));
        }
        bench.set("outside", 0.0).jump(minutes(30) - Duration::from_secs(1));
        bench.reads(&format!("{today} 23:59:59 -{month}.0 {day}.0")).jump(Duration::from_secs(1));
    }
    assert_eq!(bench.reading(), date(2029, 1, 1).at(0, 0, 0, 0));
    assert_eq!(bench.setup().clock_ahead_ms, 366 * -3000);
}

fn minutes(count: u64) -> Duration {
    Duration::from_secs(count * 60)
}
