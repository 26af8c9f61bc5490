//! Parameters that one lost byte would turn into a write to non-volatile memory.
//!
//! If a command loses its code, its first parameter follows the ESC: `1B 33 3C 00` becomes
//! `1B 3C`, which saves the settings.

use super::{Command, ESC, Status};

/// Whether an ESC before this byte makes a command that can write non-volatile memory.
pub fn is_hazard(byte: u8) -> bool {
    matches!(byte, b'<' | b'?' | b'A')
}

/// Whether two bytes of data are such a command, should they come to stand side by side.
pub fn is_hazard_pair(first: u8, second: u8) -> bool {
    first == ESC && is_hazard(second)
}

/// The PWM level, or the one next to it where it is a hazard.
pub fn safe_pwm(level: u8) -> u8 {
    match level {
        // One up would be the code that restarts.
        b'<' => level - 1,
        _ => level + u8::from(is_hazard(level)),
    }
}

/// Brings a pointer to `position` without naming it: sets it one further, and has it count down
/// over `next`, a string for that one place. `status` selects the line.
pub fn count_down_to(
    position: u8,
    set_pointer: fn(u8) -> Command,
    next: Command,
    status: Status,
) -> [Command; 4] {
    let down = Command::SetStatus(status | Status::COUNT_DOWN);
    [down, set_pointer(position + 1), next, Command::SetStatus(status)]
}

/// What raw bytes may write to non-volatile memory, in words.
pub fn non_volatile_write_in(bytes: &[u8]) -> Option<&'static str> {
    (0..bytes.len()).find_map(|at| match bytes[at..] {
        [ESC, b'<', ..] => Some("1B 3C, which saves the brightness and STATUS"),
        [ESC, b'?', ..] => Some("1B 3F, which replaces the character generator"),
        // With nothing after it, it is a query.
        [ESC, b'A', _, ..] => Some("1B 41, which defines a character area"),
        _ => None,
    })
}
