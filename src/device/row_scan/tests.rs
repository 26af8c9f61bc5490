use fastrand::Rng;

use super::Setup;
use super::driver::{Picture, ScanDriver};
use super::emulator::Matrix;
use crate::device::arduino::emulator::{ArduinoEmulator, Glowline, StandardFirmata, pinouts};
use crate::device::arduino::firmata::Version;
use crate::device::soak::Soak;
use crate::frame::{Brightness, Spot};
use crate::link::{Direction, Driver, LinkState, Noise, Pair, hex};
use crate::testing::ms;

type Rig = Pair<ScanDriver, ArduinoEmulator<Glowline, Matrix>>;

fn driver() -> ScanDriver {
    let mut driver = ScanDriver::default();
    driver.bus.target.scan = Setup::default().scan(Brightness::MOST);
    driver
}

fn sent(driver: &ScanDriver) -> Vec<String> {
    let entries = driver.log().entries().filter(|it| it.direction == Direction::Sent);
    entries.map(|it| hex(&it.bytes)).filter(|bytes| bytes.starts_with("F0 02")).collect()
}

#[test]
fn the_first_and_last_outputs_follow_the_order_of_columns_and_rows() {
    let bit_of = |setup: &Setup, column, row| {
        let (bit, _) = setup.leds().find(|it| it.1 == Spot::Pixel { column, row }).unwrap();
        // As the row’s pin, and the output along the chain.
        (bit / 8 % 8, bit / 64 * 8 + bit % 8)
    };
    let mut setup = Setup::default();
    assert_eq!([bit_of(&setup, 0, 0), bit_of(&setup, 49, 6)], [(0, 0), (6, 49)]);
    setup.outputs_reversed = true;
    assert_eq!([bit_of(&setup, 0, 0), bit_of(&setup, 49, 0)], [(0, 7), (0, 54)]);
    (setup.fed_from_right, setup.first_row_at_bottom) = (true, true);
    assert_eq!([bit_of(&setup, 49, 6), bit_of(&setup, 0, 0)], [(0, 7), (6, 54)]);
}

#[test]
fn the_frozen_setup_of_version_1_opens_whole() {
    let frozen = include_str!("../../../tests/samples/row-scan-setup-v1.json");
    let setup: Setup = serde_json::from_str(frozen).unwrap();
    assert_eq!(setup.check(), Ok(()));
    assert_eq!(
        serde_json::to_value(setup).unwrap(),
        serde_json::from_str::<serde_json::Value>(frozen).unwrap()
    );
}

#[test]
fn only_the_row_that_changes_is_sent() {
    let mut rig = Pair::new(driver(), ArduinoEmulator::simulated_unit(Matrix::default()));
    rig.run_for(ms(200));
    let before = sent(&rig.driver).len();
    rig.driver.bus.target.rows[6][0] = 0x81;
    rig.run_for(ms(50));
    let row = "F0 02 03 00 07 00 64 00 06 00 01 01".to_owned() + &" 00".repeat(12) + " F7";
    assert_eq!(sent(&rig.driver)[before..], [row]);
}

#[test]
fn another_firmware_is_sent_no_rows() {
    let mut rig = Pair::new(
        driver(),
        ArduinoEmulator::new(
            StandardFirmata::new(Version(2, 5), pinouts::nano()),
            Matrix::default(),
            115_200,
        ),
    );
    rig.run_for(ms(3000));
    assert!(matches!(rig.driver.state(), LinkState::Trouble(why) if why.contains("cannot scan")));
    assert_eq!(sent(&rig.driver), [""; 0]);
}

struct Rows;

impl Soak<ScanDriver, ArduinoEmulator<Glowline, Matrix>> for Rows {
    const UPDATES_IN_A_STORM: usize = 200;
    const FAULT_ODDS: u32 = 1500;

    fn update(&mut self, rig: &mut Rig, random: &mut Rng) {
        rig.driver.bus.target.rows[random.usize(..7)][random.usize(..7)] = random.u8(..);
    }

    fn wait(&mut self, rig: &mut Rig, random: &mut Rng) {
        rig.run_for(ms(random.u64(..8)));
    }
}

#[test]
fn two_seconds_after_the_last_fault_every_row_is_right() {
    let (mut rig, mut random) = (
        Pair::new(driver(), ArduinoEmulator::simulated_unit(Matrix::default())),
        Rng::with_seed(1),
    );
    for storm in 0..60 {
        Rows.storm(&mut rig, &mut random, Noise::new(storm, 100));
        rig.wire.noise = None;
        assert!(rig.run_until(ms(30_000), |rig| rig.wire.drained_at() - rig.now() < ms(20)));
        rig.run_for(ms(2000));
        let used = |picture: Picture| (picture.scan, picture.rows.map(|row| row[..7].to_vec()));
        assert_eq!(used(rig.wire.emulator.circuit.0), used(rig.driver.bus.target), "storm {storm}");
    }
}
