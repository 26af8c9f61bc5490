//! From typed or pasted text to characters that a display could show.

use super::{accents, bidi};

/// Gives typographic spaces, dashes and quotes their plain forms, turns tabs and line ends into
/// spaces, drops control and invisible characters, joins letters with their accents, and takes the
/// style off letters such as `𝐀`.
///
/// ```
/// assert_eq!(glowline::text::clean("“cafe\u{301}”\u{A0}–\t5\u{1B}…"), "\"café\" - 5...");
/// ```
pub fn clean(text: &str) -> String {
    let mut cleaned = clean_keeping_direction_marks(text);
    cleaned.retain(|character| !bidi::is_direction_mark(character));
    cleaned
}

/// The same for text that has yet to be put in order.
pub fn clean_keeping_direction_marks(text: &str) -> String {
    let mut cleaned = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            _ if character.is_whitespace() => cleaned.push(' '),
            _ if bidi::is_direction_mark(character) => cleaned.push(character),
            _ if character.is_control() || is_invisible(character) || is_vowel_point(character) => {
            }
            '\u{300}'..='\u{36F}' => add_accent(&mut cleaned, character),
            '\u{2010}'..='\u{2015}' | '\u{2043}' | '−' | '\u{FE58}' | '\u{FE63}' => {
                cleaned.push('-')
            }
            '‘'..='‛' | '′' | '‹' | '›' | 'ʼ' | '´' => cleaned.push('\''),
            '“'..='‟' | '″' | '«' | '»' => cleaned.push('"'),
            '…' => cleaned.push_str("..."),
            '⁄' | '∕' => cleaned.push('/'),
            '∶' => cleaned.push(':'),
            '℃' => cleaned.push_str("°C"),
            '℉' => cleaned.push_str("°F"),
            // The ohm, kelvin and ångström signs are the letters that they look like.
            '\u{2126}' => cleaned.push('Ω'),
            '\u{212A}' => cleaned.push('K'),
            '\u{212B}' => cleaned.push('Å'),
            // Full-width ASCII, as East Asian keyboards type it.
            '\u{FF01}'..='\u{FF5E}' => {
                cleaned.extend(char::from_u32(u32::from(character) - 0xFEE0))
            }
            _ => cleaned.push(unstyled(character).unwrap_or(character)),
        }
    }
    cleaned
}

/// The plain letter or digit of one in bold, in script or in a circle, as people post them.
fn unstyled(character: char) -> Option<char> {
    const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    /// Unicode had these first, so its styled alphabets have gaps for them.
    const OLDER: &str = "ℂCℊgℋHℌHℍHℎhℐIℑIℒLℕNℙPℚQℛRℜRℝRℤZℨZℬBℭCℯeℰEℱFℳMℴo";
    let code = character as usize;
    let byte = match code {
        0x1D400..=0x1D6A3 => LETTERS[(code - 0x1D400) % 52],
        0x1D7CE..=0x1D7FF => b'0' + ((code - 0x1D7CE) % 10) as u8,
        0x24B6..=0x24E9 => LETTERS[code - 0x24B6],
        0x2460..=0x2468 => b'1' + (code - 0x2460) as u8,
        0x1F110..=0x1F189 => *LETTERS[..26].get((code - 0x1F110) % 32)?,
        // Two of these make a flag.
        0x1F1E6..=0x1F1FF => LETTERS[code - 0x1F1E6],
        0x2102..=0x2134 => OLDER.split_once(character)?.1.as_bytes()[0],
        _ => return None,
    };
    Some(byte.into())
}

/// Soft hyphens, zero-width marks, embeddings, variation selectors, skin tones and tags.
fn is_invisible(character: char) -> bool {
    matches!(character,
        '\u{AD}' | '\u{180E}' | '\u{200B}'..='\u{200D}' | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{206F}' | '\u{20D0}'..='\u{20FF}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}'
        | '\u{FFF9}'..='\u{FFFC}' | '\u{1F3FB}'..='\u{1F3FF}' | '\u{E0000}'..='\u{E01EF}')
}

/// The marks above and below Hebrew and Arabic letters, which everyday writing leaves out.
fn is_vowel_point(character: char) -> bool {
    matches!(character,
        '\u{591}'..='\u{5BD}' | '\u{5BF}' | '\u{5C1}' | '\u{5C2}' | '\u{5C4}' | '\u{5C5}'
        | '\u{5C7}' | '\u{64B}'..='\u{652}' | '\u{670}')
}

/// An accent that makes no letter with the character before it is dropped: it has no cell.
fn add_accent(text: &mut String, mark: char) {
    if let Some(letter) = text.pop() {
        text.push(accents::compose(letter, mark).unwrap_or(letter));
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;
    use unicode_normalization::UnicodeNormalization;

    use super::clean;

    #[test]
    fn pasted_text_becomes_plain() {
        for (pasted, plain) in [
            ("a\u{1B}b\tc\r\nd\ne\0", "ab c d e"),
            ("1\u{A0}000\u{202F}kg\u{2009}!", "1 000 kg !"),
            ("−5 – 3 — 2‑1", "-5 - 3 - 2-1"),
            ("‘a’ „b“ «c»", "'a' \"b\" \"c\""),
            ("\u{FEFF}a\u{200B}b\u{AD}c\u{202E}♥\u{FE0F}", "abc♥"),
            ("e\u{301} и\u{306} \u{301}q\u{301}", "é й q"),
            ("１２：３０ 5℃", "12:30 5°C"),
            ("Привет, Łódź", "Привет, Łódź"),
        ] {
            assert_eq!(clean(pasted), plain);
        }
    }

    #[test]
    fn styled_letters_are_those_that_unicode_takes_them_for() {
        let styled =
            ('𝐀'..='𝚣').chain('𝟎'..='𝟿').chain('Ⓐ'..='ⓩ').chain('🄰'..='🅉').chain("ℂℎℬℴ".chars());
        for letter in styled.filter(|&it| it.nfkd().ne([it])) {
            assert_eq!(clean(&letter.to_string()), String::from_iter(letter.nfkd()));
        }
        assert_eq!(clean("𝐒𝐀𝐋𝐄 🅾🅺 🇩🇪"), "SALE OK DE");
    }

    #[test]
    fn every_latin_greek_and_cyrillic_letter_composes() {
        let blocks = ('À'..='ɏ').chain('Ά'..='ӿ').chain('Ḁ'..='ỿ');
        for letter in blocks.filter(|letter| letter.is_alphabetic()) {
            let parts: String = letter.nfd().collect();
            assert_eq!(clean(&parts), letter.to_string());
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]
        #[test]
        fn clean_text_has_no_controls_and_stays_as_it_is(text: Vec<char>) {
            let cleaned = clean(&String::from_iter(text));
            prop_assert!(!cleaned.contains(char::is_control));
            prop_assert_eq!(clean(&cleaned), cleaned);
        }
    }
}
