use super::super::protocol::{Lines, Waveform};
use super::*;
use crate::device::arduino::emulator::{StandardFirmata, pinouts};
use crate::device::arduino::firmata::Version;
use crate::link::Direction;

fn rig(wanted: usize, wired: usize) -> Rig {
    let mut rig = Pair::new(driver(wanted), ArduinoEmulator::simulated_unit(modules(wired)));
    rig.run_for(ms(2000));
    rig
}

fn on_standard_firmata(driver: Tm1637Driver) -> Rig<StandardFirmata> {
    let sketch = StandardFirmata::new(Version(2, 5), pinouts::nano());
    let mut rig = Pair::new(driver, ArduinoEmulator::new(sketch, modules(2), 57_600));
    rig.run_for(ms(20_000));
    rig
}

#[test]
fn a_transfer_is_a_start_each_byte_from_its_low_bit_a_ninth_clock_and_a_stop() {
    let mut wave = Waveform::on(Lines { clk: 2, dio: 3 });
    wave.transfer(&[0x40]);
    let edge = |message: &[u8]| match message {
        [0xF4, 2, 1] => 'c',
        [0xF4, 2, 0] => 'C',
        [0xF4, 3, 1] => 'd',
        [0xF4, 3, 0] => 'D',
        _ => '?',
    };
    let edges = String::from_iter(wave.take().chunks(3).map(edge));
    assert_eq!(edges, "d cC cC cC cC cC cC cDC cdC cDC cdCD".replace(' ', ""));
}

#[test]
fn only_the_digits_that_changed_are_sent() {
    let mut rig = rig(2, 2);
    let before = rig.driver.log().recorded();
    let digits = &mut rig.driver.bus.chips[1].target.digits;
    (digits[0], digits[2], digits[3]) = (0x3F, 0x6D, 0x7D);
    rig.run_for(ms(100));
    assert!(is_right(&rig));
    let sent = rig.driver.log().entries().filter(|it| it.number >= before);
    let mut meanings = Vec::from_iter(sent.map(|it| it.meaning.replace("Pins 4 and 5: ", "")));
    meanings.dedup();
    assert_eq!(
        meanings,
        ["write digits", "3F from position 0", "6D 7D from position 2", "on, at level 7"]
    );
}

#[test]
fn a_module_is_known_by_its_acknowledgement_and_lit_as_soon_as_it_gives_one() {
    let mut rig = rig(2, 0);
    assert!(matches!(rig.driver.state(), LinkState::Trouble(it) if it.contains("DIO on pin 3")));
    rig.wire.emulator.circuit = modules(1);
    rig.run_for(ms(1000));
    assert!(matches!(rig.driver.state(), LinkState::Connected(it) if it.starts_with("1 × TM1637")));
    assert!(is_right(&rig));
    let complaint = rig.driver.bus.complaint().unwrap();
    assert!(complaint.contains("with CLK on pin 4 and DIO on pin 5."), "{complaint}");
}

#[test]
fn swapped_wires_give_no_acknowledgement() {
    let mut rig = rig(1, 1);
    rig.driver.bus.show([(Lines { clk: 3, dio: 2 }, Picture::default())]);
    rig.run_for(ms(2000));
    assert!(matches!(rig.driver.state(), LinkState::Trouble(it) if it.contains("not swapped")));
}

#[test]
fn standard_firmata_drives_them_without_losing_a_byte() {
    let rig = on_standard_firmata(driver(2));
    assert!(is_right(&rig) && is_connected(&rig));
    assert_eq!(rig.wire.emulator.bytes_lost, 0);
}

#[test]
fn no_pin_is_touched_on_a_board_that_lacks_one_of_them() {
    let mut driver = driver(1);
    driver.bus.chips[0].lines.dio = 40;
    let rig = on_standard_firmata(driver);
    assert!(matches!(rig.driver.state(), LinkState::Trouble(it) if it.contains("pin 40")));
    let mut sent = rig.driver.log().entries().filter(|it| it.direction == Direction::Sent);
    assert!(sent.all(|it| it.bytes[0] != 0xF4));
}
