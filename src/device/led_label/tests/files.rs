use proptest::prelude::*;

use crate::device::led_label::msg_file::{Encoding, Error, MAX_BYTES, not_understood, read, write};
use crate::show::{Value, Values};

const MESSAGE: &str = "Привет, {time} №5 20°";

#[test]
fn the_code_page_agrees_with_the_encoding_standard() {
    let bytes: Vec<u8> = (1..=u8::MAX).filter(|byte| !b"\r\n".contains(byte)).collect();
    let text = encoding_rs::WINDOWS_1251.decode_without_bom_handling(&bytes).0;
    assert_eq!(read(&bytes).unwrap().text, text);
    assert_eq!(write(&text, Encoding::Windows1251).unwrap(), bytes);
}

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    for text in
        [MESSAGE.to_owned(), format!("\r\n{MESSAGE} \r\n \r\n"), MESSAGE.replace(", ", ",\n")]
    {
        let marked = format!("\u{FEFF}{text}");
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        for (bytes, is_legacy) in [
            (text.clone().into_bytes(), false),
            (utf16(&text, u16::to_le_bytes), false),
            (utf16(&marked, u16::to_le_bytes), false),
            (utf16(&marked, u16::to_be_bytes), false),
            (encoding_rs::WINDOWS_1251.encode(&text).0.into_owned(), true),
            (marked.into_bytes(), false),
        ] {
            let opened = read(&bytes).unwrap();
            assert_eq!((opened.text.as_str(), opened.is_legacy), (MESSAGE, is_legacy));
        }
    }
}

#[test]
fn each_encoding_is_written_as_its_standard_says() {
    let written = Encoding::ALL.map(|encoding| write("Я°", encoding).unwrap());
    assert_eq!(written, [&b"\xD0\xAF\xC2\xB0"[..], b"\xFF\xFE\x2F\x04\xB0\x00", b"\xDF\xB0"]);
    assert_eq!(write("Café", Encoding::Windows1251), Err(Error::NotInCodePage('é')));
}

#[test]
fn what_is_no_message_is_refused() {
    assert_eq!(read(&vec![b'a'; MAX_BYTES + 1]), Err(Error::TooLarge(MAX_BYTES + 1)));
    assert_eq!(read(&[b'a'; 10_001]), Err(Error::TooLong));
    assert_eq!(read(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR and so on"), Err(Error::NotText));
    assert_eq!(read(b"\xEF\xBB\xBF\r\n"), Err(Error::Empty));
}

#[test]
fn foreign_commands_are_kept_and_listed() {
    let text = "<TIME>\u{2} [speed 2] \\T %H <TIME> {TEMP1} {speed warp} {inside} {price}";
    assert_eq!(read(text.as_bytes()).unwrap().text, text);
    let listed = not_understood(text, &Values::from([("price".into(), Value::Stale)]));
    let starts = [
        "“{speed warp}”",
        "“{temp1}”",
        "“<TIME>”",
        "“[speed 2]”",
        "“\\T”",
        "“%H”",
        "The control code 02",
    ];
    assert_eq!(listed.len(), starts.len(), "{listed:#?}");
    for (sentence, start) in listed.iter().zip(starts) {
        assert!(sentence.starts_with(start), "{sentence}");
    }
}

#[test]
fn ordinary_text_raises_no_doubt_and_a_flood_is_cut_short() {
    assert_eq!(not_understood("50% off, $5, #1, 2 < 3 > 1 {time}", &Values::new()), [""; 0]);
    let flood: String = (0..1000).map(|number| format!("<{number}>")).collect();
    assert_eq!(not_understood(&flood, &Values::new()).len(), 21);
}

proptest! {
    #![proptest_config(crate::testing::seeded(128))]
    #[test]
    fn any_bytes_open_or_are_refused(bytes: Vec<u8>) {
        if let Ok(opened) = read(&bytes) {
            prop_assert!(not_understood(&opened.text, &Values::new()).len() <= 21);
        }
    }

    #[test]
    fn what_is_saved_opens_again(text in "[ а-яa-z{}<>°]{0,40}[а-яa-z{}<>°]{4}") {
        for encoding in Encoding::ALL {
            prop_assert_eq!(&read(&write(&text, encoding).unwrap()).unwrap().text, &text);
        }
    }
}
