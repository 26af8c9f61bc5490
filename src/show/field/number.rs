//! Numbers with a width, decimals, separators, padding and an overflow mark.

use crate::show::Language;
use crate::show::words::Words;

/// Padding. On a matrix it is as wide as a digit, so that numbers keep their places.
pub const FIGURE_SPACE: char = '\u{2007}';

const MAX_WIDTH: usize = 32;
const MAX_DECIMALS: usize = 9;
/// Hides the noise of binary fractions, as in 0.1 + 0.2.
const NATURAL_DECIMALS: usize = 6;
/// Beyond this a float no longer knows its last digits.
const TOO_LARGE: f64 = 1e16;

/// How many digits and signs there is room for.
#[derive(Clone, Copy, PartialEq)]
pub struct Places {
    pub without_point: usize,
    pub with_point: usize,
    /// Whether a point or comma between thousands takes no place.
    pub has_free_separators: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Separators {
    pub decimal: char,
    /// What parts thousands, and the digits in each group but the last.
    pub groups: Option<(char, usize)>,
    /// Whether a letter stands for the last groups, as in `104k`.
    pub shortens: bool,
}

impl Separators {
    pub const PLAIN: Self = Self { decimal: '.', groups: None, shortens: false };

    /// Puts them into digits that have at most a point, and counts the places that they take.
    fn insert(self, digits: &str, are_free: bool) -> (String, usize) {
        let whole = digits.find(['.', 'e']).unwrap_or(digits.len());
        let (mut text, mut places) = (String::new(), 0);
        for (index, digit) in digits.chars().enumerate() {
            if let Some((separator, size)) = self.groups
                && index > 0
                && whole.checked_sub(index + 3).is_some_and(|more| more % size.max(1) == 0)
            {
                text.push(separator);
                places += usize::from(!(are_free && matches!(separator, '.' | ',')));
            }
            text.push(if digit == '.' { self.decimal } else { digit });
            places += usize::from(digit != '.');
        }
        (text, places)
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Pad {
    #[default]
    Before,
    Zeros,
    After,
}

#[derive(Clone, Default, PartialEq)]
pub struct NumberFormat {
    pub width: Option<usize>,
    /// Whether to use up the room with decimals.
    pub fill: bool,
    decimals: Option<usize>,
    pad: Pad,
    plus: bool,
    thousands: bool,
    decimal_comma: bool,
    shortens: bool,
    overflow: Option<String>,
}

impl NumberFormat {
    pub fn parse(words: &mut Words<'_>) -> Result<Self, String> {
        let (fill, shortens) = (words.flag("fill"), words.flag("short"));
        let (thousands, decimal_comma) = (words.flag("thousands"), words.flag("comma"));
        let (width, decimals) = (words.option("width"), words.option("decimals"));
        let (pad, sign) = (words.option("pad"), words.option("sign"));
        let overflow = words.option("overflow");
        let short = words.first_as(|word| {
            word.chars().all(|c| c.is_ascii_digit() || c == '.').then(|| word.to_owned())
        });
        let short = short.unwrap_or_default();
        let (short_width, short_decimals) = match short.split_once('.') {
            Some((width, decimals)) => (width, Some(decimals)),
            None => (short.as_str(), None),
        };
        let width = width.or(Some(short_width).filter(|width| !width.is_empty()));
        let count = |text: &str, least, most, what| {
            let count = text.parse().ok().filter(|count| (least..=most).contains(count));
            count.ok_or_else(|| format!("{what} from {least} to {most}."))
        };
        let decimals = decimals.or(short_decimals);
        if overflow.is_some_and(|mark| !(1..=8).contains(&mark.chars().count())) {
            return Err("An overflow mark has from 1 to 8 characters.".into());
        }
        Ok(Self {
            fill,
            thousands,
            shortens,
            decimal_comma,
            width: width.map(|text| count(text, 1, MAX_WIDTH, "The width is")).transpose()?,
            decimals: decimals
                .map(|text| count(text, 0, MAX_DECIMALS, "Decimals go"))
                .transpose()?,
            pad: match pad.map(str::to_ascii_lowercase).as_deref() {
                None if short_width.starts_with('0') => Pad::Zeros,
                None | Some("before") => Pad::Before,
                Some("zeros") => Pad::Zeros,
                Some("after") => Pad::After,
                Some(_) => return Err("Padding is before, after or zeros.".into()),
            },
            plus: match sign.map(str::to_ascii_lowercase).as_deref() {
                None | Some("minus") => false,
                Some("always") => true,
                Some(_) => return Err("The sign is always or minus.".into()),
            },
            overflow: overflow.map(str::to_owned),
        })
    }

    pub fn is_set(&self) -> bool {
        *self != Self::default()
    }

    /// Whether it asks for more than room, which text can have too.
    pub fn shapes_digits(&self) -> bool {
        self.decimals.is_some()
            || self.plus
            || self.thousands
            || self.decimal_comma
            || self.shortens
    }

    /// Whether all that it does to a number's decimals is to leave off the zeros at their end.
    pub fn only_trims(&self) -> bool {
        self.decimals.is_none()
            && self.width.is_none()
            && !(self.fill || self.thousands || self.shortens)
    }

    pub fn separators(&self, language: &Language) -> Separators {
        let decimal = if self.decimal_comma { ',' } else { language.decimal_separator };
        let group = Some(language.group_separator).filter(|&it| it != decimal).unwrap_or('.');
        Separators {
            decimal,
            groups: self.thousands.then_some((group, language.group_size)),
            shortens: self.shortens,
        }
    }

    /// `None` if the number cannot be written truthfully in the room that there is.
    pub fn write(
        &self,
        number: f64,
        separators: Separators,
        room: Option<Places>,
    ) -> Option<String> {
        if number.is_nan() || number.abs() >= TOO_LARGE {
            return None;
        }
        if separators.shortens && number.abs() >= 999.5 {
            return self.write_short(number, separators, room);
        }
        let keeps_zeros = self.decimals.is_some() || self.fill && room.is_some();
        let most = if keeps_zeros { MAX_DECIMALS } else { NATURAL_DECIMALS };
        let longest_that_fits = |exact: &str, exponent: &str| {
            (self.decimals.unwrap_or(0)..=self.decimals.unwrap_or(most)).rev().find_map(
                |decimals| {
                    let mut digits = round(exact, decimals);
                    if !keeps_zeros && decimals > 0 {
                        digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
                    }
                    digits += exponent;
                    let fit = |separators| self.fit(&digits, number < 0.0, separators, room);
                    fit(separators).or_else(|| fit(Separators { groups: None, ..separators }))
                },
            )
        };
        let exact = number.abs().to_string();
        let plain = longest_that_fits(&exact, "")?;
        if keeps_zeros || number == 0.0 || has_value(&plain) {
            return Some(plain);
        }
        // Nobody asked for it to be rounded to nothing.
        let significant = exact.trim_start_matches(['0', '.']);
        let exponent = format!("e-{}", exact.len() - significant.len() - 1);
        let (first, others) = significant.split_at(1);
        longest_that_fits(&format!("{first}.{others}"), &exponent).or(Some(plain))
    }

    /// With three digits unless the decimals are given, and fewer if there is no room.
    fn write_short(
        &self,
        number: f64,
        separators: Separators,
        room: Option<Places>,
    ) -> Option<String> {
        let mut units = ["k", "M", "B", "T"].into_iter().zip([1e3, 1e6, 1e9, 1e12]);
        units.find_map(|(letter, unit)| {
            let exact = (number.abs() / unit).to_string();
            let whole_digits = |text: &str| text.find('.').unwrap_or(text.len());
            let most = self.decimals.unwrap_or(3_usize.saturating_sub(whole_digits(&exact)));
            (0..=most).rev().find_map(|decimals| {
                let mut digits = round(&exact, decimals);
                if self.decimals.is_none() && decimals > 0 {
                    digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
                }
                let is_fair = whole_digits(&digits) <= 3
                    && (exact.as_str() >= "1" || digits.contains('.') || exact.starts_with("0.9"));
                let separators = Separators { groups: None, ..separators };
                self.fit(&(digits + letter), number < 0.0, separators, room)
                    .filter(|it| is_fair && has_value(it))
            })
        })
    }

    /// Adds the sign, separators and padding, if there is room.
    fn fit(
        &self,
        digits: &str,
        is_negative: bool,
        separators: Separators,
        room: Option<Places>,
    ) -> Option<String> {
        let sign = match has_value(digits) {
            true if is_negative => "-",
            true if self.plus => "+",
            _ => "",
        };
        let (text, places) =
            separators.insert(digits, room.is_some_and(|it| it.has_free_separators));
        let spare = match room {
            Some(room) if digits.contains('.') => {
                room.with_point.checked_sub(sign.len() + places)?
            }
            Some(room) => room.without_point.checked_sub(sign.len() + places)?,
            None => 0,
        };
        Some(match self.pad {
            Pad::Zeros => format!("{sign}{}{text}", "0".repeat(spare)),
            _ => self.padded(&format!("{sign}{text}"), spare),
        })
    }

    /// Pads text that stands in for a number. It is never cut.
    pub fn write_text(&self, text: &str, room: Option<Places>) -> String {
        let places = room.map_or(0, |room| room.without_point);
        self.padded(text, places.saturating_sub(text.chars().count()))
    }

    /// The user's overflow mark, or else this one. A single character fills the room.
    pub fn write_overflow(&self, mark: &str, room: Option<Places>) -> String {
        let mark = self.overflow.as_deref().unwrap_or(mark);
        match mark.chars().count() {
            1 => mark.repeat(room.map_or(3, |room| room.without_point)),
            _ => self.write_text(mark, room),
        }
    }

    fn padded(&self, text: &str, spare: usize) -> String {
        let padding = FIGURE_SPACE.to_string().repeat(spare);
        if self.pad == Pad::After { format!("{text}{padding}") } else { padding + text }
    }
}

fn has_value(digits: &str) -> bool {
    digits.contains(|digit| matches!(digit, '1'..='9'))
}

/// Rounds decimal digits as people do, halves upwards. Formatting the float would give 0.2 for
/// 0.25, and 1.00 for 1.005.
fn round(number: &str, decimals: usize) -> String {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits = whole.bytes().chain(fraction.bytes().chain(std::iter::repeat(b'0')));
    let mut digits: Vec<u8> = digits.take(whole.len() + decimals + 1).collect();
    if digits.pop() >= Some(b'5') {
        let nines = digits.iter().rev().take_while(|&&digit| digit == b'9').count();
        let kept = digits.len() - nines;
        digits[kept..].fill(b'0');
        match digits[..kept].last_mut() {
            Some(digit) => *digit += 1,
            None => digits.insert(0, b'1'),
        }
    }
    if decimals > 0 {
        digits.insert(digits.len() - decimals, b'.');
    }
    digits.into_iter().map(char::from).collect()
}
