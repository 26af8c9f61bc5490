//! Windows-1251. The browser can read it but not write it.

/// From 80 to BF. The rest of the upper half is `А` to `я` in Unicode's order.
const IRREGULAR: &str =
    "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{98}™љ›њќћџ\u{A0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{AD}®Ї°±Ііґµ¶·ё№є»јЅѕї";

pub fn character(byte: u8) -> char {
    let character = match byte {
        ..0x80 => Some(byte.into()),
        0x80..0xC0 => IRREGULAR.chars().nth(usize::from(byte - 0x80)),
        0xC0.. => ('А'..='я').nth(usize::from(byte - 0xC0)),
    };
    character.unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub fn byte(wanted: char) -> Option<u8> {
    (0..=u8::MAX).find(|&byte| character(byte) == wanted)
}
