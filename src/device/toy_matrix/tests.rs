//! What the shared driver and runtime do for a write-only matrix.

use super::*;
use crate::frame::Frame;
use crate::link::{Connection, Driver, LinkState, Pair};
use crate::testing::ms;

type Bench = Pair<MatrixDriver<Setup>, MatrixEmulator>;

fn driver() -> MatrixDriver<Setup> {
    let mut driver = MatrixDriver::new(Setup { columns: 2 });
    driver.show(&Pixels::from_art("#. ##"), 50.into());
    driver
}

fn bench() -> Bench {
    Pair::new(driver(), MatrixEmulator::new(Setup::BAUD))
}

fn sent(bench: &Bench) -> Vec<&[u8]> {
    bench.driver.log().entries().map(|entry| &entry.bytes[..]).collect()
}

#[test]
fn a_picture_that_is_overtaken_while_the_wire_is_busy_is_not_sent() {
    let mut bench = bench();
    for art in ["##", ".# .#"] {
        bench.run_for(ms(1));
        bench.driver.show(&Pixels::from_art(art), 50.into());
    }
    bench.run_for(ms(500));
    assert_eq!(sent(&bench), [[0x80, 50, 3, 2], [0x80, 50, 0, 3]]);
    assert_eq!(bench.wire.emulator.received(), 8);
}

#[test]
fn a_standing_picture_is_sent_again_each_second_and_at_once_after_a_replug() {
    let mut bench = bench();
    bench.run_for(ms(2500));
    bench.replug();
    bench.run_for(ms(10));
    assert_eq!(sent(&bench), [[0x80, 50, 3, 2]; 4]);
    let routine: Vec<_> = bench.driver.log().entries().map(|entry| entry.is_routine()).collect();
    assert_eq!(routine, [false, true, true, false]);
    assert!(matches!(bench.driver.state(), LinkState::Searching(_)), "it has never answered");
}

#[test]
fn a_picture_is_cut_or_padded_to_the_matrix() {
    let mut bench = bench();
    for columns in [3, 1] {
        bench.driver.set_matrix(Setup { columns });
        bench.run_for(ms(10));
    }
    assert_eq!(sent(&bench), [&[0x80, 50, 3, 2, 0][..], &[0x80, 50, 3]]);
}

#[test]
fn the_simulated_unit_is_dark_from_a_power_cut_to_the_next_picture() {
    let mut unit = Link::new(Instant::ZERO, driver(), MatrixEmulator::new(Setup::BAUD));
    let is_lit_at = |unit: &mut Link<_, _>, time| {
        Connection::handle_timeout(unit, Instant::ZERO + ms(time));
        Device::outputs(unit)[0].frame != Frame::Matrix(Pixels::new(2, ROWS))
    };
    assert_eq!([1, 10].map(|time| is_lit_at(&mut unit, time)), [false, true]);
    unit.power_cycle_simulation();
    assert_eq!([900, 1100].map(|time| is_lit_at(&mut unit, time)), [false, true]);
}

#[test]
fn raw_bytes_wait_for_the_end_of_a_picture_and_too_many_are_refused() {
    let mut unit = Link::new(Instant::ZERO, driver(), MatrixEmulator::new(Setup::BAUD));
    unit.handle_timeout(Instant::ZERO + ms(1));
    unit.send_raw(&[0x12]).unwrap();
    assert!(unit.send_raw(&[0; 1024]).unwrap_err().contains("At most 1024 bytes"));
    unit.handle_timeout(Instant::ZERO + ms(10));
    let raw = unit.log().entries().last().unwrap();
    assert_eq!(raw.bytes, [0x12]);
    assert!(raw.at > Instant::ZERO + ms(4));
}
