//! Shows a text on a DCA2X16 through a serial port, with no browser, and reads its input voltage.
//!
//! ```text
//! cargo run --example dca2x16_native -- /dev/ttyUSB0 12.34
//! ```

use std::error::Error;
use std::io::{ErrorKind, Read, Write};
use std::process::ExitCode;
use std::time::Duration;

use glowline::device::dca2x16::{Character, Dca2x16Driver, Digit, Line, Sensor, Target};
use glowline::link::{Driver, Instant, LinkState};
use serialport::SerialPort;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const PATIENCE: Duration = Duration::from_secs(20);
const DIGITS: usize = 8;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.as_slice() {
        [path, text] => show(path, text),
        _ => Err("Usage: dca2x16_native PORT TEXT".into()),
    };
    outcome.inspect_err(|why| eprintln!("{why}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn show(path: &str, text: &str) -> Outcome {
    let mut host = Host::open(path)?;
    host.run_until(Dca2x16Driver::is_ready)?;
    println!("Found a DCA2X16 at {} baud", host.driver.baud());

    host.driver.show(target(&host.driver, text)?);
    host.run_until(Dca2x16Driver::is_settled)?;

    host.driver.want_sensors(&[Sensor::Vin]);
    host.run_until(|driver| driver.measurement(Sensor::Vin).is_some())?;
    println!("Input voltage: {:.2} V", host.driver.measurement(Sensor::Vin).unwrap_or_default());
    Ok(())
}

/// The text on LINE1's character area, or without one, on digits from address 00.
fn target(driver: &Dca2x16Driver, text: &str) -> Outcome<Target> {
    let area = driver.area(Line::One);
    let mut cells: Vec<(char, bool)> = Vec::new();
    for character in text.chars() {
        match (character, cells.last_mut()) {
            ('.', _) if area.is_some_and(|run| !run.kind.has_point()) => cells.push(('.', false)),
            ('.', Some((_, point @ false))) => *point = true,
            ('.', _) => cells.push((' ', true)),
            _ => cells.push((character, false)),
        }
    }
    let room = area.map_or(160, |run| run.cells);
    if cells.len() > room {
        return Err(format!("The text needs {} cells, and LINE1 has {room}.", cells.len()).into());
    }
    let mut target = Target::default();
    if area.is_some() {
        let characters = cells.into_iter().map(|(character, point)| match character {
            ' '..='~' => Ok(Character { code: character as u8, point }),
            _ => Err(format!("{character:?} is not printable ASCII.")),
        });
        target.set_characters(Line::One, &characters.collect::<Result<Vec<_>, _>>()?);
    } else {
        // On some wirings a byte of 00 is lit, so spare digits are blanked by their code.
        cells.resize(cells.len().max(DIGITS), (' ', false));
        let digits = cells.into_iter().map(|(character, point)| {
            let digit = Digit::from_char(character).map(|digit| Digit { point, ..digit });
            digit.ok_or(format!("The controller has no digit code for {character:?}."))
        });
        target.set_digits(Line::One, 0, &digits.collect::<Result<Vec<_>, _>>()?);
    }
    Ok(target)
}

/// Gives the driver a port and a clock.
struct Host {
    driver: Dca2x16Driver,
    port: Box<dyn SerialPort>,
    baud: u32,
    started: std::time::Instant,
}

impl Host {
    fn open(path: &str) -> Outcome<Self> {
        let mut driver = Dca2x16Driver::new(None);
        let baud = driver.baud();
        let port = serialport::new(path, baud).open();
        let port = port.map_err(|why| format!("Cannot open {path}: {why}"))?;
        driver.handle_open(Instant::ZERO);
        Ok(Self { driver, port, baud, started: std::time::Instant::now() })
    }

    fn now(&self) -> Instant {
        Instant::ZERO + self.started.elapsed()
    }

    fn run_until(&mut self, done: impl Fn(&Dca2x16Driver) -> bool) -> Outcome {
        let give_up = self.now() + PATIENCE;
        while !done(&self.driver) {
            if let LinkState::Trouble(why) = self.driver.state() {
                return Err(why.into());
            } else if self.now() > give_up {
                return Err("The controller answers, but did not finish in time.".into());
            }
            self.send()?;
            self.wait()?;
        }
        Ok(())
    }

    fn send(&mut self) -> Outcome {
        if self.baud != self.driver.baud() {
            self.baud = self.driver.baud();
            self.port.set_baud_rate(self.baud)?;
            self.driver.handle_open(self.now());
        }
        self.port.set_timeout(PATIENCE)?;
        while let Some(bytes) = self.driver.poll_transmit(self.now()) {
            self.port.write_all(&bytes)?;
        }
        Ok(())
    }

    /// Waits for bytes, or for the driver's deadline.
    fn wait(&mut self) -> Outcome {
        let left = self.driver.poll_timeout().map_or(Duration::ZERO, |at| at - self.now());
        self.port.set_timeout(left.max(Duration::from_millis(1)))?;
        let mut buffer = [0; 1024];
        match self.port.read(&mut buffer) {
            Ok(count) => self.driver.handle_bytes(self.now(), &buffer[..count]),
            Err(error) if error.kind() == ErrorKind::TimedOut => {}
            Err(error) => return Err(error.into()),
        }
        self.driver.handle_timeout(self.now());
        Ok(())
    }
}
