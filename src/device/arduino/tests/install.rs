//! The installer, on faults that the real bootloaders in the end-to-end tests cannot have.

use super::bootloaders::{Bootloader, Chip};
use super::bytes;
use crate::device::arduino::image::{IDLE_PAGE, Image, OurImages};
use crate::device::arduino::install::{OldFlash, Program, Saving};
use crate::device::{Device, JobState, Kind};
use crate::firmware::Edition;
use crate::link::{Instant, PortEvent, PortRequest, hex};
use crate::testing::ms;

const SKETCH: [u8; 300] = [0x11; 300];

/// A display whose port leads to a bootloader.
struct Bench {
    device: Box<dyn Device>,
    now: Instant,
    baud: u32,
    chip: Chip,
    /// Whether the wire damages the answer to each write.
    is_noisy: bool,
    open_at: u32,
    requests: Vec<String>,
    old: Option<OldFlash>,
}

impl Bench {
    /// With the bootloader that is usual at this rate.
    fn at(baud: u32) -> Self {
        let usual = if baud == 57_600 { Bootloader::ATMEGABOOT } else { Bootloader::OPTIBOOT };
        Self::new(baud, Chip::new(usual, &SKETCH))
    }

    fn new(baud: u32, chip: Chip) -> Self {
        let now = Instant::ZERO;
        let mut device = Kind::Ht16k33.default_setup().start(now);
        device.connection_mut().unwrap().use_port(now);
        Self {
            device,
            now,
            baud,
            chip,
            is_noisy: false,
            open_at: 0,
            requests: Vec::new(),
            old: None,
        }
    }

    fn start(&mut self, program: Program) {
        let installer = self.device.arduino_mut().unwrap().installer_mut();
        installer.start(program);
        installer.handle_images(Some(OurImages::shipped()));
    }

    fn erase(&mut self, edition: Edition, running: Edition) {
        let installer = self.device.arduino_mut().unwrap().installer_mut();
        installer.store(Saving::erasing(edition), running);
        installer.handle_images(Some(OurImages::shipped()));
    }

    fn state(&self) -> JobState {
        self.device.arduino().unwrap().installer().state()
    }

    fn install(&mut self, program: Program) -> String {
        self.start(program);
        self.finish()
    }

    fn finish(&mut self) -> String {
        self.run_until(|bench| !matches!(bench.state(), JobState::Running { .. }));
        format!("{:?}", self.state())
    }

    fn run_until(&mut self, done: impl Fn(&Self) -> bool) {
        while !done(self) {
            self.now += ms(5);
            assert!(self.now < Instant::ZERO + ms(60_000));
            let link = self.device.connection_mut().unwrap();
            link.handle_timeout(self.now);
            let event = match link.poll_request(self.now) {
                Some(PortRequest::Write(command)) => self.answer(&command),
                Some(request @ (PortRequest::Open(baud, _) | PortRequest::Reset(baud))) => {
                    self.open_at = baud;
                    self.chip.reset();
                    self.requests.push(format!("{request:?}"));
                    PortEvent::Opened
                }
                Some(PortRequest::WriteAtClose(_)) | None => continue,
            };
            self.device.connection_mut().unwrap().handle_port_event(self.now, event);
            let old = self.device.arduino_mut().unwrap().installer_mut().take_old_flash();
            self.old = old.or(self.old.take());
        }
    }

    fn answer(&mut self, command: &[u8]) -> PortEvent {
        self.requests.push(hex(&command[..command.len().min(6)]));
        let is_write = command[0] == 0x64;
        PortEvent::Bytes(match self.open_at == self.baud {
            false => b"Temp: 21\r\n".into(),
            true => {
                assert!(!is_write || self.old.is_some(), "a write before the backup");
                let answer = self.chip.answer(command);
                if is_write && self.is_noisy { vec![0x14, 0x50] } else { answer }
            }
        })
    }

    fn writes(&self) -> usize {
        self.requests.iter().filter(|it| it.starts_with("64")).count()
    }
}

fn program(flash: &[u8]) -> Program {
    Program::from_file("a.hex", Image::new(flash).to_hex().as_bytes()).unwrap()
}

#[test]
fn the_first_page_idles_until_the_others_are_written() {
    let mut bench = Bench::at(57_600);
    assert!(bench.install(program(&[0x22; 129])).starts_with("Done"));
    let search = "Reset(115200), 30 20, 30 20, Reset(57600), 30 20, 75 20, 41 81 20, 41 82 20, \
        50 20, 55 00 3C 20, 74 00 80 46 20";
    assert_eq!(bench.requests[..11].join(", "), search);
    let rest = "55 00 00 20, 64 00 80 46 FF CF, 55 40 00 20, 64 00 80 46 22 FF, 55 00 00 20, \
        64 00 80 46 22 22, 55 00 00 20, 74 00 80 46 20, 55 40 00 20, 74 00 80 46 20, 51 20";
    assert_eq!(bench.requests[11 + 2 * 240..].join(", "), rest);
    assert_eq!(bench.old.unwrap().image, Image::new(&SKETCH));
}

#[test]
fn after_our_firmware_the_port_is_opened_at_its_rate() {
    let mut bench = Bench::at(57_600);
    bench.install(Program::ours(Edition::General));
    bench.run_until(|bench| bench.requests.last().unwrap() != "51 20");
    assert_eq!(bench.requests.last().unwrap(), "Open(115200, EightBits)");
}

#[test]
fn nothing_is_written_by_any_task_to_a_board_that_is_not_known() {
    let like = |base, change: fn(&mut Bootloader)| {
        let mut changed = base;
        change(&mut changed);
        changed
    };
    let (old, new) = (Bootloader::ATMEGABOOT, Bootloader::OPTIBOOT);
    let clone = "(5.0) is none that Glowline knows, so writing could ruin the board. It may be an LGT8F328P";
    let boards = [
        (57_600, Bootloader::LGT8F328P, clone),
        (115_200, Bootloader::LGT8F328P, clone),
        (57_600, like(old, |it| it.start = 0x7000), "(1.16) is none"),
        (115_200, like(new, |it| it.start = 0x7C00), "(4.4) is none"),
        (115_200, like(new, |it| it.version = Some([2, 0])), "(2.0) is none"),
        (115_200, like(new, |it| it.version = None), "does not tell which it is"),
        (115_200, like(new, |it| it.frame = [0xA0, 0x78]), "urboot"),
        (19_200, old, "ATmega168"),
        (115_200, like(new, |it| it.signature = [0x1E, 0x94, 0x06]), "is an ATmega168"),
        (115_200, like(new, |it| it.signature = [0x1E, 0x97, 0x05]), "1E 97 05. For a Mega"),
    ];
    let tasks: [fn(&mut Bench); 4] = [
        |it| it.start(Program::newest()),
        |it| it.start(Program::backup(Image::new(&[0x22; 0x7800]))),
        |it| it.erase(Edition::General, Edition::General),
        |it| it.erase(Edition::Label, Edition::General),
    ];
    for (baud, bootloader, cause) in boards {
        for task in tasks {
            let mut bench = Bench::new(baud, Chip::new(bootloader, &SKETCH));
            task(&mut bench);
            let outcome = bench.finish();
            assert!(
                outcome.contains(cause) && outcome.contains("Nothing was written"),
                "{outcome}"
            );
            assert_eq!(bench.chip.flash, Chip::new(bootloader, &SKETCH).flash);
            assert!(bench.old.is_none());
        }
    }
}

#[test]
fn a_known_bootloader_is_taken_at_either_rate_and_backed_up_as_far_as_its_code() {
    for bootloader in [Bootloader::ATMEGABOOT, Bootloader::OPTIBOOT, Bootloader::OPTIBOOT_8] {
        for baud in [57_600, 115_200] {
            let sketch = vec![0x11; bootloader.start];
            let mut bench = Bench::new(baud, Chip::new(bootloader, &sketch));
            assert!(bench.install(program(&[0x22; 2])).starts_with("Done"));
            assert_eq!(bench.old.unwrap().image, Image::new(&sketch));
        }
    }
}

#[test]
fn nothing_is_written_where_a_new_nano_starts() {
    let large = [0x22; 0x7801];
    for baud in [57_600, 115_200] {
        for program in [program(&large), Program::backup(Image::new(&large))] {
            let mut bench = Bench::at(baud);
            let outcome = bench.install(program);
            assert!(
                outcome.contains("30721 bytes, and Glowline writes at most 30720"),
                "{outcome}"
            );
            assert_eq!(bench.writes(), 0);
        }
    }
}

#[test]
fn an_uno_gets_its_largest_sketch_back_and_keeps_what_lies_past_a_smaller_one() {
    let sketch = [0x11; 0x7E00];
    let mut bench = Bench::new(115_200, Chip::new(Bootloader::OPTIBOOT, &sketch));
    bench.install(Program::newest());
    let backup = bench.old.as_ref().unwrap().image.clone();
    assert!(bench.install(Program::backup(backup)).starts_with("Done"));
    assert_eq!(bench.chip.sketch(), Image::new(&sketch));

    assert!(bench.install(Program::backup(Image::new(&SKETCH))).starts_with("Done"));
    assert_eq!(bench.chip.flash[0x77FF..=0x7800], [0xFF, 0x11]);
}

#[test]
fn a_board_keeps_its_edition_and_what_it_holds() {
    let [general, label] = OurImages::shipped().0;
    let flash_of =
        |image: &Image| Vec::from_iter((0..image.page_count()).flat_map(|it| image.page(it)));
    let mut saved = flash_of(&label);
    saved.resize(Edition::Label.room().start.into(), 0xFF);
    saved.extend(include_bytes!("../../../../tests/samples/label-v1.bin"));
    let over = |start: &[u8]| [start, &saved[start.len()..]].concat();
    let cut_short = [&IDLE_PAGE[..], &vec![0; label.size() - IDLE_PAGE.len()]].concat();
    for (flash, edition) in [
        (saved.clone(), &label),
        (flash_of(&label), &label),
        (over(&cut_short), &label),
        (over(&SKETCH), &general),
        (over(&flash_of(&general)), &general),
    ] {
        let mut bench = Bench::new(57_600, Chip::new(Bootloader::ATMEGABOOT, &flash));
        assert!(bench.install(Program::newest()).starts_with("Done"));
        let (new, rest) = (flash_of(edition), edition.page_count() * IDLE_PAGE.len());
        let expected = [&new[..], flash.get(rest..).unwrap_or_default()].concat();
        assert!(bench.chip.sketch() == Image::new(&expected));
    }
}

#[test]
fn the_log_has_the_bootloaders_code_and_none_of_the_sketch() {
    let mut bench = Bench::at(57_600);
    bench.install(Program::backup(Image::new(&SKETCH)));
    let log = bench.device.connection().unwrap().log();
    let has = |bytes| log.entries().any(|entry| hex(&entry.bytes).contains(bytes));
    assert!(has("14 0C 94 34 3C") && !has("11 11"));
}

#[test]
fn a_page_that_does_not_take_is_named() {
    let mut bench = Bench::at(115_200);
    bench.chip.worn = Some(130);
    assert!(bench.install(program(&[0x22; 200])).contains("Page 1 of the flash reads back other"));
}

#[test]
fn answers_that_stay_damaged_are_named() {
    let mut bench = Bench { is_noisy: true, ..Bench::at(115_200) };
    let outcome = bench.install(program(&[0x22; 200]));
    assert!(
        outcome.contains("answer was damaged") && outcome.contains("install again"),
        "{outcome}"
    );
}

#[test]
fn a_cancel_another_port_or_a_lost_bootloader_ends_the_writing() {
    let interruptions: [(fn(&mut Bench), _); 3] = [
        (|it| it.device.arduino_mut().unwrap().installer_mut().cancel(), "Cancelled"),
        (|it| it.device.connection_mut().unwrap().use_port(it.now), "disconnected"),
        (|it| it.baud = 9600, "stopped answering"),
    ];
    for (interrupt, cause) in interruptions {
        let mut bench = Bench::at(115_200);
        bench.start(Program::ours(Edition::General));
        bench.run_until(|bench| bench.writes() == 5);
        interrupt(&mut bench);
        bench.run_until(|bench| bench.requests.last().unwrap() == "F9");
        let outcome = format!("{:?}", bench.state());
        assert!(outcome.contains(cause) && outcome.contains("install again"), "{outcome}");
        assert_eq!(bench.writes(), 5);
    }
}

#[test]
fn a_bootloader_that_quits_at_any_command_is_reset_and_no_page_is_lost() {
    // From the version into the backup, and from its end to the last command.
    for command in (3..12).chain(510..523) {
        let mut bench = Bench::at(115_200);
        bench.start(program(&[0x22; 129]));
        bench.run_until(|bench| bench.requests.len() == command);
        bench.open_at = 0;
        bench.run_until(|bench| !matches!(bench.state(), JobState::Running { .. }));
        assert!(matches!(bench.state(), JobState::Done(_)), "{command}: {:?}", bench.state());
        assert_eq!(bench.requests.iter().filter(|it| *it == "Reset(115200)").count(), 2);
        let flash = [&[0x22; 129][..], &[0xFF; 127], &SKETCH[256..]].concat();
        assert_eq!(bench.chip.sketch(), Image::new(&flash));
        assert_eq!(bench.old.unwrap().image, Image::new(&SKETCH));
    }
}

#[test]
fn only_a_sketch_that_no_backup_has_is_worth_keeping() {
    let (mut bench, sketch) = (Bench::at(115_200), Image::new(&SKETCH));
    bench.start(Program::ours(Edition::General));
    bench.run_until(|bench| bench.writes() == 2);
    assert!(bench.old.as_ref().unwrap().is_worth_keeping([&Image::new(&[0x11; 299])]));
    bench.device.arduino_mut().unwrap().installer_mut().cancel();

    bench.install(Program::ours(Edition::General));
    assert!(!bench.old.as_ref().unwrap().is_worth_keeping([&sketch]));
    bench.install(Program::backup(sketch.clone()));
    assert!(!bench.old.unwrap().is_worth_keeping([]));
    assert_eq!(bench.chip.sketch(), sketch);
}

#[test]
fn an_older_firmware_of_ours_works_and_the_newest_is_put_forward() {
    for (version, is_old) in [("00 09", true), ("7F 00", false)] {
        let Bench { mut device, now, .. } = Bench::at(115_200);
        let link = device.connection_mut().unwrap();
        link.poll_request(now);
        link.handle_port_event(now, PortEvent::Opened);
        let greeting = format!("F0 79 {version} 4700 6C00 6F00 7700 6C00 6900 6E00 6500 F7");
        link.handle_port_event(now, PortEvent::Bytes(bytes(&greeting)));
        let session = device.arduino().unwrap().session();
        assert_eq!((session.identity().is_some(), session.needs_firmware()), (true, is_old));
        assert_eq!(device.notices().concat().contains("runs Glowline 0.9"), is_old);
    }
}

#[test]
fn our_firmware_ends_before_what_a_sign_stores() {
    // Signs in use have their data there.
    for edition in Edition::ALL {
        assert!(
            (1..=edition.room().start.into()).contains(&OurImages::shipped().of(edition).size())
        );
    }
}
