//! The firmware that is shipped, in avr8js, beside the unit in the browser.

use fastrand::Rng;
use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::*;
use crate::device::arduino::Peripheral;
use crate::device::arduino::sign::Plan;
use crate::device::led_label::Key::{Menu, Mute, Power, ProgDown, ProgUp, VolumeDown, VolumeUp};
use crate::device::led_label::{sign, sources};
use crate::device::max7219;
use crate::steps::Steps;
use crate::testing::{ms, run_node};

/// The firmware checks its record first, and is so much behind.
const START_MS: u64 = 250;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Look {
    art: String,
    level: u8,
    eeprom: [u8; 7],
    eeprom_writes: u32,
    /// Its clock, in milliseconds.
    ahead: i64,
}

/// Works both units alike.
struct Both {
    bench: Bench,
    case: Json,
    steps: Vec<Json>,
    /// At each look: what the browser's unit reads as, and the pictures that it has about then.
    expected: Vec<(String, Vec<Pixels>)>,
}

fn plan(bench: &Bench) -> Plan {
    let panel = max7219::Setup::chain(max7219::Form::Matrix, 5).panel().unwrap();
    let Bench { time, zones, values, fonts, .. } = bench;
    let around = Surroundings { time: *time, time_zones: zones, values, fonts };
    Steps::new(sign::plan(bench.setup(), &panel, around)).finish()
}

impl Both {
    fn new() -> Self {
        Self::on(Bench::new(), "ds3231")
    }

    fn on(bench: Bench, clock: &str) -> Self {
        let pages = plan(&bench).records.pages().unwrap();
        let pages = Vec::from_iter(pages.iter().map(|(number, page)| (number, &page[..])));
        let case = json!({ "pages": pages, "clock": clock, "time": bench.time.as_millisecond() - START_MS as i64 });
        let mut both = Self { bench, case, steps: Vec::new(), expected: Vec::new() };
        both.sense(21.5, -10.3, 512).step("wait", START_MS);
        both
    }

    fn step(&mut self, action: &str, value: impl Into<Json>) -> &mut Self {
        self.steps.push(json!([action, value.into()]));
        self
    }

    /// These are temperatures that the board's converter has a step for.
    fn sense(&mut self, inside: f64, outside: f64, light: u16) -> &mut Self {
        self.bench
            .set("inside", inside)
            .set("outside", outside)
            .set("light", f64::from(1023 - light));
        self.step("sense", json!([inside, outside, light]))
    }

    fn wait(&mut self, ms: u64) -> &mut Self {
        self.bench.wait(ms as f64 / 1000.0);
        self.step("wait", ms)
    }

    fn look(&mut self) -> &mut Self {
        let mut pictures = Vec::new();
        for _ in 0..8 {
            pictures.push(self.bench.pixels());
            self.bench.wait(0.02);
        }
        self.expected.push((self.bench.text(), pictures));
        self.step("wait", 110).step("look", 0).step("wait", 50)
    }

    /// Looks after each.
    fn press(&mut self, keys: &[Key]) -> &mut Self {
        keys.iter().fold(self, |both, &key| both.press_unseen(key).look())
    }

    fn press_unseen(&mut self, key: Key) -> &mut Self {
        self.bench.wait(0.025).press(&[key]).wait(0.115);
        self.step("press", key.name())
    }

    fn restart(&mut self) -> &mut Self {
        self.bench.jump(ms(START_MS)).input(Input::Restart);
        self.step("restart", 0).step("wait", START_MS)
    }

    fn run(&mut self) -> Vec<Look> {
        #[derive(Deserialize)]
        struct Run {
            looks: Vec<Look>,
            untouched: usize,
        }
        self.case["steps"] = self.steps.clone().into();
        let Run { looks, untouched } = run_node("play_label.js", &self.case);
        println!("{untouched} bytes of RAM were never used");
        assert!(untouched >= 100, "{untouched} bytes of RAM are left");
        looks
    }

    #[track_caller]
    fn agree(&mut self) -> Vec<Look> {
        let looks = self.run();
        for (index, (look, (text, pictures))) in looks.iter().zip(&self.expected).enumerate() {
            let is_among = pictures.contains(&Pixels::from_art(&look.art));
            assert!(is_among, "look {index}, at “{text}”:\n{}\n{:?}", look.art, pictures[4]);
        }
        looks
    }
}

#[test]
fn every_built_in_message_plays_alike() {
    let mut both = Both::new();
    assert_eq!(plan(&both.bench).losses, [""; 0]);
    both.press(&[Digit(4)]).wait(11_000);
    for slot in (0..10).rev() {
        both.press(&[Digit(slot)]).wait(if slot >= 6 { 3300 } else { 450 }).look();
    }
    both.agree();
}

#[test]
fn the_buttons_walk_the_configuration_menu_and_the_eeprom_keeps_what_they_set() {
    let mut both = Both::new();
    both.press(&[Set, Up, Up, Set]).press(&[Set, Set, Up, Up, Set, Down, Down]).wait(400).look();
    both.press(&[Set, Set, Set, Down, Down, Down, Set, Up, Set, Up, Set]).press(&[Menu, Set]);
    both.press(&[Set, Set]).wait(10_200).look().restart().look();
    let looks = both.agree();
    let [.., before, after] = &looks[..] else { unreachable!() };
    // Slot 2, level 5 of 8, and the reset at midnight. The last byte is zlib's.
    assert_eq!(after.eeprom, [1, 2, 1, 5, 1, 0, 0xA9]);
    assert_eq!((after.level, after.eeprom_writes), (8, before.eeprom_writes));
    assert_eq!(looks[2].eeprom_writes, 0);
}

#[test]
fn the_remote_sets_either_kind_of_clock() {
    for clock in ["ds3231", "pcf8583"] {
        let mut both = Both::on(Bench::new(), clock);
        both.step("pressElsewhere", "3").bench.wait(0.14);
        both.press(&[Menu, Mute, ProgUp, Menu, ProgDown, VolumeUp, VolumeDown]);
        "2359311231".bytes().for_each(|digit| _ = both.press_unseen(Digit(digit - b'0')));
        both.press(&[Menu, Menu, Digit(2)]).wait(61_000).look().agree();
        assert_eq!(both.bench.text(), "01.01.32");
    }
}

#[test]
fn two_held_buttons_open_the_service_menu() {
    let mut both = Both::new();
    both.wait(12_400).step("hold", "UP").step("wait", 60).step("hold", "SET");
    both.bench.input(Input::Push(Up)).wait(0.06).input(Input::Push(Set));
    // The firmware must see the second button before a long wait skips ahead.
    both.wait(60);
    both.wait(2140).step("release", "UP").step("release", "SET").bench.input(Input::Release);
    both.look().press(&[Up, Set, Up]);
    (0..36).for_each(|_| _ = both.press_unseen(ProgDown));
    both.look().press(&[Set, Up, Set, Up, Set, Down, Set, Up, Up]).press_unseen(Up);
    // The thermometer's line gives the original's converter values, of samples that are ours.
    both.press_unseen(Set).press_unseen(Up).press(&[Up, VolumeUp, Power]).wait(1100).look();
    assert_eq!(both.agree().pop().unwrap().eeprom[1..6], [0, 0, 7, 0, 0xFF]);
}

#[test]
fn the_extremes_are_kept_and_reset_and_the_light_dims() {
    let mut both = Both::new();
    both.press(&[Up, Set, Set, Up, Up, Set, Digit(0), Set]).wait(30_000);
    both.sense(24.9, -15.1, 0).wait(20_000).press(&[Up, Up, Down, Down, Set, Up, Set, Up]);
    both.sense(24.9, 99.0, 0).wait(11_000).press(&[Digit(5)]);
    let looks = both.agree();
    assert_eq!((looks[7].level, looks[8].level, both.bench.text().as_str()), (7, 0, "Out F -.--"));
}

#[test]
fn the_clock_is_corrected_once_at_half_past_four_and_follows_both_changes() {
    let mut both = Both::on(Bench::at("2028-06-14T04:29:56+03", |_| {}), "ds3231");
    both.bench.edit(|setup| (setup.selected, setup.correction) = (1, -3));
    both.step("send", json!([0xF0, 4, 1, 0, 1, 0, 7, 0, 0, 0, 0x7D, 1, 0xF7]));
    (0..5).fold(&mut both, |both, _| both.wait(1500)).wait(6900).look();
    assert!((both.agree()[0].ahead + 3000).abs() < 100);
    for start in ["2029-03-25T00:59:58Z", "2048-10-25T00:59:58Z"] {
        Both::on(Bench::at(start, |_| {}), "pcf8583").press(&[Digit(1)]).wait(2000).look().agree();
    }
}

fn full_slots(setup: &mut Setup) {
    let (mut random, letters) = (Rng::with_seed(1), Vec::from_iter(('A'..='z').chain('А'..='я')));
    for slot in &mut setup.slots {
        *slot = Slot::new(&String::from_iter(
            (0..Slot::MAX_LENGTH).flat_map(|_| random.choice(&letters)),
        ));
    }
}

#[test]
fn ten_full_slots_fit_and_play() {
    let bench = Bench::at("2028-06-14T12:34+03", full_slots);
    let Plan { records, losses, .. } = plan(&bench);
    println!("{} of {} bytes; {losses:?}", records.size(), records.room());
    assert!(losses.iter().all(|loss| loss.contains("built-in")), "{losses:?}");
    let mut both = Both::on(bench, "ds3231");
    both.press(&[Digit(9)]).wait(15_000).look().wait(45_000).look().press(&[Digit(3)]).agree();
}

#[test]
fn after_a_save_that_was_cut_short_at_any_page_it_says_so() {
    let mut saying = Both::on(Bench::at("2028-06-14T12:34+03", showing("SAVE AGAIN")), "ds3231");
    let said =
        Vec::from_iter(saying.look().look().look().expected.iter().flat_map(|it| it.1.clone()));
    let pages = Both::new().case["pages"].as_array().unwrap().clone();
    let fallback =
        pages.windows(2).position(|two| two[0][0].as_u64() > two[1][0].as_u64()).unwrap() + 1;
    let mut both = Both::new();
    both.steps.clear();
    for written in fallback..pages.len() {
        both.step("flash", &pages[..written])
            .step("restart", 0)
            .step("wait", START_MS + 110)
            .step("look", 0);
    }
    assert!(both.run().iter().all(|look| said.contains(&Pixels::from_art(&look.art))));
}

#[test]
fn slots_are_read_back_as_they_were_typed() {
    let mut setup = Setup::default();
    setup.slots[0] = Slot::new("Привет {time} 漢😀\u{1}\u{0} ↑°");
    setup.slots[9] = Slot { text: "Gone".into(), deleted: true };
    let bytes = sources::encode(&setup.slots);
    assert!(bytes.starts_with(&[0, 0xCF, 0xF0]) && bytes.ends_with(b"\x01Gone\0"));
    assert_eq!(sources::decode(&bytes), Some(setup.slots));
    assert!((0..bytes.len()).all(|length| sources::decode(&bytes[..length]).is_none()));
}
