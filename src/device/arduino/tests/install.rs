//! The installer, on faults that the real bootloaders in the end-to-end tests cannot have.

use super::bytes;
use crate::device::arduino::image::Image;
use crate::device::arduino::install::{OldFlash, Program};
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
    signature: [u8; 3],
    flash: Vec<u8>,
    /// A byte of the flash that keeps its value.
    worn: Option<usize>,
    /// Whether the wire damages the answer to each write.
    is_noisy: bool,
    address: usize,
    open_at: u32,
    requests: Vec<String>,
    old: Option<OldFlash>,
}

impl Bench {
    fn at(baud: u32) -> Self {
        let mut flash = vec![0xFF; 32 * 1024];
        flash[..SKETCH.len()].copy_from_slice(&SKETCH);
        let mut device = Kind::Ht16k33.default_setup().start(Instant::ZERO);
        device.connection_mut().unwrap().use_port(Instant::ZERO);
        let (now, signature) = (Instant::ZERO, [0x1E, 0x95, 0x0F]);
        Self {
            device,
            now,
            baud,
            signature,
            flash,
            worn: None,
            is_noisy: false,
            address: 0,
            open_at: 0,
            requests: Vec::new(),
            old: None,
        }
    }

    fn start(&mut self, program: Program) {
        self.device.arduino_mut().unwrap().installer_mut().start(program);
    }

    fn state(&self) -> JobState {
        self.device.arduino().unwrap().installer().state()
    }

    fn install(&mut self, program: Program) -> String {
        self.start(program);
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
                Some(request @ (PortRequest::Open(baud) | PortRequest::Reset(baud))) => {
                    self.open_at = baud;
                    self.requests.push(format!("{request:?}"));
                    PortEvent::Opened
                }
                None => continue,
            };
            self.device.connection_mut().unwrap().handle_port_event(self.now, event);
            let old = self.device.arduino_mut().unwrap().installer_mut().take_old_flash();
            self.old = old.or(self.old.take());
        }
    }

    fn answer(&mut self, command: &[u8]) -> PortEvent {
        self.requests.push(hex(&command[..command.len().min(6)]));
        let data = match *command {
            _ if self.open_at != self.baud => return PortEvent::Bytes(b"Temp: 21\r\n".into()),
            [0x75, 0x20] => self.signature.into(),
            [0x55, low, high, 0x20] => {
                self.address = 2 * usize::from(u16::from_le_bytes([low, high]));
                Vec::new()
            }
            [0x74, 0, 0x80, b'F', 0x20] => self.flash[self.address..][..128].into(),
            [0x64, 0, 0x80, b'F', ref page @ .., 0x20] => {
                assert!(self.old.is_some(), "a write before the backup");
                self.flash[self.address..][..128].copy_from_slice(page);
                self.worn.inspect(|&at| self.flash[at] = 0x11);
                if self.is_noisy {
                    return PortEvent::Bytes(vec![0x14, 0x50]);
                }
                Vec::new()
            }
            _ => Vec::new(),
        };
        PortEvent::Bytes([&[0x14], &data[..], &[0x10]].concat())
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
    let search = ["Reset(115200)", "30 20", "30 20", "Reset(57600)", "30 20", "75 20", "50 20"];
    assert_eq!(bench.requests[..7], search);
    let rest = "55 00 00 20, 64 00 80 46 FF CF, 55 40 00 20, 64 00 80 46 22 FF, 55 00 00 20, \
        64 00 80 46 22 22, 55 00 00 20, 74 00 80 46 20, 55 40 00 20, 74 00 80 46 20, 51 20";
    assert_eq!(bench.requests[7 + 2 * 240..].join(", "), rest);
    assert_eq!(bench.old.unwrap().image, Image::new(&SKETCH));
}

#[test]
fn after_our_firmware_the_port_is_opened_at_its_rate() {
    let mut bench = Bench::at(57_600);
    bench.install(Program::ours(Edition::General));
    bench.run_until(|bench| bench.requests.last().unwrap() != "51 20");
    assert_eq!(bench.requests.last().unwrap(), "Open(115200)");
}

#[test]
fn nothing_is_written_without_a_bootloader_to_another_chip_or_into_the_bootloader() {
    let atmega168 = Bench { signature: [0x1E, 0x94, 0x06], ..Bench::at(115_200) };
    for (mut bench, size, cause) in [
        (Bench::at(19_200), 2, "No bootloader"),
        (atmega168, 2, "its signature is 1E 94 06. For a Mega or a Leonardo"),
        (Bench::at(57_600), 30_721, "has room for 30720"),
    ] {
        let outcome = bench.install(program(&vec![0; size]));
        assert!(outcome.contains(cause) && outcome.contains("Nothing was written"), "{outcome}");
        assert_eq!(bench.writes(), 0);
    }
}

#[test]
fn a_page_that_does_not_take_is_named() {
    let mut bench = Bench { worn: Some(130), ..Bench::at(115_200) };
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
    // In the backup, and from its end to the last command.
    for command in (3..8).chain(506..519) {
        let mut bench = Bench::at(115_200);
        bench.start(program(&[0x22; 129]));
        bench.run_until(|bench| bench.requests.len() == command);
        (bench.open_at, bench.address) = (0, 1024);
        bench.run_until(|bench| !matches!(bench.state(), JobState::Running { .. }));
        assert!(matches!(bench.state(), JobState::Done(_)), "{command}: {:?}", bench.state());
        assert_eq!(bench.requests.iter().filter(|it| *it == "Reset(115200)").count(), 2);
        let flash = [&[0x22; 129][..], &[0xFF; 127], &SKETCH[256..]].concat();
        assert_eq!(Image::new(&bench.flash), Image::new(&flash));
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
    assert_eq!(Image::new(&bench.flash), sketch);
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
        assert!((1..=edition.room().start.into()).contains(&Image::ours(edition).size()));
    }
}
