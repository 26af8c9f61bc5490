//! What the HT16K33 driver costs on the wire. It runs against the emulator on virtual time, so the
//! figures are the same on every computer.

use std::time::Duration;

use glowline::device::ht16k33::{Address, Board, Ht16k33Driver, Ht16k33Emulator, Ram};
use glowline::font::{MatrixFont, segment_glyph};
use glowline::frame::{Brightness, Cell, CellKind, Frame, Pixels};
use glowline::link::{Direction, Driver, Pair};

type Rig = Pair<Ht16k33Driver, Ht16k33Emulator>;

const SECOND: Duration = Duration::from_secs(1);
const SCROLLING_SECONDS: u32 = 20;

fn main() {
    for board in [Board::Ef4058, Board::Adafruit14] {
        println!("1234 to 1235, {board:?}: {} serial bytes", cost_of_one_digit(board));
    }
    println!("Checks on one idle module: {:.0} bytes a second", cost_of_idling());

    let text = MatrixFont::standard().render("The quick brown fox jumps over the lazy dog. ");
    let stripes = Pixels::from_columns(vec![0x55, 0xAA], 8);
    for (name, strip) in [("text", text), ("every byte changing", stripes)] {
        println!("Four 16x8 matrices, {name}: {:.1} frames a second", frame_rate(&strip));
    }
}

fn rig(modules: &[Address]) -> Rig {
    let mut rig = Pair::new(Ht16k33Driver::new(), Ht16k33Emulator::new(modules));
    modules.iter().for_each(|&address| rig.driver.show(address, [0; 16], Brightness::MOST));
    rig.run_for(SECOND);
    rig
}

/// The bytes of the log's sent entries from `first` on.
fn bytes_sent(rig: &Rig, first: u64) -> usize {
    let entries = rig.driver.log().entries().filter(|entry| entry.number >= first);
    entries.filter(|entry| entry.direction == Direction::Sent).map(|entry| entry.bytes.len()).sum()
}

/// Everything that is sent from the change until the module shows it.
fn cost_of_one_digit(board: Board) -> usize {
    let mut rig = rig(&[Address::FIRST]);
    let [_, cost] = ["1234", "1235"].map(|text| {
        let glyphs = text.chars().filter_map(|digit| segment_glyph(CellKind::Fourteen, digit));
        let ram = board.ram(&Frame::Cells(glyphs.map(Cell::drawn).collect()));
        let first = rig.driver.log().recorded();
        rig.driver.show(Address::FIRST, ram, Brightness::MOST);
        assert!(rig.run_until(SECOND, |rig| rig.wire.emulator.lit(Address::FIRST) == ram));
        bytes_sent(&rig, first)
    });
    cost
}

fn cost_of_idling() -> f64 {
    let mut rig = rig(&[Address::FIRST]);
    let first = rig.driver.log().recorded();
    rig.run_for(60 * SECOND);
    bytes_sent(&rig, first) as f64 / 60.0
}

/// Scrolls by a column as soon as all four modules show the last frame, with the checks running.
fn frame_rate(strip: &Pixels) -> f64 {
    let modules = &Address::ALL[..4];
    let picture = |frame: usize, module: usize| -> Ram {
        let columns = strip.columns().iter().cycle().skip(frame % strip.width() + 16 * module);
        let pixels = Pixels::from_columns(columns.take(16).copied().collect(), 8);
        Board::Matrix16x8.ram(&Frame::Matrix(pixels))
    };
    let mut rig = rig(modules);
    let end = rig.now() + SCROLLING_SECONDS * SECOND;
    let mut frames = 0;
    while rig.now() < end {
        let rams: Vec<_> =
            modules.iter().zip(0..).map(|(&at, n)| (at, picture(frames, n))).collect();
        rams.iter().for_each(|&(address, ram)| rig.driver.show(address, ram, Brightness::MOST));
        let shown = |rig: &mut Rig| rams.iter().all(|&(at, ram)| rig.wire.emulator.lit(at) == ram);
        assert!(rig.run_until(SECOND, shown));
        frames += 1;
    }
    assert_eq!(rig.wire.emulator.bytes_lost(), 0);
    frames as f64 / f64::from(SCROLLING_SECONDS)
}
