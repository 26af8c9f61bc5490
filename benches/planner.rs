//! What a DCA2X16 frame costs on the wire, against resending the line and against a lower bound.
//!
//! The real driver runs against the emulator on virtual time, a frame as soon as the last has been
//! sent. A frame's time runs from its first command to the end of its last. The sustained rate
//! also counts the driver's routine checks. Only the planning time is real time.

#[path = "planner/bound.rs"]
mod bound;

use std::time::Duration;

use glowline::device::dca2x16::{
    CellRun, Character, Dca2x16Driver, Dca2x16Emulator, Line, Target, Wiring,
};
use glowline::font::MatrixFont;
use glowline::frame::CellKind;
use glowline::link::{Direction, Driver, Pair};

use self::bound::{Link, Memory, Strings};

const FRAMES: usize = 120;
const TEXT: &str = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG AND RUNS 1234567890 MILES ";
const AREA: CellRun = CellRun { kind: CellKind::Sixteen, start: 0, cells: 20 };

/// Frames on a unit whose wiring is known.
struct Scenario {
    name: &'static str,
    strings: Strings,
    frames: Vec<(Memory, Target)>,
}

fn unit() -> Dca2x16Emulator {
    Dca2x16Emulator::new(Wiring::default())
}

fn scenario(
    name: &'static str,
    strings: Strings,
    mut draw: impl FnMut(usize, &mut Target),
) -> Scenario {
    let frame = |number| {
        let mut target = Target::default();
        draw(number, &mut target);
        (*target.bytes_mut(Line::One), target)
    };
    Scenario { name, strings, frames: (0..=FRAMES).map(frame).collect() }
}

fn clock() -> Scenario {
    let wiring = Wiring::default();
    scenario("Ticking clock, 6 digits", Strings::Digits, |tick, target| {
        let second = 12 * 3600 + 59 * 60 + tick;
        let time = format!("{:02}{:02}{:02}", second / 3600, second / 60 % 60, second % 60);
        for (byte, digit) in target.bytes_mut(Line::One).iter_mut().zip(time.bytes()) {
            *byte = wiring.digit(digit - b'0');
        }
    })
}

fn one_digit() -> Scenario {
    scenario("One digit", Strings::Digits, |tick, target| {
        target.bytes_mut(Line::One)[..2].fill(0x06);
        target.bytes_mut(Line::One)[2] = Wiring::default().digit(tick as u8 % 10);
    })
}

fn text_scroll() -> Scenario {
    let unit = unit();
    scenario("Text scroll, 16 cells", Strings::Cells(AREA.cells), |step, target| {
        let codes = TEXT.bytes().cycle().skip(step).take(16).chain([b' '; 4]);
        for (cell, code) in codes.enumerate() {
            let glyph = unit.wiring().glyph(unit.generator(), AREA.kind, code);
            unit.wiring().write_cell(target.bytes_mut(Line::One), AREA, cell, glyph);
            let character = Character { code, point: false };
            target.spell(Line::One, cell, character, [2 * cell, 2 * cell + 1]);
        }
    })
}

fn matrix_scroll() -> Scenario {
    let pixels = MatrixFont::standard().render(TEXT);
    scenario("Matrix scroll, 40 columns", Strings::None, |step, target| {
        for (column, byte) in target.bytes_mut(Line::One)[..40].iter_mut().enumerate() {
            *byte = (0..7).map(|row| u8::from(pixels.get(step + column, row)) << row).sum();
        }
    })
}

fn full_redraw() -> Scenario {
    let mut random = fastrand::Rng::with_seed(1);
    scenario("Full redraw, 160 bytes", Strings::None, |_, target| {
        random.fill(target.bytes_mut(Line::One));
    })
}

/// The planner's hardest case: both lines change, and are alike in part.
fn both_lines() -> Scenario {
    let mut random = fastrand::Rng::with_seed(1);
    scenario("Both lines, half alike", Strings::None, |_, target| {
        for line in Line::BOTH {
            target.bytes_mut(line).fill_with(|| random.u8(..2));
        }
    })
}

#[derive(Default)]
struct Measured {
    wire: Duration,
    sustained: Duration,
    planning: Vec<Duration>,
}

fn measure(scenario: &Scenario, link: Link) -> Measured {
    let mut unit = unit().with_baud(link.baud);
    unit.set_area(Line::One, matches!(scenario.strings, Strings::Cells(_)).then_some(AREA));
    let mut pair = Pair::new(Dca2x16Driver::new(Some(link.baud)), unit);
    pair.wire.latency = link.turn_around;
    let mut measured = Measured::default();
    for (number, (memory, target)) in scenario.frames.iter().enumerate() {
        let (asked, mark) = (pair.now(), pair.driver.log().recorded());
        let target = target.clone();
        let started = std::time::Instant::now();
        pair.driver.show(target);
        let first_command = pair.driver.poll_transmit(asked);
        let planning = started.elapsed();
        if let Some(bytes) = &first_command {
            pair.wire.write(asked, bytes);
        }
        assert!(pair.run_until(Duration::from_secs(30), |pair| pair.driver.is_settled()));
        assert_eq!(pair.wire.emulator.memory(Line::One), memory);

        let began = pair.driver.log().entries().find(|entry| {
            entry.number >= mark
                && entry.direction == Direction::Sent
                && !entry.meaning.starts_with("Check: ")
        });
        if let Some(began) = began.filter(|_| number > 0) {
            measured.wire += pair.now() - began.at;
            measured.sustained += pair.now() - asked;
            measured.planning.extend((began.number == mark).then_some(planning));
        }
    }
    measured
}

fn main() {
    let per_frame = |total: Duration| total.as_secs_f64() * 1000.0 / FRAMES as f64;
    println!("DCA2X16: milliseconds on the wire for a frame, the mean of {FRAMES}\n");
    println!(
        "| Picture | Baud | Turn-around | Ours | Whole line | Lower bound | Over the bound \
         | Times quicker | Sustained frames/s |"
    );
    println!("| --- |{}", " ---: |".repeat(8));
    let mut planning = Vec::new();
    for scenario in [one_digit(), clock(), text_scroll(), matrix_scroll(), full_redraw()] {
        let memories: Vec<Memory> = scenario.frames.iter().map(|(memory, _)| *memory).collect();
        let mut times = Vec::new();
        for (baud, turn_around) in [(9600, 1), (9600, 16), (57_600, 1), (57_600, 16)] {
            let link = Link { baud, turn_around: Duration::from_millis(turn_around) };
            let measured = measure(&scenario, link);
            let (ours, line) = (per_frame(measured.wire), link.block(160).as_secs_f64() * 1000.0);
            let bound = per_frame(bound::least(&memories, scenario.strings, link));
            println!(
                "| {} | {baud} | {turn_around} | {ours:.2} | {line:.2} | {bound:.2} | {:.1}% \
                 | {:.1} | {:.1} |",
                scenario.name,
                (ours / bound - 1.0) * 100.0,
                line / ours,
                1000.0 / per_frame(measured.sustained),
            );
            times.extend(measured.planning);
        }
        planning.push((scenario.name, times));
    }
    let (hardest, turn_around) = (both_lines(), Duration::from_millis(1));
    planning.push((hardest.name, measure(&hardest, Link { baud: 57_600, turn_around }).planning));

    println!("\nMicroseconds from a new frame to its first command, planning included\n");
    println!("| Picture | Median | 99th percentile |\n| --- | ---: | ---: |");
    for (name, mut times) in planning {
        times.sort();
        let percentile = |percent: usize| times[times.len() * percent / 100].as_micros();
        println!("| {name} | {} | {} |", percentile(50), percentile(99));
    }
}
