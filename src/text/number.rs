//! Numbers as sensors send them and people type them.

use super::clean;

/// What sensors and home-automation systems send when they have nothing to report.
const NO_READING: &str = "|unavailable|unknown|none|null|nil|undef|undefined|n/a|na|nan|inf|\
    infinity|ovf|1.#ind|1.#inf|1.#qnan|offline|no data|no value|no reading|not available|\
    #n/a|#div/0!|#value!|#ref!|#num!|#name?|#error!";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    /// Always finite.
    pub value: f64,
    /// Its comma could have been meant the other way, as in `1,234`.
    pub is_ambiguous: bool,
}

/// Reads text that is one number, such as `-1.5e3`, `21,46` or `1 234,5`. A lone point is always
/// the decimal one. `decimal_comma` settles what the text leaves open.
pub fn number(text: &str, decimal_comma: bool) -> Option<Number> {
    let text = clean(text);
    let text = text.trim();
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_lone = |&at: &usize| unsigned.find(&unsigned[at..=at]) == Some(at);
    let point = unsigned.rfind(['.', ',']).filter(is_lone);
    let is_ambiguous = unsigned.matches(is_separator).eq([","]) && is_grouped(unsigned);
    let (whole, fraction) = match point {
        Some(at) if decimal_comma || !is_ambiguous => (&unsigned[..at], &unsigned[at + 1..]),
        _ => (unsigned, ""),
    };
    if whole.contains(is_separator) && !is_grouped(whole) {
        return None;
    }
    let sign = &text[..text.len() - unsigned.len()];
    let point = if fraction.is_empty() { "" } else { "." };
    let plain = [sign, &whole.replace(is_separator, ""), point, fraction].concat();
    let value = plain.parse().ok().filter(|value: &f64| value.is_finite())?;
    Some(Number { value, is_ambiguous })
}

/// Reads a number that someone has typed into a field. Nothing is guessed, since they can be asked.
pub fn typed_number(text: &str) -> Result<f64, String> {
    match number(text, false) {
        Some(Number { value, is_ambiguous: false }) => Ok(value),
        Some(_) => {
            let [whole, decimal] = ["", "."].map(|comma| text.trim().replace(',', comma));
            Err(format!("The comma could mean two things. Write {whole} or {decimal}."))
        }
        None => Err("This is not a number.".into()),
    }
}

/// `21.46` of `21.46 °C`, and `12.50` of `$12.50`. A letter that may multiply, as in `5k`, stays.
pub fn without_unit(text: &str) -> &str {
    let rest = text.trim_start_matches(|it: char| it.is_whitespace() || "$€£¥₹₽₴".contains(it));
    let end = rest.rfind(|it: char| it.is_ascii_digit()).map_or(0, |last| last + 1);
    // The last digit may belong to the unit, as in `m3` and `l/100km`.
    let is_of_number =
        |it: char| it.is_ascii_digit() || it.is_whitespace() || "+-−.,'’eE".contains(it);
    let digits = rest[..rest.find(|it| !is_of_number(it)).unwrap_or(end).min(end)]
        .trim_end_matches(|it: char| !it.is_ascii_digit());
    let unit = rest[digits.len()..].trim_end();
    let multiplies = ["k", "K", "m", "M", "B", "G", "bn"].contains(&unit)
        || [" k", " M", "illion", "thousand"].iter().any(|it| unit.ends_with(it));
    let is_unit = unit.chars().count() <= 12
        && !unit.trim_start().contains(' ')
        && !unit.starts_with([':', '/', '-', '.', ',', 'x']);
    let has_more = unit.contains(|it: char| it.is_ascii_digit()) && !unit.starts_with(' ');
    if is_unit && !multiplies && !has_more { digits } else { text }
}

/// The first number in a text such as `Tank: 74.5%`.
pub fn first_number(text: &str) -> Option<f64> {
    let digit = text.find(|c: char| c.is_ascii_digit())?;
    let prefix = ["-.", "-", "."].into_iter().find(|prefix| text[..digit].ends_with(prefix));
    let text = &text[digit - prefix.map_or(0, str::len)..];
    let length = text.bytes().take(40).take_while(|c| b"0123456789.,eE+-".contains(c)).count();
    (1..=length).rev().find_map(|end| Some(number(&text[..end], false)?.value))
}

/// Whether this is a sensor's or a sheet's way to say that it has no reading.
pub fn means_no_reading(text: &str) -> bool {
    let word = text.trim_matches(|c: char| c.is_whitespace() || "+-\"'<>()".contains(c));
    NO_READING.split('|').any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a lamp is lit by this word.
pub fn means_on(word: &str) -> bool {
    let is_a_no = ["off", "no", "false"].iter().any(|no| no.eq_ignore_ascii_case(word));
    !is_a_no && !means_no_reading(word) && !word.chars().all(|c| "0.,:-?#".contains(c))
}

fn is_separator(character: char) -> bool {
    matches!(character, '.' | ',' | ' ' | '\'')
}

/// Whether one kind of separator parts these digits into thousands, or into India's lakhs.
fn is_grouped(whole: &str) -> bool {
    let Some(separator) = whole.chars().find(|&c| is_separator(c)) else { return false };
    let last = whole.matches(separator).count();
    let is_group = |(index, group): (usize, &str)| {
        let least = if index == last { 3 } else { index.min(1) + 1 };
        (least..=3).contains(&group.len()) && group.bytes().all(|byte| byte.is_ascii_digit())
    };
    !whole.starts_with('0') && whole.split(separator).enumerate().all(is_group)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_each_country_writes_them() {
        for (text, value) in [
            (" 21.46\r\n", 21.46),
            ("21,46", 21.46),
            ("−3,5", -3.5),
            ("+.5", 0.5),
            ("5.", 5.0),
            ("1.234", 1.234),
            ("0,125", 0.125),
            ("1234,567", 1234.567),
            ("1,5e-9", 1.5e-9),
            ("1,234.5", 1234.5),
            ("1.234,567", 1234.567),
            ("1\u{202F}234,5", 1234.5),
            ("1’234.5", 1234.5),
            ("1.234.567", 1_234_567.0),
            ("-12,34,567", -1_234_567.0),
        ] {
            for decimal_comma in [false, true] {
                let expected = Some(Number { value, is_ambiguous: false });
                assert_eq!(number(text, decimal_comma), expected, "{text}");
            }
        }
    }

    #[test]
    fn a_comma_before_three_digits_is_ambiguous() {
        assert_eq!(number("1,234", false), Some(Number { value: 1234.0, is_ambiguous: true }));
        assert_eq!(number("-1,234", true), Some(Number { value: -1.234, is_ambiguous: true }));
    }

    #[test]
    fn other_text_is_no_number() {
        for text in "|-|.|,|nan|inf|1e999|1,2,3|24.12.2030|12 5|--5|5 kg|1,234 567.8|é,".split('|')
        {
            assert_eq!(number(text, false), None, "{text}");
        }
    }

    #[test]
    fn a_unit_is_left_off_only_where_one_number_remains() {
        let read = |text| number(without_unit(text), false).map(|it| it.value);
        for (text, value) in [
            ("21.46 °C", 21.46),
            ("−3,5°", -3.5),
            ("$1,234.50", 1234.5),
            ("74%", 74.0),
            ("300 K", 300.0),
            ("5 m3/h", 5.0),
            ("2 euro", 2.0),
            ("1e3 W", 1e3),
        ] {
            assert_eq!(read(text), Some(value), "{text}");
        }
        for text in
            ["5k", "1.2M", "3 million", "5:30", "3/4", "5-7 °C", "1h30m", "2 of 5", "A12", "°C"]
        {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn the_first_number_is_found_among_words() {
        let found = ["at -.5, rising", "74,5%", "1e-9", "5eggs", "2030-12-24"].map(first_number);
        assert_eq!(found, [-0.5, 74.5, 1e-9, 5.0, 2030.0].map(Some));
        assert_eq!(first_number("none"), None);
    }
}
