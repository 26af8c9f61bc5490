//! Runs an emulator whose time passes only when it is told to, for tests.
//!
//! Standard input takes control lines, and standard output answers each with one line of JSON.
//! Three more lines stand in for the port and the clock:
//!
//! | Line | Meaning |
//! | --- | --- |
//! | `open 9600` | The host opens its port at this rate |
//! | `write [27,65]` | The host sends these bytes |
//! | `run 8` | So many milliseconds pass. Gives the bytes that the host gets, or `"line error"` |

use std::error::Error;
use std::io::{self, Write};
use std::time::Duration;

use glowline::link::{Emulator, Instant, Received, Wire};
use serde_json::{Value, json};

pub fn serve<E: Emulator>(
    mut wire: Wire<E>,
    mut control: impl FnMut(&mut Wire<E>, Instant, &str) -> Value,
) -> io::Result<()> {
    let mut now = Instant::ZERO;
    let mut answer = |line: &str| -> Result<Value, Box<dyn Error>> {
        match line.split_once(' ') {
            Some(("open", baud)) => wire.open(now, baud.parse()?),
            Some(("write", bytes)) => wire.write(now, &serde_json::from_str::<Vec<u8>>(bytes)?),
            Some(("run", milliseconds)) => {
                now += Duration::from_millis(milliseconds.parse()?);
                return Ok(match wire.poll_received(now) {
                    Some(Received::Bytes(bytes)) => json!(bytes),
                    Some(Received::LineError) => json!("line error"),
                    None => json!([]),
                });
            }
            _ => return Ok(control(&mut wire, now, line)),
        }
        Ok(Value::Null)
    };
    for line in io::stdin().lines() {
        let value = answer(&line?).unwrap_or_else(|why| json!({ "error": why.to_string() }));
        io::stdout().write_all(format!("{value}\n").as_bytes())?;
    }
    Ok(())
}
