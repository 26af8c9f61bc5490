use std::collections::VecDeque;

use super::Instant;

/// Which way bytes went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the device.
    Sent,
    /// From the device.
    Received,
}

/// One command, reply or stray run of bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Traffic {
    /// Counts up from zero, also past entries that have been dropped.
    pub number: u64,
    /// When the driver sent or understood it.
    pub at: Instant,
    /// Which way it went.
    pub direction: Direction,
    /// What was on the wire.
    pub bytes: Vec<u8>,
    /// What that means, in plain words.
    pub meaning: String,
}

impl Traffic {
    /// Begins the meaning of what a driver reads back by itself.
    pub(crate) const ROUTINE: &str = "Check: ";

    pub(crate) fn is_routine(&self) -> bool {
        self.meaning.starts_with(Self::ROUTINE)
    }
}

/// The latest traffic, in bounded memory.
#[derive(Clone, Debug, Default)]
pub struct TrafficLog {
    entries: VecDeque<Traffic>,
    bytes_held: usize,
    recorded: u64,
}

impl TrafficLog {
    const MAX_ENTRIES: usize = 2000;
    const MAX_BYTES: usize = 128 * 1024;

    /// Adds an entry, and drops the oldest ones to make room.
    pub fn record(&mut self, at: Instant, direction: Direction, bytes: &[u8], meaning: String) {
        let number = self.recorded;
        self.recorded += 1;
        self.bytes_held += bytes.len();
        self.entries.push_back(Traffic { number, at, direction, bytes: bytes.to_vec(), meaning });
        while self.entries.len() > Self::MAX_ENTRIES || self.bytes_held > Self::MAX_BYTES {
            self.bytes_held -= self.entries.pop_front().map_or(0, |oldest| oldest.bytes.len());
        }
    }

    /// The entries, oldest first.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Traffic> {
        self.entries.iter()
    }

    /// How many entries there have ever been.
    pub fn recorded(&self) -> u64 {
        self.recorded
    }
}

/// Bytes as `1B 30`.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

/// A number that a device has written in hex digits.
pub fn read_hex(digits: &[u8]) -> Option<usize> {
    digits.iter().try_fold(0usize, |all, &digit| {
        all.checked_mul(16)?.checked_add(char::from(digit).to_digit(16)? as usize)
    })
}

/// Reads bytes typed as `1B 30`, `1b30`, `0x1B, 0x30` or `1Bh 30h`.
pub fn parse_hex(typed: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    for word in typed.split(|c: char| c.is_whitespace() || c == ',').filter(|w| !w.is_empty()) {
        let lower = word.to_ascii_lowercase();
        let digits = lower.strip_prefix("0x").or(lower.strip_suffix('h')).unwrap_or(&lower);
        let nibbles: Option<Vec<u8>> =
            digits.chars().map(|c| Some(c.to_digit(16)? as u8)).collect();
        match nibbles.as_deref() {
            None | Some([]) => return Err(format!("“{word}” is not hex. Use 0 to 9 and A to F.")),
            Some(&[single]) => bytes.push(single),
            Some(nibbles) if nibbles.len() % 2 == 1 => {
                return Err(format!("“{word}” has an odd number of digits. A byte takes two."));
            }
            Some(nibbles) => {
                bytes.extend(nibbles.as_chunks().0.iter().map(|[hi, lo]| hi << 4 | lo))
            }
        }
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_log_drops_its_oldest_entries() {
        let mut log = TrafficLog::default();
        for _ in 0..3000 {
            log.record(Instant::ZERO, Direction::Sent, &[0], String::new());
        }
        assert_eq!(log.entries().next().unwrap().number, 1000);
        for _ in 0..200 {
            log.record(Instant::ZERO, Direction::Received, &[0; 1024], String::new());
        }
        assert_eq!(log.entries().count(), 128);
    }

    #[test]
    fn hex_is_read_in_its_usual_spellings() {
        for typed in ["1B 30", "1b30", "0x1B, 0x30", " 1Bh\t30h "] {
            assert_eq!(parse_hex(typed), Ok(vec![0x1B, 0x30]), "{typed}");
        }
        assert!(parse_hex("1B 3G").unwrap_err().contains("“3G” is not hex"));
        assert!(parse_hex("1B3").unwrap_err().contains("odd number"));
    }
}
