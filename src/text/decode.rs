//! From a file's bytes to clean text.

/// Reads a text file in UTF-8 or UTF-16, with or without a byte-order mark, and ends its lines
/// with `\n`. Any other file goes to `legacy`, which knows the code page.
///
/// ```
/// let latin1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
/// assert_eq!(glowline::text::decode(b"\xFF\xFEh\0i\0\r\0\n\0", latin1), "hi\n");
/// assert_eq!(glowline::text::decode(b"5\xB0C", latin1), "5°C");
/// ```
pub fn decode(bytes: &[u8], legacy: impl FnOnce(&[u8]) -> String) -> String {
    let text = match utf16_order(bytes) {
        Some(unit) => {
            let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
            String::from_utf16_lossy(&units)
        }
        None => {
            let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            str::from_utf8(bytes).map_or_else(|_| legacy(bytes), str::to_owned)
        }
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    let mut lines = text.split('\r');
    let mut cleaned = String::with_capacity(text.len());
    cleaned.extend(lines.next());
    for line in lines {
        cleaned.extend(["\n", line.strip_prefix('\n').unwrap_or(line)]);
    }
    cleaned
}

/// What is not Unicode is taken for Windows-1252. So is a stray byte in UTF-8, but nothing around it.
pub(crate) fn decode_or_western(bytes: &[u8]) -> String {
    let western = |&byte: &u8| super::CodePage::Western.character(byte).unwrap_or(byte.into());
    decode(bytes, |bytes| {
        let (mut text, mut letters, mut strays) = (String::new(), 0, 0);
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(western));
            letters += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
            strays += chunk.invalid().len();
        }
        // Among many legacy letters, two may look like UTF-8 by chance.
        if strays > 8 * letters { bytes.iter().map(western).collect() } else { text }
    })
}

fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    // Without a mark, the high bytes of Latin, Greek and Cyrillic give the order away.
    let high_bytes_at = |side: usize| {
        let pairs = bytes.as_chunks::<2>().0;
        let sample = &pairs[..pairs.len().min(512)];
        sample.iter().filter(|pair| pair[side] <= 4).count() * 2 > sample.len()
    };
    match bytes {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        _ if high_bytes_at(1) => Some(u16::from_le_bytes),
        _ if high_bytes_at(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_unicode_form_reads_alike() {
        let saved = "Привет\r\n5°C\r";
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        for text in [saved.to_owned(), format!("\u{FEFF}{saved}")] {
            for bytes in
                [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into()]
            {
                assert_eq!(decode(&bytes, |_| "legacy".into()), "Привет\n5°C\n");
            }
        }
    }
}
