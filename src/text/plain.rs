//! What stands in for a character that a font lacks.

use super::accents;

/// Entries apart by white space: a small letter or a sign, then its spelling in ASCII.
const SPELLINGS: &str = "
    æae ðd đd ħh ıi ĳij ĸk ŀl łl ŉn ŋn øo œoe ßss þth ŧt ſs ƒf əe ﬁfi ﬂfl
    аa бb вv гg дd еe ёe жzh зz иi йy кk лl мm нn оo пp рr сs тt уu фf хkh цc чch шsh щshch
    ъ' ыy ь' эe юyu яya ђdj єye ѕdz іi їyi јj љlj њnj ћc џdz ґg ўu
    αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr ςs σs τt υy φf χch ψps ωo
    ¡! ¿? ¢c £GBP ¥JPY €EUR ₽RUB ₴UAH ₹INR ©(c) ®(R) ™TM №No §S ªa ºo °o µu ±+/- ×x ÷/ ·. •* ¦|
    ¹1 ²2 ³3 ₂2 ¼1/4 ½1/2 ¾3/4 ‰o/oo ≈~ ≠!= ≤<= ≥>= ←<- →-> ↑^ ↓v ★* ♥<3 ❤<3 ☺:) ✓v
    ᴀA ʙB ᴄC ᴅD ᴇE ꜰF ɢG ʜH ɪI ᴊJ ᴋK ʟL ᴍM ɴN ᴏO ᴘP ʀR ꜱS ᴛT ᴜU ᴠV ᴡW ʏY ᴢZ
    😀:D 😃:D 😄:D 😁:D 🙂:) 😊:) 😉;) 🙁:( ☹:( ⭐* ✅v ✔v ❌x ⚠! ❗! ❓? ➡-> ⬅<- ⬆^ ⬇v ➕+ ➖- ‼!! ⁉!?";

/// Characters that are drawn alike, in pairs.
const TWINS: [(char, char); 5] = [('µ', 'μ'), ('º', '°'), ('˚', '°'), ('❤', '♥'), ('Ð', 'Đ')];

/// The character in printable ASCII, if it has such a spelling.
///
/// ```
/// let plain: Option<String> = "Łódź, Straße, Щи".chars().map(glowline::text::plain).collect();
/// assert_eq!(plain.unwrap(), "Lodz, Strasse, Shchi");
/// ```
pub fn plain(character: char) -> Option<String> {
    spell(character, &|character| matches!(character, ' '..='~'))
}

/// The nearest spelling of a character in those that a font `has`: itself, its other case, the
/// same without accents, or a transliteration.
///
/// ```
/// let capitals = |character: char| character.is_ascii_uppercase();
/// assert_eq!(glowline::text::spell('é', &capitals).unwrap(), "E");
/// assert_eq!(glowline::text::spell('漢', &capitals), None);
/// ```
pub fn spell(character: char, has: &dyn Fn(char) -> bool) -> Option<String> {
    let either_case = |character| [character, other_case(character)].into_iter().find(|&c| has(c));
    let twin = TWINS.iter().find(|twins| twins.0 == character).map(|twins| twins.1);
    if let Some(found) = [character].into_iter().chain(twin).find(|&c| has(c)) {
        return Some(found.into());
    }
    let bare = || std::iter::successors(Some(character), |&letter| accents::strip(letter));
    // `Ecole` reads better than `école` for `École`, so accents go before the case does.
    if let Some(found) = bare().find(|&c| has(c)).or_else(|| bare().find_map(either_case)) {
        return Some(found.into());
    }
    bare().find_map(transliterate)?.chars().map(either_case).collect()
}

/// The other case of a letter, where that is one letter of the same script.
fn other_case(letter: char) -> char {
    let only = |mut letters: std::char::ToUppercase| letters.next().filter(|_| letters.len() == 0);
    match letter {
        'µ' | 'ı' | 'ſ' => letter,
        _ if letter.is_lowercase() => only(letter.to_uppercase()).unwrap_or(letter),
        _ => small(letter),
    }
}

fn small(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}

fn transliterate(character: char) -> Option<String> {
    let key = small(character);
    let mut entries = SPELLINGS.split_ascii_whitespace();
    let mut spelling = entries.find_map(|entry| entry.strip_prefix(key))?.to_owned();
    if key != character {
        spelling.get_mut(..1)?.make_ascii_uppercase();
    }
    Some(spelling)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_ascii(text: &str) -> String {
        text.chars().map(|character| plain(character).unwrap()).collect()
    }

    #[test]
    fn words_keep_their_case() {
        assert_eq!(in_ascii("Łódź Ærø İzmir Việt"), "Lodz Aero Izmir Viet");
        assert_eq!(in_ascii("Привет Ц Йод Їжак"), "Privet C Yod Yizhak");
        assert_eq!(in_ascii("Αθήνα 5µs"), "Athina 5us");
    }

    #[test]
    fn every_european_letter_has_a_plain_form() {
        let letters = ('À'..='ſ').chain('Ѐ'..='џ').chain('Α'..='Ρ').chain('Σ'..='ώ');
        assert_eq!(letters.filter(|&letter| plain(letter).is_none()).collect::<String>(), "");
    }

    #[test]
    fn controls_and_other_scripts_have_none() {
        assert_eq!(['\u{1B}', '\n', '漢'].map(plain), [None, None, None]);
    }

    #[test]
    fn a_letter_stays_in_its_script_if_it_can() {
        let cyrillic_capitals = |letter| matches!(letter, 'А'..='Я' | 'a'..='z');
        assert_eq!(spell('ё', &cyrillic_capitals).unwrap(), "Е");
        assert_eq!(spell('й', &cyrillic_capitals).unwrap(), "Й");
    }
}
