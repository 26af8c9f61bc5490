//! Characters as single bytes. Browsers can read code pages, but not write them.

use serde::{Deserialize, Serialize};

/// Which characters the bytes stand for. No page has a control character.
///
/// ```
/// use glowline::text::CodePage;
///
/// assert_eq!(CodePage::Cyrillic.byte('Я'), Some(0xDF));
/// assert_eq!(CodePage::Ascii.byte('Я'), None);
/// assert_eq!(CodePage::Western.character(0x1B), None);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum CodePage {
    /// Printable ASCII alone, which every other page has too.
    #[default]
    #[serde(rename = "ascii")]
    Ascii,
    /// Windows-1252, which includes Latin-1.
    #[serde(rename = "windows-1252")]
    Western,
    /// Windows-1250.
    #[serde(rename = "windows-1250")]
    Central,
    /// Windows-1251.
    #[serde(rename = "windows-1251")]
    Cyrillic,
    /// Windows-1253.
    #[serde(rename = "windows-1253")]
    Greek,
}

impl CodePage {
    pub(crate) const ALL: [Self; 5] =
        [Self::Ascii, Self::Western, Self::Central, Self::Cyrillic, Self::Greek];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ascii => "ASCII",
            Self::Western => "Western (Windows-1252)",
            Self::Central => "Central European (Windows-1250)",
            Self::Cyrillic => "Cyrillic (Windows-1251)",
            Self::Greek => "Greek (Windows-1253)",
        }
    }

    /// The visible character or the space that a byte stands for.
    pub fn character(self, byte: u8) -> Option<char> {
        match byte {
            b' '..=b'~' => Some(byte.into()),
            0x80.. => self.upper_half().chars().nth(usize::from(byte - 0x80)).filter(|&c| c != '?'),
            _ => None,
        }
    }

    /// The byte that stands for a character.
    pub fn byte(self, character: char) -> Option<u8> {
        match character {
            ' '..='~' => Some(character as u8),
            _ => self.upper_half().chars().position(|c| c == character).map(|at| 0x80 + at as u8),
        }
    }

    /// From 80 to FF, with `?` where there is nothing to see.
    fn upper_half(self) -> &'static str {
        match self {
            Self::Ascii => "",
            Self::Western => {
                "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ?¡¢£¤¥¦§¨©ª«¬?®¯°±²³´µ¶·¸¹º»¼½¾¿\
                 ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"
            }
            Self::Central => {
                "€?‚?„…†‡?‰Š‹ŚŤŽŹ?‘’“”•–—?™š›śťžź?ˇ˘Ł¤Ą¦§¨©Ş«¬?®Ż°±˛ł´µ¶·¸ąş»Ľ˝ľż\
                 ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůúűüýţ˙"
            }
            Self::Cyrillic => {
                "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—?™љ›њќћџ?ЎўЈ¤Ґ¦§Ё©Є«¬?®Ї°±Ііґµ¶·ё№є»јЅѕї\
                 АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя"
            }
            Self::Greek => {
                "€?‚ƒ„…†‡?‰?‹?????‘’“”•–—?™?›?????΅Ά£¤¥¦§¨©?«¬?®―°±²³΄µ¶·ΈΉΊ»Ό½ΎΏ\
                 ΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ?ΣΤΥΦΧΨΩΪΫάέήίΰαβγδεζηθικλμνξοπρςστυφχψωϊϋόύώ?"
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

    use super::CodePage;

    #[test]
    fn the_pages_are_those_of_the_encoding_standard() {
        let encodings = [WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253];
        for (page, encoding) in CodePage::ALL[1..].iter().zip(encodings) {
            for byte in 0..=u8::MAX {
                let standard = encoding.decode(&[byte]).0.chars().next();
                let visible =
                    standard.filter(|&c| !c.is_control() && !"\u{A0}\u{AD}\u{FFFD}".contains(c));
                assert_eq!(page.character(byte), visible, "{byte:02X} in {page:?}");
                assert_eq!(standard.and_then(|c| page.byte(c)), visible.map(|_| byte));
            }
        }
    }
}
