//! Converts a font in any format that Glowline imports, and prints it.
//!
//! ```text
//! cargo run --example convert_font -- FILE [bdf|c|rust|md|art] [ROWS] [CODE-PAGE] [--reading=N]
//! ```

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match native::convert(&arguments) {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            std::process::ExitCode::FAILURE
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use std::error::Error;
    use std::fs::File;
    use std::io::{Read, Write};

    use encoding_rs::{Encoding, WINDOWS_1252};
    use glowline::font::{Export, Import, MatrixFont};
    use glowline::text;

    const USAGE: &str =
        "usage: convert_font FILE [bdf|c|rust|md|art] [ROWS] [CODE-PAGE] [--reading=N]";

    pub fn convert(arguments: &[String]) -> Result<(), Box<dyn Error>> {
        let reading = arguments.iter().find_map(|it| it.strip_prefix("--reading="));
        let argument =
            |at| arguments.iter().map(String::as_str).filter(|it| !it.starts_with("--")).nth(at);
        let path = argument(0).ok_or(USAGE)?;
        let rows = argument(2).unwrap_or("8").parse().ok().filter(|rows| (1..=64).contains(rows));
        let rows = rows.ok_or("ROWS is a number from 1 to 64")?;

        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(Import::MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| format!("{path}: {error}"))?;
        Import::check_size(bytes.len())?;
        let text = text::decode(&bytes, |bytes| WINDOWS_1252.decode(bytes).0.into());
        let readings = Import::new(text)?.readings()?.concat();
        if readings.len() > 1 {
            for (number, source) in (1..).zip(&readings) {
                let name = source.name().unwrap_or("the table");
                eprintln!("--reading={number}: {name}; {}", source.layout());
            }
        }
        let number = reading.unwrap_or("1").parse::<usize>().ok();
        let source = number.and_then(|number| readings.get(number.checked_sub(1)?));
        let source = source.ok_or(format!("N is a number from 1 to {}", readings.len()))?;

        let mut fit = source.best_fit(rows);
        if let Some(label) = argument(3).or(source.code_page()) {
            // The best fit already has the one page that `encoding_rs` lacks.
            if fit.code_page.is_none() || Some(label) != source.code_page() {
                let encoding = Encoding::for_label(label.as_bytes()).filter(|e| e.is_single_byte());
                let encoding = encoding.ok_or(format!("{label} is not a code page"))?;
                fit.code_page =
                    Some(encoding.decode(&Vec::from_iter(128..=255)).0.chars().collect());
            }
            eprintln!("The codes from 128 to 255 are read as {label}.");
        }
        let fitted = source.fit(&fit);
        let output = match argument(1).unwrap_or("art") {
            "bdf" => Export::Bdf.write(&fitted.font),
            "c" => Export::C.write(&fitted.font),
            "rust" => Export::Rust.write(&fitted.font),
            "md" => Export::MdMax72xx.write(&fitted.font),
            "art" => art(&fitted.font),
            _ => return Err(USAGE.into()),
        };

        eprintln!("{}: {} characters, {} rows.", source.format(), source.len(), source.rows());
        source.notes().iter().for_each(|note| eprintln!("{note}"));
        if let Some(first) = source.guessed_first() {
            eprintln!("The first character is taken to be {first:?}.");
        }
        if fitted.left_out > 0 {
            eprintln!("Left out, for want of a character of their own: {}.", fitted.left_out);
        }
        if !fitted.cropped.is_empty() {
            eprintln!("Cropped: {:?}", String::from_iter(&fitted.cropped));
        }
        Ok(std::io::stdout().write_all(output.as_bytes())?)
    }

    fn art(font: &MatrixFont) -> String {
        let glyph = |(character, _)| {
            let pixels = font.drawing(character).unwrap_or_default();
            format!("U+{:04X} {character:?}\n{pixels}\n\n", u32::from(character))
        };
        font.glyphs().map(glyph).collect()
    }
}
