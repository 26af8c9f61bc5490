use proptest::prelude::*;

use crate::device::arduino::image::{Image, OurImages};
use crate::device::arduino::install::Program;
use crate::firmware::Edition;

const FILE: &str = ":020000040000FA\n:040000000C94340028\n:02008000AABB19\n:00000001FF\n";

fn refusal(file: &str) -> String {
    Program::from_file("a.hex", file.as_bytes()).unwrap_err()
}

#[test]
fn a_file_as_people_save_it_reads_like_a_clean_one() {
    let clean = Image::from_file(FILE.as_bytes()).unwrap();
    assert_eq!((clean.size(), &clean.page(0)[..5]), (130, &[0x0C, 0x94, 0x34, 0x00, 0xFF][..]));
    let windows = format!("\u{FEFF}\r\n{} \r\n\x1A", FILE.replace('\n', "\r\n\r\n").to_lowercase());
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [windows.as_bytes(), &utf16, FILE.trim_end().replace('\n', "\r").as_bytes()] {
        assert_eq!(Image::from_file(file).as_ref(), Ok(&clean));
    }
}

#[test]
fn a_damaged_or_oversized_file_is_refused_with_the_cause() {
    for (good, bad, cause) in [
        (":02000004", "void setup", "line 1 does not start with a colon"),
        ("0C94", "0C95", "line 2 has the wrong checksum"),
        ("0C94", "0Cé4", "line 2 is damaged"),
        ("AABB19", "AA", "line 3"),
        (":02008000AABB19", ":02000000AABB99", "line 3 gives an address other bytes"),
        (":02008000AABB19", ":027DFF00AABB1D", "line 3 lies past the 32256 bytes"),
        (":020000040000FA", ":02000004FFFFFC", "line 2 lies past"),
        (":00000001FF\n", "", "cut short"),
        ("01FF\n", "01FF\n:00000001FF", "line 5 comes after"),
        (":040000000C94340028\n", "", "no program at address 0"),
    ] {
        let refusal = refusal(&FILE.replace(good, bad));
        assert!(refusal.contains(cause), "{bad}: {refusal}");
    }
    assert!(refusal("").contains("cut short"));
}

#[test]
fn our_own_image_starts_with_a_jump_and_fits_under_either_bootloader() {
    let ours = OurImages::shipped().of(Edition::General).clone();
    assert_eq!(ours.page(0)[..2], [0x0C, 0x94]);
    assert!(ours.size() <= 30_720);
}

proptest! {
    #![proptest_config(crate::testing::seeded(64))]

    #[test]
    fn a_backup_reads_as_it_was_written(flash in prop::collection::vec(any::<u8>(), 0..600)) {
        let image = Image::new(&flash);
        prop_assert_eq!(Image::from_hex(&image.to_hex()), Ok(image));
    }

    #[test]
    fn no_changed_digit_goes_unnoticed(at in 0..FILE.len(), byte: u8) {
        let mut file = FILE.as_bytes().to_vec();
        file[at] = byte;
        let read = Image::from_file(&file);
        prop_assert!(read.is_err() || read == Image::from_file(FILE.as_bytes()));
    }
}
