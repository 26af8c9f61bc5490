//! The firmware's logic, frame for frame.

use jiff::SignedDuration;

use super::*;
use crate::firmware::sign::format::ROOM;
use crate::frame::Spot;
use crate::show::{BrightnessPeriod, Day, Period, TimeOfDay};

/// Looks at both ends of each of the engine's frames.
fn assert_plays_alike(mut preview: Preview, length: u64) {
    let plan = preview.plan();
    let what = format!("{:?}", preview.studio.display());
    assert_eq!(plan.losses, [""; 0], "{what}");
    let (mut sign, start) = (Sign::new(&plan.records), World::at(SAVED_AT));
    let (mut played, mut step) = (0, 0);
    while played < length {
        played += step;
        let world = World { time: start.time + ms(played), ..start };
        let (expected, wait) = preview.render(played, world);
        assert!(sign.play(step, world) == expected, "after {played} ms of {what}");
        step = wait.map_or(1000, |wait| (wait - 1).clamp(1, 1000));
    }
}

/// A quarter of a second apart, so that the sign reads its pins for each.
fn assert_alike_in(mut preview: Preview, clock: u8, worlds: impl Iterator<Item = World>) {
    let plan = preview.plan();
    let what = format!("{:?}", preview.studio.display().contents);
    assert_eq!(plan.losses, [""; 0], "{what}");
    let mut sign = Sign::new(&plan.records);
    sign.board.clock = Some(clock);
    for (world, played) in worlds.zip((250..).step_by(250)) {
        let World { time, reading, .. } = world;
        let is_alike = sign.play(250, world) == preview.render(played, world).0;
        assert!(is_alike, "at {time}, reading {reading}, of {what}");
    }
}

#[test]
fn every_effect_plays_as_in_the_preview() {
    for (effect, device) in Effect::all().flat_map(|it| [0, 4].map(|device| (it, device))) {
        assert_plays_alike(Preview::showing(&devices()[device], &with_effect(effect, 0.5)), 1500);
    }
}

#[test]
fn every_example_plays_as_in_the_preview() {
    assert!(examples().len() >= 4);
    examples().into_iter().for_each(|example| assert_plays_alike(example, 15_000));
}

#[test]
fn random_playlists_play_as_in_the_preview() {
    for seed in 0..120 {
        let entries = random_playlist(&mut Rng::with_seed(seed));
        assert_plays_alike(Preview::of(project(&devices()[seed as usize % 6], entries)), 6000);
    }
}

#[test]
fn every_effect_plays_over_two_bands_in_step() {
    for effect in Effect::all() {
        let message = with_effect(effect, 0.3) + "{new line}{font narrow}on";
        assert_plays_alike(Preview::showing(&grid(2), &message), 900);
    }
}

/// On three rows of modules, two lines in the middle share a band.
#[test]
fn random_lines_play_on_a_tall_zone_as_in_the_preview() {
    let looks =
        ["", "{font large}", "{font clock}", "{align top}", "{align bottom}", "{font bold}"];
    let mut whole = 0;
    for seed in 0..90 {
        let random = &mut Rng::with_seed(seed);
        let mut entries = random_playlist(random);
        let others = entries.clone().into_iter().rev();
        for (entry, second) in entries.iter_mut().zip(others) {
            let look = looks[random.usize(..looks.len())];
            let more = " and on".repeat(random.usize(..3));
            entry.message = format!("{}{{new line}}{look}{}{more}", entry.message, second.message);
        }
        let preview = Preview::of(project(&grid(2 + seed as usize % 3), entries));
        if preview.plan().losses.is_empty() {
            whole += 1;
            assert_plays_alike(preview, 6000);
        }
    }
    assert!(whole >= 45, "{whole}");
}

#[test]
fn a_live_line_and_a_scrolling_one_each_keep_their_own_time() {
    let message = "{align center}{time hh:mm:ss}{new line}{speed 33}Fresh bread at {t}°";
    for down in [2, 3] {
        let mut project = project(&grid(down), vec![Entry::new(message)]);
        let flipped = [3, 9].map(|row| Spot::Pixel { column: 2, row });
        let contents = project.displays[0].contents.values_mut();
        contents.for_each(|it| std::sync::Arc::make_mut(it).toggled = flipped.into());
        assert_plays_alike(Preview::of(project), 12_000);
    }
    let losses = Preview::showing(&grid(2), &format!("{message}{{page}}Bye")).plan().losses;
    assert!(matches!(&losses[..], [loss] if loss.contains("several lines")), "{losses:?}");
}

#[test]
fn a_long_text_flipped_leds_and_an_effect_over_an_animation_are_kept() {
    let long =
        "{speed 100}".to_owned() + &"The quick brown fox jumps over the lazy dog. ".repeat(18);
    let mut project = project(&devices()[0], vec![Entry::new(&long)]);
    let flipped = [0, 31].map(|column| Spot::Pixel { column, row: 3 });
    project.displays[0]
        .contents
        .values_mut()
        .for_each(|it| std::sync::Arc::make_mut(it).toggled = flipped.into());
    assert_plays_alike(Preview::of(project), 16_000);
    assert_plays_alike(
        Preview::showing(&devices()[0], "A{page}{in drop}{icon spinner}{blink}B"),
        5000,
    );
}

#[test]
fn every_reading_of_a_sensor_is_written_as_in_the_preview() {
    let (matrix, digits, bar) = (max7219("matrix", 8), max7219("digits", 1), ht16k33(&["24-bar"]));
    for (device, message) in [
        (&matrix, "{align right}{t}°C"),
        (&matrix, "{t scale=9/5 offset=32}"),
        (&matrix, "{t .1 offset=-50 sign=always}"),
        (&matrix, "{light scale=10 thousands}"),
        (&digits, "{v comma} {t 3.1 overflow=HI}"),
        (&digits, "{t fill}"),
        (&bar, "{t}"),
    ] {
        let worlds = (0..1024).map(|reading| World { reading, ..World::at(SAVED_AT) });
        assert_alike_in(Preview::showing(device, message), 0x68, worlds);
    }
}

#[test]
fn the_signals_show_as_hex_digits() {
    for device in &devices()[2..] {
        let worlds =
            (0..=u16::MAX).step_by(0x0F1D).map(|signals| World { signals, ..World::at(SAVED_AT) });
        assert_alike_in(Preview::showing(device, "{signals}"), 0x68, worlds);
    }
}

#[test]
fn dates_and_counts_hold_for_twenty_years_on_both_kinds_of_clock() {
    let start = World::at(SAVED_AT);
    for (message, clock) in [
        ("{date yyyy-mm-dd ww ddd} {time h:mm AM/PM}", 0x68),
        ("{date dddd d mmm yy} {time hh:mm:ss zone=Australia/Lord_Howe}", 0x50),
        ("{countdown 2040-06-01 18:00} {since 1950-01-01 d} {countdown 2045-01-01 d}", 0x51),
        ("{countdown 02:30} {since 2020-02-29 08:00 h:mm}", 0x68),
    ] {
        let time = |step: i64| start.time + SignedDuration::from_secs(step * 1_051_919);
        let worlds = (0..630i64).map(|step| World { time: time(step), ..start });
        assert_alike_in(Preview::showing(&max7219("digits", 5), message), clock, worlds);
    }
}

#[test]
fn both_clock_changes_are_crossed_on_the_second() {
    for change in
        ["2030-03-31T01:00Z", "2030-10-27T01:00Z", "2049-03-28T01:00Z", "2049-10-31T01:00Z"]
    {
        let at = World::at(change);
        let seconds = [-7200, -3600, -1801, -1800, -1799, -1, 0, 1, 1800, 1801, 3600];
        let worlds =
            seconds.map(|it| World { time: at.time + SignedDuration::from_secs(it), ..at });
        let preview = Preview::showing(&max7219("digits", 2), "{time hh:mm:ss} {countdown 02:30}");
        assert_alike_in(preview, 0x68, worlds.into_iter());
    }
}

fn hours(days: &[Day], from: u8, until: u8) -> Period {
    Period { days: days.into(), from: TimeOfDay::hour(from), until: TimeOfDay::hour(until) }
}

#[test]
fn a_playlist_follows_its_schedule() {
    let entry = |message, when| Entry { when: Some(when), ..Entry::new(message) };
    let entries = vec![
        entry("Open all day long", hours(&Day::ALL[..5], 9, 17)),
        entry("Late", hours(&[Day::Sunday, Day::Friday], 16, 2)),
    ];
    let start = World::at(SAVED_AT);
    let worlds =
        (0..400).map(|it| World { time: start.time + SignedDuration::from_mins(29 * it), ..start });
    assert_alike_in(Preview::of(project(&devices()[0], entries)), 0x68, worlds);
}

#[test]
fn the_brightness_follows_the_light_slowly_and_the_schedule_at_once() {
    for device in [&devices()[0], &devices()[2]] {
        let mut project = project(device, vec![Entry::new("A")]);
        let display = &mut project.displays[0];
        display.auto_brightness.enabled = true;
        let night = BrightnessPeriod { when: hours(&Day::ALL, 22, 6), brightness: 0.into() };
        display.brightness_schedule.periods.push(night);
        let mut sign = Sign::new(&Preview::of(project).plan().records);
        let mut level_after = |seconds, reading, time| {
            (0..seconds * 10)
                .for_each(|_| _ = sign.play(100, World { reading, ..World::at(time) }));
            sign.board.level
        };
        assert_eq!(level_after(1, 1023, SAVED_AT), Some(15));
        // From 100% towards 10%, of which a third is left after the 5 s.
        assert!(matches!(level_after(5, 0, SAVED_AT), Some(6 | 7)));
        assert!(matches!(level_after(60, 0, SAVED_AT), Some(1 | 2)));
        assert_eq!(level_after(1, 1023, "2030-03-29T21:00Z"), None);
    }
}

#[test]
fn without_the_time_a_clock_shows_dashes() {
    let dashes = Preview::showing(&devices()[0], "--:--").render(0, World::at(SAVED_AT)).0;
    let records = Preview::showing(&devices()[0], "{time}").plan().records;
    for (clock, time) in [(None, SAVED_AT), (Some(0x68), "2000-01-01T00:00:09Z")] {
        let mut sign = Sign::new(&records);
        sign.board.clock = clock;
        assert_eq!(sign.play(0, World::at(time)), dashes);
    }
}

/// The frozen record plays this playlist, on four FC-16 modules.
#[test]
fn a_record_of_version_1_still_plays() {
    let entries = [
        "{in drop 0.5}{pause 0.5}Hi {icon heart}",
        "{scroll through}{speed 100}{weekday short} {time h:mm blink} {t}° {icon spinner}",
    ];
    let mut preview = Preview::of(project(&devices()[0], entries.map(Entry::new).into()));
    let mut flash = vec![0xFF; ROOM.start.into()];
    flash.extend(include_bytes!("../../../../tests/samples/sign-v1.bin"));
    let (mut sign, world) = (Sign::with_flash(flash), World::at(SAVED_AT));
    for played in (30..3000).step_by(30) {
        assert!(sign.play(30, world) == preview.render(played, world).0, "after {played} ms");
    }
}
