//! The colours of pixels.

/// Red, green and blue, as a screen or an image has them.
pub type Rgb = [u8; 3];

/// Those that a message can name. They are pure, since LEDs wash a mixed colour out.
pub const NAMED: [(&str, Rgb); 10] = [
    ("red", [255, 0, 0]),
    ("orange", [255, 128, 0]),
    ("amber", [255, 176, 0]),
    ("yellow", [255, 255, 0]),
    ("green", [0, 255, 0]),
    ("cyan", [0, 255, 255]),
    ("blue", [0, 0, 255]),
    ("purple", [160, 0, 255]),
    ("pink", [255, 96, 176]),
    ("white", [255, 255, 255]),
];

/// Reads a name, `#ff8800` or `#f80`, in either case.
pub fn parse(word: &str) -> Option<Rgb> {
    let Some(hex) = word.strip_prefix('#') else {
        return NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|it| it.1);
    };
    let digits: Option<Vec<u8>> = hex.chars().map(|it| Some(it.to_digit(16)? as u8)).collect();
    match digits?[..] {
        [red, green, blue] => Some([red, green, blue].map(|digit| digit * 0x11)),
        [a, b, c, d, e, f] => Some([a << 4 | b, c << 4 | d, e << 4 | f]),
        _ => None,
    }
}

/// As `#ff8800`.
pub fn hex([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The colour at a place in a rainbow that comes round to red again after `length` places.
pub fn rainbow(place: usize, length: usize) -> Rgb {
    let hue = place % length.max(1) * 6 * 256 / length.max(1);
    let (rising, falling) = (hue as u8, !(hue as u8));
    match hue / 256 {
        0 => [255, rising, 0],
        1 => [falling, 255, 0],
        2 => [0, 255, rising],
        3 => [0, falling, 255],
        4 => [rising, 0, 255],
        _ => [255, 0, falling],
    }
}
